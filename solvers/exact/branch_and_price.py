"""Decides whether k colors suffice for a vertex or a small graph, and writes down why not.

A case is closed when its pattern LP, with subset-row cuts, needs more than k colors. Otherwise we
pick two pieces that the LP puts together only in part, and try them together and then apart, which
is Ryan-Foster branching. The closed cases, with their duals as integers, are a case tree that the
trusted core can check.
"""

import math
import random
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from wecol_ref import CaseTree
from wecol_ref.core import color_value
from wecol_ref.core.case_tree import Leaf, Split

from ..base import costs
from ..base.budget import Budget
from ..base.results import Answer
from ..bounds.cuts import violated_cuts
from ..bounds.pattern_lp import EPSILON, PatternLP
from ..bounds.pieces import Pattern, Pieces, without_pair
from ..bounds.pricing import Cut
from ..bounds.relaxation import Relaxation
from ..heuristics.diving import dive
from .branching import History, best_pair

_ROUNDS_OF_CUTS_AT_ROOT, _ROUNDS_OF_CUTS = 10, 3
_PATTERNS_PER_KIND = 3  # that a case hands down


class _Case(NamedTuple):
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
        self._waiting = [_Case(root.part.pieces, patterns, [])]
        self._lp: PatternLP | None = None  # that of the last case waiting
        self._rounds_left = 0
        self._steps: list[Split | Leaf] = []
        self._closed: History = Counter()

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
        if cuts := violated_cuts(used, lp.demands):
            lp.add_cuts(cuts, budget)
        return bool(cuts)

    def _split(self, lp: PatternLP, used: Mapping[Pattern, float], budget: Budget) -> None:
        pieces, new = lp.pieces, len(lp.pieces.counts)
        patterns = lp.best_patterns(_PATTERNS_PER_KIND * new)
        cuts = lp.tight_cuts()
        first, second = pair = best_pair(lp, used, self._closed, budget)
        split_on = pieces.contents[first], pieces.contents[second]
        self._finish_with(Split(first, second))

        rests = {pattern: without_pair(pattern, first, second) for pattern in patterns}
        apart = {pattern: patterns[pattern] for pattern, rest in rests.items() if rest is None}
        self._waiting.append(_Case(pieces.parted(first, second), apart, cuts, split_on))

        joined = pieces.joined(first, second)
        together = {(*rest, new): patterns[p] for p, rest in rests.items() if rest is not None}
        for pattern, amount in patterns.items():
            if all(pattern.count(kind) <= joined.counts[kind] for kind in pair):
                together[pattern] = amount
        # In a cut, the new piece stands for one of the two. With both it would always pay.
        cuts = [(*cut, new) if (first in cut) != (second in cut) else cut for cut in cuts]
        self._waiting.append(_Case(joined, together, cuts, split_on))


def _leaf(lp: PatternLP, count: int) -> Leaf:
    """Values are rounded down and penalties up, on a scale where that costs half the margin."""
    pairs = sum(sum(lp.demands[kind] for kind in cut) // 2 for cut in lp.cuts)
    scale = math.ceil(2 * (sum(lp.demands) + pairs) / (lp.bound - count))
    scaled, kinds = (lp.duals * scale).tolist(), len(lp.demands)
    penalties = zip(lp.cuts, map(math.ceil, scaled[kinds:]), strict=True)
    cuts = tuple(color_value.Cut(cut, penalty) for cut, penalty in penalties if penalty)
    return Leaf(tuple(map(math.floor, scaled[:kinds])), cuts)
