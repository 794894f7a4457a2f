"""From a partial coloring, in which 0 stands for no color yet, to one that can be offered."""

import random
from collections.abc import Sequence

from ...base import costs
from ...base.budget import Budget
from ...heuristics import local_search
from ...heuristics.greedy import greedy_coloring
from ...heuristics.local_search import LocalSearch
from ...incumbent import Incumbent


def complete_and_offer(best: Incumbent, partial: Sequence[int]) -> None:
    """The edges without a color get one by first-fit."""
    best.offer_coloring(greedy_coloring(best.instance, best.budget, partial))


def new_local_search(
    best: Incumbent,
    count: int,
    start: Sequence[int],
    rng: random.Random,
    favored: int | None = None,
    style: local_search.Style | None = None,
) -> LocalSearch | None:
    """None if its tables would be too large, or if the budget is spent."""
    instance = best.instance
    busy_vertices = sum(len(edges) > 1 for edges in instance.incident)
    if busy_vertices * count > local_search.MAX_CELLS:
        return None
    if not best.budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(instance)):
        return None
    return LocalSearch(instance, count, start, rng, favored, style)


def run_and_offer(best: Incumbent, search: LocalSearch, budget: Budget) -> None:
    search.run(budget)
    complete_and_offer(best, search.colors())
