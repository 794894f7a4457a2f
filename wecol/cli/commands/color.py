"""wecol color: one reference colorer."""

import argparse

from wecol.stored_results import color_record
from wecol_io.display import unchecked_word
from wecol_io.memory import collection_paused
from wecol_ref import COLORERS, InputError, color, pack_exactly
from wecol_ref.text import counted

from .. import arguments, output
from ..console import note, say, say_json
from ..exit_codes import Exit, for_answer


def register(commands: arguments.Commands) -> None:
    listing = (f"  {c.name:<22}{c.graph_class:<17}{c.guarantee}" for c in COLORERS.values())
    heading = "colorers, their graph classes and guarantees (`wecol prove` says which are proved):"
    parser = arguments.add_command(
        commands,
        "color",
        "run one reference colorer",
        "wecol color trace.csv --algorithm harmonic --json",
        run,
        "\n".join([heading, *listing]),
    )
    add = parser.add_argument
    add("--algorithm", required=True, choices=COLORERS, metavar="NAME", help="a colorer from above")
    add("--root", metavar="V", help="where a rooted colorer starts (the first vertex)")
    arguments.add_time_limit(parser, "the packings of simple-tree, cactus and few-cycles")
    output.add_output(parser)
    arguments.add_json(parser)
    arguments.add_file(parser)


def run(args: argparse.Namespace) -> Exit:
    if args.output:
        output.output_is_json(args.output)
    with collection_paused():
        return _color(args)


def _color(args: argparse.Namespace) -> Exit:
    document, colorer = arguments.read_one(args), COLORERS[args.algorithm]
    if not args.output and len(document.instance) > output.MOST_ROWS:
        document.forget_rows()
    packer = None
    if colorer.uses_packer:
        from wecol_solvers import TimedPacker

        packer = TimedPacker(args.time_limit)
    try:
        colors = color(
            document.instance, colorer.name, root=args.root, packer=packer or pack_exactly
        )
    except InputError as error:
        raise InputError(f"{document.name}: {error}") from None

    count = len(set(colors))
    record = color_record(document, colorer.name, colors)
    if args.output:
        output.save(args.output, document, colors, record)
    if args.json:
        say_json(record)
    else:
        say(f"{document.name}: {colorer.name} uses {counted(count, 'color')}")
        say(f"  {document.summary}")
        output.say_coloring(document, colors, args.output)
    if colorer.caveat:
        note(f"{colorer.name} {colorer.caveat}")
    if packer and not packer.within_m:
        note(f"a packing is not proved optimal, so {colorer.guarantee} is not guaranteed")
    elif packer and packer.on_word_of:
        word = unchecked_word(packer.on_word_of)
        note(f"the packings are within m, and so {colorer.guarantee} holds, only {word}")
    return for_answer(packer.within_m, packer.interrupted) if packer else Exit.OK
