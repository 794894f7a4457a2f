"""The fixed cases of each edition, for each problem. A released edition never changes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from wecol_ref import InputError, families

from ..case import Case
from .builders import bundle, make_case, of_family
from .edition_2 import adversarial, doubles, perfect_packings, wrapping
from .edition_3 import (
    above_the_lp_bound,
    cache_pairs,
    hard_to_search,
    large_and_easy,
    swaps,
    worst_lists,
)
from .generators import DEMANDING
from .random_cases import with_unit_weights
from .selection import corpus_cases, is_of_problem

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
    """The fixed cases of a run, from small to large.

    `with_adversaries` adds edition 2's hard families, which matter only where colors are counted.

    >>> len(fixed_cases(1, "weighted", False))
    379
    """
    cases = corpus_cases()
    if edition >= 2:
        groups = {"arithmetic": doubles, "optimality": perfect_packings, "scale": wrapping}
        groups |= {"guarantees": adversarial} if with_adversaries else {}
        cases += [replace(case, tags=(tag,)) for tag, make in groups.items() for case in make()]
    if problem != "weighted":
        adapt = _edge_coloring_cases if problem == "edge-coloring" else _bin_packing_cases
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


def _edge_coloring_cases(general: Iterable[Case]) -> Iterator[Case]:
    """The graphs of the general cases, every multigraph on a triangle and a spur, and hard ones."""
    seen = set()
    for case in general:
        unit = with_unit_weights(case, f"unit-{case.id}")
        degree = max(map(len, case.instance.incident), default=0)
        # Weights of 1 would turn a long bundle of light edges into as many colors.
        if (unit.vertices, unit.edges) not in seen and degree <= max(300, case.m or 0):
            seen.add((unit.vertices, unit.edges))
            already = all(size == case.capacity for _, _, size in case.edges)
            yield (
                replace(case, capacity=1, edges=unit.edges)
                if already and case.capacity == 1
                else unit
            )
    for counts in product(range(3), repeat=4):
        pairs = zip(((0, 1), (1, 2), (2, 0), (2, 3)), counts, strict=True)
        rows = [(u, v, 1) for (u, v), count in pairs for _ in range(count)]
        yield make_case(
            f"unit-triangle-{''.join(map(str, counts))}", "ignoring parallel edges", 1, rows
        )
    above = "assuming that as many colors as the degree suffice"
    for size in 1, 2, 3, 6:
        yield of_family(f"unit-snark-family-{size}", above, families.snark(size))
        yield of_family(f"unit-complete-{2 * size + 1}", above, families.odd_complete(size))
        rows = [(u, v, 1) for u, v in combinations(range(2 * size + 2), 2)]
        case = make_case(f"unit-complete-{2 * size + 2}", "settling for one color more", 1, rows)
        yield replace(case, m=2 * size + 1, optimum=2 * size + 1)


def _bin_packing_cases(general: Iterable[Case]) -> Iterator[Case]:
    """The weights at the busiest vertex of each general case."""
    seen = set()
    for case in general:
        edges = max(case.instance.incident, key=len, default=())
        weights = tuple(case.edges[edge][2] for edge in edges)
        if (case.capacity, weights) not in seen:
            seen.add((case.capacity, weights))
            items = Case(f"items-{case.id}", case.capacity, 2, tuple(bundle(weights)))
            if len(weights) == len(case.edges):  # Nothing is lost, so what is known still holds.
                items = replace(case, id=items.id, vertices=2, edges=items.edges)
            yield items
