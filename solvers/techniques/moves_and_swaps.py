"""Local search with the target's number of colors. Where it sticks, the others look next.

There is one search for each style that suits the instance, and the leader gets the most work.
"""

import random

from ..base.budget import Budget
from ..findings import Findings
from ..heuristics.local_search import LocalSearch, Style, styles_for
from ..incumbent import Incumbent
from .shared.colorings import new_local_search, run_and_offer
from .technique import Technique

_SHARE_FOR_THE_LEADER = 0.8


class MovesAndSwaps(Technique):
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
            search = self._searches.get(style) or new_local_search(
                best, best.target, best.colors, self.rng, style=style
            )
            if search is None:
                break
            self._searches[style] = search
            run_and_offer(best, search, budget.slice(share * budget.work_left))
            if not best.searching:
                break
        searches = self._searches.values()
        findings.closest_search = min(searches, key=LocalSearch.overloaded_cells, default=None)

    def _overloaded_cells(self, style: Style) -> int:
        return self._searches[style].overloaded_cells() if style in self._searches else 0
