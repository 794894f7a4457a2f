"""Far instances whose m is known from how they are built, and which leave a colorer little room."""

from functools import cache
from itertools import combinations, count
from typing import NamedTuple

from wecol_ref import GraphClass

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.trials import CAPACITY, Row, Trial, capacity_of

_WIDE = (33, 54, 65, 513, 1100)


class WithM(NamedTuple):
    trial: Trial
    m: int


def tree(name: str, m: int, inner_vertices: int, capacity: int, is_deep: bool = False) -> WithM:
    """The edges at each inner vertex pair off into m bins, each exactly full."""
    rng, names, rows = SeededRandom(name), count(2), [(0, 1, capacity // 3)]
    leaves = [(1, capacity // 3)]  # each with the size of the edge above it
    for _ in range(inner_vertices):
        u, above = leaves.pop(-1 if is_deep else rng.between(0, len(leaves) - 1))
        firsts = [capacity * rng.between(1, 59) // 60 + rng.between(-1, 1) for _ in range(m - 1)]
        for size in rng.shuffled([*firsts, *(capacity - first for first in (above, *firsts))]):
            leaves.append((next(names), size))
            rows.append((u, *leaves[-1]))
    return WithM(Trial(name, rows, capacity), m)


def _heavy(name: str, pairs: list[tuple[int, int]], m: int, capacity: int = CAPACITY) -> WithM:
    """No two of these edges fit together, so m is the largest degree."""
    rng = SeededRandom(name)
    rows: list[Row] = [(u, v, capacity // 2 + rng.between(1, 9)) for u, v in rng.shuffled(pairs)]
    return WithM(Trial(name, rows, capacity), m)


def _barely_two(bits: int) -> WithM:
    """n is above 1 by one unit."""
    capacity = capacity_of(bits)
    rows = [(0, 1, capacity // 2), (1, 2, capacity // 2 + 1)]
    return WithM(Trial(f"a path of {bits} bits", rows, capacity), 2)


@cache
def _trees() -> list[WithM]:
    return [
        *map(_barely_two, _WIDE),
        *(tree(f"a tree of {bits} bits", 3, 30, capacity_of(bits)) for bits in _WIDE),
        tree("a bushy tree", 3, 1100, CAPACITY),
        tree("a deep tree", 2, 4200, CAPACITY, is_deep=True),
        tree("a tree of hubs", 1100, 2, capacity_of(70)),
    ]


def _triangles(tops: list[int]) -> list[tuple[int, int]]:
    corners = [(top, 2 * i + 1, 2 * i + 2) for i, top in enumerate(tops)]
    return [pair for triangle in corners for pair in combinations(triangle, 2)]


@cache
def _cacti() -> list[WithM]:
    return [
        _heavy("a chain of triangles", _triangles(list(range(0, 4200, 2))), 4),
        _heavy("a windmill", _triangles([0] * 550), 1100, capacity_of(70)),
        _heavy("a long cycle", [(v, (v + 1) % 5001) for v in range(5001)], 2),
    ]


@cache
def _simple_graphs() -> list[WithM]:
    cliques = [pair for v in range(0, 3300, 3) for pair in combinations(range(v, v + 4), 2)]
    return [
        _heavy("a chain of cliques", cliques, 6),
        _heavy("a large clique", list(combinations(range(131), 2)), 130),
    ]


@cache
def _bipartite_multigraphs() -> list[WithM]:
    """In the second, light edges fill each heavy one's bin, and are left to first-fit."""
    pairs = [(u, v) for u in range(8) for v in range(8, 16)]
    capacity = capacity_of(70)
    full_bin = [capacity // 2 + 1, capacity // 4 - 1, *[capacity // 20] * 5]
    rows = SeededRandom("full").shuffled([(u, v, size) for u, v in pairs * 15 for size in full_bin])
    return [
        _heavy("a dense bipartite graph", pairs * 140, 8 * 140),
        WithM(Trial("a full bipartite graph", rows, capacity), 8 * 15),
    ]


@cache
def _multigraphs() -> list[WithM]:
    return [_heavy("a fat triangle", [(0, 1), (1, 2), (0, 2)] * 1100, 2200)]


def of_class(graph_class: GraphClass) -> list[WithM]:
    families = {
        GraphClass.SIMPLE_TREE: [_trees],
        GraphClass.CACTUS: [_trees, _cacti],
        GraphClass.SIMPLE: [_trees, _cacti, _simple_graphs],
        GraphClass.BIPARTITE: [_trees, _bipartite_multigraphs],
        GraphClass.MULTIGRAPH: [_trees, _cacti, _bipartite_multigraphs, _multigraphs],
    }
    return [each for family in families[graph_class] for each in family()]
