"""Many instances, in order, on any executor."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from operator import itemgetter

from wecol_io.objects.recognition import require_instances
from wecol_ref import InputError, Instance, WecolError
from wecol_ref.arguments import (
    checked_count,
    checked_seed,
    require_limits,
    require_name,
    wrong_kind,
)

from ..base.results import Solution
from ..solving import DEFAULT_TIME_LIMIT, Method, solve
from .dask_workers import DaskWorkers
from .runner import BatchRunner, Chunking, Steps
from .workers import ExecutorWorkers, Workers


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
        executor: Where to solve them, such as a `ProcessPoolExecutor` or a Dask client's
            `get_executor()`. A worker that dies costs at most its own instance. If that breaks a
            `ProcessPoolExecutor`, the rest are solved in new processes like its own. Without an
            executor they are solved here, and an interrupted solution is the last one.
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
    with closing(_workers_of(executor, in_flight)) as workers:
        steps = Steps(prepare=itemgetter(1), work=one)
        runner = BatchRunner[tuple[int, Instance], Solution](steps, workers, _name, Chunking())
        with closing(runner.run(enumerate(instances))) as run:
            for (result,) in run:
                yield result
                if isinstance(result, Solution) and result.interrupted and executor is None:
                    return


def _workers_of(executor: Executor | None, in_flight: int) -> Workers:
    if executor is None:
        return Workers()
    if any(kind.__module__.startswith("distributed.") for kind in type(executor).__mro__):
        return DaskWorkers(executor, in_flight)
    return ExecutorWorkers(executor, in_flight)


def _name(item: tuple[int, Instance]) -> str:
    return f"instances[{item[0]}]"
