"""What each way to make a case from others says of the result, against brute force."""

from dataclasses import replace
from itertools import count, islice, pairwise

import pytest

from proofs_checks import Case, corpus_cases
from proofs_checks.kit.corpus import derived
from proofs_checks.kit.corpus.random_cases import SeededRandom
from proofs_checks.kit.weight_range import WeightRange
from wecol_ref import InternalError, brute_force_coloring, brute_force_m, graph_classes, verify

SMALL = [case for case in corpus_cases(max_edges=5) if case.edges and case.capacity <= 100]


def is_right(case):
    """Whether all that it says of itself is true."""
    optimum = len(set(brute_force_coloring(case.instance)))
    return (
        case.m in (None, brute_force_m(case.instance))
        and case.optimum in (None, optimum)
        and (not case.colors or bool(verify(case.instance, case.colors)))
        and (not (case.colors and case.optimum) or len(set(case.colors)) == optimum)
    )


def classes(*cases):
    return set.intersection(*(set(graph_classes(case.instance)) for case in cases))


def test_the_judge_of_these_tests_rejects_a_false_claim():
    assert not is_right(replace(SMALL[0], m=9))


@pytest.mark.parametrize(("shares", "whole"), [([1, 1], 2), ([1, 2], 3), ([2, 1], 7)])
def test_split(shares, whole):
    parts = [derived.split(case, shares, whole) for case in SMALL]
    assert all(is_right(part) and part.colors for part in parts)
    assert any(part.optimum for part in parts) == (sum(shares) == whole)
    for case, part in zip(SMALL, parts, strict=True):
        assert part.instance.n == case.instance.n * sum(shares) / whole


def test_shift_and_settle():
    rng, kept = SeededRandom("shift"), []
    for case in SMALL * 3:
        sizes = (max(0, min(case.capacity, w + rng.between(-3, 1))) for _, _, w in case.edges)
        moved = derived.shifted(case, sizes)
        kept.append(known := derived.settled(moved))
        assert is_right(moved) and is_right(known)
        assert bool(known.colors) == bool(known.optimum)
    assert {case.optimum is None for case in kept} == {True, False}
    assert any(case.optimum and case.optimum - 1 >= case.instance.n for case in kept)


def test_an_improper_coloring_settles_nothing():
    with pytest.raises(InternalError, match="carries"):
        derived.settled(derived.from_colored("overfull", 10, [((0, 1, 6), 1)] * 2))


@pytest.mark.parametrize(
    ("least", "most", "capacity"), [("1/4", 1, None), (0, "1/7", 50), ("0.3", "0.3", None)]
)
def test_shift_into_a_range(least, most, capacity):
    weights = WeightRange.parse(least, most)
    for case in SMALL:
        moved = derived.shifted_into(case, weights, capacity)
        assert all(weights.least <= w <= weights.most for _, _, w in moved.instance.edges)
        assert is_right(moved)
        assert moved is case or (moved.id != case.id and moved.capacity <= (capacity or 10**9))


def test_union():
    for one, other in pairwise(SMALL):
        both = derived.union("both", [one, other], one.capacity * other.capacity)
        assert is_right(both) and both.m and both.optimum
        assert classes(both) == classes(one, other)
    unknown = Case.from_rows("unknown", 1, [(0, 1, 1)])
    assert derived.union("both", [SMALL[0], unknown], SMALL[0].capacity).m is None


def test_join():
    def degree(case, vertex):
        return sum(vertex in row[:2] for row in case.edges)

    tens = [case for case in SMALL if case.capacity == 10]
    firsts = [case for case in tens if degree(case, case.vertices - 1) == 1]
    pairs = [(one, other) for one in firsts for other in tens if degree(other, 0) == 1]
    assert len(pairs) > 100
    for one, other in pairs[::3]:
        both = derived.joined(one, other)
        assert is_right(both)
        assert bool(both.optimum) == (min(one.m, other.m) > 1)
        assert classes(both) == classes(one, other)


def test_pad():
    for case in islice((case for case in SMALL if len(case.edges) <= 3), 0, None, 3):
        hubs, large = case.edges[0][:2], case.capacity // 2 + 1
        whole = derived.padded(case, hubs, 3, lambda size=large: size, count(case.vertices))
        assert is_right(whole) and whole.optimum == 3
        assert classes(whole) == classes(case)


def test_reroot():
    for case in SMALL:
        turned = derived.rerooted(case, root := case.edges[-1][1])
        assert is_right(turned) and turned.optimum == case.optimum
        assert turned.edges[0][0] == 0
        around = (
            sorted(r[2] for r in c.edges if v in r[:2]) for c, v in ((case, root), (turned, 0))
        )
        assert next(around) == next(around)
