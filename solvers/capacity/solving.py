"""The least capacity: an opening, and then rounds in which three methods take turns.

The opening finds a first coloring and bound, whatever the budget.
"""

import math
import random
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

from wecol_io.objects.listings import weights_without_capacity
from wecol_ref import GraphClass, InputError
from wecol_ref.arguments import (
    checked_count,
    checked_gap,
    checked_seed,
    require_name,
    require_progress,
)
from wecol_ref.core.weights import WeightLike
from wecol_ref.whole_weights import WholeWeights

from ..base import costs
from ..base.budget import Budget
from ..base.parts import certificate_on
from ..heuristics.balancing import (
    guarantee_of_runs,
    in_runs,
    largest_differencing,
    longest_first,
    longest_first_on_graph,
)
from ..heuristics.constructive import greedy_coloring
from ..heuristics.local_search import LocalSearch, has_room_for
from ..incumbent import Incumbent
from ..jobs import run_jobs
from ..solving import DEFAULT_TIME_LIMIT, Method, checked_jobs, search
from .bracket import LOGGER, Bracket, Progress
from .filling import Filling
from .result import LeastCapacity

# The work for a share of 1, in seconds of deterministic time. Each round doubles it.
_FIRST_ROUND, _FIRST_ROUND_PER_EDGE = 0.003, 2e-5
_SHARE_FOR_DESCENT, _SHARE_FROM_BELOW, _SHARE_FROM_ABOVE = 2, 1, 0.5
_SHARE_FOR_FILLING = 12
_ENOUGH_FOR_ANY_MODEL = 30
_ALWAYS_AFFORDABLE = 0.5  # for the opening, whatever the budget

_PARTS_OF_THE_GAP = 16  # A stride covers one of them. Each turn that gains nothing doubles them.

_MOST_DIGITS_IN_A_CERTIFICATE, _DIGITS_OF_A_ROUNDED_BOUND = 30_000_000, 30

_SOURCE = "the solver"  # of what a probe finds, in the log


def least_capacity(
    edges: Any,
    k: int,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    progress: Progress | None = None,
    jobs: int = 1,
    gap: WeightLike = 0,
) -> LeastCapacity:
    """Color with at most k colors, so that the heaviest load of a color at a vertex is least.

    Args:
        edges: Edges as `from_rows` takes them, with weights of any size; items as `pack` takes
            them, to balance over k bins; an undirected graph with the attribute "weight"; or an
            `Instance`, whose weights are parts of its capacity.
        k: The number of colors, from 1 up.
        time_limit: Seconds. At the limit, or on Ctrl-C, you get the best so far.
        method: As for `solve`. With any but "auto", there is no local search.
        seed: For the random choices.
        work_limit: Seconds of deterministic time. The clock is then ignored, and results repeat.
        progress: Called with the bound and the capacity found, whenever one of them moves.
        jobs: How many cores to use, as for `solve`.
        gap: Stop once the capacity found exceeds its bound by at most this share of the bound,
            such as 0.001 or "0.1%". Unless the two meet, the status is still feasible.

    Returns:
        The coloring, its heaviest load, and a checked bound, in the units of the weights.

    Raises:
        InputError: For a loop, a negative weight or gap, or a k below 1.

    Examples:
        >>> print(least_capacity([("a", "b", 60), ("b", "c", 70), ("c", "a", 40)], 2))
        capacity 100 for 2 colors, proved least (evidence: certificate)
        >>> least_capacity([8, 7, 6, 5, 4], 2).groups
        ((0, 1), (2, 3, 4))
    """
    k = checked_count("k", k)
    seed, gap = checked_seed(seed), checked_gap(gap)
    require_progress(progress)
    budget = Budget.start(time_limit, work_limit)
    weights, names = weights_without_capacity(edges)
    return search_capacity(
        weights, k, budget, gap, method=method, seed=seed, progress=progress, jobs=jobs, names=names
    )


def search_capacity(
    weights: WholeWeights,
    k: int,
    budget: Budget,
    gap: Fraction,
    *,
    method: str,
    seed: int,
    progress: Progress | None,
    jobs: int = 1,
    names: Sequence[Hashable] | None = None,
) -> LeastCapacity:
    """As `least_capacity`, for `weights` that are read already and a `budget` that has begun.

    The other arguments are the same, except that the edges' `names` go into the result.
    """
    if not isinstance(k, int) or k < 1:
        raise InputError(f"k must be a whole number of colors from 1 up, not {k!r}")
    require_name("method", method, "auto")
    if method not in tuple(Method):
        raise InputError(f"no method is named {method!r}; choose from {', '.join(Method)}")
    jobs = checked_jobs(jobs)
    if method != Method.AUTO:  # CP-SAT has threads of its own.
        jobs = 1
    best, interrupted = Bracket(weights, k, budget, progress, gap), False
    try:
        _bound_by_counting(best)
        _color_evenly(best)
        if best.searching:
            run_jobs(partial(_play_rounds, method), best, seed, jobs)
    except KeyboardInterrupt:
        interrupted = True
    result = best.result(range(len(weights.sizes)) if names is None else names, interrupted)
    LOGGER.info("in the end: %s", result)
    return result


def _play_rounds(method: str, best: Bracket, seed: int) -> None:
    rng = random.Random(seed)
    probes = Probes(best, method, rng)
    turns = [(probes.from_below, _SHARE_FROM_BELOW), (probes.from_above, _SHARE_FROM_ABOVE)]
    if method == Method.AUTO:
        descent, filling = Descent(best, rng), Filling(best, rng)
        turns = [(descent.turn, _SHARE_FOR_DESCENT), (filling.turn, _SHARE_FOR_FILLING), *turns]
    work = _FIRST_ROUND + _FIRST_ROUND_PER_EDGE * len(best.colors)
    while best.searching:
        before, spent_before = (best.lower, best.upper), best.budget.spent
        for turn, share in turns:
            if best.searching:
                turn(best.budget.slice(share * work))
        is_idle = (best.lower, best.upper) == before and best.budget.spent - spent_before < work / 4
        # A solver that declines a small turn may well take a larger one, to build its model in.
        if is_idle and work > min(best.budget.left, _ENOUGH_FOR_ANY_MODEL):
            return
        work *= 2


class _Count(NamedTuple):
    """Some color carries at least `capacity` of the `edges`, which meet at one vertex."""

    capacity: int
    edges: Sequence[int]
    per_color: int | None  # how many of them fit in any less; None if it goes by their weight


def _color_evenly(best: Bracket) -> None:
    """Offer `best` the classic balancing rules, so that we never do worse than they do."""
    graph, sizes = best.weights.graph, best.weights.sizes
    if max(map(len, graph.incident), default=0) < len(sizes):
        best.offer_coloring(longest_first_on_graph(graph, sizes, best.k), "longest_first")
        if best.lower < best.upper and GraphClass.BIPARTITE.contains(graph):
            _color_in_runs(best)
        return
    best.offer_coloring(longest_first(sizes, best.k), "longest_first")
    if best.lower < best.upper:
        best.offer_coloring(largest_differencing(sizes, best.k), "differencing")


def _color_in_runs(best: Bracket) -> None:
    """A huge graph with little time does without it, if its guarantee is met already."""
    graph, sizes = best.weights.graph, best.weights.sizes
    cost = costs.MELEN_TURNER_PER_EDGE * len(sizes)
    is_affordable = cost < max(_ALWAYS_AFFORDABLE, best.budget.left / 2)
    if is_affordable or best.upper > guarantee_of_runs(graph, sizes, best.k):
        best.budget.spend(cost)
        best.offer_coloring(in_runs(graph, sizes, best.k), "melen_turner")


def _bound_by_counting(best: Bracket) -> None:
    """Offer `best` the strongest bound that counting at one vertex gives."""
    graph, sizes = best.weights.graph, best.weights.sizes
    counts = (count for edges in graph.incident for count in _counts(edges, sizes, best.k))
    strongest = max(counts, key=lambda count: count.capacity, default=None)
    if strongest is None or strongest.capacity <= best.lower:
        return
    capacity, edges, per_color = strongest
    if per_color is None:
        unit = _unit_for_values(capacity, len(edges))
        values = [sizes[edge] // unit for edge in edges]
        limit = (sum(values) - 1) // best.k
        certificate, capacity = certificate_on(graph, edges, values, limit), limit * unit + 1
    else:
        certificate = certificate_on(graph, edges, [1] * len(edges), per_color)
    # The core settles these two kinds of certificate in about one pass.
    best.try_proof(certificate, capacity - 1, Budget(math.inf, math.inf), "counting")


def _unit_for_values(capacity: int, edges: int) -> int:
    """One step, unless the certificate would be huge. Then its values are rounded down."""
    digits = int(math.log10(capacity))
    if digits * edges <= _MOST_DIGITS_IN_A_CERTIFICATE:
        return 1
    return int(10 ** max(0, digits - _DIGITS_OF_A_ROUNDED_BOUND))


def _counts(incident: Sequence[int], sizes: Sequence[int], k: int) -> Iterator[_Count]:
    """Some color has a k-th of the weight, and some color has q + 1 of the qk + 1 heaviest."""
    if len(incident) <= k:
        return
    edges = sorted(incident, key=sizes.__getitem__, reverse=True)
    before = [0, *accumulate(sizes[edge] for edge in edges)]
    yield _Count(-(-before[-1] // k), edges, None)

    def lightest_share(q: int) -> int:
        return before[q * k + 1] - before[q * k - q]

    q = max(range(1, (len(edges) - 1) // k + 1), key=lightest_share)
    yield _Count(lightest_share(q), edges[: q * k + 1], q)


class Descent:
    """One local search, whose capacity is lowered each time that its coloring becomes proper.

    It keeps its coloring and its prices on the way down, so each step repairs only a few overloads.
    """

    def __init__(self, best: Bracket, rng: random.Random) -> None:
        self._best, self._rng = best, rng
        self._search: LocalSearch | None = None
        self._unit = best.lower  # the capacity that the search's own instance has
        self._reached = best.upper
        self._parts = _PARTS_OF_THE_GAP

    def turn(self, budget: Budget) -> None:
        """Go down for as long as the `budget` lasts."""
        best = self._best
        if best.unverified_lower == best.upper or not (search := self._current_search(budget)):
            return
        colors, goal = None, max(best.unverified_lower, best.upper_wanted)
        try:
            while self._reached > goal and self._stride(search, budget):
                colors = search.proper_colors()
                self._reached = int(search.heaviest_load() * self._unit)
        finally:  # Also after Ctrl-C. To check each stride would take longer than the stride.
            if colors:
                best.offer_coloring(colors, "local_search")
                self._reached = best.upper
            else:
                self._parts *= 2

    def _current_search(self, budget: Budget) -> LocalSearch | None:
        """It moves over to the best coloring if that is not its own. None if it would be huge."""
        best = self._best
        if self._search is None or best.upper < self._reached:
            if not has_room_for(best.weights.graph, best.k):
                return None
            budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(best.colors))
            self._unit, self._reached = best.lower, best.upper
            self._search = LocalSearch(
                best.weights.unreduced_at(self._unit), best.k, best.colors, self._rng
            )
        return self._search

    def _stride(self, search: LocalSearch, budget: Budget) -> bool:
        """Whether it has reached the next capacity down."""
        gap = self._reached - self._best.unverified_lower
        target = self._reached - max(1, gap // self._parts)
        search.set_capacity(Fraction(target, self._unit), budget)
        return budget.left > 0 and search.run(budget)


class Probes:
    """The ordinary solver, asked whether k colors suffice at one capacity after another."""

    def __init__(self, best: Bracket, method: str, rng: random.Random) -> None:
        self._best, self._method, self._rng = best, method, rng

    def from_above(self, budget: Budget) -> None:
        """Within `budget`, ask about the least capacity at which a no ends the search.

        A yes may only move one edge that is too light for the descent to see, so we ask again.
        """
        best = self._best
        while self._moves_a_side(best.lower_wanted - 1, budget):
            if not (best.searching and budget.left):
                return

    def from_below(self, budget: Budget) -> None:
        """Within `budget`, ask about the most at which a yes ends the search, and then bisect."""
        best = self._best
        if best.upper - best.lower == 1:
            self.from_above(budget)
            return
        if not self._moves_a_side(best.upper_wanted, budget):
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
        instance = best.weights.unreduced_at(capacity)
        probe = Incumbent(instance, budget, enough=k, give_up_above=k)
        probe.offer_coloring(greedy_coloring(instance, budget, self._what_fits(capacity)))
        found = search(probe, self._method, self._rng.getrandbits(31))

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
