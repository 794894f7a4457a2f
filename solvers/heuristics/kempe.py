"""Ordinary edge coloring by Kempe chains, for instances in which no two edges can touch."""

from wecol_ref import Instance

from ..base.budget import Budget
from ..base.kernels import Kernel, ints, zeros
from . import kempe_kernel as loop

MAX_CELLS = 30_000_000
KERNEL = Kernel(loop.swap_chains)


class KempeSearch:
    """Looks for a coloring with `count` colors, which must be at least the maximum degree."""

    def __init__(self, instance: Instance, count: int, seed: int) -> None:
        edges, self._color = len(instance), zeros(len(instance))
        self._arrays = (
            ints([0, 1 + seed % (2**31 - 2), edges, 0, count]),
            *(ints(instance.tails), ints(instance.heads), self._color),
            *(ints(range(edges)), zeros(edges), zeros(len(instance.vertices) * (count + 1))),
        )

    def run(self, budget: Budget) -> list[int]:
        """Search on. Returns the coloring so far, with 0 on the edges that are still waiting."""
        KERNEL.run(budget, *self._arrays)
        return self._color.tolist()
