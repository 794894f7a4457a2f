"""A run and its failures for the reader: as lines of text, as JSON and as JUnit XML."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from wecol_io.display import printable, unchecked_word

from ..case import to_record
from ..exhibits import colorings_record, edge_lines, exhibit, root_hint
from ..outcomes import PASSED, OutcomeKind
from .run_report import CaseResult, RunReport

_STDERR_LINES = 8
_WRONG_COLORS = (OutcomeKind.IMPROPER, OutcomeKind.DIFFERENT)
_KINDS_BY_GROUP = {
    "optimality": (OutcomeKind.NOT_OPTIMAL,),
    "guarantees": (OutcomeKind.OVER_GUARANTEE,),
}


class ShownFailure(NamedTuple):
    failure: CaseResult
    replay: str | None  # the command that runs it again
    same_as: str | None  # the id of an earlier failure that came to the very same case

    def lines(self) -> list[str]:
        lines = explain(self.failure, self.replay)
        if self.same_as:
            return [lines[0], f"  It comes to the same case as {self.same_as}, above."]
        return lines


def shown_failures(
    report: RunReport, most: int, replay_of: Callable[[CaseResult], str | None]
) -> list[ShownFailure]:
    """Where not all can be shown, those that repeat another are the first to go."""
    firsts: dict[object, CaseResult] = {}
    repeats = []
    for failure in report.failures:
        case = failure.case
        key = failure.outcome.reason, case.capacity, case.edges or failure.original.id
        if key in firsts:
            repeats.append((failure, key))
        else:
            firsts[key] = failure
    shown = {
        key: ShownFailure(failure, replay_of(failure), None)
        for key, failure in list(firsts.items())[:most]
    }
    return [
        *shown.values(),
        *(
            ShownFailure(failure, shown[key].replay, firsts[key].original.id)
            for failure, key in repeats[: most - len(shown)]
        ),
    ]


def notes_on_skips(report: RunReport) -> list[str]:
    skips = Counter(
        r.outcome.reason for r in report.results if r.outcome.kind is OutcomeKind.SKIPPED
    )
    return [f"{times} skipped: {reason}" for reason, times in skips.most_common(3)]


def explain(result: CaseResult, replay: str | None = None) -> list[str]:
    original, case, outcome = result.original, result.case, result.outcome
    lines = [f"{outcome.kind.upper()} on {original.id}: {outcome.reason}"]
    if outcome.kind is OutcomeKind.UNEXPECTED_PASS:
        return lines
    if len(case.edges) < len(original.edges):
        lines.append(f"  Shrunk from {len(original.edges)} edges to {len(case.edges)}:")
    lines += exhibit(case, outcome)
    if result.needs_earlier:
        count = len(result.earlier)
        which = "an earlier case has" if count == 1 else f"{count} earlier cases have"
        lines.append(
            f"  It fails only after {which} run, so some state outlives a case. Before it:"
        )
        lines += edge_lines(result.earlier[-1], PASSED) or ["    a case without edges"]
    elif original.mistake and _fits_the_mistake(result):
        lines.append(f"  The case is there to catch {original.mistake}.")
    lines += [f"  {remark}" for remark in (result.remark, result.variation) if remark]
    if tail := outcome.stderr.strip().splitlines()[-_STDERR_LINES:]:
        lines += ["  Its stderr ends:", *(f"    {line[-200:]}" for line in tail)]
    if replay:
        lines += f"  To replay it: {replay}".split("\n")  # An argument may have several lines.
    return lines


def _fits_the_mistake(result: CaseResult) -> bool:
    """It must be the kind of failure that the case is about, and shrinking must have left it be."""
    group = result.original.tags[0] if result.original.tags else ""
    kinds = _KINDS_BY_GROUP.get(group, _WRONG_COLORS)
    return result.case == result.original and result.outcome.kind in kinds


def run_record(report: RunReport, edition: int, shown: Sequence[ShownFailure]) -> dict[str, object]:
    """What `wecol check --json` prints."""
    return {
        "passed": report.count(OutcomeKind.PASSED),
        "failed": report.failed,
        "errors": report.errors,
        "skipped": report.count(OutcomeKind.SKIPPED),
        "known_failures": report.count(OutcomeKind.KNOWN_FAILURE),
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
        "edition": edition,
        "quality": report.quality.record() if report.quality else None,
        "worse": report.worse,
        "better": report.better,
        "unchecked": report.unchecked,
    }


def failure_record(failure: CaseResult) -> dict[str, object]:
    case, outcome = failure.case, failure.outcome
    after = " (only after an earlier case has run)" if failure.needs_earlier else ""
    return {
        "id": failure.original.id,
        "kind": outcome.kind,
        "reason": outcome.reason + after,
        "broken": outcome.broken,
        "remark": " ".join(filter(None, [root_hint(case, outcome), failure.remark])),
        "capacity": case.capacity,
        "vertices": case.vertices,
        "edges": case.edges,
        "named_edges": outcome.named,
        "colors": None if outcome.kind is OutcomeKind.WORSE else outcome.colors,  # as released
        **colorings_record(outcome),
        "variation": failure.variation.record() if failure.variation else None,
        "earlier": list(map(to_record, failure.earlier)),
        "stderr": outcome.stderr,
    }


def junit_xml(report: RunReport, saved: Sequence[ShownFailure]) -> bytes:
    replays = {id(each.failure): each.replay for each in saved}
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="wecol")

    def add(
        name: str, seconds: float, tag: str, kind: str, message: str, lines: Sequence[str]
    ) -> None:
        test = ElementTree.SubElement(
            suite, "testcase", classname="wecol", name=printable(name), time=f"{seconds:.3f}"
        )
        if tag:
            child = ElementTree.SubElement(test, tag, type=kind, message=printable(message))
            child.text = "\n".join(map(printable, lines))

    for result in report.results:
        outcome = result.outcome
        if outcome.is_failure:
            tag = "error" if outcome.is_error else "failure"
            lines = explain(result, replays.get(id(result)))
        else:
            tag, lines = "" if outcome.kind is OutcomeKind.PASSED else "skipped", []
        add(result.original.id, result.seconds, tag, str(outcome.kind), outcome.reason, lines)
        if outcome.on_word_of:
            remark = ElementTree.SubElement(suite[-1], "system-out")
            remark.text = f"This verdict is {unchecked_word(outcome.on_word_of)}."
    for name in report.not_run if report.out_of_time else ():
        add(name, 0, "skipped", "not-run", "not run: the time limit was reached", [])
    if report.interrupted or not (report.ok or report.failures):
        add("the-run", 0, "failure", "incomplete", "the run was interrupted, or nothing passed", [])
    if lines := report.on_time():
        ElementTree.SubElement(suite, "system-out").text = "\n".join(map(printable, lines))
    for element in root, suite:
        element.set("time", f"{sum(result.seconds for result in report.results):.3f}")
    suite.set("tests", str(len(suite.findall("testcase"))))
    for attribute, tag in ("failures", "failure"), ("errors", "error"), ("skipped", "skipped"):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"
