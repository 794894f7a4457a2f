"""wecol check: test someone's colorer through the conformance protocol."""

import argparse
import shlex
from itertools import filterfalse
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_ref import InputError
from wecol_ref.text import counted

from .. import arguments, program_options
from ..console import note, progress_bar, say, say_json, status_line
from ..exit_codes import Exit
from ..output import saving

if TYPE_CHECKING:
    from proofs_checks import Case
    from proofs_checks.kit.runner.conformance import CheckOptions
    from proofs_checks.kit.runner.explaining import ShownFailure
    from proofs_checks.kit.runner.plan import Plan
    from proofs_checks.kit.runner.run_report import CaseResult, RunReport


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "check",
        "test a colorer in any language, and shrink its failures",
        "wecol check --online --expect same-as:next-fit -- python my_colorer.py",
        run,
        "The program reads one JSON object on each line, and answers with one:\n"
        '  > {"type":"instance","capacity":10,"vertices":3,"edges":[[0,1,6],[1,2,5]], ...}\n'
        '  < {"colors":[1,2]}\n'
        "With --one-shot it reads `vertices edges capacity`, then each `u v weight`, from\n"
        "standard input or from the file {}. It prints a color for each edge, and exits.",
    )
    add, count = parser.add_argument, arguments.at_least
    add("command", nargs="*", metavar="COMMAND", help="the program and its arguments, after --")
    add(
        "--expect",
        action=arguments.Accumulate,
        default="proper",
        metavar="WHAT",
        help="proper, optimal, at-most:EXPR, bound:NAME or same-as:NAME; if repeated, all hold",
    )
    program_options.add_program_options(parser)
    add("--generated", type=count(0), metavar="N", help="how many seeded cases follow the corpus")
    add("--seed", type=count(0), default=0, metavar="N", help="for the generated cases (0)")
    add("--edition", type=count(1), metavar="N", help="of the cases (the latest, or a file's own)")
    add("--add", action="append", default=[], metavar="FILE", help="also run your own instances")
    add("--replay", nargs="+", action="extend", metavar="FILE", help="run only saved failures")
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help="run for so long: the most telling cases first, and fresh ones after the last",
    )
    add("--max-failures", type=count(1), default=3, metavar="N", help="stop after so many (3)")
    add("--save-to", type=Path, default="wecol-failures", metavar="DIR", help="(wecol-failures)")
    add("--junit", metavar="FILE", help="write a JUnit XML report")
    add(
        "--known-failures",
        action="append",
        metavar="FILE",
        help="cases that must fail; a pass there is a failure",
    )
    add("--write-known-failures", metavar="FILE", help="run every case, and list those that fail")
    add(
        "--baseline",
        action="append",
        metavar="FILE",
        help="fail where it uses more colors than it did",
    )
    add("--write-baseline", metavar="FILE", help="run every case, and record how many it uses")
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.runner.conformance import ConformanceCheck
    from proofs_checks.kit.runner.explaining import shown_failures

    _find_the_command(args)
    program_options.refuse_idle_reading_options(
        args, reads_files=bool(args.add and not args.replay)
    )
    check = ConformanceCheck(_options(args), note)
    own = [] if args.replay else _own_cases(args, check.plan)
    with program_options.program(args) as program, status_line() as show:

        def progress(done: int, total: int) -> None:
            show(progress_bar(done, total, "cases"))

        if args.replay:
            report = check.replay(program, args.replay, progress)
        else:
            report = check.run(program, own, progress)
    most = len(report.failures) if args.replay else args.max_failures
    saved = shown_failures(
        report,
        len(report.failures) if args.junit else most,  # JUnit has them all.
        lambda failure: _replay_command(failure, check.plan, args),
    )
    for written in check.write_files(report, saved, saving):
        note(written)
    _show(report, saved[:most], check.plan, args)
    return Exit.INTERRUPTED if report.interrupted else Exit.OK if report.ok else Exit.WRONG


def _find_the_command(args: argparse.Namespace) -> None:
    """Without `--`, as in `--replay FILE ./mine`, the command follows the first file."""
    if args.replay and not args.command:
        args.replay, args.command = args.replay[:1], args.replay[1:]
    if not args.command:
        raise InputError("no program is given; write it after --, as in: wecol check -- ./mine")


def _options(args: argparse.Namespace) -> "CheckOptions":
    from proofs_checks.kit.expectations import Expectations
    from proofs_checks.kit.runner.conformance import CheckOptions

    runs_every_case = args.replay or args.write_known_failures or args.write_baseline
    return CheckOptions(
        Expectations.parse(args.expect),
        program_options.selection(args),
        seed=args.seed,
        generated=args.generated,
        edition=args.edition,
        time_limit=args.time_limit,
        max_failures=None if runs_every_case else args.max_failures,
        # An empty name, as from a variable that is not set, names no file.
        baselines=list(filter(None, args.baseline or ())),
        known_failures=list(filter(None, args.known_failures or ())),
        write_baseline=args.write_baseline,
        write_known_failures=args.write_known_failures,
        junit=args.junit,
    )


def _own_cases(args: argparse.Namespace, plan: "Plan") -> "list[Case]":
    cases = program_options.added_cases(args)
    for case in filterfalse(plan.allows, cases):
        note(f"{case.id}: not sent: it is outside this run's problem, class or limits")
    return cases


def _show(
    report: "RunReport", shown: "list[ShownFailure]", plan: "Plan", args: argparse.Namespace
) -> None:
    from proofs_checks.kit.runner.explaining import notes_on_skips, run_record

    for text in notes_on_skips(report):
        note(text)
    if args.json:
        say_json(run_record(report, plan.edition, shown))
        return
    for failure in shown:
        say(*failure.lines(), "")
    if hidden := len(report.failures) - len(shown):
        say(f"Not shown: {counted(hidden, 'more failure')}. Raise --max-failures to see more.")
    say(*report.remarks(), str(report))


def _replay_command(failure: "CaseResult", plan: "Plan", args: argparse.Namespace) -> str | None:
    """Save the failure, and return the command that runs it again."""
    from proofs_checks.kit.outcomes import OutcomeKind
    from proofs_checks.kit.runner.user_files import save_failure

    if (
        args.replay
        or args.write_known_failures
        or failure.outcome.kind is OutcomeKind.UNEXPECTED_PASS
    ):
        return None
    try:
        path = save_failure(failure, args.save_to)
    except InputError as error:
        note(f"the failure is not saved: {error}")
        return None
    options = []
    if args.online:
        options.append("--online")
    if args.one_shot:
        options.append("--one-shot")
    for name in plan.expectations.names:
        if name != "proper":
            options += ["--expect", name]
    for graph_class in plan.selection.graph_classes:
        options += ["--graph-class", graph_class]
    for name, weight in plan.selection.weights.options.items():
        options += [f"--{name.replace('_', '-')}", weight] if weight else []
    if failure.outcome.kind is OutcomeKind.WORSE:
        for baseline in args.baseline:
            options += ["--baseline", baseline]
    if failure.outcome.kind is OutcomeKind.HANG:
        options += ["--timeout", f"{args.timeout:g}"]
    return shlex.join(["wecol", "check", *options, "--replay", str(path), "--", *args.command])
