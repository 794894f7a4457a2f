"""Turns an instance into the records of the color-by-color search."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from wecol_ref import Certificate, Instance

from ..base.kernel_basics import Ints
from ..base.kernels import ints, zeros
from .search_records import SUM_BITS, SUM_WORDS, WORD, Graph, Nogoods, Path, Rows, Sums

_MOST_PARTS = 6  # the largest k of a dual feasible function
_USEFUL_FILL = 0.6  # A row whose edges fill less of all the colors will hardly ever prune.


class Row(NamedTuple):
    limit: int  # the most value in one color
    values: dict[int, int]  # by edge


class Layout:
    """The instance with these sizes and this capacity, to be searched with `count` colors.

    `numbers` makes the arrays that hold weights: `ints`, or `list` if they need over 64 bits.
    """

    def __init__(
        self,
        instance: Instance,
        count: int,
        sizes: list[int],
        capacity: int,
        numbers: Callable[[Iterable[int]], Ints],
    ) -> None:
        self._count, self._capacity, self._numbers = count, capacity, numbers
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

        never_full = 2 * sum(size) + capacity
        self.graph = Graph(
            edges=len(edges),
            vertices=len(self._incident),
            size=numbers(size),
            tail=ints(ends[edge][0] for edge in edges),
            head=ints(ends[edge][1] for edge in edges),
            capacity=numbers([never_full] + [capacity] * len(busy)),
            first_edge=ints(accumulate(map(len, self._incident), initial=0)),
            incident=ints(edge for own in self._incident for edge in own),
        )
        self._own_rows: list[list[Row]] = [[]]
        for own in self._incident[1:]:
            self._own_rows.append(dual_feasible_rows({e: size[e] for e in own}, capacity, count))

    def rows(self, certificates: Sequence[Certificate]) -> Rows:
        """The dual feasible functions, and the certificates unless the weights are rounded."""
        by_vertex = [own.copy() for own in self._own_rows]
        if not self.is_rounded:
            for certificate in certificates:
                given = (certificate.values[edge] for edge in self.original_edges)
                values = {edge: value for edge, value in enumerate(given) if value}
                by_vertex[self._vertex_with(set(values))].append(Row(certificate.limit, values))
        rows = [row for own in by_vertex for row in own]
        return Rows(
            first_row=ints(accumulate(map(len, by_vertex), initial=0)),
            limit=ints(row.limit for row in rows),
            first_entry=ints(accumulate((len(row.values) for row in rows), initial=0)),
            edge=ints(edge for row in rows for edge in row.values),
            value=ints(value for row in rows for value in row.values.values()),
        )

    def _vertex_with(self, edges: set[int]) -> int:
        """A vertex that has all of these edges, or else 0."""
        return next((vertex for vertex, own in enumerate(self._incident) if edges <= set(own)), 0)

    def empty_path(self) -> Path:
        levels = self._count + 1
        cells = [0] * (levels * self.graph.vertices)
        return Path(
            color=zeros(self.graph.edges),
            order=zeros(levels * self.graph.edges),
            length=zeros(levels),
            room=self._numbers(cells),
            undecided=self._numbers(cells),
            slack=self._numbers(cells),
            lightest=self._numbers(cells),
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


def dual_feasible_rows(sizes: dict[int, int], capacity: int, count: int) -> list[Row]:
    """Rows for the edges of one vertex, from dual feasible functions (Fekete and Schepers 2001).

    An edge that weighs more than j/(k+1) gets the value j. Edges with a total value of k+1 would
    then weigh more than 1, so a color holds a value of at most k.
    """
    rows = []
    for k in range(1, _MOST_PARTS + 1):
        values = {e: j for e, size in sizes.items() if (j := (size * (k + 1) - 1) // capacity)}
        if sum(values.values()) > k * count * _USEFUL_FILL:
            rows.append(Row(limit=k, values=values))
    return rows
