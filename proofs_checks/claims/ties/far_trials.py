"""Seeded instances that each go far in some direction, where a late or rare fault would show."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import combinations

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.trials import CAPACITY, Trial, by_a_hair, capacity_of, drawn

_Pairs = list[tuple[int, int]]

_PAST_16_BITS = 66_000
_CAPACITIES = (
    *(1, 2, 3, 10, 100, 255, 2**16, 2**32, 2**53, 2**64, 10**30),
    *map(capacity_of, (31, 32, 33, 53, 54, 63, 64, 65, 128, 129, 512, 513, 1100)),
)
_SMALL_TREE = [(0, 1), (0, 2), (2, 3), (2, 4), (4, 5)]


def _bushy(rng: SeededRandom) -> _Pairs:
    tree = [(rng.between(0, child - 1), child) for child in range(1, 3000)]
    return [rng.pick(tree) for _ in range(12_000)]


def _hub(rng: SeededRandom) -> _Pairs:
    """Late children inherit high colors, and one has edges enough to reach the ones it got."""
    spokes = [(0, child) for child in range(1, 4200)]
    below = [(child, -child) for child in range(1, 4200, 7)] * 4
    return [spokes[0], *rng.shuffled(spokes + spokes[::3] + below), *[(2500, -2500)] * 4200]


def _deep(_: SeededRandom) -> _Pairs:
    """It comes back to old pairs at the end, which must not have been forgotten."""
    path = [(v, v + 1) for v in range(_PAST_16_BITS)]
    return [*path, *path[:50] * 8, *path[::200] * 4, *path[-50:] * 8]


def _components(rng: SeededRandom) -> _Pairs:
    return rng.shuffled([(v, v + 1) for v in range(0, 8400, 2)] * 2)


def _crowded() -> Trial:
    """Thousands of edges share a color, weightless ones among them, and fill it exactly."""
    sizes = [0] * 1100 + [1] * 5003 + [0]
    return Trial("crowded", [(u, u + 1, size) for u in (0, 1) for size in sizes], capacity=5000)


def _second_run_wins() -> Trial:
    """The repair shows its second run only where that wins. Then come sizes at and beside 1/k."""
    capacity = math.lcm(*range(1, 51))
    winning = [capacity // 7, capacity // 8, capacity // 50] * 240
    near_boundaries = [capacity // k + hair for k in range(2, 51) for hair in (-1, 0, 1)]
    rows = [(0, 1, size) for size in winning + near_boundaries]
    return Trial("second run wins", rows + [(1, 2, size) for size in near_boundaries], capacity)


@cache
def many_colors(count: int) -> Trial:
    """Vertex 1 inherits every color, and vertex 2 only the highest."""
    tail = by_a_hair("tail", drawn([*_SMALL_TREE, (1, 6)], 400), CAPACITY)
    return Trial("many-colors", [(0, 1, CAPACITY)] * count + tail.rows)


def _at_each_capacity(name: str, pairs: _Pairs) -> list[Trial]:
    return [
        by_a_hair(f"{name} {number}, of {capacity.bit_length()} bits", drawn(pairs, 200), capacity)
        for number, capacity in enumerate(_CAPACITIES)
    ]


@cache
def forests() -> list[Trial]:
    return [
        *_at_each_capacity("tree", _SMALL_TREE),
        _crowded(),
        _second_run_wins(),
        by_a_hair("components", _components, CAPACITY),
        by_a_hair("bushy", _bushy, capacity_of(70)),
        by_a_hair("hub", _hub, CAPACITY),
        by_a_hair("deep", _deep, CAPACITY),
    ]


@cache
def multigraphs() -> list[Trial]:
    """With cycles, an edge's two ends are both busy, in different colors."""
    hubs = [(u, v) for u in range(3) for v in range(u + 1, 1100)]
    return [
        *_at_each_capacity("clique", list(combinations(range(4), 2))),
        by_a_hair("three hubs", drawn([*hubs, *[(0, 1), (1, 2), (0, 2)] * 300], 5000), CAPACITY),
        by_a_hair("dense", drawn(list(combinations(range(60), 2)), 4200), capacity_of(70)),
        *forests(),
    ]


def extent(trials: Sequence[Trial], colorings: Sequence[Sequence[int]]) -> str:
    """How far these runs went, each direction on its own."""
    edges = max(len(trial.rows) for trial in trials)
    vertices = max(len(trial.instance.vertices) for trial in trials)
    degree = max(max(map(len, trial.instance.incident)) for trial in trials)
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"{len(trials)} instances, to {edges:,} edges, {vertices:,} vertices, degree {degree:,}, "
        f"{max(map(max, colorings)):,} colors and capacities of {bits:,} bits"
    )
