"""Climbs towards a worse ratio, at many sizes at once.

A tiny instance often has a high ratio that leads nowhere, such as 3 colors where 2 do. So an
instance competes only with those of the same reference value: each value has a rung of its own.
"""

import random
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from wecol_ref import verify

from ..case import Case
from ..oracle import by_volume
from .measuring import Goal, Trials
from .mutations import Draft, Group, Shape, Sketch, changed
from .result import StressResult

LARGEST_CLIMB = 150  # in edges
_FINE_CAPACITY = 55440  # a multiple of 1 to 12
_WORK_FOR_A_START = 0.02
_RIVALS = 3  # Of so many random rungs, the one with the worst ratio is changed.

_ROUNDS = 30


class _Rung(NamedTuple):
    sketch: Sketch
    ratio: Fraction


class Climb:
    def __init__(self, trials: Trials, starts: list[StressResult], rng: random.Random) -> None:
        self._trials, self._rng = trials, rng
        self._shape = Shape.of(trials.goal.plan)
        self._rungs: dict[Fraction, _Rung] = {}  # by reference value
        for find in starts:
            self._offer(_Rung(self._sketch_of(find.case), find.ratio), find.reference)

    def step(self) -> None:
        """One try. Only what looks like the worst instance so far is measured exactly."""
        trials = self._trials
        trials.begin_try()
        sketch = self._candidate()
        if not sketch or self._is_hopeless(sketch):
            return
        if not (colors := trials.colors_for(sketch.case)):
            return
        used = len(set(colors))
        if used < sketch.num_colors:
            sketch = Sketch.of(sketch.case, colors)
        if not (reference := trials.goal.reference(sketch.estimate)):
            return
        if trials.is_record(used / reference, len(sketch.edges)):
            if not (find := trials.measure(_with_what_is_known(sketch), colors)):
                return
            reference = find.reference
        self._offer(_Rung(sketch, used / reference), reference)

    def _sketch_of(self, case: Case) -> Sketch:
        sketch = Sketch.of(case, case.colors or _good_colors(case))
        selection = self._trials.goal.plan.selection
        if selection.problem == "edge-coloring":
            return sketch
        return sketch.refined(min(_FINE_CAPACITY, selection.max_capacity or _FINE_CAPACITY))

    def _candidate(self) -> Sketch | None:
        rivals = self._rng.choices(list(self._rungs.values()), k=_RIVALS)
        parent = max(rivals, key=lambda rung: rung.ratio)
        child = changed(parent.sketch, self._shape, self._rng)
        sketch = fitted(child, self._trials.goal, LARGEST_CLIMB, self._rng)
        return sketch if sketch and self._trials.allows(sketch.case) else None

    def _is_hopeless(self, sketch: Sketch) -> bool:
        """An optimal colorer uses no more colors than the sketch, so it need not always be run."""
        if not self._trials.hunts_optima:
            return False
        reference = self._trials.goal.reference(sketch.estimate)
        if reference is None or reference not in self._rungs:
            return False
        return sketch.num_colors / reference < self._rungs[reference].ratio

    def _offer(self, rung: _Rung, reference: Fraction) -> None:
        # Drifting along a plateau finds more than waiting for a step up.
        if reference not in self._rungs or rung.ratio >= self._rungs[reference].ratio:
            self._rungs[reference] = rung


def _good_colors(case: Case) -> tuple[int, ...]:
    from wecol_solvers import solve

    found = solve(case.instance, work_limit=_WORK_FOR_A_START, certify=False)
    if found.interrupted:
        raise KeyboardInterrupt
    return found.colors


def _with_what_is_known(sketch: Sketch) -> Case:
    """A proper coloring that meets the bound by volume settles both m and the optimum."""
    case = sketch.case
    verdict = verify(case.instance, [edge.color for edge in sketch.edges])
    if verdict and verdict.num_colors == by_volume(case.instance):
        return replace(case, m=verdict.num_colors, optimum=verdict.num_colors)
    return case


# Brings an instance to the m that is asked for, by copying or dropping whole colors.


def fitted(sketch: Sketch, goal: Goal, most_edges: int, rng: random.Random) -> Sketch | None:
    """None if it grows too large or does not get there. It goes by the sketch's estimate of m.

    One color changes m by at most 1, so each round takes as many colors as m is off by.
    """
    for _ in range(_ROUNDS):
        if len(sketch.edges) > most_edges:
            break
        if not goal.limits_m or goal.allows_m(sketch.estimated_m):
            return sketch
        draft, m = Draft(sketch, Shape.of(goal.plan), rng), sketch.estimated_m
        if goal.min_m and m < goal.min_m:
            draft.copy(_random_colors(sketch, goal.min_m - m, rng))
        elif goal.max_m:
            draft.drop(_random_colors(sketch, m - goal.max_m, rng))
        sketch = draft.finished()
    return None


def _random_colors(sketch: Sketch, count: int, rng: random.Random) -> Group:
    chosen = set(rng.sample(range(sketch.num_colors), min(count, sketch.num_colors)))
    return [position for position, edge in enumerate(sketch.edges) if edge.color in chosen]
