"""The pattern LP of one vertex, priced by a knapsack table."""

import math
from array import array
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from wecol_ref import Instance
from wecol_ref.core.instance import Size
from wecol_ref.packing.exact import best_fit_decreasing

from ..base.budget import Budget
from ..base.kernels import PAUSED, Kernel, ints, zeros
from ..base.parts import on_grid, spread
from . import knapsack_kernel as loop
from .pattern_lp import Pattern, PatternLP, Values, lots_of

MAX_KINDS = 2000
KERNEL = Kernel(loop.price_lots)
_FIRST_GRID, _FINEST_GRID = 10_000, 200_000
_MAX_CELLS = 30_000_000
_PATTERNS_PER_ROUND = 60


def vertex_lp(instance: Instance, vertex: int) -> PatternLP | None:
    """The LP for packing the vertex's edges, unless they have too many different weights."""
    edges = [edge for edge in instance.incident[vertex] if instance.sizes[edge]]
    by_size: dict[Size, list[int]] = defaultdict(list)
    for edge in edges:
        by_size[instance.sizes[edge]].append(edge)
    if not 0 < len(by_size) <= MAX_KINDS:
        return None
    sizes = sorted(by_size)
    bins = best_fit_decreasing([instance.sizes[edge] for edge in edges], instance.capacity)
    price = Knapsack(sizes, [len(by_size[size]) for size in sizes], instance.capacity)
    return PatternLP(
        instance, [by_size[size] for size in sizes], price, spread(instance, edges, bins)
    )


class Knapsack:
    """The table has the sizes rounded down, so its optimum is never too small.

    Its grid starts coarse, and is refined when most of what it finds does not truly fit.
    """

    def __init__(self, sizes: list[Size], counts: list[int], capacity: int) -> None:
        self._exact, self._capacity = sizes, capacity
        copies = (min(count, capacity // size) for size, count in zip(sizes, counts, strict=True))
        self._finest = min(_FINEST_GRID, _MAX_CELLS // sum(map(int.bit_length, copies)))
        self._set_grid(_FIRST_GRID)

    def _set_grid(self, grid: int) -> None:
        grid = min(grid, self._finest)
        self._sizes, self._grid = on_grid(self._exact, self._capacity, round_up=False, grid=grid)

    def __call__(
        self, values: Values, demands: Sequence[int], budget: Budget
    ) -> tuple[float, list[Pattern]]:
        lots = lots_of(range(len(demands)), self._sizes, self._grid, values, demands)
        wanted = min(len(lots), _PATTERNS_PER_ROUND)
        state, best = ints([0, 0, len(lots), self._grid, wanted]), zeros(self._grid + 1, "d")
        sizes, worths = ints(lot.size for lot in lots), array("d", [lot.value for lot in lots])
        taken, chosen = zeros(len(lots) * (self._grid // 32 + 1)), zeros(wanted * (len(lots) + 1))
        budget.spend(3e-4 + 1e-6 * len(lots))
        arrays = state, sizes, worths, best, taken, zeros(len(lots), "d"), chosen
        if KERNEL.run(budget.overdrawn(), *arrays) == PAUSED:
            return math.inf, []
        patterns = [
            tuple(lots[lot].kind for lot in reversed(list(own)) for _ in range(lots[lot].copies))
            for is_lot, own in groupby(chosen[: state[loop.DONE]], key=lambda lot: lot >= 0)
            if is_lot
        ]
        fitting = [p for p in patterns if sum(self._exact[kind] for kind in p) <= self._capacity]
        if 4 * len(fitting) < wanted and self._grid < self._finest:
            self._set_grid(3 * self._grid + 1)
            return self(values, demands, budget)
        return best[-1], fitting
