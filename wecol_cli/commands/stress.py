"""wecol stress: search for the instance on which a colorer does worst."""

import argparse
import shutil
import time
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_ref import COLORERS, InputError
from wecol_ref.support.numbers import brief_text, rational_text
from wecol_ref.support.printable import counted, unchecked_word

from .. import arguments, subjects
from ..console import note, say, say_json, status_line
from ..exit_codes import Exit

if TYPE_CHECKING:
    from proofs_checks.kit.stress.search import Findings, Worst


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "stress",
        "search for the instance on which a colorer does worst",
        "wecol stress --against m --time-limit 20 -- python my_colorer.py",
        run,
    )
    add = parser.add_argument
    add("command", nargs="*", metavar="COMMAND", help="the program after --, or a colorer's name")
    add("--algorithm", choices=COLORERS, metavar="NAME", help="a reference colorer, in its place")
    add(
        "--against", default="opt", metavar="WHAT", help="opt, m or an expression such as 2*m (opt)"
    )
    arguments.add_time_limit(parser, "searching and shrinking")
    add("--seed", type=arguments.at_least(0), default=0, metavar="N", help="for the changes (0)")
    add("--save-to", type=Path, default="wecol-stress", metavar="DIR", help="(wecol-stress)")
    subjects.add_program_options(parser)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.judging.expectations import Expectation
    from proofs_checks.kit.judging.expressions import Expression
    from proofs_checks.kit.runner.plan import Plan
    from proofs_checks.kit.stress.search import stress
    from proofs_checks.kit.subjects.python_code import reference_colorer

    against, name = Expression(args.against), _colorer_name(args)
    plan = Plan(Expectation("proper", COLORERS[name] if name else None), subjects.selection(args))
    shown_at = 0.0

    def progress(found: "Findings") -> None:
        nonlocal shown_at
        if found.worst and time.monotonic() > shown_at + 0.1:
            shown_at = time.monotonic()
            show(f"{found.tried:,} tried; the worst ratio is {float(found.worst.ratio):.3f}")

    with ExitStack() as stack:
        show = stack.enter_context(status_line())
        if name:
            subject = reference_colorer(COLORERS[name], args.online)
        else:
            subject = stack.enter_context(subjects.program(args))
        found = stress(subject, plan, against, args.time_limit, args.seed, progress)
    code = _report(found, against.text, args)
    return Exit.INTERRUPTED if found.interrupted else code


def _colorer_name(args: argparse.Namespace) -> str | None:
    if bool(args.algorithm) == bool(args.command):
        raise InputError("give either a program after --, or a reference colorer with --algorithm")
    word, *more = args.command or [args.algorithm]
    is_name = args.algorithm or (word in COLORERS and not more and not shutil.which(word))
    return word if is_name else None


def _report(found: "Findings", against: str, args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.judging.edge_lines import edge_lines
    from proofs_checks.kit.runner.explaining import explain, failure_record

    if found.failure:
        path = _saved(found, against, args)
        if args.json:
            say_json({"ratio": None, "failure": failure_record(found.failure), "file": path})
        else:
            say(*explain(found.failure))
            if path:
                say(f"  It is saved as {path}.")
        return Exit.WRONG
    if found.worst is None:
        note("no instance got both a coloring and a reference value; raise --time-limit")
        return Exit.UNDECIDED
    worst, path = found.worst, _saved(found, against, args)
    if args.json:
        case = worst.case
        shape = {"capacity": case.capacity, "vertices": case.vertices, "edges": case.edges}
        say_json({**_measures(worst, against), **shape, "tried": found.tried, "file": path})
    else:
        caveat = f"  That value of {against} is {unchecked_word(worst.on_word_of)}."
        say(
            f"The worst ratio in {counted(found.tried, 'try', 'tries')} is "
            f"{float(worst.ratio):.3f}: {counted(worst.num_colors, 'color')} where {against} is "
            f"{brief_text(worst.reference)}, on {counted(len(worst.case.edges), 'edge')}.",
            *([caveat] if worst.on_word_of else []),
            *edge_lines(worst.case),
        )
        if path:
            say(f"  It is saved as {path}.")
    return Exit.OK


def _measures(worst: "Worst", against: str) -> dict[str, object]:
    whole = worst.reference.denominator == 1
    return {
        "ratio": rational_text(worst.ratio),
        "num_colors": worst.num_colors,
        "against": against,
        "reference": int(worst.reference) if whole else rational_text(worst.reference),
        "on_word_of": worst.on_word_of,
    }


def _saved(found: "Findings", against: str, args: argparse.Namespace) -> str | None:
    from proofs_checks.kit.runner.files import save_cases, save_failure

    try:
        if found.failure:
            return str(save_failure(found.failure, args.save_to))
        if found.worst:
            case = replace(found.worst.case, id="worst")
            return str(
                save_cases([case], args.save_to, {"stress": _measures(found.worst, against)})
            )
    except InputError as error:
        note(f"the instance is not saved: {error}")
    return None
