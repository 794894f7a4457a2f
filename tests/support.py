"""Definitions restated as naively as possible, for the tests to judge the product by."""

import csv
import shutil
import sys
from fractions import Fraction
from itertools import count, product
from pathlib import Path

import pytest
from hypothesis import strategies as st

from proofs_checks.strategies import edge_weights, multigraphs
from solvers.exact import bin_completion
from solvers.heuristics import kempe, local_search
from solvers.lp import least_squares, pricing
from wecol_ref import Instance

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
WECOL = [sys.executable, "-m", "wecol"]
KERNELS = [
    module.KERNEL for module in (least_squares, pricing, bin_completion, kempe, local_search)
]
COQC = ["coqc"] if shutil.which("coqc") else ["rocq", "compile"]
needs_coq = pytest.mark.skipif(not shutil.which(COQC[0]), reason="needs Coq")
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text().splitlines()))

# Past any machine integer, and so close to 1/2 and 1/3 that rounding changes what fits.
fine_weights = st.builds(
    lambda k, hairs, prime: Fraction(1, k) + Fraction(hairs, prime),
    st.sampled_from([2, 2, 3, 4]),
    st.integers(-2, 2),
    st.sampled_from([2**89 - 1, 2**107 - 1, 2**521 - 1]),
)
heavy_weights = st.integers(5, 14).map(lambda k: Fraction(k, 20))


def small_graphs(min_edges, max_edges):
    """On up to five vertices. Each graph has ordinary, heavy or fine weights throughout."""
    return st.sampled_from([edge_weights(), heavy_weights, fine_weights]).flatmap(
        lambda w: multigraphs(min_edges=min_edges, max_edges=max_edges, max_vertices=5, weights=w)
    )


def bundle(*weights):
    return Instance(("a", "b", weight) for weight in weights)


def load(edges, colors, vertex, color):
    return sum(
        w for (u, v, w), c in zip(edges, colors, strict=False) if c == color and vertex in (u, v)
    )


def is_proper(instance, colors):
    edges = instance.edges
    return all(load(edges, colors, v, c) <= 1 for v in instance.vertices for c in set(colors))


def naive_optimum(instance):
    for k in count():
        if any(is_proper(instance, colors) for colors in product(range(k), repeat=len(instance))):
            return k
    raise AssertionError


def most_value_in_one_color(instance, values):
    best = 0
    for chosen in product((0, 1), repeat=len(instance)):
        if all(load(instance.edges, chosen, v, 1) <= 1 for v in instance.vertices):
            best = max(
                best, sum(value * taken for value, taken in zip(values, chosen, strict=True))
            )
    return best
