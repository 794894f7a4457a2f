import pickle
from dataclasses import FrozenInstanceError
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle

from wecol_ref import InputError, Instance
from wecol_ref.text import rational_text


@pytest.mark.parametrize(
    "tenth",
    [0.1, "0.1", ".1", "1e-1", "1/10", "10%", Decimal("0.1"), np.float64(0.1), np.float32(0.1)],
)
def test_every_spelling_of_a_tenth_is_exact(tenth):
    assert bundle(tenth).weights == (Fraction(1, 10),)


@pytest.mark.parametrize(
    "weight",
    [
        -0.1,
        1.1,
        2,
        float("nan"),
        float("inf"),
        "1/0",
        "",
        "1e-999999999",
        "1" * 5000,
        None,
        True,
        1j,
    ],
    ids=lambda weight: repr(weight)[:12],
)
def test_bad_weights_are_refused_with_their_position(weight):
    with pytest.raises(InputError, match="edge 1"):
        bundle(1, weight)


@pytest.mark.parametrize("row", [("a", "a", 1), ("a", "b"), ([], "b", 1), "ab1", 7])
def test_bad_rows_are_refused(row):
    with pytest.raises(InputError, match="edge 0"):
        Instance([row])


def test_parameters():
    instance = Instance([("a", "b", 0.5), ("b", "a", 0.5), ("b", (1, 2), 0.25)], vertices=["z"])
    assert (instance.n, instance.t) == (Fraction(5, 4), 2)
    assert instance.vertices == ("a", "b", (1, 2), "z")
    assert (Instance().n, Instance().t) == (0, 0)


def test_it_is_an_immutable_value():
    instance = bundle("2/4", np.int64(1))
    assert pickle.loads(pickle.dumps(instance)) == bundle(0.5, 1)
    assert hash(instance) == hash(bundle(0.5, 1))
    with pytest.raises(FrozenInstanceError):
        instance.capacity = 7


@given(st.lists(st.fractions(0, 1), max_size=30))
def test_weights_survive_any_denominators(weights):
    assert list(bundle(*weights).weights) == weights
    assert [Fraction(rational_text(weight)) for weight in weights] == weights
