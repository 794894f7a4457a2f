"""Each bound, reduction and search by itself, against brute force or a planted answer."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import bundle, fine_weights, heavy_weights, most_value_in_one_color, small_graphs

from proofs_checks.strategies import multigraphs
from solvers import Answer, solve
from solvers.base.budget import Budget
from solvers.base.parts import reduction, restricted
from solvers.counting_bounds import odd_set_bound, quick_bounds
from solvers.exact.branch_and_price import BranchAndPrice
from solvers.exact.cp_sat import decide
from solvers.heuristics.constructive import greedy_coloring, textbook_coloring
from solvers.heuristics.kempe import KempeSearch
from solvers.heuristics.layers import layered_coloring
from solvers.heuristics.local_search import LEVEL, RESTLESS, STEADY, LocalSearch
from solvers.incumbent import Incumbent
from solvers.lp.pieces import graph_part
from solvers.lp.relaxation import Relaxation, dive, vertex_relaxation
from wecol_ref import (
    Certificate,
    Instance,
    InternalError,
    brute_force_coloring,
    check_refutation,
    color,
    families,
    pack_exactly,
    verify,
)

graphs = small_graphs(min_edges=3, max_edges=8)

COPIES = st.integers(20, 45)


def work(amount=5):
    return Budget.start(0, amount)


def quick_bound(instance, known, budget):
    return [None, *quick_bounds(instance, known, budget)][-1]


def by_vertex_lp(instance, known, budget):
    lp = vertex_relaxation(instance, 0)
    return lp and lp.bound_above(known, budget)


def graph_relaxation(instance):
    part = graph_part(instance, range(len(instance)))
    return part and Relaxation(part, range(len(instance)))


def by_graph_lp(instance, known, budget):
    lp = graph_relaxation(instance)
    return lp and lp.bound_above(known, budget)


@pytest.mark.parametrize("bound", [quick_bound, odd_set_bound, by_vertex_lp, by_graph_lp])
@given(graphs)
def test_no_color_holds_more_than_a_certificate_says(bound, instance):
    certificate = bound(instance, 1, work())
    if certificate:
        assert most_value_in_one_color(instance, certificate.values) <= certificate.limit


@pytest.mark.parametrize(
    ("bound", "instance", "expected"),
    [
        (quick_bound, bundle(0.5, 0.5, Fraction(1, 2**521 - 1)), 2),
        (quick_bound, bundle(*[0.34] * 7), 4),
        (quick_bound, bundle(0.8, 0.8, *[0.25] * 5), 4),
        (odd_set_bound, families.odd_complete(6).instance, 13),
        (odd_set_bound, Instance([(0, 1, 0.6), (1, 2, 0.6), (2, 0, 0.5)]), 3),
        (by_vertex_lp, bundle(*[0.6] * 4, *[0.3] * 8), 6),
        (by_graph_lp, families.ngo_vu(40).instance, 100),
    ],
)
def test_each_bound_reaches_what_it_is_for(bound, instance, expected):
    assert bound(instance, 1, work()).claimed_bound == expected


@given(graphs, st.integers(1, 6))
def test_the_reduced_instance_decides_the_whole(instance, k):
    core, partial = reduction(instance, k), [0] * len(instance)
    for edges in core.components:
        found = brute_force_coloring(restricted(instance, edges))
        for edge, number in zip(edges, found, strict=True):
            partial[edge] = number
    colors = greedy_coloring(instance, work(), partial, core.put_off)
    assert verify(instance, colors)
    assert (max(colors) <= k) == (max(brute_force_coloring(instance)) <= k)


@given(graphs)
def test_the_model_on_both_sides_of_the_optimum(instance):
    optimum, hint = max(brute_force_coloring(instance)), range(1, len(instance) + 1)
    answer, colors = decide(instance, optimum, hint, work(), 0)
    assert (answer, verify(instance, colors).proper) == (Answer.YES, True)
    assert decide(instance, optimum - 1, hint, work(), 0)[0] is Answer.NO


def assert_decided_by_cases(instance, relaxation, optimum):
    search = BranchAndPrice(relaxation(instance), optimum)
    answer, colors = search.run(work())
    assert answer is Answer.YES
    assert verify(instance, [color or 1 for color in colors])
    assert max(colors) <= optimum
    if optimum > 1:
        search = BranchAndPrice(relaxation(instance), optimum - 1)
        assert search.run(work())[0] is Answer.NO
        assert check_refutation(instance, search.tree()).lower_bound == optimum


@given(st.lists(st.integers(18, 52).map(lambda k: Fraction(k, 100)), min_size=4, max_size=12))
def test_branch_and_price_agrees_with_the_exact_packer(weights):
    optimum = max(pack_exactly(weights))
    assert_decided_by_cases(bundle(*weights), lambda i: vertex_relaxation(i, 0), optimum)


@given(multigraphs(min_edges=4, max_edges=9, max_vertices=5, weights=heavy_weights))
def test_branch_and_price_agrees_with_brute_force(instance):
    assume(graph_relaxation(instance))
    assert_decided_by_cases(instance, graph_relaxation, max(brute_force_coloring(instance)))


@given(st.lists(fine_weights, min_size=3, max_size=9))
def test_branch_and_price_where_rounding_changes_what_fits(weights):
    optimum = max(pack_exactly(weights))
    assert_decided_by_cases(bundle(*weights), lambda i: vertex_relaxation(i, 0), optimum)


def test_branch_and_price_proves_what_the_lp_cannot():
    instance = bundle(*(Fraction(k, 81) for k in (4, 6, 6, 9, 16, 29, 32, 37, 40, 62)))
    assert (max(pack_exactly(instance.weights)), by_vertex_lp(instance, 3, work())) == (4, None)
    assert_decided_by_cases(instance, lambda i: vertex_relaxation(i, 0), 4)
    petersen = families.snark(1).instance
    assert by_graph_lp(petersen, 3, work()) is None
    assert_decided_by_cases(petersen, graph_relaxation, 4)


@given(multigraphs(min_edges=1, max_edges=4, max_vertices=4), st.data())
def test_first_fit_on_kinds_is_first_fit_on_their_copies(kinds, data):
    rows = [edge for edge in dict.fromkeys(kinds.edges) for _ in range(data.draw(COPIES))]
    instance = Instance(rows)
    assume(len({(frozenset(row[:2]), row[2]) for row in rows}) == len(set(rows)))
    expected = color(instance, "first-fit-decreasing")
    found = greedy_coloring(instance, work())
    assert Counter(zip(rows, found, strict=True)) == Counter(zip(rows, expected, strict=True))


@pytest.mark.parametrize(
    ("graph", "promised"),
    [
        (nx.gnp_random_graph(60, 0.5, seed=1), lambda delta: delta + 1),
        (nx.complete_graph(21), lambda delta: delta + 1),
        (nx.complete_bipartite_graph(17, 17), lambda delta: delta),
        (nx.MultiGraph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0)] * 6), lambda delta: 3 * delta // 2),
    ],
)
def test_the_textbook_bounds_from_a_wasteful_start(graph, promised):
    instance = Instance((u, v, 1) for u, v in graph.edges())
    colors = textbook_coloring(instance, range(1, len(instance) + 1), work())
    assert verify(instance, colors)
    assert 0 < min(colors) <= max(colors) <= promised(max(d for _, d in graph.degree))


@pytest.mark.parametrize("times", [1, 3])
def test_a_large_order_of_two_lengths(times):
    """Bins hold 2487 + 2487 or 2487 + 1587 + 1587, so the LP needs 14,461 for each order."""
    order = bundle(*["1587/6000"] * 26_640 * times, *["2487/6000"] * 15_602 * times)
    solution = solve(order, work_limit=2)
    assert (solution.optimum, solution.evidence) == (14_461 * times, "certificate")


def test_pricing_needs_no_table_over_a_large_capacity():
    rng, sizes = random.Random(5), []
    for _ in range(12):
        a, b = rng.randint(10**8, 4 * 10**8), rng.randint(10**8, 4 * 10**8)
        sizes += a, b, 10**9 - a - b
    instance = bundle(*(Fraction(size, 10**9) for size in sizes))
    root = vertex_relaxation(instance, 0)
    assert dive(root.lp, 12, work(), rng)[0]


def planted(colors, side, noise):
    rng, rows = random.Random(colors), []
    for _ in range(colors):
        a, b = rng.randint(100, 400), rng.randint(100, 400)
        for share in a, b, 1000 - a - b:
            for u, v in enumerate(rng.sample(range(side), side)):
                rows.append((u, side + v, Fraction(share - rng.randint(0, noise), 1000)))
    return Instance(rng.sample(rows, len(rows)))


def assert_complete(instance, colors, count):
    assert verify(instance, colors)
    assert set(colors) == set(range(1, count + 1))


@pytest.mark.parametrize("style", [RESTLESS, STEADY, LEVEL])
def test_local_search_finds_a_planted_coloring(style):
    instance = planted(8, 8, 50)
    search = LocalSearch(instance, 8, [0] * len(instance), random.Random(0), style=style)
    assert 0 in search.colors()
    search.run(work())
    assert_complete(instance, search.colors(), 8)
    assert search.overloaded_cells() == 0


def test_a_level_start_spreads_the_edges_that_first_fit_would_stack():
    instance = bundle(*[0.3] * 4)
    search = LocalSearch(instance, 4, [1, 1, 1, 2], random.Random(0), style=LEVEL)
    search.run(work())
    assert sorted(search.colors()) == [1, 2, 3, 4]


def test_layers_find_a_tightly_planted_coloring():
    instance = planted(10, 12, 6)
    assert_complete(instance, layered_coloring(instance, 10, work(), random.Random(0)), 10)


def test_a_dive_finds_a_perfect_packing():
    instance = planted(30, 1, 0)
    root = vertex_relaxation(instance, 0)
    is_whole, patterns = dive(root.lp, 30, work(), random.Random(0))
    assert is_whole
    assert_complete(instance, root.part.colors(patterns), 30)


def test_kempe_chains_factor_an_even_complete_graph():
    instance = Instance((u, v, 1) for u, v in nx.complete_graph(30).edges)
    assert_complete(instance, KempeSearch(instance, 29, 0).run(work()), 29)


def test_a_bound_across_vertices_has_a_certificate_at_size():
    solution = solve(families.ngo_vu(300).instance)
    assert (solution.optimum, solution.evidence) == (750, "certificate")


def test_the_incumbent_rejects_what_is_false():
    best = Incumbent(bundle(0.6, 0.6, 0.1), work())
    with pytest.raises(InternalError, match="not proper"):
        best.offer_coloring([1, 1, 1])
    with pytest.raises(InternalError, match="invalid"):
        best.offer_certificate(Certificate((1, 1, 1), 1))
    best.offer_coloring([1, 2, 2])
    with pytest.raises(InternalError, match="beats"):
        best.solver_ruled_out(2, "CP-SAT")
