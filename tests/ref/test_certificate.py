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


@pytest.mark.parametrize("count", [150, pytest.param(10_000, marks=pytest.mark.slow)])
def test_two_frontiers_meet_at_exact_fits_and_hairs(count):
    """Values near the sizes leave few sets beaten, so the last items get their own frontier."""
    for seed in range(count):
        rng = random.Random(seed)
        top = rng.choice([30, 10**12, 10**17, 2**700])
        sizes = [rng.randint(0, top) for _ in range(rng.randint(2, 8))]
        sizes += rng.choices(sizes, k=rng.randint(0, 3))
        values = [rng.choice([size] * 6 + [size + 1, 0]) for size in sizes]
        some = sum(size for size in sizes if rng.random() < 0.5)
        capacity = max(*sizes, 1, some - rng.randint(0, 1))
        sets = [(0, 0)]
        for size, value in zip(sizes, values, strict=True):
            sets += [(load + size, held + value) for load, held in sets]
        limit = max(held for load, held in sets if load <= capacity)
        instance = bundle(*(Fraction(size, capacity) for size in sizes))
        assert not limit or check_certificate(instance, Certificate(tuple(values), limit)), seed
        too_low = check_certificate(instance, Certificate(tuple(values), limit - 1))
        assert too_low.validity is Validity.INVALID, seed


def test_thirty_two_long_sizes_take_a_small_part_of_the_effort():
    """The sizes are even and the capacity is odd, so no set fills it."""
    rng = random.Random(0)
    sizes = tuple(2 * rng.randrange(10**17) for _ in range(32))
    capacity = sum(sizes) // 2 | 1
    instance = bundle(*(Fraction(size, capacity) for size in sizes))
    assert check_certificate(instance, Certificate(sizes, capacity - 1), effort=300_000)
