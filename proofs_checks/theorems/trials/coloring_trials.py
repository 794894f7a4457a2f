"""Large colorings that are exactly full, and the same with one unit too much at one vertex."""

from collections.abc import Iterator

from ...kit.corpus.random_cases import SeededRandom
from .common import COPIES, MOST_COPIES, Row, Trial, full_coloring


def _with_one_unit_more(
    rng: SeededRandom, capacity: int, rows: list[Row], colors: list[int], at: int
) -> Trial:
    """An edge of size 1 to a new vertex goes in at this position. It needs a color of its own."""
    place = rng.pick((0, -1, rng.between(0, len(rows) - 1)))
    ends = rng.shuffled((rows[place][rng.between(0, 1)], -1))
    proper, improper = (
        [*colors[:at], color, *colors[at:]] for color in (max(colors) + 1, colors[place])
    )
    return Trial(capacity, [*rows[:at], (ends[0], ends[1], 1), *rows[at:]], [proper, improper])


def many_copies(rng: SeededRandom) -> Iterator[Trial]:
    for copies in (*COPIES, MOST_COPIES):
        for size in 1, 2**64 + 1, 2**521 - 1:
            rows = [(0, 1, size)] * copies
            yield _with_one_unit_more(rng, copies * size, rows, [7] * copies, rng.pick((0, copies)))


def many_colors_or_vertices(rng: SeededRandom) -> Iterator[Trial]:
    """The overload is at the last color or vertex, among others that nearly share its number."""
    count = COPIES[-1]
    rows = [(0, 1, 9)] * count
    colors = list(range(count))
    yield Trial(9, [*rows, (2, 1, 1)], [[*colors, count], [*colors, count - 1]])
    rows = [(v, v + 1, 9) for v in range(0, count, 2)]
    colors = [1] * len(rows)
    yield Trial(9, [*rows, (count - 1, count, 1)], [[*colors, 2], [*colors, 1]])
    for gap in -1, 2**32, 2**61 - 1, 2**64:
        yield Trial(9, [(0, 1, 9), (1, 2, 1)], [[gap, 0], [gap, gap]])
    rows, colors = full_coloring(rng, 1000, colors=12, vertices=20, most_parts=2)
    yield _with_one_unit_more(rng, 1000, rows, colors, len(rows))


def unit_weights(_: SeededRandom) -> Iterator[Trial]:
    """The last two have a color too few and a color too many."""
    yield Trial(1, [(0, 1, 1), (1, 2, 1)], [[1, 2], [1, 1], [1], [1, 2, 3]])


FAMILIES = (many_copies, many_colors_or_vertices, unit_weights)
