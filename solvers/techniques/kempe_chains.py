"""Ordinary edge coloring by Kempe chains: with the target's number of colors, and with one more."""

import random

from ..base.budget import Budget
from ..findings import Findings
from ..heuristics.kempe import MAX_CELLS, KempeSearch
from ..incumbent import Incumbent
from .shared.colorings import complete_and_offer
from .technique import Technique

_SHARE_FOR_THE_TARGET = 0.8


class KempeChains(Technique):
    name = "kempe"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._searches: dict[int, KempeSearch] = {}  # by number of colors

    def turn(self, budget: Budget) -> None:
        largest_degree = max(map(len, self.best.instance.incident))
        count = max(self.best.target, largest_degree)
        self._advance(count, budget.slice(_SHARE_FOR_THE_TARGET * budget.left))
        self._advance(count + 1, budget)

    def _advance(self, count: int, budget: Budget) -> None:
        instance = self.best.instance
        is_too_large = count * len(instance.vertices) > MAX_CELLS
        if count >= self.best.upper or is_too_large or not budget.left:
            return
        if count not in self._searches:
            self._searches[count] = KempeSearch(instance, count, self.rng.getrandbits(31))
        complete_and_offer(self.best, self._searches[count].run(budget))
