"""What a trial is, and the numbers and graphs that trials are made of."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from wecol_ref.core.proof import Proof

from ...kit.corpus.random_cases import SeededRandom

Row: TypeAlias = tuple[int, int, int]  # two ends, and a size
Claim: TypeAlias = list[int] | Proof  # a coloring, or a proof of a lower bound

# Past each width at which a number could be cut or rounded. Past 512 bits, sizes become fractions.
CAPACITIES = (12, 60, 255, 256, 1000, 2**16 + 1, 2**32 + 15, 2**53 + 5, 2**64 + 13, 2**521 - 1)
COPIES = (17, 33, 70, 260, 1100)
MOST_COPIES = 5000  # where they cost the checkers little


class Trial(NamedTuple):
    """Several claims about one instance."""

    capacity: int
    rows: Sequence[Row]
    claims: Sequence[Claim]


def up_to(rng: SeededRandom, most: int) -> int:
    """A draw gives only the first 53 bits of a long number, so the last ones are drawn apart."""
    return max(0, rng.between(0, most) - rng.between(0, min(999, most >> 40)))


def parts_of(rng: SeededRandom, total: int, count: int) -> list[int]:
    """So many sizes, which add up to exactly the total."""
    marks = sorted(up_to(rng, total) for _ in range(count - 1))
    return [end - start for start, end in pairwise([0, *marks, total])]


def close_sizes(rng: SeededRandom, capacity: int, count: int) -> list[int]:
    """Sizes of which many sets fill the capacity exactly, or miss that by one."""
    sizes: list[int] = []
    while len(sizes) < count:
        sizes += parts_of(rng, capacity + rng.pick((0, 0, 0, 1)), rng.between(2, 4))
    return [min(size, capacity) for size in sizes[:count]]


def full_coloring(
    rng: SeededRandom, capacity: int, colors: int, vertices: int, most_parts: int
) -> tuple[list[Row], list[int]]:
    """Edges and their colors, each of which is exactly full at an even number of vertices.

    A color is a cycle through them all, whose bundles weigh x and capacity - x by turns.
    """
    colored: list[tuple[Row, int]] = []
    for color in range(colors):
        cycle = rng.shuffled(range(vertices))
        loads = parts_of(rng, capacity, 2)
        for place, (u, v) in enumerate(pairwise([*cycle, cycle[0]])):
            sizes = parts_of(rng, loads[place % 2], rng.between(1, most_parts))
            colored += [((u, v, size), color) for size in sizes]
    colored = rng.shuffled(colored)
    return renumbered(row for row, _ in colored), [color for _, color in colored]


def renumbered(rows: Iterable[Row]) -> list[Row]:
    """With the vertices numbered in order of appearance, as a case tree names them."""
    number: dict[int, int] = {}
    return [
        (number.setdefault(u, len(number)), number.setdefault(v, len(number)), size)
        for u, v, size in rows
    ]
