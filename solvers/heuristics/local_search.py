"""Local search with a fixed number of colors: move and swap edges until nothing is overloaded.

A cell is a color at a vertex. An overloaded cell pays its price on its overload plus a flat fee.
Where no move helps, prices rise, so the search learns where it is hard and pushes trouble away.
"""

import random
from array import array
from collections.abc import Sequence
from itertools import accumulate

from wecol_ref import Instance

from ..base.budget import Budget
from ..base.kernels import Kernel, ints, zeros
from ..base.parts import on_grid
from . import local_search_kernel as loop

MAX_CELLS = 15_000_000
KERNEL = Kernel(loop.relieve_overloads)

_FAVORED_PRICE = 100.0
_NEVER_FULL = -(2**61)


class LocalSearch:
    """An edge whose color in `start` is 0 or above `count` begins where it hurts least."""

    def __init__(
        self,
        instance: Instance,
        count: int,
        start: Sequence[int],
        rng: random.Random,
        favored: int | None = None,
    ) -> None:
        sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
        # Each vertex has a row of cells. Row 0 serves all those that cannot be overloaded.
        loads = (sum(map(sizes.__getitem__, edges)) for edges in instance.incident)
        self._busy = busy = [vertex for vertex, load in enumerate(loads) if load > capacity]
        row = [0] * len(instance.vertices)
        for number, vertex in enumerate(busy, 1):
            row[vertex] = number * count
        cells = (len(busy) + 1) * count

        self.count, self._sizes = count, ints(sizes)
        self._ends = [ints(map(row.__getitem__, ends)) for ends in (instance.tails, instance.heads)]
        self._color = ints(color - 1 if color <= count else -1 for color in start)
        arrivals = sorted(range(len(sizes)), key=lambda e: (self._color[e] < 0, -sizes[e]))
        self._arrivals = ints(arrivals)
        self._excess = ints([_NEVER_FULL]) * count + ints([-capacity]) * (cells - count)
        self._base_price = array("d", [1, *(_FAVORED_PRICE if v == favored else 1 for v in busy)])
        self._price = array("d")
        for price in self._base_price:
            self._price += array("d", [price]) * count
        self._state = ints(
            [0, rng.randrange(1, 2**31 - 1), 0, 0, 0, len(sizes), count, cells, capacity]
        )
        self._arrays = [
            *(
                self._state,
                self._sizes,
                *self._ends,
                self._color,
                zeros(len(sizes)),
                self._arrivals,
            ),
            ints(accumulate([0, 0, *(len(instance.incident[vertex]) for vertex in busy)])),
            ints(edge for vertex in busy for edge in instance.incident[vertex]),
            *(self._excess, self._price, self._base_price, zeros(cells), zeros(cells)),
            zeros(loop.EDGES_TRIED + 1),
        ]

    def run(self, budget: Budget) -> bool:
        """Search on until the coloring is proper, or the budget is spent."""
        return KERNEL.run(budget, *self._arrays) == loop.PROPER

    def colors(self) -> list[int]:
        """The coloring, with 0 on enough edges to leave no cell overloaded."""
        colors, excess = [0] * len(self._color), self._excess[:]
        tails, heads = self._ends
        for edge in self._arrivals[: self._state[loop.PLACED]]:
            color = self._color[edge]
            u, v = tails[edge] + color, heads[edge] + color
            if excess[u] > 0 or excess[v] > 0:
                excess[u] -= self._sizes[edge]
                excess[v] -= self._sizes[edge]
            else:
                colors[edge] = color + 1
        return colors

    def hardest_vertices(self) -> list[int]:
        """The vertices at which the search has been stuck of late, the worst first."""
        count = self.count
        rises = {
            vertex: sum(self._price[row * count : (row + 1) * count])
            - count * self._base_price[row]
            for row, vertex in enumerate(self._busy, 1)
        }
        return sorted((v for v in rises if rises[v] > 1e-9), key=rises.__getitem__, reverse=True)
