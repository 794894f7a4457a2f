"""wecol solve: the fewest colors, whether K suffice, or the least capacity for K."""

import argparse
from itertools import chain, islice

from wecol_io.model import Document
from wecol_io.reading import read_entries
from wecol_io.signals import interrupts_held
from wecol_ref import InputError

from ... import interrupts
from .. import arguments, output
from ..exit_codes import Exit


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
    reading = arguments.reading_options(args)
    entries = chain.from_iterable(read_entries(path, reading) for path in args.files)
    to_json = bool(args.output) and output.output_is_json(args.output)
    first_two = list(islice(entries, 2))
    if args.output and len(first_two) > 1 and not to_json:
        raise InputError("several instances do not fit in one table; give -o a .json file")
    with interrupts.listening():
        with interrupts_held():
            from .. import solving  # It loads the solver.

        if len(first_two) == 1 and isinstance(first_two[0], Document):
            code = solving.solve_one(first_two[0], args)
        else:
            code = solving.solve_batch(chain(first_two, entries), args)
        return Exit.INTERRUPTED if interrupts.stopped() else code
