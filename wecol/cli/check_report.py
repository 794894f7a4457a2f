"""What `wecol check` prints of a run, with the commands that replay its failures."""

import argparse
import shlex
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from wecol_ref import InputError
from wecol_ref.text import counted

from .console import note, say, say_json

if TYPE_CHECKING:
    from proofs_checks.kit.runner.plan import Plan
    from proofs_checks.kit.runner.run_report import Report, Result


class _Shown(NamedTuple):
    failure: "Result"
    replay: str | None
    same_as: str | None  # the id of an earlier failure that came to the very same case


def show(report: "Report", plan: "Plan", args: argparse.Namespace) -> None:
    from proofs_checks.kit.outcomes import Kind

    shown = _shown_failures(report, plan, args)
    skips = Counter(r.outcome.reason for r in report.results if r.outcome.kind is Kind.SKIPPED)
    for reason, times in skips.most_common(3):
        note(f"{times} skipped: {reason}")
    if args.json:
        say_json(_record(report, plan, shown))
        return
    for each in shown:
        say(*_lines(each), "")
    if hidden := len(report.failures) - len(shown):
        say(f"Not shown: {counted(hidden, 'more failure')}. Raise --max-failures to see more.")
    say(*report.remarks(), str(report))


def _shown_failures(report: "Report", plan: "Plan", args: argparse.Namespace) -> list[_Shown]:
    """Where not all can be shown, those that repeat another are the first to go."""
    firsts: dict[object, Result] = {}
    repeats = []
    for failure in report.failures:
        case = failure.case
        key = failure.outcome.reason, case.capacity, case.edges or failure.original.id
        if key in firsts:
            repeats.append((failure, key))
        else:
            firsts[key] = failure
    most = len(report.failures) if args.replay else args.max_failures
    shown = {
        key: _Shown(failure, _replay_command(failure, plan, args), None)
        for key, failure in list(firsts.items())[:most]
    }
    return [
        *shown.values(),
        *(
            _Shown(failure, shown[key].replay, firsts[key].original.id)
            for failure, key in repeats[: most - len(shown)]
        ),
    ]


def _lines(shown: _Shown) -> list[str]:
    from proofs_checks.kit.runner.explaining import explain

    lines = explain(shown.failure)
    if shown.same_as:
        return [lines[0], f"  It comes to the same case as {shown.same_as}, above."]
    if shown.replay:
        lines.append(f"  To replay it: {shown.replay}")
    return lines


def _record(report: "Report", plan: "Plan", shown: list[_Shown]) -> dict[str, object]:
    from proofs_checks.kit.outcomes import Kind
    from proofs_checks.kit.runner.explaining import failure_record

    return {
        "passed": report.count(Kind.PASSED),
        "failed": report.failed,
        "errors": report.errors,
        "skipped": report.count(Kind.SKIPPED),
        "known_failures": report.count(Kind.KNOWN_FAILURE),
        "not_run": len(report.not_run),
        "not_run_ids": report.not_run,
        "out_of_time": report.out_of_time,
        "cut_short": report.cut_short,
        "fresh": report.fresh,
        "failures": [
            {**failure_record(failure), "replay": replay, "same_as": same_as}
            for failure, replay, same_as in shown
        ],
        "failures_not_shown": len(report.failures) - len(shown),
        "edition": plan.edition,
        "quality": report.quality.record() if report.quality else None,
        "worse": report.worse,
        "better": report.better,
        "unchecked": report.unchecked,
    }


def _replay_command(failure: "Result", plan: "Plan", args: argparse.Namespace) -> str | None:
    from proofs_checks.kit.outcomes import Kind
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
    for name in plan.expectations.names:
        if name != "proper":
            options += ["--expect", name]
    for graph_class in plan.selection.graph_classes:
        options += ["--graph-class", graph_class]
    if failure.outcome.kind is Kind.WORSE:
        for baseline in args.baseline:
            options += ["--baseline", baseline]
    if failure.outcome.kind is Kind.HANG:
        options += ["--timeout", f"{args.timeout:g}"]
    return shlex.join(["wecol", "check", *options, "--replay", str(path), "--", *args.command])
