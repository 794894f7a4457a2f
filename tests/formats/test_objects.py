import copy
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from solvers import solve
from wecol_ref import (
    InputError,
    InputNote,
    Instance,
    colors_by_edge,
    from_frame,
    from_matrix,
    from_networkx,
    from_rows,
)


def test_a_multigraph_gets_its_colors_by_key_and_is_not_changed():
    graph = nx.MultiGraph()
    graph.add_edge((0, 0), "b", key="x", weight=0.6)
    graph.add_edge("b", "b", weight=0.1)
    graph.add_edge((0, 0), "b", key="y", weight=Fraction(3, 5))
    before = copy.deepcopy(graph)
    colors = colors_by_edge(graph, solve(from_networkx(graph, drop_loops=True)).colors)
    assert colors == {((0, 0), "b", "x"): 1, ((0, 0), "b", "y"): 2}
    assert nx.utils.graphs_equal(graph, before)


def test_graphs_without_weights_or_with_some_missing():
    with pytest.warns(InputNote, match="weighs 1"):
        assert from_networkx(nx.path_graph(3)) == Instance([(0, 1, 1), (1, 2, 1)])
    with pytest.raises(InputError, match=r"edge \(1, 2\): the weight is empty"):
        from_networkx(nx.Graph([(0, 1, {"weight": 1}), (1, 2)]))


def test_a_directed_graph():
    graph = nx.DiGraph([(0, 1, {"gbps": 5}), (1, 0, {"gbps": 10})])
    with pytest.warns(InputNote, match="directed"):
        assert from_networkx(graph, capacity=10).n == 1.5
    assert from_networkx(graph, weight="gbps", capacity=10, bipartite=True).n == 1


def test_rows_take_any_kind_of_number():
    tenths = [Fraction(1, 10), Decimal("0.1"), "10%", 0.1, np.float32(0.1)]
    assert set(from_rows((0, 1, w) for w in tenths).weights) == {Fraction(1, 10)}
    assert solve(from_rows([(0, 1, 0.1 / 1.2)] * 12)).optimum == 2
    assert solve(from_rows([(0, 1, 0.1 / 1.2)] * 12, snap=True)).optimum == 1
    for rows in [(0,)], [(0, 1, 1), (1, 2)], [(0, 1, True)], [([], 1, 1)]:
        with pytest.raises(InputError):
            from_rows(rows)


def test_a_frame():
    frame = pd.DataFrame({"Rate": np.float32([0.1, 0.7]), "dst": [2, 3], "src": [1, 2]})
    assert from_frame(frame) == Instance([(1, 2, "0.1"), (2, 3, "0.7")])
    assert from_frame(pd.DataFrame([("a", "b", 0.5)])) == Instance([("a", "b", 0.5)])
    frame.loc[1, "Rate"] = np.nan
    with pytest.raises(InputError, match="row 1: the weight is empty"):
        from_frame(frame)


def test_a_traffic_matrix():
    expected = Instance([(("in", 0), ("out", 0), "0.1"), (("in", 1), ("out", 0), "0.7")])
    assert from_matrix(np.float32([[0.1, 0], [0.7, 0]])) == expected
    labelled = pd.DataFrame([[0, 3]], index=["a"], columns=["a", "b"])
    assert from_matrix(labelled, capacity=4) == Instance([("in:a", "out:b", 0.75)])
    for matrix in [[1, 0], [1]], [[float("nan")]], [1, 0]:
        with pytest.raises(InputError):
            from_matrix(matrix)


def test_the_solver_points_to_the_converters():
    with pytest.raises(InputError, match="from_graph"):
        solve(nx.path_graph(3))
    for build in Instance, from_rows:
        with pytest.raises(InputError, match=r"from_graph|from_networkx"):
            build(nx.MultiGraph([(0, 1), (0, 1)]).edges)


def test_an_np_matrix():
    with pytest.warns(PendingDeprecationWarning):
        matrix = np.matrix([[0, 0.5], [0.25, 0]])
    assert from_matrix(matrix) == from_matrix([[0, 0.5], [0.25, 0]])


def test_objects_get_the_same_roles_as_files():
    twice = Instance([("a", "b", 0.6)] * 2)
    frame = pd.DataFrame({"u": ["a"], "v": ["b"], "weight": [0.6], "quantity": [2]})
    graph = nx.from_pandas_edgelist(frame, "u", "v", edge_attr=True)
    for read, source in (from_frame, frame), (from_networkx, graph):
        assert read(source) == read(source, count_column="quantity", strict=True) == twice
        with pytest.raises(InputError, match="quantity"):
            read(source, strict=True)
    assert from_frame(frame, ends=("v", "u")).vertices == ("b", "a")
    items = frame.drop(columns="v").rename(columns={"u": "item"})
    assert from_frame(items, format="items") == twice
    with pytest.raises(InputError, match="format='items'"):
        from_frame(items)
    graph.nodes["a"]["capacity"] = 2
    with pytest.warns(InputNote) as notes:
        from_networkx(graph)
    assert "vertex capacities" in str(notes[-1].message)


def test_a_frame_that_is_a_grid():
    cells = [[0, 6, 7], [6, 0, 0], [7, 0, 0]]
    star = Instance([("a", "b", 0.6), ("a", "c", 0.7)])
    labelled = pd.DataFrame(cells, list("abc"), list("abc"))
    assert from_frame(labelled, capacity=10) == star
    assert from_frame(labelled.reset_index(), capacity=10) == star
    assert from_frame(pd.DataFrame(cells), format="matrix", capacity=10).weights == star.weights
    with pytest.raises(InputError, match="format='matrix'"):
        from_frame(pd.DataFrame(cells), capacity=10, bipartite=True)
