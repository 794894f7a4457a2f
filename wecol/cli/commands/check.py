"""wecol check: test someone's colorer through the conformance protocol."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from itertools import chain, filterfalse
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_io.files import require_writable, write_atomically
from wecol_io.reading import read_all_documents
from wecol_ref import InputError

from .. import arguments, check_report, subjects
from ..console import note, progress_bar, status_line
from ..exit_codes import Exit

if TYPE_CHECKING:
    from proofs_checks import Case
    from proofs_checks.kit.runner.files import Options
    from proofs_checks.kit.runner.plan import Plan
    from proofs_checks.kit.runner.run_report import Report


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
    subjects.add_program_options(parser)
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
    from proofs_checks.kit.runner import explaining, gates

    _find_the_command(args)
    _refuse_idle_reading_options(args)
    for path in filter(None, (args.junit, args.write_known_failures, args.write_baseline)):
        require_writable(path)
    plan = _plan(args)
    options: Options = {}
    if args.replay:
        report = _replay(args, plan)
    else:
        own = _own_cases(args, plan)
        options = plan.options(args.seed, args.generated, own)
        gates.require_same_options(plan.baseline, options)
        report = _run_cases(args, plan, own)
    try:
        if args.junit:
            write_atomically(args.junit, explaining.junit_xml(report))
        if args.write_known_failures:
            note(gates.record_known_failures(args.write_known_failures, report, plan))
        if args.write_baseline:
            note(gates.record_baseline(args.write_baseline, report, plan, options))
    finally:
        check_report.show(report, plan, args)
    return Exit.INTERRUPTED if report.interrupted else Exit.OK if report.ok else Exit.WRONG


def _run_cases(args: argparse.Namespace, plan: "Plan", own: "list[Case]") -> "Report":
    from proofs_checks.kit.runner import gates, running

    cases = plan.cases(args.seed, args.generated, own, args.online)
    for text in gates.notes_on_files(plan, cases, args.edition is not None):
        note(text)
    is_recording = args.write_known_failures or args.write_baseline
    fresh = () if is_recording else plan.fresh_cases(args.seed, args.generated)
    with subjects.program(args) as program, _progress() as progress:
        return running.run(program, plan, cases, progress, fresh)


def _replay(args: argparse.Namespace, plan: "Plan") -> "Report":
    from proofs_checks.kit.runner import files, gates, running

    saved = list(map(files.read_cases, args.replay))
    for case in filterfalse(plan.selection.allows, chain(*saved)):
        note(f"{case.id}: replayed, though it is outside this run's problem, class or limits")
    for text in gates.notes_on_files(plan, list(chain(*saved)), args.edition is not None):
        note(text)
    with subjects.program(args) as program, _progress() as progress:
        return running.replay(program, plan, saved, progress)


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    with status_line() as show:
        yield lambda done, total: show(progress_bar(done, total, "cases"))


def _find_the_command(args: argparse.Namespace) -> None:
    """Without `--`, as in `--replay FILE ./mine`, the command follows the first file."""
    if args.replay and not args.command:
        args.replay, args.command = args.replay[:1], args.replay[1:]
    if not args.command:
        raise InputError("no program is given; write it after --, as in: wecol check -- ./mine")


def _refuse_idle_reading_options(args: argparse.Namespace) -> None:
    options = arguments.reading_options(args)
    given = [f.name for f in fields(options) if getattr(options, f.name) != f.default]
    if given and (args.replay or not args.add):
        instead = "; --max-capacity limits the cases" if given[0] == "capacity" else ""
        raise InputError(
            f"--{given[0].replace('_', '-')} is for reading the files of --add, "
            f"and has no effect on this run; leave it out{instead}"
        )


def _plan(args: argparse.Namespace) -> "Plan":
    from proofs_checks.kit.expectations import Expectations
    from proofs_checks.kit.runner import gates
    from proofs_checks.kit.runner.plan import Plan

    # An empty name, as from a variable that is not set, names no file.
    baselines = list(filter(None, args.baseline or ()))
    lists = [] if args.write_known_failures else list(filter(None, args.known_failures or ()))
    plan = Plan(
        Expectations.parse(args.expect),
        subjects.selection(args),
        measures_quality=bool(baselines or args.write_baseline),
        time_limit=args.time_limit,
    )
    plan = plan.with_files(
        args.edition, gates.all_known_failures(lists), gates.all_baselines(baselines)
    )
    if args.replay or args.write_known_failures or args.write_baseline:
        return replace(plan, max_failures=None, shrink=False)
    return replace(plan, max_failures=args.max_failures)


def _own_cases(args: argparse.Namespace, plan: "Plan") -> "list[Case]":
    from proofs_checks import Case

    cases = []
    for path in args.add:
        for document in read_all_documents(path, arguments.reading_options(args)):
            cases.append(
                Case.from_instance(document.name, arguments.with_notes_shown(document).instance)
            )
            if not plan.allows(cases[-1]):
                note(
                    f"{document.name}: not sent: it is outside this run's problem, class or limits"
                )
    return cases
