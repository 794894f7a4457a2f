"""Many instances, in order, on any executor."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from functools import partial
from typing import TypeVar

from wecol_ref import InputError, Instance, InternalError, WecolError
from wecol_ref.support.entries import public_entry

from .base.results import Solution
from .solving import DEFAULT_TIME_LIMIT, Method, solve

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")


@public_entry
def solve_many(
    instances: Iterable[Instance],
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    executor: Executor | None = None,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    in_flight: int = 256,
) -> Iterator[Solution | WecolError]:
    """Yield each instance's solution, in order, or in its place the error that it met.

    The limits hold for each instance. At most `in_flight` are handed to the executor at a time,
    so the instances may be an endless stream. Without an executor, an interrupted solution is
    the last one.

    >>> [s.optimum for s in solve_many(Instance([(0, 1, 1)] * k) for k in range(3))]
    [0, 1, 2]
    """
    if in_flight < 1:
        raise InputError(f"in_flight must be at least 1, not {in_flight}")
    one = partial(solve, time_limit=time_limit, method=method, seed=seed, work_limit=work_limit)
    for result in map_in_order(one, instances, executor, in_flight):
        yield result
        if isinstance(result, Solution) and result.interrupted and executor is None:
            return


def map_in_order(
    function: Callable[[_Job], _Result], jobs: Iterable[_Job], executor: Executor | None, ahead: int
) -> Iterator[_Result | WecolError]:
    if executor is None:
        yield from (_outcome(partial(function, job)) for job in jobs)
        return
    waiting: deque[Future[_Result]] = deque()
    try:
        for job in jobs:
            waiting.append(_submit(executor, function, job))
            while waiting and (len(waiting) >= ahead or waiting[0].done()):
                yield _outcome(waiting.popleft().result)
        while waiting:
            yield _outcome(waiting.popleft().result)
    finally:
        for future in waiting:
            future.cancel()


def _submit(executor: Executor, function: Callable[[_Job], _Result], job: _Job) -> Future[_Result]:
    try:
        return executor.submit(function, job)
    except Exception as error:  # such as a pool that has lost a worker
        failed: Future[_Result] = Future()
        failed.set_exception(error)
        return failed


def _outcome(compute: Callable[[], _Result]) -> _Result | WecolError:
    try:
        return compute()
    except WecolError as error:
        return error
    except Exception as error:
        fault = InternalError(f"the solver failed with {error!r}")
        fault.__cause__ = error
        return fault
