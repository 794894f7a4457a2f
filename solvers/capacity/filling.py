"""The least capacity of a dense network at full load, by filling one color at a time."""

import random
from fractions import Fraction

from wecol_ref import Instance

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..heuristics.color_by_color import fill_colors, last_colors, suits
from ..heuristics.local_search import LocalSearch
from .bracket import Bracket

_FIRST_AIM = Fraction(102, 100)  # times the mean load of a color at the fullest vertex
_USUAL_NEED = Fraction(104, 100)  # of the last colors, times their own such mean
_HOPE = Fraction(995, 1000)  # The next turn is longer, so its last colors will need less.
_FIRST_MULTIPLE, _STRIDE = Fraction(3, 2), Fraction(997, 1000)


class Filling:
    """Each turn fills the colors up to a capacity that it aims at, and descends on the last ones.

    If those need more than the aim, or less, the next turn aims at the mean of all the colors.
    """

    def __init__(self, best: Bracket, rng: random.Random) -> None:
        self._best, self._rng = best, rng
        self._last = last_colors(best.k)
        self._aim: int | None = None
        self._share = 1.0

    def turn(self, budget: Budget) -> None:
        """One coloring. Each turn that gains nothing halves the share of `budget` that is used."""
        before = self._best.upper
        self._color(budget.slice(self._share * budget.work_left))
        self._share = 1 if self._best.upper < before else self._share / 2

    def _color(self, budget: Budget) -> None:
        best = self._best
        at_bound = best.weights.unreduced_at(best.lower)
        if not suits(at_bound, best.k):
            return
        aim = self._aim or round(_FIRST_AIM * at_bound.n / best.k * best.lower)
        aim = max(min(aim, best.upper - 1), best.upper_wanted)
        if not (colors := fill_colors(best.weights.unreduced_at(aim), best.k, budget, self._rng)):
            return
        rest = [edge for edge, color in enumerate(colors) if not color]
        part = restricted(at_bound, rest)
        if not (found := self._descend(part, budget)):
            return
        multiple, rest_colors = found
        # A heavy edge can keep the descent from showing how much room there is.
        need = min(multiple, _USUAL_NEED * part.n / self._last) * best.lower
        self._aim = aim + round((_HOPE * need - aim) * self._last / best.k)
        for edge, color in zip(rest, rest_colors, strict=True):
            colors[edge] = color
        best.offer_coloring(colors, "color_by_color")

    def _descend(self, instance: Instance, budget: Budget) -> tuple[Fraction, list[int]] | None:
        """The least multiple of its capacity that local search reaches, and the coloring."""
        budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(instance))
        search = LocalSearch(instance, self._last, [0] * len(instance), self._rng)
        found, multiple = None, _FIRST_MULTIPLE
        while multiple > _STRIDE:
            search.set_capacity(max(multiple, Fraction(1)), budget)
            if not search.run(budget):
                break
            found = search.heaviest_load(), search.proper_colors()
            multiple = _STRIDE * found[0]
        return found
