"""The fast colorers give the very colors of the literal ones. The ledger adds long inputs."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import fine_weights

from wecol import COLORERS, GraphClass, GraphClassError, InputError, Instance, color, strategies

every_type = st.builds(
    lambda k, hairs: min(1, Fraction(1, k) + Fraction(hairs, 10**6)),
    st.integers(1, 45),
    st.integers(-1, 1),
)
WEIGHTS = {
    "integer": every_type | strategies.edge_weights(),
    "fractional": every_type | fine_weights,
}
GRAPHS = {
    GraphClass.MULTIGRAPH: strategies.multigraphs,
    GraphClass.BIPARTITE: strategies.bipartite_graphs,
    GraphClass.MULTIGRAPH_TREE: strategies.multigraph_trees,
}


@pytest.mark.parametrize("capacity", WEIGHTS)
@pytest.mark.parametrize("name", [n for n, c in COLORERS.items() if c.graph_class in GRAPHS])
@given(st.data())
def test_the_same_colors(name, capacity, data):
    colorer = COLORERS[name]
    graph = data.draw(GRAPHS[colorer.graph_class](max_edges=10, weights=WEIGHTS[capacity]))
    instance = Instance(graph.edges * data.draw(st.integers(1, 8)))
    root = data.draw(st.sampled_from([None, *instance.vertices])) if colorer.rooted else None
    expected = color(instance, name, root=root, literal=True)
    assert color(instance, name, root=root) == expected
    if colorer.online:
        online = colorer.online()
        assert [online.add_edge(*edge) for edge in instance.edges] == expected


@pytest.mark.parametrize("literal", [False, True])
def test_the_same_refusals(literal):
    with pytest.raises(GraphClassError):
        color(Instance([(0, 1, 1), (1, 2, 1), (2, 0, 1)]), "tree-harmonic", literal=literal)
    with pytest.raises(InputError, match="not a vertex"):
        color(Instance([(0, 1, 1)]), "tree-repaired", root=7, literal=literal)
