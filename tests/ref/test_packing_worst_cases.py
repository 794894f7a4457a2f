"""The published numbers of bins, from heuristics that are written out here."""

import math

import pytest

from wecol_ref import InputError, families, verify


def bins_used(weights, choose):
    loads = []
    for weight in weights:
        fitting = [place for place, load in enumerate(loads) if load + weight <= 1]
        if fitting:
            loads[choose(fitting, loads)] += weight
        else:
            loads.append(weight)
    return len(loads)


def first_fit(fitting, loads):
    return fitting[0]


def best_fit(fitting, loads):
    return max(fitting, key=loads.__getitem__)


@pytest.mark.parametrize("choose", [first_fit, best_fit])
@pytest.mark.parametrize(
    ("known", "optimum", "used"),
    [
        *((families.johnson_decreasing(k), 9 * k, 11 * k) for k in (1, 2, 5)),
        *((families.dosa_decreasing(k), 9 * k - 3, 11 * k - 3) for k in (1, 2, 5)),
        *((families.johnson_five_thirds(k), 6 * k, 10 * k) for k in (1, 2, 5)),
        *((families.johnson_seventeen_tenths(k), 10 * k + 1, 17 * k) for k in (1, 2, 6, 11)),
        (families.johnson_seventeen_bins(), 10, 17),
    ],
)
def test_the_heuristics_take_the_published_number_of_bins(known, optimum, used, choose):
    weights = known.instance.weights
    assert bins_used(weights, choose) == used
    verdict = verify(known.instance, known.coloring)
    assert (bool(verdict), verdict.num_colors) == (True, optimum)
    at_least = max(math.ceil(sum(weights)), sum(2 * weight > 1 for weight in weights))
    assert known.m == known.optimum == at_least == optimum


@pytest.mark.parametrize("family", [families.johnson_decreasing, families.dosa_decreasing])
def test_the_lists_for_the_decreasing_heuristics_are_sorted(family):
    weights = list(family(2).instance.weights)
    assert weights == sorted(weights, reverse=True)


@pytest.mark.parametrize("size", [0, 12])
def test_sizes_out_of_range(size):
    with pytest.raises(InputError, match="size"):
        families.johnson_seventeen_tenths(size)
