"""wecol solve: the fewest colors."""

import argparse
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, islice

from wecol_ref import InputError, WecolError
from wecol_ref.formats.atomic import write_atomically
from wecol_ref.formats.model import Document
from wecol_ref.formats.reading import Unread, read_entries

from .. import arguments, colorings, interrupts, solve_jobs
from ..console import complain, note, say, say_json, say_wrapped
from ..exit_codes import Exit, for_error, worst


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
    job = solve_jobs.job_for(document)
    solution = solve_jobs.solved(job, args)
    if solution is None:
        return Exit.INTERRUPTED
    record = solve_jobs.record(job, solution)
    try:
        if args.output:
            colorings.save(args.output, document, solution.colors, record)
    finally:
        if args.json:
            say_json(record)
        else:
            say(f"{document.name}: {solution}", f"  {document.summary}")
            if solution.lower_bound:
                say_wrapped(f"At least {solution.lower_bound}: {solution.explanation}.")
                colorings.say_coloring(document.instance, solution.colors, args.output)
    code, remarks = solve_jobs.verdict(solution, args)
    for text in remarks:
        note(f"{document.name}: {text}")
    return code


def _run_many(entries: Iterator[Document | Unread | InputError], args: argparse.Namespace) -> Exit:
    codes: set[Exit] = set()
    with ExitStack() as stack:
        saved = stack.enter_context(tempfile.SpooledTemporaryFile(2**24))
        for reports in solve_jobs.reports_in_order(entries, args, stack):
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
