"""Groups of edges that play the same part, and so are worth changing together.

Each function gives the positions of the group of one edge.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TypeAlias

from .sketch import ColoredEdge

Group: TypeAlias = list[int]
Grouping: TypeAlias = Callable[[Sequence[ColoredEdge], int], Group]


def alone(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [chosen]


def same_weight(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edge.size == edges[chosen].size]


def same_ends(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    ends = edges[chosen].ends
    return [position for position, edge in enumerate(edges) if edge.ends == ends]


def same_ends_and_weight(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [each for each in same_weight(edges, chosen) if edges[each].ends == edges[chosen].ends]


def same_vertex(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edges[chosen].u in edge.ends]


def same_color(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edge.color == edges[chosen].color]


def like_colors(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    """The edges of every color that holds the same weights as this edge's color."""
    weights = defaultdict(list)
    for edge in sorted(edges, key=lambda edge: edge.size):
        weights[edge.color].append(edge.size)
    wanted = weights[edges[chosen].color]
    return [position for position, edge in enumerate(edges) if weights[edge.color] == wanted]


def same_weight_in_like_colors(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [each for each in like_colors(edges, chosen) if edges[each].size == edges[chosen].size]


def one_in_each_like_color(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    one_of = {edges[each].color: each for each in same_weight_in_like_colors(edges, chosen)}
    return sorted(one_of.values())


def everything(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return list(range(len(edges)))
