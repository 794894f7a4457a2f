"""Algorithms 1 and 2: online coloring with an open color for each pair of vertices and type."""

from collections.abc import Hashable

from ..core.instance import Instance, Size, checked_edge
from ..core.weights import WeightLike
from ..packing.harmonic import NextFitRule, checked_types, harmonic_type
from .used_colors import UsedColors


class OnlineHarmonic(NextFitRule[tuple[int, int, int]]):
    """Algorithm 2, with M = `types`.

    An edge takes the open color of its type between its ends if it fits. Otherwise that color
    closes, and the least color empty at both ends opens in its place.

    >>> colorer = OnlineHarmonic()
    >>> [colorer.add_edge("a", "b", weight) for weight in (0.4, 0.1, 0.4, 0.4)]
    [1, 2, 1, 3]
    >>> sorted(colorer.open_colors("a")), sorted(colorer.closed_colors("a"))
    ([2, 3], [1])
    """

    def __init__(self, types: int = 12) -> None:
        super().__init__(capacity=1)
        self._types = checked_types(types)
        self._used = UsedColors()
        self._numbers: dict[Hashable, int] = {}

    def add_edge(self, u: Hashable, v: Hashable, weight: WeightLike) -> int:
        """Color the edge for good. A rejected edge raises InputError and changes nothing."""
        edge = checked_edge(u, v, weight)
        first, second = (self._numbers.setdefault(end, len(self._numbers)) for end in (u, v))
        return self._place(first, second, edge.weight)

    def open_colors(self, vertex: Hashable) -> frozenset[int]:
        number = self._numbers.get(vertex, -1)
        return frozenset(color for key, (color, _) in self._open.items() if number in key[:2])

    def closed_colors(self, vertex: Hashable) -> frozenset[int]:
        return self._used.at(self._numbers.get(vertex, -1)) - self.open_colors(vertex)

    def _place(self, u: int, v: int, size: Size) -> int:
        edge_type = harmonic_type(size, self._capacity, self._types)
        return self._put((u, v, edge_type) if u < v else (v, u, edge_type), size)

    def _take_empty(self, key: tuple[int, int, int], closed: int) -> int:
        # The closed color was once the least empty one, and no color becomes empty again.
        return self._used.take_least_empty(key[0], key[1], closed)


class OnlineNextFit(OnlineHarmonic):
    """Algorithm 1: Algorithm 2 with one type."""

    def __init__(self) -> None:
        super().__init__(types=1)


def color_online(instance: Instance, types: int) -> list[int]:
    """Feed a whole instance to the online rule, in its own integer sizes."""
    colorer = OnlineHarmonic(types)
    colorer._capacity = instance.capacity
    return list(map(colorer._place, instance.tails, instance.heads, instance.sizes))
