"""Ordinary edge coloring by Kempe chains, for instances in which no two edges can touch."""

import random

from wecol_ref import Instance
from wecol_ref.colorers.edge_coloring import EdgeColoring, least

from ..base.budget import Budget


class KempeSearch:
    """Looks for a coloring with `count` colors, which must be at least the maximum degree."""

    def __init__(self, instance: Instance, count: int, rng: random.Random) -> None:
        self._coloring, self._rng = EdgeColoring(instance, count), rng
        self._step_cost = 1e-5 + 3e-7 * len(instance.vertices)
        degree = list(map(len, instance.incident))
        # Vertices with no color to spare go first. Among equals, a random order sticks least.
        order = rng.sample(range(len(instance)), len(instance))
        order.sort(
            key=lambda e: degree[instance.tails[e]] + degree[instance.heads[e]], reverse=True
        )
        self._waiting = [edge for edge in order if not self._coloring.try_direct(edge)]

    def run(self, budget: Budget) -> list[int]:
        """Search on. Returns the coloring so far, with 0 on the edges that are still waiting."""
        waiting = self._waiting
        while waiting and budget.spend(self._step_cost):
            position = self._rng.randrange(len(waiting))
            waiting[position], waiting[-1] = waiting[-1], waiting[position]
            if not self._coloring.try_direct(edge := waiting.pop()):
                self._make_room(edge)
        return self._coloring.colors

    def _make_room(self, edge: int) -> None:
        coloring, rng = self._coloring, self._rng
        u, v = rng.sample((coloring.tails[edge], coloring.heads[edge]), 2)
        at_u, at_v = (_any_of(coloring.missing(end), rng) for end in (u, v))
        if not coloring.swap_chain(v, at_u, at_v, avoid=u):
            # The chain closes an odd cycle. Reshuffle at u, or else push an edge out at v.
            if rng.random() < 0.5:
                coloring.swap_chain(u, rng.choice(list(coloring.edge_at[u])), at_u, avoid=u)
                self._waiting.append(edge)
                return
            self._waiting.append(coloring.edge_at[v][at_u])
            coloring.paint(self._waiting[-1], 0)
        coloring.paint(edge, at_u)


def _any_of(colors: int, rng: random.Random) -> int:
    start = rng.randrange(colors.bit_length())
    return start + least(colors >> start)
