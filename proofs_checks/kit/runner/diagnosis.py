"""From a failure to its smallest cause, which may include cases that ran before it."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..case import Case
from ..judging.expectations import Expectation
from ..judging.outcomes import Kind, NoColoring, Outcome
from ..subjects.subject import Subject
from .report import Result
from .shrinking import shrink, without_runs


def attempt(subject: Subject, expectation: Expectation, case: Case) -> Outcome:
    try:
        return expectation.judge(case, subject.ask(case))
    except NoColoring as problem:
        return problem.outcome


class Diagnosis:
    def __init__(
        self,
        subject: Subject,
        expectation: Expectation,
        allowed: Callable[[Case], bool],
        seconds: float,
    ) -> None:
        self._subject, self._expectation, self._allowed = subject, expectation, allowed
        self._deadline = time.monotonic() + seconds

    def result(self, case: Case, outcome: Outcome, history: Sequence[Case]) -> Result:
        """Whatever is reported as shrunk has been seen to fail from a fresh start."""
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
            outcome = attempt(self._subject, self._expectation, step)
        return outcome

    def _stateless(self, case: Case, outcome: Outcome) -> Result:
        """Shrink in one process, which is much quicker than starting one for each candidate."""
        seen = {case: outcome}

        def fails(candidate: Case) -> bool:
            if self._allowed(candidate):
                seen[candidate] = attempt(self._subject, self._expectation, candidate)
            return candidate in seen and seen[candidate].kind is outcome.kind

        small = shrink(case, fails, self._in_time)
        # After an error the program has been restarted, and a second hang would be a long wait.
        trusted = small is case or outcome.kind is Kind.HANG
        confirmed = seen[small] if trusted else self._fresh((), small)
        if confirmed.kind is outcome.kind:
            return self._finished(Result(case, small, confirmed))
        return self._from_fresh_starts(Result(case, case, outcome))

    def _from_fresh_starts(self, start: Result) -> Result:
        best = start

        def fails(earlier: Sequence[Case], case: Case) -> bool:
            nonlocal best
            if not (self._in_time() and all(map(self._allowed, (*earlier, case)))):
                return False
            outcome = self._fresh(earlier, case)
            if outcome.kind is start.outcome.kind:
                best = Result(start.original, case, outcome, tuple(earlier))
            return outcome.kind is start.outcome.kind

        while any(fails(fewer, best.case) for fewer in without_runs(best.earlier)):
            pass
        shrink(best.case, lambda case: fails(best.earlier, case), self._in_time)
        if len(best.earlier) == 1:
            shrink(best.earlier[0], lambda case: fails([case], best.case), self._in_time)
            shrink(best.case, lambda case: fails(best.earlier, case), self._in_time)
        return self._finished(best)

    def _finished(self, result: Result) -> Result:
        if self._in_time() or len(result.case.edges) <= 1:
            return result
        return replace(result, remark="Time for shrinking ran out, so a smaller case may exist.")
