"""Each lemma of the skeleton colorers can fail, and each rests on the shipped constants."""

from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest

from proofs_checks import prove
from proofs_checks.claims import ledger, skeleton_lemmas
from proofs_checks.claims.evidence import Broken
from wecol_ref import COLORERS
from wecol_ref.colorers import skeleton

FEIGE, SHANNON, KHAN = NAMES = "feige-singh", "shannon-skeleton", "khan-singh"

# For each lemma, an edit of skeleton_lemmas.py that makes it false.
TOO_TIGHT = {
    (FEIGE, "1. uv is light"): ("_full_at_v(r)], 2 * a < 1", "_full_at_v(r)], 9 * a < 3.9"),
    (FEIGE, "the weight bound"): ("(2 - 3 * a)", "(2 - 3.1 * a)"),
    (FEIGE, "2. the weight bound fails"): ("skeleton.FEIGE_SINGH_RATIO)", "2.249)"),
    (FEIGE, "3. r is within the guarantee"): ("{skeleton.FEIGE_SINGH_RATIO}", "2.26"),
    (SHANNON, "1. Shannon's theorem applies"): ("r == skeleton.SHANNON_COLORS", "r == 2.9"),
    (SHANNON, "2. uv is light"): ("degree = skeleton.SHANNON_DEGREE", "degree = 1.9"),
    (SHANNON, "3. blocked at u"): ("at_u < 2 * N)", "at_u < 1.9 * N)"),
    (SHANNON, "4. blocked at v"): ("at_v < N)", "at_v < 0.9 * N)"),
    (SHANNON, "5. the sum"): ("r == skeleton.SHANNON_COLORS", "r == 2.9"),
    (SHANNON, "5. r is within the guarantee"): ("r == skeleton.SHANNON_COLORS", "r == 3.1"),
    (KHAN, "the heavy edges in a bin"): ("skeleton.HEAVY) - 1", "skeleton.HEAVY) - 2"),
    (KHAN, "1. a light edge has room"): ("z3.Q(20, 9)", "z3.Q(2222, 1000)"),
    (KHAN, "2. an edge that is left out is at most 1/3"): ("z3.Q(20, 9)", "z3.Q(199, 100)"),
    (KHAN, "the weight bound"): ("(2 - 3 * a)", "(2 - 3.1 * a)"),
    (KHAN, "3. the weight bound fails"): ("z3.Q(20, 9)", "z3.Q(2222, 1000)"),
    (KHAN, "4. a bin at v"): ("score <= 3", "score <= 2"),
    (KHAN, "4. a color at v"): ("is_blocked, 2, 1", "is_blocked, 3, 1"),
    (KHAN, "4. blocked at v"): ("3 * m - r - 1", "3 * m - r - 2"),
    (KHAN, "5. blocked at u, by weight"): ("z3.Q(4, 13)", "z3.Q(31, 100)"),
    (KHAN, "5. a bin at u"): ("score <= 13", "score <= 12"),
    (KHAN, "5. a blocked color at u"): ("score >= 9", "score >= 10"),
    (KHAN, "5. blocked at u, by score"): ("z3.Q(13, 9)", "z3.Q(12, 9)"),
    (KHAN, "6. the sum"): ("z3.Q(20, 9)", "z3.Q(2222, 1000)"),
    (KHAN, "7. the first try"): ('r == bound_term("ceil(n)")', 'r == bound_term("ceil(2.3n)")'),
    (KHAN, "7. a later try"): ("failed + 1", "failed + 2"),
}


def lemmas_of(name):
    return list(ledger.CLAIMS[name].evidence.obligations())


def failing(name):
    return [lemma.name for lemma in lemmas_of(name) if lemma.failure()]


def test_every_lemma_holds_and_has_an_edit_below():
    assert [failing(name) for name in NAMES] == [[], [], []]
    assert [(name, lemma.name) for name in NAMES for lemma in lemmas_of(name)] == list(TOO_TIGHT)


@pytest.mark.parametrize(("name", "lemma"), TOO_TIGHT)
def test_a_lemma_with_a_tighter_constant_has_a_counterexample(name, lemma):
    source, (right, wrong) = Path(skeleton_lemmas.__file__).read_text(), TOO_TIGHT[name, lemma]
    assert source.count(right) == 1
    edited = {"__package__": skeleton_lemmas.__package__}
    exec(source.replace(right, wrong), edited)
    (tighter,) = (each for each in edited[name.replace("-", "_")]() if each.name == lemma)
    assert "has a counterexample" in tighter.failure()


@pytest.mark.parametrize(
    ("name", "constant", "value", "lemma"),
    [
        (KHAN, "HEAVY", Fraction(1, 13), "5. a bin at u"),
        (KHAN, "HEAVY", Fraction(1, 9), "1. a light edge has room"),
        (KHAN, "LONGEST_JUMP", Fraction("2.3"), "7. a later try"),
        (FEIGE, "FEIGE_SINGH_RATIO", Fraction(20, 9), "2. the weight bound fails"),
        (SHANNON, "SHANNON_DEGREE", 3, "1. Shannon's theorem applies"),
        (SHANNON, "SHANNON_COLORS", 4, "5. r is within the guarantee"),
    ],
)
def test_the_lemmas_are_about_the_shipped_constants(monkeypatch, name, constant, value, lemma):
    monkeypatch.setattr(skeleton, constant, value)
    assert failing(name) == [lemma]


@pytest.mark.parametrize(
    ("name", "guarantee"), [(FEIGE, "9n/4"), (KHAN, "ceil(2.2m)"), (SHANNON, "ceil(3n)")]
)
def test_the_lemmas_are_about_the_registered_guarantee(monkeypatch, name, guarantee):
    edited = {**COLORERS, name: SimpleNamespace(guarantee=guarantee)}
    monkeypatch.setattr(skeleton_lemmas, "COLORERS", edited)
    assert len(failing(name)) == 1


@pytest.mark.parametrize(
    ("name", "right", "wrong", "reason"),
    [
        (KHAN, "> threshold", ">= threshold", "has an edge of 1/10"),
        (KHAN, "heavy, r), r)", "heavy, r - 1), r)", "neither end is full"),
        (KHAN, "heavy, r), r)", "heavy[::-1], r), r)", "neither end is full"),
        (KHAN, "heavy, r), r)", "heavy, r + 1), r + 1)", "more than"),
        (FEIGE, "order, r), r), order)", "order, r), r), order[::-1])", "heaviest first"),
        (SHANNON, "SHANNON_DEGREE * n)", "n)", "neither end is full"),
    ],
)
def test_a_skeleton_that_is_not_as_assumed_is_noticed(monkeypatch, name, right, wrong, reason):
    source, function = Path(skeleton.__file__).read_text(), name.replace("-", "_")
    assert source.count(right) == 1
    edited = {"__package__": skeleton.__package__}
    exec(source.replace(right, wrong), edited)
    monkeypatch.setattr(skeleton, function, edited[function])
    with pytest.raises(Broken, match=reason):
        skeleton_lemmas.skeletons_are_as_assumed(name)


def test_the_row_is_only_checked_and_is_unknown_if_a_lemma_fails(monkeypatch):
    monkeypatch.setattr(ledger, "near_the_bound", lambda name: "skipped")
    monkeypatch.setattr(ledger, "weighted_colorer", lambda name, settings: "skipped")
    monkeypatch.setitem(ledger.CLAIMS, KHAN, ledger.CLAIMS[KHAN]._replace(about=()))
    (row,) = prove(KHAN, smt_lib=True)
    assert (row.verdict, len(row.obligations)) == ("checked", 15)
    assert "Z3 proves the 15 arithmetic lemmas" in row.scope

    monkeypatch.setattr(skeleton, "HEAVY", Fraction(1, 13))
    (row,) = prove(KHAN)
    assert row.verdict == "unknown"
    assert "'5. a bin at u' has a counterexample" in row.scope
