"""Lower bounds at one vertex that take no more than a sort.

Each gives the edges values by a dual feasible function (Fekete and Schepers, 2001): one under which
the values of any sizes that fit together add up to no more than the limit.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from wecol_ref import Certificate, Instance
from wecol_ref.core.door import MAX_DIGITS
from wecol_ref.core.instance import Size, exact_sum

from ..base import costs
from ..base.budget import Budget
from ..base.parts import certificate_on, on_grid

_DIGITS = (6, 12, 24, 48, 96, 192, 384, 768, 1536, MAX_DIGITS - 1)


class _Bound(NamedTuple):
    bins: int
    values: list[int]  # for the sizes in ascending order
    limit: int


_Rule: TypeAlias = Callable[[Sequence[Size], int, int], _Bound | None]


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
    best: tuple[list[int], _Bound] | None = None
    for incident in sorted(instance.incident, key=len, reverse=True):
        if len(incident) <= known or (is_optional and not budget.left):
            break
        budget.spend(costs.QUICK_BOUNDS_PER_EDGE * len(incident))
        edges = sorted(incident, key=instance.sizes.__getitem__)
        sizes = [instance.sizes[edge] for edge in edges]
        for rule in rules:
            if bound := rule(sizes, instance.capacity, known):
                best, known = (edges, bound), bound.bins
    if best is None:
        return None
    edges, bound = best
    return certificate_on(instance, edges, bound.values, bound.limit)


def _by_volume(sizes: Sequence[Size], capacity: int, known: int) -> _Bound | None:
    """Values in proportion to the weights, with no more digits than the bound needs."""
    bins = -(-exact_sum(sizes) // capacity)
    if bins <= known:
        return None
    for digits in _DIGITS:
        values, limit = on_grid(sizes, capacity, round_up=False, grid=10**digits)
        if sum(values) > (bins - 1) * limit:
            return _Bound(bins, values, limit)
    # The total is above a whole number by less than any certificate can show.
    return _Bound(bins - 1, values, limit) if bins - 1 > known else None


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
    return _Bound(-(-most // capacity), values, capacity)
