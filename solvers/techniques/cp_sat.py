"""CP-SAT on each component, started near the closest that local search has come."""

from ..base.budget import Budget
from ..base.parts import restricted
from ..base.results import Answer
from ..findings import Edges
from .shared.components import decide_each_component
from .technique import Technique


class CpSat(Technique):
    name = "cp_sat"

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, "CP-SAT", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        from ..exact.color_model import decide

        best, search = self.best, self.findings.closest_search
        near = search.colors() if search else best.colors
        component, hint = restricted(best.instance, edges), [near[edge] for edge in edges]
        return decide(component, best.target, hint, budget, self.rng.getrandbits(31))
