"""wecol check: test someone's colorer through the conformance protocol."""

import argparse
import shlex
from collections import Counter
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_ref import InputError
from wecol_ref.formats.atomic import require_writable, write_atomically
from wecol_ref.formats.reading import read_all_documents
from wecol_ref.support.numbers import rational_text

from .. import arguments, subjects
from ..console import note, progress_bar, say, say_json, status_line
from ..exit_codes import Exit

if TYPE_CHECKING:
    from proofs_checks import Case
    from proofs_checks.kit.runner.plan import Plan
    from proofs_checks.kit.runner.report import Report, Result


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
    add("command", nargs="+", metavar="COMMAND", help="the program and its arguments, after --")
    add(
        "--expect",
        default="proper",
        metavar="WHAT",
        help="proper, optimal, at-most:EXPR, bound:NAME or same-as:NAME",
    )
    subjects.add_program_options(parser)
    add("--generated", type=count(0), metavar="N", help="how many seeded cases follow the corpus")
    add("--seed", type=count(0), default=0, metavar="N", help="for the generated cases (0)")
    add("--edition", type=count(1), metavar="N", help="of the cases (the latest, or a file's own)")
    add("--add", action="append", default=[], metavar="FILE", help="also run your own instances")
    add("--replay", metavar="FILE", help="run only a saved failure")
    add("--max-failures", type=count(1), default=3, metavar="N", help="stop after so many (3)")
    add("--save-to", type=Path, default="wecol-failures", metavar="DIR", help="(wecol-failures)")
    add("--junit", metavar="FILE", help="write a JUnit XML report")
    add("--known-failures", metavar="FILE", help="cases that must fail; a pass there is a failure")
    add("--write-known-failures", metavar="FILE", help="run every case, and list those that fail")
    add("--baseline", metavar="FILE", help="fail where it uses more colors than it did")
    add("--write-baseline", metavar="FILE", help="run every case, and record how many it uses")
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.runner import explaining, files, running

    _refuse_idle_reading_options(args)
    for path in filter(None, (args.junit, args.write_known_failures, args.write_baseline)):
        require_writable(path)
    plan = _plan(args)
    cases = (
        files.read_cases(args.replay)
        if args.replay
        else plan.cases(args.seed, args.generated, _own_cases(args, plan), args.online)
    )
    for text in running.notes_on_files(plan, cases, args.edition is not None):
        note(text)
    with subjects.program(args) as program, status_line() as show:
        report = running.run(program, plan, cases, lambda i, n: show(progress_bar(i, n, "cases")))

    try:
        if args.junit:
            write_atomically(args.junit, explaining.junit_xml(report))
        if args.write_known_failures and not report.interrupted:
            kinds = {
                f.original.id: f.outcome.kind for f in report.failures if f.outcome.kind != "worse"
            }
            listed = files.KnownFailures(plan.edition, kinds)
            files.write_known_failures(args.write_known_failures, listed)
            note(f"listed {len(kinds)} known failures in {args.write_known_failures}")
        if args.write_baseline and report.scores and not (report.interrupted or report.not_run):
            baseline = running.baseline_of(report, plan, cases)
            files.write_baseline(args.write_baseline, baseline)
            note(f"recorded {len(baseline.colors)} cases in {args.write_baseline}")
    finally:
        _report(report, plan, args)
    return Exit.INTERRUPTED if report.interrupted else Exit.OK if report.ok else Exit.WRONG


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
    from proofs_checks.kit.judging.expectations import Expectation
    from proofs_checks.kit.runner import files
    from proofs_checks.kit.runner.plan import Plan

    gated = bool(args.baseline or args.write_baseline)
    plan = Plan(Expectation.parse(args.expect), subjects.selection(args), measures_quality=gated)
    listed = None if args.write_known_failures else args.known_failures
    plan = plan.with_files(
        args.edition,
        files.read_known_failures(listed) if listed else None,
        files.read_baseline(args.baseline) if args.baseline else None,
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


def _report(report: "Report", plan: "Plan", args: argparse.Namespace) -> None:
    from proofs_checks.kit.judging.outcomes import Kind
    from proofs_checks.kit.runner.explaining import explain, failure_record

    distinct: dict[object, Result] = {}
    for failure in report.failures:
        shown = failure.case.edges or failure.original.id
        distinct.setdefault((failure.outcome.reason, shown), failure)
    failures = list(distinct.values())[: args.max_failures]
    replays = [_replay_command(failure, args) for failure in failures]
    skips = Counter(r.outcome.reason for r in report.results if r.outcome.kind is Kind.SKIPPED)
    for reason, times in skips.most_common(3):
        note(f"{times} skipped: {reason}")
    if args.json:
        quality = report.quality
        say_json(
            {
                "passed": report.count(Kind.PASSED),
                "failed": report.failed,
                "errors": report.errors,
                "skipped": report.count(Kind.SKIPPED),
                "known_failures": report.count(Kind.KNOWN_FAILURE),
                "not_run": report.not_run,
                "failures": [
                    {**failure_record(failure), "replay": replay}
                    for failure, replay in zip(failures, replays, strict=True)
                ],
                "edition": plan.edition,
                "quality": quality and quality._asdict() | {"worst": rational_text(quality.worst)},
                "worse": report.worse,
                "better": report.better,
                "unchecked": report.unchecked,
            }
        )
        return
    for failure, replay in zip(failures, replays, strict=True):
        say(*explain(failure), *([f"  To replay it: {replay}"] if replay else []), "")
    say(*report.remarks(), str(report))


def _replay_command(failure: "Result", args: argparse.Namespace) -> str | None:
    from proofs_checks.kit.judging.outcomes import Kind
    from proofs_checks.kit.runner.files import save_failure

    if args.replay or args.write_known_failures or failure.outcome.kind is Kind.UNEXPECTED_PASS:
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
    if args.expect != "proper":
        options += ["--expect", args.expect]
    if failure.outcome.kind is Kind.WORSE:
        options += ["--baseline", args.baseline]
    if failure.outcome.kind is Kind.HANG:
        options += ["--timeout", f"{args.timeout:g}"]
    return shlex.join(["wecol", "check", *options, "--replay", str(path), "--", *args.command])
