"""`pack` takes sizes as people have them."""

import pickle
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import wecol
from wecol import InputError, InputNote, Instance, check_certificate, pack, solve, verify

pytestmark = pytest.mark.filterwarnings("error::wecol_ref.InputNote")

GEAR = {"tent": 60, "stove": 50, "rope": 40, "food": 50}


def bins(packing):
    return set(map(frozenset, packing.bins))


@pytest.mark.parametrize("kind", [list, tuple, iter, np.array, np.uint8, np.float32, pd.Series])
def test_sizes_without_names(kind):
    assert bins(pack(kind([60, 40, 50, 50]), capacity=100)) == {
        frozenset({0, 1}),
        frozenset({2, 3}),
    }


@pytest.mark.parametrize(
    "sizes",
    [GEAR, pd.Series(GEAR), GEAR.items(), [*GEAR.items()], [(s, n) for n, s in GEAR.items()]],
)
def test_sizes_with_names(sizes):
    packing = pack(sizes, capacity=100)
    assert bins(packing) == {frozenset({"tent", "rope"}), frozenset({"stove", "food"})}
    assert check_certificate(packing.instance, packing.proof).lower_bound == 2
    assert verify(packing.instance, packing.bins)
    assert not verify(packing.instance, [{"tent": 60, "stove": 50}, {"rope": 40, "food": 50}])


def test_every_packer_packs_a_dicts_values():
    sizes = {0: 0.6, 1: 0.7}
    assert pack(sizes).optimum == 2
    for packer in wecol.pack_exactly, wecol.pack_next_fit, wecol.pack_harmonic, wecol.TimedPacker():
        assert sorted(packer(sizes)) == [1, 2]


def test_names_that_are_numbers_are_no_positions():
    packing = pack({2: 60, 0: 60, 1: 40}, capacity=100)
    assert verify(packing.instance, {0: "x", 1: "x", 2: "y"})
    assert not verify(packing.instance, {0: "x", 1: "y", 2: "x"})
    assert pack({101: 60, 102: 40}, capacity=100).bins == ((101, 102),)


def test_edges_of_the_range():
    assert pack([], capacity=5).bins == ()
    assert pack([0, 0], capacity=5).bins == ((0, 1),)
    assert pack([0.1, 0.2], capacity=0.3).optimum == 1
    assert pack([10**30, 1], capacity=10**30).optimum == 2
    assert pack(pd.Series([3, 3], ["a", "a"]), capacity=5).bins == (("a",), ("a",))


def test_the_second_argument_is_still_the_time_limit():
    with pytest.raises(InputError, match="write capacity=100"):
        pack([60, 40], 100)
    packing, solution = pack([0.6, 0.6], 100), solve(Instance([("a", "b", 0.6)] * 2))
    assert packing == solution == pickle.loads(pickle.dumps(packing))
    assert hash(packing) == hash(solution)
    assert packing != pack([0.6, 0.4])


@pytest.mark.parametrize(
    ("sizes", "message"),
    [
        ({"a": 24, "b": 142}, "item 'b': weight 142 is above 100"),
        ([1, float("nan")], "item 1: weight 'nan'"),
        ([-1], "negative"),
        ([(60, 2), (40, 3)], "with counts"),
        ([{"name": "a", "size": 1}], "format='items'"),
        (pd.DataFrame({"size": [1]}), "column of sizes"),
        ("sizes.txt", "read_instance"),
    ],
)
def test_faults(sizes, message):
    with pytest.raises(InputError, match=message):
        pack(sizes, capacity=100)


@pytest.mark.parametrize("sizes", [{60: 2, 40: 3}, Counter([2, 2, 2])])
def test_counts_by_size_get_a_note(sizes):
    with pytest.warns(InputNote, match="sizes to counts"):
        pack(sizes, capacity=100)
