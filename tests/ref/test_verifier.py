from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle, fine_weights, load

from proofs_checks.strategies import edge_weights, multigraphs
from wecol_ref import InputError, Instance, Violation, verify


def test_a_violation_has_its_vertex_color_edges_load_and_excess():
    verdict = verify(Instance([("a", "b", 0.6), ("c", "d", 1), ("c", "b", "1/2")]), ["x", 0, "x"])
    assert not verdict
    assert verdict.violations == (Violation("b", "x", (0, 2), Fraction(11, 10)),)
    assert verdict.violations[0].excess == Fraction(1, 10)


@given(multigraphs(weights=edge_weights() | fine_weights), st.data())
def test_it_lists_exactly_the_overloads(instance, data):
    colors = [data.draw(st.integers(0, 2)) for _ in instance.edges]
    loads = {(v, c): load(instance.edges, colors, v, c) for v in instance.vertices for c in colors}
    found = {(each.vertex, each.color): each.load for each in verify(instance, colors).violations}
    assert found == {place: weight for place, weight in loads.items() if weight > 1}


@pytest.mark.parametrize(
    "colors", [[1], [1, 2, 3], [1, None], [1, ""], [1, float("nan")], [1, pd.NA]]
)
def test_every_edge_needs_one_color(colors):
    verdict = verify(bundle(0, 0), colors)
    assert not verdict.proper
    assert verdict.mismatch


@pytest.mark.parametrize(
    "colors",
    [
        {0: [1], 1: [1]},
        "12",
        [[1], [2]],
        None,
        pd.DataFrame({"u": [1], "v": [1]}),
        [("a", "b", 1), ("b", "a", 1)],
    ],
)
def test_what_is_no_list_of_labels_is_refused(colors):
    with pytest.raises(InputError):
        verify(bundle(1, 1), colors)


def test_float_noise_is_a_violation_and_is_pointed_out():
    assert "snap=True" in str(verify(bundle(*[0.1 / 1.2] * 12), [1] * 12))
    assert "snap=True" not in str(verify(bundle(0.6, 0.6), [1, 1]))


def test_thousands_of_denominators():
    weights = [Fraction(1, k * (k + 1)) for k in range(1, 5000)]  # These add up to 1 - 1/5000.
    assert verify(bundle(*weights, Fraction(1, 5000)), [1] * 5000)
    over = verify(bundle(*weights, Fraction(1, 4999)), [1] * 5000)
    assert over.violations[0].excess == Fraction(1, 4999 * 5000)
