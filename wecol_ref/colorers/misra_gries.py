"""Vizing's theorem by Misra and Gries (1992): a simple graph needs at most delta + 1 colors.

Touching edges get different colors, so the coloring is proper whatever the weights are.
"""

from ..core.instance import Instance
from ..graph_structure import GraphClass, max_degree
from .edge_coloring import EdgeColoring


def misra_gries(instance: Instance) -> list[int]:
    """
    >>> misra_gries(Instance([("a", "b", 1), ("b", "c", 1), ("c", "a", 1)]))
    [1, 2, 3]
    """
    GraphClass.SIMPLE.require(instance)
    coloring = EdgeColoring(instance, max_degree(instance) + 1)
    for edge in range(len(instance)):
        color_by_fan(coloring, edge)
    return coloring.colors


def color_by_fan(coloring: EdgeColoring, edge: int) -> None:
    """In a fan of edges at u, each has a color that is missing at the far end of the one before."""
    u = coloring.tails[edge]
    fan, v = [edge], coloring.heads[edge]
    place = {edge: 0}
    while not coloring.least_missing(u, v):
        d = coloring.least_missing(v)
        following = coloring.edge_at[u][d]
        if following in place:
            # So d is missing at two far ends. The path from u in d and c ends at one at most.
            c, earlier = coloring.least_missing(u), fan[place[following] - 1]
            coloring.swap_chain(u, d, c, avoid=u)
            if coloring.is_missing(d, coloring.across(earlier, u)):
                del fan[place[following] :]
            break
        place[following] = len(fan)
        fan.append(following)
        v = coloring.across(following, u)

    # Rotate the fan: the last edge takes a color free at both ends, and hands its own down.
    color = coloring.least_missing(u, coloring.across(fan[-1], u))
    for each in reversed(fan):
        freed = coloring.colors[each]
        coloring.paint(each, color)
        color = freed
