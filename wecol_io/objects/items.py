"""Sizes to pack, as an instance with two vertices."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Any

from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import give_note

from ..building import build
from ..model import Column, Document, ReadOptions, Records, Roles
from ..reading import with_warnings
from ..scaling import SNAP_DENOMINATOR
from ..terms import add_terms, keep_terms
from .sizes import exact_weights

_ROUNDING_ERROR = Fraction(1, 10**15)


def items_instance(
    names: Sequence[Hashable], sizes: Sequence[Any], capacity: WeightLike | None, snap: bool
) -> Instance:
    """Each item is an edge from "a" to "b". Its name is its key, unless names repeat."""
    if capacity is None and not snap:
        instance = Instance(("a", "b", weight) for weight in exact_weights(names, sizes))
        keep_terms(Document.bare("", instance), instance)  # With no ends, they show as items.
    else:
        column = Column.of("weight", sizes)
        places = list(map(repr, names))
        records = Records([column], places, "item", Roles(weight=column), named=False, items=True)
        document = build(records, ReadOptions(capacity=capacity, snap=snap))
        # Only in a file do sizes that are all 0 suggest a misreading.
        document.notes = document.notes if any(document.instance.sizes) else []
        instance = with_warnings(document)
    _doubt_floats(names, sizes, instance)
    keys = {name: position for position, name in enumerate(names)}
    if len(keys) == len(names):
        add_terms(instance, edge_keys=keys)
    return instance


def _doubt_floats(names: Sequence[Hashable], sizes: Sequence[Any], items: Instance) -> None:
    """A float such as 0.1 + 0.2 is a hair above what was meant, and that can cost a bin."""
    for name, size, weight in zip(names, sizes, items.weights, strict=False):
        if isinstance(size, float) and weight.denominator > SNAP_DENOMINATOR:
            simple = weight.limit_denominator(SNAP_DENOMINATOR)
            if simple and 0 < weight - simple <= _ROUNDING_ERROR:
                give_note(
                    f"item {name!r}: {size} is taken exactly, and is a hair above {simple} of a "
                    "bin, which can cost a bin; snap=True rounds it"
                )
                return
