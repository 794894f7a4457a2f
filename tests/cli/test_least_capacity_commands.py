"""`solve --least-capacity`, and `verify` on what it stores."""

import json
import subprocess
from pathlib import Path

import pytest
from support import COQC, ROOT, needs_coq

ASK = ("--colors", 2, "--least-capacity")
TRIANGLE = "u,v,weight\na,b,60\nb,c,70\nc,a,40\n"
PETERSEN = "IheA@GUAo\n"

# By hand: two of the triangle's edges share a color, and the lightest two weigh 100.
RESULT = {
    "k": 2,
    "status": "optimal",
    "capacity_found": "100",
    "capacity_bound": "100",
    "colors": [1, 2, 1],
    "certificate": {"values": [1, 1, 1], "limit": 1},
}
BAD_COLORING = {"colors": [1, 1, 2], "capacity_found": "130"}
FALSE_RESULTS = {
    "overloaded": ({"colors": [1, 1, 2]}, "weighs 130 at vertex b"),
    "too-many-colors": ({"colors": [1, 2, 3]}, "is for 2 colors and has 3"),
    "too-short": ({"colors": [1, 2]}, "2 entries for 3 edges"),
    "a-hair-less": ({"capacity_found": "99.9", "capacity_bound": "99.9"}, "NOT proper"),
    "below-an-edge": (
        {"k": 3, "colors": [1, 2, 3], "capacity_found": "60", "capacity_bound": "60"},
        "one edge weighs 70",
    ),
    "bound-too-high": (BAD_COLORING | {"capacity_bound": "130"}, "certificate is invalid"),
    "bound-a-hair-high": (
        BAD_COLORING | {"status": "feasible", "capacity_bound": "100.1"},
        "certificate is invalid",
    ),
    "no-proof": ({"certificate": None}, "nothing in it proves"),
    "proof-for-fewer-colors": ({"k": 3}, "nothing in it proves"),
    "not-optimal": (BAD_COLORING, "claims that a capacity of 130 is least"),
    "load-overstated": (
        {"status": "", "capacity_found": "105"},
        "heaviest load of 105 and has 100",
    ),
}


def solved_and_verified(wecol, path, *options, ask=ASK):
    solved = wecol("solve", path, *ask, *options, "-o", "result.json", "--json")
    verified = wecol("verify", path, "result.json", *options, "--optimal", "--json")
    assert (solved.code, verified.code) == (0, 0), solved.err + verified.err + verified.out
    for key in "capacity_found", "capacity_bound", "capacity_excess", "overloads":
        assert solved.record[key] == verified.record[key]
    return solved.record


@pytest.mark.parametrize(
    ("text", "options", "least", "unit"),
    [
        (TRIANGLE, (), "100", ""),
        (TRIANGLE, ("--capacity", 7), "100", ""),
        (TRIANGLE, ("--capacity", "max"), "100", ""),
        (TRIANGLE, ("--bipartite",), "70", ""),
        (TRIANGLE + "a,a,500\n", ("--drop-loops",), "100", ""),
        ("a b 60\nb c 70\nc a 40\nc d 1\n", (), "100", ""),
        ("u,v,rate (Gb/s)\na,b,60\nb,c,70\nc,a,40\n", (), "100", "Gb/s"),
        ("u,v,rate\na,b,6G\nb,c,7G\nc,a,400M\n", (), "7000", "M"),
        ("u,v,weight\na,b,60%\nb,c,170%\nc,a,140%\n", (), "200", "%"),
        ("u,v,weight\na,b,1/3\nb,c,1/3\nc,a,1/3\n", (), "2/3", ""),
        ("u,v,weight\na,b,0.1\nb,c,0.30000000000000004\nc,a,0.4\n", (), "0.40000000000000004", ""),
        ("u,v,weight\na,b,0\nb,c,0\n", (), "0", ""),
        ("u,v,weight\n", (), "0", ""),
        ("name,size\nx,8\ny,7\nz,6\nv,5\nw,4\n", ("--format", "items"), "15", ""),
        ("5\n10\n8\n7\n6\n5\n4\n", ("--format", "bpplib"), "15", ""),
    ],
)
def test_the_answer_is_in_the_units_of_the_file(wecol, file, text, options, least, unit):
    record = solved_and_verified(wecol, file(text), *options)
    assert record["capacity_found"] == record["capacity_bound"] == least
    assert record["capacity_unit"] == unit


def test_a_given_capacity_is_held_against_the_answer(wecol, file):
    path = file(TRIANGLE)
    record = solved_and_verified(wecol, path, "--capacity", 90)
    overload = {"vertex": "a", "color": 1, "edges": [0, 2], "load": "100", "excess": "10"}
    assert (record["capacity_excess"], record["overloads"]) == ("10", [overload])
    words = wecol("solve", path, *ASK, "--capacity", 90).out
    assert "exceeds the capacity of 90 by 10" in words and "at vertex a" in words
    assert "(lines 2, 4)" in words
    assert solved_and_verified(wecol, path, "--capacity", 100)["overloads"] == []
    assert "with 25 to spare" in wecol("solve", path, *ASK, "--capacity", 125).out
    assert solved_and_verified(wecol, path)["capacity_excess"] is None


def test_a_result_holds_whatever_capacity_it_is_read_with(wecol, file):
    path = file("u,v,rate\na,b,6G\nb,c,7G\nc,a,4000M\n")
    assert solved_and_verified(wecol, path)["capacity_found"] == "10000"
    verified = wecol("verify", path, "result.json", "--capacity", "9G", "--optimal", "--json")
    assert (verified.code, verified.record["capacity_found"]) == (0, "10")
    other = wecol("verify", file(TRIANGLE), "result.json")
    assert other.code == 2 and "are in 'M'" in other.err


def test_out_of_time_it_exits_3_with_a_result_that_verifies(wecol):
    reading = ROOT / "examples" / "clos.csv", "--bipartite"
    ask = "--colors", 3, "--least-capacity", "--time-limit", 0
    solved = wecol("solve", *reading, *ask, "-o", "result.json")
    assert solved.code == 3 and "unproved: the least is between 100 and" in solved.out
    assert wecol("verify", *reading[:1], "result.json", "--bipartite").code == 0
    assert wecol("verify", *reading[:1], "result.json", "--bipartite", "--optimal").code == 3


def test_a_table_is_proper_at_the_capacity_found(wecol, file):
    assert wecol("solve", file(TRIANGLE), *ASK, "-o", "routed.csv").code == 0
    assert [wecol("verify", "routed.csv", "--capacity", c).code for c in (100, 99)] == [0, 1]


def test_a_batch(wecol, file):
    path, ask = file("Bw\n" + PETERSEN, "graphs.g6"), ("--colors", 3, "--least-capacity")
    lines = wecol("solve", path, *ask, "-o", "results.json").out.splitlines()
    assert "capacity 1 for 3 colors, proved least (evidence: heaviest-edge)" in lines[0]
    assert "capacity 2 for 3 colors, proved least (evidence: refutation)" in lines[1]
    assert wecol("verify", path, "results.json", "--optimal").code == 0
    assert wecol("verify", path, "results.json", "--effort", 1).code == 3


@pytest.mark.parametrize("name", FALSE_RESULTS)
def test_verify_rejects(wecol, file, name):
    change, message = FALSE_RESULTS[name]
    paths = file(TRIANGLE), file(json.dumps(RESULT | change), "result.json")
    run = wecol("verify", *paths)
    assert run.code == 1 and message in run.out and "the least for" not in run.out
    assert not wecol("verify", *paths, "--json").record["certified_optimal"]


@pytest.mark.parametrize(
    ("results", "message"),
    [
        ([RESULT | {"k": None}], 'give it as "k"'),
        ([RESULT | {"capacity_found": "1/0"}], "capacity_found must be a number"),
        ([RESULT | {"capacity_bound": [1]}], "capacity_bound must be a number"),
        ([RESULT, {"colors": [1, 1, 1]}], "only some of its results"),
        ([{"colors": [1, 2, 3]}], "is above 1"),
    ],
)
def test_verify_refuses(wecol, file, results, message):
    run = wecol("verify", file(TRIANGLE), file("\n".join(map(json.dumps, results)), "r.json"))
    assert run.code == 2 and message in run.err


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TRIANGLE, ("--least-capacity",), "add --colors K"),
        (TRIANGLE, ("--least-capacity", "--colors", 0), "from 1 up"),
        (TRIANGLE, (*ASK, "--cross-check"), "leave --cross-check out"),
        (TRIANGLE + "a,a,5\n", ASK, "line 5: a loop"),
        (TRIANGLE + "a,b,-5\n", ASK, "line 5: weight -5 is negative"),
    ],
)
def test_solve_refuses(wecol, file, text, options, message):
    run = wecol("solve", file(text), *options)
    assert run.code == 2 and message in run.err


def triangles(file, changes):
    graph = {"edges": [line.split(",") for line in TRIANGLE.split()[1:]]}
    results = "\n".join(json.dumps(RESULT | change) for change in changes)
    return file("\n".join([json.dumps(graph)] * len(changes)), "in.json"), file(results, "out.json")


def test_the_theorem_is_the_least_capacity_itself(wecol, file, tmp_path):
    assert wecol("verify", *triangles(file, [{}]), "--coq-file", "Least.v").code == 0
    text = (tmp_path / "Least.v").read_text()
    assert "the_capacity : Q := 100%Q." in text and "the_bound : Q := 100%Q." in text
    assert "[Edge 0 1 60; Edge 1 2 70; Edge 2 0 40]" in text
    assert "proper C the_edges other -> distinct other <= 2 -> (the_bound <= C)%Q" in text


@needs_coq
@pytest.mark.slow
@pytest.mark.ci
def test_coq_accepts_a_least_capacity_and_rejects_a_false_one(wecol, file):
    false, _ = next(iter(FALSE_RESULTS.values()))
    records = wecol("verify", *triangles(file, [{}, false]), "--coq", "--json").records
    assert [each["coq"] for each in records] == ["accepted", "rejected"]


@needs_coq
@pytest.mark.slow
def test_coq_accepts_the_true_and_rejects_the_false(wecol, file):
    by_one_edge = {"k": 3, "colors": [1, 2, 3], "capacity_found": "70", "capacity_bound": "70"}
    by_a_sweep = {"refutation": {"type": "sweep", "too_few": 2, "order": [0, 1, 2]}}
    true = [{}, by_one_edge, by_a_sweep, BAD_COLORING | {"status": "feasible"}]
    # What the other two say of their status and their load is checked by Python alone.
    false = [
        c for n, (c, _) in FALSE_RESULTS.items() if n not in ("not-optimal", "load-overstated")
    ]
    records = wecol("verify", *triangles(file, true + false), "--coq", "--json").records
    assert [each["coq"] for each in records] == ["accepted"] * len(true) + ["rejected"] * len(false)

    assert wecol("verify", *triangles(file, true), "--coq-file", "Least.v").code == 0
    done = subprocess.run([*COQC, "Least.v"], capture_output=True, text=True)
    assert done.stdout.endswith("Closed under the global context\n"), done.stderr


def test_within_the_gap_it_exits_0_and_stays_unproved(wecol, file):
    # The opening finds 7, and half of the total is 6.
    path = file("u,v,weight\n" + "".join(f"a,b,{size}\n" for size in (3, 3, 2, 2, 2)))
    solved = wecol("solve", path, *ASK, "--gap", "20%", "-o", "result.json")
    assert solved.code == 0
    assert "unproved: the least is between 6 and 7, a gap of 16.7%" in solved.out
    record = json.loads(Path("result.json").read_text())
    assert (record["status"], record["gap"]) == ("feasible", "1/6")
    assert wecol("verify", path, "result.json").code == 0
    assert wecol("verify", path, "result.json", "--optimal").code != 0
    assert wecol("solve", path, path, *ASK, "--gap", "0.2").code == 0
    assert "a gap of 5 is 500%" in wecol("solve", path, *ASK, "--gap", "5").err
    assert wecol("solve", path, *ASK, "--gap", "16%", "--work-limit", 0).code == 3


@pytest.mark.parametrize(
    ("words", "message"),
    [(("--gap", "0"), "add --colors K --least-capacity"), ((*ASK, "--gap", "x"), "such as 0.001")],
)
def test_a_gap_is_never_ignored(wecol, file, words, message):
    refused = wecol("solve", file(TRIANGLE), *words)
    assert refused.code == 2
    assert message in refused.err
