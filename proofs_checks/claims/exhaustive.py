"""Every small graph, and the unknown weights that stand for all its instances."""

import inspect
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import combinations, count, pairwise, permutations
from typing import Any, TypeAlias

import z3

from wecol_ref import Edge, Instance
from wecol_ref.errors import OUR_PACKAGES

from ..kit.case import Case
from .evidence import Undecided, need_bins
from .symbolic import UNIT, Explorer, PathCondition, Term

EdgeList: TypeAlias = tuple[tuple[int, int], ...]
_Groups: TypeAlias = tuple[tuple[int, ...], ...]  # of edges, such as those at each vertex

_ROUND_CAPACITIES = (10, 12, 60, 1000)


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
def directed_arrival_orders(edges: int) -> list[EdgeList]:
    """The same, with the ends of each edge in either order.

    >>> [len(directed_arrival_orders(edges)) for edges in range(1, 5)]
    [1, 7, 87, 1657]
    """
    if edges == 0:
        return [()]
    return [
        (*shape, (u, v))
        for shape in directed_arrival_orders(edges - 1)
        for new in [1 + max(map(max, shape), default=-1)]
        for u, v in [*permutations(range(new + 1), 2), (new, new + 1)]
    ]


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


def partitions(items: int) -> list[tuple[int, ...]]:
    """Every way to put so many items in bins, which are numbered by first use from 1."""
    ways: list[tuple[int, ...]] = [()]
    for _ in range(items):
        ways = [(*way, number) for way in ways for number in range(1, max(way, default=0) + 2)]
    return ways


class UnknownWeights:
    """All graphs with so many edges share these, and so the answers that Z3 has given."""

    def __init__(self, edges: int, heaviest_first: bool) -> None:
        self._unknowns = unknowns = list(map(_weight, range(edges)))
        premises = [UNIT > 0, UNIT <= 1, *(z3.And(w >= 0, w <= 1) for w in unknowns)]
        if heaviest_first:
            premises += [earlier >= later for earlier, later in pairwise(unknowns)]
        self.explorer = explorer = Explorer(*premises)
        self.weights = tuple(Term(explorer, w) for w in unknowns)
        self.sizes = tuple(Term(explorer, w, degree=1) for w in unknowns)
        self.capacity = Term(explorer, z3.RealVal(1), degree=1)
        self._examples: dict[PathCondition, tuple[int, list[int]]] = {}

    def __deepcopy__(self, memo: object) -> "UnknownWeights":
        """The forks of a copied explorer would never be followed."""
        return self

    def case(self, graph: EdgeList) -> Case:
        sizes: Any = self.sizes
        case = _case(graph, self.capacity, sizes)
        vars(case).update(instance=UnknownInstance(graph, self))
        return case

    def example(self, graph: EdgeList, path: PathCondition) -> Case:
        """The graph with numbers that take this path."""
        if path not in self._examples:
            self._examples[path] = self._in_whole_numbers(path.witness)
        return _case(graph, *self._examples[path])

    def round_example(self, graph: EdgeList, path: PathCondition) -> Case:
        """The same for a person, with positive weights of a small denominator if it can."""
        for capacity in _ROUND_CAPACITIES:
            is_round = (z3.And(w > 0, z3.IsInt(w * capacity)) for w in self._unknowns)
            with suppress(Undecided):
                if (model := path.example(UNIT * capacity == 1, *is_round)) is not None:
                    return _case(graph, *self._in_whole_numbers(model))
        return self.example(graph, path)

    def _in_whole_numbers(self, model: z3.ModelRef) -> tuple[int, list[int]]:
        values = [model.eval(w, model_completion=True) for w in self._unknowns]
        if not all(map(z3.is_rational_value, values)):
            raise Undecided("Z3 finds only irrational weights for a path")
        weights = [Fraction(value.as_string()) for value in values]
        capacity = math.lcm(*(weight.denominator for weight in weights))
        return capacity, [int(weight * capacity) for weight in weights]


def _case(graph: EdgeList, capacity: Any, sizes: Sequence[int]) -> Case:
    rows = tuple((u, v, size) for (u, v), size in zip(graph, sizes, strict=True))
    return Case("small-graph", capacity, 1 + max(map(max, graph)), rows)


class UnknownInstance(Instance):
    """A graph with unknown weights.

    The user's code sees sizes in an unknown unit, as it may round them. Our own code does not
    depend on the unit, and sees a capacity of 1.
    """

    def __init__(self, graph: EdgeList, unknowns: UnknownWeights) -> None:
        plain, weights = unit_weights(graph), unknowns.weights
        edges = tuple(Edge(u, v, weight) for (u, v), weight in zip(graph, weights, strict=True))
        vars(self).update(vertices=plain.vertices, tails=plain.tails, heads=plain.heads)
        vars(self).update(weights=weights, edges=edges, unknowns=unknowns)

    unknowns: UnknownWeights

    @property
    def sizes(self) -> Any:
        return self.weights if _is_asked_by_us() else self.unknowns.sizes

    @property
    def capacity(self) -> Any:
        return 1 if _is_asked_by_us() else self.unknowns.capacity

    @property
    def n(self) -> Any:
        return max(sum(self.weights[edge] for edge in edges) for edges in self.incident)

    def is_colorable(self, colors: int) -> bool:
        condition = _fits(tuple(range(len(self))), colors, frozenset(self.incident))
        return self.unknowns.explorer.decide(condition)

    def quantity(self, name: str) -> Any:
        """One of those that a bound may name. Asking for it may fork the path."""
        if name == "m":
            return next(m for m in count(1) if not needs_bins(self, self.incident, m + 1))
        if name == "opt":
            return next(k for k in count(1) if self.is_colorable(k))
        return max(map(len, self.incident)) if name == "delta" else getattr(self, name)


@cache
def unit_weights(graph: EdgeList) -> Instance:
    return Instance((u, v, 1) for u, v in graph)


def _is_asked_by_us() -> bool:
    asking: Any = inspect.currentframe()
    return asking.f_back.f_back.f_globals.get("__name__", "").partition(".")[0] in OUR_PACKAGES


def needs_bins(instance: Instance, among: _Groups, bins: int) -> bool:
    """Whether one of these sets of edges needs so many bins, on numbers or on unknowns."""
    crowded = [edges for edges in among if len(edges) >= bins]
    if bins <= 1 or not crowded:
        return bins <= 1
    if isinstance(instance, UnknownInstance):
        return not instance.unknowns.explorer.decide(_each_fits(frozenset(crowded), bins - 1))
    groups = [[instance.weights[edge] for edge in edges] for edges in crowded]
    by_volume = any(sum(weights) > bins - 1 for weights in groups)
    return by_volume or any(need_bins(weights, bins) for weights in groups)


def _weight(edge: int) -> z3.ArithRef:
    return z3.Real(f"w{edge}")


@cache
def _load(edges: tuple[int, ...]) -> z3.ArithRef:
    return z3.Sum(list(map(_weight, edges)))


@cache
def _each_fits(groups: frozenset[tuple[int, ...]], bins: int) -> z3.BoolRef:
    return z3.And([_fits(edges, bins, frozenset([edges])) for edges in sorted(groups)])


@cache
def _fits(edges: tuple[int, ...], bins: int, groups: frozenset[tuple[int, ...]]) -> z3.BoolRef:
    """Some way to share the edges among the bins overloads none in any group."""

    def is_proper(way: tuple[int, ...]) -> z3.BoolRef:
        number = dict(zip(edges, way, strict=True))
        shares = {tuple(e for e in group if number[e] == b) for group in groups for b in way}
        return z3.And([_load(share) <= 1 for share in sorted(shares) if len(share) > 1])

    return z3.Or([is_proper(way) for way in partitions(len(edges)) if max(way) <= bins])
