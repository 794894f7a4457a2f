"""Bipartite graphs as layers: perfect matchings of like weight, packed into colors as items.

In a Clos network under full load every switch sees much the same mix of rates. There a single
edge cannot move without overloading its far end, but a whole alternating cycle can.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import repeat

import numpy as np

from wecol_ref import Instance
from wecol_ref.core.instance import from_columns
from wecol_ref.graph_structure import bipartition

from ..base import costs
from ..base.budget import Budget
from ..base.libraries import OR_TOOLS, loading, using
from ..base.parts import on_grid
from ..lp.relaxation import dive, vertex_relaxation

with loading(OR_TOOLS):
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

_MAX_SIDE = 400
_NEARBY_LAYERS = 5
_TEMPERATURE = 1 / 8  # of the room that an average edge has to spare


def layered_coloring(
    instance: Instance, count: int, budget: Budget, rng: random.Random
) -> list[int] | None:
    """A partial coloring with `count` colors, if the graph is bipartite and nearly regular."""
    sides = bipartition(instance)
    if sides is None:
        return None
    side, degree = max(map(len, sides)), max(map(len, instance.incident))
    if not 1 < side <= _MAX_SIDE or side * degree > 1.05 * len(instance):
        return None
    if costs.LAYERS_MATCHING_PER_CELL * side**2 * degree > budget.left:
        return None
    if not budget.spend(costs.LAYERS_SETUP_PER_EDGE * len(instance)):
        return None
    layers = _Layers(instance, sides)
    # The wider the margin that still packs, the more evenly the colors share the room to spare.
    jitter = rng.uniform(0, 0.01)
    for margin in 1, 0.985, 0.97, 0.95, 0.9, 0.7, 0.3:
        items = layers.as_items(count, margin - jitter)
        root = vertex_relaxation(items, 0)
        if root and items.n <= count and budget.left:
            _, patterns = dive(root.lp, count, budget.slice(max(0.4, budget.left / 2)), rng)
            if all(bins := root.part.colors(patterns)):
                return layers.coloring(bins, budget, rng)
    return None


class _Layers:
    """Weightless edges, numbered after the real ones, make the graph regular."""

    def __init__(self, instance: Instance, sides: tuple[list[int], list[int]]) -> None:
        self._real, self._side = len(instance), max(map(len, sides))
        number = {v: s * self._side + i for s in (0, 1) for i, v in enumerate(sides[s])}
        pairs = zip(instance.tails, instance.heads, strict=True)
        self._ends = [tuple(sorted((number[u], number[v]))) for u, v in pairs]
        degree = Counter(end for ends in self._ends for end in ends)
        self.count = max(degree.values())
        gaps = [v for v in range(2 * self._side) for _ in range(self.count - degree[v])]
        self._ends += zip(gaps[: len(gaps) // 2], gaps[len(gaps) // 2 :], strict=True)
        self._sizes, self.capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
        self._sizes += repeat(0, len(gaps) // 2)
        self._edge_at = list(self._lightest_matchings())  # by layer, then by vertex

    def _lightest_matchings(self) -> Iterator[list[int]]:
        side, sizes, ends = self._side, np.array(self._sizes), np.array(self._ends)
        left = np.argsort(-sizes, kind="stable")
        while len(left):
            lightest = np.full((side, side), -1)
            lightest[ends[left, 0], ends[left, 1] - side] = left  # The last one written stays.
            edges = lightest[lightest >= 0]
            # A steep cost keeps a matching's heaviest edge light.
            extra = (sizes[edges] - sizes[edges].min()) * 1000 // self.capacity
            tails, heads = ends[edges, 0], ends[edges, 1] - side
            with using(OR_TOOLS):
                assignment = SimpleLinearSumAssignment()
                assignment.add_arcs_with_cost(tails, heads, extra**4 + extra)
                assignment.solve()  # A regular bipartite graph has a perfect matching.
                matched = [lightest.item(u, assignment.right_mate(u)) for u in range(side)]
            left = left[~np.isin(left, matched)]
            yield matched + sorted(matched, key=lambda edge: self._ends[edge][1])

    def _spare(self, colors: int) -> float:
        return (colors * self.capacity - sum(self._sizes) / self._side) / self.count

    def as_items(self, colors: int, margin: float) -> Instance:
        """A bin packing: each layer's mean weight, plus a `margin` of the room to spare."""
        means = (sum(self._sizes[e] for e in layer) / len(layer) for layer in self._edge_at)
        padded = (round(mean + margin * self._spare(colors)) for mean in means)
        ratios = [(max(0, min(size, self.capacity)), self.capacity) for size in padded]
        return from_columns([0] * self.count, [1] * self.count, ratios)

    def coloring(self, bins: Sequence[int], budget: Budget, rng: random.Random) -> list[int]:
        """Color each layer by its bin, then anneal by trading cycles between nearby layers.

        An edge in a cell that stays overloaded gets color 0.
        """
        sizes, vertices = self._sizes, range(2 * self._side)
        excess = {color: [-self.capacity for _ in vertices] for color in bins}
        for layer, color in zip(self._edge_at, bins, strict=True):
            for vertex in vertices:
                excess[color][vertex] += sizes[layer[vertex]]
        over = {(color, v): None for color in excess for v in vertices if excess[color][v] > 0}
        temperature = _TEMPERATURE * self._spare(len(excess))

        cost_of_move = costs.LAYERS_MOVE + costs.LAYERS_MOVE_PER_VERTEX * self._side
        while over and budget.spend(cost_of_move + costs.LAYERS_MOVE_PER_OVERLOAD * len(over)):
            color, start = rng.choice(list(over))
            first = rng.choice([layer for layer, c in enumerate(bins) if c == color])
            if rng.random() < 0.3:
                first, start = rng.randrange(self.count), rng.choice(vertices)
            second = first + rng.randint(-_NEARBY_LAYERS, _NEARBY_LAYERS)
            if second == first or not 0 <= second < self.count:
                continue
            a, b = self._edge_at[first], self._edge_at[second]
            at_a, at_b = excess[bins[first]], excess[bins[second]]
            shifts = {v: sizes[b[v]] - sizes[a[v]] for v in self._cycle(a, b, start)}
            worse = sum(
                max(at_a[v] + shift, 0)
                - max(at_a[v], 0)
                + max(at_b[v] - shift, 0)
                - max(at_b[v], 0)
                for v, shift in shifts.items()
            )
            if at_a is at_b or worse <= -temperature * math.log(1 - rng.random()):
                for v, shift in shifts.items():
                    a[v], b[v] = b[v], a[v]
                    at_a[v] += shift
                    at_b[v] -= shift
                    for changed in bins[first], bins[second]:
                        over[changed, v] = None
                        if excess[changed][v] <= 0:
                            del over[changed, v]

        colors = [0] * len(sizes)
        for layer, color in zip(self._edge_at, bins, strict=True):
            for edge in layer:
                if not any((color, end) in over for end in self._ends[edge]):
                    colors[edge] = color
        return colors[: self._real]

    def _cycle(self, a: list[int], b: list[int], start: int) -> list[int]:
        cycle = [start]
        while True:
            edge = (a if len(cycle) % 2 else b)[cycle[-1]]
            vertex = sum(self._ends[edge]) - cycle[-1]
            if vertex == start:
                return cycle
            cycle.append(vertex)
