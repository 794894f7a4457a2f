"""Decides whether k colors suffice for a small graph, by filling one color after another.

Why no coloring is lost. The search is about one instance at a time, and every rule below is true of
that same instance. It is the real one, or the real one with its weights rounded down, which has
every coloring that the real one has. A vertex that all of its edges together cannot overload
forbids nothing, so we ignore it: edges that differ only in such an end count as parallel, and an
edge with two such ends, or with no weight, is left out.

Say that the edges that remain can be colored with the colors that are left. Then some choice for
the next color keeps that so, and passes all the rules:

1. First edge. The heaviest edge that remains is in some color, and we may as well fill that next.
2. Dominance. If an edge can be added to that color, or one other than the first can be traded for a
   heavier parallel one, do so. The other color gets no fuller, and this color gains weight, so it
   cannot go on for ever. Hence we need not try a color to which such a move applies.
3. Copies. Among equal parallel edges, rename them so that the color has the first ones that remain.
   That changes no load, so steps 1 and 2 still hold.

Those three pick one coloring among many. The other rules are true of every coloring, and so of it:

4. Slack. A vertex can waste no more room than the colors left have beyond its remaining weight.
   Where that is little, we list the sums that its undecided edges can make.
5. Rows. A row gives edges values, and limits the value in one color, as a certificate does. What
   remains must be within that limit times the colors left.
6. Nogoods. A set of edges for which so many colors were too few is not searched again.

A row from outside is true of the real instance, but need not be true of the rounded one. So such
rows are put aside for as long as the weights are rounded.

If the rounded instance has a coloring that the real one has not, we begin again with the real one.
Its long weights stand behind short sizes, each of which is its weight on a grid plus at most one
unit. The capacity has a margin of one unit for each edge. So what truly fits also fits by the
sizes, which is all that rule 4 needs, and what leaves the margin free truly fits, which is what
rule 2 asks for. Copies go by the weights, and so does the fit of a color that uses the margin.

This is bin completion (Korf 2002) with several vertices. `bin_completion_kernel.py` has the six
rules as code, and the loop that applies them.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from wecol_ref import Certificate, Instance, verify

from ..base.budget import Budget
from ..base.kernels import Kernel, ints, zeros
from ..base.long_sizes import NO_CLOSE_CALLS, long_sizes
from ..base.parts import FINE_GRID, on_grid
from ..base.results import Answer
from .bin_completion_kernel import (
    COLORED,
    DOMINANCE,
    EXHAUSTED,
    NOGOODS,
    ROWS,
    SLACK,
    SUM_BITS,
    SUM_WORDS,
    WORD,
    Nogoods,
    SearchGraph,
    SearchOptions,
    SearchPath,
    SearchState,
    Sums,
    ValueRows,
    complete_colors,
)

MAX_EDGES = 400
ALL_RULES = SLACK | DOMINANCE | NOGOODS | ROWS
KERNEL = Kernel(complete_colors)

# The table of nogoods begins small, as most searches are short. Both sizes are primes.
_FIRST_SLOTS = 1021
_MORE_SLOTS = 1_048_573
_STEPS_BEFORE_MORE_SLOTS = 10**6

_MOST_PARTS = 6  # the largest k of a dual feasible function
_USEFUL_FILL = 0.6  # A row whose edges fill less of all the colors will hardly ever prune.


class ExactSearch:
    def __init__(self, instance: Instance, count: int, rules: int = ALL_RULES) -> None:
        self.instance, self.count, self._rules = instance, count, rules
        self._certificates: list[Certificate] = []
        self._outcome: tuple[Answer, list[int]] | None = None
        sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=False, grid=FINE_GRID)
        self._lay_out(sizes, capacity)

    def _lay_out(self, sizes: list[int], capacity: int) -> None:
        """Begins an exhaustive search with these weights, and keeps nothing of an earlier one."""
        self._layout = layout = Layout(self.instance, self.count, sizes, capacity)
        self._state = SearchState()
        self._options = SearchOptions(colors=self.count, rules=self._rules)
        self._path = layout.empty_path()
        self._sums = layout.empty_sums()
        self._rows = layout.rows(self._certificates)
        self._nogoods = layout.empty_nogoods(_FIRST_SLOTS)

    def _restart(self, slots: int) -> None:
        """Back to the root, with a new table of nogoods."""
        self._state = SearchState(work=self._state.work)
        self._path.color[:] = zeros(len(self._path.color))
        self._nogoods = self._layout.empty_nogoods(slots)

    def add_row(self, limit: Certificate) -> None:
        """Its limit must be true, however weak its bound is."""
        fits_machine_integers = max(sum(limit.values), self.count * limit.limit) < 2**63
        if fits_machine_integers and limit not in self._certificates:
            self._certificates.append(limit)
            self._rows = self._layout.rows(self._certificates)

    def run(self, budget: Budget) -> tuple[Answer, list[int]]:
        """Search on. With yes comes a proper coloring."""
        outcome = self._outcome or self._search_on(budget)
        if outcome[0] is not Answer.UNKNOWN:
            self._outcome = outcome
        return outcome

    def _search_on(self, budget: Budget) -> tuple[Answer, list[int]]:
        is_long = self._state.work > _STEPS_BEFORE_MORE_SLOTS
        if is_long and self._nogoods.slots == _FIRST_SLOTS:
            self._restart(_MORE_SLOTS)
        status = KERNEL.run(
            budget,
            self._state,
            self._options,
            self._layout.graph,
            self._path,
            self._sums,
            self._rows,
            self._nogoods,
            self._layout.exact,
        )
        if status == EXHAUSTED:
            return Answer.NO, []
        if status != COLORED:
            return Answer.UNKNOWN, []
        colors = [1] * len(self.instance)
        for edge, color in zip(self._layout.original_edges, self._path.color, strict=True):
            colors[edge] = color
        if verify(self.instance, colors):
            return Answer.YES, colors
        # Rounding down lost no coloring, but let this one in. Go on with the real weights.
        capacity = math.lcm(*(weight.denominator for weight in self.instance.weights))
        self._lay_out([int(weight * capacity) for weight in self.instance.weights], capacity)
        return self._search_on(budget)


class ValueRow(NamedTuple):
    limit: int  # the most value in one color
    values: dict[int, int]  # by edge


class Layout:
    """The kernel's records for the instance with these sizes, this capacity and `count` colors."""

    def __init__(self, instance: Instance, count: int, sizes: list[int], capacity: int) -> None:
        self._count = count
        both = zip(sizes, instance.sizes, strict=True)
        self.is_rounded = any(new * instance.capacity != old * capacity for new, old in both)

        # The vertices that a color can overload count from 1. All the others become vertex 0.
        loads = [sum(sizes[edge] for edge in edges) for edges in instance.incident]
        busy = [vertex for vertex, load in enumerate(loads) if load > capacity]
        number = [0] * len(loads)
        for rank, vertex in enumerate(busy, 1):
            number[vertex] = rank
        pairs = zip(instance.tails, instance.heads, strict=True)
        ends = [sorted((number[u], number[v])) for u, v in pairs]

        # An edge without weight, or without a busy end, fits in any color and is left out.
        kept = (edge for edge, size in enumerate(sizes) if size and ends[edge] != [0, 0])
        self.original_edges = edges = sorted(kept, key=lambda edge: (ends[edge], -sizes[edge]))
        size = [sizes[edge] for edge in edges]
        self._incident: list[list[int]] = [[] for _ in range(len(busy) + 1)]
        # The sort is stable, so equal parallel edges stay in order. Rule 3 counts on that.
        for edge in sorted(range(len(edges)), key=size.__getitem__, reverse=True):
            for vertex in ends[edges[edge]]:
                self._incident[vertex].append(edge)

        self._own_rows: list[list[ValueRow]] = [[]]
        for own in self._incident[1:]:
            self._own_rows.append(dual_feasible_rows({e: size[e] for e in own}, capacity, count))
        kinds = [(ends[edge], sizes[edge]) for edge in edges]

        self.exact = NO_CLOSE_CALLS
        if capacity > FINE_GRID:
            self.exact = long_sizes(size, capacity, margin=len(edges))
            size = [each * FINE_GRID // capacity + 1 for each in size]
            capacity = FINE_GRID + self.exact.margin
        self._capacity = capacity

        never_full = 2 * sum(size) + capacity
        self.graph = SearchGraph(
            edges=len(edges),
            vertices=len(self._incident),
            margin=self.exact.margin,
            size=ints(size),
            is_copy=ints(before == kind for before, kind in pairwise([None, *kinds])),
            tail=ints(ends[edge][0] for edge in edges),
            head=ints(ends[edge][1] for edge in edges),
            capacity=ints([never_full] + [capacity] * len(busy)),
            first_edge=ints(accumulate(map(len, self._incident), initial=0)),
            incident=ints(edge for own in self._incident for edge in own),
        )

    def rows(self, certificates: Sequence[Certificate]) -> ValueRows:
        """The dual feasible functions, and the certificates unless the weights are rounded."""
        by_vertex = [own.copy() for own in self._own_rows]
        if not self.is_rounded:
            for certificate in certificates:
                given = (certificate.values[edge] for edge in self.original_edges)
                values = {edge: value for edge, value in enumerate(given) if value}
                by_vertex[self._vertex_with(set(values))].append(
                    ValueRow(certificate.limit, values)
                )
        rows = [row for own in by_vertex for row in own]
        return ValueRows(
            first_row=ints(accumulate(map(len, by_vertex), initial=0)),
            limit=ints(row.limit for row in rows),
            first_entry=ints(accumulate((len(row.values) for row in rows), initial=0)),
            edge=ints(edge for row in rows for edge in row.values),
            value=ints(value for row in rows for value in row.values.values()),
        )

    def _vertex_with(self, edges: set[int]) -> int:
        """A vertex that has all of these edges, or else 0."""
        return next((vertex for vertex, own in enumerate(self._incident) if edges <= set(own)), 0)

    def empty_path(self) -> SearchPath:
        levels = self._count + 1
        cells = levels * self.graph.vertices
        return SearchPath(
            color=zeros(self.graph.edges),
            order=zeros(levels * self.graph.edges),
            length=zeros(levels),
            room=zeros(cells),
            undecided=zeros(cells),
            slack=zeros(cells),
            lightest=zeros(cells),
            progress=zeros(self.graph.vertices),
        )

    def empty_sums(self) -> Sums:
        ends = 2 * (self._count + 1) * self.graph.edges
        return Sums(
            shift=max(0, self._capacity.bit_length() - SUM_BITS),
            sets=zeros(ends * SUM_WORDS),
            last_end=zeros(self.graph.vertices),
        )

    def empty_nogoods(self, slots: int) -> Nogoods:
        levels = self._count + 1
        words = self.graph.edges // WORD + 1
        return Nogoods(
            slots=slots,
            words=words,
            table=zeros(slots * (words + 1)),
            remaining=zeros(levels * words),
            entry=zeros(levels),
        )


def dual_feasible_rows(sizes: dict[int, int], capacity: int, count: int) -> list[ValueRow]:
    """Rows for the edges of one vertex, from dual feasible functions (Fekete and Schepers 2001).

    An edge that weighs more than j/(k+1) gets the value j. Edges with a total value of k+1 would
    then weigh more than 1, so a color holds a value of at most k.
    """
    rows = []
    for k in range(1, _MOST_PARTS + 1):
        values = {e: j for e, size in sizes.items() if (j := (size * (k + 1) - 1) // capacity)}
        if sum(values.values()) > k * count * _USEFUL_FILL:
            rows.append(ValueRow(limit=k, values=values))
    return rows
