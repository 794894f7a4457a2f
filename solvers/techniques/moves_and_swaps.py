"""Local search with the target's number of colors. Where it sticks, the others look next."""

from ..base.budget import Budget
from .shared.colorings import new_local_search, run_and_offer
from .technique import Technique


class MovesAndSwaps(Technique):
    name = "local_search"

    def turn(self, budget: Budget) -> None:
        best, search = self.best, self.findings.closest_search
        if search is None or search.count != best.target:
            search = new_local_search(best, best.target, best.colors, self.rng)
            self.findings.closest_search = search
        if search:
            run_and_offer(best, search, budget)
