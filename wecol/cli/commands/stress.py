"""wecol stress: search for the instance on which a colorer does worst."""

import argparse
import shlex
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_ref import COLORERS, InputError, InputNote

from .. import arguments, program_options
from ..console import library_warnings_as_notes, note, say, say_json, status_line
from ..exit_codes import Exit

if TYPE_CHECKING:
    from proofs_checks.kit.runner.run_report import CaseResult
    from proofs_checks.kit.stress.result import StressResult

_NAMES = (*COLORERS, "optimal")


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "stress",
        "search for the instance on which a colorer does worst",
        "wecol stress --against m --time-limit 20 -- python my_colorer.py",
        run,
    )
    add = parser.add_argument
    count = arguments.at_least
    add(
        "command",
        nargs="*",
        metavar="COMMAND",
        help="the program after --, a colorer's name, or optimal for our own solver",
    )
    add("--algorithm", choices=_NAMES, metavar="NAME", help="a reference colorer, in its place")
    add(
        "--against",
        metavar="WHAT",
        help="opt, m or an expression such as 2*m (opt; for optimal, m)",
    )
    add("--min-m", type=count(0), metavar="N", help="only instances whose m is at least this")
    add("--max-m", type=count(1), metavar="N", help="only instances whose m is at most this")
    arguments.add_time_limit(parser, "searching and shrinking")
    add("--max-tries", type=count(1), metavar="N", help="stop after so many, so that runs repeat")
    add("--seed", type=count(0), default=0, metavar="N", help="for the changes (0)")
    add("--add", action="append", default=[], metavar="FILE", help="start from these instances too")
    add("--save-to", type=Path, default="wecol-stress", metavar="DIR", help="(wecol-stress)")
    program_options.add_program_options(parser)
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.stress.result import NothingMeasured, WrongAnswer

    try:
        worst = _search(args)
    except WrongAnswer as wrong:
        _report_failure(wrong.failure, args)
        return Exit.WRONG
    except NothingMeasured as error:
        note(str(error))
        return Exit.UNDECIDED
    _report(worst, args)
    return Exit.INTERRUPTED if worst.interrupted else Exit.OK


def _search(args: argparse.Namespace) -> "StressResult":
    from proofs_checks.kit.stress.worst_ratio import stress

    program_options.refuse_idle_reading_options(args, reads_files=bool(args.add))
    name, own, shown_at = _colorer_name(args), program_options.added_cases(args), 0.0

    def progress(worst: "StressResult") -> None:
        nonlocal shown_at
        if time.monotonic() > shown_at + 0.1:
            shown_at = time.monotonic()
            show(f"{worst.tried:,} tried; the worst ratio is {float(worst.ratio):.3f}")

    with ExitStack() as stack:
        stack.enter_context(library_warnings_as_notes(InputNote))
        show = stack.enter_context(status_line())
        return stress(
            name or stack.enter_context(program_options.program(args)),
            args.against,
            args.time_limit,
            online=args.online,
            problem=args.problem,
            graph_class=args.graph_class,
            max_edges=args.max_edges,
            max_vertices=args.max_vertices,
            max_capacity=args.max_capacity,
            min_m=args.min_m,
            max_m=args.max_m,
            max_tries=args.max_tries,
            seed=args.seed,
            progress=progress,
            instances=own,
            min_weight=args.min_weight,
            max_weight=args.max_weight,
        )


def _colorer_name(args: argparse.Namespace) -> str | None:
    if bool(args.algorithm) == bool(args.command):
        raise InputError("give either a program after --, or a reference colorer with --algorithm")
    word, *more = args.command or [args.algorithm]
    is_name = args.algorithm or (word in _NAMES and not more and not shutil.which(word))
    return word if is_name else None


def _report_failure(failure: "CaseResult", args: argparse.Namespace) -> None:
    from proofs_checks.kit.runner.explaining import explain
    from proofs_checks.kit.runner.user_files import save_failure
    from proofs_checks.kit.stress.saving import wrong_answer_record

    path = None
    with _noting_if_not_saved():
        path = save_failure(failure, args.save_to)
    if args.json:
        say_json(wrong_answer_record(failure, path))
        return
    say(*explain(failure))
    if path:
        say(f"  It is saved as {path}.")


def _report(worst: "StressResult", args: argparse.Namespace) -> None:
    from proofs_checks.kit.exhibits import edge_lines
    from proofs_checks.kit.expectations import too_many
    from proofs_checks.kit.outcomes import OutcomeKind
    from proofs_checks.kit.stress.saving import save, worst_record

    saved = None
    with _noting_if_not_saved():
        saved = save(worst, args.save_to)
    if args.json:
        say_json(worst_record(worst, saved))
        return
    answer = too_many(OutcomeKind.PASSED, "", worst.colors, int(worst.reference))
    say(*str(worst).splitlines(), *edge_lines(worst.case, answer))
    if saved:
        say(f"  It is saved as {saved.file}.")
        values = {"opt": worst.optimum, "m": worst.m}
        for name, path in saved.proofs.items():
            command = shlex.join(["wecol", "verify", "--optimal", str(path)])
            say(f"  To check that {name} is {values[name]}: {command}")


@contextmanager
def _noting_if_not_saved() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        note(f"the instance is not saved: {error}")
