"""Large case trees that hold, and the same with one leaf that only just fails, or with one flaw."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from wecol_ref import CaseTree
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

from ...kit.corpus.random_cases import SeededRandom
from .common import COPIES, MOST_COPIES, Row, Trial, full_coloring, parts_of


def _expanded(rows: Sequence[Row], copies: Sequence[int]) -> list[Row]:
    return [row for row, count in zip(rows, copies, strict=True) for _ in range(count)]


def _positions(copies: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(range(*ends)) for ends in pairwise(accumulate(copies, initial=0)))


def many_copies(_: SeededRandom) -> Iterator[Trial]:
    """The colors are full only if each takes this many light edges. One more edge is too many."""
    for copies in COPIES:
        trees = [CaseTree(1, (0,), _positions([n]), (Leaf((1,)),)) for n in (copies, copies + 1)]
        yield Trial(copies, [(0, 1, 1)] * (copies + 1), trees)
    for copies, size in (17, 0), (17, 2**32 + 1), (33, 1), (70, 1):
        capacity = 3 * copies * size + 3
        rows = [(0, 1, capacity - copies * size), (0, 1, size), (0, 1, 1)]
        counts = [2, 2 * copies, 1]
        kinds, cut = _positions(counts), Cut((1,), 1)
        claims = [
            CaseTree(2, (0,), kinds[:2], (Leaf((5, 1)),)),
            CaseTree(2, (0,), kinds[:2], (Leaf((5, 3), (cut,)),)),
            CaseTree(2, (0,), kinds, (Leaf((5, 1, 1)),)),
        ]
        yield Trial(capacity, _expanded(rows, counts), claims)


def many_pieces_in_a_cut(_: SeededRandom) -> Iterator[Trial]:
    """Each color takes two edges, and pays the last cut's penalty. One more edge is too many."""
    leaf = Leaf((3,), (*[Cut((0,), 0)] * 69, Cut((0,), 1)))
    counts = MOST_COPIES, MOST_COPIES + 1
    trees = [CaseTree(MOST_COPIES // 2, (0,), _positions([n]), (leaf,)) for n in counts]
    yield Trial(11, [(0, 1, 4)] * max(counts), trees)


def many_kinds(_: SeededRandom) -> Iterator[Trial]:
    """Each heavy edge is a kind, and takes a color. The last color holds two light edges."""
    heavy = COPIES[-1]

    def tree(light: int, heavy_value: int, light_value: int) -> CaseTree:
        leaf = Leaf((*[heavy_value] * heavy, light_value))
        return CaseTree(heavy + 1, (0,), _positions([*[1] * heavy, light]), (leaf,))

    claims = [
        tree(light=3, heavy_value=2, light_value=1),  # No color reaches the average.
        tree(light=2, heavy_value=2, light_value=1),  # Every color does.
        tree(light=2, heavy_value=3, light_value=2),  # Only the last one does.
    ]
    yield Trial(11, _expanded([(0, 1, 8), (0, 1, 4)], [heavy, 3]), claims)


def many_vertices(rng: SeededRandom) -> Iterator[Trial]:
    """One color holds all edges but the last."""
    for vertices in 6, 18, 70:
        rows, _ = full_coloring(rng, 12, 1, vertices, most_parts=2)
        claims = [
            CaseTree(1, tuple(range(vertices)), _positions([1] * edges), (Leaf((1,) * edges),))
            for edges in (len(rows), len(rows) + 1)
        ]
        yield Trial(12, [*rows, (vertices - 1, vertices, 1)], claims)


def deep_trees(_: SeededRandom) -> Iterator[Trial]:
    """Four heavy edges close each case. A leaf that leaves them out fails, however late it is."""

    def leaf(heavy: int, kinds: int) -> Leaf:
        return Leaf((heavy, *[0] * (kinds - 1)))

    for depth in 20, 70, 140:
        counts = [4, 2 * depth]
        whole = CaseTree(3, (0,), _positions(counts), ())
        down = [Split(1, 1)] * depth
        up = [leaf(1, kinds) for kinds in range(depth + 1, 1, -1)]
        trees = [replace(whole, steps=(*down, leaf(heavy, depth + 2), *up)) for heavy in (1, 0)]
        yield Trial(9, _expanded([(0, 1, 5), (0, 1, 0)], counts), trees)
    chain = (Split(0, 0), Leaf((0, 1))) * 600
    trees = [CaseTree(3, (0,), ((0, 1, 2, 3),), (*chain, leaf(heavy, 1))) for heavy in (1, 0)]
    unfinished = replace(trees[0], steps=chain)
    yield Trial(9, [(0, 1, 5)] * 4, [*trees, unfinished])


def little_spare_room(rng: SeededRandom) -> Iterator[Trial]:
    """Too little for a table to see. Two colors just hold the edges, or miss by one unit."""
    for capacity, spare in (10**12, 0), (10**17, 1), (2**70, 1000):
        for excess in 0, 1:
            loads = capacity + excess, capacity - excess - spare
            rows = [(0, 1, size) for load in loads for size in parts_of(rng, load, 10)]
            tree = CaseTree(2, (0,), _positions([1] * len(rows)), (Leaf((0,) * len(rows)),))
            yield Trial(capacity, rows, [tree])


def malformed(_: SeededRandom) -> Iterator[Trial]:
    """Two colors are enough, so each of these has a flaw."""
    rows = [(0, 1, 6), (0, 1, 6), (0, 1, 1), (2, 3, 6), (0, 1, 1)]
    heavy, overfull = Leaf((1,)), Leaf((0, 0, 1))
    kinds_and_steps: list[tuple[tuple[tuple[int, ...], ...], tuple[Split | Leaf, ...]]] = [
        (((0, 1, 1),), (heavy,)),  # an edge twice in a kind
        (((0, 1), (1,)), (Leaf((1, 1)),)),  # an edge in two kinds
        (((0, 1, -5),), (heavy,)),  # the same by a negative position
        (((0, 1, 2),), (heavy,)),  # another size in a kind
        (((0, 1, 3),), (heavy,)),  # other ends in a kind
        (((0, 1), (2,)), ()),  # no steps
        (((0, 1), (2,)), (Split(0, 0), overfull)),  # no case for "apart"
        (((0,), (1,)), (Split(0, 0), overfull, Leaf((1, 1)))),  # a piece joined to itself
        (((0,), (1,), (2, 4)), (Leaf((0, 0, 0), (Cut((0, 1), -1),)),)),  # a negative penalty
    ]
    yield Trial(9, rows, [CaseTree(2, (0, 1), *each) for each in kinds_and_steps])


def malformed_late(_: SeededRandom) -> Iterator[Trial]:
    """A color for each heavy edge is enough. The flaw is at the end of a long kind."""
    count = MOST_COPIES
    heavy = tuple(range(count))
    rows = [*[(0, 1, 6)] * count, (0, 1, 1), (2, 3, 6)]
    again, lighter, elsewhere = count - 1, count, count + 1
    flawed = [((*heavy, last),) for last in (again, lighter, elsewhere)] + [(heavy, (again,))]
    trees = [CaseTree(count, (0,), kinds, (Leaf((1,) * len(kinds)),)) for kinds in flawed]
    yield Trial(9, rows, trees)


FAMILIES = (
    *(many_copies, many_pieces_in_a_cut, many_kinds, many_vertices),
    *(deep_trees, little_spare_room, malformed, malformed_late),
)
