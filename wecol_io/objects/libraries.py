"""The graphs of NetworkX, rustworkx and igraph in one form. None of the three is imported."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .recognition import Shape, shape_of, unexpected


@dataclass
class ForeignGraph:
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


def foreign_graph(graph: Any) -> ForeignGraph:
    match shape_of(graph):
        case Shape.NETWORKX:
            return _of_networkx(graph)
        case Shape.RUSTWORKX:
            return _of_rustworkx(graph)
        case Shape.IGRAPH:
            return _of_igraph(graph)
    raise unexpected("graph", "a graph of NetworkX, rustworkx or igraph", graph)


def _of_networkx(graph: Any) -> ForeignGraph:
    triples = list(graph.edges(data=True))
    return ForeignGraph(
        keys=list(graph.edges),
        us=[u for u, _, _ in triples],
        vs=[v for _, v, _ in triples],
        data=[data for _, _, data in triples],
        vertices=list(graph),
        vertex_data=[data for _, data in graph.nodes(data=True)],
        graph_data=graph.graph,
        directed=graph.is_directed(),
    )


def _of_rustworkx(graph: Any) -> ForeignGraph:
    """A vertex is its index, as payloads may repeat. Removals leave gaps in the indices."""
    edges = dict(graph.edge_index_map().items())
    return ForeignGraph(
        keys=list(edges),
        us=[u for u, _, _ in edges.values()],
        vs=[v for _, v, _ in edges.values()],
        data=[payload for _, _, payload in edges.values()],
        vertices=list(graph.node_indices()),
        vertex_data=list(graph.nodes()),
        graph_data=graph.attrs,
        directed=hasattr(graph, "in_degree"),
    )


def _of_igraph(graph: Any) -> ForeignGraph:
    """A vertex is its name if each has a text of its own, and otherwise its index."""
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else []
    is_named = all(isinstance(name, str) and name for name in names)
    is_named = is_named and len(set(names)) == graph.vcount()
    vertices = names if is_named else list(range(graph.vcount()))
    ends = graph.get_edgelist()
    return ForeignGraph(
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
