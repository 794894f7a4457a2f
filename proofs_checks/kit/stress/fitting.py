"""Brings an instance to the m that is asked for, by copying or dropping whole colors."""

import random

from .changes import Draft, Shape
from .groups import Group
from .sketch import Sketch
from .trials import Goal

_ROUNDS = 30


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
