"""The fixed cases of each edition. A released edition never changes."""

from dataclasses import replace
from functools import cache

from wecol_ref import InputError

from ..case import Case
from .cache_cases import cache_pairs
from .hard_families import adversarial
from .loading import corpus_cases
from .problems import bin_packing_cases, edge_coloring_cases
from .search_cases import above_the_lp_bound, hard_to_search, large_and_easy
from .selection import is_of_problem
from .shapes import DEMANDING
from .swap_cases import swaps
from .worst_lists import worst_lists
from .wrapping_cases import doubles, perfect_packings, wrapping

LATEST_EDITION = 3
HARD_TAGS = frozenset({"search", "swaps", "worst-lists"})  # of what may defeat an exact search


def checked_edition(edition: int) -> int:
    if edition not in range(1, LATEST_EDITION + 1):
        raise InputError(
            f"this wecol has the editions 1 to {LATEST_EDITION} of the cases, not {edition}; "
            "name one of those, or upgrade wecol"
        )
    return edition


@cache
def fixed_cases(edition: int, problem: str, with_adversaries: bool) -> list[Case]:
    """List the fixed cases of a run.

    Args:
        edition: From 1 to `LATEST_EDITION`.
        problem: One of `PROBLEMS`.
        with_adversaries: Whether to add edition 2's hard families, which matter only where colors
            are counted.

    Returns:
        The cases from small to large.

    Examples:
        >>> len(fixed_cases(1, "weighted", False))
        379
    """
    cases = corpus_cases()
    if edition >= 2:
        groups = {"arithmetic": doubles, "optimality": perfect_packings, "scale": wrapping}
        groups |= {"guarantees": adversarial} if with_adversaries else {}
        cases += [replace(case, tags=(tag,)) for tag, make in groups.items() for case in make()]
    if problem != "weighted":
        adapt = edge_coloring_cases if problem == "edge-coloring" else bin_packing_cases
        cases = list(adapt(cases))
    if edition >= 3:
        cases += [case for case in _added_in_edition_3() if is_of_problem(case, problem)]
    return sorted(cases, key=lambda case: len(case.edges))


@cache
def _added_in_edition_3() -> list[Case]:
    groups = {
        "swaps": swaps,
        "worst-lists": worst_lists,
        "caches": cache_pairs,
        "optimality": above_the_lp_bound,
        "large": large_and_easy,
        "search": hard_to_search,
    }
    return [replace(case, tags=(tag, DEMANDING)) for tag, make in groups.items() for case in make()]
