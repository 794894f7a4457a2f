"""Shorthand for the recipes. A case's id and edges never change once they are released."""

from collections.abc import Iterable
from dataclasses import replace

from wecol_ref import Instance

from ..case import Case
from ..judging.question import Row

WIDEST = 2**53 - 1  # With one more, a sum just over the capacity would round down in a double.


def draft(name: str, mistake: str, capacity: int, rows: Iterable[Row]) -> Case:
    return replace(Case.from_rows(name, capacity, rows), mistake=mistake)


def draft_of(name: str, mistake: str, instance: Instance) -> Case:
    return replace(Case.from_instance(name, instance), mistake=mistake)


def bundle(weights: Iterable[int], u: int = 0, v: int = 1) -> list[Row]:
    return [(u, v, weight) for weight in weights]


def star(weights: Iterable[int]) -> list[Row]:
    return [(0, leaf, weight) for leaf, weight in enumerate(weights, 1)]


def path(weights: Iterable[int]) -> list[Row]:
    return [(u, u + 1, weight) for u, weight in enumerate(weights)]


def reversed_ends(rows: Iterable[Row]) -> list[Row]:
    return [(v, u, weight) for u, v, weight in rows]
