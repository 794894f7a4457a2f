"""Large sweeps over edges that can only just be colored, and over the same with one unit more."""

from collections.abc import Iterator

from wecol_ref import Sweep

from ...kit.corpus.random_cases import SeededRandom
from .common import COPIES, MOST_COPIES, Row, Trial, full_coloring, parts_of


def _with_and_without_a_unit(
    rng: SeededRandom, capacity: int, rows: list[Row], colors: int
) -> Trial:
    """The rows fill the colors at the ends of the last one, where an edge of size 1 is added."""
    ends = rng.shuffled((rows[-1][rng.between(0, 1)], -1))
    order = tuple(range(len(rows)))
    at = rng.pick((len(rows), rng.between(0, len(rows))))
    claims = [Sweep(colors, order), Sweep(colors, (*order[:at], len(rows), *order[at:]))]
    return Trial(capacity, [*rows, (ends[0], ends[1], 1)], claims)


def many_copies(rng: SeededRandom) -> Iterator[Trial]:
    for copies in COPIES:
        size = rng.pick((1, 2**64 + 1))
        yield _with_and_without_a_unit(rng, copies * size, [(0, 1, size)] * copies, 1)
    yield _with_and_without_a_unit(rng, 35, [(0, 1, 1)] * 70, 2)


def many_colors(rng: SeededRandom) -> Iterator[Trial]:
    for colors in 5, 17, 70:
        yield _with_and_without_a_unit(rng, 9, [(0, 1, 7)] * colors + [(0, 1, 2)] * colors, colors)


def many_states(rng: SeededRandom) -> Iterator[Trial]:
    """Among thousands of partial colorings, hardly more than one can be completed."""
    for capacity in 10**6, 2**64 + 13:
        sizes = sorted(size for count in (3, 3, 4) for size in parts_of(rng, capacity, count))
        yield _with_and_without_a_unit(rng, capacity, [(0, 1, size) for size in sizes], 3)


def all_states_differ(_: SeededRandom) -> Iterator[Trial]:
    """Any coloring is proper, and no two sets of edges weigh the same: 88,574 states at once."""
    rows = [(0, 1, 2**bit) for bit in range(13)]
    yield Trial(2**13, rows, [Sweep(3, tuple(range(len(rows))))])


def many_vertices(rng: SeededRandom) -> Iterator[Trial]:
    """Long cycles, which two colors suffice for only if they are even, and wide frontiers."""
    for length in 300, 301:
        rows = [(v, (v + 1) % length, 1) for v in range(length)]
        yield Trial(1, rows, [Sweep(2, tuple(range(length)))])
    for vertices in 20, 70, 300:
        rows, _ = full_coloring(rng, 256, 1, vertices, most_parts=1)
        yield _with_and_without_a_unit(rng, 256, rows, 1)


def malformed(_: SeededRandom) -> Iterator[Trial]:
    """One color is enough, but not if an edge counts twice."""
    orders = (0, 1, 1), (1, 0, 1), (0, 1, -1), (0, 1, 2)
    yield Trial(9, [(0, 1, 4), (1, 2, 5)], [Sweep(1, order) for order in orders])


def malformed_late(_: SeededRandom) -> Iterator[Trial]:
    """The same, at the end of a long order."""
    count = MOST_COPIES
    claims = [Sweep(1, (*range(count), again)) for again in (0, count - 1)]
    yield Trial(count, [(0, 1, 1)] * count + [(2, 3, 1)], claims)


FAMILIES = (
    *(many_copies, many_colors, many_states, all_states_differ),
    *(many_vertices, malformed, malformed_late),
)
