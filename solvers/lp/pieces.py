"""What the pattern LP works on: kinds of edge, and their loads on the vertices that matter.

A piece is an edge, or several edges that a branch has joined. A pattern is what one color holds.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from wecol_ref import Instance
from wecol_ref.core.instance import Size

Pattern: TypeAlias = tuple[int, ...]  # a kind for each piece in it, sorted
Cut: TypeAlias = tuple[int, ...]  # kinds; a color pays for every two pieces of them
Loads: TypeAlias = tuple[tuple[int, Size], ...]  # vertices by their rank, with the load on each

_MAX_KINDS_AT_A_VERTEX = 2000
_MAX_KINDS_IN_A_GRAPH = 200
_COARSE_CAPACITY = 10_000


@dataclass(frozen=True)
class Pieces:
    capacity: int
    loads: tuple[Loads, ...]  # by kind
    counts: tuple[int, ...]
    contents: tuple[Pattern, ...]  # the kinds of the edges in a piece
    apart: frozenset[tuple[int, int]] = frozenset()  # kinds that share no color, both ways round

    def fit(self, pattern: Pattern) -> bool:
        totals: dict[int, Size] = defaultdict(int)
        for kind in pattern:
            for vertex, load in self.loads[kind]:
                totals[vertex] += load
        return max(totals.values(), default=0) <= self.capacity

    def joined(self, first: int, second: int) -> "Pieces":
        """A piece of each kind become the one piece of a new, last kind."""
        loads: dict[int, Size] = defaultdict(int)
        for vertex, load in self.loads[first] + self.loads[second]:
            loads[vertex] += load
        new, counts = len(self.counts), [*self.counts, 1]
        counts[first] -= 1
        counts[second] -= 1
        conflicts = [other for kind, other in self.apart if kind in (first, second)]
        return Pieces(
            self.capacity,
            (*self.loads, tuple(sorted(loads.items()))),
            tuple(counts),
            (*self.contents, self.contents[first] + self.contents[second]),
            self.apart | {pair for other in conflicts for pair in ((new, other), (other, new))},
        )

    def parted(self, first: int, second: int) -> "Pieces":
        return replace(self, apart=self.apart | {(first, second), (second, first)})


def without_pair(pattern: Pattern, first: int, second: int) -> Pattern | None:
    """The pattern less a piece of each kind, if it has them."""
    rest = list(pattern)
    for kind in first, second:
        if kind not in rest:
            return None
        rest.remove(kind)
    return tuple(rest)


class Part:
    """Some edges, seen only at some vertices. Edges with the same loads there are of one kind."""

    def __init__(self, instance: Instance, edges: Iterable[int], vertices: Sequence[int]) -> None:
        rank = {vertex: number for number, vertex in enumerate(vertices)}
        alike: dict[tuple[int, int, Size], list[int]] = defaultdict(list)
        for edge in edges:
            u, v = rank.get(instance.tails[edge], -1), rank.get(instance.heads[edge], -1)
            alike[min(u, v), max(u, v), instance.sizes[edge]].append(edge)
        # An end that is not among the vertices has rank -1. Edges that load none of them go.
        kinds = sorted((u, v, size) for u, v, size in alike if v >= 0 and size > 0)
        self.instance, self.vertices = instance, tuple(vertices)
        self.kinds = tuple(tuple(alike[key]) for key in kinds)
        self.pieces = Pieces(
            instance.capacity,
            tuple(tuple((end, size) for end in (u, v) if end >= 0) for u, v, size in kinds),
            tuple(map(len, self.kinds)),
            tuple((kind,) for kind in range(len(kinds))),
        )

    def patterns(self, colors: Sequence[int]) -> list[Pattern]:
        """The different patterns in a coloring of the whole instance."""
        classes: dict[int, list[int]] = defaultdict(list)
        for kind, edges in enumerate(self.kinds):
            for edge in edges:
                classes[colors[edge]].append(kind)
        return list(dict.fromkeys(map(tuple, classes.values())))

    def colors(self, patterns: Iterable[Pattern]) -> list[int]:
        """A color for each pattern, and 0 on the edges of the instance that they leave."""
        colors = [0] * len(self.instance)
        waiting = list(map(list, self.kinds))
        for color, pattern in enumerate(patterns, 1):
            for kind in pattern:
                if waiting[kind]:
                    colors[waiting[kind].pop()] = color
        return colors


def has_fine_weights(instance: Instance) -> bool:
    """Whether a color can have far more loads than a table has cells. There must be an edge."""
    return instance.capacity > _COARSE_CAPACITY or not isinstance(instance.sizes[0], int)


def vertex_part(instance: Instance, vertex: int) -> Part | None:
    """The packing of the vertex's edges, unless they have too many different weights."""
    part = Part(instance, instance.incident[vertex], [vertex])
    return part if 0 < len(part.kinds) <= _MAX_KINDS_AT_A_VERTEX else None


def graph_part(instance: Instance, edges: Sequence[int]) -> Part | None:
    """These edges at every vertex that they could overload, unless they are of too many kinds."""
    around: dict[int, Counter[int]] = defaultdict(Counter)
    loads: dict[int, Size] = defaultdict(int)
    for edge in edges:
        u, v = instance.tails[edge], instance.heads[edge]
        for end, other in (u, v), (v, u):
            around[end][other] += 1
            loads[end] += instance.sizes[edge]
    busy = {vertex: load for vertex, load in loads.items() if load > instance.capacity}
    if len(busy) > _MAX_KINDS_IN_A_GRAPH:
        return None
    # Next comes the vertex with the most edges to those before it, so that they finish early.
    ranked: list[int] = []
    links: Counter[int] = Counter()
    while busy:
        vertex = max(busy, key=lambda v: (links[v], busy[v], v))
        del busy[vertex]
        # A vertex with one neighbour is no fuller than that neighbour.
        if len(around[vertex]) > 1 or next(iter(around[vertex])) not in ranked:
            ranked.append(vertex)
            links.update(around[vertex])
    part = Part(instance, edges, ranked)
    return part if 0 < len(part.kinds) <= _MAX_KINDS_IN_A_GRAPH else None
