"""A guarantee that its theorem does not give turns the colorer's row red."""

from dataclasses import replace

import pytest

from proofs_checks.claims.correspondence import guarantees
from proofs_checks.claims.correspondence.by_subject import TESTS, CorrespondenceTest
from proofs_checks.claims.evidence import Broken
from proofs_checks.claims.ledger import CLAIMS
from proofs_checks.theorems import checking
from wecol_ref import COLORERS, GraphClass, Instance, expressions, registry
from wecol_ref.registry import Guarantee


def alter(monkeypatch, name, **changes):
    monkeypatch.setattr(guarantees, "COLORERS", {name: replace(COLORERS[name], **changes)})


@pytest.mark.parametrize("name", COLORERS)
def test_each_guarantee_follows_and_a_row_depends_on_that(name):
    assert COLORERS[name].guarantee in guarantees.guarantee_follows(name)
    assert CorrespondenceTest(guarantees.guarantee_follows, name) in TESTS[name]
    theorems = {claim.theorem for claim in CLAIMS.values() if claim.about == (name,)}
    assert guarantees.THEOREMS.get(name) in theorems


def promising(text):
    return {"guarantee": text, "_bound": Guarantee(text)}


WRONG = {
    "too strong": ("first-fit", promising("4m - 2")),
    "only the text": ("first-fit", {"guarantee": "5m - 1"}),
    "only the value": ("cactus", {"_bound": Guarantee("m")}),
    "a function": ("tree-next-fit", {"_bound": lambda _, m: 1 if m == 987654 else 2 * m}),
    "a slope that fails only for large m": ("tree-harmonic", promising("1.6926m + 99")),
    "a wider class": ("cactus", {"graph_class": GraphClass.SIMPLE}),
    "a wider class than published": ("feige-singh", {"graph_class": GraphClass.MULTIGRAPH}),
    "stronger than published": ("khan-singh", promising("ceil(2.2222m)")),
}


@pytest.mark.parametrize("fault", WRONG)
def test_a_wrong_guarantee_is_refused(monkeypatch, fault):
    name, changes = WRONG[fault]
    alter(monkeypatch, name, **changes)
    with pytest.raises(Broken):
        guarantees.guarantee_follows(name)


MISCOMPUTED = {
    "a float": ("tree-repaired", expressions.EXACT, "number", float),
    "rounded down": ("khan-singh", expressions.EXACT, "ceil", int),
    "large t": ("next-fit", registry._QUANTITIES, "t", lambda graph, _: min(graph.t, 4096)),
    "no color at n = 0": ("feige-singh", registry._QUANTITIES, "n", lambda graph, _: graph.n),
}


@pytest.mark.parametrize("fault", MISCOMPUTED)
def test_a_guarantee_that_is_miscomputed_is_refused(monkeypatch, fault):
    name, table, key, wrong = MISCOMPUTED[fault]
    monkeypatch.setitem(table, key, wrong)
    with pytest.raises((Broken, OverflowError)):
        guarantees.guarantee_follows(name)


def test_the_guarantees_in_n_on_a_graph_without_weight():
    names, weightless = ("feige-singh", "shannon-skeleton"), Instance([(0, 1, 0)])
    assert [COLORERS[name].max_colors(weightless, 1) for name in names] == [1, 3]


def test_the_row_turns_red(wecol, monkeypatch):
    alter(monkeypatch, "tree-next-fit", **promising("2m - 1"))
    run = wecol("prove", "tree-next-fit", "--json")
    assert (run.code, run.record["verdict"]) == (1, "unknown")
    assert "2m - 1 follows from the statement of tree_next_fit" in run.record["scope"]


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("<= 5 * m - 2.", "<= 5 * m - 1."),
        ("<= 5 * m - 2.", "<= 5 * m - 2 \\/ True."),
        ("first_fit_bound := forall C es m,", "first_fit_bound := forall C es m, m <= 9 ->"),
        ("(first_fit C es)", "(online C 1 es)"),
    ],
    ids=["a weaker bound", "a way out", "another hypothesis", "another colorer"],
)
def test_a_weaker_theorem_gives_no_guarantee(tmp_path, monkeypatch, right, wrong):
    text = (checking.SOURCES / "Statements.v").read_text()
    assert right in text
    (tmp_path / "Statements.v").write_text(text.replace(right, wrong))
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    with pytest.raises(Broken):
        guarantees.guarantee_follows("first-fit")
