"""Edges have no direction. Input that has one is merged, put on two sides, or gets a note."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple, TypeAlias, cast

from wecol_ref.messages import option

from .model import Origin, Records, Roles
from .scaling import Ratio

Arc: TypeAlias = tuple[Hashable, Hashable, Hashable]  # two ends and a weight


class Arcs(NamedTuple):
    """The edges as they are listed, by column, each with the row that lists it."""

    us: Sequence[Hashable]
    vs: Sequence[Hashable]
    ratios: Sequence[Ratio]
    rows: Sequence[int]

    def picked(self, positions: Sequence[int]) -> "Arcs":
        columns: list[Any] = [[column[at] for at in positions] for column in self]
        return Arcs(*columns)


def merged(arcs: Arcs, origin: Origin) -> Arcs:
    """Without those that repeat another in reverse. `origin` then leads both to the one edge."""
    reduced = {ratio: Fraction(*ratio).as_integer_ratio() for ratio in set(arcs.ratios)}
    weights = map(reduced.__getitem__, arcs.ratios)
    firsts = first_listings(list(zip(arcs.us, arcs.vs, weights, strict=True)))
    number = dict(zip(dict.fromkeys(firsts), count()))
    origin.edges = [None if edge is None else number[firsts[edge]] for edge in origin.edges]
    return arcs.picked(list(number))


def first_listings(arcs: Sequence[Arc]) -> list[int]:
    """For each arc, its own position, or that of the earlier arc which it repeats in reverse."""
    waiting: dict[Arc, deque[int]] = defaultdict(deque)
    firsts = []
    for position, (u, v, weight) in enumerate(arcs):
        if reverse := waiting.get((v, u, weight)):
            firsts.append(reverse.popleft())
        else:
            waiting[u, v, weight].append(position)
            firsts.append(position)
    return firsts


def all_listed_both_ways(
    tails: Sequence[int], heads: Sequence[int], sizes: Sequence[Hashable]
) -> bool:
    if not tails or sum(tails) != sum(heads):  # settles nearly every long file at once
        return False
    forward = Counter(zip(tails, heads, sizes, strict=True))
    return forward == Counter(zip(heads, tails, sizes, strict=True))


def note_direction(records: Records, roles: Roles, notes: list[str]) -> None:
    directed = _stated_direction(records, roles)
    if any(directed) if isinstance(directed, Sequence) else directed:
        notes.append(
            "the input is directed and is colored as undirected; "
            "to load sending and receiving apart, use " + option("bipartite", True)
        )


def _stated_direction(records: Records, roles: Roles) -> bool | Sequence[bool] | None:
    """For all rows or for each. None if the input does not say."""
    if roles.direction and records.directed is None:
        return [cell.casefold() != "undirected" for cell in roles.direction.texts()]
    return records.directed


def on_two_sides(arcs: Arcs, records: Records, roles: Roles, notes: list[str]) -> Arcs:
    """From `in:u` to `out:v`. An undirected edge does not say who sends, so it goes both ways."""
    us, vs, ratios, rows = arcs
    back = arcs.picked(_undirected(arcs, records, roles))
    if back.rows:
        bipartite = option("bipartite", True)
        notes.append(
            "the graph is undirected, so with " + bipartite + " each edge is sent both ways; "
            "if its two sides already have different names, leave " + bipartite + " out"
        )
        us, vs = [*us, *back.vs], [*vs, *back.us]
        ratios, rows = [*ratios, *back.ratios], [*rows, *back.rows]
    return Arcs(_on_side("in", us), _on_side("out", vs), ratios, rows)


def _undirected(arcs: Arcs, records: Records, roles: Roles) -> list[int]:
    """The positions of the edges that the input calls undirected, other than loops."""
    directed = _stated_direction(records, roles)
    if directed is None or directed is True or records.two_sided:
        return []
    undirected = (edge for edge, row in enumerate(arcs.rows) if not (directed and directed[row]))
    return [edge for edge in undirected if arcs.us[edge] != arcs.vs[edge]]


def _on_side(side: str, names: Sequence[Hashable]) -> list[Hashable]:
    renamed = {name: side_name(side, name) for name in set(names)}
    return [renamed[name] for name in names]


def side_name(side: str, name: Hashable) -> Hashable:
    """A vertex's name on one of two sides: `in:a` for text, and ("in", 3) for other values."""
    return f"{side}:{name}" if isinstance(name, str) else (side, name)


def side_and_name(vertex: Hashable) -> tuple[str, Hashable]:
    """What `side_name` was given."""
    side, name = vertex.split(":", 1) if isinstance(vertex, str) else cast(tuple[str, str], vertex)
    return side, name
