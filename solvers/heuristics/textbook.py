"""As few colors as the textbook promises for weights of 1, and so for any weights."""

from collections.abc import Sequence

from wecol_ref import GraphClass, Instance
from wecol_ref.colorers.edge_coloring import EdgeColoring, color_by_chains
from wecol_ref.colorers.misra_gries import color_by_fan
from wecol_ref.graphs.degrees import max_degree

from ..base import costs
from ..base.budget import Budget


def textbook_coloring(instance: Instance, start: Sequence[int], budget: Budget) -> list[int]:
    """Delta colors (König), delta + 1 (Vizing) or 3 delta / 2 (Shannon).

    It keeps what it can of `start`, or all of it. Out of time, it leaves 0 on some edges.
    """
    delta, used, color_edge = max_degree(instance), max(start), color_by_chains
    if used <= delta or GraphClass.BIPARTITE.contains(instance):
        palette = delta
    elif GraphClass.SIMPLE.contains(instance):
        palette, color_edge = delta + 1, color_by_fan
    else:
        palette = 3 * delta // 2
    if used <= palette:
        return list(start)
    coloring, rest = EdgeColoring(instance, palette), []
    for edge, (u, v, color) in enumerate(zip(instance.tails, instance.heads, start, strict=True)):
        if (coloring.missing(u) & coloring.missing(v)) >> color & 1:
            coloring.paint(edge, color)
        else:
            rest.append(edge)
        if edge % 1000 == 0 and not budget.spend(1000 * costs.TEXTBOOK_PER_EDGE_KEPT):
            return list(start)
    for edge in rest:
        if budget.spend(costs.TEXTBOOK_PER_EDGE_RECOLORED):
            color_edge(coloring, edge)
    return coloring.colors
