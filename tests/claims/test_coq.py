"""The checker of the theorems refuses what it should. `make proofs` runs it on the real ones."""

import re

import pytest
from support import needs_coq

from proofs_checks import prove
from proofs_checks.claims import findings
from proofs_checks.claims.ledger import CLAIMS
from proofs_checks.theorems import checking, coq_answers

STATEMENT = "Definition easy := forall n : nat, n = n."
PROOF = "From Wecol Require Statements.\nTheorem easy : Statements.easy."
EXAMPLE = "From Wecol Require Theorems.\nExample easy_applies := Theorems.easy 1."


def test_each_statement_belongs_to_a_row():
    assert {claim.theorem for claim in CLAIMS.values()} - {None} == set(checking.statements())


def test_each_statement_names_its_place_in_the_paper():
    text = checking.source("Statements")
    for claim in filter(lambda claim: claim.theorem, CLAIMS.values()):
        before = text[: text.index(f"\nDefinition {claim.theorem} :=")]
        comment = before[before.rindex("(*") :]
        assert comment.endswith("*)")
        assert re.search(r"(Lemma|Corollary|Theorem|section) \d|Not in the paper", comment)
        if place := re.search(r"(Lemma|Corollary|Theorem) \d+", claim.source):
            assert place[0] in comment


def unexplained(text):
    """The names from Proper.v and Model.v that the text uses and does not quote."""
    theirs = checking.source("Proper") + checking.source("Model")
    defined = re.findall(r"^ *(?:Definition|Fixpoint|Inductive|Notation) (\w+)", theirs, re.M)
    code = re.sub(r"\(\*.*?\*\)", "", text, flags=re.S)
    quoted = re.findall(r"^Example (\w+)_is\b", code, re.M)
    return set(re.findall(r"\w+", code)).intersection(defined).difference(quoted)


def test_the_statements_leave_out_only_the_algorithms():
    text = checking.source("Statements")
    existence, _ = text.split("(** * Part 2")
    assert unexplained(existence) == set()
    of_trees = {"visit", "algorithm_3", "algorithm_4", "repaired"}
    assert unexplained(text) == {"pack", "online", "first_fit", "color_by_blocks", *of_trees}


@needs_coq
@pytest.mark.parametrize(
    ("theorem", "example", "refusal"),
    [
        (f"{PROOF} Proof. easy. Qed.", EXAMPLE, None),
        (f"{PROOF} Admitted.", EXAMPLE, "assumption"),
        (f"Axiom no : False.\n{PROOF} Proof. destruct no. Qed.", EXAMPLE, "assumption"),
        ("Theorem easy : forall n : nat, True. Proof. easy. Qed.", EXAMPLE, "fails on Audit"),
        (f"{PROOF} Proof. easy. Qed.", "", "fails on Audit"),
        (f"{PROOF} Proof. Qed.", EXAMPLE, "fails on Theorems"),
    ],
    ids=["sound", "admitted", "axiom", "another-statement", "no-example", "no-proof"],
)
def test_only_a_whole_proof_passes(tmp_path, monkeypatch, theorem, example, refusal):
    files = {"Statements": STATEMENT, "Theorems": theorem, "Examples": example}
    for name, text in files.items():
        (tmp_path / f"{name}.v").write_text(text)
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    with checking.coq() as session:
        if refusal is None:
            assert session.check_theorems(lambda *_: None) is None
        else:
            with pytest.raises(checking.Refused, match=refusal):
                session.check_theorems(lambda *_: None)


def test_each_file_comes_after_those_that_it_imports_and_none_is_left_out():
    order = checking.needed_by("From Wecol Require Import Examples.\n")
    assert set(order) == {path.stem for path in checking.SOURCES.glob("*.v")}
    for name in order:
        lines = [line for line in checking.source(name).splitlines() if "Wecol" in line]
        imported = set(re.findall(r"\w+", " ".join(lines))) & set(order)
        assert imported <= set(order[: order.index(name)])


@needs_coq
@pytest.mark.parametrize(
    "name", ["first-fit", pytest.param("check_coloring", marks=pytest.mark.slow)]
)
def test_coq_refuses_altered_answers(monkeypatch, name):
    function = coq_answers.FUNCTIONS[name]
    trial = function.trials()[0]
    first, *rest = coq_answers.shipped()[name][trial.name]
    only_that_trial = function._replace(trials=lambda: [trial])
    monkeypatch.setitem(coq_answers.FUNCTIONS, name, only_that_trial)
    with checking.coq() as session:
        monkeypatch.setitem(coq_answers.shipped(), name, {trial.name: [first, *rest]})
        coq_answers.require_as_shipped(session, [name], lambda *_: None)
        monkeypatch.setitem(coq_answers.shipped(), name, {trial.name: [first - 1, *rest]})
        with pytest.raises(checking.Refused, match=f"for {name} are not Coq's"):
            coq_answers.require_as_shipped(session, [name], lambda *_: None)


@pytest.mark.slow
@pytest.mark.ci
def test_an_altered_verdict_is_noticed_without_coq(wecol, monkeypatch):
    monkeypatch.setitem(coq_answers.shipped()["check_coloring"], "unit_weights-0", [0, 0, 0, 0])
    record = wecol("prove", "coloring-checker", "--json").record
    assert record["verdict"] == "unknown"
    assert "the Python accepts claim 0 of the trial unit_weights-0" in record["scope"]


@needs_coq
def test_a_refusal_makes_the_row_unknown_and_is_shown_whole(wecol, tmp_path, monkeypatch):
    missing = "a_long_name" * 40
    text = f"Check {missing}.\nDefinition harmonic_weight := True.\n"
    files = {"Statements": text, "Theorems": "", "Examples": ""}
    for name, text in files.items():
        (tmp_path / f"{name}.v").write_text(text)
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    run = wecol("prove", "harmonic-weight", "--coq", "--json")
    assert (run.code, run.record["verdict"]) == (1, "unknown")
    assert "line 1" in run.record["scope"] and missing in run.record["scope"]


def test_rows_are_computed_while_coq_works_and_only_once(monkeypatch, tmp_path):
    """This Coq cannot finish before the last row has been computed."""
    computed = tmp_path / "computed"
    script = (
        f"until grep -qs next-fit {computed}; do sleep 0.01; done; echo {checking.NO_ASSUMPTIONS}"
    )
    monkeypatch.setattr(checking, "require_coq", lambda: ["sh", "-c", script])
    monkeypatch.setattr(findings, "require_coq", lambda: None)
    monkeypatch.setattr(findings, "_coq_functions", lambda _: [])
    monkeypatch.setattr(findings._LedgerRun, "_correspondence", lambda *_: [])

    def evidence(_, claim, row):
        with computed.open("a") as log:
            print(claim.name, file=log)
        return row

    def progress(subject, *_):
        assert "Coq" not in subject or "next-fit" in computed.read_text()

    monkeypatch.setattr(findings._LedgerRun, "_evidence", evidence)
    names = ["harmonic-weight", "next-fit-bins"]
    rows = list(prove(*names, coq=True, progress=progress))
    assert [(row.claim, row.verdict) for row in rows] == [(name, "proved") for name in names]
    assert computed.read_text().split() == names


def test_without_coq_a_row_names_its_theorem_and_says_so(wecol, monkeypatch):
    monkeypatch.setenv("PATH", "")
    record = wecol("prove", "tree-listing", "--json").record
    assert (record["verdict"], record["theorem"]) == ("checked", "tree_listing")
    assert "Coq was not run" in record["scope"]
    line, *_, summary = wecol("prove", "tree-listing").out.splitlines()
    assert line.endswith("[tree_listing]") and "Coq was not run" in summary
    run = wecol("prove", "tree-listing", "--coq")
    assert (run.code, "apt-get install coq" in run.err) == (2, True)
