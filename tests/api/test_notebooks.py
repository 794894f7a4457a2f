"""What a notebook shows. Each output is parsed, so a name that became markup would be seen."""

import pickle
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest
from support import bundle

from wecol import (
    Case,
    CaseTree,
    Certificate,
    Finding,
    Instance,
    StressResult,
    Sweep,
    Verdict,
    check_proof,
    colorable,
    compute_m,
    conflict,
    from_rows,
    pack,
    read_instance,
    solve,
    verify,
)

PETERSEN = Instance((u, v, 1) for u, v in nx.petersen_graph().edges)
OUR_TAGS = {"div", "p", "strong", "br", "table", "thead", "tbody", "tr", "th", "td"}


def parsed(value):
    return ElementTree.fromstring(value._repr_html_().replace("<br>", "<br/>\n"))


def text(value):
    return " ".join(parsed(value).itertext())


def rows(value):
    return [[cell.text for cell in row] for row in parsed(value).iter("tr")]


def all_about(instance):
    solution = solve(instance)
    return [
        instance,
        solution,
        colorable(instance, 1),
        colorable(instance, len(instance)),
        compute_m(instance),
        conflict(instance, 1),
        verify(instance, ["<u>"] * len(instance)),
        check_proof(instance, solution.proof),
    ]


@pytest.fixture
def flows(file):
    path = file("src,dst,rate\na,x,60G\na,y,70G\nb,y,40G\n")
    return read_instance(path, bipartite=True, capacity="100G")


def test_tables_are_in_the_users_units_and_column_names(flows):
    edges = [["0", "a", "x", "60G"], ["1", "a", "y", "70G"], ["2", "b", "y", "40G"]]
    assert rows(flows) == [["edge", "src", "dst", "rate"], *edges]
    assert rows(pickle.loads(pickle.dumps(flows))) == rows(flows)
    assert "Capacity: 100G" in text(flows)
    assert rows(verify(flows, [1, 1, 2]))[1:] == [["in:a", "1", "130G", "30G", "0, 1"]]
    assert rows(conflict(flows, 1))[1:] in (edges[:2], edges[1:])
    assert "a sends 130G, and a color carries 100G" in text(solve(flows))
    assert sorted(row[1:] for row in rows(compute_m(flows))[1:]) == [["0", "60G"], ["1", "70G"]]


def test_loads_count_the_edges_that_are_cut_off():
    table = rows(solve(from_rows([("a", "b", 2)] * 30, capacity=100)))
    assert (len(table), table[1]) == (25, ["1", "0", "a", "b", "2", "60"])


def test_items_have_no_ends(file):
    items = read_instance(file("size\n60\n40\n"), format="items", capacity=100)
    assert rows(items) == [["item", "size"], ["0", "60"], ["1", "40"]]


def test_a_packing_has_its_names():
    packing = pack({"<tent>": 60, "rope": 40}, capacity=100)
    assert rows(packing)[1:] == [["1", "<tent>", "60", "100"], ["1", "rope", "40", "100"]]
    assert rows(pack([0.5]))[0] == ["bin", "item", "weight", "load"]
    assert rows(pack([])) == []


def test_names_stay_text(file):
    name = "<img src=x onerror='f()'>&"
    path = file(f"<i>,<b>,<s>\n{name},\x1b$x$,0.6\n{name},c,0.6\n")
    instance = read_instance(path, ends=("<i>", "<b>"), weight_column="<s>")
    assert rows(instance)[:2] == [["edge", "<i>", "<b>", "<s>"], ["0", name, r"\x1b$x$", "0.6"]]
    for value in all_about(instance):
        assert {node.tag for node in parsed(value).iter()} <= OUR_TAGS
        assert name in text(value)
        assert "mathjax_ignore" in parsed(value).get("class")


def test_what_is_large_is_cut_short():
    star = Instance(("hub" * 5000, leaf, 0.6) for leaf in range(300))
    assert "and 276 more" in text(star)
    for value in *all_about(star), solve(star).proof:
        assert len(value._repr_html_()) < 5000


def test_nothing_to_show():
    empty = Instance()
    for value in empty, solve(empty), colorable(empty, 0), compute_m(empty), verify(empty, []):
        assert rows(value) == []


def test_only_what_the_core_checked_is_called_proved():
    assert "proved optimal" in text(solve(PETERSEN))
    assert "At least 4: proved by a refutation" in text(colorable(PETERSEN, 3))
    for value in solve(PETERSEN, method="cp-sat"), colorable(PETERSEN, 3, method="cp-sat"):
        assert "on the word of CP-SAT, which nothing checked" in text(value)
        assert "proved" not in text(value)
    assert "unproved: the optimum is between" in text(solve(PETERSEN, work_limit=0))
    assert text(colorable(PETERSEN, 3, work_limit=0)).startswith("unknown")
    for false in Certificate((9, 9), 1), Sweep(1, (0, 1)), CaseTree(1, (0,), ((0, 1),), ()):
        assert "claims" in text(false)
        assert text(check_proof(bundle(0.1, 0.1), false)).startswith("invalid: no bound")


def test_a_result_from_a_pickle_gives_edges_by_position():
    pair = bundle(0.6, 0.3)
    solution, bounds = pickle.loads(pickle.dumps((solve(pair), compute_m(pair))))
    assert rows(solution) == [["color", "edge"], ["1", "0"], ["1", "1"]]
    assert rows(bounds) == [["bin", "edges"], ["1", "0, 1"]]


def test_a_stress_result_says_what_its_ratio_rests_on():
    halves = Case.from_rows("halves", 2, [(0, 1, 1), (0, 1, 1)])
    worst = StressResult(halves, ("<b>", 7), "opt", Fraction(1), tried=1)
    assert "2 colors where opt is 1" in text(worst)
    assert "The value of opt: proved" in text(worst)
    assert [row[:2] for row in rows(worst)] == [["color", "edge"], ["1", "0"], ["2", "1"]]
    unproved = text(replace(worst, on_word_of=("CP-SAT",)))
    assert "CP-SAT" in unproved and "opt: proved" not in unproved


def test_a_finding_shows_its_counterexample_and_an_unexpected_verdict():
    finding = Finding("c", "Lemma 1", "<b>a < b</b>", Verdict.REFUTED, Verdict.REFUTED, "by one")
    assert {node.tag for node in parsed(finding).iter()} <= OUR_TAGS
    assert "c: refuted" in text(finding) and "Expected" not in text(finding)
    assert len(rows(replace(finding, counterexample=PETERSEN))) == 1 + 15
    assert "Expected verdict: refuted" in text(replace(finding, verdict=Verdict.UNKNOWN))
