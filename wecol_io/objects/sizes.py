"""Sizes to pack, as people have them: in a list, an array, a dict, a Series or pairs."""

from collections import Counter
from collections.abc import Hashable, ItemsView, Sequence
from fractions import Fraction
from typing import Any

from wecol_ref.core.errors import InputError
from wecol_ref.core.weights import as_rational, as_weight
from wecol_ref.errors import give_note

from .recognition import Shape, is_collection, is_fractional, is_number, shape_of, unexpected

_EXPECTED = "a list of sizes, or a dict from names to sizes"


def named_sizes(weights: Any, capacity: Any = None) -> tuple[Sequence[Hashable], Sequence[Any]]:
    """The items' names, which are their positions if they have no others, and their sizes.

    >>> named_sizes({"tent": 60, "stove": 40}), named_sizes([60, 40])
    ((['tent', 'stove'], [60, 40]), (range(0, 2), [60, 40]))
    """
    shape = shape_of(weights)
    if shape is Shape.MAPPING:
        _doubt_counts(weights, capacity if is_number(capacity) else 1)
        return list(weights), list(weights.values())
    if shape is Shape.SERIES:
        # Through its array, a float32 keeps its own shortest spelling.
        return list(weights.index), list(weights.array)
    if not is_collection(weights):
        advice = {
            Shape.FRAME: "give its column of sizes, or solve from_frame(frame, format='items')",
            Shape.TEXT: "for a file, solve read_instance(path, format='items')",
        }
        raise unexpected("weights", _EXPECTED, weights, advice.get(shape))
    entries = list(weights)
    if entries and shape_of(entries[0]) not in (Shape.SINGLE_VALUE, Shape.TEXT):
        return _of_rows(entries, are_named=isinstance(weights, ItemsView))
    # A set has no order, so a position would tell nothing.
    return (entries if isinstance(weights, set | frozenset) else range(len(entries))), entries


def _of_rows(rows: Sequence[Any], are_named: bool) -> tuple[Sequence[Hashable], Sequence[Any]]:
    if not is_collection(rows[0]):
        if shape_of(rows[0]) is Shape.MAPPING:
            raise InputError(
                "the items are dicts; give pack {item['name']: item['size'] for item in items}, "
                "or solve from_frame(pd.DataFrame(items), format='items')"
            )
        return range(len(rows)), rows
    table = [list(row) if is_collection(row) else [] for row in rows]
    widths = set(map(len, table))
    if widths == {1}:
        return range(len(table)), [size for (size,) in table]
    if widths == {2}:
        firsts, seconds = [row[0] for row in table], [row[1] for row in table]
        for names, sizes in (firsts, seconds), (seconds, firsts):
            are_names = all(isinstance(name, str) for name in names)
            if are_named or (are_names and all(map(is_number, sizes))):
                return names, sizes
    raise InputError(
        f"weights must be {_EXPECTED}, not rows such as {rows[0]!r}; an item has one size. "
        "For (name, size) give dict(rows), for (size, count) repeat each size, "
        "and for edges (u, v, weight) use from_rows"
    )


def _doubt_counts(sizes: Any, capacity: Any) -> None:
    """Cutting orders are often written {size: count}."""
    if not (sizes and all(map(is_number, [*sizes, *sizes.values()]))):
        return
    if any(map(is_fractional, sizes.values())) or not all(0 < key <= capacity for key in sizes):
        return
    keys_are_larger = sum(map(float, sizes)) > sum(map(float, sizes.values()))
    if isinstance(sizes, Counter) or keys_are_larger or any(map(is_fractional, sizes)):
        give_note(
            "the keys are read as names, and the values as sizes; "
            "if it maps sizes to counts, give Counter(d).elements()"
        )


def exact_weights(names: Sequence[Hashable], sizes: Sequence[Any]) -> list[Fraction]:
    """Sizes that are fractions of a bin."""
    weights = []
    for name, size in zip(names, sizes, strict=True):
        try:
            weights.append(as_weight(size))
        except InputError as error:
            raise InputError(f"item {name!r}: {_fault(size, error)}") from None
    return weights


def is_above_one(size: object) -> bool:
    """False for what is no number."""
    try:
        return as_rational(size) > 1
    except InputError:
        return False


def _fault(size: object, error: InputError) -> str:
    if not is_above_one(size):
        return str(error)
    return f"weight {size} is above 1; divide by the capacity, or write pack(sizes, capacity=C)"


def weights_of(items: Any) -> list[Fraction]:
    """For the packers that have no capacity, and give each item's bin in order."""
    return exact_weights(*named_sizes(items))
