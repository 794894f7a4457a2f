"""An order of the edges in which few vertices are open at a time, so that a sweep is short."""

import heapq
import math
import random
from collections import Counter, defaultdict
from collections.abc import Sequence

from wecol_ref import Instance

from ..base import costs
from ..base.budget import Budget

MAX_COLORS = 8

_MANY_STATES, _MOST_STATES = 10**6, 10**10  # by an estimate that is often far too high


class SweepOrders:
    """`best` is the best order so far, or None while all have been too wide."""

    def __init__(self, instance: Instance, edges: Sequence[int], count: int) -> None:
        self.best: tuple[int, ...] | None = None
        self._count, self._states, self._work = count, float(_MOST_STATES), 0.0
        self._around: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for edge in edges:
            u, v = instance.tails[edge], instance.heads[edge]
            self._around[u].append((v, edge))
            self._around[v].append((u, edge))
        self._vertices, self._states_of_a_part = list(self._around), 1000.0

    @property
    def is_wide(self) -> bool:
        return self._states > _MANY_STATES

    def improve(self, budget: Budget, rng: random.Random) -> None:
        """Try new starts for as long as that is cheap beside the sweep that it may shorten."""
        while budget.left and self._work < self._states * costs.SWEEP_PER_ESTIMATED_STATE / 4:
            order, states = self._grown(self._states, rng)
            if states < self._states:
                self.best, self._states = tuple(order), states
            work = costs.SWEEP_ORDER + costs.SWEEP_ORDER_PER_EDGE * len(order)
            self._work += work
            budget.spend(work)

    def of_a_part(self, budget: Budget, rng: random.Random) -> tuple[int, ...]:
        """The edges around some vertex. They will do if the trouble is local, and lies there."""
        order, _ = self._grown(self._states_of_a_part, rng)
        self._states_of_a_part *= 1 + 1 / len(self._vertices)
        budget.spend(costs.SWEEP_ORDER_OF_A_PART + costs.SWEEP_ORDER_PER_EDGE * len(order))
        return tuple(order)

    def _grown(self, most_states: float, rng: random.Random) -> tuple[list[int], float]:
        """Add the vertex that leaves the fewest edges dangling, with its edges to those before.

        Ties go to the vertex that has waited longest, give or take. Returns the order and an
        estimate of its states, but stops as soon as that reaches `most_states`.
        """
        start = rng.choice(self._vertices)
        order: list[int] = []
        colored: Counter[int] = Counter()
        links: Counter[int] = Counter()
        added, queue, jitter = set(), [(0, 0.0, start)], rng.choice((1, 4, 16))
        total, states = 0.0, -math.lgamma(self._count + 1)  # The second is a logarithm.
        while queue and total < most_states:
            vertex = heapq.heappop(queue)[2]
            if vertex in added:
                continue
            added.add(vertex)
            for other, edge in self._around[vertex]:
                if other in added:
                    order.append(edge)
                    for end in vertex, other:
                        states -= self._ways(end, colored[end])
                        colored[end] += 1
                        states += self._ways(end, colored[end])
                    total += math.exp(min(states, 100))
                else:
                    links[other] += 1
                    dangling = len(self._around[other]) - 2 * links[other]
                    heapq.heappush(queue, (dangling, len(added) + jitter * rng.random(), other))
        return order, total

    def _ways(self, vertex: int, colored: int) -> float:
        """The logarithm of the ways to choose colors for so many edges, if the vertex is open."""
        if colored == len(self._around[vertex]):
            return 0
        return math.log(math.comb(self._count, colored) or self._count**colored)
