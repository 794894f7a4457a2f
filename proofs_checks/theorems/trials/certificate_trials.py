"""Large certificates whose limit is the most that one color can hold, and with one less."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from wecol_ref import Certificate

from ...kit.corpus.random_cases import SeededRandom
from .brute_force import most_value
from .common import COPIES, MOST_COPIES, Row, Trial, full_coloring, parts_of, up_to


def _at_and_below(capacity: int, rows: list[Row], values: Sequence[int], most: int) -> Trial:
    limits = (most, most - 1) if most > 1 else (1,)
    return Trial(capacity, rows, [Certificate(tuple(values), limit) for limit in limits])


def _tight(capacity: int, rows: list[Row], copies: list[int], values: list[int]) -> Trial:
    """Each row stands for so many copies of an edge."""
    edges = [kind for kind, count in enumerate(copies) for _ in range(count)]
    rows, values = [rows[e] for e in edges], [values[e] for e in edges]
    return _at_and_below(capacity, rows, values, most_value(Trial(capacity, rows), values))


def many_copies(rng: SeededRandom) -> Iterator[Trial]:
    """The best color takes nearly all copies of a light edge, which has two heavy rivals."""
    for copies in COPIES:
        for rivals in [(0, 1), (0, 2)], [(1, 2), (2, 0)], [(1, 2), (2, 3)]:
            size = rng.pick((0, 1, 3, 2**32 + 1, 2**64 + 1))
            capacity = max(size, 1) * (copies + rng.between(-2, 2))
            rows = [(0, 1, size), *((u, v, capacity // 2 + 1) for u, v in rivals)]
            yield _tight(capacity, rows, [copies, 1, 1], [3, copies // 2, copies // 3])
        yield _tight(2 * copies, [(0, 1, 2), (0, 2, 3)], [copies + 1, 2], [1, 1])
        yield _tight(copies, [(0, 1, 1)], [copies], [1])
        yield _tight(9, [(0, 1, 0), (0, 1, 5)], [copies, 2], [1, 4])


def many_sizes(rng: SeededRandom) -> Iterator[Trial]:
    """All of the edges but one fit together. That one is denser, and fits only by itself."""
    for count, capacity in (12, 2**64 + 13), (70, 300), (300, 600):
        sizes = parts_of(rng, capacity - 1, count)
        values = [2 * size + rng.between(1, 9) for size in sizes]
        rows = [(0, leaf, size) for leaf, size in enumerate([*sizes, capacity], 1)]
        weightless = sum(value for value, size in zip(values, sizes, strict=True) if size == 0)
        most = sum(values)
        yield _at_and_below(capacity, rows, [*values, most - weightless - 1], most)


def many_vertices(rng: SeededRandom) -> Iterator[Trial]:
    """Values are sizes, and a planted color is full at every vertex."""
    for colors, vertices, capacity in (2, 6, 2**64 + 13), (2, 18, 60), (1, 70, 60), (1, 300, 12):
        rows, _ = full_coloring(rng, capacity, colors, vertices, most_parts=1)
        sizes = [size for _, _, size in rows]
        yield _at_and_below(capacity, rows, sizes, capacity * vertices // 2)


def many_partial_colors(rng: SeededRandom) -> Iterator[Trial]:
    """The best color takes one set among the thousands at each end of a path.

    Beside the path is a triangle, for which the checker's bound is so weak that no set is dropped.
    """
    capacity, bits = 2**12, range(12)
    for room in 1, rng.between(capacity // 3, capacity // 2), capacity - 2:
        ends = [(u, v, 2**bit) for u, v in ((0, 1), (2, 3)) for bit in bits]
        triangle = [(u, v, capacity) for u, v in combinations((4, 5, 6), 2)]
        rows = [*ends, (1, 2, capacity - room), *triangle]
        values = [*(size for _, _, size in ends), 2 * capacity, *[9 * capacity] * 3]
        yield _at_and_below(capacity, rows, values, 2 * room + 11 * capacity)


def two_halves(rng: SeededRandom) -> Iterator[Trial]:
    """Values are sizes, so no set is beaten. One set just fills the color, or just overfills it."""
    for count, top in (7, 2**64), (12, 10**12), (13, 10**17):
        for hair in 0, 1:
            sizes = [top + up_to(rng, top) for _ in range(count - 1)]
            sizes = rng.shuffled([*sizes, sizes[0]])
            rows = [(0, 1, size) for size in sizes]
            yield _tight(sum(sizes[::2]) - hair, rows, [1] * count, sizes)


def late_rival(_: SeededRandom) -> Iterator[Trial]:
    """Only the last edge misses the vertex where all others meet, so it fits beside any of them."""
    yield _tight(9, [(0, 1, 5), (2, 3, 5)], [MOST_COPIES, 1], [1, 1])


def malformed(_: SeededRandom) -> Iterator[Trial]:
    """One color is enough, and each of these claims more."""
    claims = [
        Certificate((1, 1, 1, 1), 3),
        Certificate((4, -1, 0), 3),
        Certificate((1, 1, 1), 0),
        Certificate((-1, -1, -1), -1),
    ]
    yield Trial(9, [(0, 1, 3)] * 3, claims)


FAMILIES = (
    *(many_copies, many_sizes, many_vertices, many_partial_colors),
    *(two_halves, late_rival, malformed),
)
