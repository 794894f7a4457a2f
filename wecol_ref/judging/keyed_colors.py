"""Which edge each key of a coloring stands for. A key that could mean two edges is refused."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from numbers import Integral
from typing import Any

from ..core.errors import InputError
from ..core.instance import Instance
from ..core.weights import as_rational
from ..support.edge_keys import EdgeKeys, edge_keys, vertex_names
from ..support.errors import ParallelKeyError, give_note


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
    own = edge_keys(instance)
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
    own = edge_keys(instance)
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
    own, names = edge_keys(instance), vertex_names(instance)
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
    if isinstance(next(iter(edge_keys(instance)), None), tuple):
        return []  # The graph has keys of its own, and this is none of them.
    if thirds == set(edges):
        return [int(key[2])]
    # NetworkX numbers parallel edges from 0, as they are added.
    return [edges[int(key[2])]] if thirds == set(range(len(edges))) else []


def _same_way(instance: Instance, edges: list[int], key: Any) -> list[int]:
    tail = vertex_names(instance).get(key[0], key[0])
    return [edge for edge in edges if instance.edges[edge].u == tail]


def _weighs(instance: Instance, edge: int, weight: object) -> bool:
    try:
        return instance.weights[edge] == as_rational(weight)
    except InputError:
        return False
