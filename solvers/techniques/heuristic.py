"""The techniques that only look for colorings, and prove nothing."""

import random

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..heuristics.color_by_color import fill_colors, last_colors, suits
from ..heuristics.kempe import MAX_CELLS, KempeSearch
from ..heuristics.local_search import LocalSearch
from ..incumbent import Incumbent
from .technique import Findings, Technique

_SHARE_FOR_THE_TARGET = 0.8


class KempeChains(Technique):
    """Ordinary edge coloring by Kempe chains, with the target's number of colors and one more."""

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
        self.complete_and_offer(self._searches[count].run(budget))


class MovesAndSwaps(Technique):
    """Local search with the target's number of colors. Where it sticks, the others look next."""

    name = "local_search"

    def turn(self, budget: Budget) -> None:
        best, search = self.best, self.findings.closest_search  # It may be another technique's.
        if search is None or search.count != best.target:
            search = self.findings.closest_search = self.new_local_search(best.target, best.colors)
        if search:
            self.run_and_offer(search, budget)


class OneColorFewer(Technique):
    """Local search for one color fewer than the best so far, for a run that will time out."""

    name = "one_color_fewer"
    _search: LocalSearch | None = None

    def turn(self, budget: Budget) -> None:
        best = self.best
        while best.upper - 1 > best.target and budget.left:
            count = best.upper - 1
            if self._search is None or self._search.count != count:
                self._search = self.new_local_search(count, best.colors)
            if self._search:
                self.run_and_offer(self._search, budget)
            if best.upper > count:
                return


class ColorByColor(Technique):
    """Colorings of a dense network at full load. Each turn starts afresh, and wastes less.

    Each time that local search has come closer, it uses only half as much of its turns.
    """

    name = "color_by_color"
    _unsuited_target = 0
    _share = 1.0

    def turn(self, budget: Budget) -> None:
        instance, count = self.best.instance, self.best.target
        if count == self._unsuited_target or not suits(instance, count):
            self._unsuited_target = count
            return
        budget = budget.slice(self._share * budget.work_left)
        if not (filled := fill_colors(instance, count, budget, self.rng)):
            return
        if self.best.upper > count + 1:
            self.complete_and_offer(self._finished(filled, 1, budget.slice(budget.work_left / 2)))
        colors, rival = self._finished(filled, 0, budget), self.findings.closest_search
        self.complete_and_offer(colors)
        if rival and rival.colors().count(0) < colors.count(0):
            self._share /= 2

    def _finished(self, filled: list[int], extra: int, budget: Budget) -> list[int]:
        """By local search, with the last colors and `extra` new ones. It may leave some 0s."""
        rest = [edge for edge, color in enumerate(filled) if not color]
        budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(rest))
        part, palette = restricted(self.best.instance, rest), last_colors(self.best.target) + extra
        search = LocalSearch(part, palette, [0] * len(rest), self.rng)
        search.run(budget)
        colors = [color and color + extra for color in filled]
        for edge, color in zip(rest, search.colors(), strict=True):
            colors[edge] = color
        return colors


class MatchingLayers(Technique):
    """Colorings of a nearly regular bipartite graph, from matchings that are packed as items."""

    name = "layers"

    def turn(self, budget: Budget) -> None:
        from ..heuristics.layers import layered_coloring

        best = self.best
        if partial := layered_coloring(best.instance, best.target, budget, self.rng):
            self.complete_and_offer(partial)
