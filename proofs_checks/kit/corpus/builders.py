"""Shorthand for making cases. A case's id and edges never change once they are released."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from wecol_ref import Instance, InternalError, families, verify

from ..case import Case
from ..case_data import Row

WIDEST = 2**53 - 1  # With one more, a sum just over the capacity would round down in a double.

Colored: TypeAlias = tuple[Row, int]  # an edge and its color


def make_case(name: str, mistake: str, capacity: int, rows: Iterable[Row]) -> Case:
    """A case that is there to catch `mistake`."""
    return replace(Case.from_rows(name, capacity, rows), mistake=mistake)


def case_of(name: str, mistake: str, instance: Instance) -> Case:
    return replace(Case.from_instance(name, instance), mistake=mistake)


def of_family(name: str, mistake: str, known: families.Known) -> Case:
    """A case with the answers that its family knows by construction."""
    case = case_of(name, mistake, known.instance)
    return replace(case, m=known.m, optimum=known.optimum, colors=known.coloring)


def planted(name: str, capacity: int, colored: Sequence[Colored]) -> Case:
    """Make a case from edges that come with a proper coloring.

    The core checks that coloring. The case has it as its optimum, and so as its m, only if the
    core's n shows that no color can be saved.

    >>> planted("full", 10, [((0, 1, 6), 1), ((0, 1, 6), 2)]).optimum
    2
    >>> planted("loose", 10, [((0, 1, 4), 1), ((0, 1, 4), 2)]).optimum is None
    True
    """
    case = Case.from_rows(name, capacity, (row for row, _ in colored))
    colors = tuple(color for _, color in colored)
    verdict = verify(case.instance, colors)
    if not verdict:
        raise InternalError(f"the coloring that is planted in {name} is {verdict}")
    if verdict.num_colors != math.ceil(case.instance.n):
        return case
    return replace(case, m=verdict.num_colors, optimum=verdict.num_colors, colors=colors)


def as_star(case: Case) -> Case:
    """A list of sizes again, as a star, for the graph classes without parallel edges."""
    rows = tuple(star(size for _, _, size in case.edges))
    return replace(case, id=f"{case.id}-star", vertices=len(rows) + 1, edges=rows)


def with_edges(case: Case, rows: Iterable[Row], capacity: int | None = None) -> Case:
    """The same id and vertices with other edges, and so without known answers."""
    return Case(case.id, capacity or case.capacity, case.vertices, tuple(rows))


def bundle(weights: Iterable[int], u: int = 0, v: int = 1) -> list[Row]:
    return [(u, v, weight) for weight in weights]


def star(weights: Iterable[int]) -> list[Row]:
    return [(0, leaf, weight) for leaf, weight in enumerate(weights, 1)]


def path(weights: Iterable[int]) -> list[Row]:
    return [(u, u + 1, weight) for u, weight in enumerate(weights)]


def reversed_ends(rows: Iterable[Row]) -> list[Row]:
    return [(v, u, weight) for u, v, weight in rows]
