"""A row of `prove` names the hypotheses of its theorem, and the manual says what is proved."""

import re

import pytest
from support import ROOT

from proofs_checks.claims import findings
from proofs_checks.claims.ledger import CLAIMS
from proofs_checks.theorems import checking
from wecol_ref import COLORERS


@pytest.fixture
def only_the_theorem(monkeypatch):
    """Leaves out the slow evidence, and takes Coq to have accepted the theorems."""
    monkeypatch.setattr(findings._LedgerRun, "_evidence", lambda _, claim, row: row)
    monkeypatch.setattr(findings._LedgerRun, "_correspondence", lambda *_: [])
    monkeypatch.setattr(findings._LedgerRun, "coq_refusal", None)
    monkeypatch.setattr(findings, "require_coq", lambda: None)


@pytest.mark.parametrize("options", [(), ("--coq",)])
@pytest.mark.parametrize(
    ("claim", "hypotheses"),
    [
        (
            "cactus",
            [
                "graph C es m",
                "simple es",
                "cycles_per_edge es 1",
                "packer C es m bins",
                "blocks_of es blocks",
            ],
        ),
        ("tree-repaired", ["graph C es m", "no_cycle es", "listing es visits"]),
        ("next-fit-consecutive", ["items C ws m", "1 <= b", "In (b + 1) bs"]),
        ("sweep-checker", ["check_sweep C es too_few order = true", "proper C es cs"]),
    ],
)
def test_a_row_names_its_hypotheses(wecol, only_the_theorem, claim, hypotheses, options):
    record = wecol("prove", claim, "--json", *options).record
    assert record["hypotheses"] == hypotheses
    assert "no assumptions" not in record["scope"]
    text = " ".join(wecol("prove", claim, *options).out.split())
    assert all(each in text and each in record["scope"] for each in hypotheses)
    assert ("Nothing proves" in record["scope"]) == (claim == "cactus")


def test_a_new_hypothesis_is_printed(wecol, only_the_theorem, tmp_path, monkeypatch):
    new = "(forall e, In e es -> 0 < weight e)"
    text = checking.source("Statements").replace("-> packer C", f"-> {new} ->\n  packer C")
    (tmp_path / "Statements.v").write_text(text)
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    assert new in wecol("prove", "cactus", "--json").record["hypotheses"]
    assert new in " ".join(wecol("prove", "cactus").out.split())


def test_the_manual_calls_a_guarantee_proved_only_if_it_has_a_theorem():
    page = (ROOT / "docs" / "reference" / "colorers.md").read_text()
    documented = dict(re.findall(r"^\| `([\w-]+)` \|.*?\| (proved|checked) \|", page, re.M))
    with_a_theorem = {name for claim in CLAIMS.values() if claim.theorem for name in claim.about}
    assert documented == {n: "proved" if n in with_a_theorem else "checked" for n in COLORERS}
