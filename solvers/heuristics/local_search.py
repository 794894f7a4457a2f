"""Local search with a fixed number of colors: move and swap edges until nothing is overloaded.

A cell is a color at a vertex. An overloaded cell pays its price on its overload plus a flat fee.
Where no move helps, prices rise, so the search learns where it is hard and pushes trouble away.
This is the breakout method (Morris 1993), with prices that decay, and close to guided local search
(Voudouris and Tsang 1999).
"""

import random
from array import array
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from wecol_ref import Instance

from ..base import costs
from ..base.budget import Budget
from ..base.kernel_basics import RANDOM_MODULUS
from ..base.kernels import Kernel, ints, zeros
from ..base.parts import on_grid
from . import local_search_kernel as loop

KERNEL = Kernel(loop.relieve_overloads)


class Style(NamedTuple):
    """How the search weighs its cells. No one style suits every instance."""

    fees: tuple[float, ...]  # the flat fees, as parts of the capacity, which are used in turn
    rise: float  # in the price of a cell that no move relieves. Prices begin at 1.


# A high fee gathers the overload into few cells, which shakes up a small instance.
RESTLESS = Style(fees=(0.1, 0.3, 0.1, 0.04), rise=1.0)
# A large instance would never settle under that.
STEADY = Style(fees=(0.05,), rise=0.2)

_MAX_CELLS = 15_000_000
_LARGE = 2000  # edges
_FAVORED_PRICE = 100.0
_NEVER_FULL = -(2**61)


def has_room_for(instance: Instance, count: int) -> bool:
    """Whether the tables of a search with `count` colors would be of a bearable size."""
    return count * sum(len(edges) > 1 for edges in instance.incident) <= _MAX_CELLS


class LocalSearch:
    """An edge whose color in `start` is 0 or above `count` begins where it hurts least."""

    def __init__(
        self,
        instance: Instance,
        count: int,
        start: Sequence[int],
        rng: random.Random,
        favored: int | None = None,
        style: Style | None = None,
    ) -> None:
        style = style or (RESTLESS if len(instance) < _LARGE else STEADY)
        sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
        # Each vertex has a row of cells. Row 0 serves all those that cannot be overloaded.
        loads = (sum(map(sizes.__getitem__, edges)) for edges in instance.incident)
        self._busy = busy = [vertex for vertex, load in enumerate(loads) if load > capacity]
        row = [0] * len(instance.vertices)
        for number, vertex in enumerate(busy, 1):
            row[vertex] = number * count
        cells = (len(busy) + 1) * count

        color = ints(each - 1 if each <= count else loop.NO_COLOR for each in start)
        # The edges that have a color come first, and the heavier before the lighter.
        arrivals = sorted(range(len(sizes)), key=lambda e: (color[e] == loop.NO_COLOR, -sizes[e]))
        degrees = [0] + [len(instance.incident[vertex]) for vertex in busy]
        base_price = [0.0] + [_FAVORED_PRICE if vertex == favored else 1.0 for vertex in busy]
        price = array("d")
        for each in base_price:
            price += array("d", [each]) * count

        self.count = count
        self._own_capacity = self._capacity = capacity
        self._state = loop.LocalState(random=rng.randrange(1, RANDOM_MODULUS), rise=style.rise)
        self._graph = loop.LocalGraph(
            edges=len(sizes),
            vertices=len(busy) + 1,
            size=ints(sizes),
            tail_row=ints(map(row.__getitem__, instance.tails)),
            head_row=ints(map(row.__getitem__, instance.heads)),
            first_edge=ints(accumulate(degrees, initial=0)),
            incident=ints(edge for vertex in busy for edge in instance.incident[vertex]),
            arrivals=ints(arrivals),
        )
        self._coloring = loop.LocalColoring(
            colors=count, color=color, moved_at=zeros(len(sizes)), sample=zeros(loop.EDGES_TRIED)
        )
        self._cells = loop.Cells(
            excess=ints([_NEVER_FULL]) * count + ints([-capacity]) * (cells - count),
            price=price,
            base_price=array("d", base_price),
            suspects=zeros(cells),
            is_suspect=zeros(cells),
            fee_count=len(style.fees),
            fees=array("d", [fee * capacity for fee in style.fees]),
        )

    def run(self, budget: Budget) -> bool:
        """Search on until the coloring is proper, or the budget is spent."""
        status = KERNEL.run(budget, self._state, self._graph, self._coloring, self._cells)
        return status == loop.PROPER

    def set_capacity(self, multiple: Fraction, budget: Budget) -> None:
        """Go on at a `multiple`, from 1 up, of the instance's capacity. It is charged to `budget`.

        The coloring and the prices stay as they are.
        """
        cells, capacity = self._cells, int(multiple * self._own_capacity)
        if lowered_by := self._capacity - capacity:
            self._capacity = capacity
            for cell in range(self.count, len(cells.excess)):
                loop.add_load(self._state, cells, cell, lowered_by)
        budget.spend(costs.LOCAL_SEARCH_NEW_CAPACITY_PER_CELL * len(cells.excess))

    def heaviest_load(self) -> Fraction:
        """As a multiple of the instance's capacity, from 1 up. Rounding may overstate it."""
        load = self._capacity + max(self._cells.excess)
        return max(Fraction(load, self._own_capacity), Fraction(1))

    def proper_colors(self) -> list[int]:
        """The coloring, once `run` has said that it is proper."""
        return [color + 1 for color in self._coloring.color]

    def colors(self) -> list[int]:
        """The coloring, with 0 on enough edges to leave no cell overloaded."""
        graph = self._graph
        colors = [0] * graph.edges
        excess = self._cells.excess[:]
        for edge in graph.arrivals[: self._state.placed]:
            color = self._coloring.color[edge]
            at_tail, at_head = graph.tail_row[edge] + color, graph.head_row[edge] + color
            if excess[at_tail] > 0 or excess[at_head] > 0:
                excess[at_tail] -= graph.size[edge]
                excess[at_head] -= graph.size[edge]
            else:
                colors[edge] = color + 1
        return colors

    def hardest_vertices(self) -> list[int]:
        """The vertices at which the search has been stuck of late, the worst first."""
        rises = {}
        for number, vertex in enumerate(self._busy, 1):
            prices = self._cells.price[number * self.count : (number + 1) * self.count]
            rises[vertex] = sum(prices) - self.count * self._cells.base_price[number]
        return sorted((v for v in rises if rises[v] > 1e-9), key=rises.__getitem__, reverse=True)
