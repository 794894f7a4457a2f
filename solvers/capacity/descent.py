"""One local search, whose capacity is lowered each time that its coloring becomes proper.

It keeps its coloring and its prices on the way down, so each step repairs only a few overloads.
"""

import random
from fractions import Fraction

from ..base import costs
from ..base.budget import Budget
from ..heuristics.local_search import MAX_CELLS, LocalSearch
from .bracket import Bracket

_PARTS_OF_THE_GAP = 16  # A stride covers one of them. Each turn that gains nothing doubles them.


class Descent:
    """Improves the coloring of `best`, with random choices from `rng`."""

    def __init__(self, best: Bracket, rng: random.Random) -> None:
        self._best, self._rng = best, rng
        self._search: LocalSearch | None = None
        self._unit = best.lower  # the capacity that the search's own instance has
        self._reached = best.upper
        self._parts = _PARTS_OF_THE_GAP

    def turn(self, budget: Budget) -> None:
        """Go down for as long as the `budget` lasts."""
        best = self._best
        if best.least_hope == best.upper or not (search := self._current_search(budget)):
            return
        colors = None
        try:
            while self._reached > best.least_hope and self._stride(search, budget):
                colors = search.proper_colors()
                self._reached = int(search.heaviest_load() * self._unit)
        finally:  # Also after Ctrl-C. To check each stride would take longer than the stride.
            if colors:
                best.offer_coloring(colors, "local_search")
                self._reached = best.upper
            else:
                self._parts *= 2

    def _current_search(self, budget: Budget) -> LocalSearch | None:
        """It moves over to the best coloring if that is not its own. None if it would be huge."""
        best = self._best
        if self._search is None or best.upper < self._reached:
            incident = best.weights.graph.incident
            if best.k * sum(len(edges) > 1 for edges in incident) > MAX_CELLS:
                return None
            budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(best.colors))
            self._unit, self._reached = best.lower, best.upper
            self._search = LocalSearch(best.weights.at(self._unit), best.k, best.colors, self._rng)
        return self._search

    def _stride(self, search: LocalSearch, budget: Budget) -> bool:
        """Whether it has reached the next capacity down."""
        gap = self._reached - self._best.least_hope
        target = self._reached - max(1, gap // self._parts)
        search.set_capacity(Fraction(target, self._unit), budget)
        return budget.left > 0 and search.run(budget)
