"""Can one color hold more value than a limit, if the edges do not all meet at one vertex?

A bundle is all the edges between one pair of vertices. The argument has three steps.

1. From each bundle, a color may as well take a set that is on the bundle's frontier (see
   `knapsack.py`). A set that beats it has no more load at either end, and no less value.
2. Each edge has two ends. So if we let each vertex take the best of its edges, with no regard for
   their other ends, and add up over the vertices, we get at least twice what a color can hold.
3. We choose a set for one bundle after another, in every way. A partial color is dropped if step 2,
   for the bundles still to come, shows that it cannot pass the limit. A vertex's load matters only
   while it has bundles to come. Of partial colors that agree on those loads, we keep the best.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import TypeAlias

from .instance import Size
from .knapsack import NOTHING, Frontier, Item, Knapsack, most_value

_Pair: TypeAlias = tuple[int, int]
_Bundles: TypeAlias = dict[_Pair, list[Item]]
_Loads: TypeAlias = tuple[tuple[int, Size], ...]  # vertices in order, each with a load above 0
_PartialColor: TypeAlias = tuple[_Loads, int]  # with its value

_BYTES_PER_LOAD = 64


def is_within_at_several_vertices(
    pairs: Sequence[_Pair], items: Sequence[Item], limit: int, knapsack: Knapsack
) -> bool:
    """Whether every set of these edges that can share a color has a value of at most the limit."""
    at_vertex: dict[int, list[Item]] = defaultdict(list)
    for pair, item in zip(pairs, items, strict=True):
        for end in pair:
            at_vertex[end].append(item)
    # Step 2 alone is enough for a count of the edges among an odd number of vertices.
    doubled = sum(knapsack.frontier(own)[-1][1] for own in at_vertex.values())
    if doubled // 2 <= limit:
        return True

    knapsack.effort.spend(5 * len(items))
    knapsack.effort.keep(500 * len(items))
    bundles: _Bundles = defaultdict(list)
    for (u, v), item in zip(pairs, items, strict=True):
        bundles[min(u, v), max(u, v)].append(item)
    return _every_choice_is_within(bundles, limit, knapsack)


def _every_choice_is_within(bundles: _Bundles, limit: int, knapsack: Knapsack) -> bool:
    """Step 3."""
    order = _depth_first(bundles)
    choices = {pair: _kept_frontier(bundles[pair], NOTHING, knapsack) for pair in order}
    to_come = _BundlesToCome(order, bundles, knapsack)
    partial_colors: list[_PartialColor] = [((), 0)]
    for u, v in order:
        to_come.remove((u, v))
        extended: list[_PartialColor] = []
        for old_loads, old_value in partial_colors:
            for load, gain in choices[u, v]:
                loads = dict(old_loads)
                loads[u] = loads.get(u, 0) + load
                loads[v] = loads.get(v, 0) + load
                _pay_for_partial_color(loads, len(partial_colors) + len(extended), knapsack)
                if max(loads[u], loads[v]) > knapsack.capacity:
                    break  # The later choices are heavier still.
                value = old_value + gain
                if value > limit:
                    return False
                if value + to_come.most_added_to(loads) > limit:
                    extended.append((to_come.loads_that_matter(loads), value))
        partial_colors = _best_for_equal_loads(extended)
    return True


def _best_for_equal_loads(partial_colors: list[_PartialColor]) -> list[_PartialColor]:
    """By sorting. With a dict, weights could be chosen so that all hashes collide."""
    return [max(alike) for _, alike in groupby(sorted(partial_colors), key=itemgetter(0))]


class _BundlesToCome:
    """What the bundles that are still to be decided can add to a partial color."""

    def __init__(self, order: list[_Pair], bundles: _Bundles, knapsack: Knapsack) -> None:
        self._capacity = knapsack.capacity
        # A vertex has a stack of frontiers: of no bundle, of its last one, of its last two, and so
        # on. The top one is always that of its bundles still to come.
        self._frontiers: dict[int, list[Frontier]] = defaultdict(lambda: [NOTHING])
        for pair in reversed(order):
            for end in pair:
                stack = self._frontiers[end]
                stack.append(_kept_frontier(bundles[pair], stack[-1], knapsack))
        self._sum_if_all_empty = sum(self._most_if_empty(vertex) for vertex in self._frontiers)

    def remove(self, pair: _Pair) -> None:
        for end in pair:
            self._sum_if_all_empty -= self._most_if_empty(end)
            self._frontiers[end].pop()
            self._sum_if_all_empty += self._most_if_empty(end)

    def most_added_to(self, loads: dict[int, Size]) -> int:
        """Step 2. We sum as if all vertices were empty, and correct for those that are not."""
        doubled = self._sum_if_all_empty
        for vertex, load in loads.items():
            doubled -= self._most_if_empty(vertex)
            doubled += most_value(self._frontiers[vertex][-1], self._capacity - load)
        return doubled // 2

    def loads_that_matter(self, loads: dict[int, Size]) -> _Loads:
        return tuple(
            (vertex, load)
            for vertex, load in sorted(loads.items())
            if load > 0 and len(self._frontiers[vertex]) > 1
        )

    def _most_if_empty(self, vertex: int) -> int:
        frontier = self._frontiers[vertex][-1]
        return frontier[-1][1]


def _kept_frontier(items: list[Item], start: Frontier, knapsack: Knapsack) -> Frontier:
    frontier = knapsack.frontier(items, start)
    _, bytes_each = knapsack.cost_of_item(load for load, _ in frontier)
    knapsack.effort.spend(8)
    knapsack.effort.keep((1 + len(frontier)) * bytes_each)
    return frontier


def _pay_for_partial_color(loads: dict[int, Size], others: int, knapsack: Knapsack) -> None:
    steps_each, bytes_each = knapsack.cost_of_item(loads.values())
    knapsack.effort.spend((3 + len(loads)) * steps_each)
    knapsack.effort.hold("partial colors", others * (2 * bytes_each + _BYTES_PER_LOAD * len(loads)))


def _depth_first(pairs: Iterable[_Pair]) -> list[_Pair]:
    """The pairs, in an order that finishes with vertices early. Any order would be sound."""
    around: dict[int, list[_Pair]] = defaultdict(list)
    for pair in pairs:
        for vertex in pair:
            around[vertex].append(pair)
    order: dict[_Pair, None] = {}
    stack = sorted(around, key=lambda vertex: -len(around[vertex]))
    while stack:
        for pair in around.pop(stack.pop(), []):
            if pair not in order:
                order[pair] = None
                stack += pair
    return list(order)
