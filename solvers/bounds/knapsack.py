"""The pattern LP of one vertex, priced by a knapsack table."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from wecol_ref import Instance
from wecol_ref.core.instance import Size
from wecol_ref.packing.exact import best_fit_decreasing

from ..base.budget import Budget
from ..base.parts import on_grid, spread
from .pattern_lp import Pattern, PatternLP, Values

MAX_KINDS = 2000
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
        # Lots of 1, 2, 4, ... copies make up any number of copies.
        lots: list[tuple[int, int, int, float]] = []  # kind, copies, size, value
        for kind, value in enumerate(values.tolist()):
            size = self._sizes[kind]
            left, copies = min(demands[kind], self._grid // size) if size else demands[kind], 1
            while left and value > 1e-9:
                copies = min(copies, left)
                lots.append((kind, copies, copies * size, copies * value))
                left, copies = left - copies, 2 * copies

        # table[i, c] is the most value within size c among the first i lots.
        table = np.empty((len(lots) + 1, self._grid + 1))
        table[0] = 0
        for i, (_, _, size, value) in enumerate(lots):
            above, row = table[i], table[i + 1]
            row[:size] = above[:size]
            np.maximum(above[size:], above[: len(row) - size] + value, out=row[size:])
        budget.spend(1e-3 + 5e-6 * len(lots) + 1.5e-9 * table.size)

        def ending_with(last: int) -> Pattern:
            pattern: list[int] = []
            room = self._grid
            while last >= 0:
                kind, copies, size, _ = lots[last]
                pattern += [kind] * copies
                room -= size
                last = bisect_left(table[:, room], table[last, room], hi=last) - 1
            return tuple(reversed(pattern))

        worth = [table.item(i, self._grid - lot[2]) + lot[3] for i, lot in enumerate(lots)]
        best = sorted(range(len(lots)), key=worth.__getitem__, reverse=True)[:_PATTERNS_PER_ROUND]
        patterns = map(ending_with, best)
        fitting = [p for p in patterns if sum(self._exact[kind] for kind in p) <= self._capacity]
        if 4 * len(fitting) < len(best) and self._grid < self._finest:
            self._set_grid(3 * self._grid + 1)
            return self(values, demands, budget)
        return table.item(-1, -1), fitting
