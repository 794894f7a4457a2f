"""Solving what files hold: in this process, in a pool of processes, or on a Dask cluster.

A worker decodes, solves and reports each instance, so the main process does next to nothing for a
graph, and people can pipe them in by the million.
"""

import gc
import math
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeAlias, TypeVar

from wecol_io.model import Document, ReadOptions
from wecol_io.reading import Unread
from wecol_ref import InputError, WecolError
from wecol_solvers import BatchRunner, Chunking, DaskWorkers, ProcessPool, Steps, Workers

from . import interrupts
from .questions import Problem, Progress, Solved, SolveOptions, answer

_Report = TypeVar("_Report")
_Item: TypeAlias = Problem | Unread | InputError

# The bulk of an item is its edges. On this machine a task costs little, so only lines of graph6
# are worth gathering. Dask takes some milliseconds for one, and a tiny graph a tenth of one.
_LOCAL_CHUNKS = Chunking(seconds=0.05, most_items=500, most_bulk=0)
_CLUSTER_CHUNKS = Chunking(seconds=0.25, most_items=2000, most_bulk=20_000)
_TASKS_PER_PROCESS = 64
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Solving makes many small objects and next to no cycles.


@dataclass(frozen=True)
class Batch(Generic[_Report]):
    """What is done with each instance. All of it is sent to the workers.

    Attributes:
        reading: How to decode a line of graph6.
        options: What to ask, and how to search.
        report: Makes of an answer what the caller wants back.
        watch: Gives a context for each search, and in it a function for its progress, or None.
    """

    reading: ReadOptions
    options: SolveOptions
    report: Callable[[Problem, Solved], _Report]
    watch: Callable[[Problem], AbstractContextManager[Progress | None]] | None

    def run(
        self, entries: Iterator[Document | Unread | InputError], workers: Workers
    ) -> Generator[list[_Report | WecolError | None], None, None]:
        """Yield each entry's report or error, in order, in lists of those that come together.

        After Ctrl-C no more entries are read, and one that got no coloring has None.
        """
        chunking = _CLUSTER_CHUNKS if isinstance(workers, DaskWorkers) else _LOCAL_CHUNKS
        steps = Steps(self._decoded, self._solved, self._reported)
        runner = BatchRunner[_Item, _Report | None](steps, workers, _name, chunking, _edges)
        return runner.run(_items(entries))

    def _decoded(self, item: _Item) -> Problem:
        if isinstance(item, Unread):
            if (instance := item.plain_instance(self.reading)) is not None:
                return Problem(item.name, instance, graph6=item.line.code)
            document = item.document(self.reading)
            item = Problem.of(document) if isinstance(document, Document) else document
        if isinstance(item, InputError):
            raise item
        return item

    def _solved(self, problem: Problem) -> tuple[Problem, Solved] | None:
        solved = interrupts.interruptible(self._answer, problem)
        if solved is None:
            return None
        if solved.interrupted:
            interrupts.stop()  # Z3 takes the signal itself, and our handler never hears of it.
        return problem, solved

    def _reported(self, answered: tuple[Problem, Solved] | None) -> _Report | None:
        return None if answered is None else self.report(*answered)

    def _answer(self, problem: Problem) -> Solved:
        if not self.watch:
            return answer(problem, self.options)
        with self.watch(problem) as progress:
            return answer(problem, self.options, progress)


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """So many processes that heed Ctrl-C. If that is one, it is this process."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        if count == 1:
            yield Workers()
        else:
            initializer = partial(_start_worker, interrupts.listener_for_workers())
            with closing(ProcessPool(count, _TASKS_PER_PROCESS * count, initializer)) as pool:
                yield pool
    finally:
        gc.set_threshold(*thresholds)


def _start_worker(listen: Callable[[], None]) -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    listen()


def _items(entries: Iterator[Document | Unread | InputError]) -> Iterator[_Item]:
    """Ctrl-C also ends the wait for a pipe that has fallen silent."""
    while (entry := interrupts.interruptible(next, entries, None)) is not None:
        yield Problem.of(entry) if isinstance(entry, Document) else entry


def _name(item: _Item) -> str:
    return str(item) if isinstance(item, InputError) else item.name


def _edges(item: _Item) -> float:
    """An error ends its chunk, so that it is shown at once."""
    if isinstance(item, Unread):
        return 0
    return len(item.instance) if isinstance(item, Problem) else math.inf
