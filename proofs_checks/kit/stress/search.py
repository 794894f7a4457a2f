"""Tries the hard families, climbs from the worst of them, and shrinks the result."""

import math
import random
import time
from contextlib import suppress
from dataclasses import replace

from ..case import Case
from ..corpus.problems import random_case_of
from ..runner.diagnosis import Diagnosis
from ..runner.shrinking import shrink
from ..subjects.subject import OutOfTime
from .climbing import LARGEST_CLIMB, Climb
from .fitting import fitted
from .result import NothingMeasured, StressResult, WrongAnswer
from .sketch import Sketch
from .starts import starting_cases
from .trials import Failed, Trials

_FAMILIES_END, _CLIMBING_END = 0.4, 0.85  # as shares of the limits; the rest is for shrinking
_LARGEST_FAMILY = 5000  # in edges
_STARTS_PER_CLIMB, _STEPS_PER_CLIMB = 5, 3000


def search(trials: Trials, seconds: float, max_tries: int | None, seed: int) -> StressResult:
    """Each phase has its share of the seconds and of the tries, and passes on what it leaves."""
    phases, start, interrupted = _Phases(trials, seed), time.monotonic(), False
    ends = (phases.try_families, _FAMILIES_END), (phases.climb, _CLIMBING_END), (phases.shrink, 1)
    try:
        for phase, share in ends:
            trials.deadline = start + share * seconds
            trials.last_try = math.inf if max_tries is None else math.ceil(share * max_tries)
            with suppress(OutOfTime):
                phase()
        trials.prove()
    except Failed as failed:
        plan = trials.goal.plan
        diagnosis = Diagnosis(trials.subject, plan.expectations, plan.allows, min(6, seconds / 5))
        raise WrongAnswer(diagnosis.result(failed.case, failed.outcome, ())) from None
    except KeyboardInterrupt:
        if trials.worst is None:
            raise
        interrupted = True
    finally:
        trials.subject.reset()
    if trials.worst is None:
        raise NothingMeasured(
            "no instance within the limits got both a coloring and a reference value; "
            "allow more time, or loosen the limits"
        )
    return replace(trials.worst, tried=trials.tried, interrupted=interrupted)


class _Phases:
    def __init__(self, trials: Trials, seed: int) -> None:
        self.trials, self.seed, self.rng = trials, seed, random.Random(seed)
        self.problem = trials.goal.plan.selection.problem
        self.starts: list[StressResult] = []

    def try_families(self) -> None:
        trials = self.trials
        for game in trials.goal.plan.games() if trials.subject.online else ():
            self.keep(trials.try_game(game))
        largest = LARGEST_CLIMB if trials.hunts_optima else _LARGEST_FAMILY
        for case in starting_cases(self.problem):
            if len(case.edges) <= largest and trials.allows(case):
                self.keep(self.try_fitted(case, largest))

    def try_fitted(self, case: Case, most_edges: int) -> StressResult | None:
        """Try the case itself, or else a version of it with an m that is within the limits."""
        trials, goal = self.trials, self.trials.goal
        is_within = not goal.limits_m or (case.m is not None and goal.allows_m(case.m))
        if not is_within and 0 < len(case.edges) <= LARGEST_CLIMB:
            sketch = Sketch.of(case, case.colors) if case.colors else Sketch.greedy(case)
            if within := fitted(sketch, goal, most_edges, self.rng):
                case = within.case
        if not trials.allows(case):
            trials.begin_try()
            return None
        return trials.try_case(case)

    def keep(self, find: StressResult | None) -> None:
        if find and len(find.case.edges) <= LARGEST_CLIMB:
            self.starts.append(find)

    def climb(self) -> None:
        """Each climb begins anew, by turns from the best starts left and from random cases."""
        self.starts.sort(key=lambda find: (-find.ratio, len(find.case.edges)))
        while True:
            best, self.starts = self.starts[:_STARTS_PER_CLIMB], self.starts[_STARTS_PER_CLIMB:]
            self.climb_from(best)
            self.climb_from([])

    def climb_from(self, starts: list[StressResult]) -> None:
        while len(starts) < _STARTS_PER_CLIMB:
            case = random_case_of(self.problem, self.seed, self.rng.getrandbits(30))
            if find := self.try_fitted(case, LARGEST_CLIMB):
                starts.append(find)
        climb = Climb(self.trials, starts, self.rng)
        for _ in range(_STEPS_PER_CLIMB):
            climb.step()

    def shrink(self) -> None:
        trials = self.trials

        def as_bad(case: Case) -> bool:
            before = trials.worst
            trials.try_case(case, wins_ties=True)
            return trials.worst is not before

        if trials.worst:
            bare = replace(trials.worst.case, m=None, optimum=None, colors=None)
            shrink(bare, as_bad, lambda: time.monotonic() < trials.deadline)
