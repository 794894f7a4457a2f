import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, EXPECTED, bundle, fine_weights, heavy_weights, is_proper

from proofs_checks.strategies import edge_weights, multigraphs
from solvers import Answer, Evidence, Status, TimedPacker, colorable, compute_m, pack, solve
from wecol_ref import (
    InputError,
    Instance,
    brute_force_coloring,
    brute_force_m,
    check_certificate,
    families,
    pack_exactly,
    read_instance,
    verify,
)

graphs = st.one_of(
    multigraphs(min_edges=least, max_edges=9, max_vertices=5, weights=weights)
    for least, weights in [(0, edge_weights()), (5, heavy_weights), (5, fine_weights)]
)


def optimum(instance):
    return len(set(brute_force_coloring(instance)))


@pytest.mark.parametrize("row", [row for row in EXPECTED if row["m"]], ids=lambda row: row["file"])
def test_the_expected_answers(row):
    instance = read_instance(CASES / row["file"])
    solution = solve(instance)
    assert (compute_m(instance).m, solution.optimum) == (int(row["m"]), int(row["optimum"]))
    assert is_proper(instance, solution.colors)


@pytest.mark.parametrize("method", ["auto", "cp-sat", "plain"])
@given(graphs)
def test_each_method_equals_brute_force(method, instance):
    solution = solve(instance, method=method)
    assert solution.optimum == len(set(solution.colors)) == optimum(instance)
    assert is_proper(instance, solution.colors)
    if solution.evidence is Evidence.CERTIFICATE:
        assert check_certificate(instance, solution.certificate).lower_bound == solution.optimum


@pytest.mark.parametrize("method", ["auto", "cp-sat"])
@given(graphs, st.integers(-1, 6))
def test_do_k_colors_suffice(method, instance, k):
    expected = Answer.YES if k >= optimum(instance) else Answer.NO
    assert colorable(instance, k, method=method).answer is expected


@given(
    multigraphs(min_edges=8, max_edges=18, weights=heavy_weights), st.randoms(use_true_random=True)
)
def test_order_and_names_do_not_matter(instance, rng):
    name = dict(zip(instance.vertices, rng.sample(range(99), 6), strict=False))
    shuffled = Instance(
        (name[v], name[u], w) for u, v, w in rng.sample(instance.edges, len(instance))
    )
    assert solve(shuffled).optimum == solve(instance).optimum is not None


@given(st.lists(edge_weights() | heavy_weights | fine_weights, min_size=1, max_size=14))
def test_the_packers_agree(weights):
    packer = TimedPacker()
    assert (
        pack(weights).optimum == max(pack_exactly(weights)) == max(packer(bundle(*weights).weights))
    )
    assert packer.within_m


@given(graphs)
def test_m_comes_with_a_packing_of_every_vertex(instance):
    bounds = compute_m(instance)
    assert bounds.m == brute_force_m(instance)
    for vertex, edges in zip(instance.vertices, instance.incident, strict=True):
        bins = bounds.packings[vertex]
        assert len(bins) <= bounds.m
        assert sorted(edge for held in bins for edge in held) == list(edges)
        assert all(sum(instance.weights[edge] for edge in held) <= 1 for held in bins)


def test_the_class_two_graphs_are_counted_as_in_oeis_a099438():
    counts = Counter()
    for graph in filter(nx.is_connected, nx.graph_atlas_g()[3:]):
        solution = solve(Instance((u, v, 1) for u, v in graph.edges))
        counts[len(graph)] += solution.optimum - max(degree for _, degree in graph.degree)
    assert [counts[order] for order in range(3, 8)] == [1, 0, 4, 3, 32]


def test_exact_fills_of_17_digit_weights_are_found():
    rng = random.Random(1)
    pairs = [[Fraction(str(rng.uniform(0.26, 0.36))) for _ in "ab"] for _ in range(6)]
    assert pack(w for a, b in pairs for w in (a, b, 1 - a - b)).optimum == 6


def test_an_unproved_answer_does_not_look_proved():
    instance = read_instance(CASES / "greedy-is-not-optimal.csv")
    solution = solve(instance, time_limit=0)
    assert (solution.status, solution.optimum, solution.evidence) == (Status.FEASIBLE, None, "none")
    assert (solution.lower_bound, solution.num_colors) == (4, 5)
    assert "unproved" in str(solution)
    assert compute_m(instance, time_limit=0).m is None
    packer = TimedPacker(0)
    packer(instance.weights)
    assert not packer.within_m
    decision = colorable(instance, 4, time_limit=0)
    assert decision.answer is Answer.UNKNOWN
    with pytest.raises(TypeError):
        bool(decision)


def test_ctrl_c_returns_the_best_so_far():
    def interrupt(lower, upper):
        raise KeyboardInterrupt

    instance = families.ngo_vu(4).instance
    solution = solve(instance, progress=interrupt)
    assert (solution.interrupted, solution.optimum) == (True, None)
    assert verify(instance, solution.colors)


def test_a_work_limit_repeats_exactly_whatever_the_clock_says():
    instance = read_instance(CASES / "dense-odd-set.csv")
    traffic = families.random_clos(300, 12, seed=3)
    too_long = families.snark(600).instance
    assert solve(too_long, work_limit=0.5).optimum is None
    for each in instance, traffic, families.snark(20).instance, too_long:
        assert solve(each, 0, seed=5, work_limit=0.5) == solve(each, 99, seed=5, work_limit=0.5)


@pytest.mark.parametrize(
    "options", [{"time_limit": -1}, {"time_limit": float("nan")}, {"method": "x"}]
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        solve(bundle(1), **options)
