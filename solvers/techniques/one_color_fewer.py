"""Local search for one color fewer than the best so far, for a run that will time out."""

from ..base.budget import Budget
from .shared.colorings import new_local_search, run_and_offer
from .technique import Technique


class OneColorFewer(Technique):
    name = "one_color_fewer"

    def turn(self, budget: Budget) -> None:
        best = self.best
        while best.upper - 1 > best.target and budget.left:
            count = best.upper - 1
            if search := new_local_search(best, count, best.colors, self.rng):
                run_and_offer(best, search, budget)
            if best.upper > count:
                return
