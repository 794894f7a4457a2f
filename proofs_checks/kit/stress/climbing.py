"""Hill climbing towards a worse ratio, at many sizes at once.

A tiny instance often has a high ratio that leads nowhere, such as 3 colors where 2 do. So an
instance competes only with those of the same reference value: each value keeps its own elite.
"""

import random
from fractions import Fraction
from typing import NamedTuple

from ..case import Case
from ..corpus.derived import settled
from ..oracle import solved
from .measuring import Evaluator, Objective
from .mutations import Candidate, Constraints, Group, Mutator, changed
from .result import StressResult

LARGEST_CLIMB = 150  # in edges
_FINE_CAPACITY = 55440  # a multiple of 1 to 12
_WORK_FOR_A_START = 0.02
_TOURNAMENT_SIZE = 3  # Of so many random elites, the one with the worst ratio is changed.
_ROUNDS_TO_FIT = 30


class _Elite(NamedTuple):
    """The worst instance so far among those of one reference value."""

    candidate: Candidate
    ratio: Fraction


class Climb:
    def __init__(
        self,
        evaluator: Evaluator,
        starts: list[StressResult],
        rng: random.Random,
        constraints: Constraints,
    ) -> None:
        self._evaluator, self._rng, self._constraints = evaluator, rng, constraints
        self._elites: dict[Fraction, _Elite] = {}  # by reference value
        for find in starts:
            self._offer(_Elite(self._candidate_of(find.case), find.ratio), find.reference)

    def step(self) -> None:
        """One try. Only what looks like the worst instance so far is measured exactly."""
        evaluator = self._evaluator
        evaluator.begin_try()
        candidate = self._offspring()
        if not candidate or self._is_hopeless(candidate):
            return
        if not (colors := evaluator.colors_for(candidate.case)):
            return
        used = len(set(colors))
        if used < candidate.num_colors:
            candidate = Candidate.of(candidate.case, colors)
        if not (reference := evaluator.objective.reference(candidate.estimate)):
            return
        if evaluator.is_record(used / reference, len(candidate.edges)):
            if not (find := evaluator.measure(settled(candidate.colored_case), colors)):
                return
            reference = find.reference
        self._offer(_Elite(candidate, used / reference), reference)

    def smallest_elites(self, count: int) -> list[Case]:
        """The worst instances of the lowest reference values, each with a coloring of ours."""
        candidates = (self._elites[value].candidate for value in sorted(self._elites)[:count])
        return [each.colored_case for each in candidates]

    def _candidate_of(self, case: Case) -> Candidate:
        colors = case.colors or solved(case.instance, _WORK_FOR_A_START, certify=False).colors
        candidate = Candidate.of(case, colors)
        selection = self._evaluator.objective.plan.selection
        if selection.problem == "edge-coloring":
            return candidate
        return candidate.refined(min(_FINE_CAPACITY, selection.max_capacity or _FINE_CAPACITY))

    def _offspring(self) -> Candidate | None:
        rivals = self._rng.choices(list(self._elites.values()), k=_TOURNAMENT_SIZE)
        parent = max(rivals, key=lambda elite: elite.ratio)
        child = changed(parent.candidate, self._constraints, self._rng)
        candidate = fitted(child, self._evaluator.objective, LARGEST_CLIMB, self._rng)
        return candidate if candidate and self._evaluator.allows(candidate.case) else None

    def _is_hopeless(self, candidate: Candidate) -> bool:
        """An optimal colorer uses no more colors than ours, so it need not always be run."""
        if not self._evaluator.tests_our_solver:
            return False
        reference = self._evaluator.objective.reference(candidate.estimate)
        if reference is None or reference not in self._elites:
            return False
        return candidate.num_colors / reference < self._elites[reference].ratio

    def _offer(self, elite: _Elite, reference: Fraction) -> None:
        # Drifting along a plateau finds more than waiting for a step up.
        if reference not in self._elites or elite.ratio >= self._elites[reference].ratio:
            self._elites[reference] = elite


def fitted(
    candidate: Candidate, objective: Objective, most_edges: int, rng: random.Random
) -> Candidate | None:
    """Bring an instance to the m that is asked for, by copying or dropping whole colors.

    None if it grows too large or does not get there. It goes by the estimate of m. One color
    changes m by at most 1, so each round takes as many colors as m is off by.
    """
    for _ in range(_ROUNDS_TO_FIT):
        if len(candidate.edges) > most_edges:
            break
        if not objective.limits_m or objective.allows_m(candidate.estimated_m):
            return candidate
        mutator, m = Mutator(candidate, Constraints.of(objective.plan), rng), candidate.estimated_m
        if objective.min_m and m < objective.min_m:
            mutator.copy(_random_colors(candidate, objective.min_m - m, rng))
        elif objective.max_m:
            mutator.drop(_random_colors(candidate, m - objective.max_m, rng))
        candidate = mutator.finished()
    return None


def _random_colors(candidate: Candidate, count: int, rng: random.Random) -> Group:
    chosen = set(rng.sample(range(candidate.num_colors), min(count, candidate.num_colors)))
    return [position for position, edge in enumerate(candidate.edges) if edge.color in chosen]
