"""Ordinary edge coloring by Kempe chains, for instances in which no two edges can touch.

A Kempe chain (Kempe 1879) is a longest path whose edges have two colors in turn. Swapping the two
along it keeps the coloring proper, and changes which of them is free at its ends.
"""

from wecol_ref import Instance

from ..base.budget import Budget
from ..base.kernel_basics import RANDOM_MODULUS
from ..base.kernels import Kernel, ints, zeros
from .kempe_kernel import KempeGraph, KempeState, color_by_kempe_chains

MAX_CELLS = 30_000_000
KERNEL = Kernel(color_by_kempe_chains)


class KempeSearch:
    """Looks for a coloring with `count` colors, which must be at least the maximum degree."""

    def __init__(self, instance: Instance, count: int, seed: int) -> None:
        edges = len(instance)
        self._color = zeros(edges)
        self._state = KempeState(random=1 + seed % (RANDOM_MODULUS - 1), untried=edges)
        self._graph = KempeGraph(
            colors=count,
            tail=ints(instance.tails),
            head=ints(instance.heads),
            color=self._color,
            edge_at=zeros(len(instance.vertices) * (count + 1)),
            waiting=zeros(edges),
        )

    def run(self, budget: Budget) -> list[int]:
        """Search on. Returns the coloring so far, with 0 on the edges that are still waiting."""
        KERNEL.run(budget, self._state, self._graph)
        return self._color.tolist()
