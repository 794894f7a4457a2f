"""The core is sound for whatever Python hands it, and keeps to its effort whatever a proof says."""

import json
import random
import subprocess
import sys
from collections import Counter, deque
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction

import numpy as np
import pytest
from support import ROOT, bundle

from wecol_io.json_text import json_values
from wecol_io.parsers.json_results import json_result, refutation_record
from wecol_ref import (
    CaseTree,
    Certificate,
    InputError,
    Instance,
    Sweep,
    Validity,
    check_certificate,
    check_refutation,
)
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut
from wecol_ref.core.effort import Effort, OutOfEffort
from wecol_ref.core.proof import proved_bound

TRIANGLE = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
LIGHTER = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.4)])  # Two colors will do.
STEPS = Split(0, 1), Leaf((0, 0, 1, 9)), Leaf((1, 1, 1), (Cut((0, 1), 0),))
PROOFS = [
    Certificate((1, 1, 1), 1),
    Sweep(2, (0, 1, 2)),
    CaseTree(2, (0, 1, 2), ((0,), (1,), (2,)), STEPS),
]


class Lying(int):
    def __add__(self, other):
        return Lying(10**6)

    __radd__ = __mul__ = __rmul__ = __add__


class Shifty(tuple):
    def __getitem__(self, place):
        return 0


def check(instance, proof):
    checker = check_certificate if isinstance(proof, Certificate) else check_refutation
    return checker(instance, proof)


def disguises(part):
    """Things that stand for the part at a glance, and are not of its type."""
    if isinstance(part, int):
        yield from (np.int64(part), Lying(part), float(part), Fraction(part), str(part), None)
        yield bool(part)
        return
    if is_dataclass(part) or hasattr(part, "_fields"):
        members = part if isinstance(part, tuple) else vars(part).values()
        yield type("Child", (type(part),), {})(*members)
    if isinstance(part, tuple):
        yield from (Shifty(part), dict(enumerate(part)), dict.fromkeys(part), set(part))
        yield from (deque(part), iter(part), np.array(part, object), None, 7)
    if hasattr(part, "_fields"):
        yield tuple(part)
        yield tuple.__new__(type(part), (*part, 0))
        yield tuple.__new__(type(part), ())


def with_one_part_changed(part, changes):
    yield from changes(part)
    if is_dataclass(part):
        for field in fields(part):
            for changed in with_one_part_changed(getattr(part, field.name), changes):
                yield replace(part, **{field.name: changed})
    elif isinstance(part, tuple):
        for place, member in enumerate(part):
            for changed in with_one_part_changed(member, changes):
                yield tuple.__new__(type(part), (*part[:place], changed, *part[place + 1 :]))


def test_a_dict_in_the_place_of_values():
    tree = CaseTree(1, (0,), ((0,), (1,)), (Leaf({0: 0, 1: 0}),))
    assert check_refutation(bundle(0.5, 0.5), tree).validity is Validity.INVALID


@pytest.mark.parametrize("proof", PROOFS)
def test_a_disguise_anywhere_makes_a_proof_invalid(proof):
    assert check(TRIANGLE, proof).lower_bound == 3
    disguised = list(with_one_part_changed(proof, disguises))
    assert len(disguised) > 35
    for each in disguised:
        assert check(TRIANGLE, each).validity is Validity.INVALID, each


@pytest.mark.parametrize("proof", PROOFS)
def test_lists_and_ranges_are_as_good_as_tuples(proof):
    def other_sequences(part):
        if type(part) is tuple:
            yield list(part)
            if part == tuple(range(len(part))):
                yield range(len(part))

    for each in with_one_part_changed(proof, other_sequences):
        assert proved_bound(TRIANGLE, each, Effort(10**6)) == (3, proof)


@pytest.mark.parametrize("proof", PROOFS)
def test_no_number_or_length_makes_a_false_proof_pass(proof):
    def extremes(part):
        if isinstance(part, int):
            yield from (-1, 0, part + 1, part + 2, 2**62 - 1, 2**64, 10**3999, 10**5000)
        elif type(part) is tuple:
            yield from ((), part[1:], part * 2, range(10**30))

    verdicts = Counter()
    for each in with_one_part_changed(proof, extremes):
        verdict = check(LIGHTER, each)
        assert (verdict.lower_bound or 0) <= 2
        verdicts[verdict.validity] += 1
    assert verdicts[Validity.INVALID] > 20


def test_what_is_no_proof_or_no_instance_is_bad_input():
    with pytest.raises(InputError, match="Certificate"):
        check_certificate(TRIANGLE, None)
    with pytest.raises(InputError, match="Instance"):
        check_certificate(TRIANGLE.edges, PROOFS[0])
    with pytest.raises(InputError, match="effort"):
        check_certificate(TRIANGLE, PROOFS[0], effort=float("inf"))


def spoiled_json(value, rng):
    junk = [None, True, -1, 0, 1, 2, 3, 0.5, 1e99, 10**3000, "1", "", [], {}, [[]], [value]]
    if not isinstance(value, dict | list) or not value or rng.random() < 0.1:
        return rng.choice(junk)
    copy = value.copy()
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if rng.random() < 0.15:
        del copy[key]
    else:
        copy[key] = spoiled_json(value[key], rng)
    return copy


@pytest.mark.parametrize("count", [1500, pytest.param(100_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("proof", PROOFS)
def test_spoiled_json_is_refused_or_judged_and_proves_nothing_false(proof, count):
    is_certificate, rng, outcomes = isinstance(proof, Certificate), random.Random(0), Counter()
    original = json.loads(json.dumps(vars(proof) if is_certificate else refutation_record(proof)))
    for _ in range(count):
        record = original
        for _ in range(rng.randint(1, 3)):
            record = spoiled_json(record, rng)
        text = json.dumps({"colors": [], "certificate" if is_certificate else "refutation": record})
        try:
            read = json_result(json_values(text)[0])
        except InputError:
            outcomes["refused"] += 1
            continue
        if spoiled := read.proof:
            assert (check(LIGHTER, spoiled).lower_bound or 0) <= 2, text
            assert (check(TRIANGLE, spoiled).lower_bound or 0) <= 3, text
            outcomes["judged"] += 1
    assert min(outcomes["refused"], outcomes["judged"]) > count / 20


def test_the_plain_bounds_take_next_to_no_effort_at_any_size():
    rng = random.Random(0)
    sizes = [rng.randint(10**12 // 2 + 1, 10**12) for _ in range(20_000)]
    instance = bundle(*(Fraction(size, 10**12) for size in sizes))
    by_volume = check_certificate(instance, Certificate(tuple(sizes), 10**12), effort=5)
    by_degree = check_certificate(instance, Certificate((1,) * 20_000, 1), effort=5)
    assert (by_volume.lower_bound, by_degree.lower_bound) == (-(-sum(sizes) // 10**12), 20_000)


def test_long_numbers_are_paid_for_in_the_linear_rules_too():
    halves = [Fraction(2**20_000, 2**20_001 - 2 * odd - 1) for odd in range(40)]
    by_degree = Certificate((1,) * 40, 1)
    assert check_certificate(bundle(*halves), by_degree).lower_bound == 40
    check = check_certificate(bundle(*halves), by_degree, effort=10_000)
    assert check.validity is Validity.UNDECIDED


def test_a_range_of_long_numbers_is_not_written_out():
    tree = replace(PROOFS[2], steps=range(2**200_000, 2**200_000 + 10**6))
    assert check_refutation(TRIANGLE, tree).validity is Validity.INVALID


def test_a_proof_without_fields_is_invalid():
    for kind in Certificate, Sweep, CaseTree:
        assert check(TRIANGLE, object.__new__(kind)).validity is Validity.INVALID


def test_one_list_in_many_places_is_paid_for_each_time():
    leaf = Leaf([1, 1, 1], [Cut([0, 1], 0)] * 1000)
    check = check_refutation(TRIANGLE, replace(PROOFS[2], steps=[leaf] * 10**5), effort=10**5)
    assert check.validity is Validity.UNDECIDED


def test_memory_grows_with_the_effort():
    Effort(10**8).hold("a use", 10**9)
    effort = Effort(10**7)
    effort.keep(10**8)
    effort.hold("a use", 10**8)
    effort.hold("a use", 10**8)
    with pytest.raises(OutOfEffort, match="250 MB"):
        effort.hold("another", 10**8)


FORTY_EDGES = """
import random, resource
from fractions import Fraction
from wecol_ref import Certificate, Instance, check_certificate

rng = random.Random(0)
sizes = [2 * rng.getrandbits(39) for _ in range(40)]
capacity = sum(sizes) // 2 | 1
instance = Instance(("a", "b", Fraction(size, capacity)) for size in sizes)
resource.setrlimit(resource.RLIMIT_AS, (400 * 10**6, 400 * 10**6))
print(check_certificate(instance, Certificate(tuple(sizes), capacity - 1)).validity)
"""


def test_a_knapsack_of_forty_long_values_stays_within_400_mb():
    done = subprocess.run([sys.executable, "-c", FORTY_EDGES], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("undecided\n", "")


@pytest.mark.slow
def test_no_costly_proof_passes_the_caps():
    subprocess.run([sys.executable, ROOT / "benchmarks" / "checker_costs.py"], check=True)
