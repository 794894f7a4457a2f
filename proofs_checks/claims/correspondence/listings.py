"""The order in which the tree colorers visit a forest is a `listing`, as Statements.v has it."""

from collections.abc import Hashable

from wecol_ref import GraphClass, Instance

from ...theorems.coq_answers import Visit, visits
from ..evidence import require
from ..exhaustive import arrival_orders


def listings() -> str:
    shapes = (shape for size in range(1, 6) for shape in arrival_orders(size))
    graphs = (Instance((u, v, 1) for u, v in shape) for shape in shapes)
    forests = list(filter(GraphClass.MULTIGRAPH_TREE.contains, graphs))
    for forest in forests:
        for root in forest.vertices:
            order = visits(forest.edges, root)
            is_right = order[0] == (root, None, []) and _is_listing(forest, order)
            require(is_right, f"the visits from {root} are no listing of {forest!r}")
    return f"all {len(forests):,} multigraph forests of up to 5 edges, from every root"


def _is_listing(forest: Instance, order: list[Visit]) -> bool:
    seen: set[Hashable] = set()
    for u, child, bundle in order:
        new = u if child is None else child
        if new in seen or (child is not None and u not in seen):
            return False
        if any(set(forest.edges[edge][:2]) != {u, child} for edge in bundle):
            return False
        seen.add(new)
    return sorted(edge for _, _, bundle in order for edge in bundle) == list(range(len(forest)))
