"""The pattern LP of a whole graph. It sees bottlenecks across vertices."""

import math
from array import array
from collections import Counter
from collections.abc import Sequence

from wecol_ref import Instance
from wecol_ref.core.instance import Size

from ..base.budget import Budget
from ..base.kernels import PAUSED, Kernel, ints, zeros
from ..base.parts import equal_edges, on_grid
from . import best_color_kernel as loop
from .pattern_lp import Lot, Pattern, PatternLP, Values, lots_of

MAX_KINDS = 200
KERNEL = Kernel(loop.best_colors)

_TABLE_GRID = 1000
_PATTERNS_PER_ROUND = 8
_PATIENCE = 0.002  # Past this work, any improving pattern will do.


def graph_lp(instance: Instance, edges: Sequence[int], start: Sequence[int]) -> PatternLP | None:
    """The LP for these edges, unless they are of too many kinds."""
    kinds = equal_edges(instance, edges)
    if len(kinds) > MAX_KINDS:
        return None
    return PatternLP(instance, kinds, _BestColor(instance, kinds), start)


class _BestColor:
    """The most valuable sets of edges that can share a color, with the weights rounded down.

    It branches on the edges, vertex by vertex. For a bound, each edge's value is shared between its
    ends, and each vertex fills a knapsack by itself.
    """

    def __init__(self, instance: Instance, kinds: list[list[int]]) -> None:
        self._instance = instance
        pairs = [(instance.tails[kind[0]], instance.heads[kind[0]]) for kind in kinds]
        self._exact = [instance.sizes[kind[0]] for kind in kinds]
        self._sizes, self._capacity = on_grid(self._exact, instance.capacity, round_up=False)
        loads: Counter[int] = Counter()
        for ends, size, kind in zip(pairs, self._sizes, kinds, strict=True):
            loads.update(dict.fromkeys(ends, size * len(kind)))
        rank = _ranked(pairs, loads)
        self._ends = [sorted((rank[u], rank[v])) for u, v in pairs]
        self._order = sorted(range(len(kinds)), key=lambda k: (self._ends[k], -self._sizes[k]))
        # A vertex with a light load binds little, so it gets little of an edge's value.
        self._pull = [1e-9 + (loads[vertex] / max(*loads.values(), 1)) ** 8 for vertex in rank]

    def __call__(
        self, values: Values, demands: Sequence[int], budget: Budget
    ) -> tuple[float, list[Pattern]]:
        lots = lots_of(self._order, self._sizes, self._capacity, values, demands)
        vertex = ints(end for lot in lots for end in self._ends[lot.kind])
        share = array("d")
        for lot in lots:
            pulls = [self._pull[end] for end in self._ends[lot.kind]]
            share.extend(lot.value * pull / sum(pulls) for pull in pulls)
        later, following = zeros(len(vertex)), [len(vertex)] * len(self._pull)
        for end in reversed(range(len(vertex))):
            later[end], following[vertex[end]] = following[vertex[end]], end

        unit = -(-self._capacity // _TABLE_GRID)
        grid, kept = self._capacity // unit, _PATTERNS_PER_ROUND
        worths, choices = zeros(kept, "d"), zeros(kept * len(lots))
        arrays = [
            ints([0, 0, 0, len(lots), grid, unit, kept, 0]),
            *(ints(lot.size for lot in lots), array("d", [lot.value for lot in lots])),
            *(vertex, share, later, zeros((len(vertex) + 1) * (grid + 1), "d")),
            *(
                ints([self._capacity]) * len(self._pull),
                zeros(len(lots)),
                zeros(len(lots) + 1, "d"),
            ),
            *(worths, choices),
        ]
        budget.spend(2e-4 + 5e-6 * len(lots))
        whole = (values == values.round()).all()  # Then a certificate needs the very best.
        while (status := KERNEL.run(budget.overdrawn().slice(_PATIENCE), *arrays)) == PAUSED:
            if not budget.left or (max(worths) > 1.001 and not whole):
                break
        patterns = [_pattern(lots, choices[number * len(lots) :]) for number in range(kept)]
        return math.inf if status == PAUSED else max(worths), [
            p for p in patterns if p and self._fits(p)
        ]

    def _fits(self, pattern: Pattern) -> bool:
        rooms: list[Size] = [self._instance.capacity] * len(self._pull)
        for kind in pattern:
            for end in self._ends[kind]:
                rooms[end] -= self._exact[kind]
        return min(rooms) >= 0


def _pattern(lots: list[Lot], choices: Sequence[int]) -> Pattern:
    taken = (lot for lot, choice in zip(lots, choices, strict=False) if choice == loop.TAKEN)
    return tuple(sorted(lot.kind for lot in taken for _ in range(lot.copies)))


def _ranked(pairs: list[tuple[int, int]], loads: Counter[int]) -> dict[int, int]:
    """Next comes the vertex that is tied most to those before it, so that they finish early."""
    rank: dict[int, int] = {}
    ties: Counter[int] = Counter()
    while len(rank) < len(loads):
        vertex = max(loads.keys() - rank.keys(), key=lambda v: (ties[v], loads[v], v))
        rank[vertex] = len(rank)
        ties.update(u + v - vertex for u, v in pairs if vertex in (u, v))
    return rank
