"""Lower bounds at one vertex that take no more than a sort."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from wecol_ref import Certificate, Instance
from wecol_ref.core.instance import Size, exact_sum

from ..base.budget import Budget
from ..base.parts import certificate_on, on_grid

_SMALL_CAPACITY = 20_000  # Past it, the checker's knapsack on the sizes themselves gets long.


class _Bound(NamedTuple):
    bins: int
    values: list[int]  # for the sizes in ascending order
    limit: int


def quick_bound(instance: Instance, known: int, budget: Budget) -> Certificate | None:
    """The best such bound at any vertex, if it is above `known`."""
    best: tuple[list[int], _Bound] | None = None
    for incident in sorted(instance.incident, key=len, reverse=True):
        if len(incident) <= known or (best and not budget.spend(1e-6 * len(incident))):
            break
        edges = sorted(incident, key=instance.sizes.__getitem__)
        sizes = [instance.sizes[edge] for edge in edges]
        for rule in _by_count, _by_volume, _by_wasted_room:
            if bound := rule(sizes, instance.capacity, known):
                best, known = (edges, bound), bound.bins
    return best and certificate_on(instance, best[0], best[1].values, best[1].limit)


def _by_volume(sizes: Sequence[Size], capacity: int, known: int) -> _Bound | None:
    """Values in proportion to the weights, with no more digits than the bound needs."""
    bins = -(-exact_sum(sizes) // capacity)
    if bins <= known:
        return None
    for doublings in range(9):
        values, limit = on_grid(sizes, capacity, round_up=False, grid=10 ** (6 << doublings))
        if sum(values) > (bins - 1) * limit:
            return _Bound(bins, values, limit)
    return None


def _by_count(sizes: Sequence[Size], capacity: int, known: int) -> _Bound | None:
    """From some size on, no q + 1 items fit in a bin, so those items need 1/q of a bin each."""
    best = None
    for q in range(1, min(len(sizes) // max(known, 1), 30) + 1):
        start = first_overfull_run(sizes, q + 1, capacity)
        bins = -(-(len(sizes) - start) // q)
        if bins > known:
            best, known = _Bound(bins, [0] * start + [1] * (len(sizes) - start), q), bins
    return best


def first_overfull_run(sizes: Sequence[Size], length: int, capacity: int) -> int:
    """Where `length` of the ascending sizes in a row first add up to more than the capacity."""
    starts = range(len(sizes) - length + 1)
    return bisect_left(starts, True, key=lambda i: sum(sizes[i : i + length]) > capacity)


def _by_wasted_room(exact: Sequence[Size], capacity: int, known: int) -> _Bound | None:
    """Martello and Toth's L2: ignore items under s, and an item over 1 - s fills its bin."""
    sizes, capacity = on_grid(exact, capacity, round_up=False, grid=_SMALL_CAPACITY)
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
    return _Bound(-(-most // capacity), values, capacity)
