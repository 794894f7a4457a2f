"""Branch and price on each component of the reduced instance: a case tree, or a coloring."""

import random

from ..base.budget import Budget
from ..base.results import Answer
from ..findings import Edges, Findings
from ..incumbent import Incumbent
from .shared.case_searches import SOLVER, CaseSearches
from .shared.components import decide_each_component
from .technique import Technique


class ComponentCases(Technique):
    name = "component_cases"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._searches = CaseSearches(best, rng)

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, SOLVER, budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        root = self.findings.component_lps.get(edges)
        if root is None:
            return Answer.UNKNOWN, []
        answer, colors = self._searches.advance(root, budget)
        if answer is not Answer.YES:
            return answer, []
        # An edge that the LP left out overloads no vertex, whatever its color.
        return answer, [colors[edge] or 1 for edge in edges]
