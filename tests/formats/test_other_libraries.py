"""Graphs of NetworkX, rustworkx and igraph, and their colorings in both directions."""

import pickle
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product

import igraph as ig
import networkx as nx
import pytest
import rustworkx as rx

from wecol import (
    InputError,
    InputNote,
    Instance,
    colors_by_edge,
    from_graph,
    from_networkx,
    solve,
    verify,
)

pytestmark = pytest.mark.filterwarnings("error::wecol_ref.InputNote")

ROWS = [(0, 1, 60), (0, 1, 50), (1, 2, 40)]
EXPECTED = Instance([(0, 1, "0.6"), (0, 1, "0.5"), (1, 2, "0.4")])


def in_networkx(rows, name="weight"):
    return nx.MultiGraph([(u, v, {name: weight}) for u, v, weight in rows])


def in_rustworkx(rows, name=None, kind=rx.PyGraph):
    graph = kind()
    graph.extend_from_weighted_edge_list([(u, v, {name: w} if name else w) for u, v, w in rows])
    return graph


def in_igraph(rows, name="weight"):
    return ig.Graph([row[:2] for row in rows], edge_attrs={name: [row[2] for row in rows]})


each_library = pytest.mark.parametrize("make", [in_networkx, in_rustworkx, in_igraph])


@each_library
def test_the_weights(make):
    assert from_graph(make(ROWS), capacity=100) == EXPECTED
    assert from_graph(make(ROWS), weight=None).weights == (1, 1, 1)
    named = make(ROWS, "gbps")
    for weight in "gbps", [60, 50, 40], lambda data: data["gbps"], lambda u, v, data: data["gbps"]:
        assert from_graph(named, weight=weight, capacity=100) == EXPECTED
    with pytest.warns(InputNote, match="'gbps' is not used"):
        assert from_graph(named).weights == (1, 1, 1)


@each_library
def test_faults_name_the_argument(make):
    for graph, options, message in [
        (make(ROWS), {}, r"(?s)capacity=C.*weight=None"),
        (make(ROWS, "gbps"), {"capacity": 100}, "'gbps' could hold it"),
        (make(ROWS, "gbps"), {"weight": "mbps"}, "weight= can name 'gbps'"),
        (make(ROWS), {"weight": [1, 1]}, "2 entries for 3 edges"),
        (make(ROWS, "gbps"), {"weight": lambda data: data["mbps"]}, "KeyError"),
        (make([(0, 1, 1), (1, 2, None)]), {}, "the weight is empty"),
        (make([(0, 0, 1)]), {}, "drop_loops=True"),
    ]:
        with pytest.raises(InputError, match=message):
            from_graph(graph, **options)


@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        rx.generators.generalized_petersen_graph(5, 2),
        ig.Graph.Famous("Petersen"),
    ],
)
def test_a_graph_without_weights_has_its_chromatic_index(graph):
    instance = from_graph(graph)
    colors = colors_by_edge(graph, solve(instance))
    assert (len(colors), len(set(colors.values()))) == (15, 4)
    assert verify(instance, colors)


@pytest.mark.parametrize(
    ("make", "keys"),
    [(in_networkx, [(0, 1, 0), (1, 2, 0)]), (in_rustworkx, [0, 2]), (in_igraph, [0, 2])],
)
def test_a_dropped_loop_moves_no_key(make, keys):
    graph = make([(0, 1, 1), (1, 1, 1), (1, 2, 1)])
    with pytest.warns(InputNote, match="dropped 1 loop"):
        instance = from_graph(graph, drop_loops=True)
    expected = dict(zip(keys, "xy", strict=True))
    assert colors_by_edge(graph, ["x", "y"]) == colors_by_edge(instance, ["x", "y"]) == expected
    assert verify(instance, expected)


def test_rustworkx_after_removals():
    """Each coloring by rustworkx's indices is judged as the graph's own ends would have it."""
    graph = rx.generators.complete_graph(4)
    graph.remove_node(1)
    graph.add_edge(0, 2, None)  # takes a freed index
    ends = {index: {u, v} for index, (u, v, _) in graph.edge_index_map().items()}
    assert list(ends) != list(range(4))
    instance = pickle.loads(pickle.dumps(from_graph(graph)))
    for labels in product(range(4), repeat=4):
        colors = dict(zip(reversed(ends), labels, strict=True))
        clash = any(ends[a] & ends[b] and colors[a] == colors[b] for a, b in combinations(ends, 2))
        assert verify(instance, colors).proper != clash
    assert verify(instance, rx.graph_greedy_edge_color(graph))
    assert set(colors_by_edge(graph, solve(instance))) == set(ends)


def test_rustworkx_payloads():
    @dataclass
    class Link:
        weight: float

    assert from_graph(in_rustworkx([(0, 1, Link(0.5))])).weights == (Fraction(1, 2),)
    with pytest.warns(InputNote, match="'Edge 1' is not used"):
        assert from_graph(in_rustworkx([(0, 1, "Edge 1")])).weights == (1,)
    twins = rx.PyGraph()
    twins.add_nodes_from(["same", "same", {}])
    twins.add_edge(0, 1, None)
    assert from_graph(twins) == Instance([(0, 1, 1)], [2])


def test_both_directions_of_a_coupling_map_get_one_color():
    graph = in_rustworkx([(0, 1, 1), (1, 0, 1), (1, 2, 1), (2, 1, 1)], kind=rx.PyDiGraph)
    instance = from_graph(graph, merge_directions=True)
    assert colors_by_edge(instance, [1, 2]) == {0: 1, 1: 1, 2: 2, 3: 2}
    with pytest.raises(InputError, match="give the instance"):
        colors_by_edge(graph, [1, 2])
    with pytest.raises(InputError, match="are one edge"):
        verify(instance, {0: 1, 1: 3, 2: 2, 3: 2})


def test_igraph_names():
    graph = ig.Graph.TupleList([("a", "b"), ("b", "c")])
    instance = from_graph(graph)
    assert instance.vertices == ("a", "b", "c")
    assert verify(instance, {(1, 0): 1, (1, 2): 2})
    assert not verify(instance, {("a", "b"): 1, ("c", "b"): 1})
    graph.vs["name"] = ["a", "b", "a"]
    assert from_graph(graph).vertices == (0, 1, 2)


def test_a_line_graphs_coloring_with_keys_that_are_no_numbers():
    graph = nx.MultiGraph([("b", "a", "x"), ("b", "a", "y"), ("c", "b", "x")])
    colors = nx.greedy_color(nx.line_graph(graph))
    assert verify(from_graph(graph), colors).num_colors == 3
    assert not verify(from_graph(graph), dict.fromkeys(colors, 1))


def test_a_coloring_of_vertices_is_pointed_out():
    with pytest.raises(InputError, match="are the vertices"):
        verify(from_graph(nx.path_graph(4)), nx.greedy_color(nx.path_graph(4)))
    with pytest.warns(InputNote, match="also the vertices"):
        verify(from_graph(nx.cycle_graph(4)), nx.greedy_color(nx.cycle_graph(4)))


def test_from_networkx_without_a_name_still_finds_the_weights():
    assert from_networkx(in_networkx(ROWS), weight=None, capacity=100) == EXPECTED
