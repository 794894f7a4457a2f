"""The least capacity: an opening, and then rounds in which a descent and probes take turns."""

import random
from collections.abc import Hashable, Sequence
from typing import Any

from wecol_ref import InputError
from wecol_ref.formats.objects.unscaled import unscaled_edges
from wecol_ref.judging.whole_weights import WholeWeights, whole_weights
from wecol_ref.support.entries import public_entry

from ..base.budget import Budget
from ..solving import DEFAULT_TIME_LIMIT, Method, checked_jobs
from . import opening
from .bracket import LOGGER, Bracket, Progress
from .descent import Descent
from .probes import Probes
from .result import LeastCapacity

# The work for a share of 1, in nominal seconds. Each round has twice that of the one before.
_FIRST_ROUND, _FIRST_ROUND_PER_EDGE = 0.003, 2e-5
_SHARE_FOR_DESCENT, _SHARE_FROM_BELOW, _SHARE_FROM_ABOVE = 2, 1, 0.5
_ENOUGH_FOR_ANY_MODEL = 30


@public_entry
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
) -> LeastCapacity:
    """Color with at most k colors, so that the heaviest load of a color at a vertex is least.

    Args:
        edges: Rows (u, v, weight), in which a weight may be above 1; a dict from (u, v) to the
            weight; an `Instance`; or an undirected graph with the attribute "weight". Plain sizes,
            in a sequence, an array, a mapping or a Series, are items to balance over k bins.
        k: The number of colors, from 1 up.
        time_limit: Seconds. At the limit, or on Ctrl-C, you get the best so far.
        method: As for `solve`. With any but "auto", there is no local search.
        seed: For the random choices.
        work_limit: Nominal seconds. With it the clock is ignored, and the result repeats exactly.
        progress: Called with the bound and the capacity found, whenever one of them moves.
        jobs: How many cores the solver may use each time that it is asked about a capacity.

    Returns:
        The coloring, its heaviest load, and a checked bound, in the units of the weights.

    Raises:
        InputError: For a loop, a negative weight, or a k below 1.

    Examples:
        >>> print(least_capacity([("a", "b", 60), ("b", "c", 70), ("c", "a", 40)], 2))
        capacity 100 for 2 colors, proved least (evidence: certificate)
        >>> least_capacity([8, 7, 6, 5, 4], 2).groups
        ((0, 1), (2, 3, 4))
    """
    budget = Budget.start(time_limit, work_limit)
    instance, scale, names = unscaled_edges(edges)
    weights = whole_weights(instance, scale)
    return search_capacity(
        weights, k, budget, method=method, seed=seed, progress=progress, jobs=jobs, names=names
    )


def search_capacity(
    weights: WholeWeights,
    k: int,
    budget: Budget,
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
    if method not in tuple(Method):
        raise InputError(f"no method is named {method!r}; choose from {', '.join(Method)}")
    jobs = checked_jobs(jobs)
    best, interrupted = Bracket(weights, k, budget, progress), False
    try:
        opening.bound_by_counting(best)
        opening.color_evenly(best)
        _play_rounds(best, method, random.Random(seed), jobs)
    except KeyboardInterrupt:
        interrupted = True
    result = best.result(range(len(weights.sizes)) if names is None else names, interrupted)
    LOGGER.info("in the end: %s", result)
    return result


def _play_rounds(best: Bracket, method: str, rng: random.Random, jobs: int) -> None:
    probes = Probes(best, method, rng, jobs)
    turns = [(probes.from_below, _SHARE_FROM_BELOW), (probes.from_above, _SHARE_FROM_ABOVE)]
    if method == Method.AUTO:
        turns.insert(0, (Descent(best, rng).turn, _SHARE_FOR_DESCENT))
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
