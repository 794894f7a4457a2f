"""Times one solver on one instance. As a script, it does so for whichever wecol runs it."""

import importlib
import multiprocessing
import pickle
import pkgutil
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from multiprocessing.connection import Connection

import solvers
from wecol_ref import Instance

GRACE_SECONDS = 2
Bounds = tuple[int, int, bool]  # lower, upper, and whether the core has checked the bound


def warm_up() -> None:
    """Imports and compiling are not timed, for any contestant."""
    for found in pkgutil.walk_packages(solvers.__path__, "solvers."):
        if kernel := getattr(importlib.import_module(found.name), "KERNEL", None):
            kernel.load(wait=True)


def by_wecol(
    instance: Instance, limit: float, method: str = "auto", seed: int = 0, jobs: int = 1
) -> Bounds:
    """The start of a second job, with its imports, is part of the time."""
    cores = {"jobs": jobs} if jobs > 1 else {}  # An older wecol has no such argument.
    solution = solvers.solve(instance, limit, method=method, seed=seed, **cores)
    return (
        solution.lower_bound,
        solution.num_colors,
        solution.evidence in ("certificate", "refutation"),
    )


def timed(
    solver: Callable[[Instance, float], Bounds], instance: Instance, limit: float, grace: float
) -> tuple[Bounds | None, float, int]:
    """The answer, seconds and megabytes, from a process that is ended if it runs late."""

    def work(pipe: Connection) -> None:
        start = time.perf_counter()
        try:
            answer = solver(instance, limit)
        except RecursionError:
            answer = None
        ours_and_largest_worker = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
        kilobytes = sum(resource.getrusage(who).ru_maxrss for who in ours_and_largest_worker)
        peak = kilobytes * 1024 // 10**6
        pipe.send((answer, time.perf_counter() - start, peak))

    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=work, args=(theirs,))
    child.start()
    result = ours.recv() if ours.poll(limit + grace) else (None, limit + grace, 0)
    child.kill()
    child.join()
    return result


if __name__ == "__main__":
    warm_up()
    while sys.stdin.buffer.peek():
        rows, seconds, options = pickle.load(sys.stdin.buffer)
        result = timed(partial(by_wecol, **options), Instance(rows), seconds, 2 * GRACE_SECONDS)
        pickle.dump(result, sys.stdout.buffer)
        sys.stdout.flush()
