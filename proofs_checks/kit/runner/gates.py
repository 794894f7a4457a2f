"""Whether a baseline or a list of known failures fits a run, and what the run writes in one."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from wecol_ref import InputError
from wecol_ref.support.printable import counted

from ..adversaries.games import Game
from ..case import Case
from ..corpus.editions import LATEST_EDITION
from ..judging.outcomes import Kind
from . import files
from .files import Baseline, KnownFailures, Options
from .ordering import opening_of
from .plan import Plan
from .report import END_OF_INPUT, Report

_Entry = TypeVar("_Entry")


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


def record_baseline(path: str, report: Report, edition: int, options: Options) -> str:
    """Returns what to tell the user. A partial run keeps the entries of what it did not run."""
    if report.interrupted or not report.colors:
        return f"{path} is not written, as the run was interrupted or got no proper coloring"
    kept: Mapping[str, int] = {}
    if report.is_partial and files.has_content(path):
        old = files.read_baseline(path)
        if old.edition != edition or _differences(old, options):
            raise _would_lose_entries(path)
        kept, options = _not_run(old.colors, report), options or old.options
    files.write_baseline(path, Baseline(edition, {**kept, **report.colors}, options))
    return f"recorded {len(report.colors)} cases in {path}{_what_is_missing(report, kept)}"


def record_known_failures(path: str, report: Report, edition: int) -> str:
    """As `record_baseline`."""
    if report.interrupted or not report.results:
        return f"{path} is not written, as the run was interrupted or finished no case"
    kept: Mapping[str, str | None] = {}
    if report.is_partial and files.has_content(path):
        old = files.read_known_failures(path)
        if old.edition != edition:
            raise _would_lose_entries(path)
        kept = _not_run(old.kinds, report)
    failures = (failure for failure in report.failures if failure.outcome.kind is not Kind.WORSE)
    kinds = {failure.original.id: failure.outcome.kind for failure in failures}
    files.write_known_failures(path, KnownFailures(edition, {**kept, **kinds}))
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
