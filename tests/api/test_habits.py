"""Calls that come from habits with other libraries give the right value, or name the cause."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import wecol
from wecol import InputError, InputNote, Instance, families, from_frame, from_graph, pack, verify

pytestmark = pytest.mark.filterwarnings("error::wecol_ref.InputNote")

PATH = Instance([("a", "b", 0.6), ("b", "c", 0.5)])
GRAPH = nx.Graph([("a", "b"), ("b", "c")])
LINKS = nx.Graph([("a", "b", {"weight": 6, "capacity": 10})])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pack(100, [60, 40]), "sizes come first.*capacity="),
        (lambda: pack([5, 4], capacity=[10, 8]), "one number.*same capacity"),
        (lambda: from_graph(GRAPH, capacity={"a": 1}), "one number.*same capacity"),
        (lambda: from_graph(GRAPH, {("a", "b"): 1}), r"no entry for the edge \('b', 'c'\)"),
        (lambda: from_graph(GRAPH, {("a", "b"): 1, ("b", "a"): 0}), "two entries"),
        (lambda: from_graph(nx.DiGraph(["ab"]), {("b", "a"): 1}), "no entry"),
        (lambda: list(wecol.solve(PATH)), r"\.colors"),
        (lambda: pack([0.5])[0], r"\.bins"),
        (lambda: families.snark("3"), "size must be a whole number"),
        (lambda: families.snark(1.5), "size must be a whole number"),
        (lambda: families.snark(float("inf")), "size must be a whole number"),
        (lambda: families.online_tight(12, step="3"), "step must be a whole number"),
        (lambda: families.tree_harmonic_counterexample(depth=None), "depth must be"),
        (lambda: families.random_tree(9, vertices=["a", "b"]), "vertices must be a whole number"),
        (lambda: families.random_clos(9, seed=np.random.default_rng(1)), "seed must be"),
        (lambda: wecol.strategies.trees(max_edges="5"), "max_edges must be a whole number"),
        (lambda: wecol.strategies.trees(weights=[0.5]), "sampled_from"),
        (lambda: wecol.Case.from_instance("mine", GRAPH), "from_graph"),
    ],
)
def test_errors(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_graph(nx.MultiGraph([(0, 1, 0.6)])), "add_weighted_edges_from"),
        (lambda: from_graph(nx.MultiGraph([(0, 1, 60)])), "add_weighted_edges_from"),
        (lambda: from_graph(LINKS, capacity=20), "edges' 'capacity' is not used"),
        (lambda: pack([0.1 + 0.2, 0.7]), "hair above 3/10.*snap=True"),
        (lambda: pack([1.1 * 3, 6.7], capacity=10), "hair above 33/100"),
    ],
)
def test_notes(call, message):
    with pytest.warns(InputNote, match=message):
        call()


def test_the_remedies_and_what_is_clear_get_no_note():
    assert pack([1 / 3] * 3).optimum == 1
    assert from_graph(nx.MultiGraph([(0, 1), (0, 1)])).weights == (1, 1)
    assert from_graph(LINKS, lambda data: data["weight"] / data["capacity"]).n == Fraction(3, 5)
    assert from_graph(LINKS, "capacity", capacity=20).n == Fraction(1, 2)
    assert from_graph(GRAPH, {("b", "a"): 0.6, ("b", "c"): 0.5}) == PATH
    with pytest.warns(InputNote, match="snapped 1") as notes:
        assert pack([0.1 + 0.2, 0.7], snap=True).optimum == 1
    assert len(notes) == 1


def test_a_column_of_colors_that_was_sorted_gets_a_note():
    frame = pd.DataFrame({"src": ["a"] * 3, "dst": list("xyz"), "weight": [0.6, 0.4, 0.7]})
    colors, heaviest_first = pd.Series([1, 1, 2]), frame.sort_values("weight", ascending=False)
    reordered = colors[heaviest_first.index]
    assert verify(from_frame(frame), colors)
    assert verify(from_frame(heaviest_first), reordered)
    with pytest.warns(InputNote, match="reindex"):
        assert not verify(pickle.loads(pickle.dumps(from_frame(frame))), reordered)


def test_whole_numbers_of_any_type_make_the_same_instance():
    assert families.random_tree(10.0, np.int8(4), np.int64(1)) == families.random_tree(10, 4, 1)
    assert wecol.HarmonicPacker(np.int64(3)).add(0.5) == 1


def test_a_solution_is_still_one_value_to_numpy_and_pandas():
    solution = wecol.solve(PATH)
    assert np.array([solution, solution]).shape == (2,)
    assert list(pd.DataFrame({"seed": [0, 1]}).assign(found=solution)["found"]) == [solution] * 2
