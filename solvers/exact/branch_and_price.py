"""Decides whether k colors suffice for a vertex or a small graph, and writes down why not.

A case is closed when its pattern LP, with subset-row cuts, needs more than k colors. Otherwise we
pick two pieces that the LP puts together only in part, and try them together and then apart, which
is Ryan-Foster branching (1981). The closed cases, with their duals as integers, are a case tree
that the trusted core can check.

A subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger, 2008) is on up to three kinds. If they
have d pieces in all, the colors together hold at most floor(d/2) separate pairs of them. A solution
of the LP, which may use patterns in part, can hold more.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np

from wecol_ref import CaseTree
from wecol_ref.core import color_value
from wecol_ref.core.case_tree import Leaf, Split

from ..base import costs
from ..base.budget import Budget
from ..base.results import Answer
from ..lp.pattern_lp import EPSILON, PatternLP
from ..lp.pieces import Cut, Pattern, Pieces, without_pair
from ..lp.relaxation import Relaxation, dive

_ROUNDS_OF_CUTS_AT_ROOT, _ROUNDS_OF_CUTS = 10, 3
_PATTERNS_PER_KIND = 3  # that a case hands down

_Pair: TypeAlias = tuple[int, int]
_History: TypeAlias = Counter[tuple[Pattern, Pattern]]  # cases closed, by the two pieces' contents

_PAIRS_TRIED = 8

_LEAST_EXCESS = 0.05
_MOST_CUTS = 30
_MOST_CUTS_FOR_A_KIND = 3
_MOST_PAIRS = 3000  # of kinds, each of which is tried with every third kind


class _OpenCase(NamedTuple):
    """With the patterns and cuts that were of use in the case that it comes from."""

    pieces: Pieces
    patterns: dict[Pattern, float]  # with their amounts
    cuts: list[Cut]
    split_on: tuple[Pattern, Pattern] = ((), ())  # the contents of the two pieces


class BranchAndPrice:
    def __init__(self, root: Relaxation, count: int) -> None:
        self.part, self.count = root.part, count
        self._is_stuck = False  # Floats or rounding have left a case that we cannot decide.
        patterns = root.lp.best_patterns(_PATTERNS_PER_KIND * len(root.part.kinds))
        self._waiting = [_OpenCase(root.part.pieces, patterns, [])]
        self._lp: PatternLP | None = None  # that of the last case waiting
        self._rounds_left = 0
        self._steps: list[Split | Leaf] = []
        self._closed: _History = Counter()

    @property
    def is_over(self) -> bool:
        return self._is_stuck or not self._waiting

    def tree(self) -> CaseTree:
        return CaseTree(self.count, self.part.vertices, self.part.kinds, tuple(self._steps))

    def run(self, budget: Budget) -> tuple[Answer, list[int]]:
        """Search on. With yes come colors for the part's edges, and after a no `tree` says why."""
        while budget.left and not self.is_over:
            lp = self._present_lp(budget)
            answer = lp.is_within(self.count, budget)
            if answer is Answer.NO:
                self._closed[self._waiting[-1].split_on] += 1
                self._finish_with(_leaf(lp, self.count))
            elif answer is Answer.UNKNOWN:
                self._is_stuck = budget.left > 0
            else:
                used = lp.used()
                whole = [
                    p for p, amount in used.items() for _ in range(math.ceil(amount - EPSILON))
                ]
                if len(whole) <= self.count:
                    return Answer.YES, self._colors(lp, whole)
                if not self._add_cuts(lp, used, budget):
                    self._split(lp, used, budget)
        return Answer.UNKNOWN if self._waiting else Answer.NO, []

    def dive(self, budget: Budget, rng: random.Random) -> tuple[Answer, list[int]]:
        """From the present case, for a coloring that the search would come to only later."""
        lp = self._present_lp(budget)
        is_whole, patterns = dive(lp, self.count, budget, rng)
        return (Answer.YES, self._colors(lp, patterns)) if is_whole else (Answer.UNKNOWN, [])

    def _present_lp(self, budget: Budget) -> PatternLP:
        pieces, patterns, cuts, _ = self._waiting[-1]
        if self._lp is None:
            self._lp = PatternLP(pieces, patterns, self.count, cuts)
            self._rounds_left = _ROUNDS_OF_CUTS if self._steps else _ROUNDS_OF_CUTS_AT_ROOT
            budget.spend(costs.LP_SETUP_PER_COLUMN * (len(patterns) + len(pieces.counts)))
        self._lp.restrict(pieces.counts, self.count)
        return self._lp

    def _colors(self, lp: PatternLP, patterns: list[Pattern]) -> list[int]:
        contents = lp.pieces.contents
        return self.part.colors(sum((contents[kind] for kind in p), ()) for p in patterns)

    def _finish_with(self, step: Split | Leaf) -> None:
        self._steps.append(step)
        self._waiting.pop()
        self._lp = None

    def _add_cuts(self, lp: PatternLP, used: Mapping[Pattern, float], budget: Budget) -> bool:
        if not self._rounds_left:
            return False
        self._rounds_left -= 1
        pairs = len(used) ** 2
        budget.spend(costs.CUT_SEPARATION + costs.CUT_SEPARATION_PER_PAIR_OF_PATTERNS * pairs)
        if cuts := _violated_cuts(used, lp.demands):
            lp.add_cuts(cuts, budget)
        return bool(cuts)

    def _split(self, lp: PatternLP, used: Mapping[Pattern, float], budget: Budget) -> None:
        pieces, new = lp.pieces, len(lp.pieces.counts)
        patterns = lp.best_patterns(_PATTERNS_PER_KIND * new)
        cuts = lp.tight_cuts()
        first, second = pair = _best_pair(lp, used, self._closed, budget)
        split_on = pieces.contents[first], pieces.contents[second]
        self._finish_with(Split(first, second))

        rests = {pattern: without_pair(pattern, first, second) for pattern in patterns}
        apart = {pattern: patterns[pattern] for pattern, rest in rests.items() if rest is None}
        self._waiting.append(_OpenCase(pieces.parted(first, second), apart, cuts, split_on))

        joined = pieces.joined(first, second)
        together = {(*rest, new): patterns[p] for p, rest in rests.items() if rest is not None}
        for pattern, amount in patterns.items():
            if all(pattern.count(kind) <= joined.counts[kind] for kind in pair):
                together[pattern] = amount
        # In a cut, the new piece stands for one of the two. With both it would always pay.
        cuts = [(*cut, new) if (first in cut) != (second in cut) else cut for cut in cuts]
        self._waiting.append(_OpenCase(joined, together, cuts, split_on))


def _leaf(lp: PatternLP, count: int) -> Leaf:
    """Values are rounded down and penalties up, on a scale where that costs half the margin."""
    pairs = sum(sum(lp.demands[kind] for kind in cut) // 2 for cut in lp.cuts)
    scale = math.ceil(2 * (sum(lp.demands) + pairs) / (lp.bound - count))
    scaled, kinds = (lp.duals * scale).tolist(), len(lp.demands)
    penalties = zip(lp.cuts, map(math.ceil, scaled[kinds:]), strict=True)
    cuts = tuple(color_value.Cut(cut, penalty) for cut, penalty in penalties if penalty)
    return Leaf(tuple(map(math.floor, scaled[:kinds])), cuts)


def _best_pair(
    lp: PatternLP, used: Mapping[Pattern, float], closed: _History, budget: Budget
) -> _Pair:
    """Of the most promising pairs, the one that takes the LP furthest from a fit in both subcases.

    That is strong branching. A pair is promising if it meets a fractional number of times, has
    closed cases before, and is heavy.
    """
    pieces = lp.pieces
    together: dict[_Pair, float] = defaultdict(float)
    for pattern, amount in used.items():
        if abs(amount - round(amount)) > EPSILON:
            for pair in dict.fromkeys(combinations(pattern, 2)):
                together[pair] += amount

    def promise(pair: _Pair) -> tuple[bool, int, float]:
        doubt = abs(together[pair] - round(together[pair]))
        load = sum(max(load for _, load in pieces.loads[kind]) for kind in pair)
        history = closed[pieces.contents[pair[0]], pieces.contents[pair[1]]]
        return doubt > 1e-3, history, doubt + float(load / pieces.capacity)

    def damage(pair: _Pair) -> float:
        """An estimate, from the patterns that the LP already has."""
        first, second = (lp.copies_of(kind) for kind in pair)
        both = first > 1 if pair[0] == pair[1] else (first > 0) & (second > 0)
        just_one = np.zeros_like(both)
        for kind, copies in zip(pair, (first, second), strict=True):
            if pieces.counts[kind] == 1:  # Joined, it leaves none to go without the other.
                just_one |= (copies > 0) & ~both
        if_apart, if_together = (lp.distance_without(shut, budget) for shut in (both, just_one))
        return max(EPSILON, if_apart) * max(EPSILON, if_together)

    return max(sorted(together, key=promise, reverse=True)[:_PAIRS_TRIED], key=damage)


def _violated_cuts(used: Mapping[Pattern, float], demands: Sequence[int]) -> list[Cut]:
    """The most violated subset-row cuts that do not overlap much.

    A pattern with m pieces in the set has (m - 1)/2 pairs if m is odd and m/2 if it is even. With
    a sign of -1 for an odd number of pieces, the parity of a set is a product of signs.
    """
    fractional = {kind for p, x in used.items() if abs(x - round(x)) > 1e-4 for kind in p}
    kinds = sorted(fractional)
    place = {kind: number for number, kind in enumerate(kinds)}
    patterns = [pattern for pattern in used if not fractional.isdisjoint(pattern)]
    amounts = np.array([used[pattern] for pattern in patterns])
    pieces = np.zeros((len(kinds) + 1, len(patterns)))  # The last row stands for no kind.
    for column, pattern in enumerate(patterns):
        for kind in filter(fractional.__contains__, pattern):
            pieces[place[kind], column] += 1
    signs, covered = 1 - 2 * (pieces % 2), pieces @ amounts
    counts = np.array([*(demands[kind] for kind in kinds), 0])

    # Two of a cut's kinds share some pattern in use, or else one of them is no kind.
    meet = np.einsum("ip,jp->ij", pieces * amounts, pieces)
    meet[:, -1] = 1
    firsts, seconds = (side[:_MOST_PAIRS] for side in np.nonzero(np.triu(meet, 1) > 1e-4))
    # For each such pair and each third kind: the pairs of pieces held, beyond those allowed.
    even_less_odd = np.einsum("sp,kp->sk", signs[firsts] * signs[seconds] * amounts, signs)
    odd = (amounts.sum() - even_less_odd) / 2
    pairs = ((covered[firsts] + covered[seconds])[:, None] + covered - odd) / 2
    excess = np.round(pairs - ((counts[firsts] + counts[seconds])[:, None] + counts) // 2, 6)

    cuts: dict[Cut, None] = {}
    uses: Counter[int] = Counter()
    rows, thirds = np.nonzero(excess > _LEAST_EXCESS)
    for found in np.argsort(-excess[rows, thirds], kind="stable")[: 50 * _MOST_CUTS]:
        members = sorted((firsts[rows[found]], seconds[rows[found]], thirds[found]))
        cut = tuple(kinds[member] for member in members if member < len(kinds))
        is_new = len(set(cut)) == len(cut) and cut not in cuts and len(cuts) < _MOST_CUTS
        if is_new and all(uses[kind] < _MOST_CUTS_FOR_A_KIND for kind in cut):
            cuts[cut] = None
            uses.update(cut)
    return list(cuts)
