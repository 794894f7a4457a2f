"""The ordinary solver, asked whether k colors suffice at one capacity after another."""

import random

from ..base import costs
from ..base.budget import Budget
from ..heuristics.greedy import greedy_coloring
from ..incumbent import Incumbent
from ..solving import search
from .bracket import Bracket

_SOURCE = "the solver"


class Probes:
    """Narrows `best` by the solver's `method` on `jobs` cores, with seeds from `rng`."""

    def __init__(self, best: Bracket, method: str, rng: random.Random, jobs: int = 1) -> None:
        self._best, self._method, self._rng = best, method, rng
        self._jobs = jobs

    def from_above(self, budget: Budget) -> None:
        """Within `budget`, ask about one step below the coloring, where a no ends the search."""
        self._moves_a_side(self._best.upper - 1, budget)

    def from_below(self, budget: Budget) -> None:
        """Within `budget`, ask about the bound, where a yes ends the search. After a no, bisect."""
        best = self._best
        if best.upper - best.lower == 1:
            self.from_above(budget)
            return
        if not self._moves_a_side(best.lower, budget):
            return
        too_hard = best.upper
        while best.searching and budget.left and best.lower < (end := min(too_hard, best.upper)):
            middle = (best.lower + end) // 2
            if not self._moves_a_side(middle, budget.slice(budget.work_left / 2)):
                too_hard = middle

    def _moves_a_side(self, capacity: int, budget: Budget) -> bool:
        """Whether there was a coloring at this capacity, or a proof that there is none."""
        best, k = self._best, self._best.k
        budget.spend(costs.CAPACITY_PROBE + costs.CAPACITY_PROBE_PER_EDGE * len(best.colors))
        instance = best.weights.at(capacity)
        probe = Incumbent(instance, budget, enough=k, give_up_above=k)
        probe.offer_coloring(greedy_coloring(instance, budget, self._what_fits(capacity)))
        found = search(probe, self._method, self._rng.getrandbits(31), self._jobs)

        if found.num_colors <= k:
            best.offer_coloring(found.colors, _SOURCE)
        best.take_bound(probe, capacity, _SOURCE)
        if found.interrupted:
            raise KeyboardInterrupt
        if found.proof and found.lower_bound > k:
            # Where no load can lie in between, the same proof holds right below the coloring.
            best.try_proof(found.proof, best.upper - 1, budget.slice(budget.work_left / 4), _SOURCE)
        return not best.lower <= capacity < best.upper

    def _what_fits(self, capacity: int) -> list[int]:
        """The best coloring, with 0 on enough light edges to bring it within the capacity."""
        weights, colors = self._best.weights, list(self._best.colors)
        loads = weights.loads(colors)
        for edge in sorted(range(len(colors)), key=weights.sizes.__getitem__):
            cells = [
                (ends[edge], colors[edge]) for ends in (weights.graph.tails, weights.graph.heads)
            ]
            if any(loads[cell] > capacity for cell in cells):
                colors[edge] = 0
                for cell in cells:
                    loads[cell] -= weights.sizes[edge]
        return colors
