"""What the readers of objects share: their options, and the last step to an instance."""

from collections.abc import Hashable, Sequence
from typing import TypedDict

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.messages import message_of

from ..building import build
from ..model import ReadOptions, Records
from ..reading import with_warnings
from ..terms import add_terms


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


def built_instance(
    records: Records, options: ReadOptions, keys: Sequence[Hashable] = (), doubt: str = ""
) -> Instance:
    """Build the instance, and give its notes. It remembers the `keys`, one for each row.

    A `doubt` about what the object is becomes the first note, or a part of the error.
    """
    if doubt:
        records.notes.insert(0, doubt)
    try:
        document = build(records, options)
    except InputError as error:
        if doubt in str(error):
            raise
        raise InputError(message_of(error) + f"\n  {doubt}") from None
    positions = document.origin.edges
    # A count, or an edge that is sent both ways, makes several edges of one row.
    is_one_edge_a_row = document.origin.rows == range(len(keys))
    if is_one_edge_a_row and len(set(positions) - {None}) == len(document.instance):
        add_terms(document.instance, edge_keys=dict(zip(keys, positions, strict=True)))
    return with_warnings(document)
