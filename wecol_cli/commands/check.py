"""wecol check: test someone's colorer through the conformance protocol."""

import argparse
import shlex
import signal
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_ref import InputError
from wecol_ref.formats.atomic import require_writable, write_atomically
from wecol_ref.formats.reading import read_all_documents
from wecol_ref.support.printable import printable
from wecol_ref.support.signals import is_posix

from .. import arguments
from ..console import note, progress_bar, say, say_json, status_line
from ..exit_codes import Exit
from .corpus import add_case_filters

if TYPE_CHECKING:
    from proofs_checks import Case
    from proofs_checks.kit.runner.report import Report, Result
    from proofs_checks.kit.runner.running import Plan


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "check",
        "test a colorer in any language, and shrink its failures",
        "wecol check --online --expect same-as:next-fit -- python my_colorer.py",
        run,
        "The program reads one JSON object on each line, and answers with one:\n"
        '  > {"type":"instance","capacity":10,"vertices":3,"edges":[[0,1,6],[1,2,5]], ...}\n'
        '  < {"colors":[1,2]}',
    )
    add, count = parser.add_argument, arguments.at_least
    add("command", nargs="+", metavar="COMMAND", help="the program and its arguments, after --")
    add("--online", action="store_true", help="send one edge at a time")
    add(
        "--expect",
        default="proper",
        metavar="WHAT",
        help="proper, optimal, bound:NAME or same-as:NAME",
    )
    add_case_filters(parser)
    add("--generated", type=count(0), metavar="N", help="how many seeded cases follow the corpus")
    add("--seed", type=count(0), default=0, metavar="N", help="for the generated cases (0)")
    add("--add", action="append", default=[], metavar="FILE", help="also run your own instances")
    add("--replay", metavar="FILE", help="run only a saved failure")
    add("--timeout", type=arguments.seconds, default=5.0, metavar="S", help="for one reply (5)")
    add("--max-failures", type=count(1), default=3, metavar="N", help="stop after so many (3)")
    add("--save-to", type=Path, default="wecol-failures", metavar="DIR", help="(wecol-failures)")
    add("--junit", metavar="FILE", help="write a JUnit XML report")
    add("--known-failures", metavar="FILE", help="cases that must fail; a pass there is a failure")
    add("--write-known-failures", metavar="FILE", help="run every case, and list those that fail")
    add("--verbose", action="store_true", help="show the traffic on stderr")
    arguments.add_json(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.runner import explaining, files, running
    from proofs_checks.kit.runner.report import END_OF_INPUT
    from proofs_checks.kit.subjects.program import Program

    if not is_posix():
        raise InputError(
            "check needs a POSIX system to control the program; on Windows, run it under WSL, "
            "or call check_colorer from Python"
        )
    for path in filter(None, (args.junit, args.write_known_failures)):
        require_writable(path)
    plan = running.Plan.parse(args.expect, args.graph_class, args.max_edges)
    plan = replace(plan, max_failures=args.max_failures)
    if args.replay or args.write_known_failures:
        plan = replace(plan, max_failures=None, shrink=False)
    if args.known_failures and not args.write_known_failures:
        plan = replace(plan, known_failures=files.read_known_failures(args.known_failures))
    if args.replay:
        cases = files.read_cases(args.replay)
    else:
        cases = plan.cases(args.seed, args.generated, _own_cases(args, plan))
    if absent := set(plan.known_failures) - {case.id for case in (*cases, END_OF_INPUT)}:
        note(f"{len(absent)} known failures are not among this run's cases, such as {min(absent)}")

    def log(line: str) -> None:
        if args.verbose:
            print(printable(line), file=sys.stderr)

    # The program has its own process group, so a CI job's cancellation would not reach it.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with status_line() as show:
            program = Program(args.command, args.online, args.timeout, log)
            report = running.run(
                program, plan, cases, lambda i, n: show(progress_bar(i, n, "cases"))
            )
    finally:
        signal.signal(signal.SIGTERM, previous)

    try:
        if args.junit:
            write_atomically(args.junit, explaining.junit_xml(report))
        if args.write_known_failures and not report.interrupted:
            ids = [failure.original.id for failure in report.failures]
            write_atomically(args.write_known_failures, files.known_failures_text(ids))
            note(f"listed {len(ids)} known failures in {args.write_known_failures}")
    finally:
        _report(report, args)
    return Exit.INTERRUPTED if report.interrupted else Exit.OK if report.ok else Exit.WRONG


def _own_cases(args: argparse.Namespace, plan: "Plan") -> "list[Case]":
    from proofs_checks import Case

    cases = []
    for path in args.add:
        for document in read_all_documents(path, arguments.reading_options(args)):
            cases.append(
                Case.from_instance(document.name, arguments.with_notes_shown(document).instance)
            )
            if not plan.allows(cases[-1]):
                note(f"{document.name}: not sent, as it is outside this run's graph class or size")
    return cases


def _report(report: "Report", args: argparse.Namespace) -> None:
    from proofs_checks.kit.judging.outcomes import Kind
    from proofs_checks.kit.runner.explaining import explain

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
        say_json(
            {
                "passed": report.count(Kind.PASSED),
                "failed": report.failed,
                "errors": report.errors,
                "skipped": report.count(Kind.SKIPPED),
                "known_failures": report.count(Kind.KNOWN_FAILURE),
                "not_run": report.not_run,
                "failures": list(map(_record, failures, replays)),
            }
        )
        return
    for failure, replay in zip(failures, replays, strict=True):
        say(*explain(failure), *([f"  To replay it: {replay}"] if replay else []), "")
    say(str(report))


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
    options = ["--online"] * args.online + ["--expect", args.expect] * (args.expect != "proper")
    options += ["--timeout", f"{args.timeout:g}"] * (failure.outcome.kind is Kind.HANG)
    return shlex.join(["wecol", "check", *options, "--replay", str(path), "--", *args.command])


def _record(failure: "Result", replay: str | None) -> dict[str, object]:
    from proofs_checks.kit.case import to_record

    case, outcome = failure.case, failure.outcome
    after = " (only after an earlier case has run)" if failure.needs_earlier else ""
    return {
        "id": failure.original.id,
        "kind": outcome.kind,
        "reason": outcome.reason + after,
        "capacity": case.capacity,
        "vertices": case.vertices,
        "edges": case.edges,
        "colors": outcome.colors,
        "earlier": list(map(to_record, failure.earlier)),
        "stderr": outcome.stderr,
        "replay": replay,
    }
