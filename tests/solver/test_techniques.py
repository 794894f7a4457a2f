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
from solvers import Answer, least_capacity, solve
from solvers.base.budget import Budget
from solvers.base.parts import reduction, restricted
from solvers.counting_bounds import odd_set_bound, quick_bounds
from solvers.exact.branch_and_price import BranchAndPrice
from solvers.exact.cp_sat import decide
from solvers.heuristics import color_by_color, color_by_color_kernel
from solvers.heuristics.color_by_color import fill_colors, last_colors, suits
from solvers.heuristics.constructive import greedy_coloring
from solvers.heuristics.kempe import KempeSearch
from solvers.heuristics.layers import layered_coloring
from solvers.heuristics.local_search import RESTLESS, STEADY, LocalSearch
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
def test_it_is_no_worse_than_vizing_konig_and_shannon(graph, promised):
    instance = Instance((u, v, 1) for u, v in graph.edges())
    colors = solve(instance, work_limit=1).colors
    assert verify(instance, colors)
    assert 0 < min(colors) <= max(colors) <= promised(max(d for _, d in graph.degree))


@pytest.mark.parametrize("times", [1, pytest.param(3, marks=pytest.mark.slow)])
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


@pytest.mark.parametrize("style", [RESTLESS, STEADY])
def test_local_search_finds_a_planted_coloring(style):
    instance = planted(8, 8, 50)
    search = LocalSearch(instance, 8, [0] * len(instance), random.Random(0), style=style)
    assert 0 in search.colors()
    search.run(work())
    assert_complete(instance, search.colors(), 8)


def test_layers_find_a_tightly_planted_coloring():
    instance = planted(10, 12, 6)
    assert_complete(instance, layered_coloring(instance, 10, work(), random.Random(0)), 10)


def full_network(vertices, colors, load, *, bipartite=False, hair=0):
    """Random cycles through all vertices, with rates that add up to nearly `load` in each color."""
    rng, pairs = random.Random(vertices), []
    for _ in range(3 * colors // 2):
        cycle = rng.sample(range(vertices), vertices)
        if bipartite:
            cycle[::2], cycle[1::2] = [v for v in cycle if v % 2], [v for v in cycle if not v % 2]
        pairs += zip(cycle, cycle[1:] + cycle[:1], strict=True)
    rates = [rng.uniform(0.1, 0.6) for _ in pairs]
    for _ in range(20):
        total = Counter()
        for (u, v), rate in zip(pairs, rates, strict=True):
            total.update({u: rate, v: rate})
        scales = (load * colors / (total[u] * total[v]) ** 0.5 for u, v in pairs)
        rates = [rate * scale for rate, scale in zip(rates, scales, strict=True)]
    weights = (Fraction(int(1000 * rate), 1000) + hair for rate in rates)
    return Instance((u, v, weight) for (u, v), weight in zip(pairs, weights, strict=True))


@pytest.fixture
def compiled_filling():
    color_by_color.KERNEL.load(wait=True)


@pytest.mark.usefixtures("compiled_filling")
class TestColorByColor:
    @pytest.mark.parametrize("bipartite", [False, True])
    @pytest.mark.parametrize("hair", [0, Fraction(1, 2**89 - 1)])
    def test_its_colors_are_proper_and_nearly_full(self, bipartite, hair):
        network = full_network(30, 20, 0.97, bipartite=bipartite, hair=hair)
        instance = Instance([*network.edges, (0, 1, 0), (0, "leaf", 0), (0, "twig", "1/1000")])
        colors = fill_colors(instance, 20, work(0.1), random.Random(0))
        filled = [edge for edge, number in enumerate(colors) if number]
        assert set(colors) == {0, *range(last_colors(20) + 1, 21)}
        assert verify(restricted(instance, filled), [colors[edge] for edge in filled])
        ends = 2 * sum(instance.weights[edge] for edge in filled)
        assert ends > 0.97 * 30 * (20 - last_colors(20))

    def test_it_solves_what_local_search_does_not(self, monkeypatch):
        instance = full_network(40, 24, 0.968)
        assert solve(instance, work_limit=0.6).optimum == 24
        monkeypatch.setattr("solvers.techniques.heuristic.suits", lambda *_: False)
        assert solve(instance, work_limit=0.6).optimum is None

    def test_it_lowers_the_least_capacity_below_what_the_descent_reaches(self, monkeypatch):
        instance = full_network(40, 24, 0.98)
        with_it = least_capacity(instance, 24, work_limit=1).gap
        monkeypatch.setattr("solvers.capacity.filling.suits", lambda *_: False)
        assert least_capacity(instance, 24, work_limit=1).gap > with_it + 0.005

    def test_it_keeps_to_its_budget(self):
        instance = full_network(30, 20, 0.97)
        budget, too_little = work(0.05), work(0.001)
        assert fill_colors(instance, 20, budget, random.Random(0))
        assert 0.03 < budget.spent < 0.05
        assert fill_colors(instance, 20, too_little, random.Random(0)) is None
        assert too_little.spent == 0

    def test_the_edges_may_run_out_before_the_colors(self):
        colors = fill_colors(bundle(0.5, 0.5, 0.7, 0), 12, work(0.01), random.Random(0))
        assert colors == [12, 12, 11, 0]

    def test_it_repeats_when_interpreted(self, monkeypatch):
        instance = full_network(11, 6, 0.97)
        compiled = fill_colors(instance, 6, work(0.005), random.Random(0))
        monkeypatch.setattr(color_by_color.KERNEL, "compiled", None)
        monkeypatch.setattr(color_by_color.KERNEL, "load", lambda: None)
        assert any(compiled)
        assert fill_colors(instance, 6, work(0.005), random.Random(0)) == compiled

    def test_it_suits_only_full_networks(self):
        network = full_network(30, 20, 0.97)
        assert suits(network, 20)
        assert not suits(network, 22)
        assert not suits(bundle(*[0.1] * 200), 20)
        stars = Instance((hub, (hub, leaf), 0.5) for hub in range(20) for leaf in range(40))
        assert not suits(stars, 20)


@pytest.mark.parametrize("seed", range(40))
def test_augmenting_paths_find_the_best_matching(seed):
    rng, side = random.Random(seed), 7
    problem = color_by_color.Filler(bundle(*[0.5] * 40), rng)._problem
    by_vertex = {"first_offer", "end_of_offers", "dual", "reached_by", "reached"}
    problem = problem._replace(
        taken=[color_by_color_kernel.NONE] * 2 * side,
        distance=[color_by_color_kernel.FAR] * 2 * side,
        **{name: [0] * 2 * side for name in by_vertex},
    )
    graph, offer = nx.Graph(), 0
    for row in range(side):
        problem.first_offer[row] = offer
        for column in rng.sample(range(side, 2 * side), rng.randrange(5)):
            gain = rng.randint(1, 9)
            graph.add_edge(row, column, weight=gain)
            problem.offer_row[offer], problem.offer_column[offer] = row, column
            problem.offer_gain[offer] = gain
            offer += 1
        problem.end_of_offers[row] = offer
        color_by_color_kernel.augment(color_by_color_kernel.FillState(), problem, row)

    taken = [offer for offer in problem.taken[:side] if offer != color_by_color_kernel.NONE]
    assert [problem.taken[problem.offer_column[offer]] for offer in taken] == taken
    best = sum(graph.edges[pair]["weight"] for pair in nx.max_weight_matching(graph))
    assert sum(problem.offer_gain[offer] for offer in taken) == best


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
