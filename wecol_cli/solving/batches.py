"""A stream of instances, in parcels.

A worker decodes, solves and words each instance of its parcel, so the main process does next to
nothing for a graph.
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import groupby
from typing import NamedTuple, TypeAlias, cast

from wecol_ref import InputError, WecolError
from wecol_ref.formats.model import Document, ReadOptions
from wecol_ref.formats.reading import Unread
from wecol_ref.graphs.degrees import max_degree
from wecol_ref.support.printable import printable
from wecol_ref.support.signals import interrupts_held

from .. import arguments, interrupts
from ..console import json_line
from ..exit_codes import Exit
from .jobs import Job, Result, job_for, record, solved, verdict

_PARCEL_SECONDS, _LARGEST_PARCEL = 0.05, 500


class Report(NamedTuple):
    shown: str
    saved: bytes
    notes: list[str]
    code: Exit


_Parcel: TypeAlias = list[Job | Unread | InputError]


def reports_in_order(
    entries: Iterator[Document | Unread | InputError], args: argparse.Namespace, stack: ExitStack
) -> Iterator[list[Report | WecolError]]:
    """Parcels grow while they are quick, and are single instances while those are slow."""
    from concurrent.futures import BrokenExecutor

    from .workers import Workers

    with interrupts_held():
        from wecol_solvers import map_in_order

    size = 1

    def parcels() -> Iterator[_Parcel]:
        parcel: _Parcel = []
        for entry in entries:
            if interrupts.stopped():
                return
            parcel.append(job_for(entry) if isinstance(entry, Document) else entry)
            if len(parcel) >= size or not isinstance(entry, Unread):
                yield parcel
                parcel = []
        yield parcel

    pool = stack.enter_context(Workers(args.jobs)) if args.jobs > 1 else None
    for_each = argparse.Namespace(**vars(args) | {"jobs": 1, "shares_stderr": args.jobs > 1})
    for outcome in map_in_order(partial(_work_through, for_each), parcels(), pool, 64 * args.jobs):
        if not isinstance(outcome, WecolError):
            reports, seconds_each = outcome
            affordable = int(_PARCEL_SECONDS / max(seconds_each, 1e-6))
            size = max(1, min(affordable, 2 * size, _LARGEST_PARCEL))
            yield reports
        # Where signals cannot be blocked, Ctrl-C ends a worker that is still starting.
        elif not (isinstance(outcome.__cause__, BrokenExecutor) and interrupts.stopped()):
            yield [outcome]


def _work_through(
    args: argparse.Namespace, parcel: _Parcel
) -> tuple[list[Report | WecolError], float]:
    from wecol_solvers import map_in_order

    start, options = time.monotonic(), arguments.reading_options(args)
    reports = map_in_order(partial(_report, args, options), parcel, None, 1)
    return list(_merged(filter(None, reports))), (time.monotonic() - start) / max(1, len(parcel))


def _merged(reports: Iterator[Report | WecolError]) -> Iterator[Report | WecolError]:
    """Plain successes in a row travel as one, which spares the main process."""
    for is_plain, run in groupby(reports, lambda r: isinstance(r, Report) and r[2:] == ([], 0)):
        if is_plain:
            shown, saved, *_ = zip(*cast(Iterator[Report], run), strict=True)
            yield Report("".join(shown), b"".join(saved), [], Exit.OK)
        else:
            yield from run


def _report(
    args: argparse.Namespace, options: ReadOptions, job: Job | Unread | InputError
) -> Report | None:
    if isinstance(job, Unread):
        job = _read(job, options)
    if isinstance(job, InputError):
        raise job
    has_record = bool(args.json or args.output)
    result = solved(job, args, shows_conflict=has_record)
    if result is None:
        return None
    line = json_line(record(job, result)) if has_record else ""
    code, remarks = verdict(result, args)
    notes = [f"{job.name}: {text}" for text in (*job.notes, *remarks)]
    shown = line if args.json else _in_words(job, result)
    return Report(shown, line.encode() if args.output else b"", notes, code)


def _in_words(job: Job, result: Result) -> str:
    summary = f"  {printable(job.summary)}\n" if job.summary else ""
    about = f"largest degree {max_degree(job.instance)}" + (f"; {job.graph6}" if job.graph6 else "")
    return printable(f"{job.name}: {result}; {about}") + "\n" + summary


def _read(unread: Unread, options: ReadOptions) -> Job | InputError:
    if (instance := unread.plain_instance(options)) is not None:
        return Job(unread.name, instance, graph6=unread.line.code)
    document = unread.document(options)
    return job_for(document) if isinstance(document, Document) else document
