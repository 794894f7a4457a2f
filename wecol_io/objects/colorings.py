"""From a coloring as people have it, to one label for each edge in order."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from numbers import Integral
from typing import Any, TypeAlias

from wecol_ref.arguments import described, require_instance, wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import as_rational
from wecol_ref.errors import ParallelKeyError, give_note
from wecol_ref.text import listing
from wecol_ref.verification import Verification, verify_labels

from ..model import Result, StoredResult
from ..results.matching import matched
from ..terms import EdgeKeys, about, document_of, terms_of
from .recognition import Shape, is_collection, is_ordered, shape_of

Colors: TypeAlias = Iterable[Any] | Mapping[Any, Any] | Result

_EXPECTED = "a list or a column with one color for each edge, or a dict from edges to colors"
_BINS = (
    f"a coloring is {_EXPECTED}; bins are understood only if each lists the positions "
    "or the ends of its edges, not their weights, and no edge is in two"
)


def verify(instance: Instance, colors: Colors) -> Verification:
    """Judge a coloring, in exact arithmetic.

    Args:
        instance: The graph that was colored.
        colors: One label of any kind for each edge, in the order of the edges. Or a mapping to
            labels, whose keys are positions from 0, or ends `(u, v)` in either order, or the keys
            of the graph that was given to `from_graph`. Or bins, each of which lists such keys.
            Or any result that has a coloring, such as a `Solution`.

    Returns:
        A `Verification`, which is true only if the coloring is proper. It lists each overload,
        and its `mismatch` names the edges that have no color.

    Raises:
        InputError: `colors` is none of those, or a key is no edge, or does not tell parallel
            edges apart.

    Examples:
        >>> path = Instance([("a", "b", 0.6), ("b", "c", 0.5)])
        >>> print(verify(path, ["red", "red"]))
        not proper:
          color red weighs 1.1 at vertex b, 0.1 too much (edges 0, 1)
        >>> print(verify(path, {("b", "a"): 1, ("b", "c"): 2}))
        proper, 2 colors
    """
    require_instance(instance, colors)
    name_edges = partial(_by_key, instance, colors) if isinstance(colors, Mapping) else listing
    return about(instance, verify_labels(instance, labels_of(instance, colors), name_edges))


def _by_key(instance: Instance, colors: Mapping[Any, Any], edges: Sequence[int]) -> str:
    """Whoever gave a mapping knows an edge by its ends or its key, and not by its position."""
    key_of = {edge: key for key, edge in terms_of(instance).edge_keys.items() if key != edge}
    names = []
    for edge in edges:
        ends = instance.edges[edge][:2]
        key = key_of.get(edge, ends)
        names.append(f"{edge} {ends!r}" + ("" if key == ends else f" with the key {key!r}"))
    of_vertices = "; the keys are also the vertices, but it is edges that get colors"
    hint = of_vertices if colors.keys() == set(instance.vertices) else ""
    return f"{listing(names)}{hint}"


def labels_of(instance: Instance, colors: Any) -> list[Hashable]:
    """An edge that a mapping or a list of bins leaves out gets None. A list keeps its length.

    >>> path = Instance([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    >>> labels_of(path, {("c", "b"): "red", ("a", "b"): "blue"}), labels_of(path, [[0, 2], [1]])
    (['blue', 'red', None], [1, 2, 1])
    """
    if isinstance(colors, Result):
        return colors_of_result(colors, instance)
    shape = shape_of(colors)
    if not (shape is Shape.MAPPING or is_ordered(colors)):
        raise wrong_kind("colors", _EXPECTED, colors)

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


def colors_of_result(result: Result, instance: Instance | None = None) -> list[Hashable]:
    """A result stands for its `colors`. If they came with rows, those must be the instance's."""
    if isinstance(result, StoredResult) and instance is not None:
        result = matched(result, document_of(instance))
    if (colors := getattr(result, "colors", None)) is None:
        raise InputError(
            f"this {type(result).__name__} has no coloring to give; "
            "solve returns one, and so does colorable if its answer is yes"
        )
    return list(colors)


def are_labels(entries: Sequence[object]) -> bool:
    """Whether each could be a color. A list, a set or an empty tuple is a bin."""
    return _are_hashable(entries) and {(), frozenset()}.isdisjoint(entries)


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
    own = terms_of(instance).edge_keys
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
    rows = list(terms_of(instance).frame_index)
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


# Which edge each key of a coloring stands for. A key that could mean two edges is refused.


def labels_by_key(instance: Instance, colors: Mapping[Any, Hashable]) -> list[Hashable]:
    """Each edge's color, or None if it has no key. Two keys for one edge must agree."""
    position = _positions(instance, list(colors))
    first_key: dict[int, Hashable] = {}
    for key, color in colors.items():
        if (edge := position[key]) is None:
            continue
        first = first_key.setdefault(edge, key)
        if first is not key and colors[first] != color:
            raise InputError(
                f"{first!r} and {key!r} are one edge, and have the colors {colors[first]!r} "
                f"and {color!r}; give it one"
            )
    return [colors[first_key[e]] if e in first_key else None for e in range(len(instance))]


def _positions(instance: Instance, keys: Sequence[Any]) -> EdgeKeys:
    own = terms_of(instance).edge_keys
    are_numbers = all(isinstance(key, Integral) and not isinstance(key, bool) for key in keys)
    are_positions = are_numbers and all(0 <= key < len(instance) for key in keys)
    if all(key in own for key in keys):
        is_complete = len({own[key] for key in keys} - {None}) == len(instance)
        if are_positions and len(keys) == len(instance) and not is_complete:
            give_note(
                "the keys are read as the graph's own, which count the loops that were dropped; "
                "if they are positions in the instance, give a list"
            )
        return own
    if are_positions:
        if own and len(keys) == len(instance) and set(keys) == set(instance.vertices):
            give_note(
                "the keys are read as the positions of edges, but are also the vertices; "
                "a coloring of vertices cannot be judged"
            )
        return {key: int(key) for key in keys}
    if all(isinstance(key, tuple | frozenset) and len(key) in (1, 2, 3) for key in keys):
        return dict(_by_ends(instance, keys))
    stray = next((key for key in keys if not _is_number_of_an_edge(instance, key)), keys[0])
    raise _no_such_edge(instance, stray, keys)


def _is_number_of_an_edge(instance: Instance, key: object) -> bool:
    own = terms_of(instance).edge_keys
    numbers = own if isinstance(next(iter(own), None), int) else range(len(instance))
    return isinstance(key, Integral) and key in numbers


def _no_such_edge(instance: Instance, key: object, keys: Sequence[Any]) -> InputError:
    if set(keys) == set(instance.vertices):
        return InputError("the keys of the coloring are the vertices; give each edge a color")
    example = f", such as {instance.edges[0][:2]!r}" if len(instance) else ""
    return InputError(
        f"the key {key!r} of the coloring is no edge; key all {len(instance)} edges by position, "
        f"from 0, or by the keys of the graph that was given to from_graph, or by ends{example}"
    )


def _by_ends(instance: Instance, keys: Sequence[Any]) -> Iterator[tuple[Hashable, int | None]]:
    own, names = terms_of(instance).edge_keys, terms_of(instance).vertex_names
    edges_between: dict[frozenset[Hashable], list[int]] = defaultdict(list)
    for position, edge in enumerate(instance.edges):
        edges_between[frozenset(edge[:2])].append(position)
    keys_between: dict[frozenset[Hashable], list[Any]] = defaultdict(list)
    for key in keys:
        given = key[:2] if isinstance(key, tuple) else key
        ends = frozenset(names.get(end, end) for end in given)
        turned = (*key[1::-1], *key[2:]) if isinstance(key, tuple) else key
        if key in own or turned in own:
            yield key, own[key] if key in own else own[turned]
        elif ends in edges_between:
            keys_between[ends].append(key)
        else:
            raise _no_such_edge(instance, key, keys)
    for ends, rivals in keys_between.items():
        edges = edges_between[ends]
        for key in rivals:
            found = _candidates(instance, edges, key, rivals)
            if len(found) != 1:
                raise _unclear(key, edges)
            yield key, found[0]


def _unclear(key: object, edges: Sequence[int]) -> InputError:
    if len(edges) == 1:
        return InputError(f"the key {key!r} is one too many: only one edge joins those ends")
    return ParallelKeyError(
        f"the key {key!r} does not say which it is of the {len(edges)} parallel edges between "
        "those ends; key the colors by position, from 0, or give a list"
    )


def _candidates(instance: Instance, edges: list[int], key: Any, given: list[Any]) -> list[int]:
    """Which of the `edges` between two vertices the key may mean, among the keys `given` there."""
    if isinstance(key, frozenset):
        return edges
    if len(key) == 2:
        # The order of the ends tells u-v from v-u, if the coloring has both.
        return edges if 1 in (len(edges), len(given)) else _same_way(instance, edges, key)
    thirds = {other[2] for other in given if isinstance(other, tuple) and len(other) == 3}
    if len(edges) == len(thirds) == 1:
        return edges
    if not isinstance(key[2], Integral):
        alike = [edge for edge in edges if _weighs(instance, edge, key[2])]
        return alike if len(alike) == 1 else _same_way(instance, alike, key)
    if isinstance(next(iter(terms_of(instance).edge_keys), None), tuple):
        return []  # The graph has keys of its own, and this is none of them.
    if thirds == set(edges):
        return [int(key[2])]
    # NetworkX numbers parallel edges from 0, as they are added.
    return [edges[int(key[2])]] if thirds == set(range(len(edges))) else []


def _same_way(instance: Instance, edges: list[int], key: Any) -> list[int]:
    tail = terms_of(instance).vertex_names.get(key[0], key[0])
    return [edge for edge in edges if instance.edges[edge].u == tail]


def _weighs(instance: Instance, edge: int, weight: object) -> bool:
    try:
        return instance.weights[edge] == as_rational(weight)
    except InputError:
        return False
