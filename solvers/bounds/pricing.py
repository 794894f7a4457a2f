"""Pricing: the most valuable patterns, for given values of the kinds and penalties of the cuts.

It branches on lots of 1, 2, 4, ... pieces of a kind, which make up any number. For a bound, each
lot's value is shared among its vertices, and each vertex fills a knapsack by itself, from a table.
The table may be much coarser than the capacity, since the branching uses the sizes themselves.
It is refined only when the branching takes much longer than the table did. Where waste is free
and there are no cuts, parallel edges are taken only in sets that no lighter set beats.
"""

import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from heapq import nlargest
from itertools import accumulate, compress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wecol_ref.core.instance import Size

from ..base import costs
from ..base.budget import Budget
from ..base.kernels import PAUSED, Ints, Kernel, ints, zeros
from ..base.parts import FINE_GRID, on_grid
from . import pricing_kernel as loop
from .pieces import Pattern, Pieces

Values: TypeAlias = NDArray[np.float64]
Cut: TypeAlias = tuple[int, ...]  # kinds; a color pays for every two pieces of them

KERNEL = Kernel(loop.best_patterns)

_FIRST_CELLS, _MOST_CELLS, _WIDEST_FIRST_TABLE = 1_000_000, 16_000_000, 3000
_INTERPRETED_TABLE = 60
_PATIENCE = 0.005  # Past this work and that of the table, any improving pattern will do.
_CHOOSINESS = 0.5  # A pattern is kept if it gains this much of what the best one gains.
_MOST_PATTERNS = 30


class Priced(NamedTuple):
    most: float  # No pattern is worth more.
    patterns: list[Pattern]  # Each is worth more than 1, or than 0 if the very best was asked for.


class _Lot(NamedTuple):
    kind: int
    copies: int


class Pricer:
    def __init__(self, pieces: Pieces) -> None:
        """Sizes that machine integers cannot hold are rounded down, which loses no pattern.

        If it gains only patterns that do not truly fit, we stop rounding.
        """
        self._pieces = pieces
        exact = [size for loads in pieces.loads for _, size in loads]
        sizes, self._capacity = on_grid(exact, pieces.capacity, round_up=False, grid=FINE_GRID)
        self._is_exact = (sizes, self._capacity) == (exact, pieces.capacity)
        self._held: Callable[[Iterable[Any]], Ints] = ints
        size = iter(sizes)
        self._loads: list[list[tuple[int, Size]]] = [
            [(vertex, next(size)) for vertex, _ in loads] for loads in pieces.loads
        ]
        self._vertices = 1 + max(vertex for loads in self._loads for vertex, _ in loads)
        self._order = sorted(
            range(len(self._loads)),
            key=lambda k: ([vertex for vertex, _ in self._loads[k]], -self._loads[k][0][1]),
        )
        self._has_branched = bool(pieces.apart) or len(pieces.contents[-1]) > 1
        self._shunned = _grouped(len(self._loads), sorted(pieces.apart))
        self._width = min(_WIDEST_FIRST_TABLE, _FIRST_CELLS // len(sizes))
        self._table = zeros(0, "d")
        self.set_cuts([])
        self.set_demands(pieces.counts, None)

    def set_cuts(self, cuts: Sequence[Cut]) -> None:
        members = ((kind, number) for number, cut in enumerate(cuts) for kind in cut)
        self._cuts = _grouped(len(self._loads), members)

    def set_demands(self, demands: Sequence[int], colors: int | None) -> None:
        """With a number of colors, a pattern may leave no more room than they all spare."""
        self._demands, self._colors = demands, colors
        self._lots = [lot for kind in self._order for lot in self._lots_of(kind, demands[kind])]
        totals: list[Size] = [0] * self._vertices
        for loads, demand in zip(self._loads, demands, strict=True):
            for vertex, size in loads:
                totals[vertex] += demand * size
        self._spare = self._held(
            min(self._capacity, colors * self._capacity - total) if colors else self._capacity
            for total in totals
        )
        # A vertex with a light load binds little, so it gets little of an edge's value.
        pull = [1e-9 + float(total / max(*totals, 1)) ** 8 for total in totals]
        ends = [
            (number, vertex, copies * size, pull[vertex])
            for number, (kind, copies) in enumerate(self._lots)
            for vertex, size in self._loads[kind]
        ]
        self._lot_of = np.array([end[0] for end in ends], int)
        pulls = np.array([end[3] for end in ends])
        self._portion = pulls / np.bincount(self._lot_of, pulls)[self._lot_of]
        self._kind, self._copies = (ints(lot[field] for lot in self._lots) for field in (0, 1))
        self._ends_from = ints(accumulate((len(self._loads[k]) for k in self._kind), initial=0))
        self._vertex, self._size = ints(end[1] for end in ends), self._held(end[2] for end in ends)
        firsts: dict[tuple[int, ...], int] = {}
        ends_of = (tuple(vertex for vertex, _ in self._loads[kind]) for kind in self._kind)
        self._bundle = ints(firsts.setdefault(each, lot) for lot, each in enumerate(ends_of))
        # After the ends come the vertices, each with the row of its first end.
        self._later = zeros(len(ends)) + ints(range(len(ends), len(ends) + self._vertices))
        for end in reversed(range(len(ends))):
            first = len(ends) + self._vertex[end]
            self._later[end], self._later[first] = self._later[first], end

    def _stop_rounding(self) -> None:
        """The loop then runs interpreted, on fractions, so its table must be small."""
        scale = Fraction(self._capacity, self._pieces.capacity)
        self._loads = [[(v, size * scale) for v, size in loads] for loads in self._pieces.loads]
        self._is_exact, self._held, self._width = True, list, _INTERPRETED_TABLE
        self.set_demands(self._demands, self._colors)

    def _lots_of(self, kind: int, demand: int) -> Iterable[_Lot]:
        largest = max([size for _, size in self._loads[kind]])
        left = min(demand, self._capacity // largest) if largest else demand
        if (kind, kind) in self._pieces.apart:
            left = min(left, 1)
        copies = 1
        while left:
            yield _Lot(kind, copies := min(copies, left))
            left, copies = left - copies, 2 * copies

    def price(self, duals: Values, budget: Budget, very_best: bool = False) -> Priced:
        """`duals` has the values and then the penalties."""
        lots, kinds, rows = len(self._lots), len(self._loads), len(self._later)
        unit = self._capacity // self._width + 1
        width, words = self._capacity // unit + 1, lots // loop.WORD + 1
        if len(self._table) < rows * width:
            self._table = zeros(rows * width, "d")
        value = duals[self._kind] * self._copies
        level = array("d", [0, 1, 0] if very_best else [1, _CHOOSINESS, 1])
        bound, best, best_lots = zeros(lots + 1, "d"), zeros(lots + 1, "d"), zeros(lots * words)
        is_plain = not (self._colors or self._has_branched or len(duals) > kinds)
        has_rivals = is_plain and self._is_exact and self._vertices > 1
        rivals = self._rivals(value, width, unit) if has_rivals else value[:1]
        state = ints([0, 0, 0, lots, lots, self._vertices, width, unit, has_rivals])
        arrays = [
            *(state, level),
            *(self._kind, self._copies, _floats(value), self._ends_from, self._vertex, self._size),
            *(_floats(value[self._lot_of] * self._portion), self._later, self._table),
            *(
                self._held([self._capacity] * self._vertices),
                self._spare,
                *self._shunned,
                zeros(kinds),
            ),
            *(*self._cuts, _floats(duals[kinds:]), zeros(len(duals) - kinds)),
            *(self._bundle, _floats(rivals), self._held([0] * lots), zeros(lots, "d")),
            *(zeros(lots), bound, zeros(2 * lots, "d"), best, best_lots),
        ]
        budget.spend(costs.PRICING)
        if has_rivals:
            budget.spend(costs.PRICING_PER_DOMINANCE_ROW * lots)
        patience = _PATIENCE + costs.PRICING_PER_TABLE_CELL * rows * width
        while (status := KERNEL.run(budget.overdrawn().slice(patience), *arrays)) == PAUSED:
            if not budget.left or (level[loop.MOST] > 1 + 1e-6 and not very_best):
                break
            can_refine = unit > 1 and 3 * rows * width < _MOST_CELLS and self._held is ints
            if can_refine and self._vertices == 1:
                self._width *= 3
                return self.price(duals, budget, very_best)
        firsts = nlargest(_MOST_PATTERNS, compress(range(lots), best), key=best.__getitem__)
        found = [self._pattern(best_lots, lot * words, words) for lot in firsts]
        fitting = found if self._is_exact else list(filter(self._pieces.fit, found))
        budget.spend(costs.PRICING_PER_PATTERN_FOUND * len(found))
        if found and (not fitting or (very_best and found[0] != fitting[0])):
            self._stop_rounding()
            return self.price(duals, budget, very_best)
        if status == PAUSED:
            has_tables = state[loop.ROWS_DONE] == rows
            return Priced(max(bound[0], level[loop.MOST]) if has_tables else math.inf, fitting)
        return Priced(level[loop.MOST] + loop.TIE, fitting)

    def _rivals(self, values: Values, width: int, unit: int) -> Values:
        """A knapsack table for each bundle. Sizes are rounded up, so each entry can be reached."""
        rows = np.zeros((len(values), width))
        for lot, row in enumerate(rows):
            before = rows[lot - 1] if self._bundle[lot] < lot else row.copy()
            units = min(width, -(-self._size[self._ends_from[lot]] // unit))
            row[:] = before
            np.maximum(row[units:], before[: width - units] + values[lot], out=row[units:])
        return rows

    def _pattern(self, bits: Sequence[int], start: int, words: int) -> Pattern:
        kinds = []
        for word in range(words):
            left = bits[start + word]
            while left:
                last = left.bit_length() - 1
                kind, copies = self._lots[word * loop.WORD + last]
                kinds += [kind] * copies
                left ^= 1 << last
        return tuple(sorted(kinds))


def _floats(values: Values) -> "array[float]":
    return array("d", values.tobytes())


def _grouped(count: int, pairs: Iterable[tuple[int, int]]) -> tuple["array[int]", "array[int]"]:
    """For each first member, where its second members start; and those."""
    groups: list[list[int]] = [[] for _ in range(count)]
    for first, second in pairs:
        groups[first].append(second)
    return ints(accumulate(map(len, groups), initial=0)), ints(x for own in groups for x in own)
