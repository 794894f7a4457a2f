"""Odd-set bounds: among s vertices, a color holds at most floor(s/2) edges that cannot touch."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from wecol_ref import Certificate, Instance

from ..base import costs
from ..base.budget import Budget
from ..base.parts import certificate_on, is_ordinary

_Adjacency = dict[int, Counter[int]]


def odd_set_bound(instance: Instance, known: int, budget: Budget) -> Certificate | None:
    """The densest odd set that greedy growth finds, if it proves more than `known`.

    With edges over 1/(q+1), a vertex holds q of them, and s vertices hold floor(qs/2).
    """
    best = None
    for q, edges in _limited_edges(instance):
        around: _Adjacency = defaultdict(Counter)
        for edge in edges:
            around[instance.tails[edge]][instance.heads[edge]] += 1
            around[instance.heads[edge]][instance.tails[edge]] += 1
        degree = {vertex: neighbours.total() for vertex, neighbours in around.items()}
        for seed in sorted(around, key=degree.__getitem__, reverse=True):
            for members, inside in _grown_from(seed, around, degree, q * known, known, budget):
                limit = q * len(members) // 2
                if len(members) > 1 and inside > known * limit:
                    known, chosen = -(-inside // limit), set(members)
                    within = [e for e in edges if {instance.tails[e], instance.heads[e]} <= chosen]
                    best = certificate_on(instance, within, [1] * inside, limit)
    return best


def _limited_edges(instance: Instance) -> Iterator[tuple[int, Sequence[int]]]:
    """Each q, with edges of which one color holds at most q at a vertex."""
    if is_ordinary(instance):
        yield 1, range(len(instance))
        return
    for q in 1, 3:
        yield q, [e for e, size in enumerate(instance.sizes) if size * (q + 1) > instance.capacity]


def _grown_from(
    seed: int, around: _Adjacency, degree: dict[int, int], full: int, known: int, budget: Budget
) -> Iterator[tuple[dict[int, None], int]]:
    """Add the vertex that is tied in most strongly, and yield each set with its edge count.

    A set can beat `known` only if its degrees fall short of `full` by less than `known` in all.
    """
    members: dict[int, None] = {}
    ties: Counter[int] = Counter()
    queue, inside, shortfall = [(0, 0, seed)], 0, 0
    while queue:
        vertex = heapq.heappop(queue)[2]
        if vertex in members or shortfall + full - degree[vertex] >= known:
            continue
        if not budget.spend(
            costs.ODD_SET_PER_VERTEX + costs.ODD_SET_PER_NEIGHBOUR * len(around[vertex])
        ):
            return
        members[vertex] = None
        inside += ties[vertex]
        shortfall += max(0, full - degree[vertex])
        yield members, inside
        for other, count in around[vertex].items():
            if other not in members:
                ties[other] += count
                heapq.heappush(queue, (-ties[other], degree[other], other))
