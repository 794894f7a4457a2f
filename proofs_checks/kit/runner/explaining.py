"""A failure in a few lines, and as JUnit XML."""

from collections.abc import Sequence
from xml.etree import ElementTree

from wecol_ref.text import printable, unchecked_word

from ..case import to_record
from ..case_data import edge_lines
from ..outcomes import Kind
from .run_report import Report, Result

_STDERR_LINES = 8
_EDGES_IN_A_SMALL_CASE = 16
_WRONG_COLORS = (Kind.IMPROPER, Kind.DIFFERENT)
_KINDS_BY_GROUP = {"optimality": (Kind.NOT_OPTIMAL,), "guarantees": (Kind.OVER_GUARANTEE,)}


def explain(result: Result) -> list[str]:
    original, case, outcome = result.original, result.case, result.outcome
    lines = [f"{outcome.kind.upper()} on {original.id}: {outcome.reason}"]
    if outcome.kind is Kind.UNEXPECTED_PASS:
        return lines
    if len(case.edges) < len(original.edges):
        lines.append(f"  Shrunk from {len(original.edges)} edges to {len(case.edges)}:")
    lines += edge_lines(case, outcome.colors)
    if result.needs_earlier:
        count = len(result.earlier)
        which = "an earlier case has" if count == 1 else f"{count} earlier cases have"
        lines.append(
            f"  It fails only after {which} run, so some state outlives a case. Before it:"
        )
        lines += edge_lines(result.earlier[-1]) or ["    a case without edges"]
    elif original.mistake and _fits_the_mistake(result):
        lines.append(f"  The case is there to catch {original.mistake}.")
    if result.remark:
        lines.append(f"  {result.remark}")
    if tail := outcome.stderr.strip().splitlines()[-_STDERR_LINES:]:
        lines += ["  Its stderr ends:", *(f"    {line[-200:]}" for line in tail)]
    return lines


def _fits_the_mistake(result: Result) -> bool:
    """It must be the kind of failure that the case is about, and have kept the case's point.

    A failure that shrinks to something much plainer had another cause.
    """
    original, case, kind = result.original, result.case, result.outcome.kind
    group = original.tags[0] if original.tags else ""
    if not result.was_shrunk or kind not in _KINDS_BY_GROUP.get(group, _WRONG_COLORS):
        return False
    kept_size = 2 * len(case.edges) >= len(original.edges)
    if len(original.edges) > _EDGES_IN_A_SMALL_CASE or original.capacity == 1:
        return kept_size and len(case.edges) > 2
    wide = original.capacity >= 1000
    return kept_size and case.capacity >= original.capacity // (100 if wide else 1)


def failure_record(failure: Result) -> dict[str, object]:
    case, outcome = failure.case, failure.outcome
    after = " (only after an earlier case has run)" if failure.needs_earlier else ""
    return {
        "id": failure.original.id,
        "kind": outcome.kind,
        "reason": outcome.reason + after,
        "broken": outcome.broken,
        "remark": failure.remark,
        "capacity": case.capacity,
        "vertices": case.vertices,
        "edges": case.edges,
        "colors": outcome.colors,
        "earlier": list(map(to_record, failure.earlier)),
        "stderr": outcome.stderr,
    }


def junit_xml(report: Report) -> bytes:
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
            tag, lines = "error" if outcome.is_error else "failure", explain(result)
        else:
            tag, lines = "" if outcome.kind is Kind.PASSED else "skipped", []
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
