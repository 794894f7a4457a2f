"""A bound that only a solver vouches for is never called proved, and verdicts on it say so."""

import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from support import ROOT, bundle, small_graphs

from proofs_checks import Case, check_colorer, cross_check
from proofs_checks.claims import evidence
from proofs_checks.claims.evidence import Broken
from proofs_checks.kit import expectations, oracle
from proofs_checks.kit.corpus import edition_1
from proofs_checks.kit.corpus.editions import LATEST_EDITION, fixed_cases
from proofs_checks.kit.corpus.selection import PROBLEMS
from proofs_checks.kit.expectations import Expectation
from proofs_checks.kit.stress import worst_ratio as stress_search
from solvers import TimedPacker, compute_m, packing, solve
from solvers.incumbent import Incumbent
from wecol_ref import (
    CaseTree,
    Certificate,
    InputNote,
    Instance,
    InternalError,
    Sweep,
    brute_force_coloring,
    brute_force_m,
    check_certificate,
    check_refutation,
    families,
    verify,
    write_instance,
)
from wecol_ref.core.case_tree import Leaf
from wecol_ref.core.effort import OutOfEffort
from wecol_ref.proofs import edges_of

SEARCH = "exhaustive search"
WORD = f"on the word of {SEARCH}, which nothing checked"
PETERSEN = families.snark(1).instance

# They weigh 3 and need 4 bins, as no items make up the 40 that is left beside the 60.
SIZES = [60, 45, 45, 35, 35, 27, 27, 26, 0, 0]
STAR = Instance(("hub", leaf, Fraction(size, 100)) for leaf, size in enumerate(SIZES))
STAR_CASE = Case.from_instance("star", STAR)
FOUR_COLORS = brute_force_coloring(STAR)


@pytest.fixture
def no_proofs(monkeypatch):
    """The solver finds no proof that the star needs 4 colors, or any instance more than 3."""
    check_and_keep = Incumbent._check_and_keep

    def only_small_bounds(best, proof, budget):
        bound = proof.claimed_bound if isinstance(proof, Certificate) else proof.too_few + 1
        if bound >= 4:
            raise OutOfEffort
        check_and_keep(best, proof, budget)

    monkeypatch.setattr(Incumbent, "_check_and_keep", only_small_bounds)
    monkeypatch.setattr("solvers.schedule.LATER_ROUNDS", [])


@pytest.fixture
def star(tmp_path):
    write_instance(STAR, tmp_path / "star.csv")
    return tmp_path / "star.csv"


def unwrapped(text):
    return " ".join(text.split())


def checked(instance, proof):
    check = check_certificate if isinstance(proof, Certificate) else check_refutation
    return check(instance, proof).lower_bound


def assert_m_is_proved(instance, bounds):
    assert checked(instance, bounds.proof) == bounds.m
    assert bounds.evidence == ("certificate" if bounds.certificate else "refutation")
    assert bounds.on_word_of == ()
    assert all(bounds.vertex in instance.edges[edge][:2] for edge in edges_of(bounds.proof))


def test_a_solution_names_the_solvers():
    solution = solve(PETERSEN, method="cp-sat")
    assert (solution.status, solution.optimum, solution.on_word_of) == ("optimal", 4, ("CP-SAT",))
    word = "on the word of CP-SAT, which nothing checked"
    assert str(solution) == f"4 colors, optimal {word} (evidence: solver)"
    assert str(replace(solution, num_colors=5)).endswith(f"the lower bound is {word}")
    twice = cross_check(PETERSEN, replace(solution, explanation="any words at all"))
    assert "on the word of CP-SAT and Z3, which nothing checked" in str(twice)
    assert twice.explanation.startswith("CP-SAT and Z3 both find that 3 colors")


@pytest.mark.parametrize("copies", [1, 2])
@pytest.mark.parametrize(("question", "code"), [([], 0), (["--colors", 3], 1)])
@pytest.mark.parametrize(("flags", "whose"), [([], "CP-SAT"), (["--cross-check"], "CP-SAT and Z3")])
def test_solve_says_whose_word_it_is(wecol, file, copies, question, code, flags, whose):
    graphs = file("IheA@GUAo\n" * copies, "petersen.g6")
    run = wecol("solve", graphs, "--method", "cp-sat", *question, *flags)
    assert run.out.count(f"on the word of {whose}, which nothing checked") == copies
    assert (run.code, "proved" in run.out) == (code, False)


def test_a_conflict_says_whose_word_it_is(wecol, star, no_proofs):
    run = wecol("solve", star, "--colors", 3)
    _, conflict = unwrapped(run.out).split("alone do not fit in 3 colors: ")
    assert conflict.startswith(f"{SEARCH} finds that 3 colors are too few, and nothing checked")
    record = wecol("solve", star, "--colors", 3, "--json").record
    assert record["on_word_of"] == record["conflict"]["on_word_of"] == [SEARCH]


@pytest.mark.parametrize(
    "words",
    [["info"], ["compare"], ["draw", "-o", "star.svg"], ["color", "--algorithm", "simple-tree"]],
)
def test_the_other_commands_say_it_only_when_it_is_so(wecol, star, request, words):
    proved = wecol(*words, star)
    assert (proved.code, "word" in proved.out.replace(str(star), "") + proved.err) == (0, False)
    request.getfixturevalue("no_proofs")
    run = wecol(*words, star)
    assert (run.code, "proved" in run.out) == (0, False)
    assert WORD in unwrapped(run.out + run.err)


def test_the_totals_of_compare(wecol, star, file, no_proofs):
    run = wecol("compare", star, file("u,v,weight\na,b,1\n"))
    assert f"Over 2 instances with an optimum. For 1 of them it is {WORD}" in unwrapped(run.out)
    record = wecol("compare", star, "--json").record
    assert record["m_on_word_of"] == record["optimum_on_word_of"] == [SEARCH]


def test_info_gives_the_proof_of_m(wecol, star, request):
    record = wecol("info", star, "--json").record
    assert (record["m"], record["m_vertex"], record["m_evidence"]) == (4, "hub", "certificate")
    proof = record["m_certificate"]
    assert checked(STAR, Certificate(tuple(proof["values"]), proof["limit"])) == 4
    request.getfixturevalue("no_proofs")
    record = wecol("info", star, "--json").record
    assert (record["m"], record["m_evidence"], record["m_on_word_of"]) == (4, "solver", [SEARCH])
    assert (record["m_vertex"], record["m_certificate"]) == ("hub", None)


@given(small_graphs(1, 12))
def test_m_has_a_proof_about_one_vertex(instance):
    bounds = compute_m(instance)
    assert bounds.m == brute_force_m(instance)
    assert_m_is_proved(instance, bounds)
    for bins in bounds.packings.values():
        assert all(sum(instance.weights[edge] for edge in edges) <= 1 for edges in bins)


def test_a_proof_of_m_is_sought_after_a_solvers_word():
    instance = Instance([("x", "y", 1), ("y", 0, 1), *STAR.edges])
    hasty = compute_m(instance, certify=False)
    assert (hasty.m, hasty.vertex, hasty.proof, hasty.on_word_of) == (4, "hub", None, (SEARCH,))
    assert_m_is_proved(instance, compute_m(instance))


@pytest.mark.parametrize(
    "proof", [Sweep(2, (0, 1, 2)), CaseTree(2, (1,), ((0, 1, 2),), (Leaf((1,)),))]
)
def test_a_refutation_for_one_vertex_holds_on_the_whole_instance(monkeypatch, proof):
    def refute(best, method, seed):
        best.offer_proof(proof)
        return best.solution()

    monkeypatch.setattr(packing, "quick_bounds", lambda *_: [])
    monkeypatch.setattr(packing, "search", refute)
    instance = Instance([("x", "y", 0.1), *(("hub", leaf, 0.6) for leaf in "abb")])
    bounds = compute_m(instance)
    assert (bounds.m, bounds.vertex, type(bounds.refutation)) == (3, "hub", type(proof))
    assert_m_is_proved(instance, bounds)


def test_a_bound_on_the_optimum_is_no_bound_on_m(monkeypatch):
    triangle = Instance([(0, 1, 1), (1, 2, 1), (2, 0, 1), *[(3, 4, 1)] * 3])
    monkeypatch.setattr(packing, "quick_bounds", lambda *_: [Certificate((1, 1, 1, 0, 0, 0), 1)])
    with pytest.raises(InternalError, match="one vertex"):
        compute_m(triangle)


def test_an_overfull_packing_is_not_returned(monkeypatch):
    monkeypatch.setattr(packing, "best_fit_decreasing", lambda sizes, _: [1, 1, 2][: len(sizes)])
    with pytest.raises(InternalError, match="coloring"):
        compute_m(bundle(0.6, 0.6, 0.1))


def test_the_packer_says_whose_word_it_is(request):
    for expected in (), (SEARCH,):
        packer = TimedPacker()
        assert max(packer(STAR.weights)) == 4
        assert (packer.within_m, packer.on_word_of) == (True, expected)
        request.getfixturevalue("no_proofs")


@pytest.mark.parametrize("expect", ["optimal", "bound:simple-tree", "at-most:m", "at-most:opt"])
def test_a_pass_needs_a_checked_lower_bound(request, expect):
    for expected in (), (SEARCH,):
        outcome = Expectation.parse(expect).judge(STAR_CASE, FOUR_COLORS)
        assert (outcome.kind, outcome.on_word_of) == ("passed", expected)
        request.getfixturevalue("no_proofs")
    with pytest.warns(InputNote, match=WORD):
        STAR_CASE.check(FOUR_COLORS, expect)


@pytest.mark.parametrize(
    ("expect", "reason", "on_word_of"),
    [
        ("optimal", "and the optimum is at most 4", ()),
        ("bound:simple-tree", "<= 4 (m <= 4)", ()),
        ("at-most:m", f"that is {WORD}", (SEARCH,)),
    ],
)
def test_a_failure_claims_only_what_is_checked(no_proofs, expect, reason, on_word_of):
    outcome = Expectation.parse(expect).judge(STAR_CASE, range(len(STAR)))
    assert (outcome.is_failure, outcome.on_word_of) == (True, on_word_of)
    assert outcome.reason.endswith(reason)


@pytest.mark.parametrize("expect", ["optimal", "bound:simple-tree"])
def test_between_the_bounds_there_is_no_verdict(monkeypatch, expect):
    for name in "optimum_bounds", "m_bounds":
        monkeypatch.setattr(expectations, name, lambda case: oracle.Bounds(3, 4))
    assert Expectation.parse(expect).judge(STAR_CASE, range(len(STAR))).is_failure
    with pytest.warns(InputNote, match="proper, but we could not"):
        STAR_CASE.check(FOUR_COLORS, expect)


def test_the_reports_of_the_kit(wecol, star, tmp_path, no_proofs):
    caveat = f"The verdict on 1 case is {WORD}"
    options = ["--expect", "at-most:3*m", "--generated", 0, "--max-edges", 10, "--add", star]
    options += ["--graph-class", "simple-tree", "--junit", "run.xml"]
    program = ["--", sys.executable, ROOT / "examples" / "adapter.py"]
    assert caveat in wecol("check", *options, *program).out
    assert WORD in (tmp_path / "run.xml").read_text()
    assert wecol("check", "--json", *options, *program).record["unchecked"] == {str(star): [SEARCH]}
    with pytest.warns(InputNote, match=caveat):
        check_colorer(brute_force_coloring, "optimal", generated=0, max_edges=10, instances=[STAR])


def test_brute_force_is_not_believed(monkeypatch):
    triangle = Case.from_rows("triangle", 10, [(0, 1, 6), (1, 2, 6), (2, 0, 6), (2, 3, 1)])
    assert oracle.optimum_bounds(triangle)[:3] == (3, 3, ())
    assert oracle.optimum_bounds(triangle, certify=False)[:3] == (3, 3, ("brute force",))
    for wrong in [1, 2, 3, 4], [1, 2, 2, 1]:
        monkeypatch.setattr(oracle, "brute_force_coloring", lambda _, wrong=wrong: wrong)
        with pytest.raises(InternalError, match="brute force"):
            oracle.optimum_bounds(triangle)


def test_quality_is_measured_by_proved_values_only(request):
    assert oracle.quality_reference(Case.from_instance("heavy", bundle(*[0.6] * 10))) == ("m", 10)
    request.getfixturevalue("no_proofs")
    assert oracle.quality_reference(STAR_CASE) == ("m", None)


def test_stress_proves_its_result_or_says_so(wecol, monkeypatch, request):
    monkeypatch.setattr(stress_search, "starting_cases", lambda problem: [STAR_CASE])
    for phase in "attack_classes", "climb", "shrink":
        monkeypatch.setattr(stress_search._Phases, phase, lambda search: None)
    command = "stress", "--algorithm", "first-fit-decreasing"
    assert wecol(*command, "--json").record["on_word_of"] == []
    request.getfixturevalue("no_proofs")
    assert wecol(*command, "--json").record["on_word_of"] == [SEARCH]
    assert f"That value of opt is {WORD}" in wecol(*command).out


@pytest.mark.slow
@pytest.mark.ci
def test_every_stored_answer_has_a_checked_proof():
    everything = (case for name in PROBLEMS for case in fixed_cases(LATEST_EDITION, name, True))
    stored = {(case.capacity, case.edges, case.m, case.optimum): case for case in everything}
    cases = [case for case in stored.values() if (case.m, case.optimum) != (None, None)]
    assert len(cases) > 600
    for case in cases:
        # Where they are equal, n <= m <= OPT proves both.
        if not case.m == case.optimum == oracle.volume_bound(case.instance):
            bounds = compute_m(case.instance, work_limit=10)
            assert (bounds.m, bounds.on_word_of) == (case.m, ()), case.id
        colors = case.colors or solve(case.instance, work_limit=10).colors
        verdict = verify(case.instance, colors)
        assert (bool(verdict), verdict.num_colors) == (True, case.optimum), case.id
        if case.optimum > case.m:
            assert checked(case.instance, solve(case.instance, work_limit=10).proof) == case.optimum


def test_the_corpus_takes_no_solvers_word(monkeypatch):
    case = replace(STAR_CASE, tags=("optimality",))
    assert (edition_1.proved(case).m, edition_1.proved(case).optimum) == (4, 4)
    for name, hasty in ("computed_m", compute_m), ("solved", solve):
        with monkeypatch.context() as patch, pytest.raises(InternalError, match="not proved"):
            patch.setattr(edition_1, name, lambda graph, *_, f=hasty, **__: f(graph, certify=False))
            edition_1.proved(case)


def test_the_ledger_takes_no_solvers_word(request):
    assert evidence.proved_m(STAR) == 4
    assert [evidence.need_bins(STAR.weights, bins) for bins in (4, 5)] == [True, False]
    request.getfixturevalue("no_proofs")
    with pytest.raises(Broken, match="not proved"):
        evidence.proved_m(STAR)
    with pytest.raises(Broken, match="not proved"):
        evidence.need_bins(STAR.weights, 4)


def test_prove_says_that_without_coq_it_is_the_word_of_z3(wecol):
    word = "on the word of Z3, which nothing checked"
    assert word in wecol("prove", "harmonic-weight").out
    assert word in wecol("prove", "harmonic-weight", "--json").record["scope"]
