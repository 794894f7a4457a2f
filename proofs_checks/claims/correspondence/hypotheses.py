"""The Python meets what the theorems assume: of the graph, the packer, and the order of visits."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise, product

from wecol_ref import (
    COLORERS,
    GraphClass,
    GraphClassError,
    Instance,
    brute_force_coloring,
    color,
    most_cycles_through_an_edge,
    pack_exactly,
    verify,
)
from wecol_ref.colorers.forest import WeightedEdge, color_forest

from ...theorems.coq_answers import visits
from ...theorems.trials import model_trials
from ..evidence import Broken, require
from ..exhaustive import arrival_orders
from . import large_inputs
from .model_runs import require_same

_Pairs = Sequence[tuple[int, int]]

_LONG_PATH = 4_200

_BITS, _COPIES = (10, 33, 54, 65, 513, 1100), (1, 3, 9)

_DEPTH = 66_000


def _cycles(pairs: _Pairs) -> list[tuple[int, ...]]:
    """The least sets of edges that meet each of their vertices twice, by trying every set."""
    found: list[tuple[int, ...]] = []
    for size in range(2, len(pairs) + 1):
        for edges in combinations(range(len(pairs)), size):
            degrees = Counter(end for edge in edges for end in pairs[edge])
            if set(degrees.values()) == {2} and not any(set(c) < set(edges) for c in found):
                found.append(edges)
    return found


def _require_classes(pairs: _Pairs, cycles: Sequence[Sequence[int]]) -> None:
    instance, lengths = Instance((u, v, 1) for u, v in pairs), set(map(len, cycles))
    y = max(Counter(edge for cycle in cycles for edge in cycle).values(), default=0)
    by_definition = {
        GraphClass.SIMPLE_TREE: not cycles,
        GraphClass.CACTUS: 2 not in lengths and y <= 1,
        GraphClass.SIMPLE: 2 not in lengths,
        GraphClass.MULTIGRAPH_TREE: lengths <= {2},
        GraphClass.BIPARTITE: all(length % 2 == 0 for length in lengths),
        GraphClass.MULTIGRAPH: True,
    }
    for graph_class, is_inside in by_definition.items():
        is_right = graph_class.contains(instance) == is_inside
        require(is_right, f"the class {graph_class} is wrong about {instance!r}")
    # Too many steps to count is an honest answer, though not on a small graph.
    allowed = (y,) if len(pairs) < _LONG_PATH else (y, None)
    require(most_cycles_through_an_edge(instance) in allowed, f"y is not {y} on {instance!r}")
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


def graph_classes(_: str) -> str:
    """The graph classes and y are what their definitions say."""
    shapes = [shape for size in range(1, 6) for shape in arrival_orders(size)]
    for shape in shapes:
        _require_classes(shape, _cycles(shape))

    end, path = _LONG_PATH, list(pairwise(range(_LONG_PATH + 1)))
    _require_classes(path, [])
    for back in 1, 2, end - 1, end:  # One more edge closes one cycle.
        _require_classes([*path, (end, end - back)], [range(end - back, end + 1)])
    two_triangles = [(end - 2, end - 1, end), (end - 3, end - 2, end + 1)]
    square = (end - 3, end - 1, end, end + 1)
    _require_classes([*path, (end, end - 2), (end - 1, end - 3)], [*two_triangles, square])
    return (
        f"the graph classes and y against their definitions, on all {len(shapes):,} multigraphs "
        f"of up to 5 edges and on paths of {_LONG_PATH:,} edges with late cycles"
    )


def loads_and_neighbours(_: str) -> str:
    """n and t are what their definitions say."""
    trials = large_inputs.multigraphs()
    for trial in trials:
        loads: dict[Hashable, int] = defaultdict(int)
        neighbours: dict[Hashable, set[Hashable]] = defaultdict(set)
        for u, v, size in trial.rows:
            for end, other in (u, v), (v, u):
                loads[end] += size
                neighbours[end].add(other)
        n, t = Fraction(max(loads.values()), trial.capacity), max(map(len, neighbours.values()))
        require((trial.instance.n, trial.instance.t) == (n, t), f"n or t is wrong on {trial.name}")
    return f"n and t on {len(trials)} large instances"


def packs_optimally(_: str) -> str:
    """The section 4.1 theorems take a packing into m bins as given. The default packer finds one.

    It is held against trying every coloring, which shares nothing with it.
    """
    sizes = [Fraction(tenths, 10) for tenths in (2, 3, 4, 5, 7)]
    lists = [ws for count in range(1, 9) for ws in combinations_with_replacement(sizes, count)]
    for weights in lists:
        items = Instance((0, 1, weight) for weight in weights)
        verdict = verify(items, pack_exactly(weights))
        fewest = max(brute_force_coloring(items))
        require(verdict and verdict.num_colors == fewest, f"{items} is not packed optimally")
    for bits, copies in product(_BITS, _COPIES):
        _require_perfect_packing(2**bits // 10 * 10, copies)
    return (
        f"the default packer on {len(lists):,} lists of up to 8 items, against brute force, and on "
        f"perfect packings of up to {6 * max(_COPIES)} items and {max(_BITS):,} bits"
    )


def _require_perfect_packing(capacity: int, copies: int) -> None:
    """Best-fit-decreasing puts two of the large items together, and then cannot fill that bin."""
    tenth = capacity // 10
    full_bin = [4 * tenth + 1, 3 * tenth, 3 * tenth - 1]
    weights = [Fraction(size, capacity) for size in full_bin * 2 * copies]
    verdict = verify(Instance((0, 1, weight) for weight in weights), pack_exactly(weights))
    is_perfect = verdict and verdict.num_colors == 2 * copies
    require(is_perfect, f"{len(weights)} items that fill {2 * copies} bins are not packed in those")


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
