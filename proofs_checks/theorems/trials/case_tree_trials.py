"""Case trees that hold, and the same with one leaf that only just fails, or with one flaw.

Those of tiny instances are built by brute force, by the code that comes first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from operator import add
from typing import NamedTuple, TypeAlias

from wecol_ref import CaseTree
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

from ...kit.corpus.random_cases import SeededRandom
from .common import (
    CAPACITIES,
    COPIES,
    MOST_COPIES,
    EdgeKind,
    Row,
    Trial,
    close_sizes,
    dot,
    fillings,
    full_coloring,
    kind_of,
    renumbered,
    up_to,
)

_Prices: TypeAlias = list[int]  # a value for each kind, and then a penalty for each cut

_TOP_VALUES = (40, 10**4, 2**34, 2**55, 2**60)
_ROUNDS = 25


class _LeafPair(NamedTuple):
    """Two leaves whose numbers differ by at most 1. Only the first closes its case."""

    true: Leaf
    false: Leaf


@dataclass(frozen=True)
class _Subproblem:
    """One case of a tree: the kinds of edges, and which of them may not share a color."""

    capacity: int
    colors: int
    kinds: tuple[EdgeKind, ...]
    apart: frozenset[tuple[int, int]] = frozenset()  # each pair in both orders

    @cached_property
    def possible_colors(self) -> list[tuple[int, ...]]:
        """Those that fit, keep kinds apart, and leave no more room than all colors have spare."""
        copies = [kind.copies for kind in self.kinds]
        by_vertex = zip(*(kind.loads for kind in self.kinds), strict=True)
        spare = [self.colors * self.capacity - dot(loads, copies) for loads in by_vertex]
        return [
            taken
            for taken, rooms in fillings(self.kinds, [self.capacity] * len(spare))
            if all(room <= most for room, most in zip(rooms, spare, strict=True))
            and not any(_has_both(taken, *pair) for pair in self.apart)
        ]

    def together(self, first: int, second: int) -> "_Subproblem":
        kinds, new = list(self.kinds), len(self.kinds)
        for old in first, second:
            kinds[old] = EdgeKind(kinds[old].loads, kinds[old].copies - 1)
        kinds.append(EdgeKind(tuple(map(add, kinds[first].loads, kinds[second].loads)), 1))
        joined = replace(self, kinds=tuple(kinds))
        for kind, other in self.apart:
            if kind in (first, second):
                joined = joined.kept_apart(new, other)
        return joined

    def kept_apart(self, first: int, second: int) -> "_Subproblem":
        return replace(self, apart=self.apart | {(first, second), (second, first)})


def _has_both(taken: tuple[int, ...], first: int, second: int) -> bool:
    return taken[first] >= 2 if first == second else taken[first] > 0 and taken[second] > 0


def _tree_for(
    rng: SeededRandom, case: _Subproblem, splits: int, cuts: int
) -> list[Split | Leaf | _LeafPair] | None:
    """None if some case is not closed after so many splits."""
    kinds = range(len(case.kinds))
    pairs = [
        (first, second)
        for first in kinds
        for second in kinds
        if any(_has_both(taken, first, second) for taken in case.possible_colors)
    ]
    if not (splits and pairs):
        leaf = _leaf_for(rng, case, cuts)
        return None if leaf is None else [leaf]
    pair = rng.pick(pairs)
    splits_together = rng.between(0, splits - 1)
    together = _tree_for(rng, case.together(*pair), splits_together, cuts)
    if together is None:
        return None
    apart = _tree_for(rng, case.kept_apart(*pair), splits - 1 - splits_together, cuts)
    return None if apart is None else [Split(*pair), *together, *apart]


class _Pricing:
    """A color is worth the prices times its counts, in which a cut counts its pairs negatively."""

    def __init__(self, case: _Subproblem, cuts: list[tuple[int, ...]]) -> None:
        self.case, self.cuts = case, cuts
        self.whole = self._counts(tuple(kind.copies for kind in case.kinds))
        self.colors = list(map(self._counts, case.possible_colors))

    def _counts(self, taken: tuple[int, ...]) -> list[int]:
        return [*taken, *(-(sum(taken[kind] for kind in cut) // 2) for cut in self.cuts)]

    def obstacle(self, prices: _Prices) -> list[int] | None:
        """A color that reaches the average, if any does."""
        total = dot(prices, self.whole)
        return next((c for c in self.colors if self.case.colors * dot(prices, c) >= total), None)

    def closing_prices(self) -> _Prices | None:
        """By the perceptron rule: move away from each obstacle in turn."""
        prices = [0] * len(self.whole)
        for _ in range(_ROUNDS):
            if (color := self.obstacle(prices)) is None:
                return prices
            steps = zip(prices, self.whole, color, strict=True)
            prices = [max(0, price + whole - self.case.colors * own) for price, whole, own in steps]
        return None

    def leaf(self, prices: _Prices) -> Leaf:
        kinds = len(self.case.kinds)
        return Leaf(tuple(prices[:kinds]), tuple(map(Cut, self.cuts, prices[kinds:])))


def _leaf_for(rng: SeededRandom, case: _Subproblem, cuts: int) -> Leaf | _LeafPair | None:
    """Halves the way from prices that close the case to random ones that do not."""
    kinds = range(len(case.kinds))
    pricing = _Pricing(case, [tuple(rng.shuffled(kinds)[:3]) for _ in range(cuts)])
    if (prices := pricing.closing_prices()) is None:
        return None
    top = rng.pick(_TOP_VALUES)
    true = [price * (1 + top // (1 + max(prices))) for price in prices]
    candidates = ([up_to(rng, top) for _ in prices] for _ in range(_ROUNDS))
    if (false := next(filter(pricing.obstacle, candidates), None)) is None:
        return pricing.leaf(true)
    while any(abs(a - b) > 1 for a, b in zip(true, false, strict=True)):
        middle = [(a + b) // 2 for a, b in zip(true, false, strict=True)]
        if pricing.obstacle(middle):
            false = middle
        else:
            true = middle
    return _LeafPair(pricing.leaf(true), pricing.leaf(false))


def _expanded(rows: Sequence[Row], copies: Sequence[int]) -> list[Row]:
    return [row for row, count in zip(rows, copies, strict=True) for _ in range(count)]


def _positions(copies: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(range(*ends)) for ends in pairwise(accumulate(copies, initial=0)))


def _random(rng: SeededRandom, capacity: int, vertices: int, splits: int, cuts: int) -> Trial:
    """Draws instances until one has a tree, although its colors have room for the total load."""
    while True:
        pairs = list(combinations(range(vertices + 1), 2)) if vertices > 1 else [(0, 1)]
        sizes = close_sizes(rng, capacity, rng.between(3, 5))
        rows = renumbered((*rng.pick(pairs), size) for size in sizes)
        copies = [rng.pick((1, 1, 2, 3)) for _ in rows]
        seen = tuple(sorted({end for u, v, _ in rows for end in (u, v)})[:vertices])
        kinds = tuple(kind_of(row, count, seen) for row, count in zip(rows, copies, strict=True))
        most_load = max(dot(loads, copies) for loads in zip(*(k.loads for k in kinds), strict=True))
        colors = -(-most_load // capacity)
        if not 1 < colors < sum(copies):
            continue
        steps = _tree_for(rng, _Subproblem(capacity, colors, kinds), splits, cuts) or []
        leaf_pairs = {
            place: step for place, step in enumerate(steps) if isinstance(step, _LeafPair)
        }
        if len(steps) > 2 * splits and leaf_pairs:
            break
    true = tuple(step.true if isinstance(step, _LeafPair) else step for step in steps)
    false = [(*true[:place], pair.false, *true[place + 1 :]) for place, pair in leaf_pairs.items()]
    trees = [CaseTree(colors, seen, _positions(copies), each) for each in (true, *false)]
    return Trial(capacity, _expanded(rows, copies), trees)


def leaves(rng: SeededRandom) -> Iterator[Trial]:
    for capacity in CAPACITIES * 2:
        for vertices in 1, 2, 3:
            yield _random(rng, capacity, vertices, splits=0, cuts=0)


def cuts(rng: SeededRandom) -> Iterator[Trial]:
    for capacity in CAPACITIES * 2:
        for vertices in 1, 3:
            yield _random(rng, capacity, vertices, splits=0, cuts=rng.between(1, 3))
    for count in 20, 70:
        yield _random(rng, 1000, 1, splits=0, cuts=count)


def splits(rng: SeededRandom) -> Iterator[Trial]:
    for capacity in CAPACITIES * 2:
        for vertices in 1, 3:
            yield _random(rng, capacity, vertices, rng.between(1, 3), rng.between(0, 1))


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
    """Each color takes two edges, and pays the penalty once. One more edge is too many."""
    leaf = Leaf((3,), (Cut((0,), 1),))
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
    *(leaves, cuts, splits, many_copies, many_pieces_in_a_cut, many_kinds, many_vertices),
    *(deep_trees, malformed, malformed_late),
)
