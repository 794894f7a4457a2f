"""Every small graph, and the engine that holds a colorer to an invariant on it for all weights."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, count, permutations
from typing import Any, NamedTuple, TypeAlias

import z3

from wecol_io.display import unchecked_word
from wecol_ref import Edge, GraphClass, Instance

from .evidence import Broken, RunSettings, need_bins
from .symbolic import Explorer, PathCondition

EdgeList: TypeAlias = tuple[tuple[int, int], ...]


@cache
def arrival_orders(edges: int) -> list[EdgeList]:
    """Every loopless multigraph with so many edges, in every order of arrival, each just once.

    >>> [len(arrival_orders(edges)) for edges in range(1, 5)]
    [1, 3, 16, 139]
    """
    if edges == 0:
        return [()]
    return [(*shape, edge) for shape in arrival_orders(edges - 1) for edge in _next_edges(shape)]


def _next_edges(shape: EdgeList) -> Iterator[tuple[int, int]]:
    """Vertices with the same edges so far cannot be told apart, so one of them stands for all."""
    known = 1 + max(map(max, shape), default=-1)
    edges_at = [tuple(i for i, edge in enumerate(shape) if v in edge) for v in range(known + 2)]
    seen = set()
    for u, v in combinations(range(known + 2), 2):
        role = frozenset((edges_at[u], edges_at[v]))
        if role not in seen:
            seen.add(role)
            yield (v, u) if len(shape) % 2 else (u, v)  # Both directions must be one pair.


@cache
def simple_graphs(vertices: int) -> list[EdgeList]:
    """Every simple graph with an edge, on at most so many vertices, up to isomorphism.

    >>> len(simple_graphs(4))
    10
    """
    pairs = list(combinations(range(vertices), 2))
    renamings = [
        {(u, v): (min(name[u], name[v]), max(name[u], name[v])) for u, v in pairs}
        for name in permutations(range(vertices))
    ]
    graphs = []
    seen: set[frozenset[tuple[int, int]]] = set()
    for size in range(1, len(pairs) + 1):
        for graph in combinations(pairs, size):
            if frozenset(graph) not in seen:
                graphs.append(graph)
                seen.update(frozenset(new[pair] for pair in graph) for new in renamings)
    return graphs


def small_graphs(edges: int, graph_class: GraphClass = GraphClass.MULTIGRAPH) -> list[EdgeList]:
    """Those of the class with up to so many edges, in every order of arrival."""
    shapes = [shape for size in range(1, edges + 1) for shape in arrival_orders(size)]
    if graph_class is GraphClass.MULTIGRAPH:
        return shapes
    return [s for s in shapes if graph_class.contains(Instance((u, v, 1) for u, v in s))]


def partitions(items: int) -> list[tuple[int, ...]]:
    """Every way to put so many items in bins, which are numbered by first use from 1."""
    ways: list[tuple[int, ...]] = [()]
    for _ in range(items):
        ways = [(*way, number) for way in ways for number in range(1, max(way, default=0) + 2)]
    return ways


class BinsNeeded(NamedTuple):
    """The run is within its bound only if one of these sets of edges needs `bins` bins."""

    among: tuple[tuple[int, ...], ...]
    bins: int
    otherwise: str


Inspect: TypeAlias = Callable[
    [Instance], Iterable[BinsNeeded]
]  # raises Broken on a broken invariant


def least_m(used: int, bound: Callable[[int], Any]) -> int:
    return next(m for m in count(1) if bound(m) >= used)


def for_all_weights(
    shapes: Sequence[EdgeList], inspect: Inspect, settings: RunSettings, descending: bool = False
) -> int:
    """Returns the number of paths, which between them cover all weights on all the shapes."""
    paths = 0
    for done, shape in enumerate(shapes):
        if done % 50 == 0:
            settings.progress(done, len(shapes))
        explorer, unknowns = _unknown_weights(len(shape))
        run = partial(_needs, shape, unknowns, inspect, descending)
        try:
            for needs in explorer.paths(run):
                if needs is None:
                    continue
                paths += 1
                for need in needs:
                    bins = need.bins - 1
                    crowded = frozenset(edges for edges in need.among if len(edges) > bins)
                    example = _packable(explorer.path, crowded, bins)
                    if example is not None:
                        raise Broken(need.otherwise, _weighted(shape, example))
        except Broken as broken:
            instance = broken.instance or _weighted(shape, explorer.path.example())
            raise Broken(str(broken), instance) from None
    return paths


def for_each(instances: Sequence[Instance], inspect: Inspect, settings: RunSettings) -> None:
    for done, instance in enumerate(instances):
        settings.progress(done, len(instances))
        try:
            for among, bins, otherwise in inspect(instance):
                groups = [[instance.weights[edge] for edge in edges] for edges in among]
                by_volume = bins == 1 or any(sum(weights) > bins - 1 for weights in groups)
                if not by_volume and not any(need_bins(weights, bins) for weights in groups):
                    raise Broken(otherwise)
        except Broken as broken:
            raise Broken(str(broken), instance) from None


def _weight_name(edge: int) -> str:
    return f"w{edge}"


@cache
def _unknown_weights(edges: int) -> tuple[Explorer, list[Any]]:
    """All shapes of one size share an explorer, and so the answers that Z3 has given it."""
    names = [_weight_name(edge) for edge in range(edges)]
    explorer = Explorer(*(z3.And(weight >= 0, weight <= 1) for weight in map(z3.Real, names)))
    return explorer, [explorer.real(name) for name in names]


def _needs(
    shape: EdgeList, weights: Sequence[Any], inspect: Inspect, descending: bool
) -> list[BinsNeeded] | None:
    if descending and not all(weights[i - 1] >= weights[i] for i in range(1, len(weights))):
        return None
    return [need for need in inspect(_SymbolicInstance(shape, weights)) if need.bins > 1]


class _SymbolicInstance(Instance):
    def __init__(self, shape: EdgeList, weights: Sequence[Any]) -> None:
        tails, heads = zip(*shape, strict=True)
        vertices = tuple(range(1 + max(tails + heads)))
        vars(self).update(vertices=vertices, tails=tails, heads=heads, capacity=1)
        vars(self).update(sizes=tuple(weights), weights=tuple(weights))
        vars(self).update(edges=tuple(map(Edge, tails, heads, weights)))

    @property
    def n(self) -> Any:
        return max(sum(self.sizes[edge] for edge in edges) for edges in self.incident)


@cache
def _packable(
    path: PathCondition, among: frozenset[tuple[int, ...]], bins: int
) -> z3.ModelRef | None:
    """Weights on this path for which every one of the sets fits in `bins` bins, if any."""
    return path.example(*(_fits(edges, bins) for edges in among))


@cache
def _fits(edges: tuple[int, ...], bins: int) -> z3.BoolRef:
    """Some way of sharing the edges among the bins overloads none."""

    def proper(way: tuple[int, ...]) -> z3.BoolRef:
        placed = list(zip(way, edges, strict=True))
        loads = (
            [z3.Real(_weight_name(e)) for b, e in placed if b == number] for number in set(way)
        )
        return z3.And([z3.Sum(load) <= 1 for load in loads])

    return z3.Or([proper(way) for way in partitions(len(edges)) if max(way) <= bins])


def _weighted(shape: EdgeList, example: z3.ModelRef) -> Instance:
    unknowns = (z3.Real(_weight_name(edge)) for edge in range(len(shape)))
    weights = (Fraction(example.eval(w, model_completion=True).as_string()) for w in unknowns)
    return Instance((f"v{u}", f"v{v}", w) for (u, v), w in zip(shape, weights, strict=True))


def scope_text(shapes: Sequence[EdgeList], paths: int, kind: str = "multigraphs") -> str:
    edges = max(map(len, shapes))
    return (
        f"all real weights on all {len(shapes):,} {kind} and arrival orders "
        f"with up to {edges} edges, each edge in one of its two directions "
        f"({paths:,} paths, {unchecked_word(['Z3'])})"
    )


def seeded_samples(family: Callable[..., Instance], settings: RunSettings) -> list[Instance]:
    """Half of them are scaled down, so that light edges share colors and close them."""
    samples = [family(40, 2 + seed % 5, seed) for seed in range(100 if settings.deep else 10)]
    scaled = [Instance((u, v, w / 3) for u, v, w in sample.edges) for sample in samples]
    return samples + scaled
