"""What an object is, and which function takes it. No library is imported to find that out."""

import io
import numbers
import os
from collections.abc import Mapping, Set
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from wecol_ref.arguments import wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance


class Shape(Enum):
    """The kinds of object that the readers tell apart."""

    NETWORKX = auto()
    RUSTWORKX = auto()
    IGRAPH = auto()
    GRAPH_VIEW = auto()
    FRAME = auto()
    OTHER_TABLE = auto()
    SERIES = auto()
    ARRAY = auto()
    MAPPING = auto()
    SET = auto()
    TEXT = auto()
    FILE = auto()
    INSTANCE = auto()
    SOLUTION = auto()
    DECISION = auto()
    COLORER = auto()
    SINGLE_VALUE = auto()
    OTHER = auto()


GRAPHS = Shape.NETWORKX, Shape.RUSTWORKX, Shape.IGRAPH
# What is meant by iterating over one of these is plain: its entries.
_COLLECTIONS = Shape.OTHER, Shape.ARRAY, Shape.SET, Shape.SERIES

_BY_PACKAGE_AND_CLASS = {
    ("networkx", "Graph"): Shape.NETWORKX,
    ("networkx", "OutEdgeView"): Shape.GRAPH_VIEW,
    ("networkx", "NodeView"): Shape.GRAPH_VIEW,
    ("networkx", "AtlasView"): Shape.GRAPH_VIEW,
    ("rustworkx", "PyGraph"): Shape.RUSTWORKX,
    ("rustworkx", "PyDiGraph"): Shape.RUSTWORKX,
    ("rustworkx", "EdgeIndexMap"): Shape.GRAPH_VIEW,
    ("igraph", "Graph"): Shape.IGRAPH,
    ("igraph", "EdgeSeq"): Shape.GRAPH_VIEW,
    ("igraph", "VertexSeq"): Shape.GRAPH_VIEW,
    ("pandas", "DataFrame"): Shape.FRAME,
    ("pandas", "Series"): Shape.SERIES,
    ("polars", "DataFrame"): Shape.OTHER_TABLE,
    ("polars", "LazyFrame"): Shape.OTHER_TABLE,
    ("pyarrow", "Table"): Shape.OTHER_TABLE,
    ("numpy", "ndarray"): Shape.ARRAY,
    ("numpy", "generic"): Shape.SINGLE_VALUE,
    ("wecol_solvers", "Solution"): Shape.SOLUTION,
    ("wecol_solvers", "Decision"): Shape.DECISION,
    ("wecol_ref", "Colorer"): Shape.COLORER,
}
_BY_BASE_CLASS: dict[type, Shape] = {
    Instance: Shape.INSTANCE,
    str: Shape.TEXT,
    os.PathLike: Shape.FILE,
    io.IOBase: Shape.FILE,
    Mapping: Shape.MAPPING,
    Set: Shape.SET,
    numbers.Number: Shape.SINGLE_VALUE,
    type(None): Shape.SINGLE_VALUE,
}

# Which function takes such an object.
_ADVICE = {
    **dict.fromkeys(GRAPHS, "from_graph(graph) makes an Instance"),
    Shape.GRAPH_VIEW: "give the graph itself to from_graph or from_networkx",
    Shape.FRAME: "from_frame(frame) makes an Instance",
    Shape.OTHER_TABLE: "from_frame(table.to_pandas()) makes an Instance",
    Shape.SERIES: "pack(series, capacity=C) packs sizes, and from_frame(series.reset_index()) "
    "makes an Instance of weights that are indexed by their ends",
    Shape.ARRAY: "from_matrix makes an Instance of a traffic matrix, from_rows of rows "
    "(u, v, weight), and pack packs sizes",
    Shape.MAPPING: "from_rows makes an Instance of rows (u, v, weight), from_graph(nx.Graph(d)) of "
    "neighbours, from_frame(pd.DataFrame(d)) of columns, and pack packs sizes by name",
    Shape.TEXT: "read_instance(path) makes an Instance of a file",
    Shape.FILE: "read_instance(path) makes an Instance of a file",
    Shape.INSTANCE: "solve(instance) takes it as it is",
    Shape.SOLUTION: "it has the .colors and the .proof",
    Shape.DECISION: "its .solution has the .colors and the .proof",
    Shape.COLORER: "color(instance, colorer.name) runs it",
    Shape.SINGLE_VALUE: "",
}
_ADVICE_ON_THE_REST = "from_rows makes an Instance of rows (u, v, weight), and pack packs sizes"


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
        return Shape.ARRAY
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


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def is_fractional(value: Any) -> bool:
    """Whether it is a number that is not whole, and so hardly a name or a count."""
    if isinstance(value, numbers.Rational):
        return bool(value.denominator != 1)
    return is_number(value) and float(value) % 1 > 0


def unexpected(name: str, expected: str, value: object, advice: str | None = None) -> InputError:
    """The error for an argument. Without other `advice`, it says which function takes the value."""
    if advice is None:
        advice = _ADVICE.get(shape_of(value), _ADVICE_ON_THE_REST)
    return wrong_kind(name, expected, value, advice)


def require_instances(value: object) -> None:
    """Only the collection is looked at, for it may be an endless stream."""
    if not is_collection(value):
        advice = "write [instance], a dict's .values(), or read_instances(path)"
        raise wrong_kind("instances", "a list of Instances", value, advice)
