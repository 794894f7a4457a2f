"""Exact bin packing, and m: the coloring solver on two vertices."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction

from wecol_ref import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.packing.exact import best_fit_decreasing
from wecol_ref.support.arguments import checked_instance

from .base.budget import Budget
from .base.parts import as_bin_packing
from .base.results import MBounds, Solution
from .bounds.quick_bounds import quick_bound
from .incumbent import Incumbent, Progress
from .solving import DEFAULT_TIME_LIMIT, Method, search, solve


def pack(weights: Iterable[WeightLike], time_limit: float = DEFAULT_TIME_LIMIT) -> Solution:
    """The fewest bins. The solution's colors are the items' bins.

    >>> pack([0.4, 0.4, 0.3, 0.3, 0.3, 0.3]).optimum
    2
    """
    return solve(Instance(("a", "b", weight) for weight in weights), time_limit)


def compute_m(
    instance: Instance,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    work_limit: float | None = None,
    progress: Progress | None = None,
) -> MBounds:
    """m, with a packing of each vertex. A vertex is packed only as tightly as m needs.

    >>> compute_m(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])).m
    2
    """
    budget = Budget.start(time_limit, work_limit)
    around = checked_instance(instance).incident
    packings: list[Sequence[int]] = [range(1, len(edges) + 1) for edges in around]
    lower, interrupted = min(1, len(instance)), False
    try:
        for vertex, edges in enumerate(around):
            sizes = [instance.sizes[edge] for edge in edges]
            packings[vertex] = best_fit_decreasing(sizes, instance.capacity)
        best = Incumbent(instance, budget)
        best.offer_certificate(quick_bound(instance, lower, budget))
        lower, effort = best.lower, 0.5
        # Turns grow longer, so that one hard vertex cannot use up the time of an easy one.
        while budget.left and not interrupted and (loose := _above(lower, packings)):
            for vertex in loose:
                if progress:
                    progress(lower, max(packings[loose[0]]))
                if max(packings[vertex]) > lower and budget.left and not interrupted:
                    turn = budget if len(loose) == 1 else budget.slice(effort)
                    found = _pack(
                        as_bin_packing(instance, around[vertex]), packings[vertex], lower, turn
                    )
                    packings[vertex], interrupted = found.colors, found.interrupted
                    lower = max(lower, found.lower_bound)
            effort *= 3
    except KeyboardInterrupt:
        interrupted = True
    upper = max((max(bins) for bins in packings if bins), default=0)
    return MBounds(lower, upper, _by_vertex(instance, packings), interrupted)


def _above(lower: int, packings: Sequence[Sequence[int]]) -> list[int]:
    counts = {vertex: max(bins, default=0) for vertex, bins in enumerate(packings)}
    return sorted((v for v in counts if counts[v] > lower), key=counts.__getitem__, reverse=True)


def _pack(items: Instance, start: Sequence[int], enough: int, budget: Budget) -> Solution:
    best = Incumbent(items, budget, enough, needs_proof=False)
    best.offer_coloring(start)
    return search(best, Method.AUTO, seed=0)


def _by_vertex(
    instance: Instance, packings: Sequence[Sequence[int]]
) -> dict[Hashable, tuple[tuple[int, ...], ...]]:
    by_vertex = {}
    for name, edges, bins in zip(instance.vertices, instance.incident, packings, strict=True):
        contents: dict[int, list[int]] = {}
        for edge, number in zip(edges, bins, strict=True):
            contents.setdefault(number, []).append(edge)
        by_vertex[name] = tuple(map(tuple, contents.values()))
    return by_vertex


class TimedPacker:
    """A packer for the section 4.1 colorers, with one time limit for all of its calls.

    `within_m` stays true while every packing is proved to have at most m bins.
    """

    def __init__(self, time_limit: float = DEFAULT_TIME_LIMIT) -> None:
        self._budget = Budget.start(time_limit)
        self._lower, self._upper = 1, 0
        self.interrupted = False

    @property
    def within_m(self) -> bool:
        return self._upper <= self._lower

    def __call__(self, weights: Sequence[Fraction]) -> Sequence[int]:
        bins: Sequence[int] = best_fit_decreasing(weights, 1)
        if max(bins, default=0) > self._lower and not self.interrupted:
            items = Instance((0, 1, weight) for weight in weights)
            found = _pack(items, bins, self._lower, self._budget)
            bins, self.interrupted = found.colors, found.interrupted
            self._lower = max(self._lower, found.lower_bound)
        self._upper = max([self._upper, *bins])
        return bins
