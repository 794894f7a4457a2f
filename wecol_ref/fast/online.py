"""Algorithms 1 and 2, with the colors at each vertex in pages of bits."""

from collections.abc import Hashable

from ..arguments import checked_whole, online_edge
from ..colorers.used_colors import UsedColors
from ..core.errors import InputError
from ..core.instance import Instance, Size
from ..core.weights import WeightLike


def harmonic_type(size: Size, capacity: int, types: int) -> int:
    """The paper's type of the weight size / capacity, found without making that fraction."""
    return types if size * types <= capacity else capacity // size


class _OpenColors:
    """Algorithm 2 on numbered vertices. Only an open color's load is kept."""

    def __init__(self, types: int, capacity: int) -> None:
        self.types, self.capacity = types, capacity
        self.open: dict[tuple[int, int, int], tuple[int, Size]] = {}  # its number and load
        self.used = UsedColors()

    def place(self, u: int, v: int, size: Size) -> int:
        edge_type = harmonic_type(size, self.capacity, self.types)
        key = (u, v, edge_type) if u < v else (v, u, edge_type)
        color, load = self.open.get(key, (0, 0))
        if color and load + size <= self.capacity:
            self.open[key] = color, load + size
        else:
            # The closed color was once the least empty one, and no color becomes empty again.
            color = self.used.least_empty(u, v, above=color)
            self.used.add(u, v, color)
            self.open[key] = color, size
        return color


def checked_types(types: int) -> int:
    types = checked_whole("types", types)
    if types < 1:
        raise InputError(f"the number of types must be a whole number from 1 up, not {types!r}")
    return types


class OnlineHarmonic:
    """The paper's Algorithm 2, one edge at a time.

    An edge takes the open color of its type between its ends if it fits. Otherwise that color
    closes, and the least color empty at both ends opens in its place.

    Args:
        types: The paper's M. A weight above 1/(i + 1) and at most 1/i has type i, and all
            weights of at most 1/M have type M.

    Examples:
        >>> colorer = OnlineHarmonic()
        >>> [colorer.add_edge("a", "b", weight) for weight in (0.4, 0.1, 0.4, 0.4)]
        [1, 2, 1, 3]
        >>> sorted(colorer.open_colors("a")), sorted(colorer.closed_colors("a"))
        ([2, 3], [1])
    """

    def __init__(self, types: int = 12) -> None:
        self._colors = _OpenColors(checked_types(types), capacity=1)
        self._numbers: dict[Hashable, int] = {}

    def add_edge(self, u: Hashable, v: Hashable, weight: WeightLike) -> int:
        """Color the edge for good.

        Args:
            u: One end, which is any hashable value.
            v: The other end.
            weight: A number from 0 to 1.

        Returns:
            The edge's color, from 1.

        Raises:
            InputError: The edge is a loop, or its weight is not in [0, 1]. Nothing is changed.
        """
        edge = online_edge(u, v, weight)
        first, second = (self._numbers.setdefault(end, len(self._numbers)) for end in (u, v))
        return self._colors.place(first, second, edge.weight)

    def open_colors(self, vertex: Hashable) -> frozenset[int]:
        """The colors at a vertex that may still get an edge there.

        Args:
            vertex: Any vertex. One without an edge so far has no colors.

        Returns:
            At most one color for each neighbour and type.
        """
        number, opened = self._numbers.get(vertex, -1), self._colors.open
        return frozenset(color for key, (color, _) in opened.items() if number in key[:2])

    def closed_colors(self, vertex: Hashable) -> frozenset[int]:
        """The colors at a vertex that will get no further edge there.

        Args:
            vertex: Any vertex. One without an edge so far has no colors.

        Returns:
            The colors that it has, other than the open ones.
        """
        return self._colors.used.at(self._numbers.get(vertex, -1)) - self.open_colors(vertex)


class OnlineNextFit(OnlineHarmonic):
    """The paper's Algorithm 1, which is `OnlineHarmonic` with one type, and has its methods.

    Examples:
        >>> colorer = OnlineNextFit()
        >>> [colorer.add_edge("a", "b", weight) for weight in (0.7, 0.7, 0.3)]
        [1, 2, 2]
    """

    def __init__(self) -> None:
        super().__init__(types=1)


def color_online(instance: Instance, types: int) -> list[int]:
    """Feed a whole instance to the online rule, in its own integer sizes."""
    colors = _OpenColors(types, instance.capacity)
    return list(map(colors.place, instance.tails, instance.heads, instance.sizes))
