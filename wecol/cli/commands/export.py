"""wecol export: the textbook model, as a file for another solver."""

import argparse

from wecol_io.files import require_writable, write_atomically
from wecol_ref import InputError

from .. import arguments
from ..console import note, say
from ..exit_codes import Exit


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "export",
        "write the textbook model for a MIP or SAT solver",
        "wecol export flows.csv -o model.lp",
        run,
        "In LP and MPS, x_E_C is 1 if edge E (from 0) has color C (from 1).\n"
        "In CNF, that is variable K * E + C.",
    )
    arguments.add_file(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help=".lp, .mps or, with --colors, .cnf"
    )
    parser.add_argument(
        "--colors",
        type=arguments.at_least(0),
        metavar="K",
        help="ask whether K colors suffice, and not for the fewest",
    )


def run(args: argparse.Namespace) -> Exit:
    from wecol.export.writing import model_file

    require_writable(args.output)
    document = arguments.read_one(args)
    file = model_file(document.instance, args.output, args.colors, name_of_k="colors")
    if file.warning:
        if args.strict:
            raise InputError(f"{document.name}: " + file.warning)
        note(f"{document.name}: " + file.warning)
    write_atomically(args.output, file.text)
    question, variables = file.summary
    say(f"{args.output}: {question}", f"  {document.summary}", f"  {variables}")
    return Exit.OK
