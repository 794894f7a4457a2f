"""The one way to run a batch: cut it into chunks, send those to workers, and keep the order."""

import math
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from wecol_ref import InternalError, WecolError

from ..base.libraries import LibraryError, failures_collected, warn_once
from .workers import Task, WorkerDied, Workers, WorkersUnusable

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_PATIENCE = 2.0  # After so many seconds, a worker hands the rest of its chunk back.
_STRIDE = 32  # Each step is taken for so many items in a row, which the processor's caches repay.


class Chunking(NamedTuple):
    """Chunks grow while they are quick, and are single items while those are slow."""

    seconds: float = 0  # that a chunk should take
    most_items: int = 1
    most_bulk: float = math.inf  # A chunk is closed once the bulk of its items is above this.


class Steps(NamedTuple):
    """What is done with an item. Each step gets what the one before made. Only `work` is slow."""

    prepare: Callable[[Any], Any]
    work: Callable[[Any], Any]
    finish: Callable[[Any], Any] | None = None


class _Done(NamedTuple):
    """What came of the first items of a chunk, and the seconds that they took."""

    outcomes: list[Any]
    seconds: float
    library_failures: list[LibraryError]


@dataclass
class BatchRunner(Generic[_Item, _Result]):
    """Works through a stream of items. One that fails, or kills its worker, fails alone."""

    steps: Steps  # They are pickled for workers in other processes.
    workers: Workers
    name: Callable[[_Item], str]  # what a message calls an item
    chunking: Chunking
    bulk: Callable[[_Item], float] = lambda _: 0  # how much memory an item takes, in any unit

    def run(self, items: Iterable[_Item]) -> Generator[list[_Result | WecolError], None, None]:
        """Yield each item's result or error, in order, in lists of those that come together.

        Items are taken only as they are needed. `WorkersUnusable` ends the batch.
        """
        stream, size = iter(items), 1
        waiting: deque[tuple[list[_Item], Task]] = deque()
        try:
            while (chunk := self._next_chunk(stream, size)) or waiting:
                if chunk:
                    waiting.append((chunk, self._submit(chunk)))
                while waiting and (
                    not chunk or len(waiting) >= self.workers.in_flight or waiting[0][1].done()
                ):
                    size = yield from self._collect(*waiting.popleft(), size)
        finally:
            for _, task in waiting:
                task.cancel()

    def _next_chunk(self, stream: Iterator[_Item], size: int) -> list[_Item]:
        chunk, bulk = [], 0.0
        for item in stream:
            chunk.append(item)
            bulk += self.bulk(item)
            if len(chunk) >= size or bulk > self.chunking.most_bulk:
                break
        return chunk

    def _submit(self, chunk: list[_Item]) -> Task:
        try:
            return self.workers.submit(partial(_work_through, self.steps, chunk, _PATIENCE))
        except Exception as error:  # It is dealt with in its turn, after the results before it.
            failed: Task = Future()
            failed.set_exception(error)
            return failed

    def _collect(
        self, chunk: list[_Item], task: Task, size: int, is_second_try: bool = False
    ) -> Generator[list[_Result | WecolError], None, int]:
        """Yield the outcomes of a whole chunk, and return the best size for the next ones."""
        try:
            done: _Done | None = self.workers.result(task)
        except WorkersUnusable:
            raise
        except Exception as error:
            if len(chunk) > 1:  # Smaller chunks single out the item that is to blame.
                yield from self.run(chunk)
            elif isinstance(error, WorkerDied) and not is_second_try:
                yield from self._collect(chunk, self._submit(chunk), size, is_second_try=True)
            else:
                yield [self._error_for(chunk[0], error)]
            return size
        if done is None:
            return size
        for failure in done.library_failures:
            warn_once(failure)
        yield done.outcomes
        yield from self.run(chunk[len(done.outcomes) :])
        affordable = int(self.chunking.seconds * len(done.outcomes) / max(done.seconds, 1e-6))
        return max(1, min(affordable, 2 * size, self.chunking.most_items))

    def _error_for(self, item: _Item, error: Exception) -> WecolError:
        if not isinstance(error, WorkerDied):
            return _as_ours(error)
        return self.workers.death_error(
            f"{self.name(item)}: the workers that took it died ({error}); see to their memory"
        )


def _work_through(steps: Steps, chunk: list[Any], patience: float) -> _Done:
    """What a worker does with a chunk. It does at least the first item."""
    start = time.monotonic()
    deadline, outcomes = start + patience, []
    with failures_collected() as failures:
        for first in range(0, len(chunk), _STRIDE):
            worked = []
            for prepared in [
                _outcome(steps.prepare, each) for each in chunk[first : first + _STRIDE]
            ]:
                worked.append(_outcome(steps.work, prepared))
                if time.monotonic() > deadline:
                    break
            outcomes += (
                [_outcome(steps.finish, each) for each in worked] if steps.finish else worked
            )
            if time.monotonic() > deadline:
                break
    return _Done(outcomes, time.monotonic() - start, list(failures.values()))


def _outcome(step: Callable[[Any], Any], item: object) -> Any:
    """An error takes the place of what a step would have made, and later steps pass it on."""
    if isinstance(item, WecolError):
        return item
    try:
        return step(item)
    except Exception as error:
        return _as_ours(error)


def _as_ours(error: Exception) -> WecolError:
    if isinstance(error, WecolError):
        return error
    fault = InternalError(f"the solver failed with {error!r}")
    fault.__cause__ = error
    return fault
