"""Holds a literal colorer to its invariants: on a shape for all weights, or on numbers."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import count
from typing import Any, NamedTuple, TypeAlias

import z3

from wecol_ref import Edge, Instance

from .checked_bounds import need_bins
from .evidence import Broken, Effort
from .shapes import Shape, partitions
from .symbolic import Explorer, Path


class Need(NamedTuple):
    """The run is within its bound only if one of these sets of edges needs `bins` bins."""

    among: tuple[tuple[int, ...], ...]
    bins: int
    otherwise: str


Inspect: TypeAlias = Callable[[Instance], Iterable[Need]]  # raises Broken on a broken invariant


def least_m(used: int, bound: Callable[[int], Any]) -> int:
    return next(m for m in count(1) if bound(m) >= used)


def for_all_weights(
    shapes: Sequence[Shape], inspect: Inspect, effort: Effort, descending: bool = False
) -> int:
    """Returns the number of paths, which between them cover all weights on all the shapes."""
    paths = 0
    for done, shape in enumerate(shapes):
        if done % 50 == 0:
            effort.progress(done, len(shapes))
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


def for_each(instances: Sequence[Instance], inspect: Inspect, effort: Effort) -> None:
    for done, instance in enumerate(instances):
        effort.progress(done, len(instances))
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
    shape: Shape, weights: Sequence[Any], inspect: Inspect, descending: bool
) -> list[Need] | None:
    if descending and not all(weights[i - 1] >= weights[i] for i in range(1, len(weights))):
        return None
    return [need for need in inspect(_Symbolic(shape, weights)) if need.bins > 1]


class _Symbolic(Instance):
    def __init__(self, shape: Shape, weights: Sequence[Any]) -> None:
        tails, heads = zip(*shape, strict=True)
        vertices = tuple(range(1 + max(tails + heads)))
        vars(self).update(vertices=vertices, tails=tails, heads=heads, capacity=1)
        vars(self).update(sizes=tuple(weights), weights=tuple(weights))
        vars(self).update(edges=tuple(map(Edge, tails, heads, weights)))

    @property
    def n(self) -> Any:
        return max(sum(self.sizes[edge] for edge in edges) for edges in self.incident)


@cache
def _packable(path: Path, among: frozenset[tuple[int, ...]], bins: int) -> z3.ModelRef | None:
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


def _weighted(shape: Shape, example: z3.ModelRef) -> Instance:
    unknowns = (z3.Real(_weight_name(edge)) for edge in range(len(shape)))
    weights = (Fraction(example.eval(w, model_completion=True).as_string()) for w in unknowns)
    return Instance((f"v{u}", f"v{v}", w) for (u, v), w in zip(shape, weights, strict=True))
