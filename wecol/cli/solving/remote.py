"""`wecol solve --scheduler`: instances go to a Dask cluster, and results come back in order."""

import argparse
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from typing import TypeVar

from wecol_io.model import Document
from wecol_ref import InputError, WecolError
from wecol_ref.messages import message_of

from .. import interrupts
from ..console import note
from .batches import Entry, Parcel, Parceler, Report, Worked, work_through
from .cluster import Cluster, Task, WorkersDied, connected
from .jobs import Job

_Result = TypeVar("_Result")

# A task costs Dask some milliseconds, and a tiny graph takes a tenth of one.
_PARCEL_SECONDS, _LARGEST_PARCEL, _MOST_EDGES = 0.25, 2000, 20_000
_PARCELS_PER_THREAD = 16  # under way at a time, which bounds the memory
_PATIENCE = 2.0  # After so many seconds, a worker hands the rest of its parcel back.


def solved_by_a_worker(
    solve: Callable[[Job, argparse.Namespace], _Result | None], job: Job, args: argparse.Namespace
) -> _Result | None:
    """Solve a single instance on one of the workers.

    Args:
        solve: What would solve it here.
        job: The instance.
        args: The command's arguments, with the `scheduler`.

    Returns:
        What `solve` returns, or None after Ctrl-C.

    Raises:
        InputError: If the cluster is of no use.
    """
    with connected(args.scheduler) as cluster:
        task = cluster.submit(partial(_afresh, solve, job, _for_workers(args)))
        try:
            result: _Result | None = cluster.result(task)
        except WorkersDied as error:
            raise InputError(f"{job.name}: " + message_of(error)) from None
    return result


def reports_in_order(
    entries: Iterable[Document | Entry], args: argparse.Namespace
) -> Generator[list[Report | WecolError], None, None]:
    """Solve a batch on the cluster.

    Args:
        entries: The instances, which are read only as they are needed.
        args: The command's arguments, with the `scheduler`.

    Yields:
        The reports of one parcel after another. If the cluster fails, its error comes last.
    """
    try:
        with connected(args.scheduler) as cluster:
            yield from _Batch(cluster, _for_workers(args)).reports(entries)
    except WecolError as error:
        yield [error]


class _Batch:
    def __init__(self, cluster: Cluster, args: argparse.Namespace) -> None:
        self._cluster, self._args = cluster, args

    def reports(self, entries: Iterable[Document | Entry]) -> Iterator[list[Report | WecolError]]:
        parceler = Parceler(_PARCEL_SECONDS, _LARGEST_PARCEL, _MOST_EDGES)
        waiting: deque[tuple[Parcel, Task]] = deque()
        for parcel in parceler.parcels(entries):
            waiting.append((parcel, self._submit(parcel)))
            most = _PARCELS_PER_THREAD * max(1, self._cluster.threads)
            while waiting and (len(waiting) >= most or waiting[0][1].done()):
                yield from self._received(*waiting.popleft(), parceler)
        while waiting:
            yield from self._received(*waiting.popleft(), parceler)

    def _submit(self, parcel: Parcel) -> Task:
        return self._cluster.submit(partial(_afresh, work_through, self._args, parcel, _PATIENCE))

    def _received(
        self, parcel: Parcel, task: Task, parceler: Parceler
    ) -> Iterator[list[Report | WecolError]]:
        try:
            worked: Worked | None = self._cluster.result(task)
        except WorkersDied:
            # Dask blames all that a dead worker had queued. So each instance gets a try by itself.
            yield from map(self._tried_alone, parcel)
            return
        if worked:
            parceler.adapt(worked)
            yield worked.reports
            yield from self.reports(parcel[worked.entries :])

    def _tried_alone(self, entry: Entry) -> list[Report | WecolError]:
        if isinstance(entry, InputError):
            return [entry]
        if interrupts.stopped():
            return []
        try:
            worked: Worked | None = self._cluster.result(self._submit([entry]))
        except WorkersDied as error:
            return [InputError(f"{entry.name}: " + message_of(error))]
        return worked.reports if worked else []


def _for_workers(args: argparse.Namespace) -> argparse.Namespace:
    if args.jobs > 1:
        note("--jobs has no effect with --scheduler: each worker's thread takes one instance")
    if args.verbose:
        note("--verbose has no effect with --scheduler")
    return argparse.Namespace(**vars(args) | {"jobs": 1, "verbose": False, "shows_progress": False})


def _afresh(function: Callable[..., _Result], *arguments: object) -> _Result:
    """A worker outlives the command, and must not stay stopped because an earlier call was."""
    interrupts.resume()
    return function(*arguments)
