"""Whether a baseline or a list of known failures fits a run, and what the run writes in one."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from wecol_ref import InputError
from wecol_ref.text import counted

from ..case import Case
from ..corpus.editions import LATEST_EDITION
from ..games import Game
from ..outcomes import Kind, Outcome
from . import files
from .files import Baseline, KnownFailures, Options
from .plan import Plan, opening_of
from .run_report import END_OF_INPUT, Report

_Entry = TypeVar("_Entry")


def all_baselines(paths: Sequence[str]) -> Baseline | None:
    """One baseline that a run meets just if it meets each of these."""
    if not paths:
        return None
    merged = files.read_baseline(paths[0])
    for path in paths[1:]:
        other = files.read_baseline(path)
        if other.edition != merged.edition or _differences(merged, other.options):
            raise _cannot_go_together(path, "another edition or other options")
        merged = Baseline(
            merged.edition,
            fewest_colors([merged.colors, other.colors]),
            {**merged.options, **other.options},
            _union(merged.expect, other.expect),
        )
    return merged


def fewest_colors(baselines: Sequence[Mapping[str, int]]) -> dict[str, int]:
    names = {name for colors in baselines for name in colors}
    return {name: min(colors[name] for colors in baselines if name in colors) for name in names}


def all_known_failures(paths: Sequence[str]) -> KnownFailures | None:
    """One list with the failures of all of these."""
    if not paths:
        return None
    merged = files.read_known_failures(paths[0])
    for path in paths[1:]:
        other = files.read_known_failures(path)
        if other.edition != merged.edition:
            raise _cannot_go_together(path, "another edition")
        broken = {**merged.broken, **other.broken}
        for name in sorted(merged.kinds.keys() & other.kinds.keys()):
            if name in merged.broken and name in other.broken:
                broken[name] = _union(merged.broken[name], other.broken[name])
            elif merged.kinds[name] != other.kinds[name]:
                raise _cannot_go_together(path, f"another kind of failure for {name}")
        merged = KnownFailures(
            merged.edition,
            {**merged.kinds, **other.kinds},
            broken,
            _union(merged.expect, other.expect),
            _union(merged.graph_classes, other.graph_classes),
        )
    return merged


def _union(some: Sequence[str], others: Sequence[str]) -> list[str]:
    return sorted({*some, *others})


def _cannot_go_together(path: str, difference: str) -> InputError:
    return InputError(
        f"{path}: has {difference} than the file given before it; write one of them again, "
        "or leave it out"
    )


def objection_to(
    failure: Outcome, case_id: str, listed: KnownFailures, expected: Sequence[str]
) -> str | None:
    """Why a failure on a listed case is not the known one. One excuses no other expectation."""
    kind, broken = listed.kinds[case_id], listed.broken.get(case_id)
    if broken and max(len(expected), len(listed.expect)) > 1:
        is_known = failure.broken and {*failure.broken} == {*broken} & {*expected}
        return None if is_known else f"it is listed as breaking just {' and '.join(broken)}"
    if kind is None or (kind == failure.kind and len(failure.broken) <= 1):
        return None
    return f"it is listed only as {kind}"


def require_same_options(baseline: Baseline | None, options: Options) -> None:
    if baseline and (differences := _differences(baseline, options)):
        raise InputError(
            f"the baseline was made with other cases: {differences}; "
            "give the options that made it, or write a new baseline"
        )


def _differences(baseline: Baseline, options: Options) -> str:
    def shown(value: object) -> str:
        return "not given" if value is None else str(value)

    return ", ".join(
        f"{name.replace('_', '-')} was {shown(before)} and is now {shown(options[name])}"
        for name, before in baseline.options.items()
        if name in options and options[name] != before
    )


def notes_on_files(plan: Plan, cases: Sequence[Case | Game], edition_was_named: bool) -> list[str]:
    """Where the list or the baseline does not cover the run. A baseline of nothing is an error."""
    ids, notes = {END_OF_INPUT.id, *(opening_of(item).id for item in cases)}, []
    if plan.edition < LATEST_EDITION and not edition_was_named:
        notes.append(
            f"running edition {plan.edition} of the cases, with which your file was made; "
            f"write it again to get edition {LATEST_EDITION}"
        )
    kinds = plan.known_failures.kinds if plan.known_failures else {}
    if absent := set(kinds) - ids:
        notes.append(
            f"{len(absent)} known failures are not among this run's cases, such as {min(absent)}"
        )
    if kinds and plan.time_limit is not None:
        notes.append("no fresh cases are run, as they would only find the known failures again")
    if None in kinds.values():
        notes.append("the known failures have no kinds, so any failure on them is accepted")
    notes += _notes_on_what_was_asked(plan)
    if plan.baseline:
        if ids.isdisjoint(plan.baseline.colors):
            raise InputError(
                "the baseline has none of this run's cases; give the options that made it"
            )
        if absent := set(plan.baseline.colors) - ids:
            notes.append(
                f"{len(absent)} cases of the baseline are not in this run, such as {min(absent)}"
            )
        if new := {case.id for case in cases if isinstance(case, Case)} - set(plan.baseline.colors):
            notes.append(f"{len(new)} cases are not in the baseline, such as {min(new)}")
    return notes


def _notes_on_what_was_asked(plan: Plan) -> list[str]:
    listed, expected, notes = plan.known_failures, plan.expectations.names, []
    for title, file in ("baseline", plan.baseline), ("list of known failures", listed):
        if file and (unchecked := sorted({*file.expect} - {*expected, "proper"})):
            notes.append(
                f"the {title} was made expecting {' and '.join(unchecked)}; this run does not"
            )
    if listed and (lifted := sorted({*listed.graph_classes} - {*plan.selection.graph_classes})):
        notes.append(f"the known failures are only those on {' and '.join(lifted)} graphs")
    if listed and listed.kinds and not listed.expect and len(expected) > 1:
        notes.append("the known failures do not say which expectation breaks; write the list again")
    return notes


def record_baseline(path: str, report: Report, plan: Plan, options: Options) -> str:
    """Returns what to tell the user. A partial run keeps the entries of what it did not run."""
    if report.interrupted or not report.colors:
        return f"{path} is not written, as the run was interrupted or got no proper coloring"
    kept: Mapping[str, int] = {}
    if report.is_partial and files.has_content(path):
        old = files.read_baseline(path)
        if old.edition != plan.edition or _differences(old, options):
            raise _would_lose_entries(path)
        kept, options = _not_run(old.colors, report), options or old.options
    colors = {**kept, **report.colors}
    files.write_baseline(path, Baseline(plan.edition, colors, options, plan.expectations.names))
    return f"recorded {len(report.colors)} cases in {path}{_what_is_missing(report, kept)}"


def record_known_failures(path: str, report: Report, plan: Plan) -> str:
    """As `record_baseline`."""
    if report.interrupted or not report.results:
        return f"{path} is not written, as the run was interrupted or finished no case"
    kept: Mapping[str, str | None] = {}
    broken: dict[str, Sequence[str]] = {}
    expect: Sequence[str] = plan.expectations.names
    if report.is_partial and files.has_content(path):
        old = files.read_known_failures(path)
        if old.edition != plan.edition:
            raise _would_lose_entries(path)
        kept, broken = _not_run(old.kinds, report), _not_run(old.broken, report)
        expect = _union(expect, old.expect if kept else ())
    failures = [failure for failure in report.failures if failure.outcome.kind is not Kind.WORSE]
    broken |= {failure.original.id: failure.outcome.broken for failure in failures}
    kinds = {failure.original.id: failure.outcome.kind for failure in failures}
    classes = plan.selection.graph_classes
    listed = KnownFailures(plan.edition, {**kept, **kinds}, broken, expect, classes)
    files.write_known_failures(path, listed)
    return f"listed {len(kinds)} known failures in {path}{_what_is_missing(report, kept)}"


def _not_run(entries: Mapping[str, _Entry], report: Report) -> dict[str, _Entry]:
    ran = {result.original.id for result in report.results}
    if report.ending_was_checked:
        ran.add(END_OF_INPUT.id)
    return {name: entry for name, entry in entries.items() if name not in ran}


def _what_is_missing(report: Report, kept: Mapping[str, object]) -> str:
    if not report.is_partial:
        return ""
    entries = counted(len(kept), "earlier entry", "earlier entries")
    return f"; the run was partial, and the file keeps {entries} for cases that were not run"


def _would_lose_entries(path: str) -> InputError:
    return InputError(
        f"{path}: is left as it was: it has another edition or other options, and a partial "
        "run cannot replace it; run every case, or write to another file"
    )
