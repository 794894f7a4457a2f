"""wecol draw: the graph beside each vertex's bins."""

import argparse

from wecol_io.files import require_writable, write_atomically
from wecol_io.results.reading import read_colorings
from wecol_io.writing import extension
from wecol_ref import InputError

from .. import arguments
from ..console import note, say
from ..exit_codes import Exit, for_answer


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "draw",
        "draw the graph beside each vertex's colors as stacked bins",
        "wecol draw flows.csv -o flows.svg",
        run,
    )
    arguments.add_file(parser)
    arguments.add_coloring(parser, "FILE's own colors, or else an optimal coloring")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf or .png")
    arguments.add_time_limit(parser, "solving")


def run(args: argparse.Namespace) -> Exit:
    kind = extension(args.output, (".svg", ".pdf", ".png"))[1:]
    require_writable(args.output)
    from wecol.picture.drawing import picture_of, require_matplotlib, subject_of
    from wecol_solvers import solve

    require_matplotlib()
    from wecol.picture.figure import file_contents

    document = arguments.read_one(args)
    coloring = document.coloring
    if args.coloring:
        coloring, *more = read_colorings(args.coloring, arguments.reading_options(args))
        if more:
            raise InputError(f"{args.coloring}: has several colorings; keep one")

    if coloring:
        coloring = arguments.matched_with_notes(coloring, document, args)
        proof = coloring.certificate or coloring.refutation
        try:
            subject = subject_of(document.instance, coloring.colors, proof)
        except InputError as error:
            raise InputError(f"{args.coloring or args.file}: {error}") from None
        code = Exit.OK if subject.is_proper else Exit.WRONG
    else:
        solution = solve(document.instance, args.time_limit)
        subject = subject_of(document.instance, solution)
        code = for_answer(solution.optimum is not None, solution.interrupted)
    if subject.note:
        note(subject.note)
    write_atomically(args.output, file_contents(picture_of(document, subject), kind))
    say(f"{args.output}: {subject.title}", f"  {document.summary}")
    return code
