"""One run: each case in turn, until there are failures enough or the time is up."""

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from wecol_io.signals import interrupted_at

from ..case import Case
from ..corpus.editions import CROWDED
from ..games import Game, play
from ..outcomes import PASSED, NoColoring, Outcome, OutcomeKind
from ..reruns import Reruns
from ..under_test import ColorerUnderTest, DeadlinePassed, PythonCode, attempt, require_time
from .plan import Plan, opening_of
from .run_report import END_OF_INPUT, CaseResult, RunReport, score_of
from .shrinking import OUT_OF_TIME, SECONDS_TO_CONFIRM, Diagnosis
from .user_files import objection_to, regression

_SECONDS_TO_SHRINK_FIRST, _SECONDS_TO_SHRINK_LATER = 6.0, 1.5
# Beyond the time limit: to end the case at hand, and to confirm a shrunk one or let it exit.
_GRACE_FOR_A_CASE, _GRACE_TO_CONFIRM, _GRACE_IN_ALL = 0.5, 1.0, 1.5
_MOST_HANGS = 2
_LONGEST_HISTORY = 10_000  # Among fresh cases the program is then restarted, to bound our memory.
_PATIENCE = 5.0  # with Python code, which has no time-out of its own, on a case that may be slow
_TOO_SLOW = Outcome(
    OutcomeKind.SKIPPED, "its exact search timed out on this case or an earlier one"
)
# A program with a quadratic scan for a free color is sound, and would take minutes on these.
_CROWDED_SECONDS, _CROWDED_SECONDS_PER_EDGE = 0.7, 1e-4
_TOO_CROWDED = Outcome(
    OutcomeKind.SKIPPED, "it needs more time for thousands of colors at a vertex than a run allows"
)

Progress = Callable[[int, int], None]  # is told how many cases are done, and of how many


def run(
    colorer: ColorerUnderTest,
    plan: Plan,
    cases: Sequence[Case | Game],
    progress: Progress = lambda done, total: None,
    fresh: Iterable[Case] = (),
) -> RunReport:
    """The `fresh` cases fill whatever is left of the time limit."""
    return _Run(colorer, plan, progress).report_on([cases], fresh)


def replay(
    colorer: ColorerUnderTest, plan: Plan, saved: Sequence[Sequence[Case]], progress: Progress
) -> RunReport:
    """Each saved failure meets a program that has just started, as it did when it was saved."""
    return replace(_Run(colorer, plan, progress).report_on(saved, ()), is_replay=True)


@contextmanager
def _cut_off_at(deadline: float) -> Iterator[None]:
    """Python code and our own judging do not watch the clock, so they are interrupted."""
    try:
        with interrupted_at(deadline):
            yield
    except KeyboardInterrupt:
        if time.monotonic() < deadline:
            raise
    require_time(deadline)  # A solver may have caught the interrupt, and given its best so far.


class _Run:
    def __init__(self, colorer: ColorerUnderTest, plan: Plan, progress: Progress) -> None:
        self.colorer, self.plan, self.progress, self.report = colorer, plan, progress, RunReport()
        self.deadline = math.inf if plan.time_limit is None else time.monotonic() + plan.time_limit
        self.history: list[Case] = []  # what the program has seen since it started
        self.failures: list[OutcomeKind] = []
        self.too_slow = self.advised = False
        self.done = self.total = 0  # of the cases that are not fresh

    def report_on(
        self, batches: Sequence[Sequence[Case | Game]], fresh: Iterable[Case]
    ) -> RunReport:
        """The program is started anew for each batch."""
        ids = [opening_of(item).id for batch in batches for item in batch]
        self.total = len(ids)
        try:
            for batch in batches:
                self.send(batch, is_fresh=False)
                self.send(fresh, is_fresh=True)
                if not self.has_seen_enough() or self.done == self.total:
                    self.finish()
            self.rerun_the_worse()
        except DeadlinePassed:
            self.report.out_of_time = True
        except KeyboardInterrupt:
            self.report.interrupted = True
        finally:
            self.colorer.reset()
        self.report.not_run = ids[self.done :]
        return self.report

    def send(self, items: Iterable[Case | Game], is_fresh: bool) -> None:
        for item in items:
            if not is_fresh:
                self.progress(self.done, self.total)
            if self.must_stop():
                return
            if is_fresh and len(self.history) >= _LONGEST_HISTORY:
                self.restart()
            self.step(item, is_fresh)

    def rerun_the_worse(self) -> None:
        """This comes last, as a rerun could change a program's answers to later cases."""
        results, reruns, deadline = self.report.results, Reruns(), self.deadline + _GRACE_IN_ALL
        worse = [at for at, each in enumerate(results) if each.outcome.kind is OutcomeKind.WORSE]
        self.restart()
        with suppress(DeadlinePassed):
            for at in sorted(worse, key=lambda at: len(results[at].case.edges)):
                case, colors = results[at].case, results[at].outcome.colors
                with _cut_off_at(deadline):
                    variation = reruns.of_colorer(self.colorer, case, colors, deadline)
                    results[at] = replace(results[at], variation=variation)

    def restart(self) -> None:
        self.colorer.reset()
        self.history.clear()

    def must_stop(self) -> bool:
        if self.has_seen_enough():
            return True
        self.report.out_of_time = time.monotonic() >= self.deadline
        return self.report.out_of_time

    def has_seen_enough(self) -> bool:
        most, hangs = self.plan.max_failures, self.failures.count(OutcomeKind.HANG)
        never_replied = hangs and hangs == len(self.report.results)
        return bool(never_replied or self.advised) or (
            most is not None and (len(self.failures) >= most or hangs >= _MOST_HANGS)
        )

    def step(self, item: Case | Game, is_fresh: bool) -> None:
        start, deadline = time.monotonic(), self.deadline + _GRACE_FOR_A_CASE
        try:
            with _cut_off_at(deadline):
                case, outcome = self._outcome(item, deadline)
        except DeadlinePassed:
            self.report.cut_short = opening_of(item).id
            raise
        seconds = time.monotonic() - start
        if outcome.num_colors is not None:
            self.report.quality.add(score_of(case.id, case, outcome.num_colors))
        if item is case and not is_fresh:  # A game goes another way once the colorer changes.
            if outcome.num_colors is not None:
                self.report.colors[case.id] = outcome.num_colors
            outcome = self._against_baseline(case, outcome)
        outcome = self._against_known_failures(case, outcome)
        self._record(CaseResult(case, case, outcome, seconds=seconds), is_fresh)

    def _record(self, result: CaseResult, is_fresh: bool) -> None:
        outcome = result.outcome
        if is_fresh:
            self.report.fresh += 1
        else:
            self.done += 1
        if is_fresh and not (outcome.is_failure or outcome.on_word_of):
            self.report.unlisted[outcome.kind] += 1
            return
        self.report.results.append(result)
        if outcome.is_failure and outcome.kind is not OutcomeKind.WORSE:
            self.failures.append(outcome.kind)
            try:
                with _cut_off_at(self.deadline + _GRACE_IN_ALL):
                    self.report.results[-1] = self._explained(result)
            except DeadlinePassed:
                self.report.results[-1] = replace(result, remark=OUT_OF_TIME)
                raise

    def _explained(self, result: CaseResult) -> CaseResult:
        has_answered = any(earlier.outcome.num_colors for earlier in self.report.results)
        first_sign = result.outcome.is_error and len(self.failures) == 1 and not has_answered
        if first_sign and (advice := self.colorer.advice()):
            self.advised = True
            return replace(result, remark=advice)
        if self.plan.max_failures is None or result.outcome.kind is OutcomeKind.UNEXPECTED_PASS:
            return result
        shrunk = self._diagnosis().result(result.case, result.outcome, self.history[:-1])
        self.restart()
        return replace(shrunk, seconds=result.seconds)

    def _diagnosis(self) -> Diagnosis:
        left = self.deadline - time.monotonic()
        usual = _SECONDS_TO_SHRINK_LATER if len(self.failures) > 1 else _SECONDS_TO_SHRINK_FIRST
        to_shrink = min(usual, left)
        to_confirm = min(SECONDS_TO_CONFIRM, left - to_shrink + _GRACE_TO_CONFIRM)
        return Diagnosis(
            self.colorer, self.plan.expectations, self.plan.allows, to_shrink, to_confirm
        )

    def _outcome(self, item: Case | Game, deadline: float) -> tuple[Case, Outcome]:
        if isinstance(item, Game):
            case, outcome = play(self.colorer, self.plan.expectations, item, deadline)
            self.history.append(case)
            return case, outcome
        may_be_slow = self.plan.may_be_slow(item)
        skipped = _TOO_CROWDED if CROWDED in item.tags else _TOO_SLOW
        if may_be_slow and self.too_slow:
            return item, skipped
        if CROWDED in item.tags:
            seconds = _CROWDED_SECONDS + _CROWDED_SECONDS_PER_EDGE * len(item.edges)
            outcome = self._within_patience(item, seconds, deadline)
        elif may_be_slow and isinstance(self.colorer, PythonCode) and self.plan.edition >= 3:
            outcome = self._within_patience(item, _PATIENCE, deadline)
        else:
            outcome = attempt(self.colorer, self.plan.expectations, item, deadline)
        self.history.append(item)
        if may_be_slow and outcome.kind is OutcomeKind.HANG:
            self.too_slow, outcome = True, skipped
        return item, outcome

    def _within_patience(self, case: Case, seconds: float, deadline: float) -> Outcome:
        try:
            with _cut_off_at(time.monotonic() + seconds):
                colors = self.colorer.ask(case, deadline)
        except NoColoring as problem:
            return problem.outcome
        except DeadlinePassed:
            self.restart()
            require_time(deadline)
            return Outcome(OutcomeKind.HANG)
        return self.plan.expectations.judge(case, colors)

    def _against_baseline(self, case: Case, outcome: Outcome) -> Outcome:
        before = self.plan.baseline.colors.get(case.id) if self.plan.baseline else None
        now = outcome.num_colors
        if before is None or outcome in (_TOO_SLOW, _TOO_CROWDED):
            return outcome
        if now is None and outcome.kind is OutcomeKind.SKIPPED:
            return Outcome(
                OutcomeKind.WORSE, f"it is skipped, and had {before} colors in the baseline"
            )
        known = self.plan.known_failures and case.id in self.plan.known_failures.kinds
        if now is not None and now > before and (known or not outcome.is_failure):
            return regression(outcome.colors or (), before)
        if now is not None and now < before:
            self.report.better.append(case.id)
        return outcome

    def _against_known_failures(self, case: Case, outcome: Outcome) -> Outcome:
        listed = self.plan.known_failures
        if (
            not listed
            or case.id not in listed.kinds
            or outcome.kind in (OutcomeKind.SKIPPED, OutcomeKind.WORSE)
        ):
            return outcome
        if not outcome.is_failure:
            reason = "it passes now; take it off the known failures"
            return Outcome(OutcomeKind.UNEXPECTED_PASS, reason, on_word_of=outcome.on_word_of)
        if objection := objection_to(outcome, case.id, listed, self.plan.expectations.names):
            return replace(outcome, reason=f"{outcome.reason}; {objection}")
        return replace(outcome, kind=OutcomeKind.KNOWN_FAILURE)

    def finish(self) -> None:
        outcome = PASSED
        try:
            with _cut_off_at(self.deadline + _GRACE_IN_ALL):
                self.colorer.finish()
        except NoColoring as problem:
            outcome = problem.outcome
        except DeadlinePassed:
            self.report.cut_short = END_OF_INPUT.id
            raise
        earlier = tuple(self.history[-1:])
        self.history.clear()
        if not self.done:
            return
        self.report.ending_was_checked = True
        outcome = self._against_known_failures(END_OF_INPUT, outcome)
        if outcome.kind is not OutcomeKind.PASSED:
            self.report.results.append(CaseResult(END_OF_INPUT, END_OF_INPUT, outcome, earlier))
