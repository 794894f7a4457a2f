"""A conformance check from its options to its files, as `check_colorer` and the command run it."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from itertools import chain, filterfalse
from pathlib import Path
from typing import TypeVar

from wecol_io.files import require_writable, write_atomically
from wecol_io.objects.recognition import GRAPHS, require_instances, shape_of
from wecol_ref import Colorer, InputError, Instance
from wecol_ref.arguments import (
    checked_count_or_none,
    checked_path,
    checked_seed,
    require_instance,
    require_seconds,
    require_switches,
    wrong_kind,
)
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import give_note
from wecol_ref.text import counted

from ..case import Case
from ..corpus.editions import LATEST_EDITION
from ..corpus.selection import Selection, graph_classes_named
from ..expectations import Expect, Expectations
from ..games import Game
from ..outcomes import OutcomeKind
from ..under_test import ColorerUnderTest, PythonCode
from ..weight_range import WeightRange
from . import running, user_files
from .explaining import ShownFailure, explain, junit_xml
from .plan import Plan, opening_of
from .run_report import END_OF_INPUT, RunReport
from .running import Progress
from .user_files import Baseline, CaseOptions, KnownFailures, differing_options, union

_Entry = TypeVar("_Entry")

_FOR_A_COLORING = "verify(instance, colors) judges a single coloring"


def check_colorer(
    colorer: object,
    expect: Expect | Iterable[Expect] = "proper",
    *,
    online: bool = False,
    graph_class: str | Iterable[str] | None = None,
    max_edges: int | None = None,
    generated: int | None = None,
    seed: int = 0,
    instances: Iterable[Instance] = (),
    problem: str = "weighted",
    max_vertices: int | None = None,
    max_capacity: int | None = None,
    edition: int | None = None,
    baseline: str | os.PathLike[str] | None = None,
    write_baseline: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
    save_to: str | os.PathLike[str] | None = None,
    min_weight: WeightLike | None = None,
    max_weight: WeightLike | None = None,
) -> None:
    """Test a colorer on the corpus, on generated cases and on `instances`.

    Args:
        colorer: A function from an `Instance` to its coloring, in any form that `verify` takes.
            An online one is a class or an object with `add_edge(u, v, weight)`. It can skip a
            case by raising NotImplementedError.
        expect: "proper", "optimal", "at-most:EXPR", "bound:NAME" or "same-as:NAME", where NAME is
            in `COLORERS`. Or a function that gives the most colors allowed. Or a list of these,
            which must all hold.
        online: `colorer` is a function that makes objects with `add_edge`.
        graph_class: Only graphs of this class, such as "simple" or "bipartite". With a list, only
            graphs that are in all of them.
        max_edges: Only cases with at most so many edges.
        generated: How many random cases to run.
        seed: The seed of those.
        instances: Instances of your own, to run as well.
        problem: "weighted", "edge-coloring" for unit weights, or "bin-packing" for two vertices.
        max_vertices: Only cases with at most so many vertices.
        max_capacity: Only cases whose weights have a common denominator of at most this.
        edition: The edition of the cases.
        baseline: A file of earlier results. A case fails if it takes more colors now.
        write_baseline: Where to write such a file.
        time_limit: Seconds to run for. The most telling cases come first, and fresh ones fill
            the rest.
        verbose: Print how good the colorings were.
        save_to: A folder in which to save a failure, with its colorings, as `wecol check` does.
        min_weight: Only weights of at least this part of the capacity, such as "1/4".
        max_weight: Only weights of at most this part of the capacity.

    Raises:
        AssertionError: The colorer failed. The message has the case, made as small as possible.
        InputError: An argument or the baseline is faulty.

    Examples:
        >>> from wecol_ref import Colorer, OnlineNextFit
        >>> check_colorer(OnlineNextFit, "bound:next-fit", max_edges=5, generated=20)
    """
    __tracebackhide__ = True
    max_edges = checked_count_or_none("max_edges", max_edges)
    generated = checked_count_or_none("generated", generated)
    seed = checked_seed(seed)
    max_vertices = checked_count_or_none("max_vertices", max_vertices)
    max_capacity = checked_count_or_none("max_capacity", max_capacity)
    edition = checked_count_or_none("edition", edition)
    if time_limit is not None:
        require_seconds("time_limit", time_limit)
    baseline = _path_if_any("baseline", baseline)
    write_baseline = _path_if_any("write_baseline", write_baseline)
    save_to = _path_if_any("save_to", save_to)
    folder = Path(save_to).absolute() if save_to else None
    require_switches(online=online, verbose=verbose)
    if not (callable(colorer) or hasattr(colorer, "add_edge")) or shape_of(colorer) in GRAPHS:
        is_ours = isinstance(colorer, str | Colorer)
        advice = "write lambda instance: color(instance, NAME)" if is_ours else _FOR_A_COLORING
        raise wrong_kind("colorer", "a function from an Instance to its colors", colorer, advice)
    classes = graph_classes_named(graph_class)
    weights = WeightRange.parse(min_weight, max_weight)
    options = CheckOptions(
        Expectations.parse(expect),
        Selection(problem, classes, max_edges, max_vertices, max_capacity, weights),
        seed=seed,
        generated=generated,
        edition=edition,
        time_limit=time_limit,
        max_failures=1,
        baselines=[baseline] if baseline else [],
        # The colorer may change the directory.
        write_baseline=os.path.abspath(write_baseline) if write_baseline else None,
    )
    check = ConformanceCheck(options, give_note)
    own = _own_cases(instances)
    if outside := [case.id for case in own if not check.plan.allows(case)]:
        give_note(
            f"not run, as they are outside this run's problem, class or limits: {len(outside)} "
            f"of your instances, such as {outside[0]}"
        )
    report = check.run(PythonCode(colorer, online), own)
    _require_a_pass(report, folder)
    if caveat := report.caveat():
        give_note(caveat)
    if report.not_run or report.cut_short:
        give_note("\n".join(report.on_time()))
    for written in check.write_files(report):
        if report.is_partial or not report.colors:
            give_note(written)
    if verbose or report.better:
        print(*report.remarks(), report, sep="\n")


def _path_if_any(name: str, value: object) -> str | None:
    return None if value is None or value is False else checked_path(name, value)


def _own_cases(instances: Iterable[Instance]) -> list[Case]:
    require_instances(instances)
    cases = []
    for number, instance in enumerate(instances):
        require_instance(instance, name=f"instances[{number}]")
        cases.append(Case.from_instance(f"instance-{number}", instance))
    return cases


def _require_a_pass(report: RunReport, save_to: Path | None) -> None:
    __tracebackhide__ = True
    if report.interrupted:
        raise KeyboardInterrupt
    if report.failures:
        failure = report.failures[0]
        edges = [(u, v, str(weight)) for u, v, weight in failure.case.instance.edges]
        lines = explain(failure, f"Instance({edges})" if len(edges) <= 1000 else None)
        if save_to:
            try:
                lines.append(f"  It is saved as {user_files.save_failure(failure, save_to)}.")
            except InputError as error:
                lines.append(f"  It is not saved: {error}")
        raise AssertionError("\n".join([*lines, *report.remarks()]))
    if not report.ok:
        raise AssertionError("\n".join([*report.on_time(), str(report)]))


@dataclass(frozen=True)
class CheckOptions:
    """What `wecol check` or `check_colorer` is asked for. The last five are paths of files."""

    expectations: Expectations
    selection: Selection
    seed: int = 0
    generated: int | None = None
    edition: int | None = None
    time_limit: float | None = None
    max_failures: int | None = None  # With None every case is run, and no failure is shrunk.
    baselines: Sequence[str] = ()
    known_failures: Sequence[str] = ()
    write_baseline: str | None = None
    write_known_failures: str | None = None
    junit: str | None = None


class ConformanceCheck:
    """One run with its files. They are read, or seen to be writable, before any case is sent."""

    def __init__(self, options: CheckOptions, note: Callable[[str], None]) -> None:
        self._options, self._note = options, note
        self._chosen_by: CaseOptions = {}  # A replay's cases are chosen by no option.
        for path in options.junit, options.write_known_failures, options.write_baseline:
            if path:
                require_writable(path)
        lists = options.known_failures
        if lists and options.write_known_failures:
            note(
                f"{' and '.join(lists)}: not read: a run that writes a list of known failures "
                "lists every failure, and excuses none"
            )
            lists = ()
        plan = Plan(
            options.expectations,
            options.selection,
            max_failures=options.max_failures,
            measures_quality=bool(options.baselines or options.write_baseline),
            time_limit=options.time_limit,
        )
        self.plan = plan.with_files(
            options.edition,
            user_files.all_known_failures(lists),
            user_files.all_baselines(options.baselines),
        )

    def run(
        self,
        colorer: ColorerUnderTest,
        own: Sequence[Case],
        progress: Progress = lambda done, total: None,
    ) -> RunReport:
        """Send the fixed cases, generated ones, and those of `own` that the plan allows."""
        plan, options = self.plan, self._options
        self._chosen_by = plan.options(options.seed, options.generated, own)
        user_files.require_same_options(plan.baseline, self._chosen_by)
        cases = plan.cases(options.seed, options.generated, own, colorer.online)
        for text in plan.notes_on_narrowing(options.generated):
            self._note(text)
        self._note_what_the_files_miss(cases)
        is_recording = options.write_known_failures or options.write_baseline
        fresh = () if is_recording else plan.fresh_cases(options.seed, options.generated)
        return running.run(colorer, plan, cases, progress, fresh)

    def replay(
        self, colorer: ColorerUnderTest, paths: Sequence[str], progress: Progress
    ) -> RunReport:
        """Send only the cases that are saved in these files."""
        saved = list(map(user_files.read_cases, paths))
        cases = list(chain(*saved))
        for case in filterfalse(self.plan.selection.allows, cases):
            self._note(
                f"{case.id}: replayed, though it is outside this run's problem, class or limits"
            )
        self._note_what_the_files_miss(cases)
        return running.replay(colorer, self.plan, saved, progress)

    def write_files(
        self,
        report: RunReport,
        saved: Sequence[ShownFailure] = (),
        guard: Callable[[], AbstractContextManager[None]] = nullcontext,
    ) -> Iterator[str]:
        """Write those that are asked for, and after each list or baseline, say what it holds.

        Each is written under the `guard`, which may let the others go on if it fails.
        """
        options = self._options
        if options.junit:
            with guard():
                write_atomically(options.junit, junit_xml(report, saved))
        if options.write_known_failures:
            with guard():
                yield _record_known_failures(options.write_known_failures, report, self.plan)
        if options.write_baseline:
            with guard():
                yield _record_baseline(options.write_baseline, report, self.plan, self._chosen_by)

    def _note_what_the_files_miss(self, cases: Sequence[Case | Game]) -> None:
        for text in _notes_on_files(self.plan, cases, self._options.edition is not None):
            self._note(text)


def _notes_on_files(plan: Plan, cases: Sequence[Case | Game], edition_was_named: bool) -> list[str]:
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
    if listed and listed.weights != plan.selection.weights:
        notes.append(f"the known failures are those of a run on {listed.weights}")
    if listed and listed.kinds and not listed.expect and len(expected) > 1:
        notes.append("the known failures do not say which expectation breaks; write the list again")
    return notes


def _record_baseline(path: str, report: RunReport, plan: Plan, options: CaseOptions) -> str:
    """Returns what to tell the user. A partial run keeps the entries of what it did not run."""
    if report.interrupted or not report.colors:
        return f"{path} is not written, as the run was interrupted or got no proper coloring"
    kept: Mapping[str, int] = {}
    if report.is_partial and user_files.has_content(path):
        old = user_files.read_baseline(path)
        if old.edition != plan.edition or differing_options(old, options):
            raise _would_lose_entries(path)
        kept, options = _not_run(old.colors, report), options or old.options
    colors = {**kept, **report.colors}
    user_files.write_baseline(
        path, Baseline(plan.edition, colors, options, plan.expectations.names)
    )
    return f"recorded {len(report.colors)} cases in {path}{_what_is_missing(report, kept)}"


def _record_known_failures(path: str, report: RunReport, plan: Plan) -> str:
    """As `_record_baseline`."""
    if report.interrupted or not report.results:
        return f"{path} is not written, as the run was interrupted or finished no case"
    kept: Mapping[str, str | None] = {}
    broken: dict[str, Sequence[str]] = {}
    expect: Sequence[str] = plan.expectations.names
    if report.is_partial and user_files.has_content(path):
        old = user_files.read_known_failures(path)
        if (old.edition, old.weights) != (plan.edition, plan.selection.weights):
            raise _would_lose_entries(path)
        kept, broken = _not_run(old.kinds, report), _not_run(old.broken, report)
        expect = union(expect, old.expect if kept else ())
    failures = [
        failure for failure in report.failures if failure.outcome.kind is not OutcomeKind.WORSE
    ]
    broken |= {failure.original.id: failure.outcome.broken for failure in failures}
    kinds = {failure.original.id: failure.outcome.kind for failure in failures}
    classes, weights = plan.selection.graph_classes, plan.selection.weights
    listed = KnownFailures(plan.edition, {**kept, **kinds}, broken, expect, classes, weights)
    user_files.write_known_failures(path, listed)
    return f"listed {len(kinds)} known failures in {path}{_what_is_missing(report, kept)}"


def _not_run(entries: Mapping[str, _Entry], report: RunReport) -> dict[str, _Entry]:
    ran = {result.original.id for result in report.results}
    if report.ending_was_checked:
        ran.add(END_OF_INPUT.id)
    return {name: entry for name, entry in entries.items() if name not in ran}


def _what_is_missing(report: RunReport, kept: Mapping[str, object]) -> str:
    if not report.is_partial:
        return ""
    entries = counted(len(kept), "earlier entry", "earlier entries")
    return f"; the run was partial, and the file keeps {entries} for cases that were not run"


def _would_lose_entries(path: str) -> InputError:
    return InputError(
        f"{path}: is left as it was: it has another edition or other options, and a partial "
        "run cannot replace it; run every case, or write to another file"
    )
