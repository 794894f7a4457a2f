"""Seeded instances that are each large in some direction, where a late or rare fault would show."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import chain, combinations, count
from typing import NamedTuple

from wecol_ref import GraphClass

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.trials.common import Row, Trial
from ...theorems.trials.model_trials import (
    CAPACITY,
    capacity_of,
    crowded_blocks,
    drawn,
    near_thresholds,
)

_Pairs = list[tuple[int, int]]

_PAST_16_BITS = 66_000
_CAPACITIES = (
    *(1, 2, 3, 10, 100, 255, 2**16, 2**32, 2**53, 2**64, 10**30),
    *map(capacity_of, (31, 32, 33, 53, 54, 63, 64, 65, 128, 129, 512, 513, 1100)),
)
_SMALL_TREE = [(0, 1), (0, 2), (2, 3), (2, 4), (4, 5)]

_WIDE = (33, 54, 65, 513, 1100)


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
    return Trial(5000, [(u, u + 1, size) for u in (0, 1) for size in sizes], name="crowded")


def _second_run_wins() -> Trial:
    """The repair shows its second run only where that wins. Then come sizes at and beside 1/k."""
    capacity = math.lcm(*range(1, 51))
    winning = [capacity // 7, capacity // 8, capacity // 50] * 240
    near_boundaries = [capacity // k + offset for k in range(2, 51) for offset in (-1, 0, 1)]
    rows = [(0, 1, size) for size in winning + near_boundaries]
    return Trial(
        capacity, rows + [(1, 2, size) for size in near_boundaries], name="second run wins"
    )


@cache
def many_colors(count: int) -> Trial:
    """Vertex 1 inherits every color, and vertex 2 only the highest."""
    tail = near_thresholds("tail", drawn([*_SMALL_TREE, (1, 6)], 400), CAPACITY)
    return Trial(CAPACITY, [*[(0, 1, CAPACITY)] * count, *tail.rows], name="many-colors")


def _at_each_capacity(name: str, pairs: _Pairs) -> list[Trial]:
    return [
        near_thresholds(
            f"{name} {number}, of {capacity.bit_length()} bits", drawn(pairs, 200), capacity
        )
        for number, capacity in enumerate(_CAPACITIES)
    ]


@cache
def forests() -> list[Trial]:
    return [
        *_at_each_capacity("tree", _SMALL_TREE),
        _crowded(),
        _second_run_wins(),
        near_thresholds("components", _components, CAPACITY),
        near_thresholds("bushy", _bushy, capacity_of(70)),
        near_thresholds("hub", _hub, CAPACITY),
        near_thresholds("deep", _deep, CAPACITY),
    ]


@cache
def multigraphs() -> list[Trial]:
    """With cycles, an edge's two ends are both busy, in different colors."""
    hubs = [(u, v) for u in range(3) for v in range(u + 1, 1100)]
    return [
        *_at_each_capacity("clique", list(combinations(range(4), 2))),
        near_thresholds(
            "three hubs", drawn([*hubs, *[(0, 1), (1, 2), (0, 2)] * 300], 5000), CAPACITY
        ),
        near_thresholds("dense", drawn(list(combinations(range(60), 2)), 4200), capacity_of(70)),
        *forests(),
    ]


def extent(trials: Sequence[Trial], colorings: Sequence[Sequence[int]]) -> str:
    """How large these runs were, each direction on its own."""
    edges = max(len(trial.rows) for trial in trials)
    vertices = max(len(trial.instance.vertices) for trial in trials)
    degree = max(max(map(len, trial.instance.incident)) for trial in trials)
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"{len(trials)} instances, to {edges:,} edges, {vertices:,} vertices, degree {degree:,}, "
        f"{max(map(max, colorings)):,} colors and capacities of {bits:,} bits"
    )


class TrialWithM(NamedTuple):
    """An instance whose m is known from how it is built, and which leaves a colorer little room."""

    trial: Trial
    m: int


def full_tree(
    name: str, m: int, inner_vertices: int, capacity: int, is_deep: bool = False
) -> TrialWithM:
    """The edges at each inner vertex pair off into m bins, each exactly full."""
    rng, names, rows = SeededRandom(name), count(2), [(0, 1, capacity // 3)]
    leaves = [(1, capacity // 3)]  # each with the size of the edge above it
    for _ in range(inner_vertices):
        u, above = leaves.pop(-1 if is_deep else rng.between(0, len(leaves) - 1))
        firsts = [capacity * rng.between(1, 59) // 60 + rng.between(-1, 1) for _ in range(m - 1)]
        for size in rng.shuffled([*firsts, *(capacity - first for first in (above, *firsts))]):
            leaves.append((next(names), size))
            rows.append((u, *leaves[-1]))
    return TrialWithM(Trial(capacity, rows, name=name), m)


def _heavy(name: str, pairs: list[tuple[int, int]], m: int, capacity: int = CAPACITY) -> TrialWithM:
    """No two of these edges fit together, so m is the largest degree."""
    rng = SeededRandom(name)
    rows: list[Row] = [(u, v, capacity // 2 + rng.between(1, 9)) for u, v in rng.shuffled(pairs)]
    return TrialWithM(Trial(capacity, rows, name=name), m)


def _barely_two(bits: int) -> TrialWithM:
    """n is above 1 by one unit."""
    capacity = capacity_of(bits)
    rows = [(0, 1, capacity // 2), (1, 2, capacity // 2 + 1)]
    return TrialWithM(Trial(capacity, rows, name=f"a path of {bits} bits"), 2)


@cache
def _trees() -> list[TrialWithM]:
    return [
        *map(_barely_two, _WIDE),
        *(full_tree(f"a tree of {bits} bits", 3, 30, capacity_of(bits)) for bits in _WIDE),
        full_tree("a bushy tree", 3, 1100, CAPACITY),
        full_tree("a deep tree", 2, 4200, CAPACITY, is_deep=True),
        full_tree("a tree of hubs", 1100, 2, capacity_of(70)),
    ]


def _triangles(tops: list[int]) -> list[tuple[int, int]]:
    corners = [(top, 2 * i + 1, 2 * i + 2) for i, top in enumerate(tops)]
    return [pair for triangle in corners for pair in combinations(triangle, 2)]


@cache
def _cacti() -> list[TrialWithM]:
    return [
        _heavy("a chain of triangles", _triangles(list(range(0, 4200, 2))), 4),
        _heavy("a windmill", _triangles([0] * 550), 1100, capacity_of(70)),
        _heavy("a long cycle", [(v, (v + 1) % 5001) for v in range(5001)], 2),
    ]


@cache
def _simple_graphs() -> list[TrialWithM]:
    cliques = [pair for v in range(0, 3300, 3) for pair in combinations(range(v, v + 4), 2)]
    return [
        _heavy("a chain of cliques", cliques, 6),
        _heavy("a large clique", list(combinations(range(131), 2)), 130),
    ]


@cache
def _crowded_blocks() -> list[TrialWithM]:
    return [
        _heavy(f"a crowded {shape}", list(pairs), max(Counter(chain(*pairs)).values()))
        for shape, pairs in crowded_blocks(100).items()
    ]


@cache
def _bipartite_multigraphs() -> list[TrialWithM]:
    """In the second, light edges fill each heavy one's bin, and are left to first-fit."""
    pairs = [(u, v) for u in range(8) for v in range(8, 16)]
    capacity = capacity_of(70)
    full_bin = [capacity // 2 + 1, capacity // 4 - 1, *[capacity // 20] * 5]
    rows = SeededRandom("full").shuffled([(u, v, size) for u, v in pairs * 15 for size in full_bin])
    return [
        _heavy("a dense bipartite graph", pairs * 140, 8 * 140),
        TrialWithM(Trial(capacity, rows, name="a full bipartite graph"), 8 * 15),
    ]


@cache
def _fat_triangles() -> list[TrialWithM]:
    return [_heavy("a fat triangle", [(0, 1), (1, 2), (0, 2)] * 1100, 2200)]


def with_known_m(graph_class: GraphClass) -> list[TrialWithM]:
    families = {
        GraphClass.SIMPLE_TREE: [_trees],
        GraphClass.CACTUS: [_trees, _cacti],
        GraphClass.SIMPLE: [_trees, _cacti, _simple_graphs],
        GraphClass.BIPARTITE: [_trees, _bipartite_multigraphs],
        GraphClass.MULTIGRAPH: [_trees, _cacti, _bipartite_multigraphs, _fat_triangles],
    }
    return [each for family in families[graph_class] for each in family()]


def for_block_colorer(graph_class: GraphClass) -> list[TrialWithM]:
    crowded = _crowded_blocks() if graph_class is GraphClass.SIMPLE else []
    return [*with_known_m(graph_class), *crowded]
