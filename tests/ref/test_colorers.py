"""Every colorer against the exact answers."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import fine_weights, heavy_weights, is_proper

from proofs_checks import strategies
from solvers import compute_m, solve
from wecol_ref import COLORERS, GraphClass, InputError, Instance, InternalError, color, families
from wecol_ref.colorers.edge_coloring import edge_color
from wecol_ref.core.instance import from_columns

WEIGHTS = strategies.edge_weights() | heavy_weights | fine_weights


def without_parallels(instance):
    return Instance({frozenset(edge[:2]): edge for edge in instance.edges}.values())


GRAPHS = {
    GraphClass.MULTIGRAPH: strategies.multigraphs(weights=WEIGHTS),
    GraphClass.BIPARTITE: strategies.bipartite_graphs(weights=WEIGHTS),
    GraphClass.MULTIGRAPH_TREE: strategies.multigraph_trees(weights=WEIGHTS),
    GraphClass.SIMPLE: strategies.multigraphs(max_edges=16, weights=WEIGHTS).map(without_parallels),
    GraphClass.CACTUS: strategies.cacti(weights=WEIGHTS),
    GraphClass.SIMPLE_TREE: strategies.trees(weights=WEIGHTS),
}


@pytest.mark.parametrize("name", COLORERS)
@given(st.data())
def test_proper_and_between_the_optimum_and_the_guarantee(name, data):
    colorer = COLORERS[name]
    instance = data.draw(GRAPHS[colorer.graph_class])
    root = data.draw(st.sampled_from([None, *instance.vertices])) if colorer.rooted else None
    colors, m = color(instance, name, root=root), compute_m(instance).m
    assert is_proper(instance, colors)
    assert m <= solve(instance).optimum <= len(set(colors)) <= colorer.max_colors(instance, m)


@pytest.mark.parametrize("name", COLORERS)
def test_a_long_path_needs_no_recursion(name):
    colors = color(from_columns(range(10_000), range(1, 10_001), [(3, 5)] * 10_000), name)
    assert 2 <= len(set(colors)) <= 3


def test_few_cycles_needs_only_one_color_more_than_m_for_each_ear():
    for graph in nx.graph_atlas_g()[3:]:
        instance = Instance((u, v, 1) for u, v in graph.edges)
        blocks = map(graph.subgraph, nx.biconnected_components(graph))
        ears = max((len(block.edges) - len(block) + 1 for block in blocks), default=0)
        degree = max(degree for _, degree in graph.degree)
        assert max(color(instance, "few-cycles"), default=0) <= degree + ears


@pytest.mark.parametrize("seed", range(40))
def test_konig_and_shannon_meet_their_bounds_on_multigraphs(seed):
    dense = families.random_multigraph(60, 3 + seed % 4, seed)
    triangle = families.shannon_triangle(1 + seed).instance
    for graph, factor in (families.random_clos(200, 12, seed), 1), (dense, 1.5), (triangle, 1.5):
        units = Instance((u, v, 1) for u, v, _ in graph.edges)
        palette = int(factor * max(map(len, units.incident)))
        colors = edge_color(units, range(len(units)), palette)
        assert set(colors) <= set(range(1, palette + 1))
        assert all(len({colors[e] for e in edges}) == len(edges) for edges in units.incident)


@given(st.lists(st.sampled_from([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 0)]), max_size=24))
def test_shannon_in_any_order(pairs):
    units = Instance((u, v, 1) for u, v in pairs)
    palette = 3 * max(map(len, units.incident), default=0) // 2
    colors = edge_color(units, range(len(units)), palette)
    assert is_proper(units, colors)
    assert max(colors, default=0) <= palette


def test_too_small_a_palette_is_noticed():
    with pytest.raises(InternalError):
        edge_color(families.shannon_triangle(2).instance, range(6), 5)


def test_a_wrong_packer_cannot_get_a_coloring_past_the_verifier():
    with pytest.raises(InternalError, match="its packer"):
        color(Instance([(0, 1, 1), (0, 2, 1)]), "simple-tree", packer=lambda w: [1] * len(w))


@pytest.mark.parametrize(("name", "root"), [("nope", None), ("next-fit", 0), ("cactus", "z")])
def test_bad_arguments(name, root):
    with pytest.raises(InputError):
        color(Instance([(0, 1, 1)]), name, root=root)
