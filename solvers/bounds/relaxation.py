"""The pattern LP of a vertex or of a small graph, with its duals as a certificate."""

import math
from collections.abc import Sequence

import numpy as np

from wecol_ref import Certificate, Instance
from wecol_ref.packing.exact import best_fit_decreasing

from ..base.budget import Budget
from ..base.parts import certificate_on, spread
from ..base.results import Answer
from .arrays import Values
from .pattern_lp import EPSILON, PatternLP
from .pieces import Part, vertex_part

_ROW_SCALE = 10**5
_SCALES = (1, 2, 3, 4, 6, 12, 60, 420, 2520, 10**4, 10**5, 10**6, 10**7)


class Relaxation:
    def __init__(self, part: Part, start: Sequence[int]) -> None:
        """`start` is a coloring that is proper at the part's vertices."""
        self.part = part
        self.lp = PatternLP(part.pieces, dict.fromkeys(part.patterns(start), 0.0), count=1)
        self.settled = False  # whether the bound can rise no further
        self._has_full_patterns_to_try = len(part.vertices) == 1 and not self.lp.uses_simplex
        self._stride = 1  # It doubles with each no, as the optimum may be hundreds of colors away.

    def bound_above(self, known: int, budget: Budget) -> Certificate | None:
        """Generate columns until the rounded-up optimum is known, or cannot beat `known`."""
        if self._has_full_patterns_to_try:
            # With only the patterns that waste little, least squares has a yes much sooner. But
            # a no from those is no certificate, so it takes all patterns to go on from there.
            self.lp.restrict(self.part.pieces.counts, known)
            self.settled = self.lp.is_within(known, budget) is Answer.YES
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
