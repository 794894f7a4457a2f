"""One instance: solving it, its JSON record, and its exit code."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from wecol.records import answer_record, solution_record
from wecol_io.display import printable
from wecol_io.model import Document
from wecol_io.units import Measure
from wecol_ref import Instance

from .. import interrupts
from ..console import status_line
from ..exit_codes import Exit, for_answer
from .questions import Reply, reply_to

if TYPE_CHECKING:
    from wecol_solvers import Solution


class Job(NamedTuple):
    name: str
    instance: Instance
    notes: tuple[str, ...] = ()
    summary: str = ""
    graph6: str | None = None
    measure: Measure = Measure()


class Result(NamedTuple):
    solution: "Solution"
    reply: Reply | None = None  # to the question of --colors

    def __str__(self) -> str:
        return self.reply.in_words(self.solution) if self.reply else str(self.solution)


def job_for(document: Document) -> Job:
    has_roles = document.records.named or document.records.table
    summary = document.summary if has_roles else ""
    notes, graph6 = tuple(document.notes), document.records.graph6
    return Job(document.name, document.instance, notes, summary, graph6, document.measure)


def solved(job: Job, args: argparse.Namespace, shows_conflict: bool) -> Result | None:
    """Answer the command's question for one instance.

    Args:
        job: The instance and its name.
        args: The command's arguments. All of its `jobs` work on this instance.
        shows_conflict: Whether a no should come with a conflict.

    Returns:
        The result, or None if Ctrl-C came before there was any coloring.
    """
    result = interrupts.interruptible(partial(_with_progress, job, args, shows_conflict))
    if result and result.solution.interrupted:
        interrupts.stop()  # Z3 takes the signal itself, and our handler never hears of it.
    return result


def _with_progress(job: Job, args: argparse.Namespace, shows_conflict: bool) -> Result:
    if args.verbose:
        with log_on_stderr(job.name, is_shared=getattr(args, "shares_stderr", False)):
            return _solve(job.instance, args, shows_conflict, None)
    if not args.shows_progress:
        return _solve(job.instance, args, shows_conflict, None)
    with status_line() as show:

        def progress(low: int, high: int) -> None:
            show(f"{job.name}: at least {low}, at most {high} colors")

        return _solve(job.instance, args, shows_conflict, progress)


@contextmanager
def log_on_stderr(name: str, is_shared: bool) -> Iterator[None]:
    """Where several workers write at the same time, each line names its instance."""
    import logging

    handler = logging.StreamHandler()
    if is_shared:
        lead = {"instance": printable(name)}
        handler.setFormatter(logging.Formatter("%(instance)s: %(message)s", defaults=lead))
    else:
        print(f"{printable(name)}:", file=sys.stderr)
    logger = logging.getLogger("wecol.solver")
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def _solve(
    instance: Instance,
    args: argparse.Namespace,
    shows_conflict: bool,
    progress: Callable[[int, int], None] | None,
) -> Result:
    deadline = time.monotonic() + args.time_limit
    import wecol_solvers

    def left() -> float:
        return max(0, deadline - time.monotonic())

    if args.colors:
        return Result(*reply_to(instance, args, left, shows_conflict, progress))
    solution = wecol_solvers.solve(
        instance,
        left(),
        work_limit=args.work_limit,
        method=args.method,
        seed=args.seed,
        progress=progress,
        jobs=args.jobs,
    )
    if args.cross_check and not solution.interrupted:
        from proofs_checks import cross_check

        solution = cross_check(instance, solution, left(), work_limit=args.work_limit)
    return Result(solution)


def record(job: Job, result: Result) -> dict[str, object]:
    solution, reply = result
    found = solution_record(job.instance, solution, job.name, job.graph6, job.notes)
    return found | answer_record(*reply) if reply else found


def verdict(result: Result, args: argparse.Namespace) -> tuple[Exit, list[str]]:
    """The exit code, and notes on it."""
    solution, reply = result
    if solution.interrupted:
        return Exit.INTERRUPTED, []
    if args.cross_check and (reply or solution).evidence == "solver":
        return Exit.UNDECIDED, ["not cross-checked: too large for Z3, or the limit is too short"]
    return reply.code if reply else for_answer(solution.optimum is not None, False), []
