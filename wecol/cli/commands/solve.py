"""wecol solve: the fewest colors, or whether K suffice."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING

from wecol_io.files import write_atomically
from wecol_io.model import Document
from wecol_io.reading import Unread, read_entries
from wecol_io.wording import reason
from wecol_ref import InputError, Instance, WecolError
from wecol_ref.text import counted

from .. import arguments, colorings, interrupts
from ..console import complain, note, say, say_json, say_wrapped
from ..exit_codes import Exit, for_error, worst
from ..solving import batches, capacities, jobs
from ..solving.alone import solved_alone
from ..wording.edges import MOST_ROWS, say_edges

if TYPE_CHECKING:
    from wecol_solvers import Conflict, Solution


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
    add(
        "--colors",
        type=arguments.at_least(1),
        metavar="K",
        help="only ask whether K colors suffice: exit 0 for yes, 1 for no, 3 if undecided",
    )
    add(
        "--least-capacity",
        action="store_true",
        help="with --colors K: make the heaviest load of a color at a vertex least, and prove it",
    )
    arguments.add_time_limit(parser, "each instance")
    add(
        "--jobs",
        type=arguments.at_least(1),
        default=1,
        metavar="N",
        help="cores to use: all on a single instance, or one for each instance of a batch (1)",
    )
    add("--scheduler", metavar="ADDRESS", help="solve on the Dask cluster with this scheduler")
    add("--cross-check", action="store_true", help="ask Z3 too about a bound with no proof")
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
        help="stop after so many seconds of deterministic time, so the result repeats exactly",
    )
    add(
        "--verbose",
        action="store_true",
        help="log each new coloring, bound and proof on stderr, and then each technique's time",
    )
    colorings.add_output(parser)
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    capacities.require_usable(args)
    options = arguments.reading_options(args)
    args.shows_progress = sys.stderr.isatty()  # To ask for each tiny graph would be slow.
    entries = chain.from_iterable(read_entries(path, options) for path in args.files)
    to_json = bool(args.output) and colorings.output_is_json(args.output)
    first_two = list(islice(entries, 2))
    if args.output and len(first_two) > 1 and not to_json:
        raise InputError("several instances do not fit in one table; give -o a .json file")
    with interrupts.listening():
        if len(first_two) == 1 and isinstance(first_two[0], Document):
            code = _run_one(first_two[0], args)
        else:
            code = _run_many(chain(first_two, entries), args)
    return Exit.INTERRUPTED if interrupts.stopped() else code


def _run_one(document: Document, args: argparse.Namespace) -> Exit:
    arguments.with_notes_shown(document)
    job = jobs.job_for(document)
    if args.least_capacity:
        least = solved_alone(capacities.solved, job, args)
        return Exit.INTERRUPTED if least is None else capacities.report(document, job, least, args)
    result = solved_alone(partial(jobs.solved, shows_conflict=True), job, args)
    if result is None:
        return Exit.INTERRUPTED
    record, (code, remarks) = jobs.record(job, result), jobs.verdict(result, args)
    fits = not result.reply or result.reply.answer == "yes"
    try:
        if args.output and (fits or colorings.output_is_json(args.output)):
            colorings.save(args.output, document, result.solution.colors, record)
        elif args.output:
            remarks.append(f"{args.output} is not written, as no such coloring was found")
    finally:
        if args.json:
            say_json(record)
        else:
            _say_result(document, result, args.output)
    for text in remarks:
        note(f"{document.name}: {text}")
    return code


def _say_result(document: Document, result: jobs.Result, saved_to: str | None) -> None:
    solution, reply = result
    say(f"{document.name}: {result}", f"  {document.summary}")
    if solution.lower_bound and (not reply or reply.answer == "no"):
        say_wrapped(f"At least {solution.lower_bound}: {_why(document, solution)}.")
    if not reply or reply.answer == "yes":
        colorings.say_coloring(document, solution.colors, saved_to)
    elif reply.conflict:
        _say_conflict(document, reply.conflict, reply.k)


def _why(document: Document, solution: "Solution", part: Instance | None = None) -> str:
    return reason(document, solution.proof, part) if solution.proof else solution.explanation


def _say_conflict(document: Document, conflict: "Conflict", k: int) -> None:
    edges, colors = conflict.edges, counted(k, "color")
    if len(edges) < len(document.instance):
        why = _why(document, conflict.solution, conflict.alone)
        say_wrapped(f"These {len(edges):,} alone do not fit in {colors}: {why}.")
    else:
        say_wrapped(f"No smaller set of edges was found that does not fit in {colors}.")
        if not conflict.is_minimal:
            return
    if conflict.is_minimal:
        say_wrapped("Without any one of them, the rest of them do. Other conflicts may remain.")
    say("")
    say_edges(document, edges[:MOST_ROWS])
    if len(edges) > MOST_ROWS:
        say(f"  and {len(edges) - MOST_ROWS:,} more, which --json lists")


def _run_many(entries: Iterator[Document | Unread | InputError], args: argparse.Namespace) -> Exit:
    codes: set[Exit] = set()
    with ExitStack() as stack:
        saved = stack.enter_context(tempfile.SpooledTemporaryFile(2**24))
        if args.scheduler is None:
            parcels = batches.reports_in_order(entries, args, stack)
        else:
            from ..solving import remote

            parcels = stack.enter_context(closing(remote.reports_in_order(entries, args)))
        for reports in parcels:
            for report in reports:
                if isinstance(report, WecolError):
                    complain(report)
                    codes.add(for_error(report))
                    continue
                for text in report.notes:
                    note(text)
                print(report.shown, end="")
                saved.write(report.saved)
                codes.add(report.code)
            print(end="", flush=True)
        if saved.tell():
            saved.seek(0)
            write_atomically(args.output, saved)
    return worst(codes)
