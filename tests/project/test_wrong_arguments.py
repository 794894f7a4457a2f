"""What people pass by mistake gets an error or a note that names the cause and the remedy."""

import inspect
import re
from contextlib import suppress

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx

import wecol
from wecol import InputError, InputNote, Instance, from_frame, from_matrix, from_rows

PATH = Instance([("a", "b", 0.6), ("b", "c", 0.5)])
FRAME = pd.DataFrame({"src": ["a", "b"], "dst": ["b", "c"], "gbps": [60, 50]})
MULTIGRAPH = nx.MultiGraph([(0, 1), (0, 1)])
TRIANGLE = nx.to_numpy_array(nx.cycle_graph(3))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_matrix([{0: 0.5, 1: 0.5}, {0: 0.5, 1: 0.2}]), "not a dict.*from_frame"),
        (lambda: from_matrix({0: {1: 0.5}}), "not a dict.*from_graph"),
        (lambda: from_matrix(TRIANGLE > 0), "boolean.*from_graph"),
        (lambda: from_matrix(TRIANGLE, strict=True), "adjacency"),
        (lambda: from_matrix(FRAME, capacity=100), "look like edges.*from_frame"),
        (lambda: from_matrix([60, 40]), "pack"),
        (lambda: from_matrix(np.zeros((2, 2, 2))), "needs 2 dimensions"),
        (lambda: from_rows([60, 40], capacity=100), "pack"),
        (lambda: from_rows(FRAME), "DataFrame.*from_frame"),
        (lambda: from_rows(FRAME.to_dict("records")), "got {.*from_frame"),
        (lambda: from_rows(FRAME[["src", "dst"]].itertuples()), "index.*from_frame"),
        (lambda: from_rows(nx.grid_2d_graph(2, 2)), "networkx Graph.*from_graph"),
        (lambda: from_rows([("a", float("nan"), 1)]), "an end is missing"),
        (lambda: from_rows([("a", "b", {"gbps": 1})]), "has no 'weight'"),
        (lambda: from_frame(FRAME["gbps"]), "Series.*pack"),
        (lambda: from_frame(FRAME.set_index(["src", "dst"])), "reset_index"),
        (lambda: from_frame(FRAME.assign(dst=[["b"], ["c"]])), "explode"),
        (lambda: from_frame(pd.DataFrame(TRIANGLE > 0)), "boolean"),
        (lambda: from_frame(FRAME, weight="mbps"), "weight= can name"),
        (lambda: from_frame(FRAME, weight="gbps", weight_column="src"), "give one of them"),
        (lambda: wecol.from_networkx(rx.PyGraph()), "rustworkx PyGraph.*from_graph"),
        (lambda: wecol.from_networkx(ig.Graph()), "igraph Graph.*from_graph"),
        (lambda: wecol.colors_by_edge(MULTIGRAPH, {0: 1, 1: 2}), "not a dict"),
        (lambda: wecol.colors_by_edge(MULTIGRAPH, [[0], [1]]), "bins, give the instance"),
        (lambda: wecol.colors_by_edge(MULTIGRAPH, [(0, 1), ()]), "bins, give the instance"),
        (lambda: wecol.solve(wecol.families.snark(1)), r"\.instance"),
        (lambda: wecol.solve_many({"a": PATH}), r"\.values\(\)"),
        (lambda: wecol.colorable(PATH, "3"), "k must be a whole number"),
        (lambda: wecol.verify([1, 2], PATH), "wrong order"),
        (lambda: wecol.color(PATH, "cactus", packer=lambda sizes: [sizes]), "packer must return"),
        (lambda: wecol.check_colorer([1, 2]), "verify"),
        (lambda: wecol.check_colorer(len, instances=[MULTIGRAPH]), r"instances\[0\].*from_graph"),
        (lambda: wecol.read_instance(FRAME), "from_frame"),
    ],
)
def test_errors(call, message):
    with pytest.raises(InputError, match=f"(?s){message}") as raised:
        call()
    assert "--" not in str(raised.value)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_matrix(TRIANGLE), "adjacency matrix, use from_graph"),
        (lambda: from_matrix(TRIANGLE / 2), "adjacency matrix, use from_graph"),
        (lambda: from_matrix([(0, 1, 0.5), (1, 2, 0.5)], capacity=2), "look like edges"),
        (lambda: from_rows([("tent", 60), ("rope", 40)], capacity=100), "use pack"),
        (lambda: from_rows([(0, 0.6), (1, 0.4)]), "use pack"),
        (lambda: from_rows(list(MULTIGRAPH.edges)), "multigraph's keys"),
        (lambda: from_rows([[0, 0.5], [0.2, 0]]), "from_matrix"),
        (lambda: from_rows([(("a", "b"), 0.5)]), r"dict\(rows\)"),
        (lambda: wecol.from_graph(nx.DiGraph([(0, 1)])), "use bipartite=True"),
    ],
)
def test_notes_come_from_the_callers_line(call, message):
    with pytest.warns(InputNote) as notes:
        call()
    assert re.search(message, str(notes[0].message))
    assert notes[0].filename == __file__


@pytest.mark.filterwarnings("error::wecol_ref.InputNote")
def test_what_is_clear_is_read_without_a_note():
    assert from_frame(FRAME, weight_column="gbps", capacity=100) == PATH
    assert from_rows({("a", "b"): 0.6, ("b", "c"): 0.5}) == PATH
    assert from_rows([(u, v, {"weight": weight}) for u, v, weight in PATH.edges]) == PATH
    assert len(from_matrix(TRIANGLE, bipartite=True)) == 6
    assert len(from_matrix(TRIANGLE / 2, strict=True)) == 6
    assert len(from_matrix(np.eye(3))) == 3


def test_a_wrong_keyword_is_still_a_type_error_and_a_callbacks_own_is_left_alone():
    with pytest.raises(TypeError, match="bin_size"):
        wecol.pack([1], bin_size=3)
    with pytest.raises(TypeError, match="has no len"):
        wecol.color(PATH, "cactus", packer=lambda sizes: len(1))


RIGHT = {
    "instance": PATH,
    "instances": [PATH],
    "k": 2,
    "colors": [1, 2],
    "algorithm": "first-fit",
    "weights": [0.5],
    "graph": MULTIGRAPH,
    "rows": PATH.edges,
    "frame": FRAME.assign(gbps=0.5),
    "matrix": [[0.5]],
    "path": "a.csv",
}
WRONG = [None, 3, "x", [1, 2], [[1, 2], [3]], [{}], {"a": "b"}, {1, 2}, np.array(3), TRIANGLE, int]
WRONG += [MULTIGRAPH, MULTIGRAPH.edges, rx.PyGraph(), ig.Graph(), FRAME, FRAME["gbps"], PATH]


def required(function):
    parameters = inspect.signature(function).parameters.values()
    return [p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_KEYWORD]


FUNCTIONS = [each for name in wecol.__all__ if inspect.isfunction(each := getattr(wecol, name))]


@pytest.mark.parametrize("function", [f for f in FUNCTIONS if set(required(f)) <= set(RIGHT)])
def test_no_argument_ends_in_an_error_that_is_not_ours(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    right = {name: RIGHT[name] for name in required(function)}
    for name in right:
        refused = len(WRONG)
        for wrong in WRONG:
            with suppress(InputError):
                result = function(**right | {name: wrong})
                if inspect.isgenerator(result):
                    list(result)
                refused -= 1
        assert refused > len(WRONG) / 2, name


def test_text_for_a_switch_keeps_its_released_meaning_and_gets_a_note():
    with pytest.warns(InputNote, match="bipartite='no' counts as True"):
        instance = from_rows([("a", "b", 0.5), ("b", "a", 0.5)], bipartite="no")
    assert len(instance.vertices) == 4


@pytest.mark.parametrize("function", [f for f in FUNCTIONS if set(required(f)) <= set(RIGHT)])
def test_each_optional_argument_refuses_an_array(function, tmp_path, monkeypatch):
    """Each function calls its own checks, so this finds one that was forgotten."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("u,v,weight\na,b,0.5\n")
    right = {name: RIGHT[name] for name in required(function)}
    unchecked = []
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.default is not parameter.empty:
            with suppress(InputError):
                result = function(**right | {name: TRIANGLE})
                if inspect.isgenerator(result):
                    list(result)
                unchecked.append(name)
    assert unchecked == []
