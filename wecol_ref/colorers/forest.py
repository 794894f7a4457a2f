"""The order in which Algorithms 3 and 4 visit a forest: breadth first, child by child."""

from collections import deque
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Protocol, TypeAlias

WeightedEdge: TypeAlias = tuple[Hashable, Hashable, Fraction]


class TreeSteps(Protocol):
    def start(self, root: Hashable) -> None: ...
    def color_edge(self, u: Hashable, child: Hashable, weight: Fraction) -> int: ...
    def hand_down(self, u: Hashable, child: Hashable) -> None: ...


def color_forest(
    steps: TreeSteps, edges: Sequence[WeightedEdge], root: Hashable | None = None
) -> list[int]:
    """Each component's root is `root`, or else its first vertex in the list of edges."""
    bundles: dict[Hashable, dict[Hashable, list[int]]] = {}  # the edges between two vertices
    for position, (u, v, _) in enumerate(edges):
        bundles.setdefault(u, {}).setdefault(v, []).append(position)
        bundles.setdefault(v, {}).setdefault(u, []).append(position)

    colors = [0] * len(edges)
    reached: set[Hashable] = set()
    for r in [root, *bundles] if root is not None and root in bundles else bundles:
        if r in reached:
            continue
        reached.add(r)
        steps.start(r)
        queue = deque([r])
        while queue:
            u = queue.popleft()
            for child, bundle in bundles[u].items():
                if child not in reached:
                    reached.add(child)
                    for position in bundle:
                        colors[position] = steps.color_edge(u, child, edges[position][2])
                    steps.hand_down(u, child)
                    queue.append(child)
    return colors
