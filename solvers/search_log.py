"""The log of one search: a line for each new coloring, bound or proof, and then a table of times.

It goes to the logger `wecol.solver` at the level INFO, and costs next to nothing if that is off.
"""

import logging
import time
from dataclasses import dataclass

from wecol_ref import Instance
from wecol_ref.text import counted

from .base.budget import Budget
from .base.results import Solution

_LOGGER = logging.getLogger("wecol.solver")
_QUIET_SECONDS = 2.0  # After so long without news, a line shows that the search is alive.


@dataclass
class Usage:
    """What one technique has taken and given."""

    turns: int = 0
    seconds: float = 0.0
    work: float = 0.0
    improvements: int = 0


class SearchLog:
    """This one is silent."""

    def turn_begins(self, technique: str) -> None:
        """All time and all news belong to this technique, until the next turn begins."""

    def bounds_moved(self, lower: int, upper: int, news: str) -> None:
        """The news is what the present technique has found."""

    def search_ends(self, solution: Solution) -> None:
        """With what the caller gets."""


SILENT = SearchLog()


def new_log(instance: Instance, budget: Budget) -> SearchLog:
    """A log that writes, or the silent one if the logger is off."""
    return _WrittenLog(instance, budget) if _LOGGER.isEnabledFor(logging.INFO) else SILENT


class _WrittenLog(SearchLog):
    def __init__(self, instance: Instance, budget: Budget) -> None:
        self._budget = budget
        self._start = self._last_line = time.perf_counter()
        self._counted_to = self._start, budget.spent
        self._technique = ""  # whose turn it is
        self._usage: dict[str, Usage] = {}
        self._bounds = min(1, len(instance)), len(instance)
        vertices = counted(len(instance.vertices), "vertex", "vertices")
        _LOGGER.info("coloring %s on %s", counted(len(instance), "edge"), vertices)
        _LOGGER.info("%8s  %7s  %7s  %-18s  %s", "seconds", "lower", "upper", "technique", "found")

    def turn_begins(self, technique: str) -> None:
        self._count_usage()
        self._usage.setdefault(technique, Usage()).turns += 1
        self._technique = technique
        if time.perf_counter() - self._last_line > _QUIET_SECONDS:
            self._write("nothing new so far")

    def bounds_moved(self, lower: int, upper: int, news: str) -> None:
        self._bounds = lower, upper
        self._usage[self._technique].improvements += 1
        self._write(news)

    def search_ends(self, solution: Solution) -> None:
        self._count_usage()
        _LOGGER.info("after %.2f s: %s", time.perf_counter() - self._start, solution)
        _LOGGER.info("%8s  %7s  %7s  %-18s  %s", "seconds", "work", "turns", "technique", "finds")
        for name, usage in sorted(self._usage.items(), key=lambda entry: -entry[1].seconds):
            figures = usage.seconds, usage.work, usage.turns, name, usage.improvements
            extra = {"technique": name, "usage": usage}  # for the benchmarks
            _LOGGER.info("%8.2f  %7.2f  %7d  %-18s  %d", *figures, extra=extra)

    def _count_usage(self) -> None:
        """What has been used since the last count belongs to the technique whose turn it is."""
        then, work_then = self._counted_to
        now, work = self._counted_to = time.perf_counter(), self._budget.spent
        if usage := self._usage.get(self._technique):
            usage.seconds += now - then
            usage.work += work - work_then

    def _write(self, news: str) -> None:
        self._last_line = time.perf_counter()
        seconds = self._last_line - self._start
        _LOGGER.info("%8.2f  %7d  %7d  %-18s  %s", seconds, *self._bounds, self._technique, news)
