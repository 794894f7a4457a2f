"""Graphs of NetworkX, rustworkx and igraph as instances, and colors back on their edges."""

import inspect
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, TypeAlias, Unpack

from wecol_ref.arguments import READERS, wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import WeightError
from wecol_ref.messages import message_of

from ..columns.contents import holds_quantities, listed, matching
from ..model import Column, ReadOptions, Result, attribute_columns, graph_records, plain_records
from ..terms import add_terms, terms_of
from ..vocabulary import CAPACITY_WORDS, words
from .colorings import Colors, are_labels, colors_of_result, labels_of
from .conversion import (
    Columns,
    Scaling,
    built_instance,
    column_options,
    could_be_weight,
    entries_of,
    widened_floats,
)
from .recognition import Shape, is_fractional, is_number, is_ordered, shape_of

_Weights: TypeAlias = str | Callable[..., WeightLike] | Iterable[WeightLike] | Mapping[Any, Any]

USUAL_NAME = "weight"


def from_graph(
    graph: Any,
    weight: _Weights | None = "weight",
    **options: Unpack[Scaling],
) -> Instance:
    """Make an instance of a graph of NetworkX, rustworkx or igraph, which is not changed.

    Args:
        graph: The graph. It may be directed, and may have parallel edges.
        weight: The name of the edges' attribute that holds their weights, or a function of an
            edge's data or of `(u, v, data)`, a list in the order of the edges, or a dict by the
            library's keys. A rustworkx payload that is a number counts as the attribute "weight".
            None makes every weight 1, and so does a graph that has no weights.

    Keyword Args:
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any `InputNote` warning.

    Returns:
        The edges in the library's own order. `colors_by_edge` puts a coloring under the library's
        keys, and `verify` takes one that has them.

    Raises:
        InputError: It is no such graph, or it has a loop, or a weight is missing on some edges or
            is not between 0 and the capacity.

    Examples:
        >>> import networkx as nx
        >>> graph = nx.Graph([("a", "b", {"gbps": 60}), ("b", "c", {"gbps": 50})])
        >>> from_graph(graph, weight="gbps", capacity=100)
        Instance([('a', 'b', '3/5'), ('b', 'c', '1/2')])
        >>> from_graph(graph, weight=None)
        Instance([('a', 'b', '1'), ('b', 'c', '1')])
    """
    reading, found = ReadOptions(**options), _foreign_graph(graph)
    try:
        return _built_graph(found, weight, reading)
    except WeightError as error:
        if weight is None:
            raise
        raise InputError(message_of(error) + "\n  weight=None makes every weight 1") from None


def from_networkx(graph: Any, *, weight: str | None = None, **options: Unpack[Columns]) -> Instance:
    """Make an instance of a NetworkX graph, whose attributes are read like a file's columns.

    Args:
        graph: A graph or a multigraph, which is not changed.
        weight: The attribute that holds the weights. None has it found by its name or contents.
            For unit weights, use `from_graph(graph, weight=None)`.

    Keyword Args:
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any `InputNote` warning.
        ends: The two columns that hold the ends, by name or by number from 1.
        weight_column: Another name for `weight`. "none" makes every weight 1.
        count_column: The column that says how many parallel edges a row stands for, or "none".

    Returns:
        The edges in the order of `graph.edges`.

    Raises:
        InputError: It is no NetworkX graph, or it has a loop, or a weight is missing or is not
            between 0 and the capacity.

    Examples:
        >>> import networkx as nx
        >>> from_networkx(nx.Graph([("a", "b", {"demand": 60})]), capacity=100)
        Instance([('a', 'b', '3/5')])
    """
    if shape_of(graph) is not Shape.NETWORKX:
        raise wrong_kind("graph", "a NetworkX graph", graph, READERS)
    if callable(weight):
        raise wrong_kind("weight", "an attribute's name", weight, "from_graph takes a function")
    found = _foreign_graph(graph)
    records = graph_records(
        found.us,
        found.vs,
        found.data,
        found.keys,
        noun="edge",
        vertices=found.vertices,
        vertex_columns=attribute_columns(found.vertex_data),
        graph_columns=attribute_columns([found.graph_data]),
        directed=found.directed,
    )
    return built_instance(records, column_options(weight, options), found.keys)


def colors_by_edge(graph: Any, colors: Colors) -> dict[Any, Any]:
    """Put a coloring under the keys that a graph's own library has for its edges.

    Args:
        graph: The graph that `from_graph` or `from_networkx` was given, unchanged since. Or the
            instance that they returned, which also knows the edges that were merged.
        colors: One color for each edge of the instance, in order, or a result with a coloring.

    Returns:
        Each edge's color. NetworkX has the keys `(u, v)`, or `(u, v, key)` in a multigraph.
        rustworkx and igraph have the edge's index. A loop that was dropped is left out.

    Raises:
        InputError: The colors are not one for each edge. Bins are read only with the instance.

    Examples:
        >>> import networkx as nx
        >>> colors_by_edge(nx.MultiGraph([("a", "b"), ("a", "b")]), [1, 2])
        {('a', 'b', 0): 1, ('a', 'b', 1): 2}
    """
    if isinstance(graph, Instance):
        return _colors_by_own_key(graph, labels_of(graph, colors))
    found = _foreign_graph(graph)
    if isinstance(colors, Result):
        colors = colors_of_result(colors)
    if not is_ordered(colors):
        raise wrong_kind("colors", "a list in the order of the edges, or a Solution", colors)
    labels, keys = list(colors), found.keys
    if not are_labels(labels):
        raise InputError(
            "colors has lists or the like, which are bins and not colors; "
            "for bins, give the instance in place of the graph"
        )
    if len(keys) != len(labels):
        keys = [key for key, u, v in zip(keys, found.us, found.vs, strict=True) if u != v]
    if len(keys) != len(labels):
        raise InputError(
            f"{len(labels)} colors for {len(keys)} edges; was the graph changed? With merged "
            "directions, give the instance in place of the graph. With counts or both sides, "
            "go by the instance's own edges"
        )
    return dict(zip(keys, labels, strict=True))


def _colors_by_own_key(instance: Instance, labels: Sequence[Hashable]) -> dict[Any, Any]:
    if len(labels) != len(instance):
        raise InputError(f"{len(labels)} colors for {len(instance)} edges; give one for each")
    keys = terms_of(instance).edge_keys
    if len(instance) and not keys:
        raise InputError(
            "this instance has no graph's key for each edge, as one made by from_graph has; "
            "write zip(instance.edges, colors)"
        )
    return {key: labels[edge] for key, edge in keys.items() if edge is not None}


# The three libraries' graphs in one form. None of the three is imported.


@dataclass
class _ForeignGraph:
    """The first four lists have an entry for each edge, in the library's own order."""

    keys: list[Any]
    us: list[Hashable]
    vs: list[Hashable]
    data: list[Any]  # a dict of attributes; in rustworkx, any object
    vertices: list[Hashable]
    vertex_data: list[Any]
    graph_data: Any
    directed: bool
    vertex_names: Mapping[Hashable, Hashable] = field(default_factory=dict)  # by index


def _foreign_graph(graph: Any) -> _ForeignGraph:
    match shape_of(graph):
        case Shape.NETWORKX:
            return _of_networkx(graph)
        case Shape.RUSTWORKX:
            return _of_rustworkx(graph)
        case Shape.IGRAPH:
            return _of_igraph(graph)
    raise wrong_kind("graph", "a graph of NetworkX, rustworkx or igraph", graph, READERS)


def _of_networkx(graph: Any) -> _ForeignGraph:
    triples = list(graph.edges(data=True))
    return _ForeignGraph(
        keys=list(graph.edges),
        us=[u for u, _, _ in triples],
        vs=[v for _, v, _ in triples],
        data=[data for _, _, data in triples],
        vertices=list(graph),
        vertex_data=[data for _, data in graph.nodes(data=True)],
        graph_data=graph.graph,
        directed=graph.is_directed(),
    )


def _of_rustworkx(graph: Any) -> _ForeignGraph:
    """A vertex is its index, as payloads may repeat. Removals leave gaps in the indices."""
    edges = dict(graph.edge_index_map().items())
    return _ForeignGraph(
        keys=list(edges),
        us=[u for u, _, _ in edges.values()],
        vs=[v for _, v, _ in edges.values()],
        data=[payload for _, _, payload in edges.values()],
        vertices=list(graph.node_indices()),
        vertex_data=list(graph.nodes()),
        graph_data=graph.attrs,
        directed=hasattr(graph, "in_degree"),
    )


def _of_igraph(graph: Any) -> _ForeignGraph:
    """A vertex is its name if each has a text of its own, and otherwise its index."""
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else []
    is_named = all(isinstance(name, str) and name for name in names)
    is_named = is_named and len(set(names)) == graph.vcount()
    vertices = names if is_named else list(range(graph.vcount()))
    ends = graph.get_edgelist()
    return _ForeignGraph(
        keys=list(range(len(ends))),
        us=[vertices[u] for u, _ in ends],
        vs=[vertices[v] for _, v in ends],
        data=[edge.attributes() for edge in graph.es],
        vertices=vertices,
        vertex_data=[vertex.attributes() for vertex in graph.vs],
        graph_data={name: graph[name] for name in graph.attributes()},
        directed=graph.is_directed(),
        vertex_names=dict(enumerate(names)) if is_named else {},
    )


# From that form to an instance, with the weights that `weight` asks for.


def undirected_graph(graph: Any, options: ReadOptions) -> tuple[Instance, Sequence[Hashable]]:
    """The instance and its edges' keys, for a caller that has no `weight` and no `bipartite`."""
    found = _foreign_graph(graph)
    if found.directed:
        raise InputError(
            "the graph is directed; to load sending and receiving apart, give "
            "from_graph(graph, bipartite=True, capacity=C), and otherwise its rows"
        )
    has_data = any(data not in (None, {}) for data in found.data)
    if has_data and not any(USUAL_NAME in _attributes_of(data) for data in found.data):
        raise InputError("no edge has a 'weight'; give rows such as graph.edges(data=NAME)")
    return _built_graph(found, USUAL_NAME, options), found.keys


def _built_graph(found: _ForeignGraph, weight: _Weights | None, options: ReadOptions) -> Instance:
    notes: list[str] = []
    weights = _edge_weights(found, weight, options.capacity is not None, notes)
    records = plain_records(
        found.us,
        found.vs,
        weights,
        found.keys,
        noun="edge",
        vertices=found.vertices,
        vertex_columns=_capacities(found.vertex_data),
        graph_columns=_capacities([found.graph_data]) if options.capacity is None else [],
        directed=found.directed,
        notes=notes,
    )
    instance = built_instance(records, options, found.keys, widened_floats(weights))
    add_terms(instance, vertex_names=found.vertex_names)
    return instance


def _capacities(data: Sequence[Any]) -> list[Column]:
    """The attributes that a user may think to be in force, and so gets a note on."""
    columns = attribute_columns([each for each in data if isinstance(each, Mapping)])
    return [column for column in columns if not CAPACITY_WORDS.isdisjoint(words(column.name))]


def _edge_weights(graph: _ForeignGraph, weight: Any, scaled: bool, notes: list[str]) -> list[Any]:
    """Each edge's weight as it is given, before any capacity divides it."""
    if weight is None:
        return [1] * len(graph.keys)
    if callable(weight):
        return _computed(graph, weight)
    if isinstance(weight, str):
        notes += _unused_numbers(graph, weight)
        return _named(graph.data, weight, scaled, notes)
    if shape_of(weight) is Shape.MAPPING:
        return _by_key(graph, weight)
    if not is_ordered(weight):
        expected = "an attribute's name, a function, a list, a dict or None"
        raise wrong_kind("weight", expected, weight)
    weights = entries_of(weight)
    if len(weights) != len(graph.keys):
        raise InputError(
            f"weight has {len(weights)} entries for {len(graph.keys)} edges; give one for each"
        )
    return weights


def _unused_numbers(graph: _ForeignGraph, name: str) -> list[str]:
    """Notes on numbers that the user may think to be in force."""
    used = {key for data in graph.data for key in _attributes_of(data, name)}
    if name in used:
        limits = sorted(str(key) for key in used - {name} if CAPACITY_WORDS & {*words(str(key))})
        return [
            f"the edges' {key!r} is not used, as one capacity holds at every vertex; to divide by "
            f"it, write weight=lambda data: data[{name!r}] / data[{key!r}]"
            for key in limits
        ]
    # NetworkX reads (u, v, 0.6) as an edge with the key 0.6. Its own keys count from 0.
    keys = [key[2] for key in graph.keys if isinstance(key, tuple) and len(key) == 3]
    if any(is_number(key) and (is_fractional(key) or key > len(keys)) for key in keys):
        return [
            "the multigraph's keys are numbers, but are not weights; if they were meant to be, "
            "build it with add_weighted_edges_from, or give the rows to from_rows"
        ]
    return []


def _by_key(graph: _ForeignGraph, weights: Mapping[Any, Any]) -> list[Any]:
    """The ends of an undirected edge may come in either order."""
    found = []
    for key in graph.keys:
        spellings = [key]
        if isinstance(key, tuple) and not graph.directed:
            spellings.append((key[1], key[0], *key[2:]))
        given = [weights[each] for each in spellings if each in weights]
        if not given or (len(given) == 2 and given[0] != given[1]):
            problem = "two entries that differ" if given else "no entry"
            raise InputError(f"weight has {problem} for the edge {key!r}; give one for each")
        found.append(given[0])
    return found


def _computed(graph: _ForeignGraph, function: Callable[..., object]) -> list[Any]:
    """rustworkx calls such a function with an edge's data, and NetworkX with its ends too."""
    takes_ends = _required_arguments(function) == 3
    weights = []
    for key, u, v, data in zip(graph.keys, graph.us, graph.vs, graph.data, strict=True):
        try:
            weights.append(function(u, v, data) if takes_ends else function(data))
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise InputError(
                f"edge {key}: the function given as weight raised {error!r} on {data!r}"
            ) from error
    return weights


def _required_arguments(function: Callable[..., object]) -> int:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # Built-in types such as int have no signature.
        return 1
    return sum(parameter.default is parameter.empty for parameter in parameters)


def _named(data: Sequence[Any], name: str, scaled: bool, notes: list[str]) -> list[Any]:
    columns = attribute_columns([_attributes_of(each, name) for each in data])
    found = matching(columns, name)
    if len(found) == 1:
        return list(found[0].cells())
    if data and (found or name != USUAL_NAME):
        choices = f"weight= can name {listed(columns)}, and " if columns else ""
        raise InputError(
            f"no edge has the attribute {name!r}; {choices}weight=None makes every weight 1"
        )

    numeric = list(filter(holds_quantities, columns))
    if numeric and scaled:
        raise InputError(
            f"there is a capacity, and no edge has a 'weight', but {listed(numeric, ' or ')} "
            "could hold it; name one with weight=, or give weight=None if each edge is one unit"
        )
    unread = [each for each in data if each is not None and not isinstance(each, Mapping)]
    if numeric or unread:
        unused = listed(numeric) if numeric else f"data such as {unread[0]!r}"
        notes.append(
            f"no edge has a 'weight', so each weighs 1, and {unused} is not used; "
            "weight= takes an attribute's name or a function, and weight=None confirms this"
        )
    elif data and scaled:
        notes.append("no edge has a 'weight', so each is one unit; weight=None confirms that")
    return [1] * len(data)


def _attributes_of(data: Any, wanted: str = USUAL_NAME) -> Mapping[Any, Any]:
    """A rustworkx payload may be a dict, the weight itself, or an object with attributes."""
    if isinstance(data, Mapping):
        return data
    if could_be_weight(data):
        return {USUAL_NAME: data}
    if hasattr(data, wanted):
        return {wanted: getattr(data, wanted)}
    if is_dataclass(data):
        return {each.name: getattr(data, each.name) for each in fields(data)}
    return {}
