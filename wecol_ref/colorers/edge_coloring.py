"""Ordinary edge coloring of multigraphs, within the bounds of König and of Shannon."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from ..core.instance import Instance
from ..errors import InternalError
from .used_colors import UsedColors


class EdgeColoring:
    """A partial coloring in which touching edges differ."""

    def __init__(self, instance: Instance, palette: int) -> None:
        self.tails, self.heads = instance.tails, instance.heads
        self.colors = [0] * len(instance)
        self.edge_at: dict[int, dict[int, int]] = defaultdict(dict)  # vertex -> color -> edge
        self._palette = palette
        self._used = UsedColors()

    def is_missing(self, color: int, vertex: int) -> bool:
        return color <= self._palette and color not in self.edge_at[vertex]

    def least_missing(self, vertex: int, other: int | None = None) -> int:
        """The least color that is missing at the vertex, and at the other. 0 if there is none."""
        color = self._used.least_empty(vertex, vertex if other is None else other)
        return color if color <= self._palette else 0

    def across(self, edge: int, vertex: int) -> int:
        return self.tails[edge] + self.heads[edge] - vertex

    def paint(self, edge: int, color: int) -> None:
        """Give the edge a color that is missing at both ends."""
        u, v = self.tails[edge], self.heads[edge]
        if old := self.colors[edge]:
            del self.edge_at[u][old], self.edge_at[v][old]
            self._used.remove(u, v, old)
        self.colors[edge] = color
        self.edge_at[u][color] = self.edge_at[v][color] = edge
        self._used.add(u, v, color)

    def try_direct(self, edge: int) -> bool:
        color = self.least_missing(self.tails[edge], self.heads[edge])
        if color:
            self.paint(edge, color)
        return bool(color)

    def swap_chain(self, start: int, present: int, absent: int, avoid: int) -> bool:
        """Swap two colors along their path from `start`, unless it ends at `avoid`."""
        path, color = [start], present
        while (edge := self.edge_at[path[-1]].get(color)) is not None:
            path.append(self.tails[edge] + self.heads[edge] - path[-1])
            color = present + absent - color
        if path[-1] == avoid:
            return False
        for vertex in path:
            at = self.edge_at[vertex]
            for color, edge in (absent, at.pop(present, None)), (present, at.pop(absent, None)):
                if edge is not None:
                    at[color], self.colors[edge] = edge, color
        for end, color in product((path[0], path[-1]), (present, absent)):
            note = self._used.add if color in self.edge_at[end] else self._used.remove
            note(end, end, color)
        return True


def edge_color(instance: Instance, edges: Iterable[int], palette: int) -> list[int]:
    """Color `edges`, and leave 0 on the others.

    The palette must be as large as their maximum degree D if the graph is bipartite (König 1916),
    and floor(3D/2) otherwise (Shannon 1949).
    """
    coloring = EdgeColoring(instance, palette)
    for edge in edges:
        color_by_chains(coloring, edge)
    return coloring.colors


def color_by_chains(coloring: EdgeColoring, edge: int) -> None:
    if not (coloring.try_direct(edge) or _konig(coloring, edge) or _shannon(coloring, edge)):
        raise InternalError("the palette is too small for an ordinary edge coloring")


def _konig(coloring: EdgeColoring, edge: int) -> bool:
    """Free at v a color that u lacks. The path can come back to u only around an odd cycle."""
    u, v = coloring.tails[edge], coloring.heads[edge]
    at_u, at_v = coloring.least_missing(u), coloring.least_missing(v)
    swapped = at_u and at_v and coloring.swap_chain(v, at_u, at_v, avoid=u)
    return bool(swapped) and coloring.try_direct(edge)


def _shannon(coloring: EdgeColoring, edge: int) -> bool:
    """Let vw have a color that u lacks. Two of u, v and w lack a common color, by counting."""
    u, v = coloring.tails[edge], coloring.heads[edge]
    at_u, at_v = coloring.least_missing(u), coloring.least_missing(v)
    if not (at_u and at_v):
        return False
    blocker = coloring.edge_at[v][at_u]
    w = coloring.across(blocker, v)
    shared = coloring.least_missing(u, w)
    if shared and not coloring.least_missing(v, w):
        # The path from v in these two colors misses u or w. Swap it away at the one it misses.
        if coloring.swap_chain(u, at_v, shared, avoid=v):
            return coloring.try_direct(edge)
        coloring.swap_chain(w, at_v, shared, avoid=v)
    return coloring.try_direct(blocker) and coloring.try_direct(edge)
