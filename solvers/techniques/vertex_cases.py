"""Branch and price on the hardest vertex: a case tree, or a packing to color the rest around."""

import random

from ..base.budget import Budget
from ..base.results import Answer
from ..findings import Findings
from ..incumbent import Incumbent
from .shared.case_searches import CaseSearches
from .shared.colorings import complete_and_offer
from .technique import Technique


class VertexCases(Technique):
    name = "vertex_cases"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._searches = CaseSearches(best, rng)

    def turn(self, budget: Budget) -> None:
        root = self.findings.lp_of_hardest_vertex()
        if root is None:
            return
        (vertex,) = root.part.vertices
        question = vertex, self.best.target
        if question not in self.findings.packed_vertices:
            answer, packing = self._searches.advance(root, budget)
            if answer is Answer.YES:
                self.findings.packed_vertices.add(question)
                complete_and_offer(self.best, packing)
