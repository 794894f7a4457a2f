"""`least_capacity`, against brute force and the textbook's balancing rules."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from itertools import product

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from solvers.base.budget import Budget
from solvers.capacity import solving
from solvers.capacity.bracket import Bracket
from solvers.capacity.solving import Descent
from solvers.heuristics import balancing
from solvers.heuristics.local_search import LocalSearch
from wecol import (
    Certificate,
    InputError,
    Instance,
    InternalError,
    check_certificate,
    check_refutation,
    least_capacity,
)
from wecol_ref.core.weights import as_rational
from wecol_ref.whole_weights import whole_weights

WEIGHTS = {
    "digits": lambda rng: rng.randint(0, 9),
    "with-a-divisor": lambda rng: 250 * rng.randint(1, 40),
    "ones": lambda rng: 1,
    "floats": lambda rng: Fraction(repr(rng.random())),
    "noisy-tenths": lambda rng: Fraction(repr(0.1 * rng.randint(1, 7))),
    "hairs": lambda rng: (
        Fraction(1, rng.choice([2, 3, 4]))
        + Fraction(rng.randint(-2, 2), rng.choice([2**89 - 1, 2**521 - 1]))
    ),
}
TRIANGLE = [("a", "b", 60), ("b", "c", 70), ("c", "a", 40)]


def heaviest_load(rows, colors):
    loads = Counter()
    for (u, v, weight), color in zip(rows, colors, strict=True):
        loads.update({(u, color): weight, (v, color): weight})
    return max(loads.values(), default=0)


def brute_force(rows, k):
    return min(heaviest_load(rows, (0, *rest)) for rest in product(range(k), repeat=len(rows) - 1))


def random_rows(rng, edges, vertices, weight):
    return [(*rng.sample(range(vertices), 2), weight(rng)) for _ in range(edges)]


def assert_holds(result, rows):
    assert result.capacity_found == heaviest_load(rows, result.colors)
    assert len(set(result.colors)) == result.num_colors <= result.k
    if result.proof:
        check = check_certificate if result.certificate else check_refutation
        assert check(result.refuted_instance, result.proof).lower_bound > result.k
    else:
        assert result.capacity_bound == max((weight for *_, weight in rows), default=0)


def compare_with_brute_force(weight, draws, method="auto"):
    rng = random.Random(1)
    for _ in range(draws):
        k = rng.choice([1, 2, 2, 2, 3, 3])
        rows = random_rows(rng, rng.randint(3, 8 if k < 3 else 6), rng.randint(2, 4), weight)
        result, least = least_capacity(rows, k, work_limit=5, method=method), brute_force(rows, k)
        assert_holds(result, rows)
        assert result.capacity_bound <= least == result.capacity_found, rows
        assert result.optimum == least or (method != "auto" and result.on_word_of), rows


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("draws", [20, pytest.param(600, marks=pytest.mark.slow)])
def test_it_equals_brute_force(kind, draws):
    compare_with_brute_force(WEIGHTS[kind], draws)


@pytest.mark.parametrize("gap", ["2%", 0.1, Fraction(1, 3)])
def test_with_a_gap_the_true_least_lies_within_it(gap):
    rng, share, stopped_early = random.Random(2), as_rational(gap), 0
    for _ in range(20):
        rows = random_rows(rng, 7, rng.randint(2, 4), lambda rng: rng.randint(50, 999))
        result = least_capacity(rows, 2, work_limit=5, gap=gap)
        assert_holds(result, rows)
        assert result.capacity_bound <= brute_force(rows, 2) <= result.capacity_found
        assert result.capacity_found == result.capacity_bound * (1 + result.gap)
        assert result.gap <= share
        assert (result.status == "feasible") == (result.optimum is None) == (result.gap > 0)
        stopped_early += result.gap > 0
    assert stopped_early


def test_a_gap_that_is_met_exactly_ends_the_search():
    # Both openings put 3 + 2 + 2 in one bin, a sixth more than half of the total.
    assert least_capacity([3, 3, 2, 2, 2], 2, gap="1/6").capacity_found == 7
    assert least_capacity([3, 3, 2, 2, 2], 2, gap="16.66%").optimum == 6


@pytest.mark.parametrize("gap", [-0.1, "-1%", "tight", float("nan"), None, True, [1]])
def test_a_bad_gap(gap):
    with pytest.raises(InputError, match="gap must be a share from 0 up"):
        least_capacity([1, 2, 3], 2, gap=gap)


@pytest.mark.parametrize(("k", "each"), [(2, 4), (3, 2), (2, 3)])
def test_a_large_constant_gives_the_best_split_into_equal_counts(k, each):
    rng = random.Random(k * each)
    splits = {p for p in product(range(k), repeat=k * each) if set(Counter(p).values()) == {each}}
    for _ in range(10):
        rows = [(0, 1, rng.randint(0, 10 ** rng.randint(1, 4))) for _ in range(k * each)]
        constant = sum(size for *_, size in rows) + 1
        result = least_capacity([size + constant for *_, size in rows], k, work_limit=5)
        assert list(map(len, result.groups)) == [each] * k
        assert result.optimum - each * constant == min(heaviest_load(rows, p) for p in splits)


def test_cp_sat_alone_finds_the_same():
    compare_with_brute_force(WEIGHTS["digits"], 10, "cp-sat")


def test_cp_sat_is_still_asked_after_it_has_declined_the_small_turns(monkeypatch):
    from solvers.exact import cp_sat

    can_build, answers = cp_sat.can_build, []
    monkeypatch.setattr(
        cp_sat, "can_build", lambda *rest: answers.append(can_build(*rest)) or answers[-1]
    )
    rng = random.Random(0)
    rows = [(*rng.sample(range(4), 2), size) for size in rng.sample(range(1000, 9000), 200)]
    least_capacity(rows, 5, work_limit=0.3, method="cp-sat")
    assert not answers[0] and any(answers)


def test_a_solvers_word_is_no_bound():
    rows = [(u, v, 1) for u, v in nx.petersen_graph().edges]
    result = least_capacity(rows, 3, work_limit=20, method="cp-sat")
    assert (result.capacity_bound, result.capacity_found) == (1, 2)
    assert (result.optimum, result.evidence, result.on_word_of) == (None, "none", ("CP-SAT",))
    assert "unproved" in str(result) and "on the word of CP-SAT" in str(result)
    proved = least_capacity(rows, 3, work_limit=20)
    assert (proved.optimum, proved.evidence, proved.on_word_of) == (2, "refutation", ())


@pytest.mark.parametrize(
    ("rows", "k", "least", "evidence"),
    [
        ([], 3, 0, "heaviest-edge"),
        ([("a", "b", 0)] * 5, 2, 0, "heaviest-edge"),
        ([("a", "b", 7), ("a", "b", 0), ("a", "b", 0)], 1, 7, "heaviest-edge"),
        ([("a", "b", 90), ("a", "b", 20), ("a", "b", 30)], 2, 90, "heaviest-edge"),
        (TRIANGLE, 1, 130, "certificate"),
        (TRIANGLE, 2, 100, "certificate"),  # As many colors as the degree are not enough.
        (TRIANGLE, 10**30, 70, "heaviest-edge"),
        ([(u, -v, 5) for u in range(1, 13) for v in range(1, 13)], 12, 5, "heaviest-edge"),
    ],
)
def test_the_corners(rows, k, least, evidence):
    result = least_capacity(rows, k, work_limit=5)
    assert (result.optimum, result.evidence) == (least, evidence)
    assert_holds(result, rows)


def textbook_longest_first(sizes, k):
    loads = [0] * k
    for size in sorted(sizes, reverse=True):
        loads[loads.index(min(loads))] += size
    return max(loads)


def textbook_differencing(sizes, k):
    tuples = [[0] * (k - 1) + [size] for size in sorted(sizes, reverse=True)]
    while len(tuples) > 1:
        first, second, *rest = sorted(tuples, key=lambda loads: loads[0] - loads[-1])
        tuples = [*rest, sorted(map(sum, zip(first, reversed(second), strict=True)))]
    return tuples[0][-1]


def test_with_no_time_it_is_the_better_of_the_two_classic_rules():
    rng, winners = random.Random(2), set()
    for _ in range(150):
        k, largest = rng.randint(2, 9), rng.choice([10, 1000, 10**15])
        sizes = [rng.randint(0, largest) for _ in range(rng.randint(1, 40))]
        rules = textbook_longest_first(sizes, k), textbook_differencing(sizes, k)
        assert least_capacity(sizes, k, 0).capacity_found == min(rules)
        winners.add(np.sign(rules[0] - rules[1]))
    assert winners == {-1, 0, 1}


def planted(rng, side, k):
    """Each color is three perfect matchings, which fill it to 1,000 at every vertex."""
    rows = []
    for _ in range(k):
        first, second = rng.randint(200, 400), rng.randint(200, 400)
        for weight in first, second, 1000 - first - second:
            rows += [(u, side + v, weight) for u, v in enumerate(rng.sample(range(side), side))]
    return rng.sample(rows, len(rows))


def test_a_limit_leaves_true_bounds_that_only_close_in_and_repeat():
    rows, seen = planted(random.Random(3), 8, 6), []
    result = least_capacity(rows, 6, work_limit=0.05, progress=lambda *both: seen.append(both))
    assert_holds(result, rows)
    assert result.capacity_bound == 1000
    assert result.capacity_found < least_capacity(rows, 6, 0).capacity_found
    assert seen == sorted(set(seen), key=lambda both: both[0] - both[1])
    assert seen[-1] == (result.capacity_bound, result.capacity_found)
    assert least_capacity(rows, 6, work_limit=0.05) == result


@pytest.mark.parametrize("where", [(LocalSearch, "run"), (solving, "greedy_coloring")])
def test_ctrl_c_keeps_the_best_so_far(monkeypatch, where):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(*where, interrupt)
    rows = planted(random.Random(3), 8, 6)
    result = least_capacity(rows, 6)
    assert result.interrupted and result.optimum is None
    assert_holds(result, rows)


def test_one_local_search_serves_every_capacity_on_the_way_down(monkeypatch):
    rows, searches = planted(random.Random(3), 8, 6), []
    real = LocalSearch.set_capacity
    monkeypatch.setattr(
        LocalSearch, "set_capacity", lambda *call: (searches.append(call[0]), real(*call))
    )
    weights = whole_weights(Instance((u, v, Fraction(w, 1000)) for u, v, w in rows))
    best = Bracket(weights, 6, Budget.start(0, 1))
    descent = Descent(best, random.Random(0))
    for _ in range(3):
        descent.turn(best.budget.slice(0.01))
    assert len(searches) > 10 and len(set(searches)) == 1
    assert best.upper * weights.step < 1.15


def test_nothing_false_gets_in():
    weights = whole_weights(Instance([("a", "b", 0.6), ("b", "c", 0.7), ("c", "a", 0.4)]))
    best = Bracket(weights, 2, Budget.start(60))
    with pytest.raises(InternalError, match="more than 2 colors"):
        best.offer_coloring([1, 2, 3], "a test")
    best.try_proof(Certificate((1, 1, 1), 1), 10, best.budget, "a test")  # It is invalid there.
    best.try_proof(Certificate((1, 1, 0), 1), 9, best.budget, "a test")  # It proves only 2.
    assert best.lower == 7
    best.try_proof(Certificate((1, 1, 1), 1), 9, best.budget, "a test")
    assert best.lower == 10
    with pytest.raises(InternalError, match="heavier"):
        weights.at(6)


def test_a_huge_graph_tries_only_some_colors_and_uses_them_all(monkeypatch):
    monkeypatch.setattr(balancing, "_MOST_COMPARISONS", 1)
    rows = planted(random.Random(4), 3, 30)
    result = least_capacity(rows, 30, 0)
    assert_holds(result, rows)
    assert result.num_colors == 30 and result.capacity_found < 1500


@pytest.mark.parametrize(
    ("edges", "least"),
    [
        (iter(TRIANGLE), 100),
        ([(u, v, f"{weight}/3") for u, v, weight in TRIANGLE], Fraction(100, 3)),
        (np.array([[0, 1, 60], [1, 2, 70], [2, 0, 40]]), 100),
        (Instance((u, v, weight / 100) for u, v, weight in TRIANGLE), 1),
        (nx.Graph((u, v, {"weight": weight}) for u, v, weight in TRIANGLE), 100),
        (nx.Graph((u, v, {"rate": weight}) for u, v, weight in TRIANGLE).edges(data="rate"), 100),
        ({(u, v): weight for u, v, weight in TRIANGLE}, 100),
        (pd.DataFrame(TRIANGLE).values, 100),
        (ig.Graph.TupleList(TRIANGLE, weights=True), 100),
        (nx.cycle_graph(5), 2),
        ([(0, 1), (1, 2)], 1),
        ([0.1, 0.2, 0.3], Fraction(3, 10)),
        (np.array([2**62] * 4), 2**63),
        (pd.Series([0.1, 0.2, 0.3], dtype="float32"), Fraction(3, 10)),
        ({"x": 5, "y": 4, "z": 3}, 7),
    ],
)
def test_the_forms_of_edges(edges, least):
    assert least_capacity(edges, np.int64(2)).optimum == least


@pytest.mark.parametrize(
    ("edges", "k", "message"),
    [
        *((TRIANGLE, k, "k must be") for k in (0, -1, 0.5, float("inf"), "2", None)),
        ([("a", "a", 5)], 2, "edge 0: a loop"),
        ([3, -1], 2, "item 1: weight -1 is negative"),
        ({"x": float("nan")}, 2, "item 'x'"),
        ([("a", "b", 5), 7], 2, "edge 1: expected"),
        (nx.cycle_graph(5).edges, 2, "a graph or an Instance, not a networkx EdgeView"),
        ({0: [1, 2], 1: [0, 2]}, 2, "not a dict.*from_graph"),
        ("flows.csv", 2, "read_instance"),
        (pd.DataFrame(TRIANGLE), 2, "column of sizes.*capacity='max'"),
        (nx.DiGraph([(0, 1)]), 2, "directed"),
        (nx.Graph([(0, 1, {"rate": 5})]), 2, "data=NAME"),
        ([1, *(Fraction(1, 10**1600 + n) for n in (1, 2))], 2, "common denominator"),
    ],
)
def test_what_is_faulty_or_doubtful_is_refused(edges, k, message):
    with pytest.raises(InputError, match=message):
        least_capacity(edges, k)


def test_a_result_keeps_names_shows_them_as_text_and_pickles():
    result = least_capacity(pd.Series({"<b>": 30, "bob": 20, "cy": 15}), 2)
    assert (result.groups, result.loads) == ((("<b>",), ("bob", "cy")), (30, 35))
    assert "&lt;b&gt;" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)) == result


def test_the_balancing_rules_on_small_examples():
    assert balancing.longest_first([8, 7, 6, 5, 4], 2) == [1, 2, 2, 1, 1]
    assert balancing.largest_differencing([8, 7, 6, 5, 4], 2) == [1, 2, 1, 2, 2]
    path = Instance([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    assert balancing.longest_first_on_graph(path, [3, 5, 4], 2) == [2, 1, 2]


@pytest.mark.parametrize("kind", WEIGHTS)
def test_melen_and_turners_bound_holds_at_every_vertex(kind):
    rng = random.Random(kind)
    for k in 1, 2, 3, 5, 10**9:
        rows = [(rng.randrange(3), -1 - rng.randrange(5), WEIGHTS[kind](rng)) for _ in range(40)]
        graph = Instance((u, v, 1) for u, v, _ in rows)
        colors = balancing.in_runs(graph, [weight for *_, weight in rows], k)
        assert 1 <= min(colors) <= max(colors) <= k
        for edges in graph.incident:
            weights, loads = [rows[edge][2] for edge in edges], Counter()
            for edge in edges:
                loads[colors[edge]] += rows[edge][2]
            assert max(loads.values()) <= max(weights) + Fraction(sum(weights) - max(weights), k)


def test_a_graph_too_large_for_its_time_still_gets_the_guarantee(monkeypatch):
    rows = [("a", "x", 4), ("b", "y", 4), ("a", "z", 3), ("b", "x", 3), ("c", "z", 3)]
    monkeypatch.setattr(solving, "_ALWAYS_AFFORDABLE", 0)
    monkeypatch.setattr(solving, "longest_first_on_graph", lambda *_: [1] * len(rows))
    assert least_capacity(rows, 2, work_limit=1e-9).capacity_found == 4


@pytest.mark.parametrize("k", [3, 16, 200])
def test_with_no_time_full_rate_flows_get_a_color_each(k):
    """Each leaf has k flows, and by König's theorem no two of them need share a color."""
    rng = random.Random(k)
    pairs = [pair for _ in range(k) for pair in enumerate(rng.sample(range(20, 40), 20))]
    rows = [(u, v, rng.randint(900, 1000)) for u, v in pairs]
    weights = whole_weights(Instance((u, v, Fraction(rate, 1000)) for u, v, rate in rows))
    longest_first = balancing.longest_first_on_graph(weights.graph, weights.sizes, k)
    assert weights.heaviest_load(longest_first) > 1.8 * weights.heaviest
    assert least_capacity(rows, k, work_limit=1e-9).optimum == max(rate for *_, rate in rows)
