"""Every place that concludes a no from pruning, rounding or symmetry, against brute force.

The inputs are aimed at where those meet: weights that rounding makes equal, sets that fit or fail
by a hair, and true rows that tell such weights apart. The judge tries every set of edges, and
prunes nothing.
"""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import product
from threading import Event

import pytest
from support import bundle, is_proper

from proofs_checks.claims import second_solver
from proofs_checks.claims.evidence import satisfiable
from solvers import Answer, solve
from solvers.base.budget import Budget
from solvers.base.parts import FINE_GRID, reduction, restricted
from solvers.exact import cp_sat
from solvers.exact.bin_completion import ALL_RULES, ExactSearch
from solvers.exact.branch_and_price import BranchAndPrice
from solvers.exact.full_colors import FullColors
from solvers.lp.pieces import graph_part, vertex_part
from solvers.lp.relaxation import Relaxation
from wecol_ref import (
    Certificate,
    Instance,
    brute_force_coloring,
    check_proof,
    check_refutation,
    pack_exactly,
)

HAIRS = Fraction(4, 10**17), Fraction(1, 2**89 - 1), Fraction(1, 2**521 - 1), Fraction(1, FINE_GRID)


def work():
    return Budget.start(0, 20)


def hairy_instance(rng):
    """Colors that are full or nearly so, cut into a few repeated weights. Some move by a hair."""
    whole, hair, vertices = rng.choice([7, 20, 100]), rng.choice(HAIRS), rng.choice([2, 2, 3, 4])
    usual = [rng.randint(whole // 6, 2 * whole // 3) for _ in range(2)]
    rows, count = [], rng.randint(4, 7)
    while len(rows) < count:
        is_full = rng.random() < 0.5
        room, hub = whole if is_full else whole - 1, rng.randrange(vertices)
        hairs = rng.choice([[0], [0, 0, 1, -1]]) if is_full else [0, 1, 1, 2]
        while room and len(rows) < 8:
            size = min(room, rng.choice([*usual, usual[0], room]))
            room -= size
            other = rng.choice([vertex for vertex in range(vertices) if vertex != hub])
            rows.append((hub, other, min(1, Fraction(size, whole) + hair * rng.choice(hairs))))
    if rng.random() < 0.15:
        rows[-1] = (*rows[-1][:2], rng.choice([0, hair]))
    return Instance(rng.sample(rows, len(rows)))


def all_colors(instance):
    """Each set of edges that can share a color, as a tuple."""
    colors = [()]
    for edge, (u, v, _) in enumerate(instance.edges):
        for color in colors.copy():
            edges = [instance.edges[each] for each in (*color, edge)]
            if all(sum(w for a, b, w in edges if end in (a, b)) <= 1 for end in (u, v)):
                colors.append((*color, edge))
    return colors


def fewest_colors(instance, colors):
    masks = [sum(1 << edge for edge in color) for color in colors]
    covered, count = {0}, 0
    while 2 ** len(instance) - 1 not in covered:
        covered, count = {old | mask for old in covered for mask in masks}, count + 1
    return count


def true_rows(instance, colors, rng):
    """Of many rows, each with the least limit that is true, those that prune the most."""
    rows = []
    for _ in range(40):
        top = rng.choice([1, 1, 1, 1, 3, 2**70])
        values = tuple(rng.choice([top, top, rng.randint(0, top)]) for _ in instance.edges)
        if limit := max(sum(values[edge] for edge in color) for color in colors):
            rows.append(Certificate(values, limit))
    return sorted(rows, key=lambda row: Fraction(sum(row.values), row.limit))[-6:]


def answers_of_the_exact_search(instance, count, rows):
    """Also with the real weights from the start, which it otherwise takes up only if it must."""
    outcomes = set()
    capacity = math.lcm(*(weight.denominator for weight in instance.weights))
    for rules, is_real in [*product(range(ALL_RULES + 1), [False]), (ALL_RULES, True)]:
        search = ExactSearch(instance, count, rules)
        if is_real:
            search._lay_out([int(weight * capacity) for weight in instance.weights], capacity)
        for row in rows:
            search.add_row(row)
        answer, colors = search.run(work())
        outcomes.add((answer, tuple(colors)))
    for answer, colors in outcomes:
        assert answer is Answer.NO or (is_proper(instance, colors) and max(colors) <= count)
    return {answer for answer, _ in outcomes}


def test_a_row_that_tells_apart_what_rounding_makes_equal():
    instance = bundle(0.69, 0.35, 0.35, 0.3, 0.30000000000000004)  # 0.69 + 0.3...04, and the rest
    rows = [Certificate((1, 1, 1, 0, 1), 2)]
    assert answers_of_the_exact_search(instance, 2, rows) == {Answer.YES}


@pytest.mark.parametrize("count", [400, pytest.param(30_000, marks=pytest.mark.slow)])
def test_the_exact_search_under_any_rules_and_true_rows(count):
    for seed in range(count):
        instance = hairy_instance(rng := random.Random(seed))
        colors = all_colors(instance)
        fewest, rows = fewest_colors(instance, colors), true_rows(instance, colors, rng)
        assert answers_of_the_exact_search(instance, fewest, rows) == {Answer.YES}, seed
        if fewest > 1:
            assert answers_of_the_exact_search(instance, fewest - 1, rows) == {Answer.NO}, seed


def test_asked_again_the_exact_search_gives_the_same_answer():
    for seed in range(50):
        instance = hairy_instance(random.Random(seed))
        fewest = fewest_colors(instance, all_colors(instance))
        for search in ExactSearch(instance, fewest), ExactSearch(instance, fewest - 1):
            assert search.run(work()) == search.run(work())


def by_cp_sat(instance, count):
    return cp_sat.decide(instance, count, range(1, len(instance) + 1), work(), 0)[0]


def by_branch_and_price(instance, count):
    if not (part := graph_part(instance, range(len(instance)))):
        return Answer.YES  # No vertex can be overloaded.
    search = BranchAndPrice(Relaxation(part, range(len(instance))), count)
    answer, _ = search.run(work())
    assert answer is not Answer.NO or check_refutation(instance, search.tree())
    return answer


def by_the_reduced_instance(instance, count):
    parts = [restricted(instance, edges) for edges in reduction(instance, count).components]
    return as_answer(all(fewest_colors(part, all_colors(part)) <= count for part in parts))


def by_z3(instance, count):
    solver, _ = second_solver._encoding(instance, count, Event())
    return as_answer(satisfiable(solver))


def by_solve(method):
    def decide(instance, count):
        return as_answer(solve(instance, method=method, work_limit=20).optimum <= count)

    decide.__name__ = method
    return decide


def by_the_plain_colorer(instance, count):
    return as_answer(max(brute_force_coloring(instance)) <= count)


def as_answer(is_yes):
    return Answer.YES if is_yes else Answer.NO


@pytest.mark.parametrize(
    "decide",
    [
        by_cp_sat,
        by_branch_and_price,
        by_the_reduced_instance,
        by_z3,
        by_the_plain_colorer,
        *map(by_solve, ("auto", "cp-sat", "plain")),
    ],
)
@pytest.mark.parametrize("count", [30, pytest.param(2000, marks=pytest.mark.slow)])
def test_each_other_method_on_both_sides_of_the_optimum(decide, count):
    for seed in range(count):
        instance = hairy_instance(random.Random(seed))
        fewest = fewest_colors(instance, all_colors(instance))
        assert decide(instance, fewest) is Answer.YES, seed
        assert fewest == 1 or decide(instance, fewest - 1) is Answer.NO, seed


@pytest.mark.parametrize("count", [200, pytest.param(20_000, marks=pytest.mark.slow)])
def test_meeting_in_the_middle_on_both_sides_of_the_optimum(count):
    for seed in range(count):
        items = bundle(*hairy_instance(random.Random(seed)).weights)
        fewest, part = fewest_colors(items, all_colors(items)), vertex_part(items, 0)
        enough, too_few = FullColors(part, fewest), FullColors(part, fewest - 1)
        assert enough.run(work()) is Answer.YES, seed
        colors = [color or 1 for color in enough.colors]  # A weightless edge has none.
        assert is_proper(items, colors), seed
        assert max(colors) <= fewest, seed
        assert fewest == 1 or too_few.run(work()) is Answer.NO, seed
        assert fewest != 3 or check_proof(items, too_few.certificate).lower_bound == 3, seed


def test_the_plain_packer():
    for seed in range(300):
        items = bundle(*hairy_instance(random.Random(seed)).weights)
        assert max(pack_exactly(items.weights)) == fewest_colors(items, all_colors(items)), seed


def test_the_inputs_are_aimed_well():
    """In one of ten or more, the hairs alone decide the optimum."""
    changed = Counter()
    for seed in range(200):
        instance = hairy_instance(random.Random(seed))
        bald = Instance((u, v, w.limit_denominator(100)) for u, v, w in instance.edges)
        optima = [fewest_colors(each, all_colors(each)) for each in (instance, bald)]
        changed[optima[0] != optima[1]] += 1
    assert changed[True] >= 20
