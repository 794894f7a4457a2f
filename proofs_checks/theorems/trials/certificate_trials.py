"""Certificates whose limit is the most that one color can hold, and the same with one less."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from wecol_ref import Certificate

from ...kit.corpus.random_cases import SeededRandom
from .common import (
    CAPACITIES,
    COPIES,
    MOST_COPIES,
    Row,
    Trial,
    close_sizes,
    dot,
    fillings,
    full_coloring,
    kind_of,
    parts_of,
    up_to,
)

_TOP_VALUES = (1, 3, 9, 1000, 2**33, 2**54, 2**65, 2**520)


def _at_and_below(capacity: int, rows: list[Row], values: Sequence[int], most: int) -> Trial:
    limits = (most, most - 1) if most > 1 else (1,)
    return Trial(capacity, rows, [Certificate(tuple(values), limit) for limit in limits])


def _tight(capacity: int, rows: list[Row], copies: list[int], values: list[int]) -> Trial:
    """Each row stands for so many copies of an edge."""
    vertices = sorted({end for u, v, _ in rows for end in (u, v)})
    kinds = [kind_of(row, count, vertices) for row, count in zip(rows, copies, strict=True)]
    most = max(dot(values, taken) for taken, _ in fillings(kinds, [capacity] * len(vertices)))
    edges = [kind for kind, count in enumerate(copies) for _ in range(count)]
    return _at_and_below(capacity, [rows[e] for e in edges], [values[e] for e in edges], most)


def _values(rng: SeededRandom, capacity: int, sizes: list[int]) -> list[int]:
    """Values that are all alike, or near the sizes, reach the checker's two quick rules."""
    top = rng.pick(_TOP_VALUES)
    return rng.pick(
        [
            [top] * len(sizes),
            [size + rng.pick((0, 0, 0, 1)) for size in sizes],
            [size * top // capacity + rng.between(0, 2) for size in sizes],
            [up_to(rng, top) for _ in sizes],
            [up_to(rng, top) for _ in sizes],
        ]
    )


def _random(rng: SeededRandom, capacity: int, pairs: list[tuple[int, int]]) -> Trial:
    sizes = close_sizes(rng, capacity, rng.between(3, 7))
    if rng.between(0, 3) == 0:
        sizes[-1] = 0
    ends = [rng.shuffled(rng.pick(pairs)) for _ in sizes]
    rows = [(u, v, size) for (u, v), size in zip(ends, sizes, strict=True)]
    copies = [rng.pick((1, 1, 1, 2, 3)) for _ in rows]
    return _tight(capacity, rows, copies, _values(rng, capacity, sizes))


def one_vertex(rng: SeededRandom) -> Iterator[Trial]:
    for capacity in CAPACITIES * 8:
        yield _random(rng, capacity, [(0, 1), (0, 2), (0, 3)])


def several_vertices(rng: SeededRandom) -> Iterator[Trial]:
    for capacity in CAPACITIES * 12:
        yield _random(rng, capacity, list(combinations(range(rng.between(3, 5)), 2)))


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
    *(one_vertex, several_vertices, many_copies, many_sizes, many_vertices, many_partial_colors),
    *(late_rival, malformed),
)
