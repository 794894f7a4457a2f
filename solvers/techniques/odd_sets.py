"""Certificates from an odd number of vertices with too many heavy edges among them."""

from ..base.budget import Budget
from ..bounds.odd_sets import odd_set_bound
from .technique import Technique


class OddSets(Technique):
    name = "odd_sets"

    def turn(self, budget: Budget) -> None:
        best = self.best
        best.offer_certificate(odd_set_bound(best.instance, best.target, budget))
