import random
from collections import defaultdict
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES

from proofs_checks.strategies import multigraph_trees
from wecol_ref import Instance, color, families, read_instance, verify


def pseudocode(instance, types):
    """Algorithms 3 and 4, with every load kept at every vertex."""
    edges, colors, loads, done = instance.edges, {}, defaultdict(dict), set()
    for root in instance.vertices:
        queue = [] if root in done else [(root, {i: i for i in range(1, types + 1)})]
        for u, opened in queue:
            done.add(u)
            neighbours = [a if b == u else b for a, b, _ in edges if u in (a, b)]
            for child in [v for v in dict.fromkeys(neighbours) if v not in done]:
                for edge in [e for e in range(len(edges)) if {*edges[e][:2]} == {u, child}]:
                    w = edges[edge].weight
                    i = next((i for i in range(1, types) if w > Fraction(1, i + 1)), types)
                    if loads[u].get(opened[i], 0) + w > 1:
                        taken = {*loads[u], *opened.values()}
                        opened[i] = next(c for c in count(1) if c not in taken)
                    colors[edge] = opened[i]
                    for end in u, child:
                        loads[end][opened[i]] = loads[end].get(opened[i], 0) + w
                queue.append((child, dict(opened)))
    return [colors[edge] for edge in range(len(edges))]


@given(multigraph_trees(max_edges=40), multigraph_trees(), st.randoms(use_true_random=True))
def test_algorithms_3_and_4_match_the_pseudocode_on_forests(first, second, rng):
    edges = [*first.edges, *((-1 - u, -1 - v, w) for u, v, w in second.edges)]
    forest = Instance(rng.sample(edges, len(edges)))
    assert color(forest, "tree-next-fit") == pseudocode(forest, 1)
    assert color(forest, "tree-harmonic") == pseudocode(forest, 12)


def test_the_counterexample_breaks_the_published_bound_and_not_the_repair():
    instance = read_instance(CASES / "harmonic-tree-counterexample.csv")
    assert len(set(color(instance, "tree-harmonic", root="r"))) == 37
    for root in instance.vertices:
        assert len(set(color(instance, "tree-repaired", root=root))) <= 1.693 * 12 + 12


@pytest.mark.parametrize("depth", [1, 50])
@pytest.mark.parametrize("m", [12, 13, 50, 419, 420, 2007, 2008, 6000])
def test_the_repair_on_larger_and_deeper_counterexamples(m, depth):
    known = families.tree_harmonic_counterexample(m, depth)
    assert verify(known.instance, known.coloring).num_colors == m
    assert len(set(color(known.instance, "tree-repaired"))) <= Fraction("1.693") * m + 12
    assert len(set(color(known.instance, "tree-harmonic"))) <= Fraction(391, 231) * m + 18


def climb(name, m, steps, rows=()):
    """Hill climbing over paths that keep a proper m-coloring, for the most colors from `name`."""
    rng, pairs = random.Random(m), [("r", "a"), ("r", "u"), ("u", "x"), ("x", "y")]
    weights = [Fraction(1, k) + Fraction(1, 10**4) for k in [*range(2, 14), 2, 2, 3, 43]]

    def colors_used(rows):
        return len(set(color(Instance(row[:3] for row in [("r", "a", 0), *rows]), name)))

    best = colors_used(rows)
    for _ in range(steps):
        trial = [row for row in rows if rng.random() > 1 / (len(rows) + 1)]
        for _ in range(3):
            row = (*rng.choice(pairs), rng.choice(weights), rng.randrange(m))
            at_ends = ([w for *ends, w, c in trial if c == row[3] and e in ends] for e in row[:2])
            if all(sum(held) + row[2] <= 1 for held in at_ends):
                trial.insert(rng.randint(0, len(trial)), row)
        used = colors_used(trial)
        if used >= best:
            rows, best = trial, used
    return best


@pytest.mark.parametrize("m", [2, 5, pytest.param(12, marks=pytest.mark.slow)])
def test_adversarial_search_does_not_break_the_repair(m):
    assert 1.693 * m < climb("tree-repaired", m, 300 * m) <= 1.693 * m + 12


def test_nor_does_a_search_that_starts_from_the_counterexample():
    known = families.tree_harmonic_counterexample(12)
    rows = [(*edge, c - 1) for edge, c in zip(known.instance.edges, known.coloring, strict=True)]
    assert climb("tree-repaired", 12, 1500, rows) <= 32 < climb("tree-harmonic", 12, 50, rows)
