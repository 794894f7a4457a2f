"""Local search for one color fewer than the best so far, for a run that will time out."""

import random

from ..base.budget import Budget
from ..findings import Findings
from ..heuristics.local_search import LocalSearch
from ..incumbent import Incumbent
from .shared.colorings import new_local_search, run_and_offer
from .technique import Technique


class OneColorFewer(Technique):
    name = "one_color_fewer"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._search: LocalSearch | None = None

    def turn(self, budget: Budget) -> None:
        best = self.best
        while best.upper - 1 > best.target and budget.left:
            count = best.upper - 1
            if self._search is None or self._search.count != count:
                self._search = new_local_search(best, count, best.colors, self.rng)
            if self._search:
                run_and_offer(best, self._search, budget)
            if best.upper > count:
                return
