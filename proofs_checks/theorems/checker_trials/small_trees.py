"""Builds case trees for tiny instances by brute force, with each leaf at the edge of the truth."""

from dataclasses import dataclass, replace
from functools import cached_property
from operator import add
from typing import NamedTuple, TypeAlias

from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

from ...kit.corpus.random_cases import SeededRandom
from .material import up_to
from .one_color import Kind, dot, fillings

_Prices: TypeAlias = list[int]  # a value for each kind, and then a penalty for each cut

_TOP_VALUES = (40, 10**4, 2**34, 2**55, 2**60)
_ROUNDS = 25


class Hair(NamedTuple):
    """Two leaves whose numbers differ by at most 1. Only the first closes its case."""

    true: Leaf
    false: Leaf


@dataclass(frozen=True)
class Case:
    capacity: int
    colors: int
    kinds: tuple[Kind, ...]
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

    def together(self, first: int, second: int) -> "Case":
        kinds, new = list(self.kinds), len(self.kinds)
        for old in first, second:
            kinds[old] = Kind(kinds[old].loads, kinds[old].copies - 1)
        kinds.append(Kind(tuple(map(add, kinds[first].loads, kinds[second].loads)), 1))
        joined = replace(self, kinds=tuple(kinds))
        for kind, other in self.apart:
            if kind in (first, second):
                joined = joined.kept_apart(new, other)
        return joined

    def kept_apart(self, first: int, second: int) -> "Case":
        return replace(self, apart=self.apart | {(first, second), (second, first)})


def _has_both(taken: tuple[int, ...], first: int, second: int) -> bool:
    return taken[first] >= 2 if first == second else taken[first] > 0 and taken[second] > 0


def tree_for(
    rng: SeededRandom, case: Case, splits: int, cuts: int
) -> list[Split | Leaf | Hair] | None:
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
    together = tree_for(rng, case.together(*pair), splits_together, cuts)
    if together is None:
        return None
    apart = tree_for(rng, case.kept_apart(*pair), splits - 1 - splits_together, cuts)
    return None if apart is None else [Split(*pair), *together, *apart]


class _Pricing:
    """A color is worth the prices times its counts, in which a cut counts its pairs negatively."""

    def __init__(self, case: Case, cuts: list[tuple[int, ...]]) -> None:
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


def _leaf_for(rng: SeededRandom, case: Case, cuts: int) -> Leaf | Hair | None:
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
    return Hair(pricing.leaf(true), pricing.leaf(false))
