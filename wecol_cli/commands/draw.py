"""wecol draw: the graph beside each vertex's bins."""

import argparse
from collections.abc import Hashable, Sequence

from wecol_ref import InputError, verify
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort
from wecol_ref.core.proof import Proof
from wecol_ref.formats.atomic import require_writable, write_atomically
from wecol_ref.formats.colorings import read_colorings
from wecol_ref.formats.model import Coloring, Document
from wecol_ref.formats.writing import extension
from wecol_ref.judging.certificates import check_proof
from wecol_ref.support.extras import import_extra
from wecol_ref.support.printable import counted

from .. import arguments
from ..console import note, say
from ..exit_codes import Exit, for_answer
from ..wording.reasons import reason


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
    import_extra("matplotlib", "draw", "drawing")
    from ..picture.figure import picture
    from ..picture.scene import Scene

    document = arguments.read_one(args)
    coloring = document.coloring
    if args.coloring:
        coloring, *more = read_colorings(args.coloring, arguments.reading_options(args))
        if more:
            raise InputError(f"{args.coloring}: has several colorings; keep one")

    colors: Sequence[Hashable]
    if coloring:
        coloring = arguments.matched_with_notes(coloring, document, args)
        colors, (proof, bound) = coloring.colors, _checked_proof(document, coloring)
        verdict = verify(document.instance, colors)
        if verdict.mismatch:
            raise InputError(f"{args.coloring or args.file}: {verdict.mismatch}; color every edge")
        faults = counted(len(verdict.violations), "violation")
        summary = str(verdict) if verdict else f"NOT proper, {faults}"
        code = Exit.OK if verdict else Exit.WRONG
    else:
        from wecol_solvers import solve

        solution = solve(document.instance, args.time_limit)
        colors, summary = solution.colors, str(solution)
        proof, bound = solution.proof, solution.lower_bound
        code = for_answer(solution.optimum is not None, solution.interrupted)
    proof = proof if bound > 1 else None
    caption = f"At least {bound} colors: {reason(document, proof)}." if proof else ""
    write_atomically(args.output, picture(Scene(document, colors, proof), summary, caption, kind))
    say(f"{args.output}: {summary}", f"  {document.summary}")
    return code


def _checked_proof(document: Document, coloring: Coloring) -> tuple[Proof | None, int]:
    """What came with the coloring, and its bound, if the core accepts it."""
    if not (proof := coloring.certificate or coloring.refutation):
        return None, 0
    check = check_proof(document.instance, proof, Effort(DEFAULT_EFFORT))
    if not check:
        note(f"no bottleneck is marked, as the proof is {check.validity}: {check.explanation}")
    return proof if check else None, check.lower_bound or 0
