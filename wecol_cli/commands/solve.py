"""wecol solve: the fewest colors."""

import argparse
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING

from wecol_ref import InputError, Instance, WecolError
from wecol_ref.formats.atomic import write_atomically
from wecol_ref.formats.model import Document
from wecol_ref.formats.reading import read_documents
from wecol_ref.support.signals import interrupts_held

from .. import arguments, colorings, interrupts
from ..console import complain, json_line, note, say, say_json, say_wrapped, status_line
from ..exit_codes import Exit, for_answer, for_error, worst

if TYPE_CHECKING:
    from solvers import Solution


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "solve",
        "color with the fewest colors, and prove it",
        "wecol solve flows.csv --bipartite --capacity 100 -o routed.csv",
        run,
    )
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="instances, or - for standard input")
    arguments.add_time_limit(parser, "each instance")
    add("--jobs", type=arguments.at_least(1), default=1, metavar="N", help="instances at once (1)")
    add("--cross-check", action="store_true", help="have Z3 confirm a bound with no certificate")
    add(
        "--method",
        choices=("auto", "cp-sat", "plain"),
        default="auto",
        help="every technique, CP-SAT with symmetry breaking, or the textbook model (auto)",
    )
    add("--seed", type=int, default=0, metavar="N", help="for the random choices (0)")
    add(
        "--work-limit",
        type=arguments.seconds,
        metavar="W",
        help="stop by work done, in nominal seconds, not by the clock: the result repeats exactly",
    )
    colorings.add_output(parser)
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    options = arguments.reading_options(args)
    documents = chain.from_iterable(read_documents(path, options) for path in args.files)
    to_json = bool(args.output) and colorings.output_is_json(args.output)
    first_two = list(islice(documents, 2))
    alone = len(first_two) == 1
    if args.output and not alone and not to_json:
        raise InputError("several instances do not fit in one table; give -o a .json file")

    codes, saved = [], []
    with interrupts.listening():
        for document, outcome in _solved(chain(first_two, documents), args, alone):
            if isinstance(outcome, WecolError):
                complain(outcome)
                codes.append(for_error(outcome))
            elif isinstance(document, Document) and outcome:
                arguments.with_notes_shown(document)
                record = _record(document, outcome)
                if to_json and not alone:
                    saved.append(json_line(record))
                try:
                    if args.output and alone:
                        colorings.save(args.output, document, outcome.colors, record)
                finally:
                    codes.append(_report(document, outcome, args, alone))
    if saved:
        write_atomically(args.output, "".join(saved))
    return Exit.INTERRUPTED if interrupts.stopped() else worst(codes)


def _solved(
    documents: Iterator[Document | InputError], args: argparse.Namespace, alone: bool
) -> "Iterator[tuple[Document | InputError, Solution | WecolError | None]]":
    from concurrent.futures import BrokenExecutor

    from ..workers import Workers

    with interrupts_held():
        from solvers.batch import map_in_order

    started: deque[Document | InputError] = deque()

    def jobs() -> Iterator[tuple[str, Instance] | InputError]:
        for document in documents:
            if interrupts.stopped():
                return
            started.append(document)
            yield (document.name, document.instance) if isinstance(document, Document) else document

    with ExitStack() as stack:
        pool = None
        if args.jobs > 1 and not alone:
            pool = stack.enter_context(Workers(args.jobs))
        for outcome in map_in_order(partial(_job, args), jobs(), pool, 64 * args.jobs):
            # Where signals cannot be blocked, Ctrl-C ends a worker that is still starting.
            lost = isinstance(getattr(outcome, "__cause__", None), BrokenExecutor)
            yield started.popleft(), None if lost and interrupts.stopped() else outcome


def _job(args: argparse.Namespace, job: tuple[str, Instance] | InputError) -> "Solution | None":
    if isinstance(job, InputError):
        raise job
    solution = interrupts.interruptible(partial(_solve, args, *job))
    if solution and solution.interrupted:
        interrupts.stop()  # Z3 takes the signal itself, and our handler never hears of it.
    return solution


def _solve(args: argparse.Namespace, name: str, instance: Instance) -> "Solution":
    deadline = time.monotonic() + args.time_limit
    from solvers import solve

    with status_line() as show:
        solution = solve(
            instance,
            max(0, deadline - time.monotonic()),
            method=args.method,
            seed=args.seed,
            work_limit=args.work_limit,
            progress=lambda lower, upper: show(f"{name}: at least {lower}, at most {upper} colors"),
        )
    if not args.cross_check or solution.interrupted:
        return solution
    from proofs_checks import cross_check

    left = max(0, deadline - time.monotonic())
    return cross_check(instance, solution, left, work_limit=args.work_limit)


def _record(document: Document, solution: "Solution") -> dict[str, object]:
    certificate = solution.certificate
    return {
        "name": document.name,
        "status": solution.status,
        "num_colors": solution.num_colors,
        "lower_bound": solution.lower_bound,
        "evidence": solution.evidence,
        "colors": solution.colors,
        "certificate": certificate and {"limit": certificate.limit, "values": certificate.values},
        "notes": document.notes,
    }


def _report(
    document: Document, solution: "Solution", args: argparse.Namespace, alone: bool
) -> Exit:
    if args.json:
        say_json(_record(document, solution))
    else:
        say(f"{document.name}: {solution}")
        if alone or document.records.named or document.records.table:
            say(f"  {document.summary}")
        if alone and solution.lower_bound:
            say_wrapped(f"At least {solution.lower_bound}: {solution.explanation}.")
            colorings.say_coloring(document.instance, solution.colors, args.output)
    unconfirmed = args.cross_check and solution.evidence == "solver"
    if unconfirmed and not solution.interrupted:
        note(f"{document.name}: not cross-checked: too large for Z3, or the limit is too short")
    return for_answer(solution.optimum is not None and not unconfirmed, solution.interrupted)
