"""The section 4.1 theorems take a packing into m bins as given. The default packer finds one."""

from fractions import Fraction
from itertools import combinations_with_replacement

from wecol_ref import Instance, brute_force_coloring, pack_exactly, verify

from ..evidence import require


def packs_optimally(_: str) -> str:
    """Against trying every coloring, which shares nothing with the packer."""
    sizes = [Fraction(tenths, 10) for tenths in (2, 3, 4, 5, 7)]
    lists = [ws for count in range(1, 9) for ws in combinations_with_replacement(sizes, count)]
    for weights in lists:
        items = Instance((0, 1, weight) for weight in weights)
        verdict = verify(items, pack_exactly(weights))
        fewest = max(brute_force_coloring(items))
        require(verdict and verdict.num_colors == fewest, f"{items} is not packed optimally")
    return f"the default packer on {len(lists):,} lists of up to 8 items, against brute force"
