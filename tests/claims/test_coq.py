"""The checker of the theorems refuses what it should. `make proofs` runs it on the real ones."""

import shutil

import pytest

from proofs_checks.claims.ledger import CLAIMS
from proofs_checks.theorems import checking, model_colorings

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="needs Coq")
STATEMENT = "Definition easy := forall n : nat, n = n."
PROOF = "From Wecol Require Statements.\nTheorem easy : Statements.easy."
EXAMPLE = "From Wecol Require Theorems.\nExample easy_applies := Theorems.easy 1."


def test_each_statement_belongs_to_a_row():
    assert {claim.theorem for claim in CLAIMS.values()} - {None} == set(checking.statements())


@needs_coq
@pytest.mark.parametrize(
    ("theorem", "example", "refusal"),
    [
        (f"{PROOF} Proof. easy. Qed.", EXAMPLE, None),
        (f"{PROOF} Admitted.", EXAMPLE, "assumption"),
        (f"Axiom no : False. {PROOF} Proof. destruct no. Qed.", EXAMPLE, "assumption"),
        ("Theorem easy : forall n : nat, True. Proof. easy. Qed.", EXAMPLE, "rejects Audit"),
        (f"{PROOF} Proof. easy. Qed.", "", "rejects Audit"),
        (f"{PROOF} Proof. Qed.", EXAMPLE, "rejects Theorems"),
    ],
    ids=["sound", "admitted", "axiom", "another-statement", "no-example", "no-proof"],
)
def test_only_a_whole_proof_passes(tmp_path, monkeypatch, theorem, example, refusal):
    files = {"Statements": STATEMENT, "Theorems": theorem, "Examples": example}
    for name, text in files.items():
        (tmp_path / f"{name}.v").write_text(text)
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    monkeypatch.setattr(checking, "_FILES", tuple(files))
    with checking.coq() as session:
        if refusal is None:
            assert session.check_theorems(lambda *_: None) is None
        else:
            with pytest.raises(checking.Refused, match=refusal):
                session.check_theorems(lambda *_: None)


@needs_coq
def test_altered_data_is_refused_with_coq_and_without(wecol, monkeypatch):
    data = model_colorings.shipped()["check_certificate"]
    monkeypatch.setitem(data, "multigraph-0", [data["multigraph-0"][0] + 1])
    assert wecol("prove", "certificate-rule", "--json").record["verdict"] == "unknown"
    with checking.coq() as session, pytest.raises(checking.Refused, match="not the model's"):
        session.compile("Proper")
        session.compile("Model")
        session.compile("Statements")
        model_colorings.require_as_shipped(session, ["check_certificate"], lambda *_: None)


@needs_coq
def test_a_refusal_makes_the_row_unknown(wecol, monkeypatch):
    monkeypatch.setattr(checking, "_FILES", ("Theorems",))
    run = wecol("prove", "harmonic-weight", "--coq", "--json")
    assert (run.code, run.record["verdict"]) == (1, "unknown")


def test_without_coq_a_row_names_its_theorem_and_says_so(wecol, monkeypatch):
    monkeypatch.setenv("PATH", "")
    record = wecol("prove", "cactus", "--json").record
    assert (record["verdict"], record["theorem"]) == ("checked", "cactus")
    assert "Coq was not run" in record["scope"]
    line, _, summary = wecol("prove", "cactus").out.splitlines()
    assert line.endswith("[cactus]") and "Coq was not run" in summary
    run = wecol("prove", "cactus", "--coq")
    assert (run.code, "apt-get install coq" in run.err) == (2, True)
