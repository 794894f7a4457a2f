"""Decides whether a mutant is wrong, by a long run that uses nothing of the kit.

A mutant is wrong if it crashes, never ends, colors improperly, or breaks its program's promise. No
promise gets stricter as the optimum rises, so any proper coloring can stand in for the optimum:
the planted one, or the sound program's.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from capped import TooSlow, call, colors_used
from inputs import Edges, inputs, max_degree
from programs import ALLOWED, Program, loaded

SECONDS = 0.25  # for one input, on which a sound program needs about a thousandth of that
TINY_EDGES = 6  # Above this an exact mutant may be slow and yet right.
MOST_SLOW_INPUTS = 2  # After these, such a mutant gets only tiny inputs.


class Trial(NamedTuple):
    capacity: int
    vertices: int
    edges: Edges
    allowed: int


def trials(program: Program) -> Iterator[Trial]:
    sound = loaded(program.source)
    for capacity, edges, enough in inputs(program):
        vertices = 1 + max((max(u, v) for u, v, _ in edges), default=-1)
        if program.is_exact:
            enough = colors_used(capacity, edges, sound(capacity, vertices, list(edges)))
        allowed = ALLOWED[program.expect](max_degree(edges), enough) if edges else 0
        yield Trial(capacity, vertices, edges, allowed)


def first_wrong(program: Program, color: Callable, run: list[Trial], start: int = 0) -> int | None:
    """The number of the first trial, from `start` on, that shows `color` to be wrong."""
    slow = 0
    for number, (capacity, vertices, edges, allowed) in islice(enumerate(run), start, None):
        may_be_slow = program.is_exact and len(edges) > TINY_EDGES
        if may_be_slow and slow >= MOST_SLOW_INPUTS:
            continue
        try:
            used = colors_used(capacity, edges, call(color, capacity, vertices, edges, SECONDS))
        except TooSlow:
            if not may_be_slow:
                return number
            slow += 1
        except Exception:
            return number
        else:
            if used is None or used > allowed:
                return number
    return None
