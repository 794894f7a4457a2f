"""Edges or sizes from Python objects, for a question in which no capacity is given."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance, checked_edge, from_columns
from wecol_ref.core.weights import as_rational
from wecol_ref.text import brief_text

from .libraries import foreign_graph
from .recognition import (
    GRAPHS,
    Shape,
    is_collection,
    is_fractional,
    is_number,
    shape_of,
    unexpected,
)
from .sizes import named_sizes

_EXPECTED = "rows (u, v, weight), plain sizes, a graph or an Instance"
_ADVICE = {
    Shape.FRAME: "give its column of sizes, or rows such as frame[['src', 'dst', 'rate']].values",
    Shape.GRAPH_VIEW: "give the graph itself",
}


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
    are_rows = len(entries) > 0 and is_collection(entries[0])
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


def _named_entries(edges: Any) -> tuple[Sequence[Hashable], Sequence[Any]]:
    """The entries are all rows, or all sizes."""
    shape = shape_of(edges)
    if shape in GRAPHS:
        return _graph_rows(edges)
    if shape is Shape.MAPPING and edges and all(map(_is_edge_key, edges)):
        return list(edges), [(*key[:2], weight) for key, weight in edges.items()]
    if shape is Shape.SERIES and edges.index.nlevels > 1:
        raise InputError("a Series indexed by pairs could be edges or items; give rows or a list")
    if shape in (Shape.MAPPING, Shape.SERIES):
        names, sizes = named_sizes(edges)
        if any(map(is_collection, sizes)):
            raise InputError("each name must have one size; for edges, give rows (u, v, weight)")
        return names, sizes
    if not is_collection(edges):
        raise unexpected("edges", _EXPECTED, edges, _ADVICE.get(shape))
    if isinstance(edges, set | frozenset):
        raise InputError("colors go by position, and a set has no order; give a list")
    entries = list(edges)
    return range(len(entries)), entries


def _is_edge_key(key: object) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3)


def _graph_rows(graph: Any) -> tuple[Sequence[Hashable], Sequence[Any]]:
    found = foreign_graph(graph)
    if found.directed:
        raise InputError(
            "the graph is directed; to load sending and receiving apart, give "
            "from_graph(graph, bipartite=True, capacity=C), and otherwise its rows"
        )
    if all(data in (None, {}) for data in found.data):
        return found.keys, [(u, v, 1) for u, v in zip(found.us, found.vs, strict=True)]
    return found.keys, list(zip(found.us, found.vs, found.data, strict=True))


def _row(entry: Any) -> tuple[Any, Any, Any]:
    """A pair is an edge of weight 1, unless it looks like a name and a size."""
    match list(entry) if is_collection(entry) else None:
        case [u, v, {"weight": weight}]:
            return u, v, weight
        case [_, _, Mapping()]:
            raise InputError("it has no 'weight'; give rows such as graph.edges(data=NAME)")
        case [u, v, weight]:
            return u, v, weight
        case [u, v] if is_number(u) == is_number(v) and not any(map(is_fractional, (u, v))):
            return u, v, 1
    raise InputError(f"expected (u, v, weight), got {entry!r}; named sizes go in a dict")
