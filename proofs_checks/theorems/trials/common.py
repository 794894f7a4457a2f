"""What a trial is, and the numbers and graphs that trials are made of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

from wecol_ref import Instance
from wecol_ref.core.proof import Proof

from ...kit.corpus.random_cases import SeededRandom

Row: TypeAlias = tuple[int, int, int]  # two ends, and a size
ColoringOrProof: TypeAlias = list[int] | Proof

# Past each width at which a number could be cut or rounded. Past 512 bits, sizes become fractions.
CAPACITIES = (12, 60, 255, 256, 1000, 2**16 + 1, 2**32 + 15, 2**53 + 5, 2**64 + 13, 2**521 - 1)
COPIES = (17, 33, 70, 260, 1100)
MOST_COPIES = 5000  # where they cost the checkers little


@dataclass(frozen=True)
class Trial:
    """An instance in whole numbers, as Coq takes it. For a checker, it comes with claims."""

    capacity: int
    rows: Sequence[Row]
    claims: Sequence[ColoringOrProof] = ()
    name: str = ""

    @cached_property
    def edges(self) -> list[tuple[int, int, Fraction]]:
        weight = {size: Fraction(size, self.capacity) for size in {row[2] for row in self.rows}}
        return [(u, v, weight[size]) for u, v, size in self.rows]

    @cached_property
    def instance(self) -> Instance:
        return Instance(self.edges)


def up_to(rng: SeededRandom, most: int) -> int:
    """A draw gives only the first 53 bits of a long number, so the last ones are drawn apart."""
    return max(0, rng.between(0, most) - rng.between(0, min(999, most >> 40)))


def parts_of(rng: SeededRandom, total: int, count: int) -> list[int]:
    """So many sizes, which add up to exactly the total."""
    marks = sorted(up_to(rng, total) for _ in range(count - 1))
    return [end - start for start, end in pairwise([0, *marks, total])]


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
