"""The techniques that only look for colorings, and prove nothing."""

import random

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..heuristics.color_by_color import fill_colors, last_colors, suits
from ..heuristics.constructive import textbook_coloring
from ..heuristics.kempe import MAX_CELLS, KempeSearch
from ..heuristics.local_search import STEADY, LocalSearch, Style, styles_for
from ..incumbent import Incumbent
from .technique import Findings, Technique

_SHARE_FOR_THE_TARGET = 0.8
_SHARE_FOR_THE_LEADER = 0.8


class Textbook(Technique):
    """The colorings of König, Vizing and Shannon, so that we never do worse than the textbook."""

    name = "textbook"
    _has_run = False

    def turn(self, budget: Budget) -> None:
        """It runs once and to its end, on the budget of the whole search."""
        if not self._has_run:
            self._has_run = True
            best = self.best
            self.complete_and_offer(textbook_coloring(best.instance, best.colors, best.budget))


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
    """Local search with the target's number of colors. Where it sticks, the others look next.

    There is one search for each style that suits the instance, and the leader gets the most work.
    """

    name = "local_search"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._searches: dict[Style, LocalSearch] = {}

    def turn(self, budget: Budget) -> None:
        best, findings = self.best, self.findings
        if closest := findings.closest_search:  # It may be another technique's.
            self._searches[closest.style] = closest
        self._searches = {
            style: search for style, search in self._searches.items() if search.count == best.target
        }

        styles = sorted(styles_for(best.instance), key=self._overloaded_cells)
        for style in styles:
            share = 1 if style == styles[-1] else _SHARE_FOR_THE_LEADER
            search = self._searches.get(style)
            search = search or self.new_local_search(best.target, best.colors, style=style)
            if search is None:
                break
            self._searches[style] = search
            self.run_and_offer(search, budget.slice(share * budget.work_left))
            if not best.searching:
                break
        searches = self._searches.values()
        findings.closest_search = min(searches, key=LocalSearch.overloaded_cells, default=None)

    def _overloaded_cells(self, style: Style) -> int:
        return self._searches[style].overloaded_cells() if style in self._searches else 0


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
    """Colorings of a dense network at full load. Each turn starts afresh, and wastes less."""

    name = "color_by_color"
    _unsuited_target = 0

    def turn(self, budget: Budget) -> None:
        instance, count = self.best.instance, self.best.target
        if count == self._unsuited_target or not suits(instance, count):
            self._unsuited_target = count
            return
        if not (colors := fill_colors(instance, count, budget, self.rng)):
            return
        rest = [edge for edge, color in enumerate(colors) if not color]
        budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(rest))
        part, last = restricted(instance, rest), last_colors(count)
        search = LocalSearch(part, last, [0] * len(rest), self.rng, style=STEADY)
        search.run(budget)
        for edge, color in zip(rest, search.colors(), strict=True):
            colors[edge] = color
        self.complete_and_offer(colors)


class MatchingLayers(Technique):
    """Colorings of a nearly regular bipartite graph, from matchings that are packed as items."""

    name = "layers"

    def turn(self, budget: Budget) -> None:
        from ..heuristics.layers import layered_coloring

        best = self.best
        if partial := layered_coloring(best.instance, best.target, budget, self.rng):
            self.complete_and_offer(partial)
