"""Where a single instance is solved: here, or with `--scheduler` on a worker of the cluster."""

import argparse
from collections.abc import Callable
from typing import TypeVar

from .jobs import Job

_Result = TypeVar("_Result")


def solved_alone(
    solve: Callable[[Job, argparse.Namespace], _Result | None], job: Job, args: argparse.Namespace
) -> _Result | None:
    """What `solve` returns, or None after Ctrl-C."""
    if args.scheduler is None:
        return solve(job, args)
    from .remote import solved_by_a_worker  # It needs Dask.

    return solved_by_a_worker(solve, job, args)
