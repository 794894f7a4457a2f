"""Each bound, reduction and search by itself, against brute force or a planted answer."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle, fine_weights, heavy_weights, most_value_in_one_color

from proofs_checks.strategies import edge_weights, multigraphs
from solvers import Answer, solve
from solvers.base.budget import Budget
from solvers.base.parts import restricted
from solvers.base.peeling import hard_core
from solvers.bounds.graph_lp import graph_lp
from solvers.bounds.knapsack import vertex_lp
from solvers.bounds.odd_sets import odd_set_bound
from solvers.bounds.quick_bounds import quick_bound
from solvers.exact.color_model import decide
from solvers.exact.tight_patterns import decide_packing
from solvers.heuristics.greedy import greedy_coloring
from solvers.heuristics.kempe import KempeSearch
from solvers.heuristics.layers import layered_coloring
from solvers.heuristics.local_search import LocalSearch
from solvers.incumbent import Incumbent
from wecol_ref import (
    Certificate,
    Instance,
    InternalError,
    brute_force_coloring,
    families,
    pack_exactly,
    verify,
)

WEIGHTS = st.sampled_from([edge_weights(), heavy_weights, fine_weights])
graphs = WEIGHTS.flatmap(lambda w: multigraphs(min_edges=3, max_edges=8, max_vertices=5, weights=w))


def work(amount=5):
    return Budget.start(0, amount)


def by_vertex_lp(instance, known, budget):
    lp = vertex_lp(instance, 0)
    return lp and lp.bound_above(known, budget)


def by_graph_lp(instance, known, budget):
    return graph_lp(instance, range(len(instance)), range(len(instance))).bound_above(known, budget)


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
def test_the_hard_core_decides_the_whole(instance, k):
    core, partial = hard_core(instance, k), [0] * len(instance)
    for edges in core.components:
        for edge, color in zip(
            edges, brute_force_coloring(restricted(instance, edges)), strict=True
        ):
            partial[edge] = color
    colors = greedy_coloring(instance, work(), partial, core.put_off)
    assert verify(instance, colors)
    assert (max(colors) <= k) == (max(brute_force_coloring(instance)) <= k)


@given(graphs)
def test_the_model_on_both_sides_of_the_optimum(instance):
    optimum, hint = max(brute_force_coloring(instance)), range(1, len(instance) + 1)
    answer, colors = decide(instance, optimum, hint, work(), 0)
    assert (answer, verify(instance, colors).proper) == (Answer.YES, True)
    assert decide(instance, optimum - 1, hint, work(), 0)[0] is Answer.NO


@given(
    st.lists(
        st.integers(18, 52).map(lambda k: Fraction(k, 100)) | fine_weights, min_size=4, max_size=12
    )
)
def test_listing_patterns_never_contradicts_the_exact_packer(weights):
    instance, optimum = bundle(*weights), max(pack_exactly(weights))
    assert (
        decide_packing(instance, vertex_lp(instance, 0), optimum - 1, work(), 0)[0]
        is not Answer.YES
    )
    answer, bins = decide_packing(instance, vertex_lp(instance, 0), optimum, work(), 0)
    assert answer is Answer.UNKNOWN or (verify(instance, bins) and max(bins) == optimum)


def test_listing_patterns_proves_what_the_lp_cannot():
    instance = bundle(*(Fraction(k, 81) for k in (4, 6, 6, 9, 16, 29, 32, 37, 40, 62)))
    assert (max(pack_exactly(instance.weights)), by_vertex_lp(instance, 3, work())) == (4, None)
    assert decide_packing(instance, vertex_lp(instance, 0), 3, work(), 0)[0] is Answer.NO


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


def test_local_search_finds_a_planted_coloring():
    instance = planted(8, 8, 50)
    search = LocalSearch(instance, 8, [0] * len(instance), random.Random(0))
    assert 0 in search.colors()
    search.run(work())
    assert_complete(instance, search.colors(), 8)


def test_layers_find_a_tightly_planted_coloring():
    instance = planted(10, 12, 6)
    assert_complete(instance, layered_coloring(instance, 10, work(), random.Random(0)), 10)


def test_a_dive_finds_a_perfect_packing():
    instance = planted(30, 1, 0)
    assert_complete(instance, vertex_lp(instance, 0).dive(30, work(), random.Random(0)), 30)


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
