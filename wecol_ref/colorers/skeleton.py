"""Colorers that edge color a skeleton of heavy edges, and put the rest in by first-fit.

The rules are reconstructed from the papers' abstracts.
docs/reference/colorers.md has the proofs. Z3 proves their arithmetic for the constants here.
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

FEIGE_SINGH_RATIO = Fraction(9, 4)  # of r to n
HEAVY = Fraction(1, 10)  # Khan and Singh's skeleton has only edges over this weight.
LONGEST_JUMP = Fraction("2.2223")  # times n, in the search for their r
SHANNON_DEGREE, SHANNON_COLORS = 2, 3  # times ceil(n)


def feige_singh(instance: Instance, complete: Completion) -> list[int]:
    """A skeleton of degree r = ceil(9n/4), in r colors. No other edge then needs a new one."""
    GraphClass.BIPARTITE.require(instance)
    r = max(1, math.ceil(FEIGE_SINGH_RATIO * instance.n))
    order = heaviest_first(instance)
    return complete(instance, edge_color(instance, skeleton(instance, order, r), r), order)


def khan_singh(instance: Instance, complete: Completion) -> list[int]:
    """The same with only edges over 1/10 in the skeleton, for r = ceil(n), ... until one succeeds.

    Past 100 colors, single steps would take hundreds of tries. There r jumps to the number of
    colors that the failed try came to, but never past ceil(2.2223n), which the guarantee allows.
    """
    GraphClass.BIPARTITE.require(instance)
    order = heaviest_first(instance)
    threshold = HEAVY * instance.capacity
    heavy = [edge for edge in order if instance.sizes[edge] > threshold]
    r = max(1, math.ceil(instance.n))
    while True:
        colors = complete(instance, edge_color(instance, skeleton(instance, heavy, r), r), order)
        used = max(colors, default=0)
        if used <= r:
            return colors
        r = r + 1 if r < 100 else max(r + 1, min(used, math.ceil(LONGEST_JUMP * instance.n)))


def shannon_skeleton(instance: Instance, complete: Completion) -> list[int]:
    """A skeleton of degree 2 ceil(n), in 3 ceil(n) colors. No other edge then needs a new one."""
    n = max(1, math.ceil(instance.n))
    order = heaviest_first(instance)
    taken = skeleton(instance, order, SHANNON_DEGREE * n)
    return complete(instance, edge_color(instance, taken, SHANNON_COLORS * n), order)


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
