"""The exact search of `exact/search.py`, which goes on where it stopped in the turn before."""

import random

from ..base.budget import Budget
from ..base.results import Answer
from ..findings import Edges, Findings
from ..incumbent import Incumbent
from .shared.components import decide_each_component
from .shared.exact_searches import LatestExactSearch
from .technique import Technique


class ExhaustiveSearch(Technique):
    name = "exhaustive_search"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._latest_search = LatestExactSearch(best, findings)

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, "exhaustive search", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        search = self._latest_search.of(edges, budget)
        return search.run(budget) if search else (Answer.UNKNOWN, [])
