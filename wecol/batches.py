"""Solving what files hold: in this process, in a pool of processes, or on a Dask cluster.

A worker decodes, solves and reports each instance, so the main process does next to nothing for a
graph, and people can pipe them in by the million.
"""

import gc
import math
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

from wecol_io.model import Document, ReadOptions
from wecol_io.reading import Unread
from wecol_io.signals import stop, stop_shared_with_workers, unless_stopped
from wecol_ref import InputError
from wecol_solvers import BatchRunner, Chunking, Cluster, ProcessPool, Steps, Workers

from .questions import Progress, Solved, SolveOptions, answer

Entry: TypeAlias = Document | Unread | InputError
Watch: TypeAlias = Callable[[Document], AbstractContextManager[Progress | None]]

# The bulk of an item is its edges. On this machine a task costs little, so only lines of graph6
# are worth gathering. Dask takes some milliseconds for one, and a tiny graph a tenth of one.
_LOCAL_CHUNKS = Chunking(seconds=0.05, most_items=500, most_bulk=0)
_CLUSTER_CHUNKS = Chunking(seconds=0.25, most_items=2000, most_bulk=20_000)
_TASKS_PER_PROCESS = 64
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Solving makes many small objects and next to no cycles.


@dataclass(frozen=True)
class Batch:
    """What is done with each instance. All of it is sent to the workers."""

    reading: ReadOptions  # for a line of graph6
    options: SolveOptions
    report: Callable[[Solved], object] | None  # makes what the caller wants back, if not all of it
    watch: Watch | None  # gives a context for each search, and in it any function for its progress

    def run(self, entries: Iterator[Entry], workers: Workers) -> Iterator[list[Any]]:
        """Yield each entry's report or error, in order, in lists of those that come together.

        After Ctrl-C no more entries are read, and one that got no coloring has None.
        """
        chunking = _CLUSTER_CHUNKS if isinstance(workers, Cluster) else _LOCAL_CHUNKS
        steps = Steps(self._decoded, partial(unless_stopped, self._solved), self.report)
        return BatchRunner(steps, workers, _name, chunking, _edges).run(_to_send(entries))

    def _decoded(self, entry: Entry) -> Document | InputError:
        return entry.bare_document(self.reading) if isinstance(entry, Unread) else entry

    def _solved(self, document: Document) -> Solved:
        if self.watch:
            with self.watch(document) as progress:
                solved = answer(document, self.options, progress)
        else:
            solved = answer(document, self.options)
        if solved.best.interrupted:
            stop()  # Z3 takes the signal itself, and our handler never hears of it.
        return solved


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """So many processes that heed Ctrl-C. If that is one, it is this process."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        if count == 1:
            yield Workers()
        else:
            initializer = partial(_start_worker, stop_shared_with_workers())
            with closing(ProcessPool(count, _TASKS_PER_PROCESS * count, initializer)) as pool:
                yield pool
    finally:
        gc.set_threshold(*thresholds)


def _start_worker(heed_ctrl_c: Callable[[], None]) -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    heed_ctrl_c()


def _to_send(entries: Iterator[Entry]) -> Iterator[Entry]:
    """Ctrl-C also ends the wait for a pipe that has fallen silent."""
    while (entry := unless_stopped(next, entries, None)) is not None:
        yield _without_rows(entry) if isinstance(entry, Document) else entry


def _without_rows(document: Document) -> Document:
    """A worker has no use for them, and they cannot be pickled."""
    records = document.records
    bare = Document.bare(document.name, document.instance, records.graph6)
    bare.records.named = records.named or records.table is not None
    return replace(bare, notes=document.notes, summary=document.summary, measure=document.measure)


def _name(entry: Entry) -> str:
    return str(entry) if isinstance(entry, InputError) else entry.name


def _edges(entry: Entry) -> float:
    """An error ends its chunk, so that it is shown at once."""
    if isinstance(entry, Unread):
        return 0
    return len(entry.instance) if isinstance(entry, Document) else math.inf
