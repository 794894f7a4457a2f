"""wecol solve: the fewest colors, whether K suffice, or the least capacity for K."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING

from wecol_io.model import Document
from wecol_io.reading import read_entries
from wecol_io.signals import ctrl_c_as_stop, is_stopped
from wecol_ref import InputError
from wecol_ref.arguments import checked_gap
from wecol_ref.text import percent_text

from .. import arguments, output
from ..console import note
from ..exit_codes import Exit

if TYPE_CHECKING:
    from wecol_solvers import Workers

    from ...batches import Entry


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
    add(
        "--gap",
        metavar="G",
        help="with --least-capacity: stop, and exit 0, once within G of the bound, such as 0.1%%",
    )
    arguments.add_time_limit(parser, "each instance")
    add(
        "--jobs",
        type=arguments.at_least(1),
        default=1,
        metavar="N",
        help="cores to use: all on a single instance, or one for each instance of a batch (1)",
    )
    add(
        "--scheduler",
        metavar="ADDRESS",
        help="solve on the Dask cluster with this scheduler",
    )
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
    output.add_output(parser)
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    if args.least_capacity and not args.colors:
        raise InputError("--least-capacity is for a number of colors; add --colors K")
    if args.least_capacity and args.cross_check:
        raise InputError("--least-capacity gives only bounds with a proof; leave --cross-check out")
    if args.gap is not None and not args.least_capacity:
        raise InputError("--gap is for the least capacity; add --colors K --least-capacity")
    args.gap = _gap("0" if args.gap is None else args.gap)
    reading = arguments.reading_options(args)
    entries = chain.from_iterable(read_entries(path, reading) for path in args.files)
    to_json = bool(args.output) and output.output_is_json(args.output)
    first_two = list(islice(entries, 2))
    if args.output and len(first_two) > 1 and not to_json:
        raise InputError("several instances do not fit in one table; give -o a .json file")
    single = first_two[0] if len(first_two) == 1 and isinstance(first_two[0], Document) else None
    with ctrl_c_as_stop():
        code = _solve(chain(first_two, entries), single, args)
        return Exit.INTERRUPTED if is_stopped() else code


def _gap(text: str) -> Fraction:
    if (gap := checked_gap(text)) >= 1 and "%" not in text:
        note(f"a gap of {text} is {percent_text(gap)}; for {text}%, write the % sign")
    return gap


def _solve(entries: "Iterator[Entry]", single: Document | None, args: argparse.Namespace) -> Exit:
    """A `single` instance gets all the jobs and a full report. In a batch each gets one line."""
    from wecol_solvers import cp_sat_method

    from ...batches import Batch, Watch
    from ...questions import SolveOptions
    from .. import solve_report

    is_local = args.scheduler is None
    if single:
        arguments.with_notes_shown(single)
    elif is_local and args.method != "auto":
        cp_sat_method(args.method)  # If it is refused, then once, and not for each instance.
    options = SolveOptions(
        k=args.colors,
        least_capacity=args.least_capacity,
        gap=args.gap,
        finds_conflict=bool(single or args.json or args.output),
        cross_check=args.cross_check,
        time_limit=args.time_limit,
        work_limit=args.work_limit,
        method=args.method,
        seed=args.seed,
        jobs=args.jobs if single and is_local else 1,
    )
    processes = 1 if single else args.jobs
    watch: Watch | None = None
    if is_local and args.verbose:
        watch = partial(solve_report.log_on_stderr, processes > 1)
    elif is_local and sys.stderr.isatty():
        watch = partial(solve_report.bounds_on_terminal, args.least_capacity)
    report = solve_report.SolveReport(args.json, args.output, args.cross_check, args.gap)
    batch = Batch(arguments.reading_options(args), options, None if single else report.line, watch)
    with _workers(args, processes) as workers:
        outcomes = batch.run(entries, workers)
        return report.show_in_full(single, outcomes) if single else report.show_lines(outcomes)


@contextmanager
def _workers(args: argparse.Namespace, processes: int) -> "Iterator[Workers]":
    from wecol_solvers import Cluster

    from ...batches import local_workers

    if args.scheduler is None:
        with local_workers(processes) as workers:
            yield workers
        return
    with Cluster.connected(args.scheduler) as cluster:
        if cluster.mismatch:
            note(cluster.mismatch)
        if args.jobs > 1:
            note("--jobs has no effect with --scheduler: each worker's thread takes one instance")
        if args.verbose:
            note("--verbose has no effect with --scheduler")
        yield cluster
