"""Algorithms 3 and 4 and the repair, keeping only what the vertex being visited needs."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeAlias

from ..core.instance import Instance, Size
from ..errors import InternalError
from ..graph_structure import GraphClass, roots_first
from .online import harmonic_type

_SizeClass: TypeAlias = Callable[[Size, int], int]  # from a size and the capacity


def tree_next_fit(instance: Instance, root: Hashable | None = None) -> list[int]:
    """Algorithm 3."""
    return _color_forest(instance, root, _harmonic_classes(1), reserved=1)


def tree_harmonic(instance: Instance, root: Hashable | None = None) -> list[int]:
    """Algorithm 4. It can exceed its published bound of 1.693m + 12."""
    return _color_forest(instance, root, _harmonic_classes(12), reserved=12)


def tree_repaired(instance: Instance, root: Hashable | None = None) -> list[int]:
    """Meets 1.693m + 12: the first run does for m <= 2007, and the second for m >= 420."""
    runs = (_color_forest(instance, root, classes, reserved=0) for classes in _REPAIR_CLASSES)
    return min(runs, key=lambda colors: len(set(colors)))


def _harmonic_classes(types: int) -> _SizeClass:
    return lambda size, capacity: harmonic_type(size, capacity, types)


def _split_tail_classes(size: Size, capacity: int) -> int:
    """Types 1 to 7, then (1/42, 1/8] as class 8 and [0, 1/42] as class 9."""
    return 9 if size * 42 <= capacity else harmonic_type(size, capacity, 8)


_REPAIR_CLASSES = (_harmonic_classes(7), _split_tail_classes)


class _Visit:
    """The colors at one vertex. Whether an edge fits is judged by the load here."""

    def __init__(self, capacity: int, open_colors: dict[int, int], loads: dict[int, Size]) -> None:
        self._capacity = capacity
        self._open = {kind: (color, loads.get(color, 0)) for kind, color in open_colors.items()}
        self._inherited = {*loads, *open_colors.values()}
        self._newest = 0  # Every color up to this one is used or open here.

    def place(self, kind: int, size: Size) -> int:
        color, load = self._open.get(kind, (0, 0))
        if color and load + size <= self._capacity:
            self._open[kind] = color, load + size
            return color
        self._newest += 1
        while self._newest in self._inherited:
            self._newest += 1
        self._open[kind] = self._newest, size
        return self._newest

    def handed_down(self, bundle: Iterable[tuple[int, Size]], reserve: bool) -> "_Visit":
        """What a child starts from, given the (color, size) of each edge just colored to it."""
        loads: dict[int, Size] = {}
        for color, size in bundle:
            loads[color] = loads.get(color, 0) + size
        kept = {kind: color for kind, (color, _) in self._open.items() if reserve or color in loads}
        return _Visit(self._capacity, kept, loads)


def _color_forest(
    instance: Instance, root: Hashable | None, size_class: _SizeClass, reserved: int
) -> list[int]:
    """Visit the vertices breadth first, and color the bundle to one child after another.

    A root starts with colors 1 to `reserved` open, and a child with the colors that were open
    when its bundle was done. With none reserved, it keeps only those that its bundle uses.
    """
    sizes, capacity, incident = instance.sizes, instance.capacity, instance.incident
    colors = [0] * len(instance)
    reached = [False] * len(instance.vertices)
    for start in roots_first(instance, root):
        if reached[start]:
            continue
        reached[start] = True
        queue = deque([(start, _Visit(capacity, {i: i for i in range(1, reserved + 1)}, {}))])
        while queue:
            u, visit = queue.popleft()
            for child, bundle in _uncolored_bundles(instance, u, colors).items():
                if reached[child]:
                    GraphClass.MULTIGRAPH_TREE.require(instance)
                    raise InternalError("a vertex of a forest was reached twice")
                reached[child] = True
                for edge in bundle:
                    colors[edge] = visit.place(size_class(sizes[edge], capacity), sizes[edge])
                if len(bundle) < len(incident[child]):
                    colored = ((colors[edge], sizes[edge]) for edge in bundle)
                    queue.append((child, visit.handed_down(colored, reserve=reserved > 0)))
    return colors


def _uncolored_bundles(instance: Instance, u: int, colors: Sequence[int]) -> dict[int, list[int]]:
    """The edges to each child, children in order of first appearance among u's edges."""
    tails, heads = instance.tails, instance.heads
    bundles: dict[int, list[int]] = {}
    for edge in instance.incident[u]:
        if not colors[edge]:
            bundles.setdefault(tails[edge] + heads[edge] - u, []).append(edge)
    return bundles
