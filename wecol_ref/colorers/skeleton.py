"""Colorers that edge color a skeleton of heavy edges, and put the rest in by first-fit.

The rules are reconstructed from the papers' abstracts.
docs/reference/colorers.md has the arguments.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from ..core.instance import Instance
from ..graph_structure import GraphClass
from .edge_coloring import edge_color
from .first_fit import heaviest_first

# `first_fit.complete`, or its fast twin
Completion: TypeAlias = Callable[[Instance, Sequence[int], Iterable[int]], list[int]]


def feige_singh(instance: Instance, complete: Completion) -> list[int]:
    """A skeleton of degree r = ceil(9n/4), in r colors. No other edge then needs a new one."""
    GraphClass.BIPARTITE.require(instance)
    r = max(1, math.ceil(9 * instance.n / 4))
    order = heaviest_first(instance)
    return complete(instance, edge_color(instance, skeleton(instance, order, r), r), order)


def khan_singh(instance: Instance, complete: Completion) -> list[int]:
    """The same with only edges over 1/10 in the skeleton, for r = ceil(n), ... until one succeeds.

    Past 100 colors, single steps would take hundreds of tries. There r jumps to the number of
    colors that the failed try came to, but never past 2.2223n, which is within the guarantee.
    """
    GraphClass.BIPARTITE.require(instance)
    order = heaviest_first(instance)
    heavy = [edge for edge in order if 10 * instance.sizes[edge] > instance.capacity]
    r = max(1, math.ceil(instance.n))
    while True:
        colors = complete(instance, edge_color(instance, skeleton(instance, heavy, r), r), order)
        used = max(colors, default=0)
        if used <= r:
            return colors
        r = r + 1 if r < 100 else max(r + 1, min(used, math.ceil(Fraction("2.2223") * instance.n)))


def shannon_skeleton(instance: Instance, complete: Completion) -> list[int]:
    """A skeleton of degree 2 ceil(n), in 3 ceil(n) colors. No other edge then needs a new one."""
    n = max(1, math.ceil(instance.n))
    order = heaviest_first(instance)
    return complete(instance, edge_color(instance, skeleton(instance, order, 2 * n), 3 * n), order)


def skeleton(instance: Instance, order: Iterable[int], degree: int) -> list[int]:
    """Take each edge while both of its ends have fewer than `degree` edges taken."""
    taken, degrees = [], [0] * len(instance.vertices)
    for edge in order:
        u, v = instance.tails[edge], instance.heads[edge]
        if degrees[u] < degree and degrees[v] < degree:
            taken.append(edge)
            degrees[u] += 1
            degrees[v] += 1
    return taken
