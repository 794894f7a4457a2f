"""`draw` gives the command's picture, and its title claims only what was checked."""

import io
import pickle
import sys
from pathlib import Path

import networkx as nx
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from support import bundle

from wecol import (
    Certificate,
    InputError,
    InputNote,
    Instance,
    colorable,
    draw,
    read_instance,
    solve,
)
from wecol.picture.figure import file_contents

TRIANGLE = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])


def texts(figure):
    return [text.get_text() for text in figure.findobj(Text)]


def test_it_is_the_commands_picture(wecol, file):
    path = file("src,dst,rate\na,x,60\na,y,70\nb,y,40\na,x,30\n")
    wecol("draw", path, "--bipartite", "--capacity", 100, "-o", "a.svg")
    flows = read_instance(path, bipartite=True, capacity=100)
    figure = draw(flows, solve(flows))
    assert isinstance(figure, Figure)
    assert figure.get_supxlabel().startswith("At least 2 colors: a sends 160")
    assert file_contents(figure, "svg") == Path("a.svg").read_bytes()


def test_a_notebook_gets_a_png_and_names_stay_text():
    figure = draw(Instance([("$a^$", "b", 0.3), ("b", "c", 0.3)]), iter(["$x^$", "$x^$"]))
    assert figure._repr_png_().startswith(b"\x89PNG")
    figure.savefig(io.BytesIO(), format="svg")  # As formulas, those names would not parse.
    assert {"$a^$", "$x^$"} <= set(texts(figure))


def test_a_mapping_is_drawn_by_its_values():
    colors = {("b", "a"): "red", ("c", "b"): "red", ("a", "c"): "blue"}
    figure = draw(TRIANGLE, colors)
    assert figure.get_suptitle() == "NOT proper, 1 violation"
    assert {"red", "blue", "b !"} <= set(texts(figure))


def test_an_improper_coloring_is_drawn_as_one():
    assert draw(TRIANGLE, [1, 1, 2]).get_suptitle() == "NOT proper, 1 violation"


def test_the_solution_of_another_instance_is_not_believed():
    solution = solve(TRIANGLE)
    with pytest.warns(InputNote, match="proof is invalid"):
        figure = draw(bundle(0.1, 0.1, 0.1), solution)
    assert (figure.get_suptitle(), figure.get_supxlabel()) == ("proper, 3 colors", "")


@pytest.mark.parametrize(
    "given",
    [
        lambda: {"colors": pickle.loads(pickle.dumps(solve(TRIANGLE)))},
        lambda: {"colors": colorable(TRIANGLE, 2)},
        lambda: {"colors": [1, 2, 3], "proof": Certificate((1, 1, 1), 1)},
    ],
)
def test_a_valid_proof_gives_the_caption(given):
    assert draw(TRIANGLE, **given()).get_supxlabel().startswith("At least 3 colors")


@pytest.mark.parametrize(
    ("instance", "colors", "words"),
    [
        (TRIANGLE, None, r"solve\(instance\)"),
        (TRIANGLE, [1, 2], "2 entries for 3 edges"),
        (TRIANGLE, [1, None, 2], "no color on edges 1"),
        (TRIANGLE, "out.png", "for each edge"),
        (nx.path_graph(3), [1, 2], "Instance.*from_"),
    ],
)
def test_wrong_arguments(instance, colors, words):
    with pytest.raises(InputError, match=words):
        draw(instance, colors)


def test_without_matplotlib_it_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(InputError, match="'draw' extra"):
        draw(TRIANGLE, [1, 2, 3])
