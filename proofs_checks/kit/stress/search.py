"""Tries the hard families, climbs from the worst by small changes, and shrinks the result."""

import math
import random
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from ..case import Case
from ..corpus.editions import LATEST_EDITION, fixed_cases
from ..corpus.problems import random_case_of
from ..judging.expressions import Expression
from ..judging.oracle import Quantities, Unknown
from ..judging.outcomes import Kind, Outcome
from ..runner.diagnosis import Diagnosis, attempt, play
from ..runner.plan import Plan
from ..runner.report import Result
from ..runner.shrinking import shrink
from ..subjects.subject import OutOfTime, Subject, require_time
from .changes import changed, refined

_WORK_PER_CASE, _WORK_FOR_THE_PROOF = 0.1, 1.0
_FAMILIES_END, _CLIMBING_END = 0.4, 0.8  # as shares of the time limit; the rest is for shrinking
_LARGEST_FAMILY, _LARGEST_CLIMB = 5000, 150  # in edges
_STEPS_PER_CLIMB = 300


class Worst(NamedTuple):
    """`reference` is proved, unless it is only `on_word_of` a solver."""

    case: Case
    num_colors: int
    reference: Fraction
    on_word_of: tuple[str, ...]

    @property
    def ratio(self) -> Fraction:
        return self.num_colors / self.reference

    @property
    def rank(self) -> tuple[Fraction, int]:
        return self.ratio, -len(self.case.edges)


@dataclass
class Findings:
    worst: Worst | None = None
    failure: Result | None = None  # an answer that was no proper coloring, which ends the search
    tried: int = 0
    interrupted: bool = False


class _Failed(Exception):
    def __init__(self, case: Case, outcome: Outcome) -> None:
        self.case, self.outcome = case, outcome


def stress(
    subject: Subject,
    plan: Plan,
    against: Expression,
    seconds: float,
    seed: int = 0,
    progress: Callable[[Findings], None] = lambda findings: None,
) -> Findings:
    search, start = _Search(subject, plan, against, seed, progress), time.monotonic()
    phases = (search.try_families, _FAMILIES_END), (search.climb, _CLIMBING_END), (search.shrink, 1)
    try:
        for phase, share in phases:
            search.deadline = start + share * seconds
            with suppress(OutOfTime):
                phase()
        search.prove()
    except _Failed as failed:
        diagnosis = Diagnosis(subject, plan.expectation, plan.allows, min(6, seconds / 5))
        search.found.failure = diagnosis.result(failed.case, failed.outcome, ())
    except KeyboardInterrupt:
        search.found.interrupted = True
    finally:
        subject.reset()
    return search.found


class _Search:
    def __init__(
        self,
        subject: Subject,
        plan: Plan,
        against: Expression,
        seed: int,
        progress: Callable[[Findings], None],
    ) -> None:
        self.subject, self.plan, self.against, self.progress = subject, plan, against, progress
        self.seed, self.rng, self.deadline = seed, random.Random(seed), math.inf
        self.found = Findings()
        self.starts: list[Worst] = []

    def measure(self, case: Case, outcome: Outcome | None = None) -> Worst | None:
        """None if the case is skipped, or its reference value is not found quickly."""
        require_time(self.deadline)
        if not case.edges or not self.plan.allows(case):
            return None
        outcome = outcome or attempt(self.subject, self.plan.expectation, case, self.deadline)
        if outcome.is_failure:
            raise _Failed(case, outcome)
        self.found.tried += 1
        self.progress(self.found)
        quantities = Quantities(case, _WORK_PER_CASE, certify=False)
        try:
            reference = self.against.value(quantities)
        except (Unknown, ZeroDivisionError):
            return None
        if outcome.kind is Kind.SKIPPED or reference <= 0:
            return None
        measured = Worst(case, outcome.num_colors or 0, reference, quantities.on_word_of)
        if self.found.worst is None or measured.rank > self.found.worst.rank:
            self.found.worst = measured
        return measured

    def try_families(self) -> None:
        for game in self.plan.games() if self.subject.online else ():
            self.keep(self.measure(*play(self.subject, self.plan.expectation, game, self.deadline)))
        cases = fixed_cases(LATEST_EDITION, self.plan.selection.problem, with_adversaries=True)
        for case in sorted(cases, key=lambda case: "guarantees" not in case.tags):
            if len(case.edges) <= _LARGEST_FAMILY:
                self.keep(self.measure(case))

    def keep(self, measured: Worst | None) -> None:
        if measured and len(measured.case.edges) <= _LARGEST_CLIMB:
            self.starts = sorted([*self.starts, measured], key=lambda w: w.rank, reverse=True)[:12]

    def climb(self) -> None:
        problem = self.plan.selection.problem
        while True:
            if self.starts and self.rng.random() < 0.7:
                current = self.starts.pop(int(len(self.starts) * self.rng.random() ** 2))
            elif fresh := self.measure(
                random_case_of(problem, self.seed, self.rng.getrandbits(30))
            ):
                current = fresh
            else:
                continue
            if problem != "edge-coloring":
                current = current._replace(
                    case=refined(current.case, self.plan.selection.max_capacity)
                )
            for _ in range(_STEPS_PER_CLIMB):
                case = changed(current.case, problem, self.rng)
                trial = self.measure(case) if len(case.edges) <= _LARGEST_CLIMB else None
                # Drifting along a plateau finds more than waiting for a step up.
                if trial and trial.ratio >= current.ratio:
                    current = trial
            self.keep(current)

    def shrink(self) -> None:
        def as_bad(case: Case) -> bool:
            trial, worst = self.measure(case), self.found.worst
            if trial and worst and trial.ratio >= worst.ratio:
                self.found.worst = trial
            return self.found.worst is trial

        if self.found.worst:
            bare = replace(self.found.worst.case, m=None, optimum=None, colors=None)
            shrink(bare, as_bad, lambda: time.monotonic() < self.deadline)

    def prove(self) -> None:
        """The search goes by a solver's word, which is quicker. Only its result gets a proof."""
        if (worst := self.found.worst) and worst.on_word_of:
            quantities = Quantities(worst.case, _WORK_FOR_THE_PROOF)
            with suppress(Unknown):
                reference = self.against.value(quantities)
                self.found.worst = worst._replace(
                    reference=reference, on_word_of=quantities.on_word_of
                )
