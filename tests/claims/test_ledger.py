import re

import cvc5
import pytest
import z3
from support import ROOT

from proofs_checks import prove
from proofs_checks.claims import evidence, exhaustive, guarantee_checks, lemmas, steps
from proofs_checks.claims.findings import recorded
from proofs_checks.claims.ledger import CLAIMS, Counterexample
from proofs_checks.claims.size_classes import HARMONIC_12, NEXT_FIT
from wecol_ref import color, read_instance


def cvc5_answers(script):
    answers = []
    for part in script.split("(reset)\n"):
        solver = cvc5.Solver(cvc5.TermManager())
        parser = cvc5.InputParser(solver)
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, part, "obligation")
        while not (command := parser.nextCommand()).isNull():
            answers += command.invoke(solver, parser.getSymbolManager()).split()
    return answers


def test_the_manual_has_the_recorded_verdicts():
    """`make proofs`, which CI runs, fails unless each row earns its recorded verdict."""
    page = (ROOT / "docs" / "background" / "claims.md").read_text()
    documented = dict(re.findall(r"^\| `([\w-]+)` \|.*?\| (proved|checked|refuted) \|", page, re.M))
    assert {name: recorded(claim, with_coq=False) for name, claim in CLAIMS.items()} == documented


@pytest.mark.slow
@pytest.mark.ci
def test_cvc5_agrees_on_every_obligation():
    proofs = [
        row.evidence for row in CLAIMS.values() if not isinstance(row.evidence, Counterexample)
    ]
    scripts = {obligation.smt_lib() for proof in proofs for obligation in proof.obligations()}
    assert len(scripts) > 200
    for script in scripts:
        assert cvc5_answers(script) == ["sat", "unsat"], script


@pytest.mark.parametrize(
    "names",
    [["next-fit-bins", "next-fit-runs", "tree-harmonic"], pytest.param([], marks=pytest.mark.slow)],
)
def test_prove_gives_the_recorded_verdicts_and_writes_its_files(wecol, tmp_path, names):
    run = wecol("prove", *names, "--json", "--smt-lib", "smt", "--counterexamples", "found")
    assert run.code == 0
    verdicts = {name: recorded(CLAIMS[name], with_coq=False) for name in names or CLAIMS}
    assert {row["claim"]: row["verdict"] for row in run.records} == verdicts
    scopes = {row["claim"]: row["scope"] for row in run.records}
    assert "1,909 multigraphs and arrival orders with up to 5 edges" in scopes["next-fit-runs"]

    saved = read_instance(tmp_path / "found" / "tree-harmonic.csv")
    assert len(set(color(saved, "tree-harmonic"))) > 1.693 * 12 + 12
    answers = {tuple(cvc5_answers(path.read_text())) for path in (tmp_path / "smt").iterdir()}
    assert answers == {("sat", "unsat")}


@pytest.mark.slow
def test_the_deep_ledger():
    assert all(finding.as_recorded for finding in prove(deep=True))


def test_the_enumerations_have_their_published_sizes():
    assert [len(exhaustive.arrival_orders(k)) for k in range(1, 6)] == [
        1,
        3,
        16,
        139,
        1750,
    ]  # A020554
    assert [len(exhaustive.simple_graphs(k)) + 1 for k in (3, 4, 5)] == [4, 11, 34]  # A000088
    assert [len(exhaustive.partitions(k)) for k in range(1, 6)] == [1, 2, 5, 15, 52]  # Bell numbers


TOO_TIGHT = {
    "2m - 3 closed": lambda: lemmas.next_fit_closed(steps.NEXT_FIT_PACKER, lambda m: 2 * m - 3),
    "1.6926 in a bin": lambda: [lemmas.bin_value(HARMONIC_12, "1.6926")],
    "1.69m closed": lambda: lemmas.harmonic_closed(steps.ALGORITHM_2, lambda m: z3.Q(169, 100) * m),
    "4m + 2t - 6": lambda: lemmas.online_colors(NEXT_FIT, lambda m, t: 4 * m + 2 * t - 6),
    "2m - 1 on trees": lambda: lemmas.tree_next_fit(lambda m: 2 * m - 1),
    "Algorithm 4 as published": lambda: lemmas.tree_harmonic(lambda m: z3.Q(1693, 1000) * m + 12),
}


@pytest.mark.parametrize("name", TOO_TIGHT)
def test_a_bound_tightened_past_the_truth_has_a_counterexample(name):
    failures = [failure for each in TOO_TIGHT[name]() if (failure := each.failure())]
    assert failures
    assert all("has a counterexample" in failure for failure in failures)


def test_an_offline_colorer_is_caught_looking_ahead(monkeypatch):
    monkeypatch.setattr(
        guarantee_checks, "color", lambda instance, _: color(instance, "first-fit-decreasing")
    )
    [row] = prove("no-lookahead")
    assert row.verdict == "refuted" and "a later edge changes a color" in row.scope


def test_contradictory_premises_prove_nothing():
    x = z3.Real("x")
    assert "contradictory" in evidence.Obligation("absurd", [x > 1, x < 0], x == 7).failure()


def test_unknown_is_not_a_pass(wecol, monkeypatch):
    monkeypatch.setattr(evidence, "_RLIMIT", 1)
    run = wecol("prove", "harmonic-weight", "--json")
    assert (run.code, run.record["verdict"]) == (1, "unknown")


def test_an_unknown_claim_is_bad_usage(wecol):
    assert wecol("prove", "next-fit-bins", "nope")[:2] == (2, "")
