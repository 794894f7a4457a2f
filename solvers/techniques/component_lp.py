"""Certificates from the pattern LP of each component of the reduced instance."""

import random

from ..base.budget import Budget
from ..bounds.pieces import graph_part
from ..findings import Findings
from ..incumbent import Incumbent
from .shared.lp_bounds import LPBounds
from .technique import Technique


class ComponentLP(Technique):
    name = "component_lp"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._bounds = LPBounds(best, findings)

    def turn(self, budget: Budget) -> None:
        from ..bounds.relaxation import Relaxation

        best, lps = self.best, self.findings.component_lps
        for edges in self.findings.reduced_instance(best.target).components:
            if edges not in lps:
                part = graph_part(best.instance, edges)
                lps[edges] = Relaxation(part, best.colors) if part else None
            if (lp := lps[edges]) and budget.left and best.searching:
                self._bounds.advance(lp, budget)
