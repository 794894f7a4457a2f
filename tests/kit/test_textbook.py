"""Textbook programs: the sound ones pass, the faulty ones fail, and the measure of power works."""

import importlib
import json
import runpy
from functools import cache
from itertools import islice
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ROOT

from proofs_checks.kit.corpus.editions import LATEST_EDITION
from proofs_checks.kit.runner import running
from wecol import check_colorer
from wecol_ref import Instance, brute_force_coloring

MISTAKES = runpy.run_path(Path(__file__).with_name("faulty_textbook.py"))

with pytest.MonkeyPatch.context() as patch:
    patch.syspath_prepend(ROOT / "benchmarks" / "power")
    MODULES = "programs", "mutator", "judge", "default_run"
    power = SimpleNamespace(**{name: importlib.import_module(name) for name in MODULES})

PROGRAMS = {program.name: program for program in power.programs.PROGRAMS}
loaded = power.programs.loaded


@cache
def default_run(kind_of_program):
    return power.default_run.DefaultRun(kind_of_program, LATEST_EDITION, patience=5)


def as_colorer(name):
    solve = loaded(PROGRAMS[name].source)

    def colorer(graph):
        edges = list(zip(graph.tails, graph.heads, graph.sizes, strict=True))
        return solve(graph.capacity, len(graph.vertices), edges)

    return colorer


def check(name, expect=None, **options):
    program = PROGRAMS[name]
    kind = {"problem": program.problem, "graph_class": program.graph_class}
    check_colorer(as_colorer(name), expect or program.expect, **kind, **options)


@pytest.mark.parametrize("mistake", MISTAKES["FAULTY"])
def test_a_default_run_catches_the_mistake(mistake):
    name, replacements = MISTAKES["FAULTY"][mistake]
    faulty = loaded(MISTAKES["with_mistake"](PROGRAMS[name].source, replacements))
    run = default_run(PROGRAMS[name]._replace(path=""))
    assert run.first_failure(faulty) is not None


@pytest.mark.parametrize(
    ("name", "claim"),
    [("first_fit_decreasing", "7/6*opt+6/9"), ("best_fit", "5/3*opt"), ("first_fit", "1.69*opt")],
)
def test_a_claim_that_is_a_little_too_good_is_broken(name, claim):
    program = PROGRAMS[name]._replace(expect=f"at-most:{claim}")
    run = power.default_run.DefaultRun(program, LATEST_EDITION)
    run.cases = [case for case in run.cases if case.optimum]
    assert run.first_failure(loaded(program.source)) is not None


@pytest.mark.slow
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_sound_program_passes_a_default_run(name):
    check(name)


def test_konig_is_held_to_long_paths_when_it_claims_the_optimum():
    run = default_run(PROGRAMS["konig"]._replace(path="", expect="optimal"))
    assert "joined-paths-2200" in [case.id for case in run.cases]


@pytest.mark.parametrize("max_edges", [None, 12])
def test_python_code_that_cannot_finish_a_large_case_is_not_failed(monkeypatch, capsys, max_edges):
    monkeypatch.setattr(running, "_PATIENCE", 0.01)
    solve, stuck = as_colorer("branch_and_bound"), []

    def slow_on_triplets(graph):
        if len(graph) == 12 and graph.capacity == 10**9 + 7:
            stuck.append(graph)
            while True:
                pass
        return solve(graph)

    limits = {"problem": "bin-packing", "generated": 99, "max_edges": max_edges}
    check_colorer(slow_on_triplets, "optimal", verbose=True, **limits)
    assert len(stuck) <= 1
    assert ", 0 skipped" not in capsys.readouterr().out


def test_a_baseline_of_edition_2_does_not_meet_the_new_cases(tmp_path):
    def wrong_on_triplets(graph):
        return [1] * len(graph) if graph.capacity == 10**9 + 7 else range(len(graph))

    path = tmp_path / "base.json"
    limits = {"problem": "bin-packing", "generated": 300, "max_edges": 12}
    check_colorer(wrong_on_triplets, edition=2, write_baseline=path, **limits)
    with pytest.warns(match="running edition 2"):
        check_colorer(wrong_on_triplets, baseline=path, **limits)
    assert json.loads(path.read_text())["edition"] == 2
    with pytest.raises(AssertionError, match="IMPROPER"):
        check_colorer(wrong_on_triplets, **limits)


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_judge_passes_a_sound_program_and_agrees_with_brute_force(name):
    program = PROGRAMS[name]
    trials = list(islice(power.judge.trials(program), 40))
    assert power.judge.first_wrong(program, loaded(program.source), trials) is None
    for capacity, _, edges, allowed in trials if program.is_exact else ():
        if len(edges) <= 9:
            graph = Instance([(u, v, f"{size}/{capacity}") for u, v, size in edges])
            assert len(set(brute_force_coloring(graph))) == allowed


def test_the_judge_tells_wrong_mutants_from_harmless_ones():
    program = PROGRAMS["first_fit"]
    trials = list(islice(power.judge.trials(program), 40))
    mutants = {each.change: each.source for each in power.mutator.mutants(program.source, 99)}

    def is_wrong(change):
        return power.judge.first_wrong(program, loaded(mutants[change]), trials) is not None

    assert is_wrong("line 12: loads[place] += size -> pass")  # improper
    assert is_wrong("line 9: place += 1 -> pass")  # never ends
    assert is_wrong("line 10: if place == len(loads): -> if False:")  # crashes
    assert not is_wrong("line 10: place == len(loads) -> place >= len(loads)")
