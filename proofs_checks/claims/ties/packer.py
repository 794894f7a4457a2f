"""The section 4.1 theorems take a packing into m bins as given. The default packer finds one."""

from fractions import Fraction
from itertools import combinations_with_replacement, product

from wecol_ref import Instance, brute_force_coloring, pack_exactly, verify

from ..evidence import require

_BITS, _COPIES = (10, 33, 54, 65, 513, 1100), (1, 3, 9)


def packs_optimally(_: str) -> str:
    """Against trying every coloring, which shares nothing with the packer."""
    sizes = [Fraction(tenths, 10) for tenths in (2, 3, 4, 5, 7)]
    lists = [ws for count in range(1, 9) for ws in combinations_with_replacement(sizes, count)]
    for weights in lists:
        items = Instance((0, 1, weight) for weight in weights)
        verdict = verify(items, pack_exactly(weights))
        fewest = max(brute_force_coloring(items))
        require(verdict and verdict.num_colors == fewest, f"{items} is not packed optimally")
    for bits, copies in product(_BITS, _COPIES):
        _require_perfect_packing(2**bits // 10 * 10, copies)
    return (
        f"the default packer on {len(lists):,} lists of up to 8 items, against brute force, and on "
        f"perfect packings of up to {6 * max(_COPIES)} items and {max(_BITS):,} bits"
    )


def _require_perfect_packing(capacity: int, copies: int) -> None:
    """Best-fit-decreasing puts two of the large items together, and then cannot fill that bin."""
    tenth = capacity // 10
    full_bin = [4 * tenth + 1, 3 * tenth, 3 * tenth - 1]
    weights = [Fraction(size, capacity) for size in full_bin * 2 * copies]
    verdict = verify(Instance((0, 1, weight) for weight in weights), pack_exactly(weights))
    is_perfect = verdict and verdict.num_colors == 2 * copies
    require(is_perfect, f"{len(weights)} items that fill {2 * copies} bins are not packed in those")
