import json
from fractions import Fraction

import networkx as nx
import pytest

from wecol_ref import InputError, InputNote, Instance, read_instance, read_instances

FINE = "0.50000000000000000001"
PARALLEL = Instance([("1", "2", FINE), ("1", "2", 0.5), ("2", "3", 1)])
GRAPHML = f"""<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="weight"><default>1</default></key><graph>
<edge source="1" target="2"><data key="d0">{FINE}</data></edge>
<edge source="1" target="2"><data key="d0">0.5</data></edge><edge source="2" target="3"/>
</graph></graphml>"""
SAMPLES = {
    "graphml": GRAPHML,
    "gml": f"""graph [ node [ id 7 label "1" ] node [ id 8 label "2" ] node [ id 9 label "3" ]
        edge [ source 7 target 8 value {FINE} ] edge [ source 7 target 8 value 0.5 ]
        edge [ source 8 target 9 value 1 ] ]""",
    "mtx": f"%%MatrixMarket matrix coordinate real general\n%\n3 3 3\n1 2 {FINE}\n1 2 .5\n2 3 1\n",
    "csv": f"% sym posweighted\n% 3 3 3\n1 2 {FINE} 1700\n1 2 0.5 1701\n2 3 1 1702\n",
    "dimacs": f"c weighted\np edge 3 3\ne 1 2 {FINE}\ne 1 2 0.5\ne 2 3 1\n",
    "json": '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}], "links": ['
    f'{{"source": 0, "target": 1, "value": {FINE}}}, {{"source": 0, "target": 1, "value": 0.5}},'
    '{"source": 1, "target": 2, "value": 1}]}',
}


@pytest.mark.parametrize("name", SAMPLES)
def test_parallel_edges_and_every_digit_survive(file, name):
    path = file(SAMPLES[name], "no-extension")
    assert read_instance(path) == read_instance(path, format=name) == PARALLEL


def test_what_networkx_writes(tmp_path):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([("a", "b", 0.1), ("a", "b", 0.1), ("b", "c d", 1e-05)])
    graph.add_node("alone")
    nx.write_graphml(graph, tmp_path / "g.graphml")
    nx.write_gml(graph, tmp_path / "g.gml")
    (tmp_path / "g.json").write_text(json.dumps(nx.node_link_data(graph, edges="edges")))
    expected = Instance(graph.edges(data="weight"), graph)
    assert [read_instance(path) for path in tmp_path.iterdir()] == [expected] * 3


def test_dimacs_edges_listed_both_ways_are_one(file):
    with pytest.warns(InputNote, match="both directions"):
        instance = read_instance(file("p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "g.col"))
    assert instance == Instance([("1", "2", 1), ("2", "3", 1)], ["4"])


def test_graph6_and_sparse6_with_many_graphs(file):
    # The first and last codes are the examples in nauty's description of the formats.
    graphs = list(read_instances(file(">>graph6<<DQc\nA_\n:Fa@x^\n", "graphs")))
    pairs = [{u + v for u, v, _ in graph.edges} for graph in graphs]
    assert pairs == [{"02", "04", "13", "34"}, {"01"}, {"01", "02", "12", "56"}]
    doubled = nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1)]))
    assert len(read_instance(file(doubled, "g.s6"))) == 2
    with pytest.raises(InputError, match="several instances"):
        read_instance(file("A_\nA_\n", "graphs"))


def test_bin_packing(file):
    expected = (Fraction(3, 5), Fraction(3, 5), Fraction(1, 4))
    assert read_instance(file("3\n20\n12\n12\n5\n", "a.txt")).weights == expected
    assert read_instance(file("2\n20\n12\t2\n5\t1\n", "a.txt")).weights == expected
    problems = read_instances(file("2\n p1\n 2.0 3 2\n1.2\n1.2\n0.5\n p2\n 5 1 1\n5\n", "a.txt"))
    assert [problem.weights for problem in problems] == [expected, (1,)]


def test_matrices(file):
    banner = "%%MatrixMarket matrix "
    wide = read_instance(file(banner + "array real general\n1 3\n0.5\n0.0e0\n1\n", "m.mtx"))
    assert wide == Instance([("in:1", "out:1", 0.5), ("in:1", "out:3", 1)])
    symmetric = file(banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", "m.mtx")
    assert (len(read_instance(symmetric)), len(read_instance(symmetric, bipartite=True))) == (1, 2)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.col", "p edge 3 5\ne 1 2\n", "line 1: 5 edges are announced but 1 follow"),
        ("g.col", "p edge 3 1\ne 1 4\n", "line 2: '4' is not a vertex"),
        ("m.mtx", "%%MatrixMarket matrix coordinate complex general\n", "line 1"),
        ("m.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "announced"),
        ("a.txt", "3\n10\n5\n5\n", "line 1: 3 items are announced"),
        ("a.txt", "1\n10\n11\n", "line 3: weight 11 is above 10"),
        ("g.g6", "DQ\n", "line 1"),
        ("g.gml", "graph [\nedge [ source 1", "line 2"),
        ("g.graphml", "<graphml>\n<graph>", "line 2"),
        ("g.json", '{"edges": [[0, 1, NaN]]}', "edge 0"),
        ("g.json", '{"edges": [[0, 1, 1], [1, 2]]}', "edge 1: the weight is empty"),
        ("g.json", '{"edges": [], "edges": []}', "twice"),
        ("g.json", '{\n"edges": [,]}', "line 2"),
        ("g.json", '{"format_version": 2, "edges": []}', "upgrade"),
    ],
)
def test_faults_are_named(file, name, content, message):
    with pytest.raises(InputError, match=message):
        read_instance(file(content, name))


@pytest.mark.parametrize("count", [1, 2, 3, 4, 8, 9, 16, 17, 64, 70])
def test_graph6_and_sparse6_agree_with_networkx(file, count):
    for seed in range(20):
        graph = nx.gnm_random_graph(count, seed * count // 8, seed)
        expected = sorted(graph.edges)
        for code in nx.to_graph6_bytes(graph), nx.to_sparse6_bytes(graph):
            instance = read_instance(file(code, "g.g6"))
            assert [(int(u), int(v)) for u, v, _ in instance.edges] == expected
            assert len(instance.vertices) == count
