"""From a coloring as people have it, to one label for each edge in order."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Integral
from typing import Any, TypeAlias

from ..core.errors import InputError
from ..core.instance import Instance
from ..support.edge_keys import edge_keys, frame_index
from ..support.errors import give_note
from ..support.recognition import Shape, described, is_collection, shape_of, unexpected
from .keyed_colors import labels_by_key

Colors: TypeAlias = Iterable[Any] | Mapping[Any, Any]

_EXPECTED = "a list with one color for each edge, or a dict from edges to colors"
_BINS = (
    f"a coloring is {_EXPECTED}; bins are understood only if each lists the positions "
    "or the ends of its edges, not their weights, and no edge is in two"
)


def labels_of(instance: Instance, colors: Any) -> list[Hashable]:
    """An edge that a mapping or a list of bins leaves out gets None. A list keeps its length.

    >>> path = Instance([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    >>> labels_of(path, {("c", "b"): "red", ("a", "b"): "blue"}), labels_of(path, [[0, 2], [1]])
    (['blue', 'red', None], [1, 2, 1])
    """
    shape = shape_of(colors)
    if shape is Shape.SOLUTION:
        return list(colors.colors)
    if shape is Shape.SET or not (shape is Shape.MAPPING or is_collection(colors)):
        advice = {Shape.DECISION: "give its .solution", Shape.FRAME: "give its column of colors"}
        raise unexpected("colors", _EXPECTED, colors, advice.get(shape, ""))

    labels = list(colors.values() if shape is Shape.MAPPING else colors)
    names = colors if shape is Shape.MAPPING else range(1, len(labels) + 1)
    if not _are_hashable(labels):
        if shape is Shape.MAPPING:
            _require_bins_by_color(colors)
        return _from_bins(instance, zip(names, labels, strict=True))
    are_tuples = bool(labels) and all(isinstance(label, tuple | frozenset) for label in labels)
    # A tuple may be a color or a bin. Bins have every edge just once, which colors hardly do.
    if are_tuples and (len(labels) != len(instance) or not all(labels)):
        with suppress(InputError):
            if None not in (in_bins := _from_bins(instance, zip(names, labels, strict=True))):
                return in_bins
    if shape is Shape.MAPPING:
        return labels_by_key(instance, colors)
    if are_tuples:
        _doubt_tuples(instance, labels)
    if shape is Shape.SERIES:
        _doubt_index(instance, list(colors.index))
    return labels


def _are_hashable(labels: Iterable[object]) -> bool:
    try:
        hash(tuple(labels))
    except TypeError:
        return False
    return True


def _require_bins_by_color(colors: Mapping[Any, Any]) -> None:
    """The numbers in {(u, v): [1, 2]} and in {u: {v: 1}} would pass for positions of edges."""
    for key, value in colors.items():
        if isinstance(key, tuple) or isinstance(value, Mapping):
            raise InputError(f"{key!r} has {described(value)} for its color; {_BINS}")


def _from_bins(instance: Instance, bins: Iterable[tuple[Hashable, Any]]) -> list[Hashable]:
    own = edge_keys(instance)
    color_of: dict[Hashable, Hashable] = {}
    for color, members in bins:
        # A packer that is given a dict returns each bin as a dict, with the same keys.
        if not (is_collection(members) or isinstance(members, Mapping)):
            raise InputError(f"{described(members)} stands among bins; {_BINS}")
        for member in members:
            is_edge = _are_hashable([member]) and (
                isinstance(member, Integral | tuple | frozenset)
                or (isinstance(member, str) and member in own)
            )
            if not is_edge or member in color_of:
                raise InputError(f"a bin holds {member!r}{' again' if is_edge else ''}; {_BINS}")
            color_of[member] = color
    try:
        return labels_by_key(instance, color_of)
    except InputError as error:
        raise InputError(f"{error}\n  {_BINS}") from None


def _doubt_tuples(instance: Instance, labels: Sequence[Any]) -> None:
    """A tuple can be a color. Rows that name their edges would all differ, and so seem proper."""
    if isinstance(labels[0], tuple) and labels[0][:-1][:2] == instance.vertices[:2]:
        raise InputError(
            f"colors must be {_EXPECTED}, not rows (u, v, color); "
            "write {(u, v): color for u, v, color in rows}"
        )
    if not all(isinstance(label, tuple) and len(label) > 1 for label in labels):
        return
    pairs = {frozenset(edge[:2]) for edge in instance.edges}

    def has_ends(entry: object) -> bool:
        return isinstance(entry, tuple) and frozenset(entry[:2]) in pairs

    firsts = [label[0] for label in labels]
    if all(map(has_ends, firsts)) and len(set(firsts)) == len(instance):
        raise InputError(f"colors must be {_EXPECTED}, not pairs (edge, color); give dict(pairs)")
    name_edges = all(map(has_ends, labels)) or set(firsts) == set(range(len(instance)))
    if len(labels) > 1 and name_edges:
        give_note(
            f"each tuple, such as {labels[0]!r}, is read as one color; "
            "if it names an edge, give a dict from edges to colors"
        )


def _doubt_index(instance: Instance, index: Sequence[object]) -> None:
    rows = list(frame_index(instance))
    if index != rows and set(index) == set(rows):
        give_note(
            "a Series is read in order, and this one is not in the order of the frame's rows; "
            "to go by its index, give series.reindex(frame.index)"
        )
        return
    if not (index and isinstance(index[0], tuple)):
        return
    for key, edge in zip(index, instance.edges, strict=False):
        if isinstance(key, tuple) and set(key[:2]) != {edge.u, edge.v}:
            give_note("a Series is read in order; to go by its index, give series.to_dict()")
            return
