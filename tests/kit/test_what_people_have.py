"""One-shot programs, the two special problems, limits on the cases, and stress."""

import json
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest
from support import ROOT

from proofs_checks.kit.corpus.editions import fixed_cases
from proofs_checks.kit.games import Game
from wecol import (
    Case,
    GraphClass,
    OnlineFirstFit,
    brute_force_m,
    check_colorer,
    color,
    compute_m,
    read_instance,
    solve,
)

QUICK = ("--max-edges", 3, "--generated", 5, "--timeout", 1)


@pytest.fixture(scope="module")
def one_shot(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("needs a C compiler")
    path = tmp_path_factory.mktemp("c") / "one_shot"
    subprocess.run(
        ["cc", "-Wall", "-Werror", "-o", path, ROOT / "examples" / "one_shot.c"], check=True
    )
    return path


@pytest.mark.slow
@pytest.mark.ci
def test_the_c_example(wecol, one_shot):
    options = ("--one-shot", "--expect", "same-as:first-fit")
    assert wecol("check", *options, "--max-edges", 300, "--generated", 50, "--", one_shot).code == 0
    assert wecol("check", *options, *QUICK, "--", "sh", "-c", f"{one_shot} < {{}}").code == 0


@pytest.mark.skipif(not shutil.which("c++"), reason="needs a C++ compiler")
def test_the_online_example_in_cpp(wecol):
    source = ROOT / "examples" / "online.cpp"
    subprocess.run(["c++", "-Wall", "-Wextra", "-Werror", "-o", "online", source], check=True)
    options = ("--online", "--expect", "same-as:first-fit", "--max-edges", 40, "--generated", 50)
    assert wecol("check", *options, "--", "./online").code == 0
    assert "give wecol --online" in wecol("check", *QUICK, "--", "./online").out


def test_it_is_told_to_say_one_shot(wecol, one_shot):
    run = wecol("check", "--", one_shot)
    assert (run.code, run.out.count("CRASH"), "add --one-shot" in run.out) == (1, 1, True)


@pytest.mark.parametrize(
    ("script", "kind"),
    [
        ("exit 3", "crash"),
        ("echo done", "rubbish"),
        ("sleep 9", "hang"),
        ("yes 1", "flood"),
        ("sleep 9 & exit", "leftovers"),
        ("tail -n +2 | sed 's/.*/1/'", "improper"),
    ],
)
def test_one_shot_misbehaviour(wecol, script, kind):
    cases = QUICK if kind == "improper" else ("--replay", ROOT / "tests/stored/v1/case.json")
    options = ("--json", "--one-shot", "--max-failures", 1, "--timeout", 1.5)
    run = wecol("check", *options, *cases, "--", "sh", "-c", script)
    assert (run.code, run.record["failures"][0]["kind"]) == (1, kind)
    assert kind != "improper" or "--one-shot" in run.record["failures"][0]["replay"]


def sent(**options):
    seen = []
    check_colorer(lambda graph: seen.append(graph) or range(len(graph)), max_edges=99, **options)
    return seen


def test_each_problem_is_a_full_run():
    units, items = sent(problem="edge-coloring"), sent(problem="bin-packing")
    assert min(len(units), len(items)) > 1700
    assert {weight for graph in units for weight in graph.weights} == {1}
    assert {len(graph.vertices) for graph in items} == {0, 2}


def test_limits_hold_also_while_shrinking(wecol):
    code = "import json, sys\nfor m in map(json.loads, sys.stdin): "
    code += "print(json.dumps({'colors': [1] * len(m['edges'])}), flush=True)"
    limits = ("--max-capacity", 9, "--max-vertices", 3, "--problem", "edge-coloring")
    run = wecol("check", "--verbose", *limits, "--", sys.executable, "-c", code)
    messages = [json.loads(line[2:]) for line in run.err.splitlines() if line.startswith("> ")]
    assert run.code == 1
    assert all(
        m["vertices"] <= 3 and all(e[2] == m["capacity"] for e in m["edges"]) for m in messages
    )
    assert max(graph.capacity for graph in sent(max_capacity=100, generated=50)) == 100


@pytest.mark.parametrize(
    "words", [["--capacity", 100], ["--bipartite"], ["--online", "--one-shot"]]
)
def test_an_option_without_effect_is_refused(wecol, words):
    assert wecol("check", *words, "--", "true").code == 2


@pytest.mark.parametrize("problem", ["weighted", "edge-coloring", "bin-packing"])
def test_answers_by_construction_are_right(problem):
    first_edition = {case.id for case in fixed_cases(1, "weighted", False)}
    for case in fixed_cases(2, problem, True):
        if case.m is not None and case.id not in first_edition and len(case.edges) <= 300:
            assert compute_m(case.instance).m == case.m, case.id
            assert solve(case.instance).optimum == case.optimum, case.id


@pytest.mark.parametrize("size", [2, 3, 4, 5])
@pytest.mark.parametrize("weighted", [False, True])
def test_the_games_against_first_fit(size, weighted):
    game, colorer, edges = Game(size, weighted), OnlineFirstFit(), []
    capacity = game.opening.capacity
    colors = game.play(lambda u, v, w: colorer.add_edge(u, v, Fraction(w, capacity)), edges)
    assert len(set(colors)) == (3 * size - 2 if weighted else 2 * size - 1)
    played = Case.from_rows("game", capacity, edges).instance
    assert brute_force_m(played) <= size
    assert all(each.contains(played) for each in GraphClass if each.contains(game.sample.instance))


def test_an_online_run_plays_the_games(wecol):
    options = (
        "--online",
        "--expect",
        "at-most:3m-3+max(0,2-m)*9",
        "--generated",
        0,
        "--max-edges",
        200,
    )
    adapter = (sys.executable, ROOT / "examples" / "adapter.py")
    wecol("check", *options, "--write-known-failures", "known.json", "--", *adapter)
    with open("known.json") as listed:
        assert {"adaptive-weighted-2", "adaptive-weighted-3"} <= set(json.load(listed)["kinds"])


@pytest.mark.slow
@pytest.mark.ci
def test_stress_saves_a_proved_ratio(wecol):
    run = wecol(
        "stress", "--json", "--against", "m", "--time-limit", 3, "--max-edges", 70, "first-fit"
    )
    saved = read_instance(run.record["file"])
    ratio = Fraction(len(set(color(saved, "first-fit"))), compute_m(saved).m)
    assert (run.code, Fraction(run.record["ratio"])) == (0, ratio)
    assert ratio >= Fraction(7, 3)  # the family's, at m = 3
    assert (
        wecol(
            "check",
            "--replay",
            run.record["file"],
            "--",
            sys.executable,
            ROOT / "examples" / "adapter.py",
        ).code
        == 0
    )


def test_stress_reports_a_wrong_answer_and_bad_usage(wecol):
    run = wecol(
        "stress", "--one-shot", "--time-limit", 5, "--", "sh", "-c", "tail -n +2 | sed 's/.*/1/'"
    )
    assert (run.code, "IMPROPER" in run.out) == (1, True)
    for words in [], ["--against", "x", "first-fit"], ["--online", "cactus"]:
        assert wecol("stress", *words).code == 2
