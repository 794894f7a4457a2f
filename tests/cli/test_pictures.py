import json
import math
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.colors import to_rgb
from support import ROOT

from wecol.picture.layout import by_structure
from wecol.picture.scene import BOTTLENECK, looks

pytestmark = [pytest.mark.slow, pytest.mark.ci]

CLOS = ROOT / "examples" / "clos.csv", "--bipartite", "--capacity", 100


def texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def is_marked(path):
    return BOTTLENECK.lower() in Path(path).read_text()


def test_weights_in_their_units_and_the_bottleneck(wecol):
    assert wecol("draw", *CLOS, "-o", "a.svg").code == 0
    labels = [text.partition(": ")[2] for text in texts("a.svg") if text[0].isdigit()]
    rates = [line.split(",")[2] for line in CLOS[0].read_text().splitlines()[2:]]
    assert sorted(filter(None, labels))[: len(rates)] == sorted(rates)
    assert is_marked("a.svg")


def test_only_a_valid_certificate_marks_anything(wecol, file):
    result = wecol("solve", *CLOS, "--json").record
    for limit, marked in (result["certificate"]["limit"], True), (1, False):
        result["certificate"]["limit"] = limit
        run = wecol("draw", CLOS[0], file(json.dumps(result), "r.json"), *CLOS[1:], "-o", "a.svg")
        assert (is_marked("a.svg"), "invalid" in run.err) == (marked, not marked)


def test_a_graph_of_unit_weights_has_no_bar_charts(wecol, file):
    wecol("draw", file("IheA@GUAo\n", "petersen.g6"), "-o", "a.svg")
    assert Path("a.svg").read_text().count('id="axes_') == 1


def test_petersens_graph_is_a_pentagon_around_a_pentagram():
    graph = nx.petersen_graph()
    place = by_structure(list(graph), graph.edges)
    lengths = sorted(round(abs(place[u] - place[v]), 2) for u, v in graph.edges)
    assert [len(set(lengths[start : start + 5])) for start in (0, 5, 10)] == [1, 1, 1]
    centre = sum(place.values()) / 10
    radii = sorted(abs(point - centre) for point in place.values())
    assert lengths[0] == pytest.approx(radii[-1] - radii[0], abs=0.01)  # The spokes are radial.


@pytest.mark.parametrize(
    "graph",
    [
        nx.path_graph(3),
        nx.star_graph(20),
        nx.complete_graph(9),
        nx.disjoint_union_all([nx.path_graph(2)] * 6),
        nx.gnm_random_graph(30, 60, seed=1),
    ],
)
def test_no_two_vertices_share_a_place(graph):
    points = by_structure(list(graph), graph.edges).values()
    assert min(abs(a - b) for a, b in combinations(points, 2)) > 0.08


def test_thirty_colors_all_differ():
    hues = [to_rgb(look.hue) for look in looks(range(30)).values()]
    assert min(math.dist(a, b) for a, b in combinations(hues, 2)) > 0.15


@pytest.mark.parametrize(("size", "start"), [(0, b"%PDF"), (300, b"\x89PNG")])
def test_draw_solves_for_a_coloring(wecol, file, size, start):
    path = file(wecol("generate", "multigraph", "--size", size).out if size else "u,v,weight\n")
    name = f"a.{start[1:].decode().lower()}"
    assert wecol("draw", path, "-o", name).code == 0
    assert Path(name).read_bytes().startswith(start)
