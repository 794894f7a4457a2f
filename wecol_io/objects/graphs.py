"""From another library's graph to an instance, and from its colors back to that graph's edges."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias, Unpack

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import WeightError
from wecol_ref.messages import message_of

from ..model import Column, ReadOptions, attribute_columns, graph_records, plain_records
from ..terms import add_terms, terms_of
from ..vocabulary import CAPACITY_WORDS, words
from .colorings import Colors, labels_of
from .common import Columns, Scaling, built_instance, column_options, widened_floats
from .edge_weights import USUAL_NAME, attributes_of, edge_weights
from .libraries import ForeignGraph, foreign_graph
from .recognition import Shape, is_collection, shape_of, unexpected

_Weights: TypeAlias = str | Callable[..., WeightLike] | Iterable[WeightLike] | Mapping[Any, Any]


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
    reading, found = ReadOptions(**options), foreign_graph(graph)
    try:
        return _built_graph(found, weight, reading)
    except WeightError as error:
        if weight is None:
            raise
        raise InputError(message_of(error) + "\n  weight=None makes every weight 1") from None


def undirected_graph(graph: Any, options: ReadOptions) -> tuple[Instance, Sequence[Hashable]]:
    """The instance and its edges' keys, for a caller that has no `weight` and no `bipartite`."""
    found = foreign_graph(graph)
    if found.directed:
        raise InputError(
            "the graph is directed; to load sending and receiving apart, give "
            "from_graph(graph, bipartite=True, capacity=C), and otherwise its rows"
        )
    has_data = any(data not in (None, {}) for data in found.data)
    if has_data and not any(USUAL_NAME in attributes_of(data) for data in found.data):
        raise InputError("no edge has a 'weight'; give rows such as graph.edges(data=NAME)")
    return _built_graph(found, USUAL_NAME, options), found.keys


def _built_graph(found: ForeignGraph, weight: _Weights | None, options: ReadOptions) -> Instance:
    notes: list[str] = []
    weights = edge_weights(found, weight, options.capacity is not None, notes)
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
        raise unexpected("graph", "a NetworkX graph", graph)
    if callable(weight):
        raise unexpected("weight", "an attribute's name", weight, "from_graph takes a function")
    found = foreign_graph(graph)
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
        colors: One color for each edge of the instance, in order, or a `Solution`.

    Returns:
        Each edge's color. NetworkX has the keys `(u, v)`, or `(u, v, key)` in a multigraph.
        rustworkx and igraph have the edge's index. A loop that was dropped is left out.

    Raises:
        InputError: The colors are not one for each edge.

    Examples:
        >>> import networkx as nx
        >>> colors_by_edge(nx.MultiGraph([("a", "b"), ("a", "b")]), [1, 2])
        {('a', 'b', 0): 1, ('a', 'b', 1): 2}
    """
    if isinstance(graph, Instance):
        return _colors_by_own_key(graph, labels_of(graph, colors))
    found = foreign_graph(graph)
    if shape_of(colors) is Shape.SOLUTION:
        colors = colors.colors  # type: ignore[union-attr]
    if shape_of(colors) is Shape.SET or not is_collection(colors):
        raise unexpected("colors", "a list in the order of the edges, or a Solution", colors, "")
    labels, keys = list(colors), found.keys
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
