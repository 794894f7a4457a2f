"""What the pattern LP of a vertex or a small graph gives: a certificate, or a coloring."""

import math
import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from wecol_ref import Certificate, Instance
from wecol_ref.core.instance import Size
from wecol_ref.packing.exact import best_fit_decreasing

from ..base import costs
from ..base.budget import Budget
from ..base.parts import certificate_on, spread
from ..base.results import Answer
from .equations import Values
from .pattern_lp import EPSILON, PatternLP
from .pieces import Part, Pattern, vertex_part

_FEW_PIECES = 20  # The LP over all their patterns is quick, whatever their sizes.
_ROW_SCALE = 10**5
_SCALES = (1, 2, 3, 4, 6, 12, 60, 420, 2520, 10**4, 10**5, 10**6, 10**7)


class Relaxation:
    def __init__(self, part: Part, start: Sequence[int]) -> None:
        """`start` is a coloring that is proper at the part's vertices."""
        self.part = part
        self.lp = PatternLP(part.pieces, dict.fromkeys(part.patterns(start), 0.0), count=1)
        self.settled = False  # whether the bound can rise no further
        self._has_full_patterns_to_try = len(part.vertices) == 1 and self.lp.minds_waste
        self._stride = 1  # It doubles with each no, as the optimum may be hundreds of colors away.

    def bound_above(self, known: int, budget: Budget) -> Certificate | None:
        """Generate columns until the rounded-up optimum is known, or cannot beat `known`."""
        if self._has_full_patterns_to_try:
            # With only the patterns that waste little, least squares has a yes much sooner. But
            # a no from those is no certificate, so it takes all patterns to go on from there.
            self.lp.restrict(self.part.pieces.counts, known)
            answer = self.lp.is_within(known, budget)
            # Where those can be listed, a case tree needs no others, and comes far sooner.
            prefers_a_tree = self.lp.pricer.can_list and sum(self.lp.demands) > _FEW_PIECES
            self.settled = answer is Answer.YES or prefers_a_tree
            if self.settled or not budget.left:
                return None
            self._has_full_patterns_to_try = False
        self.lp.restrict(self.part.pieces.counts, None)
        proved = known
        while (answer := self.lp.is_within(proved, budget, self._stride)) is Answer.NO:
            proved = math.ceil(self.lp.bound - EPSILON)
            self._stride = min(2 * self._stride, proved)
        self.settled = answer is Answer.YES or budget.left > 0
        return self._certificate(proved, budget) if proved > known else None

    def _certificate(self, goal: int, budget: Budget) -> Certificate | None:
        """The duals as the smallest integers that keep the bound, which are quickest to check."""
        best = None
        for scale in _SCALES:
            values = np.floor(self.lp.duals * scale + 0.3)
            if values @ self.lp.demands > (goal - 1) * scale or scale == _SCALES[-1]:
                best = self._with_limit(values, budget) or best
                if best and best.claimed_bound >= goal:
                    break
        return best

    def row(self, budget: Budget) -> Certificate | None:
        """The duals as integers with their true limit, whatever bound they give."""
        self.lp.restrict(self.part.pieces.counts, None)
        return self._with_limit(np.floor(self.lp.duals * _ROW_SCALE + 0.3), budget)

    def _with_limit(self, values: Values, budget: Budget) -> Certificate | None:
        patient = budget.overdrawn().slice(max(budget.work_left, 0.1))
        most = self.lp.pricer.price(values, patient, very_best=True).most
        if not 0.5 < most < math.inf:
            return None
        edges = [edge for kind in self.part.kinds for edge in kind]
        each = np.repeat(values, self.lp.demands).astype(np.int64).tolist()
        return certificate_on(self.part.instance, edges, each, math.floor(most + 0.01))


def vertex_relaxation(
    instance: Instance, vertex: int, start: Sequence[int] | None = None
) -> Relaxation | None:
    """Without a coloring to start from, it packs the vertex greedily."""
    if not (part := vertex_part(instance, vertex)):
        return None
    if not start:
        edges = instance.incident[vertex]
        bins = best_fit_decreasing([instance.sizes[edge] for edge in edges], instance.capacity)
        start = spread(instance, edges, bins)
    return Relaxation(part, start)


def dive(
    lp: PatternLP, count: int, budget: Budget, rng: random.Random
) -> tuple[bool, list[Pattern]]:
    """Fix patterns while the rest still fits, and back up when it does not.

    Returns whether `count` colors were filled with all the pieces, and the most patterns reached.
    """
    fixed: list[Pattern] = []
    deepest: list[Pattern] = []
    failed: Counter[Pattern] = Counter()
    while budget.left:
        taken = Counter(kind for pattern in fixed for kind in pattern)
        demands = [max(0, pieces - taken[kind]) for kind, pieces in enumerate(lp.pieces.counts)]
        if not any(demands) and len(fixed) <= count:
            return True, fixed
        lp.restrict(demands, count - len(fixed))
        budget.spend(costs.DIVE_STEP_PER_KIND * len(demands))
        budget.spend(costs.DIVE_STEP_PER_FIXED_PATTERN * len(fixed))
        if len(fixed) < count and lp.is_within(count - len(fixed), budget) is Answer.YES:
            if len(fixed) > len(deepest):
                deepest = fixed.copy()
            fixed += _next_patterns(lp, failed, rng)
        elif fixed:
            failed[fixed[-1]] += 1
            steps = 1 if rng.random() < 0.5 else 1 + int(len(fixed) * rng.random() ** 2)
            del fixed[-steps:]
        else:
            break
    return False, deepest


def _next_patterns(lp: PatternLP, failed: Counter[Pattern], rng: random.Random) -> list[Pattern]:
    """The whole copies in the solution, or else a pattern for the heaviest piece that is left.

    Light pieces fit in many ways, so they are best kept for the end.
    """
    used, loads = lp.used(), lp.pieces.loads

    def promise(pattern: Pattern) -> tuple[int, Size, float]:
        heaviest = max(load for kind in pattern for _, load in loads[kind])
        return -failed[pattern], heaviest, used[pattern] + 0.3 * rng.random()

    whole = [p for p, x in used.items() if not failed[p] for _ in range(int(x + EPSILON))]
    return whole or [max(used, key=promise)]
