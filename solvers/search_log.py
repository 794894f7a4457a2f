"""The log of one search: a line for each new coloring, bound or proof, and then a table of times.

It goes to the logger `wecol.solver` at the level INFO, and costs next to nothing if that is off.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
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

    def job_starts(self, job: int, role: str, seed: int) -> None:
        """One of several jobs begins. They are numbered from 1."""

    def job_has_used(self, job: int, usage: dict[str, Usage]) -> None:
        """Keep all that another job has used so far, by technique, for the table of times."""

    @contextmanager
    def news_from(self, job: int, technique: str) -> Iterator[None]:
        """Credit the news in this block to a technique of another job."""
        yield

    def search_ends(self, solution: Solution) -> None:
        """With what the caller gets."""


SILENT = SearchLog()


def new_log(instance: Instance, budget: Budget, jobs: int = 1) -> SearchLog:
    """A log that writes, or the silent one if the logger is off."""
    return _WrittenLog(instance, budget, jobs) if _LOGGER.isEnabledFor(logging.INFO) else SILENT


class TimedLog(SearchLog):
    """Counts what each technique takes and gives, and writes nothing."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._counted_to = time.perf_counter(), budget.spent
        self.technique = ""  # whose turn it is
        self._usage: dict[str, Usage] = {}

    def turn_begins(self, technique: str) -> None:
        self.usage().setdefault(technique, Usage()).turns += 1
        self.technique = technique

    def bounds_moved(self, lower: int, upper: int, news: str) -> None:
        self._usage[self.technique].improvements += 1

    def usage(self) -> dict[str, Usage]:
        """Each technique's figures up to this moment."""
        then, work_then = self._counted_to
        now, work = self._counted_to = time.perf_counter(), self._budget.spent
        if usage := self._usage.get(self.technique):
            usage.seconds += now - then
            usage.work += work - work_then
        return self._usage


class _WrittenLog(TimedLog):
    def __init__(self, instance: Instance, budget: Budget, jobs: int) -> None:
        super().__init__(budget)
        self._start = self._last_line = time.perf_counter()
        self._names_jobs = jobs > 1
        self._finder: tuple[int, str] | None = None  # the job and technique, if it is another job
        self._usage_of_others: dict[int, dict[str, Usage]] = {}
        self._bounds = min(1, len(instance)), len(instance)
        vertices = counted(len(instance.vertices), "vertex", "vertices")
        _LOGGER.info("coloring %s on %s", counted(len(instance), "edge"), vertices)
        who = self._who("job", "technique")
        _LOGGER.info("%8s  %7s  %7s  %s  %s", "seconds", "lower", "upper", who, "found")

    def turn_begins(self, technique: str) -> None:
        super().turn_begins(technique)
        if time.perf_counter() - self._last_line > _QUIET_SECONDS:
            self._write(1, technique, "nothing new so far")

    def bounds_moved(self, lower: int, upper: int, news: str) -> None:
        self._bounds = lower, upper
        if self._finder:
            self._write(*self._finder, news)
        else:
            super().bounds_moved(lower, upper, news)
            self._write(1, self.technique, news)

    def job_starts(self, job: int, role: str, seed: int) -> None:
        self._write(job, "", f"plays for {role}, with seed {seed}")

    def job_has_used(self, job: int, usage: dict[str, Usage]) -> None:
        self._usage_of_others[job] = usage

    @contextmanager
    def news_from(self, job: int, technique: str) -> Iterator[None]:
        if self.technique != "exchange":  # Checking it takes job 1's time.
            super().turn_begins("exchange")
        self._finder = job, technique
        try:
            yield
        finally:
            self._finder = None

    def search_ends(self, solution: Solution) -> None:
        usage_by_job = {1: self.usage(), **self._usage_of_others}
        _LOGGER.info("after %.2f s: %s", time.perf_counter() - self._start, solution)
        who = self._who("job", "technique")
        _LOGGER.info("%8s  %7s  %7s  %s  %s", "seconds", "work", "turns", who, "finds")
        for job, by_technique in sorted(usage_by_job.items()):
            for name, usage in sorted(by_technique.items(), key=lambda entry: -entry[1].seconds):
                who = self._who(job, name)
                figures = usage.seconds, usage.work, usage.turns, who, usage.improvements
                extra = {"job": job, "technique": name, "usage": usage}  # for the benchmarks
                _LOGGER.info("%8.2f  %7.2f  %7d  %s  %d", *figures, extra=extra)

    def _who(self, job: int | str, technique: str) -> str:
        return f"{job:>3}  {technique:<18}" if self._names_jobs else f"{technique:<18}"

    def _write(self, job: int, technique: str, news: str) -> None:
        self._last_line = time.perf_counter()
        seconds = self._last_line - self._start
        _LOGGER.info(
            "%8.2f  %7d  %7d  %s  %s", seconds, *self._bounds, self._who(job, technique), news
        )
