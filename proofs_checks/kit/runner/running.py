"""One run: each case in turn, until there are failures enough."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from wecol_ref import InputError

from ..adversaries.games import Game
from ..case import Case
from ..corpus.editions import LATEST_EDITION
from ..judging.oracle import yardstick
from ..judging.outcomes import Kind, NoColoring, Outcome
from ..subjects.subject import Subject
from .diagnosis import Diagnosis, attempt, play
from .files import Baseline
from .plan import Plan
from .quality import Score
from .report import END_OF_INPUT, Report, Result

_OPTIMAL_MUST_FINISH_EDGES = 12
_SECONDS_TO_SHRINK_FIRST, _SECONDS_TO_SHRINK_LATER = 6.0, 1.5
_MOST_HANGS = 2
_TOO_SLOW = Outcome(
    Kind.SKIPPED, f"its exact search timed out above {_OPTIMAL_MUST_FINISH_EDGES} edges"
)


def id_of(case: Case | Game) -> str:
    return case.opening.id if isinstance(case, Game) else case.id


def run(
    subject: Subject,
    plan: Plan,
    cases: Sequence[Case | Game],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    state = _Run(subject, plan)
    try:
        for done, case in enumerate(cases):
            progress(done, len(cases))
            if state.has_seen_enough():
                break
            state.step(case)
        else:
            state.finish()
    except KeyboardInterrupt:
        state.report.interrupted = True
    finally:
        subject.reset()
    state.report.not_run = max(0, len(cases) - len(state.report.results))
    return state.report


class _Run:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.plan, self.report = subject, plan, Report()
        self.history: list[Case] = []  # what the program has seen since it started
        self.failures: list[Kind] = []
        self.too_slow = self.advised = False

    def has_seen_enough(self) -> bool:
        most, hangs = self.plan.max_failures, self.failures.count(Kind.HANG)
        never_replied = hangs and hangs == len(self.report.results)
        return bool(never_replied or self.advised) or (
            most is not None and (len(self.failures) >= most or hangs >= _MOST_HANGS)
        )

    def step(self, item: Case | Game) -> None:
        start = time.monotonic()
        case, outcome = self._outcome(item)
        result = Result(case, case, outcome, seconds=time.monotonic() - start)
        if outcome.num_colors is not None:
            self.report.scores.append(Score(case.id, outcome.num_colors, yardstick(case)))
        if item is case:  # A game goes another way once the colorer changes.
            outcome = self._against_baseline(case, outcome)
        outcome = self._against_known_failures(case, outcome)
        self.report.results.append(result := replace(result, outcome=outcome))
        if outcome.is_failure and outcome.kind is not Kind.WORSE:
            self.failures.append(outcome.kind)
            self.report.results[-1] = self._explained(result)

    def _explained(self, result: Result) -> Result:
        has_answered = any(score.colors for score in self.report.scores)
        first_sign = result.outcome.is_error and len(self.failures) == 1 and not has_answered
        if first_sign and (advice := self.subject.advice()):
            self.advised = True
            return replace(result, remark=advice)
        if not self.plan.shrink or result.outcome.kind is Kind.UNEXPECTED_PASS:
            return result
        seconds = _SECONDS_TO_SHRINK_LATER if len(self.failures) > 1 else _SECONDS_TO_SHRINK_FIRST
        diagnosis = Diagnosis(self.subject, self.plan.expectation, self.plan.allows, seconds)
        shrunk = diagnosis.result(result.case, result.outcome, self.history[:-1])
        self.subject.reset()
        self.history.clear()
        return replace(shrunk, seconds=result.seconds, was_shrunk=not shrunk.remark)

    def _outcome(self, item: Case | Game) -> tuple[Case, Outcome]:
        if isinstance(item, Game):
            case, outcome = play(self.subject, self.plan.expectation, item)
            self.history.append(case)
            return case, outcome
        may_be_slow = self.plan.gentle and len(item.edges) > _OPTIMAL_MUST_FINISH_EDGES
        if not (may_be_slow and self.too_slow):
            outcome = attempt(self.subject, self.plan.expectation, item)
            self.history.append(item)
            self.too_slow |= may_be_slow and outcome.kind is Kind.HANG
        return item, _TOO_SLOW if may_be_slow and self.too_slow else outcome

    def _against_baseline(self, case: Case, outcome: Outcome) -> Outcome:
        before = self.plan.baseline.colors.get(case.id) if self.plan.baseline else None
        now = outcome.num_colors
        if before is None or outcome is _TOO_SLOW:
            return outcome
        if now is None and outcome.kind is Kind.SKIPPED:
            return Outcome(Kind.WORSE, f"it is skipped, and had {before} colors in the baseline")
        known = self.plan.known_failures and case.id in self.plan.known_failures.kinds
        if now is not None and now > before and (known or not outcome.is_failure):
            return Outcome(Kind.WORSE, f"it uses {now} colors, and used {before} in the baseline")
        if now is not None and now < before:
            self.report.better.append(case.id)
        return outcome

    def _against_known_failures(self, case: Case, outcome: Outcome) -> Outcome:
        kinds = self.plan.known_failures.kinds if self.plan.known_failures else {}
        if case.id not in kinds or outcome.kind in (Kind.SKIPPED, Kind.WORSE):
            return outcome
        if not outcome.is_failure:
            reason = "it passes now; take it off the known failures"
            return Outcome(Kind.UNEXPECTED_PASS, reason, on_word_of=outcome.on_word_of)
        if kinds[case.id] in (None, outcome.kind):
            return replace(outcome, kind=Kind.KNOWN_FAILURE)
        return replace(outcome, reason=f"{outcome.reason}; it is listed only as {kinds[case.id]}")

    def finish(self) -> None:
        outcome = Outcome(Kind.PASSED)
        try:
            self.subject.finish()
        except NoColoring as problem:
            outcome = problem.outcome
        outcome = self._against_known_failures(END_OF_INPUT, outcome)
        if outcome.kind is not Kind.PASSED:
            earlier = tuple(self.history[-1:])
            self.report.results.append(Result(END_OF_INPUT, END_OF_INPUT, outcome, earlier))


def notes_on_files(plan: Plan, cases: Sequence[Case | Game], edition_was_named: bool) -> list[str]:
    """Where the list or the baseline does not cover the run. A baseline of nothing is an error."""
    ids, notes = {END_OF_INPUT.id, *map(id_of, cases)}, []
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


def baseline_of(report: Report, plan: Plan, cases: Sequence[Case | Game]) -> Baseline:
    games = {case.opening.id for case in cases if isinstance(case, Game)}
    return Baseline(plan.edition, {s.id: s.colors for s in report.scores if s.id not in games})
