"""The least capacity of a dense network at full load, by filling one color at a time."""

import random
from fractions import Fraction

from wecol_ref import Instance

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..heuristics.color_by_color import fill_colors, last_colors, suits
from ..heuristics.local_search import STEADY, LocalSearch
from .bracket import Bracket

_FIRST_AIM = Fraction(102, 100)  # times the bound
_STRIDE = Fraction(997, 1000)


class Filling:
    """Each turn fills the colors up to a capacity that it aims at, and descends on the last ones.

    If those end above the aim or below it, the next turn aims at the mean of all the colors.
    """

    def __init__(self, best: Bracket, rng: random.Random) -> None:
        self._best, self._rng = best, rng
        self._last = last_colors(best.k)
        self._aim = int(_FIRST_AIM * best.lower)

    def turn(self, budget: Budget) -> None:
        """One coloring, for the whole `budget`."""
        best = self._best
        aim = max(min(self._aim, best.upper - 1), best.upper_wanted)
        instance = best.weights.unreduced_at(aim)
        if not suits(instance, best.k):
            return
        if not (colors := fill_colors(instance, best.k, budget, self._rng)):
            return
        rest = [edge for edge, color in enumerate(colors) if not color]
        part = restricted(best.weights.unreduced_at(best.lower), rest)
        if found := self._descend(part, budget):
            for edge, color in zip(rest, found[1], strict=True):
                colors[edge] = color
            best.offer_coloring(colors, "color_by_color")
            self._aim = aim + int((found[0] * best.lower - aim) * self._last / best.k)

    def _descend(self, instance: Instance, budget: Budget) -> tuple[Fraction, list[int]] | None:
        """The least multiple of its capacity that local search reaches, and the coloring."""
        budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(instance))
        search = LocalSearch(instance, self._last, [0] * len(instance), self._rng, style=STEADY)
        found, multiple = None, Fraction(3, 2)
        while multiple > _STRIDE:
            search.set_capacity(max(multiple, Fraction(1)), budget)
            if not search.run(budget):
                break
            found = search.heaviest_load(), search.proper_colors()
            multiple = _STRIDE * found[0]
        return found
