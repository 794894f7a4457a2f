"""Sizes to pack, as an instance with two vertices."""

from collections.abc import Hashable, Sequence
from typing import Any

from ...core.instance import Instance
from ...core.weights import WeightLike
from ...support.edge_keys import attach_edge_keys
from ...support.sizes import exact_weights
from ..meaning.building import build
from ..model import Column, Document, ReadOptions, Records, Roles
from ..reading import with_warnings
from ..terms import keep_terms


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
    keys = {name: position for position, name in enumerate(names)}
    if len(keys) == len(names):
        attach_edge_keys(instance, keys)
    return instance
