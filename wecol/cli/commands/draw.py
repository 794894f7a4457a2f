"""wecol draw: the graph beside each vertex's bins."""

import argparse
from dataclasses import replace

from wecol_io.files import require_writable, write_atomically
from wecol_io.reading import read_document
from wecol_io.results.loading import read_results
from wecol_io.writing import extension
from wecol_ref import InputError
from wecol_ref.messages import message_of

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
    from wecol.picture.drawing import picture_of, require_matplotlib, subject_of, subject_of_stored
    from wecol_solvers import solve

    require_matplotlib()
    from wecol.picture.figure import file_contents

    options, result = arguments.reading_options(args), None
    if args.coloring:
        result, *more = read_results(args.coloring, options)
        if more:
            raise InputError(f"{args.coloring}: has several colorings; keep one")
        options = replace(options, least_capacity=result.capacity is not None)
    document = arguments.with_notes_shown(read_document(args.file, options))

    if result := result or document.result:
        result = arguments.matched_with_notes(result, document, args)
        try:
            subject = subject_of_stored(document, result)
        except InputError as error:
            raise InputError(f"{args.coloring or args.file}: " + message_of(error)) from None
        code = Exit.OK if subject.is_proper else Exit.WRONG
    else:
        solution = solve(document.instance, args.time_limit)
        subject = subject_of(document, solution)
        code = for_answer(solution.optimum is not None, solution.interrupted)
    for text in subject.notes:
        note(text)
    write_atomically(args.output, file_contents(picture_of(subject), kind))
    say(f"{args.output}: {subject.title}", f"  {document.summary}")
    return code
