from collections import Counter

import networkx as nx
import pytest

from wecol_ref import GraphClass, GraphClassError, Instance, color, most_cycles_through_an_edge


def test_classes_and_y_agree_with_networkx_on_every_graph_to_six_vertices():
    for graph in nx.graph_atlas_g()[1:209]:
        instance = Instance((u, v, 1) for u, v in graph.edges)
        cycles = nx.simple_cycles(graph)
        through = Counter(frozenset((c[i - 1], c[i])) for c in cycles for i in range(len(c)))
        y = max(through.values(), default=0)
        assert most_cycles_through_an_edge(instance) == y
        assert GraphClass.SIMPLE_TREE.contains(instance) == nx.is_forest(graph)
        assert GraphClass.CACTUS.contains(instance) == (y <= 1)
        assert GraphClass.BIPARTITE.contains(instance) == nx.is_bipartite(graph)


def test_y_is_none_where_it_cannot_be_counted():
    assert (
        most_cycles_through_an_edge(Instance((u, v, 1) for u in range(14) for v in range(u)))
        is None
    )


@pytest.mark.parametrize(
    ("name", "pairs", "edges"),
    [
        ("simple-tree", ["ab", "bc", "ba"], {0, 2}),
        ("few-cycles", ["ab", "ab"], {0, 1}),
        ("tree-next-fit", ["xa", "ab", "ab", "bc", "cd", "da"], {1, 3, 4, 5}),
        ("tree-repaired", ["xy", "ab", "bc", "ca"], {1, 2, 3}),
        ("feige-singh", ["xa", "ab", "bc", "ca"], {1, 2, 3}),
        ("cactus", ["ab", "bc", "ca", "bd", "dc"], {0, 1, 2, 3, 4}),
    ],
)
def test_a_graph_outside_the_class_is_refused_with_a_witness(name, pairs, edges):
    with pytest.raises(GraphClassError) as refusal:
        color(Instance((u, v, 0.1) for u, v in pairs), name)
    assert set(refusal.value.witness.edges) == edges
