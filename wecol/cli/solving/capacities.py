"""`wecol solve --colors K --least-capacity`: solving one instance, its record, and its words."""

import argparse
from collections.abc import Callable
from contextlib import nullcontext
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from wecol.records import capacity_record
from wecol_io.display import printable
from wecol_io.model import Document
from wecol_ref import InputError
from wecol_ref.whole_weights import whole_weights

from .. import colorings, interrupts
from ..console import say, say_json, status_line
from ..exit_codes import Exit, for_answer
from ..wording.capacities import say_bound, say_excess
from .jobs import Job, log_on_stderr

if TYPE_CHECKING:
    from wecol_solvers import LeastCapacity


def require_usable(args: argparse.Namespace) -> None:
    """Refuse the `args` if they ask for a least capacity in a way that cannot be answered."""
    if args.least_capacity and not args.colors:
        raise InputError("--least-capacity is for a number of colors; add --colors K")
    if args.least_capacity and args.cross_check:
        raise InputError("--least-capacity gives only bounds with a proof; leave --cross-check out")


def report(document: Document, job: Job, result: "LeastCapacity", args: argparse.Namespace) -> Exit:
    """Save and show the `result` for the one `document` of a command with these `args`."""
    try:
        if args.output:
            colorings.save(args.output, document, result.colors, record(job, result))
    finally:
        if args.json:
            say_json(record(job, result))
        else:
            _say_result(document, result, args.output)
    return exit_code(result)


def solved(job: Job, args: argparse.Namespace) -> "LeastCapacity | None":
    """The `job`'s result under these `args`, or None if Ctrl-C came before there was any."""
    is_shared = getattr(args, "shares_stderr", False)
    log = log_on_stderr(job.name, is_shared) if args.verbose else nullcontext()
    with log, status_line() as show:

        def progress(bound: Fraction, found: Fraction) -> None:
            if not args.verbose:
                low, high = map(job.measure.amount_text, (bound, found))
                show(f"{job.name}: a capacity of at least {low}, at most {high}")

        return interrupts.interruptible(partial(_solve, job, args, progress))


def record(job: Job, result: "LeastCapacity") -> dict[str, object]:
    """The JSON for a `job` and its `result`."""
    return capacity_record(job.instance, result, job.measure, job.name, job.graph6, job.notes)


def exit_code(result: "LeastCapacity") -> Exit:
    """It is 0 only if the `result` is proved."""
    return for_answer(result.optimum is not None, result.interrupted)


def in_a_line(job: Job, result: "LeastCapacity") -> str:
    """What a batch prints for a `job` and its `result`."""
    measure, line = job.measure, f"{job.name}: {result.in_words(job.measure.amount_text)}"
    if measure.given is not None and result.capacity_found > measure.given:
        excess = measure.amount_text(result.capacity_found - measure.given)
        line += f"; {excess} above the capacity of {measure.amount_text(measure.given)}"
    if job.graph6:
        line += f"; {job.graph6}"
    return printable(line) + "\n" + (f"  {printable(job.summary)}\n" if job.summary else "")


def _solve(
    job: Job, args: argparse.Namespace, progress: Callable[[Fraction, Fraction], None]
) -> "LeastCapacity":
    from wecol_solvers import Budget, search_capacity

    budget = Budget.start(args.time_limit, args.work_limit)
    try:
        weights = whole_weights(job.instance, job.measure.capacity)
    except InputError as error:
        raise InputError(f"{job.name}: {error}") from None
    return search_capacity(
        weights,
        args.colors,
        budget,
        method=args.method,
        seed=args.seed,
        progress=progress,
        jobs=args.jobs,
    )


def _say_result(document: Document, result: "LeastCapacity", saved_to: str | None) -> None:
    weights, answer = result.weights, result.in_words(document.measure.amount_text)
    say(f"{document.name}: {answer}", f"  {document.summary}")
    say_bound(document, weights, result.k, result.capacity_bound // weights.step, result.proof)
    say_excess(document, weights, result.colors)
    colorings.say_coloring(document, result.colors, saved_to)
