"""The seeded instances on which the Coq model and the Python must give the same colors."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, pairwise

from wecol_ref import families, pack_exactly
from wecol_ref.graph_structure import blocks

from ...kit.corpus import random_cases
from ...kit.corpus.random_cases import SeededRandom
from .common import Trial

CAPACITY = 27720 * 43  # so that 1/k is exact for every type's boundary
_BOUNDARIES = (*range(1, 15), 41, 42, 43)  # each k with a type that ends at or near 1/k

_Pairs = Sequence[tuple[int, int]]
RootedBlock = tuple[int, list[int]]  # its top, by name, and its edges


def _any_type(rng: SeededRandom) -> int:
    """On a type's boundary, one unit to either side of it, or anywhere."""
    k = rng.pick(_BOUNDARIES)
    if rng.between(0, 3):
        return min(CAPACITY, CAPACITY // k + rng.between(-1, 1))
    return rng.pick((0, rng.between(0, CAPACITY // k)))


def _mostly_heavy(rng: SeededRandom) -> int:
    return rng.between(CAPACITY // 2, CAPACITY) if rng.between(0, 4) else _any_type(rng)


def _light(rng: SeededRandom) -> int:
    return rng.between(0, CAPACITY // rng.pick((7, 9, 40, 500)))


def _weighted(
    name: str, pairs: Callable[[SeededRandom], _Pairs], weight: Callable[[SeededRandom], int]
) -> Trial:
    rng = SeededRandom(name)
    ends = [pair if rng.between(0, 1) else pair[::-1] for pair in pairs(rng)]
    return Trial(CAPACITY, [(u, v, weight(rng)) for u, v in ends], name=name)


def drawn(pairs: _Pairs, count: int) -> Callable[[SeededRandom], _Pairs]:
    return lambda rng: [rng.pick(pairs) for _ in range(count)]


def _small(
    shape: Callable[[SeededRandom, int], _Pairs], edges: int, count: int = 12
) -> list[Trial]:
    def pairs(rng: SeededRandom) -> _Pairs:
        return rng.shuffled(shape(rng, edges))

    weights = _any_type, _mostly_heavy, _light
    return [_weighted(f"{shape.__name__}-{i}", pairs, weights[i % 3]) for i in range(count)]


def near_thresholds(name: str, pairs: Callable[[SeededRandom], _Pairs], capacity: int) -> Trial:
    """Sizes whose types and fits turn on one unit, however large the capacity is."""
    rng, rows = SeededRandom(name), []
    for pair in pairs(rng):
        u, v = pair if rng.between(0, 1) else pair[::-1]
        share = capacity * rng.between(0, 60) // 60
        size = rng.pick((share, capacity // rng.pick(_BOUNDARIES))) + rng.between(-1, 1)
        rows.append((u, v, min(capacity, max(0, size))))
    return Trial(capacity, rows, name=name)


def capacity_of(bits: int) -> int:
    """A multiple of CAPACITY with so many bits."""
    return ((1 << bits) - 1) // CAPACITY * CAPACITY


@cache
def forests() -> list[Trial]:
    path = [(v, v + 1) for v in range(1100)]
    known = families.tree_harmonic_counterexample(30, 3).instance
    rows = zip(known.tails, known.heads, map(int, known.sizes), strict=True)
    late_light = [(0, 1, CAPACITY)] * 300 + [(0, 1, CAPACITY // 2000)] * 700 + [(1, 2, 1)]
    # Harmonic_7 fits one of these with each six of the others, and the second run needs fewer.
    eighths = [CAPACITY // 7] * 6 + [CAPACITY // 8] + [CAPACITY // 50]
    return [
        *_small(random_cases.multigraph_tree, 60),
        Trial(known.capacity, list(rows), name="counterexample"),
        Trial(CAPACITY, late_light, name="light-after-heavy"),
        Trial(CAPACITY, [(0, 1, size) for size in eighths[5:] * 120], name="second-run-wins"),
        _weighted("many-colors", drawn([(0, 1), (0, 2), (2, 3)], 1900), _mostly_heavy),
        _weighted("many-pairs", lambda _: [(v, v + 1) for v in range(0, 1200, 2)] * 3, _light),
        _weighted("deep", lambda _: [pair for pair in path for _ in range(2)], _any_type),
        _weighted("star", lambda _: [(0, leaf) for leaf in range(1, 301)] * 2, _any_type),
        *(
            near_thresholds(f"{bits}-bits", drawn([(0, 1), (0, 2), (2, 3)], 80), capacity_of(bits))
            for bits in (33, 54, 65, 513)
        ),
    ]


@cache
def multigraphs() -> list[Trial]:
    dense = _weighted("dense", drawn(list(combinations(range(25), 2)), 1500), _any_type)
    triangle = _weighted("triangle", drawn([(0, 1), (1, 2), (2, 0)], 700), _mostly_heavy)
    return [*_small(random_cases.multigraph, 60), dense, triangle, *forests()[12:]]


@cache
def bipartite_graphs() -> list[Trial]:
    busy = _weighted("busy", drawn([(u, v) for u in range(3) for v in (3, 4, 5)], 600), _any_type)
    return [*_small(random_cases.bipartite, 60, 24), busy]


@cache
def simple_trees() -> list[Trial]:
    def binary(_: SeededRandom) -> _Pairs:
        return [((child - 1) // 2, child) for child in range(1, 300)]

    return [*_small(random_cases.simple_tree, 14, 18), _weighted("binary", binary, _mostly_heavy)]


@cache
def cacti() -> list[Trial]:
    def chain(_: SeededRandom) -> _Pairs:
        return [(v + a, v + b) for v in range(0, 200, 2) for a, b in ((0, 1), (1, 2), (0, 2))]

    return [*_small(random_cases.cactus, 16, 18), _weighted("triangles", chain, _mostly_heavy)]


def _ears(sides: _Pairs, count: int) -> _Pairs:
    """Beside each of the sides, so many paths of two edges."""
    ears = enumerate([*sides] * count, 1 + max(map(max, sides)))
    return [*sides, *((end, middle) for middle, side in ears for end in side)]


def crowded_blocks(size: int) -> dict[str, _Pairs]:
    """An edge is crowded if it touches more than c + 1 others, in a block with c ears.

    The greedy pass is sorted for the sake of such edges. These are the shapes that they can form.
    """
    rim = range(1, size + 5)
    return {
        "edge": _ears([(0, 1)], size + 3),
        "star": [*pairwise(rim), *((0, vertex) for vertex in rim)],
        "triangle": _ears([(0, 1), (1, 2), (0, 2)], size),
    }


SMALL_CROWDED_BLOCKS = list(crowded_blocks(1).values())


def _with_leaves(block: _Pairs) -> Callable[[SeededRandom], _Pairs]:
    """Each vertex has two more edges, so its packing must be reconciled with the block's colors."""
    order = 1 + max(map(max, block))
    leaves = [(leaf % order, leaf) for leaf in range(order, 3 * order)]
    return lambda rng: rng.shuffled([*block, *leaves])


@cache
def simple_graphs() -> list[Trial]:
    crowded = [
        _weighted(f"crowded-{shape}-{size}-{number}", _with_leaves(block), weight)
        for size in (1, 3)
        for shape, block in crowded_blocks(size).items()
        for number, weight in enumerate((_any_type, _mostly_heavy))
    ]
    return [*_small(random_cases.simple, 16, 18), *crowded]


def blocks_and_packings(
    trial: Trial, root: int | None = None
) -> tuple[list[RootedBlock], dict[int, dict[int, int]]]:
    """What the model of section 4.1 is given: the Python's blocks, and each edge's bin at a top."""
    instance = trial.instance
    name, found = [int(str(vertex)) for vertex in instance.vertices], blocks(instance, root)
    packings = {}
    for top in dict.fromkeys(block.top for block in found):
        edges = instance.incident[top]
        bins = pack_exactly([instance.weights[edge] for edge in edges])
        packings[name[top]] = dict(zip(edges, bins, strict=True))
    return [(name[block.top], block.edges) for block in found], packings
