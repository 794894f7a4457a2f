"""Decides whether k colors suffice for a small graph, by filling one color after another.

Why no coloring is lost. The search is about one instance at a time, and every rule below is true of
that same instance. It is the real one, or the real one with its weights rounded down, which has
every coloring that the real one has. Say that the edges that remain can be colored with the colors
that are left. Then some choice for the next color keeps that so, and passes all the rules:

1. First edge. The heaviest edge that remains is in some color, and we may as well fill that next.
2. Dominance. If an edge can be added to that color, or traded for a heavier parallel one, do so.
   The color that it comes from gets no fuller, and this color gains weight, so it cannot go on for
   ever. Hence we need not try a color to which such a move applies.
3. Copies. Among equal parallel edges, rename them so that the color has the first ones that remain.
   That changes no load, so steps 1 and 2 still hold.

Those three pick one coloring among many. The other rules are true of every coloring, and so of it:

4. Slack. A vertex can waste no more room than the colors left have beyond its remaining weight.
   Where that is little, we list the sums that its undecided edges can make.
5. Rows. A row gives edges values, and limits the value in one color, as a certificate does. What
   remains must be within that limit times the colors left.
6. Memory. A set of edges for which so many colors were too few is not searched again.

A row from outside is true of the real instance, but need not be true of the rounded one. So such
rows are put aside for as long as the weights are rounded.
"""

import math
import random
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import Any

from wecol_ref import Certificate, Instance, verify

from ..base import costs
from ..base.budget import Budget
from ..base.kernels import PAUSED, Kernel, ints, zeros
from ..base.parts import FINE_GRID, on_grid
from ..base.results import Answer
from . import search_kernel as loop

MAX_EDGES = 400
ALL_RULES = loop.SLACK | loop.DOMINANCE | loop.MEMORY | loop.ROWS
KERNEL = Kernel(loop.color_by_color)

_FIRST_SLOTS, _MORE_SLOTS = 1021, 1_048_573  # primes
_THRIFTS, _SHORTEST_GAMBLE = (3, 4, 5, 6, 8, 12, 20), 3e-4

_Maker = Callable[[Iterable[int]], Any]
_Row = tuple[int, dict[int, int]]  # a limit, and the values of edges


class ExactSearch:
    def __init__(self, instance: Instance, count: int, rules: int = ALL_RULES) -> None:
        self.instance, self.count, self._rules = instance, count, rules
        self._limits: list[Certificate] = []
        self._outcome: tuple[Answer, list[int]] | None = None
        self._lay_out(
            *on_grid(instance.sizes, instance.capacity, round_up=False, grid=FINE_GRID), ints
        )

    def _lay_out(self, sizes: list[int], capacity: int, make: _Maker) -> None:
        """Vertex 0 stands for all the vertices that no color can overload."""
        instance = self.instance
        exact = zip(sizes, instance.sizes, strict=True)
        self._is_rounded = any(new * instance.capacity != old * capacity for new, old in exact)
        loads = [sum(sizes[edge] for edge in edges) for edges in instance.incident]
        busy = [vertex for vertex, load in enumerate(loads) if load > capacity]
        number = dict.fromkeys(range(len(loads)), 0) | {v: i for i, v in enumerate(busy, 1)}
        pairs = zip(instance.tails, instance.heads, strict=True)
        ends = [sorted((number[u], number[v])) for u, v in pairs]
        matter = (edge for edge, size in enumerate(sizes) if size and ends[edge][1])
        self._edges = edges = sorted(matter, key=lambda edge: (ends[edge], -sizes[edge]))
        size = [sizes[edge] for edge in edges]
        around: list[list[int]] = [[] for _ in range(len(busy) + 1)]
        for position in sorted(range(len(edges)), key=size.__getitem__, reverse=True):
            for end in ends[edges[position]]:
                around[end].append(position)

        self._around = around
        self._counting: list[list[_Row]] = [[]]
        for own in around[1:]:
            self._counting.append(_counting_rows({e: size[e] for e in own}, capacity, self.count))
        self._lay_out_rows()

        levels, self._words = self.count + 1, len(edges) // loop.WORD + 1
        shift = max(0, capacity.bit_length() - loop.SUM_BITS)
        shape = len(edges), len(around), self.count
        self._state = ints([0, 1, 0, 0, 0, *shape, self._rules, _FIRST_SLOTS, 0, shift])
        self._color, self._dead = zeros(len(edges)), zeros(_FIRST_SLOTS * (self._words + 1))
        self._graph = [
            make(size),
            *(ints(ends[edge][side] for edge in edges) for side in (0, 1)),
            self._color,
            make([2 * sum(size) + capacity] + [capacity] * len(busy)),
            ints(accumulate(map(len, around), initial=0)),
            ints(edge for own in around for edge in own),
        ]
        self._stacks = [
            zeros(levels * (len(edges) + 1)),
            *(make([0] * levels * len(around)) for _ in range(4)),
            zeros(levels * (len(edges) + 1) * 2 * loop.SUM_WORDS),
            zeros(levels * (self._words + 1)),
            zeros(len(around)),
        ]

    def add_row(self, limit: Certificate) -> None:
        """Its limit must be true, however weak its bound is."""
        fits_machine_integers = max(sum(limit.values), self.count * limit.limit) < 2**63
        if fits_machine_integers and limit not in self._limits:
            self._limits.append(limit)
            self._lay_out_rows()

    def _lay_out_rows(self) -> None:
        rows = [own.copy() for own in self._counting]
        for each in [] if self._is_rounded else self._limits:
            values = {i: each.values[e] for i, e in enumerate(self._edges) if each.values[e]}
            shared = (v for v, own in enumerate(self._around) if values.keys() <= set(own))
            rows[next(shared, 0)].append((each.limit, values))
        flat = [row for own in rows for row in own]
        self._rows = [
            ints(accumulate(map(len, rows), initial=0)),
            ints(limit for limit, _ in flat),
            ints(accumulate((len(values) for _, values in flat), initial=0)),
            ints(edge for _, values in flat for edge in values),
            ints(value for _, values in flat for value in values.values()),
        ]

    def _restart(self, thrift: int = 0, seed: int = 1) -> None:
        self._outcome = None
        self._color[:] = zeros(len(self._color))
        self._dead = zeros(len(self._dead))
        for field in loop.LEVEL, loop.POSITION, loop.MODE:
            self._state[field] = 0
        self._state[loop.THRIFT], self._state[loop.RANDOM] = thrift, seed

    def run_with_restarts(self, budget: Budget, rng: random.Random) -> tuple[Answer, list[int]]:
        """Many short thrifty searches and a few long ones, on an object that is kept for them.

        A color may waste only thrift/4 of its share of the slack, and some edges are passed over at
        random. That finds tight colorings sooner, but can no longer say no.
        """
        while budget.left:
            self._restart(rng.choice(_THRIFTS), rng.randrange(1, 2**31 - 1))
            answer, colors = self.run(budget.slice(_SHORTEST_GAMBLE / rng.uniform(0.01, 1)))
            budget.spend(costs.EXACT_SEARCH_RESTART)
            if answer is Answer.YES:
                return answer, colors
        return Answer.UNKNOWN, []

    def run(self, budget: Budget) -> tuple[Answer, list[int]]:
        """Search on. With yes comes a proper coloring."""
        outcome = self._outcome or self._search_on(budget)
        if outcome[0] is not Answer.UNKNOWN:
            self._outcome = outcome
        return outcome

    def _search_on(self, budget: Budget) -> tuple[Answer, list[int]]:
        state = self._state
        if (
            state[loop.WORK] > 10**6
            and state[loop.SLOTS] == _FIRST_SLOTS
            and not state[loop.THRIFT]
        ):
            state[loop.SLOTS], self._dead = _MORE_SLOTS, zeros(_MORE_SLOTS * (self._words + 1))
            self._restart()
        status = KERNEL.run(budget, state, *self._graph, *self._rows, *self._stacks, self._dead)
        if status != loop.COLORED:
            return Answer.UNKNOWN if status == PAUSED or state[loop.THRIFT] else Answer.NO, []
        colors = [1] * len(self.instance)
        for edge, color in zip(self._edges, self._color, strict=True):
            colors[edge] = color
        if verify(self.instance, colors):
            return Answer.YES, colors
        # Rounding down lost no coloring, but let this one in. Go on in Python's own integers.
        capacity = math.lcm(*(weight.denominator for weight in self.instance.weights))
        self._lay_out([int(weight * capacity) for weight in self.instance.weights], capacity, list)
        return self._search_on(budget)


def _counting_rows(sizes: dict[int, int], capacity: int, count: int) -> list[_Row]:
    """An edge over j/(k+1) counts j, and then a color holds at most k. Slack rows are left out."""
    rows = []
    for k in range(1, 7):
        values = {e: j for e, size in sizes.items() if (j := (size * (k + 1) - 1) // capacity)}
        if sum(values.values()) > k * count * 0.6:
            rows.append((k, values))
    return rows
