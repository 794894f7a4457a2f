"""The search for the worst case: what it breaks, what it saves, and what it refuses."""

import json
import pickle
import random
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from kit import textbook_packers
from kit.textbook_packers import best_fit, first_fit_decreasing

from proofs_checks import Case
from proofs_checks.kit.corpus.builders import of_family
from proofs_checks.kit.corpus.random_cases import random_case_of
from proofs_checks.kit.stress import measuring, worst_ratio
from proofs_checks.kit.stress.mutations import Candidate, Constraints, changed
from proofs_checks.kit.stress.result import StressResult
from proofs_checks.kit.stress.saving import save
from proofs_checks.kit.stress.worst_ratio import stress
from wecol_ref import (
    CaseTree,
    GraphClass,
    InputError,
    InternalError,
    OnlineFirstFit,
    Sweep,
    WecolError,
    brute_force_coloring,
    brute_force_m,
    families,
    read_instance,
    verify,
)
from wecol_ref.core.case_tree import Leaf
from wecol_solvers import compute_m, solve

FALSE_CLAIMS = [(first_fit_decreasing, "7/6*opt+6/9"), (best_fit, "5/3*opt")]


def pack_with(packer, against, **options):
    def colorer(instance):
        return packer(instance.sizes, instance.capacity)

    return stress(colorer, against, problem="bin-packing", **options)


def start_only_from(monkeypatch, *cases):
    monkeypatch.setattr(worst_ratio, "starting_cases", lambda problem: list(cases))


def proved_optimum(wecol, path):
    run = wecol("verify", "--optimal", "--json", path)
    assert run.code == 0, run
    return run.record["certified_lower_bound"]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("packer", "claim"), FALSE_CLAIMS)
def test_false_claims_about_a_function_are_broken(packer, claim, seed):
    worst = pack_with(packer, claim, seed=seed, max_tries=10)
    assert worst.ratio > 1
    assert list(worst.colors) == packer(worst.instance.sizes, worst.instance.capacity)
    assert verify(worst.instance, worst.solution.colors).num_colors == worst.optimum


@pytest.mark.parametrize(("packer", "claim"), FALSE_CLAIMS)
def test_false_claims_about_a_program_are_broken_in_its_first_tries(wecol, packer, claim):
    program = sys.executable, "-S", textbook_packers.__file__, packer.__name__
    options = "--json", "--one-shot", "--problem", "bin-packing", "--max-tries", 5
    found = wecol("stress", *options, "--against", claim, "--", *program).record
    assert found["colors"] == packer([size for _, _, size in found["edges"]], found["capacity"])
    assert wecol("verify", "--json", found["file"]).record["num_colors"] == found["num_colors"]
    optimum = proved_optimum(wecol, found["proofs"]["opt"])
    assert (found["num_colors"], optimum) in [(8, 6), (17, 10)]  # Dósa's and Johnson's figures
    assert Fraction(found["ratio"]) > 1


@pytest.mark.parametrize(
    ("packer", "theorem"), [(first_fit_decreasing, "11/9*opt+6/9"), (best_fit, "1.7*opt")]
)
def test_true_bounds_are_reached_and_not_broken(packer, theorem):
    assert pack_with(packer, theorem, max_tries=150, max_edges=60).ratio == 1


def test_a_small_capacity_still_has_a_tight_list():
    worst = pack_with(*FALSE_CLAIMS[0], max_capacity=100, max_tries=60)
    assert worst.ratio > 1
    assert worst.case.capacity <= 100


@pytest.mark.parametrize(
    ("claim", "family", "tries"),
    [
        (FALSE_CLAIMS[0], families.johnson_decreasing, 500),
        pytest.param(FALSE_CLAIMS[1], families.johnson_five_thirds, 5000, marks=pytest.mark.slow),
    ],
)
def test_changes_to_groups_break_what_the_start_does_not(monkeypatch, claim, family, tries):
    start_only_from(monkeypatch, of_family("start", "", family(1)))
    assert pack_with(*claim, max_tries=1).ratio <= 1
    assert pack_with(*claim, max_tries=tries).ratio > 1


@pytest.mark.parametrize("is_simple", [False, True])
@pytest.mark.parametrize("problem", ["weighted", "edge-coloring"])
def test_changes_keep_the_shape_and_the_estimates_are_upper_bounds(problem, is_simple):
    rng = random.Random(0)
    for number in range(60):
        if not 0 < len((case := random_case_of(problem, 0, number)).edges) <= 8:
            continue
        candidate = changed(Candidate.greedy(case), Constraints(problem, is_simple), rng)
        instance = candidate.case.instance
        assert verify(instance, [edge.color for edge in candidate.edges])
        assert GraphClass.SIMPLE.contains(instance) or not is_simple
        sizes = {edge.size for edge in candidate.edges}
        assert problem == "weighted" or sizes == {candidate.capacity}
        assert len(instance) > 8 or candidate.estimated_m >= brute_force_m(instance)


@pytest.mark.slow
def test_what_the_starts_say_of_themselves_is_proved():
    for case in worst_ratio._gaps():
        if case.colors:
            assert verify(case.instance, case.colors).num_colors == case.optimum == case.m
            assert case.optimum - 1 < case.instance.n, case.id
        else:
            solution, bounds = solve(case.instance), compute_m(case.instance)
            assert solution.proof and bounds.proof
            assert (solution.optimum, bounds.m) == (case.optimum, case.m), case.id


def test_optimal_finds_a_gap_and_saves_both_proofs(wecol):
    limits = "--graph-class", "bipartite", "--min-m", 3, "--max-edges", 9, "--max-tries", 100
    found = wecol("stress", "--json", "--against", "m", *limits, "optimal").record
    instance = read_instance(found["file"])
    optimum, m = max(brute_force_coloring(instance)), brute_force_m(instance)
    assert GraphClass.BIPARTITE.contains(instance)
    assert optimum > m >= 3
    assert Fraction(found["ratio"]) == Fraction(optimum, m)
    assert proved_optimum(wecol, found["file"]) == found["optimum"] == optimum
    assert proved_optimum(wecol, found["proofs"]["m"]) == found["m"] == m
    stored = json.loads(Path(found["file"]).read_text())
    assert Path("wecol-stress", stored["stress"]["proofs"]["m"]) == Path(found["proofs"]["m"])


def test_optimal_works_longer_on_what_could_be_a_record(monkeypatch):
    """The optimum of the second graph takes more than the usual share of work."""
    graphs = families.ngo_vu(2), families.gajjala_khan(3)
    start_only_from(monkeypatch, *(of_family("gap", "", known) for known in graphs))
    monkeypatch.setattr(worst_ratio._Phases, "shrink", lambda phases: None)
    worst = stress("optimal", max_tries=5)
    assert (worst.optimum, worst.m) == (12, 9)


def test_optimal_reports_nothing_without_proofs(monkeypatch):
    monkeypatch.setattr(measuring, "_proved_m", lambda case: None)
    with pytest.raises(WecolError, match="no instance"):
        stress("optimal", max_edges=3, max_tries=5)


def test_a_value_that_its_proof_contradicts_is_our_fault():
    halves = Case.from_rows("halves", 2, [(0, 1, 1), (0, 1, 1)])
    with pytest.raises(InternalError, match="proved to be 1"):
        measuring.with_proofs(StressResult(halves, (1, 2), "opt", Fraction(2)), ["opt"])


def weights_by_vertex(instance):
    around = (tuple(sorted(instance.edges[e][2] for e in edges)) for edges in instance.incident)
    return Counter(weights for weights in around if len(weights) > 1)


def test_the_saved_stars_have_the_vertices_and_the_m_of_the_graph(wecol, tmp_path):
    cases = (random_case_of("weighted", 1, number) for number in range(30))
    for case in (case for case in cases if 0 < len(case.edges) <= 8):
        m = brute_force_m(case.instance)
        find = StressResult(case, tuple(range(len(case.edges))), "m", Fraction(m))
        stars = save(measuring.with_proofs(find, ["m"]), tmp_path).proofs["m"]
        assert proved_optimum(wecol, stars) == m
        assert weights_by_vertex(read_instance(stars)) == weights_by_vertex(case.instance)


@pytest.mark.parametrize(
    "refutation",
    [Sweep(2, (1, 2, 3)), CaseTree(2, (3,), ((1,), (2,), (3,)), (Leaf((1, 1, 1), ()),))],
)
def test_refutations_are_saved_in_the_files_own_numbering(wecol, tmp_path, refutation):
    """Vertex 0 is the fourth to appear, and its three edges need a color each."""
    case = Case.from_rows("star", 5, [(6, 4, 1), (2, 0, 3), (0, 1, 3), (5, 0, 3)])
    find = measuring.with_proofs(
        StressResult(case, (0, -1, 7, 10**12), "m", Fraction(3)), ["opt", "m"]
    )
    refuted = {"certificate": None, "refutation": refutation}
    find = replace(
        find, solution=replace(find.solution, **refuted), m_bounds=replace(find.m_bounds, **refuted)
    )
    saved = save(find, tmp_path)
    assert [proved_optimum(wecol, saved.proofs[name]) for name in ("opt", "m")] == [3, 3]
    assert wecol("verify", "--json", saved.file).record["num_colors"] == 4


@pytest.mark.parametrize(("least", "most"), [(5, 5), (40, None), (None, 1)])
def test_the_colorer_gets_only_instances_within_the_limits_on_m(least, most):
    seen = []

    def one_color_each(instance):
        seen.append(instance)
        return range(len(instance))

    worst = stress(one_color_each, "m", min_m=least, max_m=most, max_edges=120, max_tries=15)
    assert (least or 0) <= worst.m <= (most or worst.m)
    assert len(seen) > 3
    assert (least or 0) <= min(compute_m(instance).m for instance in seen)


def test_a_limit_on_tries_makes_the_result_repeat():
    first, again = (stress(OnlineFirstFit, "m", max_edges=12, max_tries=60, seed=4) for _ in "12")
    assert first == again == pickle.loads(pickle.dumps(first))
    assert first.tried <= 60


def test_ctrl_c_returns_the_worst_so_far():
    def interrupt(worst):
        raise KeyboardInterrupt

    worst = stress("first-fit", progress=interrupt)
    assert worst.interrupted
    assert verify(worst.instance, worst.colors).num_colors == worst.num_colors


def test_an_improper_coloring_is_an_assertion_error():
    with pytest.raises(AssertionError, match="IMPROPER") as raised:
        stress(lambda instance: [1] * len(instance))
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_limits_that_nothing_meets_are_undecided(wecol):
    run = wecol("stress", "--min-m", 9, "--max-edges", 3, "--max-tries", 30, "first-fit")
    assert (run.code, "no instance within the limits" in run.err) == (3, True)


@pytest.mark.parametrize(
    ("colorer", "options", "message"),
    [
        ("best", {}, "no colorer is named 'best'"),
        ([1, 2], {}, "a function or a name"),
        ("optimal", {"online": True}, "not an online colorer"),
        ("first-fit", {"against": 2}, "against must be text"),
        ("first-fit", {"time_limit": float("nan")}, "time_limit must"),
        ("first-fit", {"max_edges": "9"}, "max_edges must"),
        ("first-fit", {"min_m": 4, "max_m": 3}, "no m is at least 4"),
    ],
)
def test_bad_arguments_are_named(colorer, options, message):
    with pytest.raises(InputError, match=message):
        stress(colorer, **options)
