"""From a failure to its smallest cause, which may include cases that ran before it."""

import math
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from ..adversaries.games import Game
from ..case import Case
from ..judging.expectations import Expectations
from ..judging.outcomes import Kind, NoColoring, Outcome
from ..judging.question import Row
from ..subjects.subject import OutOfTime, Subject
from .report import Result
from .shrinking import shrink, without_runs

OUT_OF_TIME = "Time for shrinking ran out, so a smaller case may exist."
SECONDS_TO_CONFIRM = 3.0  # beyond the time for shrinking


def attempt(
    subject: Subject, expectations: Expectations, case: Case, deadline: float = math.inf
) -> Outcome:
    try:
        return expectations.judge(case, subject.ask(case, deadline))
    except NoColoring as problem:
        return problem.outcome


def play(
    subject: Subject, expectations: Expectations, game: Game, deadline: float = math.inf
) -> tuple[Case, Outcome]:
    """The case that the game came to, and how the colorer did on it."""
    edges: list[Row] = []
    try:
        colors = game.play(subject.start(game.opening, deadline), edges)
    except NoColoring as problem:
        return replace(game.opening, edges=tuple(edges)), problem.outcome
    case = replace(game.opening, edges=tuple(edges))
    return case, expectations.judge(case, colors)


class Diagnosis:
    def __init__(
        self,
        subject: Subject,
        expectations: Expectations,
        allowed: Callable[[Case], bool],
        seconds: float,
        seconds_to_confirm: float = SECONDS_TO_CONFIRM,
    ) -> None:
        self._subject, self._expectations, self._allowed = subject, expectations, allowed
        self._deadline = time.monotonic() + seconds
        self._confirm_by = self._deadline + seconds_to_confirm

    def result(self, case: Case, outcome: Outcome, history: Sequence[Case]) -> Result:
        """Whatever is reported as shrunk has been seen to fail from a fresh start."""
        self._best = Result(case, case, outcome)
        try:
            return self._diagnosed(case, outcome, history)
        except OutOfTime:
            return replace(self._best, remark=OUT_OF_TIME)

    def _diagnosed(self, case: Case, outcome: Outcome, history: Sequence[Case]) -> Result:
        alone = self._fresh((), case) if history else outcome
        if alone.is_failure:
            return self._stateless(case, alone)
        for earlier in history[-1:], history:
            if (again := self._fresh(earlier, case)).is_failure:
                return self._from_fresh_starts(Result(case, case, again, tuple(earlier)))
        return Result(case, case, outcome, remark="It did not happen again, so it is not shrunk.")

    def _in_time(self) -> bool:
        return time.monotonic() < self._deadline

    def _fresh(self, earlier: Sequence[Case], case: Case) -> Outcome:
        self._subject.reset()
        for step in *earlier, case:
            outcome = attempt(self._subject, self._expectations, step, self._confirm_by)
        return outcome

    def _stateless(self, case: Case, outcome: Outcome) -> Result:
        """Shrink in one process, which is much quicker than starting one for each candidate."""
        seen = {case: outcome}

        def fails(candidate: Case) -> bool:
            if self._allowed(candidate):
                with suppress(OutOfTime):
                    seen[candidate] = attempt(
                        self._subject, self._expectations, candidate, self._deadline
                    )
            return candidate in seen and seen[candidate].kind is outcome.kind

        small = shrink(case, fails, self._in_time)
        # After an error the program has been restarted, and a second hang would be a long wait.
        trusted = small is case or outcome.kind is Kind.HANG
        confirmed = seen[small] if trusted else self._fresh((), small)
        if confirmed.kind is outcome.kind:
            return self._finished(Result(case, small, confirmed))
        return self._from_fresh_starts(Result(case, case, outcome))

    def _from_fresh_starts(self, start: Result) -> Result:
        self._best = start

        def fails(earlier: Sequence[Case], case: Case) -> bool:
            if not (self._in_time() and all(map(self._allowed, (*earlier, case)))):
                return False
            outcome = self._fresh(earlier, case)
            if outcome.kind is start.outcome.kind:
                self._best = Result(start.original, case, outcome, tuple(earlier))
            return outcome.kind is start.outcome.kind

        while any(fails(fewer, self._best.case) for fewer in without_runs(self._best.earlier)):
            pass
        shrink(self._best.case, lambda case: fails(self._best.earlier, case), self._in_time)
        if len(self._best.earlier) == 1:
            shrink(
                self._best.earlier[0], lambda case: fails([case], self._best.case), self._in_time
            )
            shrink(self._best.case, lambda case: fails(self._best.earlier, case), self._in_time)
        return self._finished(self._best)

    def _finished(self, result: Result) -> Result:
        if self._in_time() or len(result.case.edges) <= 1:
            return result
        return replace(result, remark=OUT_OF_TIME)
