"""The Python meets what the theorems assume: of the graph, the packer, and the order of visits."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise, product

from wecol_ref import (
    COLORERS,
    GraphClass,
    GraphClassError,
    Instance,
    brute_force_m,
    color,
    most_cycles_through_an_edge,
    pack_exactly,
)
from wecol_ref.colorers.forest import WeightedEdge, color_forest
from wecol_ref.graph_structure import blocks, max_degree

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.coq_answers import visits
from ...theorems.trials import model_trials
from ...theorems.trials.common import Trial, parts_of
from ..evidence import Broken, require
from ..exhaustive import arrival_orders, simple_graphs
from . import large_inputs
from .exact_weights import reads_exactly
from .model_runs import require_same

_Pairs = Sequence[tuple[int, int]]
_Cycles = set[frozenset[int]]  # each as its edges

_LONG_PATH = 4_200
_SEEDED_GRAPHS, _SEEDED_LISTS = 500, 1_000
_DEEP_DRAWS = 10  # times as many

_BITS, _COPIES = (10, 33, 54, 65, 513, 1100), (1, 3, 9)

_DEPTH = 66_000


def _cycles(pairs: _Pairs) -> _Cycles:
    """A cycle is an edge, and a path between its ends over earlier edges."""

    def paths(visited: list[int], goal: int, edges: int) -> Iterator[list[int]]:
        if visited[-1] == goal:
            yield []
            return
        for edge, (u, v) in enumerate(pairs[:edges]):
            for here, there in (u, v), (v, u):
                if here == visited[-1] and there not in visited:
                    yield from ([edge, *rest] for rest in paths([*visited, there], goal, edges))

    return {frozenset([e, *path]) for e, (u, v) in enumerate(pairs) for path in paths([u], v, e)}


def _most_through_an_edge(cycles: _Cycles) -> int:
    return max(Counter(edge for cycle in cycles for edge in cycle).values(), default=0)


def _classes(cycles: _Cycles) -> dict[GraphClass, bool]:
    lengths = set(map(len, cycles))
    return {
        GraphClass.SIMPLE_TREE: not cycles,
        GraphClass.CACTUS: 2 not in lengths and _most_through_an_edge(cycles) <= 1,
        GraphClass.SIMPLE: 2 not in lengths,
        GraphClass.MULTIGRAPH_TREE: lengths <= {2},
        GraphClass.BIPARTITE: all(length % 2 == 0 for length in lengths),
        GraphClass.MULTIGRAPH: True,
    }


def _require_classes(pairs: _Pairs, cycles: _Cycles) -> None:
    instance, by_definition = Instance((u, v, 1) for u, v in pairs), _classes(cycles)
    for graph_class, is_inside in by_definition.items():
        if graph_class.contains(instance) != is_inside:
            raise Broken(f"the class {graph_class} is wrong about {instance!r}")
    # Too many steps to count is an honest answer, though not on a small graph.
    y = _most_through_an_edge(cycles)
    if most_cycles_through_an_edge(instance) not in (
        (y,) if len(pairs) < _LONG_PATH else (y, None)
    ):
        raise Broken(f"y is not {y} on {instance!r}")
    if len(pairs) < _LONG_PATH:
        expected = {frozenset([e]).union(*(c for c in cycles if e in c)) for e in range(len(pairs))}
        if Counter(frozenset(block.edges) for block in blocks(instance)) != Counter(expected):
            raise Broken(f"the blocks of {instance!r} are wrong")
    if len(pairs) >= _LONG_PATH or len(pairs) <= 3:
        for name, colorer in COLORERS.items():
            if not by_definition[colorer.graph_class]:
                _require_refusal(name, instance)


def _require_refusal(name: str, instance: Instance) -> None:
    for literal in False, True:
        try:
            color(instance, name, literal=literal)
        except GraphClassError:
            continue
        raise Broken(f"{name} colors {instance!r}, which is outside its class")


def _with_two_blocks() -> Iterator[_Pairs]:
    """Each pair of these blocks, apart and with a common vertex."""
    rings = [[(v, (v + 1) % length) for v in range(length)] for length in (2, 3, 4, 5)]
    complete = list(combinations(range(4), 2))
    small = [*rings, [(0, 1)], [(0, 1)] * 3, [(0, 1)] * 4, complete[:5], complete]
    for first, second, gap in product(small, small, (0, 1)):
        shift = max(map(max, first)) + gap
        yield [*first, *((u + shift, v + shift) for u, v in second)]


def _seeded_graph(rng: SeededRandom) -> _Pairs:
    """A tree with a few more edges, in any order."""
    vertices = rng.between(5, 12)
    pairs = [(rng.between(0, v - 1), v) for v in range(1, vertices)]
    pairs += rng.shuffled(list(combinations(range(vertices), 2)))[: rng.between(1, 4)]
    return [rng.pick(((u, v), (v, u))) for u, v in rng.shuffled(pairs)]


def graph_classes(_: str, deep: bool = False) -> str:
    """The graph classes, the blocks and y are what their definitions say."""
    edges, vertices, draws = (6, 6, _DEEP_DRAWS) if deep else (5, 5, 1)
    shapes = [shape for size in range(edges + 1) for shape in arrival_orders(size)]
    rng, joined = SeededRandom("graphs"), list(_with_two_blocks())
    seeded = [_seeded_graph(rng) for _ in range(draws * _SEEDED_GRAPHS)]
    for shape in *shapes, *simple_graphs(vertices), *joined, *seeded:
        _require_classes(shape, _cycles(shape))

    end, path = _LONG_PATH, list(pairwise(range(_LONG_PATH + 1)))
    _require_classes(path, set())
    for back in 1, 2, end - 1, end:  # One more edge closes one cycle.
        _require_classes([*path, (end, end - back)], {frozenset(range(end - back, end + 1))})
    two_triangles = [(end - 2, end - 1, end), (end - 3, end - 2, end + 1)]
    cycles = set(map(frozenset, [*two_triangles, (end - 3, end - 1, end, end + 1)]))
    _require_classes([*path, (end, end - 2), (end - 1, end - 3)], cycles)
    return (
        f"the graph classes and y against their definitions, on all {len(shapes):,} multigraphs "
        f"of up to {edges} edges in every order, all simple graphs of up to {vertices} vertices, "
        f"{len(joined)} pairs of blocks, {len(seeded):,} seeded graphs of up to 15 edges, and "
        f"paths of {_LONG_PATH:,} edges with late cycles"
    )


def _require_measures(trial: Trial) -> None:
    sizes: dict[Hashable, list[int]] = defaultdict(list)
    neighbours: dict[Hashable, set[Hashable]] = defaultdict(set)
    for u, v, size in trial.rows:
        for end, other in (u, v), (v, u):
            sizes[end].append(size)
            neighbours[end].add(other)
    n = Fraction(max(map(sum, sizes.values()), default=0), trial.capacity)
    t, degree = (max(map(len, each.values()), default=0) for each in (neighbours, sizes))
    instance = trial.instance
    if (instance.n, instance.t, max_degree(instance)) != (n, t, degree):
        raise Broken(f"n, t or the degree is wrong on {trial.name or instance}")


def loads_and_neighbours(_: str, deep: bool = False) -> str:
    """n and t are what their definitions say, of the weights that were given."""
    edges, large = 5 if deep else 4, large_inputs.multigraphs()
    stars = [[(leaf, 0) for leaf in range(1, leaves)] for leaves in range(2, 40)]
    shapes = [shape for size in range(edges + 1) for shape in arrival_orders(size)]
    for shape, capacity in product([*shapes, *stars], (60, 2**521 - 1)):
        for sizes in range(len(shape)), range(len(shape), 0, -1):
            rows = [(u, v, size) for (u, v), size in zip(shape, sizes, strict=True)]
            _require_measures(Trial(capacity, rows))
    for trial in large:
        _require_measures(trial)
    return (
        f"n and t on all multigraphs of up to {edges} edges, {len(stars)} stars and {len(large)} "
        f"large instances; {reads_exactly(deep)}"
    )


def _fewest_bins(capacity: int, lists: Sequence[tuple[int, ...]]) -> list[int]:
    """Next-Fit is optimal in some order of the items, so we try each item as the last."""

    @cache
    def bins_and_last_load(sizes: tuple[int, ...]) -> tuple[int, int]:
        ways = []
        for size in set(sizes):
            last = sizes.index(size)
            bins, load = bins_and_last_load(sizes[:last] + sizes[last + 1 :])
            ways.append((bins, load + size) if load + size <= capacity else (bins + 1, size))
        return min(ways, default=(1, 0))

    return [bins_and_last_load(sizes)[0] for sizes in lists]


def _require_packing(capacity: int, sizes: Sequence[int], fewest: int) -> None:
    weights, loads = [Fraction(size, capacity) for size in sizes], Counter[int]()
    for size, number in zip(sizes, pack_exactly(weights), strict=True):
        loads[number] += size
    if set(loads) != set(range(1, fewest + 1)) or max(loads.values()) > capacity:
        raise Broken(f"{', '.join(map(str, weights))[:400]} are not packed in bins 1 to {fewest}")


def packs_optimally(_: str, deep: bool = False) -> str:
    """The default packer finds a packing into m bins, which section 4.1 takes as given."""
    many, few, draws = (15, 8, _DEEP_DRAWS) if deep else (12, 6, 1)
    rng, count, whole = SeededRandom("packings"), 0, 12 << 58
    third, half = whole // 3, whole // 2
    near = [0, 1, whole // 4, third, third + 1, half - 1, half, half + 1, whole]
    scopes = (10, [2, 3, 4, 5, 6, 7], many), (12, [3, 4, 5, 6, 7], many), (whole, near, few)
    for capacity, sizes, items in scopes:
        lists = [ws for n in range(items) for ws in combinations_with_replacement(sizes, n + 1)]
        for each, fewest in zip(lists, _fewest_bins(capacity, lists), strict=True):
            _require_packing(capacity, rng.shuffled(each), fewest)
        count += len(lists)
    for _draw in range(draws * _SEEDED_LISTS):
        capacity, bins = rng.pick((12, 20, 30, 60, 101, 2**64)), rng.between(2, 5)
        # With less than a bin of spare room in all, none of these bins can be saved.
        loads = [capacity - rng.pick((0, 0, 1, 2)) for _bin in range(bins)]
        parts = [size for load in loads for size in parts_of(rng, load, rng.pick((2, 3, 3, 4)))]
        _require_packing(capacity, rng.shuffled(parts), bins)
    for bits, copies in product(_BITS, _COPIES):
        # Best-fit-decreasing puts two of the large items together, and then cannot fill that bin.
        tenth = 2**bits // 10
        full_bin = [4 * tenth + 1, 3 * tenth, 3 * tenth - 1]
        _require_packing(10 * tenth, full_bin * 2 * copies, 2 * copies)
    for shape in (shape for size in range(5) for shape in arrival_orders(size)):
        instance = Instance(((u, v, Fraction(1, 2)) for u, v in shape), vertices=["isolated"])
        require(brute_force_m(instance) == -(-instance.n // 1), f"m is wrong on {instance!r}")
    return (
        f"the default packer against brute force on all {count:,} lists of up to {many} items of 2 "
        f"to 7 tenths or 3 to 7 twelfths, or up to {few} on and beside 0, 1/4, 1/3, 1/2 and 1, and "
        f"on {draws * _SEEDED_LISTS:,} seeded tight packings, and perfect ones of up to "
        f"{6 * max(_COPIES)} items and {max(_BITS):,} bits"
    )


class _Recorder:
    def __init__(self) -> None:
        self.calls: list[tuple[object, ...]] = []

    def start(self, root: Hashable) -> None:
        self.calls.append(("start", root))

    def color_edge(self, u: Hashable, child: Hashable, weight: Fraction) -> int:
        self.calls.append(("color", u, child, weight))
        return len(self.calls)

    def hand_down(self, u: Hashable, child: Hashable) -> None:
        self.calls.append(("hand down", u, child))


def _require_order(edges: list[WeightedEdge], root: Hashable | None) -> None:
    recorder, expected, colors = _Recorder(), _Recorder(), [0] * len(edges)
    for u, child, bundle in visits(edges, root):
        if child is None:
            expected.start(u)
            continue
        for edge in bundle:
            colors[edge] = expected.color_edge(u, child, edges[edge][2])
        expected.hand_down(u, child)
    given = color_forest(recorder, edges, root)
    require_same("the walk through a forest", [*recorder.calls, None], [*expected.calls, None])
    require_same("the walk through a forest", given, colors)


def breadth_first(_: str) -> str:
    """`color_forest` calls the steps in the order that the tree theorems are about."""
    shapes = (
        Instance((u, v, Fraction(1, 2 + e)) for e, (u, v) in enumerate(shape))
        for size in range(1, 6)
        for shape in arrival_orders(size)
    )
    for forest in filter(GraphClass.MULTIGRAPH_TREE.contains, shapes):
        for root in None, *forest.vertices:
            _require_order(list(forest.edges), root)
    for trial in model_trials.forests():
        _require_order(list(trial.instance.edges), None)
    one = Fraction(1)
    _require_order([(v, v + 1, one) for v in range(_DEPTH)], None)
    _require_order([(0, max(1, v), one) for v in range(-_DEPTH // 10, _DEPTH // 10)], None)
    return f"the order of visits on all forests of up to 5 edges, and to a depth of {_DEPTH:,}"
