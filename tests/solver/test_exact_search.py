"""The color-by-color search against brute force and CP-SAT, under every set of pruning rules."""

import random
from fractions import Fraction

import pytest
from hypothesis import assume, given
from support import (
    bundle,
    is_proper,
    most_value_in_one_color,
    small_graphs,
)

from proofs_checks import cross_check
from solvers import Answer, colorable, solve
from solvers.base.budget import Budget
from solvers.exact import bin_completion_kernel as loop
from solvers.exact.bin_completion import ALL_RULES, ExactSearch
from solvers.lp.pieces import Part
from solvers.lp.relaxation import Relaxation
from wecol_ref import Certificate, Instance, brute_force_coloring, families

graphs = small_graphs(min_edges=3, max_edges=9)
RULES = loop.SLACK, loop.DOMINANCE, loop.NOGOODS, loop.ROWS


def work(amount=5):
    return Budget.start(0, amount)


def assert_optimum(instance, optimum, rules=ALL_RULES):
    answer, colors = ExactSearch(instance, optimum, rules).run(work())
    assert answer is Answer.YES
    assert is_proper(instance, colors)
    assert max(colors) <= optimum
    if optimum > 1:
        assert ExactSearch(instance, optimum - 1, rules).run(work())[0] is Answer.NO


def tight_graph(seed, colors=3):
    """Planted colors that fill their vertices, and for an odd seed one edge with another end."""
    rng, rows = random.Random(seed), []
    capacity = rng.choice([12, 100, 1000, 1024, 99_991, 2**70 + 1])
    for _ in range(colors):
        room = [capacity] * rng.choice([3, 4])
        for _ in range(7):
            u, v = rng.sample(range(len(room)), 2)
            if size := min(room[u], room[v], rng.randint(capacity // 5, 2 * capacity // 3)):
                room[u], room[v] = room[u] - size, room[v] - size
                rows.append((u, v, Fraction(size, capacity)))
    if seed % 2:
        u, v, weight = rows.pop(rng.randrange(len(rows)))
        rows.append((u, rng.choice([end for end in range(4) if end not in (u, v)]), weight))
    return Instance(rng.sample(rows, len(rows)))


@given(graphs)
def test_every_set_of_rules_equals_brute_force(instance):
    optimum = max(brute_force_coloring(instance))
    for rules in range(ALL_RULES + 1):
        assert_optimum(instance, optimum, rules)


@pytest.mark.parametrize("seed", range(40))
def test_each_rule_on_and_off_equals_cp_sat(seed):
    instance = tight_graph(seed)
    optimum = solve(instance, method="cp-sat").optimum
    for rules in ALL_RULES, *RULES, *(ALL_RULES - rule for rule in RULES):
        assert_optimum(instance, optimum, rules)


def test_a_planted_coloring_is_never_pruned_away():
    for seed in range(0, 600, 2):
        assert ExactSearch(tight_graph(seed, 5), 5).run(work())[0] is Answer.YES


@given(graphs)
def test_the_duals_of_the_lp_are_a_true_row(instance):
    part = Part(instance, range(len(instance)), range(len(instance.vertices)))
    assume(part.kinds)
    lp = Relaxation(part, range(len(instance)))
    lp.bound_above(0, work())
    optimum = max(brute_force_coloring(instance))
    if row := lp.row(work()):
        assert most_value_in_one_color(instance, row.values) <= row.limit
        search = ExactSearch(instance, optimum)
        search.add_row(row)
        assert search.run(work())[0] is Answer.YES


def test_a_row_prunes():
    instance = families.odd_complete(9).instance  # A color holds 9 of the 171 edges.
    search = ExactSearch(instance, 18)
    assert search.run(work(1e-3))[0] is Answer.UNKNOWN
    search = ExactSearch(instance, 18)
    search.add_row(Certificate((1,) * 171, 9))
    assert search.run(work(1e-3))[0] is Answer.NO


def test_weights_that_fit_only_when_rounded():
    hair = Fraction(1, 2**200 + 1)
    assert_optimum(bundle(Fraction(1, 2) + hair, Fraction(1, 2), 0.25, 0.25, 0.5), 3)
    assert_optimum(bundle(Fraction(1, 2) + hair, Fraction(1, 2) - hair, 0.5, 0.5), 2)


def test_its_no_stands_if_no_proof_is_found_and_can_be_cross_checked(monkeypatch):
    monkeypatch.setattr("solvers.techniques.combinatorial.MAX_COLORS", 0)
    monkeypatch.setattr("solvers.schedule.LATER_ROUNDS", [])
    instance = families.snark(3).instance
    solution = solve(instance)
    assert (solution.optimum, solution.evidence, solution.refutation) == (4, "solver", None)
    assert solution.explanation.startswith("exhaustive search finds that 3 colors are too few")
    confirmed = cross_check(instance, solution)
    assert confirmed.evidence == "two-solvers"
    assert confirmed.explanation.startswith("exhaustive search and Z3 both")
    assert colorable(instance, 3).answer is Answer.NO
