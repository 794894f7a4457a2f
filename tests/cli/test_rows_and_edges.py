"""-o and verify, where rows and edges are not one to one; and what a result says of itself."""

import json
from pathlib import Path

import pytest
from support import ROOT

TRIANGLE = "u,v,weight\na,b,0.6\nb,c,0.6\nc,a,0.6\n"


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(
    ("content", "words", "colors"),
    [
        ("id,u,v,weight,qty\nf,a,b,0.4,5\ng,b,b,1,2\nh,b,c,1,0\ni,b,c,.6,1\n", "--drop-loops", 3),
        ("teacher,class,count\nT1,C1,2\nT1,C2,3\n", "", 5),
        ("part,length,qty\nP,700,21\nQ,1280,7\n", "--format items --capacity 6000", 5),
        ("6 2\n3 3\n", "--format items --capacity 10", 3),
        ("6\n6\n3\n", "--format items --capacity 10", 2),
        ("x 2 a b 6\n", "--ends 3,4 --count-column 2 --weight-column 5 --capacity 10", 2),
        ("u,v,w,count\na,b,.4,5\nb,c,1,1\nb,a,.4,3\nc,b,1,1\n", "--merge-directions", 4),
        ("0,60,70\n65,0,20\n30,50,0\n", "--format matrix --bipartite --capacity 100", 2),
        ("0,60,70\n65,0,20\n", "--format matrix --capacity 100", 2),
        (",a,b\na,0,3\nb,3,0\n", "--count-column value", 3),
        ("u,v,rate,unit\na,b,600,Mbps\na,b,1,Gbps\n", "--capacity 1G", 2),
        ("src,dst,src_sw,dst_sw,w\na,b,L,M,1\nc,d,L,M,1\n", "--ends src_sw,dst_sw", 2),
        ("% sym positive\n1 2 3\n2 3 2\n", "", 5),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_what_is_written_verifies(wecol, file, content, words, colors, suffix):
    path, out, options = file(content, "input"), f"out.{suffix}", [*words.split(), "--json"]
    assert wecol("solve", path, *options, "-o", out).record["num_colors"] == colors
    for files in [[path, out]] + [[out]] * (suffix != "json"):
        run = wecol("verify", *files, *options)
        assert (run.code, run.record["num_colors"]) == (0, colors), run.err
    if suffix != "json":
        assert wecol("solve", out, *options).record["num_colors"] == colors


def test_a_row_is_split_by_color(wecol, file):
    wecol("color", file("u,v,w,qty\na,b,0.5,5\n"), "--algorithm", "first-fit", "-o", "out.csv")
    assert Path("out.csv").read_text() == "u,v,w,qty,color\na,b,0.5,2,1\na,b,0.5,2,2\na,b,0.5,1,3\n"


def test_all_copies_of_a_row_have_its_color(wecol, file):
    path = file("u,v,weight,quantity,color\na,b,0.6,2,1\n")
    assert wecol("verify", path).code == wecol("verify", path, path).code == 1
    assert wecol("verify", path, file("[1]", "colors")).code == 1
    assert wecol("verify", path, file("[1, 2]", "colors")).code == 0


def test_two_directions_need_one_color(wecol, file):
    run = wecol("verify", file("u,v,color\na,b,1\nb,a,2\n"), "--merge-directions")
    assert (run.code, "in the other" in run.err) == (2, True)


def test_output_that_is_scaled_twice_gets_a_note(wecol, file):
    wecol("solve", file("p edge 2 1\ne 1 2 60\n", "a.col"), "--capacity", 100, "-o", "out.csv")
    assert "leave --capacity out" in wecol("verify", "out.csv", "--capacity", 100).err


@pytest.mark.parametrize(
    "claims",
    [
        {"lower_bound": 9},
        {"lower_bound": 9, "evidence": "solver", "status": "optimal"},
        {"lower_bound": 2, "status": "optimal"},
        {"lower_bound": 2, "evidence": "two-solvers"},
        {"status": "optimal", "evidence": "none"},
        {"status": "infeasible"},
        {"optimum": 4},
        {"optimum": 1, "lower_bound": 2},
        {"m": 4},
        {"certificate": {"values": [9, 9, 9], "limit": 1}},
    ],
    ids=str,
)
def test_a_result_that_contradicts_itself(wecol, file, claims):
    result = file(json.dumps({"colors": [1, 2, 3], **claims}), "result.json")
    run = wecol("verify", file(TRIANGLE), result, "--effort", 0, "--json")
    assert (run.code, run.record["proper"], bool(run.record["problems"])) == (1, True, True)


@pytest.mark.parametrize(
    ("claims", "code", "unchecked"),
    [
        ({}, 3, False),
        ({"status": "optimal", "lower_bound": 3, "evidence": "solver"}, 3, True),
        ({"status": "feasible", "lower_bound": 2, "evidence": "none"}, 3, True),
        ({"certificate": {"values": [1, 1, 0], "limit": 1}}, 3, False),
        ({"status": "optimal", "certificate": {"values": [1, 1, 1], "limit": 1}}, 0, False),
    ],
    ids=str,
)
def test_only_a_certificate_makes_it_optimal(wecol, file, claims, code, unchecked):
    files = file(TRIANGLE), file(json.dumps({"colors": [1, 2, 3], **claims}), "result.json")
    run = wecol("verify", *files)
    assert (run.code, "Not checked" in run.out) == (0, unchecked)
    run = wecol("verify", *files, "--optimal", "--json")
    assert (run.code, run.record["certified_optimal"]) == (code, code == 0)


def test_an_improper_coloring_is_wrong_and_not_undecided(wecol, file):
    assert wecol("verify", file(TRIANGLE), file("[1, 1, 2]", "colors"), "--optimal").code == 1


def test_check_says_that_it_needs_posix(wecol, monkeypatch):
    monkeypatch.delattr("os.killpg")
    run = wecol("check", "--", "python", ROOT / "examples" / "adapter.py")
    assert (run.code, "POSIX" in run.err) == (2, True)
