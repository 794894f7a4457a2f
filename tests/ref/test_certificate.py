import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle, fine_weights, most_value_in_one_color

from proofs_checks.strategies import edge_weights, multigraphs
from wecol_ref import Certificate, Instance, Validity, check_certificate


@given(multigraphs(min_edges=1, max_edges=7, weights=edge_weights() | fine_weights), st.data())
def test_it_accepts_the_true_limit_and_rejects_one_less(instance, data):
    values = tuple(data.draw(st.integers(0, 9)) for _ in instance.edges)
    limit = most_value_in_one_color(instance, values)
    if limit > 0:
        check = check_certificate(instance, Certificate(values, limit))
        assert check.lower_bound == -(-sum(values) // limit)
    check = check_certificate(instance, Certificate(values, limit - 1))
    assert (check.validity, check.lower_bound) == (Validity.INVALID, None)


@pytest.mark.parametrize(
    "certificate",
    [
        Certificate((1,), 1),
        Certificate((1, -1), 1),
        Certificate((1, 1), 0),
        Certificate((1.5, 1), 2),
    ],
)
def test_malformed_certificates_are_invalid(certificate):
    assert check_certificate(bundle(1, 1), certificate).validity is Validity.INVALID


def test_out_of_effort_it_says_undecided():
    check = check_certificate(bundle(0.6, 0.6, 0.7), Certificate((1, 1, 1), 1), effort=1)
    assert (check.validity, check.lower_bound, bool(check)) == (Validity.UNDECIDED, None, False)


def test_it_names_the_bottleneck():
    instance = Instance([("a", "hub", 0.6), ("b", "hub", 0.6), ("b", "c", 0.1)])
    check = check_certificate(instance, Certificate((1, 1, 0), 1))
    assert check.bottleneck == ("hub",)
    assert "vertex hub" in check.explanation


@pytest.mark.parametrize("count", [150, pytest.param(20_000, marks=pytest.mark.slow)])
def test_the_limit_is_exact_with_many_copies_long_values_and_hairs(count):
    """Aimed at the lots, at the rules by volume, count and density, and at closed vertices."""
    for seed in range(count):
        rng = random.Random(seed)
        whole, vertices = rng.choice([12, 40, 1000]), rng.choice([2, 2, 3, 4, 6])
        hair = rng.choice([0, 0, Fraction(1, 2**61 - 1), Fraction(1, 2**521 - 1)])
        kinds = {}
        for _ in range(rng.randint(1, 4 if vertices == 2 else 5)):
            size = rng.randint(0, whole // rng.choice([2, 3, 12]))
            weight = Fraction(size, whole) + hair * rng.randint(0, 1)
            value = rng.choice([1, size, size + 1, size * 10**30 + 1, rng.randint(0, 9)])
            copies = rng.choice([1, 1, 2, 3] if kinds else [1, 7, 20, 40])
            kinds[*rng.sample(range(vertices), 2), weight, value] = copies
        rows = [kind for kind, copies in kinds.items() for _ in range(copies)]
        instance, values = Instance(row[:3] for row in rows), tuple(row[3] for row in rows)
        if limit := most_value_of_kinds(kinds):
            assert check_certificate(instance, Certificate(values, limit)), seed
            too_low = check_certificate(instance, Certificate(values, limit - 1))
            assert too_low.validity is Validity.INVALID, seed


def most_value_of_kinds(kinds):
    best = 0
    for counts in product(*(range(copies + 1) for copies in kinds.values())):
        loads, total = Counter(), 0
        for (u, v, weight, value), count in zip(kinds, counts, strict=True):
            loads.update({u: count * weight, v: count * weight})
            total += count * value
        if max(loads.values()) <= 1:
            best = max(best, total)
    return best
