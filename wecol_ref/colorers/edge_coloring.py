"""Ordinary edge coloring of multigraphs, within the bounds of König and of Shannon."""

from collections import defaultdict
from collections.abc import Iterable

from ..core.instance import Instance
from ..errors import InternalError


class EdgeColoring:
    """A partial coloring in which touching edges differ. Sets of colors are bit masks."""

    def __init__(self, instance: Instance, palette: int) -> None:
        self.tails, self.heads = instance.tails, instance.heads
        self.colors = [0] * len(instance)
        self.edge_at: dict[int, dict[int, int]] = defaultdict(dict)  # vertex -> color -> edge
        self._palette = (1 << palette + 1) - 2
        self._used: dict[int, int] = defaultdict(int)

    def missing(self, vertex: int) -> int:
        return self._palette & ~self._used[vertex]

    def across(self, edge: int, vertex: int) -> int:
        return self.tails[edge] + self.heads[edge] - vertex

    def paint(self, edge: int, color: int) -> None:
        """Give the edge a color that is missing at both ends, or 0 for none."""
        old, self.colors[edge] = self.colors[edge], color
        for vertex in self.tails[edge], self.heads[edge]:
            self.edge_at[vertex].pop(old, None)
            self._used[vertex] = (self._used[vertex] & ~(1 << old)) | 1 << color
            if color:
                self.edge_at[vertex][color] = edge

    def try_direct(self, edge: int) -> bool:
        common = self.missing(self.tails[edge]) & self.missing(self.heads[edge])
        if common:
            self.paint(edge, least(common))
        return bool(common)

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
        for end in path[0], path[-1]:
            self._used[end] ^= 1 << present | 1 << absent
        return True


def least(colors: int) -> int:
    return (colors & -colors).bit_length() - 1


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
    at_u, at_v = coloring.missing(u), coloring.missing(v)
    swapped = at_u and at_v and coloring.swap_chain(v, least(at_u), least(at_v), avoid=u)
    return bool(swapped) and coloring.try_direct(edge)


def _shannon(coloring: EdgeColoring, edge: int) -> bool:
    """Let vw have a color that u lacks. Two of u, v and w lack a common color, by counting."""
    u, v = coloring.tails[edge], coloring.heads[edge]
    if not (coloring.missing(u) and coloring.missing(v)):
        return False
    blocker = coloring.edge_at[v][least(coloring.missing(u))]
    w = coloring.across(blocker, v)
    shared = coloring.missing(u) & coloring.missing(w)
    if shared and not coloring.missing(v) & coloring.missing(w):
        # The path from v in these two colors misses u or w. Swap it away at the one it misses.
        present, absent = least(coloring.missing(v)), least(shared)
        if coloring.swap_chain(u, present, absent, avoid=v):
            return coloring.try_direct(edge)
        coloring.swap_chain(w, present, absent, avoid=v)
    return coloring.try_direct(blocker) and coloring.try_direct(edge)
