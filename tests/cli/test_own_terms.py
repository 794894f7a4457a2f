"""Answers in the file's units and names, `solve --colors`, and summaries of many instances."""

import csv
import json
import shlex
from fractions import Fraction
from operator import itemgetter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, ROOT, heavy_weights

from proofs_checks.strategies import multigraphs
from solvers import colorable
from solvers.base.budget import Budget
from solvers.conflicts import small_conflict
from wecol_ref import Instance, brute_force_coloring, families

CLOS = ROOT / "examples" / "clos.csv", "--bipartite", "--capacity", 100
PETERSEN = "IheA@GUAo\n"


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("header", "cells", "capacity", "shown"),
    [
        ("rate", ("60", "70"), "100", ("60", "130", "100")),
        ("rate", ("60", "70"), "max", ("60", "130", "70")),
        ("rate", ("60G", "70G"), "100G", ("60G", "130G", "100G")),
        ("rate", ("600 Mb/s", "700 Mb/s"), "1G", ("600 Mb/s", "1300 Mb/s", "1000 Mb/s")),
        ("rate", ("600M", "0.7G"), "1G", ("0.6G", "1.3G", "1G")),
        ("rate", ("600M", "0.7G"), "max", ("600M", "1300M", "700M")),
        ("rate (Gb/s)", ("60", "70"), "100", ("60 Gb/s", "130 Gb/s", "100 Gb/s")),
        ("rate (Gb/s)", ("60", "70"), "0.1T", ("60 Gb/s", "130 Gb/s", "100 Gb/s")),
        ("weight", ("60%", "70%"), None, ("60%", "130%", "100%")),
        ("weight", ("2/3", "2/3"), None, ("2/3", "4/3", "1")),
    ],
)
def test_weights_loads_and_violations_are_in_the_units_of_the_file(
    wecol, file, header, cells, capacity, shown
):
    rows = f"src,dst,{header},color\nhub,x,{cells[0]},1\nhub,y,{cells[1]},1\n"
    words = file(rows), "--bipartite", *(["--capacity", capacity] if capacity else [])
    weight, load, whole = shown
    solved = flat(wecol("solve", *words).out)
    assert f"hub sends {load}, and a color carries {whole}." in solved
    assert f" hub x {weight} 2 {weight} {weight}" in solved
    judged = flat(wecol("verify", *words).out)
    assert f"color 1 weighs {load} at vertex in:hub" in judged
    assert "(edges 0, 1; lines 2, 3)" in judged


def test_json_keeps_fractions_of_the_capacity(wecol, file):
    path = file("u,v,weight,color\na,b,60,1\nb,c,70,1\n")
    assert (
        wecol("verify", path, "--capacity", 100, "--json").record["violations"][0]["load"] == "1.3"
    )


@pytest.mark.parametrize(
    ("rows", "options", "why"),
    [
        (
            "a,b,0.6\nb,c,0.6\nc,a,0.6",
            [],
            "3 edges around 3 vertices (a, b, c) clash in pairs (lines",
        ),
        ("a,b,1\na,c,1\nd,e,1", [], "2 edges at vertex a clash in pairs (lines 2, 3)"),
        ("a,b,0.34\n" * 5, [], "of 5 edges at vertex a, each of 0.34 or more, at most 2 fit"),
        ("a,c,0.7\nb,c,0.7\nb,c,0.7", ["--bipartite"], "c receives 2.1, and a color carries 1"),
        ("a,b,0.7\nb,c,0.4", [], "the edges at vertex b weigh 1.1 in all"),
        ("a,b,0.6\n" * 4 + "a,b,0.3\n" * 8, [], "no color can collect more than"),
    ],
)
def test_a_bound_in_words(wecol, file, rows, options, why):
    path = file(f"u,v,weight\n{rows}\n")
    assert why in flat(wecol("solve", path, *options, "-o", "result.json").out)
    assert why in flat(wecol("verify", path, "result.json", *options).out)


def test_the_table_leads_back_to_the_rows(wecol, file):
    path = file("u,v,weight,copies,job\nx,x,1,1,loop\na,b,0.5,2,twice\nb,a,0.5,1,back\n")
    options = "--drop-loops", "--merge-directions", "--count-column", "copies"
    table = wecol("color", path, "--algorithm", "first-fit", *options).out.split("\n\n")[1]
    assert list(map(str.split, table.splitlines()[1:])) == [[*"1ab", "0.5", "twice", *"311"]] * 2


def test_k_colors_yes_no_and_undecided(wecol):
    yes = wecol("solve", *CLOS, "--colors", 4, "-o", "routed.csv")
    assert (yes.code, "yes, it fits in 4 colors" in yes.out) == (0, True)
    assert wecol("verify", "routed.csv", *CLOS[1:], "--json").record["num_colors"] == 4

    no = wecol("solve", *CLOS, "--colors", 2, "-o", "none.csv")
    assert (no.code, Path("none.csv").exists(), "not written" in no.err) == (1, False, True)
    assert "leaf1 sends 300, and a color carries 100" in no.out
    assert "leaf1 leaf2 60 backup 3" in flat(no.out)

    late = wecol(
        "solve", CASES / "greedy-is-not-optimal.csv", "--colors", 4, "--time-limit", 0, "--json"
    )
    assert (late.code, late.record["answer"], late.record["conflict"]) == (3, "unknown", None)
    assert wecol("solve", *CLOS, "--colors", 0).code == 2


@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_no_is_stored_with_its_evidence(wecol, k):
    run = wecol("solve", *CLOS, "--colors", k, "--json", "-o", "no.json")
    assert (run.code, run.record["answer"], run.record["answer_evidence"]) == (
        1,
        "no",
        "certificate",
    )
    assert run.record == json.loads(Path("no.json").read_text())
    assert run.record["conflict"]["minimal"]
    verdict = wecol("verify", CLOS[0], "no.json", *CLOS[1:], "--json")
    assert (verdict.code, verdict.record["certified_lower_bound"] > k) == (0, True)


def test_a_no_on_a_solvers_word_says_so_and_can_be_cross_checked(wecol, file):
    question = "solve", file(PETERSEN, "p.g6"), "--colors", 3, "--method", "cp-sat", "--json"
    for flags, evidence in ([], "solver"), (["--cross-check"], "two-solvers"):
        run = wecol(*question, *flags)
        assert (run.code, run.record["answer_evidence"]) == (1, evidence)
        assert len(run.record["conflict"]["edges"]) == 12  # Petersen's graph less a vertex


def fewest(instance, edges):
    return max(brute_force_coloring(Instance(instance.edges[edge] for edge in edges)), default=0)


@given(multigraphs(min_edges=3, max_edges=9, max_vertices=5, weights=heavy_weights), st.data())
def test_a_conflict_does_not_fit_and_fits_without_any_one_edge(instance, data):
    k = data.draw(st.integers(0, fewest(instance, range(len(instance))) - 1))
    solution = colorable(instance, k).solution
    conflict = small_conflict(instance, k, solution, Budget.start(0, 5), seed=0)
    assert (fewest(instance, conflict.edges) > k, conflict.is_minimal) == (True, True)
    for edge in conflict.edges:
        assert fewest(instance, set(conflict.edges) - {edge}) <= k


def test_a_conflict_that_was_cut_short_is_not_called_minimal(monkeypatch):
    monkeypatch.setattr("solvers.conflicts._WORK", 0.002)
    instance = families.random_clos(2000, 8)
    conflict = small_conflict(instance, 50, colorable(instance, 50).solution, Budget.start(9), 0)
    assert (conflict.is_minimal, len(conflict.edges) < 1000) == (False, True)
    assert sum(instance.weights[edge] for edge in conflict.edges) > Fraction(50)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_lists_its_class_two_graphs_without_a_join(wecol, file, jobs):
    graphs = file(f">>graph6<<Bw\nC~\n{PETERSEN}", "graphs.g6")
    records = wecol("solve", graphs, "--json", "--jobs", jobs).records
    class_two = [each["graph6"] for each in records if each["num_colors"] > each["max_degree"]]
    assert class_two == ["Bw", PETERSEN.strip()]
    run = wecol("solve", graphs, "--colors", 3, "--jobs", jobs)
    assert run.code == 1
    assert [": no," in line for line in run.out.splitlines()] == [False, False, True]
    assert run.out.endswith(f"largest degree 3; {PETERSEN}")


def test_compare_sums_up_many_instances(wecol, file):
    # First-fit takes 3 colors for the first of these, where 2 will do, and 1 for the second.
    items = [file("a,b,0.4\na,b,0.4\na,b,0.6\na,b,0.6\n", "four.csv"), file("a,b,1\n", "one.csv")]
    run = wecol("compare", *items, "missing.csv")
    assert (run.code, "missing.csv" in run.err) == (2, True)
    rows = {row[0]: row[1:6] for row in map(str.split, run.out.split("\n\n")[-1].splitlines())}
    assert rows["first-fit"] == ["2", "1", "4", "1.250", "1.500"]
    assert rows["cactus"] == ["1", "1", "1", "1.000", "1.000"]
    assert [each["optimum"] for each in wecol("compare", items[0], "--json", items[1]).records] == [
        2,
        1,
    ]
    run = wecol("compare", CASES / "greedy-is-not-optimal.csv", items[1], "--time-limit", 0)
    assert (run.code, "the 1 without one are left out" in flat(run.out)) == (3, True)


def test_every_readable_sample_can_be_put_in_words(wecol):
    samples = ROOT / "tests" / "reading"
    rows = csv.DictReader((samples / "expected.csv").read_text().splitlines())
    for row in filter(itemgetter("colors"), rows):
        words = "solve", samples / row["file"], *shlex.split(row["args"])
        if (code := wecol(*words).code) != 2:
            assert (code, wecol(*words, "--colors", 1).code) == (0, int(row["colors"]) > 1)


def test_a_conflict_among_items_that_have_nothing_but_the_weight_one(wecol, file):
    run = wecol("solve", file("[1, 1, 1]", "items.json"), "--format", "items", "--colors", 1)
    assert (run.code, "2 items clash in pairs" in run.out) == (1, True)
