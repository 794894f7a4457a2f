"""The fixed cases of each edition, for each problem. A released edition never changes."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from importlib import resources
from itertools import chain, combinations, product

from wecol_io.objects.recognition import is_collection
from wecol_ref import GraphClass, InputError, families, graph_classes
from wecol_ref.arguments import checked_count_or_none, checked_whole, require_name, wrong_kind
from wecol_ref.core.weights import WeightLike

from ..case import Case, from_record
from ..weight_range import WeightRange
from . import edition_4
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
from .selection import graph_classes_named, is_of_problem

LATEST_EDITION = 4
CROWDED = "crowded"  # the tag of cases that a program may be too slow for
HARD_TAGS = frozenset({"search", "swaps", "worst-lists"})  # of what may defeat an exact search


def checked_edition(edition: int) -> int:
    if edition not in range(1, LATEST_EDITION + 1):
        raise InputError(
            f"this wecol has the editions 1 to {LATEST_EDITION} of the cases, not {edition}; "
            "name one of those, or upgrade wecol"
        )
    return edition


def corpus_cases(
    *,
    graph_class: str | Iterable[str] | None = None,
    max_edges: int | None = None,
    tags: Iterable[str] = (),
    edition: int = 1,
    min_weight: WeightLike | None = None,
    max_weight: WeightLike | None = None,
) -> list[Case]:
    """Select from the fixed cases that come with wecol.

    Args:
        graph_class: Only graphs of this `GraphClass`, such as "simple" or "bipartite". With a list,
            only graphs that are in all of them.
        max_edges: Only cases with at most so many edges.
        tags: Only cases that have all of these tags.
        edition: The edition of the cases. Each has those of the earlier ones.
        min_weight: Only cases whose weights are all at least this part of the capacity.
        max_weight: Only cases whose weights are all at most this part of the capacity.

    Returns:
        The cases. Each `Case` of edition 1 has its proved `m`, its `optimum` and optimal `colors`.
        A later one has those that are known by construction.

    Raises:
        InputError: There is no such class, tag or edition. The message lists those that there are.

    Examples:
        >>> case = corpus_cases(graph_class="cactus", tags=["optimum-above-m"])[0]
        >>> case.optimum - case.m
        1
    """
    max_edges = checked_count_or_none("max_edges", max_edges)
    weights = WeightRange.parse(min_weight, max_weight)
    if not (isinstance(tags, str) or is_collection(tags)):
        raise wrong_kind("tags", "a list", tags)
    given = [tags] if isinstance(tags, str) else list(tags)
    for tag in given:
        require_name("each tag", tag, "optimum-above-m")
    cases = _in_order_of_edition(checked_edition(checked_whole("edition", edition)))
    known = {*map(str, GraphClass), *(tag for case in cases for tag in case.tags)}
    if unknown := set(given) - known:
        raise InputError(f"no case has the tag {min(unknown)!r}; use {', '.join(sorted(known))}")
    wanted = {*given, *graph_classes_named(graph_class)}
    small = (case for case in cases if max_edges is None or len(case.edges) <= max_edges)
    tagged = map(_with_its_classes, filter(weights.allows, small))
    return [case for case in tagged if wanted.issubset(case.tags)]


def _in_order_of_edition(edition: int) -> list[Case]:
    cases = {case.id: case for case in _shipped()}
    for later in range(2, edition + 1):
        cases |= {case.id: case for case in fixed_cases(later, "weighted", True)}
    return list(cases.values())


@cache
def _with_its_classes(case: Case) -> Case:
    """Only the shipped cases come with these tags, since it takes long to find them."""
    if GraphClass.MULTIGRAPH in case.tags:
        return case
    return replace(case, tags=(*case.tags, *map(str, graph_classes(case.instance))))


@cache
def _shipped() -> list[Case]:
    text = resources.files("proofs_checks.kit.corpus").joinpath("cases.jsonl").read_text("utf-8")
    return [
        replace(
            from_record(record),
            m=record["m"],
            optimum=record["optimum"],
            colors=tuple(record["colors"]),
            tags=tuple(record["tags"]),
            mistake=record["mistake"],
        )
        for record in map(json.loads, text.splitlines())
    ]


@cache
def fixed_cases(
    edition: int, problem: str, with_adversaries: bool, with_huge: bool = True
) -> list[Case]:
    """The fixed cases of a run, from small to large.

    `with_adversaries` adds the hard families, which matter only where colors are counted. Without
    `with_huge`, edition 4's largest cases are not built.

    >>> len(fixed_cases(1, "weighted", False))
    379
    """
    cases = list(_shipped())
    if edition >= 2:
        groups = {"arithmetic": doubles, "optimality": perfect_packings, "scale": wrapping}
        groups |= {"guarantees": adversarial} if with_adversaries else {}
        cases += [replace(case, tags=(tag,)) for tag, make in groups.items() for case in make()]
    if problem != "weighted":
        adapt = _edge_coloring_cases if problem == "edge-coloring" else _bin_packing_cases
        cases = list(adapt(cases))
    if edition >= 3:
        cases += [case for case in _added_in_edition_3() if is_of_problem(case, problem)]
    if edition >= 4:
        added = {"busy": edition_4.busy_vertices, "tiny": edition_4.tiny_weights}
        added |= {"guarantees": edition_4.classes_of_sizes} if with_adversaries else {}
        added |= {"long": edition_4.long_graphs, CROWDED: edition_4.crowded} if with_huge else {}
        cases += chain(*(_added_in_edition_4(tag, make, problem) for tag, make in added.items()))
    return sorted(cases, key=lambda case: len(case.edges))


@cache
def _added_in_edition_4(
    tag: str, make: Callable[[str], Iterator[Case]], problem: str
) -> list[Case]:
    return [replace(case, tags=(tag, DEMANDING, *case.tags)) for case in make(problem)]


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
