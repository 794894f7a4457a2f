"""The last digit of a few long sizes is proved, from either side, with little work."""

import random
from fractions import Fraction

import pytest
from support import bundle

from wecol import check_proof, least_capacity, solve


def durations(count):
    rng = random.Random(count)
    return [Fraction(str(rng.lognormvariate(0, 1))) for _ in range(count)]


def test_two_shards_get_the_best_of_all_splits():
    sizes = durations(17)
    loads = [0]
    for size in sizes:
        loads += [load + int(size * 10**20) for load in loads]
    best = Fraction(min(max(load, loads[-1] - load) for load in loads), 10**20)
    least = least_capacity(sizes, 2, work_limit=0.2)
    assert least.capacity_bound == least.capacity_found == best


@pytest.mark.parametrize(("count", "bins"), [(29, 2), (25, 3), (26, 4)])
def test_the_least_capacity_suffices_and_a_hair_less_does_not(count, bins):
    sizes = durations(count)
    least = least_capacity(sizes, bins, work_limit=3)
    assert least.capacity_bound == least.capacity_found > max(sizes)
    for hair, needed in (0, bins), (Fraction(1, 10**30), bins + 1):
        items = bundle(*(size / (least.capacity_found - hair) for size in sizes))
        solution = solve(items, work_limit=0.5)
        assert solution.num_colors == check_proof(items, solution.proof).lower_bound == needed


def test_sizes_too_light_for_the_descent_all_move_to_the_lighter_shard():
    rng = random.Random(0)
    heavy = [rng.randrange(10**20, 10**21) for _ in range(8)]
    light = [rng.randrange(10**5, 10**6) for _ in range(16)]
    loads = [0]
    for size in heavy:
        loads += [load + size for load in loads]
    best = min(max(load, sum(heavy) - load) for load in loads)
    assert sum(heavy) - best + sum(light) < best
    assert least_capacity(heavy + light, 2, work_limit=0.4).optimum == best
