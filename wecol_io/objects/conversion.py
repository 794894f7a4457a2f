"""The steps that every object takes: out of its container, and through `build` to an instance."""

import struct
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypedDict

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.messages import message_of

from ..building import build
from ..cells import is_amount
from ..model import ReadOptions, Records
from ..reading import with_warnings
from ..terms import add_terms
from .recognition import Shape, is_number, shape_of

_FLOATS_SAMPLED = 1000
_PLAIN_TYPES = {str, int, float, Fraction, tuple, list, dict}


class Scaling(TypedDict, total=False):
    """The reading options that apply to any source."""

    capacity: WeightLike
    bipartite: bool
    drop_loops: bool
    snap: bool
    merge_directions: bool
    strict: bool


class Columns(Scaling, total=False):
    """Those, and the options for a source with named columns or attributes."""

    ends: str | Sequence[Hashable]
    weight_column: str
    count_column: str


def column_options(weight: str | None, options: Columns, format: str | None = None) -> ReadOptions:
    """`weight` is a second name for `weight_column`."""
    if weight is not None:
        if options.get("weight_column") not in (None, weight):
            raise InputError("weight= and weight_column= mean the same; give one of them")
        options = {**options, "weight_column": weight}
        return ReadOptions(format, **options, weight_argument="weight")
    return ReadOptions(format, **options)


def entries_of(collection: Any) -> list[Any]:
    """The entries in order. A float32 or float16 stays one, and so keeps its short spelling.

    >>> import array
    >>> [str(entry) for entry in entries_of(array.array("f", [0.1]))]
    ['0.1']
    """
    kind = type(collection)
    if kind in (tuple, list) and _PLAIN_TYPES.issuperset(map(type, collection)):
        return list(collection)  # This runs for every row of a long list.
    if hasattr(kind, "toarray"):
        collection = collection.toarray()
    elif hasattr(kind, "A"):  # A row of an np.matrix is a matrix again, and `A` is the plain array.
        collection = collection.A
    entries = collection.tolist() if shape_of(collection) is Shape.SERIES else list(collection)
    kinds = set(map(type, entries))
    if float in kinds and (hasattr(kind, "__array__") or hasattr(kind, "itemsize")):
        return _as_stored(entries, collection)
    if any(hasattr(each, "as_py") for each in kinds):
        return list(map(_out_of_arrow, entries))
    return entries


def _as_stored(entries: list[Any], column: Any) -> list[Any]:
    """pandas and polars give out doubles, but NumPy tells which floats a column holds."""
    import numpy as np

    # The gaps of a sparse column would make an array of doubles.
    stored = np.dtype(getattr(getattr(column, "dtype", None), "subtype", np.asarray(column).dtype))
    if stored.kind != "f" or stored.itemsize >= 8:
        return entries
    return [stored.type(entry) if type(entry) is float else entry for entry in entries]


def _out_of_arrow(entry: Any) -> Any:
    """Arrow wraps each entry in a scalar of its own. One that holds a list is left to iterate."""
    import numpy as np

    if not hasattr(entry, "as_py") or hasattr(entry, "__iter__"):
        return entry
    stored = str(getattr(entry.type, "value_type", entry.type))
    short, value = {"float": np.float32, "halffloat": np.float16}.get(stored), entry.as_py()
    return short(value) if short and value is not None else value


def could_be_weight(value: object) -> bool:
    return is_number(value) or (isinstance(value, str) and is_amount(value))


def widened_floats(weights: Iterable[Any]) -> list[str]:
    """A note if a float32 became a double before it got here, as in a frame's `itertuples`."""
    for weight in islice(weights, _FLOATS_SAMPLED):
        if isinstance(weight, float) and 0 < weight < 2**24:
            short = f"{weight:.6g}"
            is_its_float32 = struct.unpack("f", struct.pack("f", float(short))) == (weight,)
            if is_its_float32 and Decimal(float.__repr__(weight)) != weight:
                return [
                    f"{weight} is taken exactly, but looks like the float32 {short} made a double; "
                    "give the float32 column or frame itself, or round the weights"
                ]
    return []


def built_instance(
    records: Records,
    options: ReadOptions,
    keys: Sequence[Hashable] = (),
    doubts: Sequence[str] = (),
) -> Instance:
    """Build the instance, and give its notes. It remembers the `keys`, one for each row.

    The `doubts` about what the object is become the first notes, or a part of the error.
    """
    records.notes[:0] = doubts
    try:
        document = build(records, options)
    except InputError as error:
        if all(doubt in str(error) for doubt in doubts):
            raise
        raise InputError(message_of(error) + "\n  " + "\n  ".join(doubts)) from None
    if records.items and not records.named and not any(document.instance.sizes):
        document.notes = list(doubts)  # Only in a table do sizes of 0 suggest a misreading.
    positions = document.origin.edges
    # A count, or an edge that is sent both ways, makes several edges of one row.
    is_one_edge_a_row = document.origin.rows == range(len(keys))
    if is_one_edge_a_row and len(set(positions) - {None}) == len(document.instance):
        add_terms(document.instance, edge_keys=dict(zip(keys, positions, strict=True)))
    return with_warnings(document)
