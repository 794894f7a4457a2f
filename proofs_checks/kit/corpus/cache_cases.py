"""Pairs of cases that differ in just what the key of a cache may leave out."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..case import Case
from .shapes import shapes_of

_MOST_EDGES = 10  # Every exact program has to finish these, so both of a pair are always run.


def _with(case: Case, *rows: tuple[int, int, int], capacity: int | None = None) -> Case:
    return Case(case.id, capacity or case.capacity, case.vertices, rows)


def _smaller_capacity(case: Case) -> Case:
    largest = max(size for _, _, size in case.edges)
    return _with(case, *case.edges, capacity=max(largest, case.capacity - 1))


def _larger_capacity(case: Case) -> Case:
    return _with(case, *case.edges, capacity=2 * case.capacity + 1)


def _other_weights(case: Case) -> Case:
    """The same graph with the same weights in reverse."""
    pairs = zip(case.edges, reversed(case.edges), strict=True)
    return _with(case, *((u, v, size) for (u, v, _), (_, _, size) in pairs))


def _other_order(case: Case) -> Case:
    return _with(case, *case.edges[1:], case.edges[0])


def _same_total(case: Case) -> Case:
    (a, b, first), *middle, (c, d, last) = case.edges
    moved = min(1, first, case.capacity - last)
    return _with(case, (a, b, first - moved), *middle, (c, d, last + moved))


def _same_degrees(case: Case) -> Case:
    (a, b, first), *middle, (c, d, last) = case.edges
    return case if a == d or b == c else _with(case, (a, d, first), *middle, (c, b, last))


def _other_last_edge(case: Case) -> Case:
    return _with(case, *case.edges[:-1], max(case.edges[:-1], key=lambda row: row[2]))


def _one_more_copy(case: Case) -> Case:
    return _with(case, *case.edges, case.edges[0])


_CHANGES: dict[str, Callable[[Case], Case]] = {
    "a slightly other capacity": _smaller_capacity,
    "the capacity": _larger_capacity,
    "which edge has which weight": _other_weights,
    "the order of the edges": _other_order,
    "small differences in weight": _same_total,
    "which vertices are joined": _same_degrees,
    "the last edge": _other_last_edge,
    "how often an edge occurs": _one_more_copy,
}
_SHAPES = "brimful", "nearly-full", "small-simple", "small-bipartite", "small-loaded"


def cache_pairs() -> Iterator[Case]:
    """Make pairs of nearly equal cases, of which the tight one comes first or second.

    A stale answer is improper in one of those orders, and in the other wasteful.

    Returns:
        The cases, pair by pair.

    Examples:
        >>> first, second, *_ = cache_pairs()
        >>> first.edges == second.edges, first.capacity - second.capacity
        (True, 1)
    """
    for shape in (shape for shape in shapes_of("weighted") if shape.name in _SHAPES):
        drawn = (shape.make(f"again-{shape.name}-{number}") for number in range(1000))
        bases = (case for case in drawn if len(case.edges) < _MOST_EDGES)
        for left_out, change in _CHANGES.items():
            if shape.problem == "edge-coloring" and "capacity" in left_out:
                continue
            for step in 1, -1:
                base = next(bases)
                if (twin := change(base)).edges == base.edges and twin.capacity == base.capacity:
                    continue
                mistake = f"a cache whose key leaves out {left_out}"
                for letter, case in zip("ab", (base, twin)[::step], strict=True):
                    yield replace(case, id=f"{base.id}{letter}", mistake=mistake)
