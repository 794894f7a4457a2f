"""Several jobs on one instance: the same search from the same opening, with different seeds.

The caller's process is job 1, and each other job is a process that reports each of its finds. Jobs
never hear from one another during the search. When job 1 stops, it takes in the others' last
reports in the order of their numbers, and the core checks those again.

By the clock, the first job with an answer stops job 1. Under a work limit, or with no limit at all,
nothing stops a job that comes earlier in that order. So the result never depends on who is faster.
"""

import logging
import os
import pickle
import random
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event, Lock, Thread
from typing import IO, Any, NamedTuple, Protocol, Self, TypeVar

from wecol_io.signals import interrupts_held, is_posix
from wecol_ref import InternalError

from .base.budget import Budget
from .base.libraries import LibraryError, failures_collected, warn_once

_PROGRAM = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
from wecol_solvers.jobs import main
main()
"""

_LOGGER = logging.getLogger("wecol.solver")

SECONDS_ALONE = 0.1  # Most searches are over by then, and start no process.
_SECONDS_FOR_LAST_REPORTS = 0.25  # A technique hands in its coloring when the time is up.
_SECONDS_BETWEEN_LOOKS = 0.01


class Best(Protocol):
    """Keeps a search's best coloring and bound: an `Incumbent`, or the `Bracket` of a capacity."""

    budget: Budget
    progress: Callable[[Any, Any], None] | None

    @property
    def is_settled(self) -> bool: ...

    @property
    def snapshot(self) -> Any: ...

    def offer_snapshot(self, other: Any, source: str, budget: Budget) -> None: ...

    def for_another_job(self) -> Self: ...


_Best = TypeVar("_Best", bound=Best)


class Assignment(NamedTuple):
    search: Callable[[Any, int], None]
    best: Best
    seed: int


class Report(NamedTuple):
    """A job's best so far. It replaces all earlier reports."""

    snapshot: Any
    is_settled: bool
    failed_libraries: tuple[LibraryError, ...] = ()
    fault: InternalError | None = None


def run_jobs(search: Callable[[_Best, int], None], best: _Best, seed: int, jobs: int) -> None:
    """Have each job call `search`, which must be picklable, and keep the best of all in `best`.

    However this ends, no process is left running.
    """
    if jobs == 1:
        search(best, seed)
        return
    answered, others = Event(), []
    start, seeds = best.for_another_job(), random.Random(seed)
    try:
        for number in range(2, jobs + 1):
            assignment = Assignment(search, start, seeds.getrandbits(31))
            with interrupts_held():
                others.append(Job(number, assignment, answered))
        with best.budget.stopped_by(answered):
            search(best, seed)
        for job in others:
            if not best.is_settled:
                job.wait()
                job.hand_in(best, best.budget)
    except KeyboardInterrupt:
        for job in others:
            job.hand_in(best, Budget.start(0))
        raise
    finally:
        with interrupts_held():
            for job in others:
                job.end()


class Job:
    """Another job, as job 1 sees it. A thread starts its process and reads its reports.

    The process is a fresh Python that runs nothing but `main`. `multiprocessing` would not do: it
    either forks a caller that may have threads, or runs the caller's script a second time.
    """

    def __init__(self, number: int, assignment: Assignment, answered: Event) -> None:
        self._name, self._assignment, self._answered = f"job {number}", assignment, answered
        self._budget = assignment.best.budget
        self.report: Report | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._is_due, self._is_ended = Event(), False
        self._starting = Lock()  # so that no process starts after `end`
        self._thread = Thread(target=self._run, daemon=True)
        self._thread.start()

    def wait(self) -> None:
        """Until it has stopped, the time is up, or some job has the answer."""
        self._is_due.set()
        patience = self._budget.extended(_SECONDS_FOR_LAST_REPORTS)
        while self._thread.is_alive() and patience.time_left and not self._answered.is_set():
            self._thread.join(_SECONDS_BETWEEN_LOOKS)

    def hand_in(self, best: Best, budget: Budget) -> None:
        """Offer its last report to `best`. The clock of `budget` limits the check of a proof."""
        if not (report := self.report):
            return
        if report.fault:
            raise InternalError(f"in {self._name}, {report.fault}")
        for failure in report.failed_libraries:
            warn_once(failure)
        best.offer_snapshot(report.snapshot, self._name, budget)

    def end(self) -> None:
        """Kill its process if that runs, and wait until it is gone."""
        with self._starting:
            self._is_ended = True
            if self._process:
                self._process.kill()
        self._is_due.set()
        self._thread.join()

    def _run(self) -> None:
        self._is_due.wait(SECONDS_ALONE)
        try:
            with self._starting:
                if self._is_ended:
                    return
                self._process = process = _new_process()
        except OSError as error:
            self._warn(f"cannot start ({error})")
            return
        _LOGGER.info("%s starts, with seed %d", self._name, self._assignment.seed)
        assert process.stdin and process.stdout
        # Its input stays open, as that is how it knows that job 1 is alive.
        with suppress(OSError), process:
            self._converse(process.stdin, process.stdout)
        if (status := process.wait()) and not self._is_ended:
            cause = f"signal {-status}" if status < 0 else f"exit status {status}"
            self._warn(f"has died ({cause})")

    def _converse(self, outgoing: IO[bytes], incoming: IO[bytes]) -> None:
        if is_posix():  # Some programs have this signal end them, as a Unix filter does.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
        pickle.dump(self._assignment, outgoing)
        outgoing.flush()
        with suppress(EOFError, pickle.UnpicklingError):  # It has ended, maybe within a report.
            while True:
                self.report = report = pickle.load(incoming)
                if report.is_settled and not self._budget.repeatable:
                    self._answered.set()

    def _warn(self, mishap: str) -> None:
        caveat = ", and its result may not repeat" if self._budget.repeatable else ""
        _LOGGER.warning("%s %s; the search goes on without it%s", self._name, mishap, caveat)


def _new_process() -> "subprocess.Popen[bytes]":
    """In a process group of its own, it does not get the terminal's Ctrl-C."""
    # It must find this very wecol, even if we have changed directory since.
    path, home = [str(entry) for entry in sys.path], str(Path(__file__).parents[1])
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _PROGRAM, *(path if home in path else [home, *path])],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        process_group=0,
    )


def main() -> None:
    """The life of another job's process. Its assignment is on the standard input."""
    outgoing = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # What a library prints is no report.
    # These mean that job 1 has been killed.
    with suppress(EOFError, pickle.UnpicklingError, BrokenPipeError):
        assignment = pickle.load(sys.stdin.buffer)
        Thread(target=_end_with_job_1, daemon=True).start()
        _carry_out(assignment, outgoing)
    os._exit(0)  # Job 1 may be waiting, and Python would take its time over the libraries.


def _carry_out(assignment: Assignment, outgoing: IO[bytes]) -> None:
    search, best, seed = assignment
    with failures_collected() as failures:

        def report(fault: InternalError | None = None) -> None:
            latest = Report(best.snapshot, best.is_settled, tuple(failures.values()), fault)
            pickle.dump(latest, outgoing)
            outgoing.flush()

        best.progress = lambda lower, upper: report()
        try:
            search(best, seed)
            report()
        except InternalError as fault:
            report(fault)


def _end_with_job_1() -> None:
    os.read(0, 1)
    os._exit(0)
