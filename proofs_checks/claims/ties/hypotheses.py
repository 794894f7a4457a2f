"""The graph classes, and the n, t and y in a guarantee, are what their definitions say."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from wecol_ref import (
    COLORERS,
    GraphClass,
    GraphClassError,
    Instance,
    color,
    most_cycles_through_an_edge,
)

from ..evidence import Broken, require
from ..shapes import arrival_orders
from . import far_trials

_Pairs = Sequence[tuple[int, int]]

_LONG = 4_200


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
    allowed = (y,) if len(pairs) < _LONG else (y, None)
    require(most_cycles_through_an_edge(instance) in allowed, f"y is not {y} on {instance!r}")
    if len(pairs) >= _LONG or len(pairs) <= 3:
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
    shapes = [shape for size in range(1, 6) for shape in arrival_orders(size)]
    for shape in shapes:
        _require_classes(shape, _cycles(shape))

    end, path = _LONG, list(pairwise(range(_LONG + 1)))
    _require_classes(path, [])
    for back in 1, 2, end - 1, end:  # One more edge closes one cycle.
        _require_classes([*path, (end, end - back)], [range(end - back, end + 1)])
    two_triangles = [(end - 2, end - 1, end), (end - 3, end - 2, end + 1)]
    square = (end - 3, end - 1, end, end + 1)
    _require_classes([*path, (end, end - 2), (end - 1, end - 3)], [*two_triangles, square])
    return (
        f"the graph classes and y against their definitions, on all {len(shapes):,} multigraphs "
        f"of up to 5 edges and on paths of {_LONG:,} edges with late cycles"
    )


def loads_and_neighbours(_: str) -> str:
    trials = far_trials.multigraphs()
    for trial in trials:
        loads: dict[Hashable, int] = defaultdict(int)
        neighbours: dict[Hashable, set[Hashable]] = defaultdict(set)
        for u, v, size in trial.rows:
            for end, other in (u, v), (v, u):
                loads[end] += size
                neighbours[end].add(other)
        n, t = Fraction(max(loads.values()), trial.capacity), max(map(len, neighbours.values()))
        require((trial.instance.n, trial.instance.t) == (n, t), f"n or t is wrong on {trial.name}")
    return f"n and t on {len(trials)} far instances"
