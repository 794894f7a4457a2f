"""Many instances, in order, on any executor."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from functools import partial
from typing import TypeVar
from uuid import uuid4

from wecol_io.objects.recognition import require_instances
from wecol_ref import InputError, Instance, InternalError, WecolError
from wecol_ref.arguments import (
    checked_count,
    checked_seed,
    require_limits,
    require_name,
    wrong_kind,
)

from .base.results import Solution
from .solving import DEFAULT_TIME_LIMIT, Method, solve

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")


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

    Args:
        instances: They are taken only as they are needed, so they may be an endless stream.
        time_limit: In seconds, for each instance.
        executor: Where to solve them. No two calls that it gets are equal, so a Dask client's
            `get_executor()` shares none, with or without `pure=False`. Without an executor they
            are solved here, and an interrupted solution is the last one.
        method: "auto", "cp-sat" or "plain", as for `solve`.
        seed: For the random choices, the same for each instance.
        work_limit: Seconds of deterministic time, for each instance. The clock is then ignored.
        in_flight: The most instances that the executor has at a time.

    Yields:
        A solution or an error for each instance.

    Raises:
        InputError: An argument is of the wrong kind, or `in_flight` is below 1.

    Examples:
        >>> [s.optimum for s in solve_many(Instance([(0, 1, 1)] * k) for k in range(3))]
        [0, 1, 2]
    """
    require_instances(instances)
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise wrong_kind(
            "executor", "an Executor", executor, "give one such as ProcessPoolExecutor(4)"
        )
    require_limits(time_limit, work_limit)
    require_name("method", method, "auto")
    seed = checked_seed(seed)
    in_flight = checked_count("in_flight", in_flight)
    if in_flight < 1:
        raise InputError(f"in_flight must be at least 1, not {in_flight}")
    one = partial(solve, time_limit=time_limit, method=method, seed=seed, work_limit=work_limit)
    return _solutions(one, instances, executor, in_flight)


def _solutions(
    one: Callable[[Instance], Solution],
    instances: Iterable[Instance],
    executor: Executor | None,
    in_flight: int,
) -> Iterator[Solution | WecolError]:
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
        return executor.submit(_call, function, job, uuid4().hex)
    except Exception as error:  # such as a pool that has lost a worker
        failed: Future[_Result] = Future()
        failed.set_exception(error)
        return failed


def _call(function: Callable[[_Job], _Result], job: _Job, ticket: str) -> _Result:
    """The ticket makes each call unlike any other.

    Dask makes one task of equal calls, and then cancelling one of them cancels them all.
    """
    return function(job)


def _outcome(compute: Callable[[], _Result]) -> _Result | WecolError:
    try:
        return compute()
    except WecolError as error:
        return error
    except Exception as error:
        fault = InternalError(f"the solver failed with {error!r}")
        fault.__cause__ = error
        return fault
