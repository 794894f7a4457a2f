"""Pricing: the most valuable patterns, for given values of the kinds and penalties of the cuts.

It branches on chunks of 1, 2, 4, ... pieces of a kind, which make up any number. For a bound, each
chunk's value is shared among its vertices, and each vertex fills a knapsack alone, from a table.
The table may be much coarser than the capacity, since the branching uses the sizes themselves.
It is refined only when the branching takes much longer than the table did. Where waste is free
and there are no cuts, parallel edges are taken only in sets that no lighter set dominates.

A vertex may spare less room than a table can see, as when few sizes have many digits. Once the
branching has cost as much as a list of all patterns that are so full, we price from that list.
"""

import math
from array import array
from collections.abc import Iterable, Sequence
from heapq import nlargest
from itertools import accumulate, combinations, compress
from typing import NamedTuple

import numpy as np

from ..base import costs
from ..base.budget import Budget
from ..base.kernel_basics import PAUSED, Ints
from ..base.kernels import Kernel, ints, zeros
from ..base.long_sizes import NO_CLOSE_CALLS, LongSizes, long_sizes
from ..base.parts import FINE_GRID, on_grid
from .equations import Pool, Values, packed
from .full_patterns import MOST_PIECES, FullPatterns
from .pieces import Cut, Pattern, Pieces
from .pricing_kernel import (
    TIE,
    WORD,
    BestPatterns,
    Chunks,
    Dominance,
    Duals,
    Kinds,
    Knapsacks,
    PricingPath,
    PricingState,
    best_patterns,
)

KERNEL = Kernel(best_patterns)

_FIRST_CELLS = 1_000_000  # in the knapsack table
_MOST_CELLS = 16_000_000
_WIDEST_FIRST_TABLE = 3000
_REFINEMENT = 3  # A refined table is so many times as wide.
_PATIENCE = 0.005  # Past this work and that of the table, any improving pattern will do.
_KEEP_RATIO = 0.5  # A pattern is kept if it gains this much of what the best one gains.
_MOST_PATTERNS = 60
_NO_DOMINANCE = Dominance(is_on=False, reachable=zeros(0, "d"), load=zeros(0), value=zeros(0, "d"))


class Priced(NamedTuple):
    most: float  # No pattern is worth more.
    patterns: list[Pattern]  # Each is worth more than 1, or than 0 if the very best was asked for.


class _Chunk(NamedTuple):
    kind: int
    copies: int


class Pricer:
    def __init__(self, pieces: Pieces) -> None:
        """Sizes that machine integers cannot hold are rounded down, which loses no pattern.

        If it gains only patterns that do not truly fit, the kernel starts to check close calls.
        """
        self._pieces = pieces
        exact = [size for loads in pieces.loads for _, size in loads]
        sizes, self._capacity = on_grid(exact, pieces.capacity, round_up=False, grid=FINE_GRID)
        self._is_exact = (sizes, self._capacity) == (exact, pieces.capacity)
        size = iter(sizes)
        self._loads: list[list[tuple[int, int]]] = [
            [(vertex, next(size)) for vertex, _ in loads] for loads in pieces.loads
        ]
        self._vertices = 1 + max(vertex for loads in self._loads for vertex, _ in loads)
        self._order = sorted(
            range(len(self._loads)),
            key=lambda k: ([vertex for vertex, _ in self._loads[k]], -self._loads[k][0][1]),
        )
        self._has_branched = bool(pieces.apart) or len(pieces.contents[-1]) > 1
        self._conflicts = _grouped(len(self._loads), sorted(pieces.apart))
        self._width = min(_WIDEST_FIRST_TABLE, _FIRST_CELLS // len(sizes))
        self._table = zeros(0, "d")
        self.set_cuts([])
        self.set_demands(pieces.counts, None)

    def set_cuts(self, cuts: Sequence[Cut]) -> None:
        self._cuts = list(cuts)
        members = ((kind, number) for number, cut in enumerate(cuts) for kind in cut)
        first_cut, cut = _grouped(len(self._loads), members)
        first_conflict, conflict = self._conflicts
        self._kinds = Kinds(
            first_conflict=first_conflict, conflict=conflict, first_cut=first_cut, cut=cut
        )

    def set_demands(self, demands: Sequence[int], colors: int | None) -> None:
        """With a number of colors, a pattern may leave no more room than they all spare."""
        self._colors = colors
        totals = [0] * self._vertices
        for loads, demand in zip(self._loads, demands, strict=True):
            for vertex, size in loads:
                totals[vertex] += demand * size
        spare = [self._capacity] * self._vertices
        if colors:
            spare = [min(self._capacity, colors * self._capacity - total) for total in totals]
        self._listed: list[Pattern] | None = None
        self._to_list: FullPatterns | None = None
        self._work_of_branching = 0.0
        is_too_fine_to_see = 0 <= spare[0] < self._capacity // _WIDEST_FIRST_TABLE
        if self._vertices == 1 and is_too_fine_to_see and sum(demands) <= MOST_PIECES:
            full = FullPatterns(self._pieces, demands)
            self._to_list = full if full.is_in_reach else None
        self.can_list = self._to_list is not None

        chunks = [chunk for kind in self._order for chunk in self._chunks_of(kind, demands[kind])]
        loads_of = [self._loads[chunk.kind] for chunk in chunks]
        first_with: dict[tuple[int, ...], int] = {}
        vertices_of = (tuple(vertex for vertex, _ in loads) for loads in loads_of)
        self._chunks = Chunks(
            chunks=len(chunks),
            vertices=self._vertices,
            kind=ints(chunk.kind for chunk in chunks),
            copies=ints(chunk.copies for chunk in chunks),
            bundle=ints(
                first_with.setdefault(each, chunk) for chunk, each in enumerate(vertices_of)
            ),
            first_end=ints(accumulate(map(len, loads_of), initial=0)),
            vertex=ints(vertex for loads in loads_of for vertex, _ in loads),
            size=ints(
                chunk.copies * size for chunk in chunks for _, size in self._loads[chunk.kind]
            ),
            spare=ints(spare),
        )
        self._exact = NO_CLOSE_CALLS
        self._next_row = _next_rows(self._chunks)
        self._chunk_of_end = np.array(
            [chunk for chunk, own in enumerate(loads_of) for _ in own], int
        )
        # A vertex with a light load binds little, so it gets a small portion of an edge's value.
        heaviest = max(*totals, 1)
        pull = [1e-9 + float(total / heaviest) ** 8 for total in totals]
        pulls = np.array([pull[vertex] for vertex in self._chunks.vertex])
        self._portion = pulls / np.bincount(self._chunk_of_end, pulls)[self._chunk_of_end]

    def _real_sizes(self) -> LongSizes:
        """By end. Rounding has taken less than one unit from each piece."""
        chunks, pieces = self._chunks, self._pieces
        sizes = [
            copies * size
            for kind, copies in zip(chunks.kind, chunks.copies, strict=True)
            for _, size in pieces.loads[kind]
        ]
        scale = math.lcm(*(size.denominator for size in sizes))
        whole = (int(size * scale) for size in sizes)
        return long_sizes(whole, pieces.capacity * scale, margin=sum(chunks.copies))

    def _chunks_of(self, kind: int, demand: int) -> Iterable[_Chunk]:
        largest = max([size for _, size in self._loads[kind]])
        left = min(demand, self._capacity // largest) if largest else demand
        if (kind, kind) in self._pieces.apart:
            left = min(left, 1)
        copies = 1
        while left:
            copies = min(copies, left)
            yield _Chunk(kind, copies)
            left -= copies
            copies *= 2

    def price(self, duals: Values, budget: Budget, very_best: bool = False) -> Priced:
        """`duals` has the values and then the penalties."""
        if self._to_list and self._work_of_branching >= self._to_list.work_of_a_pass:
            self._list_patterns(budget)
        if self._listed is not None:
            return self._from_list(self._listed, duals, budget, very_best)
        chunks = self._chunks
        values = duals[chunks.kind] * chunks.copies
        penalties = duals[len(self._loads) :]
        chunk_duals = Duals(
            value=packed("d", values),
            share=packed("d", values[self._chunk_of_end] * self._portion),
            penalty=packed("d", penalties),
        )
        state = self._first_state(very_best)
        knapsacks = self._empty_knapsacks()
        dominance = self._dominance(values, knapsacks, has_cuts=len(penalties) > 0)
        path = self._empty_path(cuts=len(penalties))
        words = chunks.chunks // WORD + 1
        best = BestPatterns(
            words=words, value=zeros(chunks.chunks + 1, "d"), chunks=zeros(chunks.chunks * words)
        )

        budget.spend(costs.PRICING)
        if dominance.is_on:
            budget.spend(costs.PRICING_PER_DOMINANCE_ROW * chunks.chunks)
        rows = len(self._next_row)
        patience = _PATIENCE + costs.PRICING_PER_TABLE_CELL * rows * knapsacks.width
        while True:
            turn = budget.overdrawn().slice(patience)
            records = chunks, self._kinds, chunk_duals, knapsacks, dominance, path, best
            status = KERNEL.run(turn, state, *records, self._exact)
            self._work_of_branching += turn.spent
            has_enough = state.most > 1 + 1e-6 and not very_best
            if status != PAUSED or has_enough or not budget.left:
                break
            if self._to_list and self._work_of_branching >= self._to_list.work_of_a_pass:
                return self.price(duals, budget, very_best)
            if self._can_refine(knapsacks):
                self._width *= _REFINEMENT
                return self.price(duals, budget, very_best)

        found = self._patterns(best)
        fitting = found if self._is_exact else list(filter(self._pieces.fit, found))
        budget.spend(costs.PRICING_PER_PATTERN_FOUND * len(found))
        if found and (not fitting or (very_best and found[0] != fitting[0])):
            if not self._list_patterns(budget):
                self._exact = self._real_sizes()
            return self.price(duals, budget, very_best)
        if status != PAUSED:
            return Priced(state.most + TIE, fitting)
        if state.rows_done == rows:  # The search is unfinished, but the bound at its root holds.
            return Priced(max(path.bound[0], state.most), fitting)
        return Priced(math.inf, fitting)

    def _list_patterns(self, budget: Budget) -> bool:
        """Whether they were in reach, and not too many. It tries once for the present demands."""
        full, self._to_list = self._to_list, None
        if not (full and self._colors):
            return False
        least = full.total - (self._colors - 1) * full.capacity
        fillings = full.between(least, full.capacity, budget)
        if fillings is None:
            return False
        budget.spend(costs.PRICING_PER_PATTERN_FOUND * len(fillings))
        patterns = (full.pattern(filling.counts) for filling in fillings)
        apart = self._pieces.apart
        self._listed = [p for p in patterns if p and apart.isdisjoint(combinations(p, 2))]
        return True

    def _from_list(
        self, patterns: list[Pattern], duals: Values, budget: Budget, very_best: bool
    ) -> Priced:
        budget.spend(costs.PRICING + costs.LP_SETUP_PER_COLUMN * len(patterns))
        kinds = len(self._loads)
        is_in_cut = np.zeros((kinds, len(self._cuts)))
        for number, cut in enumerate(self._cuts):
            is_in_cut[list(cut), number] = 1
        pool = Pool(kinds)
        pairs = pool.add(patterns).sums(is_in_cut) // 2
        worth = pool.worth(duals) - (pairs * duals[kinds:]).sum(axis=1)
        threshold = 0 if very_best else 1
        best = np.argsort(-worth, kind="stable")[:_MOST_PATTERNS]
        wanted = [patterns[number] for number in best if worth[number] > threshold + TIE]
        return Priced(float(worth.max(initial=threshold)) + TIE, wanted)

    def _first_state(self, very_best: bool) -> PricingState:
        none = self._chunks.chunks
        if very_best:
            return PricingState(threshold=0, keep_ratio=1, most=0, first_taken=none)
        return PricingState(threshold=1, keep_ratio=_KEEP_RATIO, most=1, first_taken=none)

    def _empty_knapsacks(self) -> Knapsacks:
        """The kernel fills the table. Its memory is kept from one call to the next."""
        unit = self._capacity // self._width + 1
        width = self._capacity // unit + 1
        cells = len(self._next_row) * width
        if len(self._table) < cells:
            self._table = zeros(cells, "d")
        return Knapsacks(unit=unit, width=width, next_row=self._next_row, table=self._table)

    def _can_refine(self, knapsacks: Knapsacks) -> bool:
        """Only for one vertex: with several, a finer table still packs each of them by itself."""
        finer_cells = _REFINEMENT * len(knapsacks.next_row) * knapsacks.width
        is_affordable = finer_cells < _MOST_CELLS
        return self._vertices == 1 and knapsacks.unit > 1 and is_affordable

    def _empty_path(self, cuts: int) -> PricingPath:
        chunks = self._chunks.chunks
        return PricingPath(
            choice=zeros(chunks),
            bound=zeros(chunks + 1, "d"),
            bound_without=zeros(chunks, "d"),
            bound_with=zeros(chunks, "d"),
            room=ints([self._capacity] * self._vertices),
            conflicts=zeros(len(self._loads)),
            pieces_in_cut=zeros(cuts),
        )

    def _dominance(self, values: Values, knapsacks: Knapsacks, has_cuts: bool) -> Dominance:
        """A knapsack table for each bundle. Sizes are rounded up, so each entry can be reached."""
        chunks, width = self._chunks, knapsacks.width
        only_weight_and_value_count = not (self._colors or self._has_branched or has_cuts)
        if not (only_weight_and_value_count and self._is_exact and self._vertices > 1):
            return _NO_DOMINANCE
        rows = np.zeros((chunks.chunks, width))
        for chunk, row in enumerate(rows):
            before = rows[chunk - 1] if chunks.bundle[chunk] < chunk else row.copy()
            units = min(width, -(-chunks.size[chunks.first_end[chunk]] // knapsacks.unit))
            row[:] = before
            np.maximum(row[units:], before[: width - units] + values[chunk], out=row[units:])
        return Dominance(
            is_on=True,
            reachable=packed("d", rows),
            load=ints([0] * chunks.chunks),
            value=zeros(chunks.chunks, "d"),
        )

    def _patterns(self, best: BestPatterns) -> list[Pattern]:
        """The most valuable of those that the kernel has kept, the best first."""
        kept = compress(range(self._chunks.chunks), best.value)
        firsts = nlargest(_MOST_PATTERNS, kept, key=best.value.__getitem__)
        return [self._pattern(best, first) for first in firsts]

    def _pattern(self, best: BestPatterns, first: int) -> Pattern:
        kind, copies = self._chunks.kind, self._chunks.copies
        pieces = []
        for word in range(best.words):
            bits = best.chunks[first * best.words + word]
            while bits:
                highest = bits.bit_length() - 1
                chunk = word * WORD + highest
                pieces += [kind[chunk]] * copies[chunk]
                bits ^= 1 << highest
        return tuple(sorted(pieces))


def _next_rows(chunks: Chunks) -> Ints:
    """For `Knapsacks.next_row`: a ring for each vertex, through its ends and its last row."""
    ends = len(chunks.vertex)
    next_row = zeros(ends) + ints(range(ends, ends + chunks.vertices))
    for end in reversed(range(ends)):
        last_row = ends + chunks.vertex[end]
        next_row[end] = next_row[last_row]
        next_row[last_row] = end
    return next_row


def _grouped(count: int, pairs: Iterable[tuple[int, int]]) -> tuple["array[int]", "array[int]"]:
    """For each first member, where its second members start; and those."""
    groups: list[list[int]] = [[] for _ in range(count)]
    for first, second in pairs:
        groups[first].append(second)
    return ints(accumulate(map(len, groups), initial=0)), ints(x for own in groups for x in own)
