"""A stream of instances, in parcels.

A worker decodes, solves and words each instance of its parcel, so the main process does next to
nothing for a graph.
"""

import argparse
import math
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, cast

from wecol_io.display import printable
from wecol_io.model import Document, ReadOptions
from wecol_io.reading import Unread
from wecol_io.signals import interrupts_held
from wecol_ref import InputError, WecolError
from wecol_ref.graph_structure import max_degree

from .. import arguments, interrupts
from ..console import json_line
from ..exit_codes import Exit
from . import capacities
from .jobs import Job, Result, job_for, record, solved, verdict

if TYPE_CHECKING:
    from wecol_solvers import LeastCapacity

_PARCEL_SECONDS, _LARGEST_PARCEL = 0.05, 500
_LOT = 32  # entries that a worker decodes at one time


class Report(NamedTuple):
    shown: str
    saved: bytes
    notes: list[str]
    code: Exit


Entry: TypeAlias = Job | Unread | InputError
Parcel: TypeAlias = list[Entry]
_Answer: TypeAlias = tuple[Job, "Result | LeastCapacity | None"]  # None if Ctrl-C came first


class Worked(NamedTuple):
    """The reports on the first `entries` of a parcel, and the seconds that they took."""

    reports: list[Report | WecolError]
    entries: int
    seconds: float


class Parceler:
    """Parcels grow while they are quick, and are single instances while those are slow.

    Args:
        seconds: How long a parcel should take.
        largest: The most entries in a parcel.
        most_edges: A parcel is closed once its decoded instances have more edges than this.
    """

    def __init__(self, seconds: float, largest: int, most_edges: int) -> None:
        self._seconds, self._largest, self._most_edges = seconds, largest, most_edges
        self._size = 1

    def parcels(self, entries: Iterable[Document | Entry]) -> Iterator[Parcel]:
        """Cut a stream into parcels, until it ends or Ctrl-C comes.

        Args:
            entries: The instances, and in the place of a bad one its error.

        Yields:
            Parcels of the size that is thought best at that moment.
        """
        parcel: Parcel = []
        edges = 0
        for entry in entries:
            if interrupts.stopped():
                return
            parcel.append(job := job_for(entry) if isinstance(entry, Document) else entry)
            if isinstance(job, Job):
                edges += len(job.instance)
            if len(parcel) >= self._size or edges > self._most_edges or isinstance(job, InputError):
                yield parcel
                parcel, edges = [], 0
        if parcel:
            yield parcel

    def adapt(self, worked: Worked) -> None:
        """Choose the size of the next parcels.

        Args:
            worked: What has come of the latest one.
        """
        affordable = int(self._seconds * worked.entries / max(worked.seconds, 1e-6))
        self._size = max(1, min(affordable, 2 * self._size, self._largest))


def reports_in_order(
    entries: Iterator[Document | Unread | InputError], args: argparse.Namespace, stack: ExitStack
) -> Iterator[list[Report | WecolError]]:
    """Solve a batch on this machine, with one core for each instance.

    Args:
        entries: The instances, which are read only as they are needed.
        args: The command's arguments, with the number of `jobs`.
        stack: Ends the workers when it is closed.

    Yields:
        The reports of one parcel after another.
    """
    from concurrent.futures import BrokenExecutor

    from .workers import Workers

    with interrupts_held():
        from wecol_solvers import map_in_order

    # Here a parcel costs little, so only lines of graph6 are worth gathering.
    parceler = Parceler(_PARCEL_SECONDS, _LARGEST_PARCEL, most_edges=0)
    pool = stack.enter_context(Workers(args.jobs)) if args.jobs > 1 else None
    for_each = argparse.Namespace(**vars(args) | {"jobs": 1, "shares_stderr": args.jobs > 1})
    work = partial(work_through, for_each)
    for outcome in map_in_order(work, parceler.parcels(entries), pool, 64 * args.jobs):
        if not isinstance(outcome, WecolError):
            parceler.adapt(outcome)
            yield outcome.reports
        # Where signals cannot be blocked, Ctrl-C ends a worker that is still starting.
        elif not (isinstance(outcome.__cause__, BrokenExecutor) and interrupts.stopped()):
            yield [outcome]


def work_through(args: argparse.Namespace, parcel: Parcel, patience: float = math.inf) -> Worked:
    """Decode, solve and word the entries of a parcel, in order.

    Args:
        args: The command's arguments.
        parcel: The entries.
        patience: After so many seconds, no further entry is begun.

    Returns:
        The reports, on at least one entry.
    """
    start = time.monotonic()
    deadline = start + patience
    reports: list[Report | WecolError | None] = []
    for first in range(0, len(parcel), _LOT):
        reports += _reports_on(parcel[first : first + _LOT], args, deadline)
        if time.monotonic() > deadline:
            break
    return Worked(list(_merged(filter(None, reports))), len(reports), time.monotonic() - start)


def _reports_on(
    lot: Parcel, args: argparse.Namespace, deadline: float
) -> list[Report | WecolError | None]:
    """Each stage goes through the whole lot, which is a tenth quicker on tiny graphs.

    An error takes the place of what a stage would have made, and the later stages pass it on.
    """
    from wecol_solvers import map_in_order

    jobs = list(map_in_order(partial(_read, arguments.reading_options(args)), lot, None, 1))
    answers = []
    for answer in map_in_order(partial(_answer, args), jobs, None, 1):
        answers.append(answer)
        if time.monotonic() > deadline:
            break
    return list(map_in_order(partial(_report, args), answers, None, 1))


def _merged(reports: Iterator[Report | WecolError]) -> Iterator[Report | WecolError]:
    """Plain successes in a row travel as one, which spares the main process."""
    for is_plain, run in groupby(reports, lambda r: isinstance(r, Report) and r[2:] == ([], 0)):
        if is_plain:
            shown, saved, *_ = zip(*cast(Iterator[Report], run), strict=True)
            yield Report("".join(shown), b"".join(saved), [], Exit.OK)
        else:
            yield from run


def _read(options: ReadOptions, entry: Entry) -> Job | InputError:
    if not isinstance(entry, Unread):
        return entry
    if (instance := entry.plain_instance(options)) is not None:
        return Job(entry.name, instance, graph6=entry.line.code)
    document = entry.document(options)
    return job_for(document) if isinstance(document, Document) else document


def _answer(args: argparse.Namespace, job: Job | WecolError) -> _Answer:
    if isinstance(job, WecolError):
        raise job
    if args.least_capacity:
        return job, capacities.solved(job, args)
    return job, solved(job, args, shows_conflict=bool(args.json or args.output))


def _report(args: argparse.Namespace, answer: _Answer | WecolError) -> Report | None:
    if isinstance(answer, WecolError):
        raise answer
    job, result = answer
    if result is None:
        return None
    if not isinstance(result, Result):
        return _capacity_report(job, result, args)
    line = json_line(record(job, result)) if args.json or args.output else ""
    code, remarks = verdict(result, args)
    notes = [f"{job.name}: " + text for text in (*job.notes, *remarks)]
    shown = line if args.json else _in_words(job, result)
    return Report(shown, line.encode() if args.output else b"", notes, code)


def _capacity_report(job: Job, result: "LeastCapacity", args: argparse.Namespace) -> Report:
    line = json_line(capacities.record(job, result))
    shown = line if args.json else capacities.in_a_line(job, result)
    notes = [f"{job.name}: " + text for text in job.notes]
    return Report(shown, line.encode() if args.output else b"", notes, capacities.exit_code(result))


def _in_words(job: Job, result: Result) -> str:
    summary = f"  {printable(job.summary)}\n" if job.summary else ""
    about = f"largest degree {max_degree(job.instance)}" + (f"; {job.graph6}" if job.graph6 else "")
    return printable(f"{job.name}: {result}; {about}") + "\n" + summary
