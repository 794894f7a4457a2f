"""Builds the corpus from its recipes, and proves every answer in it."""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import InternalError, color, graph_classes
from wecol_solvers import compute_m, solve

from ..case import Case
from .number_cases import arithmetic, boundaries
from .optimum_cases import guarantees, optimality
from .structure_cases import identity, scale, state

_WORK_LIMIT = 60.0


def drafts() -> Iterator[Case]:
    for recipe in boundaries, identity, state, arithmetic, optimality, guarantees, scale:
        yield from (replace(case, tags=(recipe.__name__,)) for case in recipe())


def proved(case: Case) -> Case:
    """With its m and its optimum, each by a proof that the core has checked, and its tags."""
    instance = case.instance
    solution = solve(instance, work_limit=_WORK_LIMIT)
    bounds = compute_m(instance, work_limit=_WORK_LIMIT)
    if solution.interrupted or bounds.interrupted:
        raise KeyboardInterrupt
    if solution.optimum is None or not solution.proof:
        raise InternalError(f"the corpus case {case.id} is not proved: {solution}")
    if bounds.m is None or not bounds.proof:
        raise InternalError(f"the m of the corpus case {case.id} is not proved: {bounds}")
    greedy = len(set(color(instance, "first-fit-decreasing")))
    facts = {
        "optimum-above-m": solution.num_colors > bounds.m,
        "greedy-misses": greedy > solution.num_colors,
        "wide-capacity": case.capacity >= 2**31,
    }
    tags = (case.tags[0], *filter(facts.get, facts), *map(str, graph_classes(instance)))
    return replace(case, m=bounds.m, optimum=solution.num_colors, colors=solution.colors, tags=tags)
