"""Work and memory on awkward shapes and numbers. `benchmarks/growth.py` has the times."""

import math
import pickle
import random
import tracemalloc
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import most_value_in_one_color, naive_optimum, small_graphs

from solvers.base.budget import Budget
from solvers.base.parts import restricted
from solvers.capacity import solving as capacity_solving
from solvers.counting_bounds import quick_bounds
from solvers.heuristics.balancing import longest_first_on_graph
from solvers.heuristics.constructive import greedy_coloring
from wecol import Certificate, Instance, OnlineFirstFit, Sweep, check_proof, color, least_capacity
from wecol_ref.colorers import used_colors
from wecol_ref.fast import first_fit
from wecol_ref.packing.exact import best_fit_decreasing
from wecol_ref.whole_weights import whole_weights

TINY = Fraction(1, 10**2000)


def unlimited():
    return Budget(math.inf, math.inf)


def star(edges):
    return Instance(("hub", edge, 1) for edge in range(edges))


def peak_bytes(job, *arguments):
    tracemalloc.start()
    try:
        job(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "job",
    [
        lambda graph: greedy_coloring(graph, unlimited()),
        lambda graph: longest_first_on_graph(graph, graph.sizes, len(graph)),
        lambda graph: color(graph, "misra-gries"),
        lambda graph: color(graph, "shannon-skeleton"),
    ],
)
def test_memory_is_linear_at_a_busy_vertex(job):
    assert peak_bytes(job, star(6000)) < 5 * peak_bytes(job, star(1500))


def test_first_fit_pays_little_for_a_neighbour_with_high_colors():
    def fill(first_color):
        loads = first_fit.Loads(capacity=255, has_whole_sizes=True)
        for edge in range(1000):
            loads.add((0, 1 + edge // 25), first_color + edge, 255)

    assert peak_bytes(fill, 100_000) < 3 * peak_bytes(fill, 1000)


@pytest.mark.parametrize("seed", range(6))
def test_first_fit_gives_the_literal_colors_across_pages(seed, monkeypatch):
    monkeypatch.setattr(first_fit, "_PAGE", 8)
    monkeypatch.setattr(first_fit, "_FEW_COLORS", 2)
    rng = random.Random(seed)
    hair = [0, Fraction(1, 10**17), Fraction(1, 10**200)][seed % 3]
    weights = [Fraction(twelfths, 12) + hair * rng.randint(-1, 1) for twelfths in range(1, 12)]
    instance = Instance((*rng.sample(range(2 + seed), 2), rng.choice(weights)) for _ in range(200))
    expected = color(instance, "first-fit", literal=True)
    assert color(instance, "first-fit") == expected
    colorer = OnlineFirstFit()
    colors = [colorer.add_edge(*edge) for edge in instance.edges[:100]]
    colorer = pickle.loads(pickle.dumps(colorer))
    assert colors + [colorer.add_edge(*edge) for edge in instance.edges[100:]] == expected


def test_first_fit_does_not_compare_a_near_miss_again():
    class Counted(int):
        comparisons = 0

        def __add__(self, other):
            return Counted(int(self) + int(other))

        __radd__ = __add__

        def __gt__(self, other):
            Counted.comparisons += 1
            return int(self) > other

    loads, size = first_fit.Loads(3 * 10**17 + 2), Counted(10**17 + 1)
    for leaf in range(1, 501):
        least = loads.least_with_room(0, leaf, size)
        assert least == (leaf + 1) // 2  # A third edge is too heavy by one part in 3e17.
        loads.add((0, leaf), least, size)
    assert Counted.comparisons < 2000


def test_used_colors_agree_with_sets(monkeypatch):
    monkeypatch.setattr(used_colors, "_PAGE", 4)
    monkeypatch.setattr(used_colors, "_FULL", 15)
    rng, used, sets = random.Random(0), used_colors.UsedColors(), [set() for _ in range(4)]
    for _ in range(1000):
        u, v = rng.choices(range(4), k=2)
        least = next(each for each in count(1) if each not in sets[u] and each not in sets[v])
        assert used.least_empty(u, v) == least
        used.add(u, v, least)
        sets[u], sets[v] = sets[u] | {least}, sets[v] | {least}
        if rng.random() < 0.3:
            gone = rng.randint(1, least)
            used.remove(u, v, gone)
            sets[u], sets[v] = sets[u] - {gone}, sets[v] - {gone}
    assert [used.at(vertex) for vertex in range(4)] == sets


@pytest.mark.parametrize("capacity", [1, 5, 12, 100])
def test_best_fit_takes_the_fullest_bin_with_room(capacity):
    rng = random.Random(capacity)
    for _ in range(100):
        sizes = sorted((rng.randint(0, capacity) for _ in range(30)), reverse=True)
        loads, expected = [0] * len(sizes), []
        for size in sizes:
            with_room = (place for place, load in enumerate(loads) if load + size <= capacity)
            expected.append(1 + max(with_room, key=loads.__getitem__))
            loads[expected[-1] - 1] += size
        assert best_fit_decreasing(sizes, capacity) == expected


@pytest.mark.parametrize("job", [greedy_coloring, lambda g, paid: list(quick_bounds(g, 1, paid))])
def test_long_fractions_are_charged_for(job):
    def work(hair):
        budget = unlimited()
        job(Instance((0, 1, Fraction(size, 100) + hair) for size in range(1, 50)), budget)
        return budget.spent

    assert work(TINY) > 10 * work(Fraction(1, 10**200)) > 10 * work(0)


def test_long_weights_stay_integers_at_any_capacity():
    weights = whole_weights(Instance([("a", "b", "1/2"), ("b", "c", TINY), ("c", "a", "1/4")]))
    instance = weights.unreduced_at(10**2000)
    assert instance.weights == (Fraction(1, 2), TINY, Fraction(1, 4))
    assert instance.sizes is weights.sizes
    assert restricted(instance, [2, 1]).sizes == (10**2000 // 4, 1)


def test_the_refuted_instance_equals_one_built_from_its_weights():
    hair = Fraction(1, 10**200)
    result = least_capacity([1, 1, 1, hair], 2)
    below = result.capacity_bound - hair
    ends = result.refuted_instance.vertices
    assert result.refuted_instance == Instance((*ends, size / below) for size in (1, 1, 1, hair))
    assert check_proof(result.refuted_instance, result.proof).lower_bound == 3


@settings(max_examples=40)
@given(small_graphs(1, 4), st.integers(-1, 1), st.integers(1, 3), st.booleans())
def test_proofs_on_long_integers_agree_with_brute_force(graph, nudge, factor, by_weight):
    """The capacity is a step from 1, and shares a long factor with a limit by weight."""
    steps = graph.capacity * 10**200
    weights = whole_weights(Instance([*graph.edges, (*graph.edges[0][:2], Fraction(1, steps))]))
    instance = weights.unreduced_at(max(steps + nudge, weights.heaviest))
    plain = Instance(instance.edges)
    values = tuple(factor * (size if by_weight else 1) for size in weights.sizes)
    most, optimum = most_value_in_one_color(plain, values), naive_optimum(plain)
    for limit in {most, max(1, most - 1), factor * instance.capacity, instance.capacity // 2}:
        assert bool(check_proof(instance, Certificate(values, limit))) == (limit >= most)
    for colors in range(max(1, optimum - 1), optimum + 1):
        sweep = Sweep(too_few=colors, order=tuple(range(len(plain))))
        assert bool(check_proof(instance, sweep)) == (colors < optimum)


def test_the_bound_by_weight_is_free_to_check_on_long_integers():
    weights = whole_weights(Instance([(0, 1, 1)] * 200 + [(0, 1, TINY)]))
    half = 100 * 10**2000
    proof = Certificate(weights.sizes, half)
    assert check_proof(weights.unreduced_at(half), proof, effort=1000).lower_bound == 3
    assert not check_proof(weights.unreduced_at(half + 1), proof).lower_bound


def test_a_huge_opening_certificate_is_rounded(monkeypatch):
    sizes = [Fraction(size, 7) for size in range(1, 51)] + [TINY]
    even_share = sum(sizes) / 4
    assert least_capacity(sizes, 4, work_limit=0).capacity_bound >= even_share
    monkeypatch.setattr(capacity_solving, "_MOST_DIGITS_IN_A_CERTIFICATE", 10_000)
    found = least_capacity(sizes, 4, work_limit=0)
    assert 0 <= even_share - found.capacity_bound < Fraction(1, 10**25)
    assert max(found.proof.values) < 10**31
