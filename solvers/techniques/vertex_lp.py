"""Certificates from the pattern LPs of the hardest vertices."""

import random

from ..base.budget import Budget
from ..findings import Findings
from ..incumbent import Incumbent
from .shared.lp_bounds import LPBounds
from .technique import Technique

_CANDIDATES = 8
_PER_TURN = 2


class VertexLP(Technique):
    name = "vertex_lp"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._bounds = LPBounds(best, findings)

    def turn(self, budget: Budget) -> None:
        from ..bounds.relaxation import vertex_relaxation

        best, lps = self.best, self.findings.vertex_lps
        finished = {vertex for vertex, lp in lps.items() if lp is None or lp.settled}
        candidates = self.findings.hardest_vertices()[:_CANDIDATES]
        for vertex in [vertex for vertex in candidates if vertex not in finished][:_PER_TURN]:
            if not (budget.left and best.searching):
                return
            if vertex not in lps:
                has_every_edge = len(best.instance.incident[vertex]) == len(best.instance)
                start = best.colors if has_every_edge else None
                lps[vertex] = vertex_relaxation(best.instance, vertex, start)
            if lp := lps[vertex]:
                self._bounds.advance(lp, budget)
