"""Lower bounds by counting, as certificates: at one vertex, and on an odd set of vertices.

Those at a vertex take no more than a sort. Each gives the edges values by a dual feasible function
(Fekete and Schepers, 2001): one under which the values of any sizes that fit together add up to no
more than the limit.

Among s vertices, a color holds at most floor(s/2) edges that cannot touch: the odd-set bound.
"""

import heapq
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from wecol_ref import Certificate, Instance
from wecol_ref.core.instance import Size, exact_sum
from wecol_ref.core.validation import MAX_DIGITS

from .base import costs
from .base.budget import Budget
from .base.parts import certificate_on, cost_of_fractions, is_ordinary, on_grid

_DIGITS = (6, 12, 24, 48, 96, 192, 384, 768, 1536, MAX_DIGITS - 1)

_Adjacency = dict[int, Counter[int]]


class _Valuation(NamedTuple):
    bins: int
    values: list[int]  # for the sizes in ascending order
    limit: int


_Rule: TypeAlias = Callable[[Sequence[Size], int, int], _Valuation | None]


def quick_bounds(instance: Instance, known: int, budget: Budget) -> Iterator[Certificate]:
    """Certificates for more than `known` colors, each better than the one before.

    The plain bounds, by count and by volume, are found whatever the budget, and the core checks
    them in linear time. They come first, so that they stand if the finer one cannot be checked.
    """
    plain = _best_at_any_vertex(instance, [_by_count, _by_volume], known, budget, is_optional=False)
    if plain:
        known = plain.claimed_bound
        yield plain
    if finer := _best_at_any_vertex(instance, [_by_wasted_room], known, budget, is_optional=True):
        yield finer


def _best_at_any_vertex(
    instance: Instance, rules: Sequence[_Rule], known: int, budget: Budget, is_optional: bool
) -> Certificate | None:
    best: tuple[list[int], _Valuation] | None = None
    for incident in sorted(instance.incident, key=len, reverse=True):
        if len(incident) <= known or (is_optional and not budget.left):
            break
        edges = sorted(incident, key=instance.sizes.__getitem__)
        sizes = [instance.sizes[edge] for edge in edges]
        budget.spend(costs.QUICK_BOUNDS_PER_EDGE * len(sizes) + cost_of_fractions(sizes))
        for rule in rules:
            if bound := rule(sizes, instance.capacity, known):
                best, known = (edges, bound), bound.bins
    if best is None:
        return None
    edges, bound = best
    return certificate_on(instance, edges, bound.values, bound.limit)


def _by_volume(sizes: Sequence[Size], capacity: int, known: int) -> _Valuation | None:
    """Values in proportion to the weights, with no more digits than the bound needs."""
    bins = -(-exact_sum(sizes) // capacity)
    if bins <= known:
        return None
    for digits in _DIGITS:
        values, limit = on_grid(sizes, capacity, round_up=False, grid=10**digits)
        if sum(values) > (bins - 1) * limit:
            return _Valuation(bins, values, limit)
    # The total is above a whole number by less than any certificate can show.
    return _Valuation(bins - 1, values, limit) if bins - 1 > known else None


def _by_count(sizes: Sequence[Size], capacity: int, known: int) -> _Valuation | None:
    """From some size on, no q + 1 items fit in a bin, so those items need 1/q of a bin each."""
    best = None
    for q in range(1, min(len(sizes) // max(known, 1), 30) + 1):
        if len(sizes) <= q * known:
            break
        start = first_overfull_run(sizes, q + 1, capacity)
        bins = -(-(len(sizes) - start) // q)
        if bins > known:
            best, known = _Valuation(bins, [0] * start + [1] * (len(sizes) - start), q), bins
    return best


def first_overfull_run(sizes: Sequence[Size], length: int, capacity: int) -> int:
    """Where `length` of the ascending sizes in a row first add up to more than the capacity."""
    starts = range(len(sizes) - length + 1)
    return bisect_left(starts, True, key=lambda i: sum(sizes[i : i + length]) > capacity)


def _by_wasted_room(exact: Sequence[Size], capacity: int, known: int) -> _Valuation | None:
    """Martello and Toth's L2: ignore items under s, and an item over 1 - s fills its bin."""
    sizes, capacity = on_grid(exact, capacity, round_up=False)
    before = [0, *accumulate(sizes)]
    most, cut = known * capacity, None
    for start, size in enumerate(sizes[: bisect_right(sizes, capacity // 2)]):
        if start == 0 or size > sizes[start - 1]:
            end = bisect_right(sizes, capacity - size)
            total = before[end] - before[start] + (len(sizes) - end) * capacity
            if total > most:
                most, cut = total, (start, end)
    if cut is None:
        return None
    values = [0] * cut[0] + sizes[cut[0] : cut[1]] + [capacity] * (len(sizes) - cut[1])
    return _Valuation(-(-most // capacity), values, capacity)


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
    """Add the vertex that has the most edges into the set, and yield each set with its edge count.

    A set can beat `known` only if its degrees fall short of `full` by less than `known` in all.
    """
    members: dict[int, None] = {}
    links: Counter[int] = Counter()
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
        inside += links[vertex]
        shortfall += max(0, full - degree[vertex])
        yield members, inside
        for other, count in around[vertex].items():
            if other not in members:
                links[other] += count
                heapq.heappush(queue, (-links[other], degree[other], other))
