"""What kind of object a function was given. No library is imported to find that out."""

import io
import numbers
from collections.abc import Mapping, Set
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from wecol_ref.arguments import wrong_kind

from ..model import Result


class Shape(Enum):
    """The kinds of object that the readers tell apart."""

    NETWORKX = auto()
    RUSTWORKX = auto()
    IGRAPH = auto()
    FRAME = auto()
    SERIES = auto()
    MAPPING = auto()
    SET = auto()
    OPAQUE = auto()  # It can be iterated, but that gives letters, lines, columns or parts of edges.
    OTHER = auto()


GRAPHS = Shape.NETWORKX, Shape.RUSTWORKX, Shape.IGRAPH
# What is meant by iterating over one of these is plain: its entries.
_COLLECTIONS = Shape.OTHER, Shape.SET, Shape.SERIES

_BY_PACKAGE_AND_CLASS = {
    ("networkx", "Graph"): Shape.NETWORKX,
    ("networkx", "OutEdgeView"): Shape.OPAQUE,
    ("networkx", "NodeView"): Shape.OPAQUE,
    ("networkx", "AtlasView"): Shape.OPAQUE,
    ("rustworkx", "PyGraph"): Shape.RUSTWORKX,
    ("rustworkx", "PyDiGraph"): Shape.RUSTWORKX,
    ("rustworkx", "EdgeIndexMap"): Shape.OPAQUE,
    ("igraph", "Graph"): Shape.IGRAPH,
    ("igraph", "EdgeSeq"): Shape.OPAQUE,
    ("igraph", "VertexSeq"): Shape.OPAQUE,
    ("pandas", "DataFrame"): Shape.FRAME,
    ("pandas", "Series"): Shape.SERIES,
    ("polars", "DataFrame"): Shape.OPAQUE,
    ("polars", "LazyFrame"): Shape.OPAQUE,
    ("pyarrow", "Table"): Shape.OPAQUE,
}
_BY_BASE_CLASS: dict[type, Shape] = {
    str: Shape.OPAQUE,
    io.IOBase: Shape.OPAQUE,
    Result: Shape.OPAQUE,
    Mapping: Shape.MAPPING,
    Set: Shape.SET,
}


def shape_of(value: object) -> Shape:
    kind: type = type(value)
    return _shape_of_class(kind)


@lru_cache(maxsize=256)
def _shape_of_class(kind: type) -> Shape:
    for base in kind.__mro__:
        package = str(base.__module__).partition(".")[0]
        if shape := _BY_PACKAGE_AND_CLASS.get((package, base.__name__)):
            return shape
    if hasattr(kind, "toarray"):  # One of SciPy's sparse matrices is a dict as well.
        return Shape.OTHER
    for base, shape in _BY_BASE_CLASS.items():
        if issubclass(kind, base):
            return shape
    # Stand-ins for the two, such as a GPU library's, go by what they can do.
    if hasattr(kind, "iloc") and hasattr(kind, "columns"):
        return Shape.FRAME
    if all(hasattr(kind, name) for name in ("edges", "nodes", "is_directed")):
        return Shape.NETWORKX
    return Shape.OTHER


def is_collection(value: object) -> bool:
    """Whether iterating gives its entries, and not its keys, letters, vertices or column names."""
    can_iterate = hasattr(type(value), "__iter__") or hasattr(type(value), "__getitem__")
    return can_iterate and shape_of(value) in _COLLECTIONS and getattr(value, "ndim", 1) != 0


def is_ordered(value: object) -> bool:
    """A collection whose entries come in an order that the user chose."""
    return is_collection(value) and shape_of(value) is not Shape.SET


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def is_fractional(value: Any) -> bool:
    """Whether it is a number that is not whole, and so hardly a name or a count."""
    if isinstance(value, numbers.Rational):
        return bool(value.denominator != 1)
    return is_number(value) and float(value) % 1 > 0


def require_instances(value: object) -> None:
    """Only the collection is looked at, for it may be an endless stream."""
    if not is_collection(value):
        advice = "write [instance], a dict's .values(), or read_instances(path)"
        raise wrong_kind("instances", "a list of Instances", value, advice)
