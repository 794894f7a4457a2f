"""The colorings of König, Vizing and Shannon, so that we never do worse than the textbook."""

import random

from ..base.budget import Budget
from ..findings import Findings
from ..heuristics.textbook import textbook_coloring
from ..incumbent import Incumbent
from .shared.colorings import complete_and_offer
from .technique import Technique


class Textbook(Technique):
    name = "textbook"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._has_run = False

    def turn(self, budget: Budget) -> None:
        """It runs once and to its end, on the budget of the whole search."""
        if not self._has_run:
            self._has_run = True
            best = self.best
            complete_and_offer(best, textbook_coloring(best.instance, best.colors, best.budget))
