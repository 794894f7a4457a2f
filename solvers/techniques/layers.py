"""Colorings of a nearly regular bipartite graph, from matchings that are packed as items."""

from ..base.budget import Budget
from .shared.colorings import complete_and_offer
from .technique import Technique


class Layers(Technique):
    name = "layers"

    def turn(self, budget: Budget) -> None:
        from ..heuristics.layers import layered_coloring

        best = self.best
        if partial := layered_coloring(best.instance, best.target, budget, self.rng):
            complete_and_offer(best, partial)
