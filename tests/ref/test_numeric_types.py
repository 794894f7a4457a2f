"""Only built-in integers get into the core: NumPy's overflow without a word."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from proofs_checks import Case
from solvers import pack, solve
from wecol_ref import (
    Certificate,
    Instance,
    OnlineFirstFit,
    OnlineNextFit,
    check_certificate,
    from_matrix,
    from_rows,
    pack_exactly,
    pack_next_fit,
    verify,
)

INTEGERS = [np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint32, np.int64, np.uint64]
FLOATS = [np.float16, np.float32, np.float64, np.longdouble, float]


def require_three_clashing_edges(instance):
    numbers = [instance.capacity, *(n for size in instance.sizes for n in size.as_integer_ratio())]
    assert set(map(type, numbers)) == {int}
    assert not verify(instance, [1, 1, 1])
    assert not verify(instance, [1, 2, 2])
    assert solve(instance).optimum == 3


@pytest.mark.parametrize("kind", INTEGERS)
def test_integers_at_their_limits_by_every_route(kind):
    most = np.iinfo(kind).max
    sizes, capacity = [kind(most - less) for less in (1, 2, 3)], kind(most)
    weights = [Fraction(size, capacity) for size in sizes]
    for instance in (
        Instance((0, 1, weight) for weight in weights),
        from_rows((0, 1, weight) for weight in weights),
        from_rows([(0, 1, size) for size in sizes], capacity=capacity),
        from_rows([(0, 1, size) for size in sizes], capacity=Fraction(capacity, kind(1))),
        from_matrix(np.array([sizes], dtype=kind), capacity=capacity),
        Case("case", capacity, 2, tuple((0, 1, size) for size in sizes)).instance,
    ):
        require_three_clashing_edges(instance)
    assert pack(weights).optimum == max(pack_exactly(weights)) == max(pack_next_fit(weights)) == 3
    for colorer in OnlineFirstFit(), OnlineNextFit():
        assert [colorer.add_edge(0, 1, weight) for weight in weights] == [1, 2, 3]
    certificate = Certificate(tuple(sizes), capacity)
    assert not check_certificate(Instance([(0, 1, 0)] * 3), certificate)
    assert certificate.claimed_bound == 3


def test_a_product_that_overflows():
    sizes = 6_000_000_001, 7_000_000_001, 8_000_000_001
    require_three_clashing_edges(Instance((0, 1, Fraction(np.int64(s), 10**10)) for s in sizes))


@pytest.mark.parametrize("kind", FLOATS)
def test_floats_one_step_above_a_half(kind):
    weight = kind(np.nextafter(kind(0.5), kind(1)))
    require_three_clashing_edges(Instance([(0, 1, weight)] * 3))


def test_decimals_and_print_options():
    require_three_clashing_edges(Instance([(0, 1, Decimal("0.5" + "0" * 60 + "1"))] * 3))
    with np.printoptions(legacy="1.13"):
        require_three_clashing_edges(from_rows([(0, 1, np.nextafter(0.5, 1))] * 3))
