"""The online colorers against the paper's pseudocode, written out with plain sets."""

from collections import defaultdict
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given

from proofs_checks.strategies import edge_streams
from wecol_ref import COLORERS, InputError, Instance, OnlineHarmonic, color, families


def pseudocode(edges, types):
    opened, seen, loads = {}, defaultdict(set), defaultdict(int)
    for u, v, weight in edges:
        kind = next((i for i in range(1, types) if weight > Fraction(1, i + 1)), types)
        key = frozenset((u, v)), kind
        if key not in opened or loads[u, opened[key]] + weight > 1:
            opened[key] = next(c for c in count(1) if c not in seen[u] and c not in seen[v])
        for end in u, v:
            seen[end].add(opened[key])
            loads[end, opened[key]] += weight
        now_open = {c for (pair, _), c in opened.items() if u in pair} if len(edges) < 99 else None
        yield opened[key], now_open, seen[u]


def plain_first_fit(edges):
    loads = defaultdict(int)
    for u, v, weight in edges:
        color = next(c for c in count(1) if max(loads[u, c], loads[v, c]) + weight <= 1)
        loads[u, color] += weight
        loads[v, color] += weight
        yield color


@pytest.mark.parametrize("types", [1, 2, 12])
@given(edge_streams())
def test_every_instant_matches(types, edges):
    colorer = OnlineHarmonic(types)
    for edge, (expected, opened, seen) in zip(edges, pseudocode(edges, types), strict=True):
        assert colorer.add_edge(*edge) == expected
        assert colorer.open_colors(edge.u) == opened
        assert colorer.closed_colors(edge.u) == seen - opened


@pytest.mark.parametrize("vertices", [2, 5, 30])
def test_long_runs_match_across_pages_of_colors(vertices):
    edges = [*families.random_multigraph(2500, vertices).edges, *(("v0", i, 1) for i in range(600))]
    for name, types in ("next-fit", 1), ("harmonic", 12):
        assert color(Instance(edges), name) == [step[0] for step in pseudocode(edges, types)]


@pytest.mark.parametrize("hair", [0, Fraction(1, 10**15), Fraction(1, 2**521 - 1)])
def test_first_fit_matches_at_busy_vertices(hair):
    graph = families.random_multigraph(300, 4).edges
    edges = [(u, v, min(1, round(w, 1) + hair * (i % 2))) for i, (u, v, w) in enumerate(graph)]
    expected, online = list(plain_first_fit(edges)), COLORERS["first-fit"].online()
    assert color(Instance(edges), "first-fit") == expected
    assert [online.add_edge(*edge) for edge in edges] == expected


@pytest.mark.parametrize("name", ["next-fit", "harmonic", "first-fit"])
@pytest.mark.parametrize("bad", [("a", "a", 0.5), ("a", "b", 2), ("a", "c", "x"), ("a", [], 1)])
def test_a_rejected_edge_changes_nothing(name, bad):
    colorer = COLORERS[name].online()
    colorer.add_edge("a", "b", 0.5)
    with pytest.raises(InputError):
        colorer.add_edge(*bad)
    assert [colorer.add_edge("b", "a", 0.5), colorer.add_edge("a", "c", 0.5)] == [1, 2]
