"""Edges or sizes from Python objects, for a question in which no capacity is given."""

import numbers
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..core.errors import InputError
from ..core.instance import Instance, checked_edge, from_columns
from ..core.weights import as_rational
from ..support.numbers import brief_text

_FORMS = "give rows (u, v, weight), plain sizes, or an Instance"


class Unscaled(NamedTuple):
    """An instance whose weight 1 stands for `scale`, and a name for each of its edges."""

    instance: Instance
    scale: Fraction
    names: Sequence[Hashable]


def unscaled_edges(edges: Any) -> Unscaled:
    """Read edges whose weights may be of any size.

    Args:
        edges: As `least_capacity` takes them.

    Returns:
        The edges in their order. Plain sizes become edges between two vertices.

    Raises:
        InputError: If they are faulty, or could be read in two ways.

    Examples:
        >>> unscaled_edges({"shelf": 60, "door": 80})
        Unscaled(instance=Instance([('a', 'b', '3/4'), ('a', 'b', '1')]), scale=Fraction(80, 1), \
names=['shelf', 'door'])
    """
    if isinstance(edges, Instance):
        return Unscaled(edges, Fraction(1), range(len(edges)))
    names, entries = _named_entries(edges)
    are_rows = bool(entries) and _is_row(entries[0])
    us, vs, weights = [], [], []
    for name, entry in zip(names, entries, strict=True):
        try:
            u, v, value = _row(entry) if are_rows else ("a", "b", entry)
            checked_edge(u, v, 0)
            if (weight := as_rational(value)) < 0:
                raise InputError(f"weight {brief_text(weight)} is negative; weights start at 0")
        except InputError as error:
            raise InputError(f"{'edge' if are_rows else 'item'} {name!r}: {error}") from None
        us.append(u)
        vs.append(v)
        weights.append(weight)
    scale = max(weights, default=None) or Fraction(1)
    ratios = [(w.numerator * scale.denominator, w.denominator * scale.numerator) for w in weights]
    return Unscaled(from_columns(us, vs, ratios), scale, names)


def _named_entries(edges: Any) -> tuple[Sequence[Hashable], list[Any]]:
    if hasattr(edges, "is_directed") and hasattr(edges, "adj"):
        return list(edges.edges), _networkx_rows(edges)
    if hasattr(edges, "columns"):
        raise InputError(
            "a frame does not say which columns are meant; give its column of sizes, or rows such "
            "as frame[['src', 'dst', 'rate']].itertuples(index=False)"
        )
    if hasattr(edges, "iloc"):  # Through its array, a float32 keeps its own shortest spelling.
        return list(edges.index), list(edges.array)
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise InputError(f"expected edges, not a {type(edges).__name__}; {_FORMS}")
    if isinstance(edges, Mapping):
        if any(isinstance(key, tuple) for key in edges):
            raise InputError(
                f"keys that are tuples could be edges or the names of items; {_FORMS}, "
                "or a whole NetworkX graph"
            )
        return list(edges), list(edges.values())
    if isinstance(edges, set | frozenset):
        raise InputError("colors go by position, and a set has no order; give a list")
    entries = list(edges)
    return range(len(entries)), entries


def _networkx_rows(graph: Any) -> list[Any]:
    if graph.is_directed():
        raise InputError(
            "the graph is directed; to load sending and receiving apart, give "
            "from_networkx(graph, bipartite=True, capacity=C), and otherwise its rows"
        )
    triples = list(graph.edges(data=True))
    if not any(attributes for _, _, attributes in triples):
        return [(u, v, 1) for u, v, _ in triples]
    if not all("weight" in attributes for _, _, attributes in triples):
        raise InputError("not every edge has a 'weight'; give graph.edges(data=NAME)")
    return [(u, v, attributes["weight"]) for u, v, attributes in triples]


def _is_row(entry: object) -> bool:
    return isinstance(entry, Iterable) and not isinstance(entry, str | bytes | Mapping)


def _row(entry: Any) -> tuple[Any, Any, Any]:
    """A pair is an edge of weight 1, unless it looks like a name and a size."""
    match list(entry) if _is_row(entry) else None:
        case [u, v, weight]:
            return u, v, weight
        case [u, v] if isinstance(u, numbers.Number) or not isinstance(v, numbers.Number):
            return u, v, 1
    raise InputError(f"expected (u, v, weight), got {entry!r}; named sizes go in a dict")
