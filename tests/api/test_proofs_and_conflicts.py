"""`check_proof` and `conflict`, and what they and `Instance` say to a wrong argument."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import ROOT, bundle, naive_optimum

from wecol import (
    Certificate,
    InputError,
    Instance,
    Sweep,
    UndecidedError,
    Validity,
    check_certificate,
    check_proof,
    check_refutation,
    colorable,
    compute_m,
    conflict,
    read_instance,
    solve,
)
from wecol_io.json_text import json_values
from wecol_io.parsers.json_results import json_refutation

TRIANGLE = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
PETERSEN = Instance((u, v, 1) for u, v in nx.petersen_graph().edges)
CLOS = ROOT / "examples" / "clos.csv"


def test_every_kind_of_proof_is_checked():
    stored = ROOT / "tests" / "stored" / "v1"
    (result,) = json_values((stored / "case-tree.json").read_text())
    tree = json_refutation(result["refutation"])
    assert check_proof(read_instance(stored / "petersen.json"), tree).lower_bound == 4
    assert check_proof(PETERSEN, solve(PETERSEN).proof).lower_bound == 4
    assert check_proof(TRIANGLE, solve(TRIANGLE).proof).lower_bound == 3
    assert check_proof(TRIANGLE, compute_m(TRIANGLE).proof).lower_bound == 2
    assert check_proof(Instance(), solve(Instance()).proof).lower_bound == 0


def test_a_false_proof_is_invalid_and_a_costly_one_undecided():
    light = bundle(0.1, 0.1, 0.1)
    for proof in solve(TRIANGLE).proof, Sweep(2, (0, 1, 2)):
        assert check_proof(light, proof).validity is Validity.INVALID
    assert check_proof(PETERSEN, solve(PETERSEN).proof, effort=5).validity is Validity.UNDECIDED


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: check_certificate(PETERSEN, solve(PETERSEN).certificate),
            "refutation.*check_proof",
        ),
        (
            lambda: check_refutation(TRIANGLE, solve(TRIANGLE).refutation),
            "certificate.*check_proof",
        ),
        (lambda: check_refutation(TRIANGLE, Certificate((1, 1, 1), 1)), "use check_proof"),
        (lambda: check_proof(TRIANGLE, None), "None.*solver's word"),
        (lambda: check_proof(TRIANGLE, solve(TRIANGLE)), r"Solution.*result\.proof"),
        (lambda: check_proof(TRIANGLE, colorable(TRIANGLE, 2)), r"decision\.solution\.proof"),
        (lambda: check_proof(TRIANGLE, conflict(TRIANGLE, 2)), r"conflict\.alone"),
        (lambda: check_proof(TRIANGLE, [1, 2, 3]), r"list.*verify\(instance, colors\)"),
        (lambda: check_proof(solve(TRIANGLE).proof, TRIANGLE), r"check_proof\(instance"),
        (lambda: check_proof(nx.path_graph(3), Sweep(1, (0, 1))), "Instance.*from_"),
        (lambda: check_proof(TRIANGLE, Sweep(1, (0, 1)), effort="much"), "effort"),
        (lambda: conflict(nx.path_graph(3), 1), "Instance.*from_"),
        (lambda: conflict(TRIANGLE, -1), "k must"),
        (lambda: conflict(TRIANGLE, "2"), "k must"),
        (lambda: conflict(TRIANGLE, None), "k must"),
        (lambda: conflict(TRIANGLE, 2, method="fast"), "no method"),
        (lambda: Instance(nx.Graph([((0, 1, 1), (1, 2, 1))])), "from_networkx"),
        (lambda: Instance(pd.DataFrame({"src": ["a"], "dst": ["b"]})), "from_frame"),
        (lambda: Instance("flows.csv"), "read_instance"),
        (lambda: Instance(Path("flows.csv")), "read_instance"),
        (lambda: Instance(None), "expected rows"),
        (lambda: Instance([("a", "b")]), "from_rows"),
        (lambda: Instance([0.5, 0.6]), "pack"),
        (lambda: Instance([{2: "a", 3: "b", 1: 0.5}]), "edge 0.*from_frame"),
        (lambda: Instance([{0, 0.5, 1}]), "edge 0: expected"),
        (lambda: Instance([], 5), "vertices"),
    ],
)
def test_a_wrong_argument_is_told_its_cause_and_what_to_use(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_conflict_is_the_one_that_the_command_prints(wecol):
    flows = read_instance(CLOS, bipartite=True, capacity=100)
    found = conflict(flows, 3, work_limit=5)
    flags = "--bipartite", "--capacity", 100, "--colors", 3, "--work-limit", 5, "--json"
    printed = wecol("solve", CLOS, *flags).record["conflict"]
    assert (list(found.edges), found.is_minimal) == (printed["edges"], printed["minimal"])
    assert found.alone.edges == tuple(flows.edges[edge] for edge in found.edges)
    assert check_proof(found.alone, found.solution.proof).lower_bound == 4


@pytest.mark.parametrize("k", [0, 1, np.int64(2)])
def test_a_conflict_does_not_fit(k):
    instance = bundle(0.1, 0.6, 0.2, 0.7, 0.8)
    found = conflict(instance, k)
    assert len(found.edges) == naive_optimum(found.alone) == k + 1


def test_a_fractional_k_is_rounded_down_as_by_colorable():
    assert conflict(TRIANGLE, 1.5).k == 1


def test_none_means_that_it_fits_and_never_that_time_ran_out():
    assert conflict(TRIANGLE, 3) is None
    assert conflict(Instance(), 0) is None
    with pytest.raises(UndecidedError, match="3 colors; raise work_limit"):
        conflict(PETERSEN, 3, work_limit=0)


def test_a_conflict_on_a_solvers_word_says_so(monkeypatch):
    monkeypatch.setattr("solvers.conflicts._WORK", 0)
    found = conflict(PETERSEN, 3, method="cp-sat")
    for text in str(found), found._repr_html_():
        assert "on the word of CP-SAT, which nothing checked" in text
        assert "proved" not in text
