"""`color_forest` calls the steps in the order that the tree theorems are about."""

from collections.abc import Hashable
from fractions import Fraction

from wecol_ref import GraphClass, Instance
from wecol_ref.colorers.forest import WeightedEdge, color_forest

from ...theorems import trials
from ...theorems.model_calls import visits
from ..shapes import arrival_orders
from .replay import require_same

_LONG = 66_000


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
    shapes = (
        Instance((u, v, Fraction(1, 2 + e)) for e, (u, v) in enumerate(shape))
        for size in range(1, 6)
        for shape in arrival_orders(size)
    )
    for forest in filter(GraphClass.MULTIGRAPH_TREE.contains, shapes):
        for root in None, *forest.vertices:
            _require_order(list(forest.edges), root)
    for trial in trials.forests():
        _require_order(list(trial.instance.edges), None)
    one = Fraction(1)
    _require_order([(v, v + 1, one) for v in range(_LONG)], None)
    _require_order([(0, max(1, v), one) for v in range(-_LONG // 10, _LONG // 10)], None)
    return f"the order of visits on all forests of up to 5 edges, and to a depth of {_LONG:,}"
