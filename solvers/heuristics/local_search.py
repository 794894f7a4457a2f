"""Local search with a fixed number of colors: move and swap edges until nothing is overloaded.

A cell is a color at a vertex. An overloaded cell pays its price on its overload plus a flat fee.
Where no move helps, prices rise, so the search learns where it is hard and pushes trouble away.
"""

import random
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.random import default_rng
from numpy.typing import NDArray

from wecol_ref import Instance

from ..base.budget import Budget
from ..base.parts import on_grid

MAX_CELLS = 15_000_000

_Ints: TypeAlias = NDArray[np.int64]
_Floats: TypeAlias = NDArray[np.float64]

_CELL_RISE, _VERTEX_RISE = 1.0, 0.1
_DECAY, _STEPS_PER_DECAY = 0.1, 200
_FLAT_FEES, _STEPS_PER_FEE = (0.1, 0.3, 0.1, 0.04), 4000  # No one fee suits every instance.
_KICK_CHANCE = 0.1
_TABU_STEPS = 5
_EDGES_TRIED = 6
_BARRED = 1e30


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
        self.count, self._rng, self._step = count, rng, 0
        self._sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
        self._capacity, self._flat_fee = capacity, _FLAT_FEES[0] * capacity
        row = self._lay_out(instance, capacity)
        self._excess = np.full((len(self._busy) + 1) * count, -float(capacity))
        self._excess[:count] = -_BARRED
        self._base_price = np.ones(len(self._excess))
        if favored is not None:
            self._base_price[row[favored] : row[favored] + count] = 100
        self._price = self._base_price.copy()
        self._paid = np.zeros(len(self._excess))
        self._suspects: list[int] = []  # every overloaded cell, and some that no longer are
        self._listed: set[int] = set()

        self._color = np.concatenate([np.array(start, np.int64) - 1, np.arange(count)])
        self._moved_at = np.full(len(self._color), -_TABU_STEPS)
        self._noise = default_rng(rng.getrandbits(32)).random(2 * len(self._color)) / 2
        homeless = []
        for edge, color in enumerate(start):
            if 0 < color <= count:
                self._add(edge, color - 1, self._sizes[edge])
            else:
                homeless.append(edge)
        for edge in sorted(homeless, key=self._sizes.__getitem__, reverse=True):
            u, v = (slice(end, end + count) for end in self._ends[edge])
            size = self._sizes[edge]
            self._color[edge] = color = int(
                (self._change(u, size) + self._change(v, size)).argmin()
            )
            self._add(edge, color, size)

    def _lay_out(self, instance: Instance, capacity: int) -> _Ints:
        """Give each vertex a row of cells. Row 0 serves all those that cannot be overloaded."""
        loads = (sum(self._sizes[edge] for edge in edges) for edges in instance.incident)
        self._busy = [vertex for vertex, load in enumerate(loads) if load > capacity]
        row = np.zeros(len(instance.vertices), np.int64)
        row[self._busy] = np.arange(1, len(self._busy) + 1) * self.count
        tails, heads = row[list(instance.tails)], row[list(instance.heads)]
        self._ends: list[tuple[int, int]] = list(zip(tails.tolist(), heads.tolist(), strict=True))
        # A weightless extra edge of each color at each vertex makes a move a kind of swap.
        extras, zeros = np.arange(self.count) + len(instance), np.zeros(self.count, np.int64)
        sizes = np.array(self._sizes, float)
        self._around: dict[int, tuple[_Ints, _Floats, _Ints]] = {}
        for vertex in self._busy:
            edges = np.array(instance.incident[vertex])
            self._around[int(row[vertex])] = (
                np.concatenate([edges, extras]),
                np.concatenate([sizes[edges], zeros]),
                np.concatenate([tails[edges] + heads[edges] - row[vertex], zeros]),
            )
        return row

    def run(self, budget: Budget) -> None:
        """Search on until the coloring is proper or the budget is spent."""
        cells = self._suspects
        while cells:
            position = self._rng.randrange(len(cells))
            cell = cells[position]
            if self._excess[cell] <= 0:
                self._listed.remove(cell)
                cells[position] = cells[-1]
                cells.pop()
            elif not budget.spend(self._relieve(cell)):
                return

    def colors(self) -> list[int]:
        """The coloring, with 0 on enough edges to leave no cell overloaded."""
        colors: list[int] = (self._color[: len(self._sizes)] + 1).tolist()
        over = {cell: self._excess.item(cell) for cell in self._suspects}
        for edge, ends in enumerate(self._ends):
            cells = [end + colors[edge] - 1 for end in ends]
            if over.get(cells[0], 0) > 0 or over.get(cells[1], 0) > 0:
                colors[edge] = 0
                for cell in cells:
                    over[cell] = over.get(cell, 0) - self._sizes[edge]
        return colors

    def hardest_vertices(self) -> list[int]:
        """The vertices at which the search has been stuck of late, the worst first."""
        rises = (self._price - self._base_price).reshape(-1, self.count)[1:].sum(axis=1)
        order = np.argsort(-rises, kind="stable")
        return [self._busy[i] for i in order.tolist() if rises[i] > 0]

    def _relieve(self, cell: int) -> float:
        """Make the best swap out of an overloaded cell, or raise prices. Returns the work done."""
        self._step += 1
        color = cell % self.count
        row = cell - color
        edges, sizes, far = self._around[row]
        colors = self._color[edges]
        inside = (colors == color).nonzero()[0][:-1]
        if len(inside) > _EDGES_TRIED:
            inside = inside[self._rng.sample(range(len(inside)), _EDGES_TRIED)]

        # Entry [i, j] is for trading the cell's i-th edge with the vertex's j-th edge.
        size, far_end = sizes[inside, None], far[inside, None]
        relief = size - sizes
        parallel = far_end == far
        far_relief = size - sizes * parallel
        change = self._change
        cost = change(cell, -relief) + change(row + colors, relief)
        cost += change(far_end + color, -far_relief) + change(far_end + colors, far_relief)
        cost += (change(far + colors, -sizes) + change(far + color, sizes)) * ~parallel
        offset = self._rng.randrange(len(self._color))
        cost += self._noise[offset : offset + len(edges)]
        tabu = (colors == color) | (self._moved_at[edges] > self._step - _TABU_STEPS)
        cost[tabu | (relief <= 0)] = _BARRED

        best = int(cost.argmin())
        if cost.item(best) < 1:
            i, j = divmod(best, len(edges))
            self._recolor(edges.item(inside[i]), colors.item(j))
            self._recolor(edges.item(j), color)
        if cost.item(best) >= 0:
            self._raise_prices(cell, row)
            if self._rng.random() * len(self._suspects) < _KICK_CHANCE:
                kicked = inside[self._rng.randrange(len(inside))]
                self._recolor(edges.item(kicked), self._rng.randrange(self.count))
        work = 6e-5 + 2e-8 * cost.size
        if self._step % _STEPS_PER_DECAY == 0:
            phase = self._step // _STEPS_PER_FEE % len(_FLAT_FEES)
            self._flat_fee = _FLAT_FEES[phase] * self._capacity
            self._price -= (self._price - self._base_price) * _DECAY
            self._paid = self._price * self._fee(self._excess)
            work += 1e-8 * len(self._price)
        return work

    def _raise_prices(self, cell: int, row: int) -> None:
        cells = slice(row, row + self.count)
        self._price[cells] += _VERTEX_RISE
        self._price[cell] += _CELL_RISE
        self._paid[cells] = self._price[cells] * self._fee(self._excess[cells])

    def _fee(self, excess: _Floats) -> _Floats:
        return (excess + self._flat_fee) * (excess > 0)

    def _change(self, cells: int | slice | _Ints, added: int | _Floats) -> _Floats:
        """How much more these cells would pay with this much more load."""
        change: _Floats = self._price[cells] * self._fee(self._excess[cells] + added)
        change -= self._paid[cells]
        return change

    def _recolor(self, edge: int, color: int) -> None:
        if edge < len(self._sizes):
            self._add(edge, self._color.item(edge), -self._sizes[edge])
            self._add(edge, color, self._sizes[edge])
            self._color[edge] = color
            self._moved_at[edge] = self._step

    def _add(self, edge: int, color: int, size: int) -> None:
        for row in self._ends[edge]:
            cell = row + color
            self._excess[cell] = excess = self._excess.item(cell) + size
            self._paid[cell] = self._price.item(cell) * (excess + self._flat_fee) * (excess > 0)
            if excess > 0 and cell not in self._listed:
                self._listed.add(cell)
                self._suspects.append(cell)
