"""First-fit, with the loads at a busy vertex in planes of bits."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from ..core.instance import Instance, Size, checked_edge
from ..core.weights import WeightLike

_FEW_COLORS = 24


class Loads:
    """The load of each color at each vertex, kept so that the least color with room is quick.

    Only `least_with_room` decides, and exactly; the bit planes just skip hopeless colors.

    A busy vertex keeps its loads, rounded down, in binary: bit c of plane b is bit b of color
    c's load. One pass over the planes then compares all of its colors with a number at once.
    """

    def __init__(self, capacity: int, has_whole_sizes: bool = False) -> None:
        self._capacity = capacity
        self._scale = min(capacity, 2**32) if has_whole_sizes else 2**32
        self._loads: dict[int, dict[int, Size]] = defaultdict(dict)
        self._planes: dict[int, list[int]] = {}

    def least_with_room(self, u: int, v: int, size: Size) -> int:
        at_u, at_v, most = self._loads[u], self._loads[v], self._capacity - size
        ruled_out = 1 | self._surely_above(u, most) | self._surely_above(v, most)
        while True:
            bit = (ruled_out + 1) & ~ruled_out
            color = bit.bit_length() - 1
            if at_u.get(color, 0) <= most and at_v.get(color, 0) <= most:
                return color
            ruled_out |= bit

    def add(self, u: int, v: int, color: int, size: Size) -> None:
        for vertex in u, v:
            loads = self._loads[vertex]
            before = loads.get(color, 0)
            loads[color] = before + size
            if vertex in self._planes:
                self._record(vertex, color, before, before + size)
            elif len(loads) > _FEW_COLORS:
                self._planes[vertex] = [0] * self._scale.bit_length()
                for known, load in loads.items():
                    self._record(vertex, known, 0, load)

    def _rounded(self, load: Size) -> int:
        return load * self._scale // self._capacity

    def _record(self, vertex: int, color: int, before: Size, after: Size) -> None:
        planes, bit = self._planes[vertex], 1 << color
        changed = self._rounded(before) ^ self._rounded(after)
        while changed:
            place = changed.bit_length() - 1
            planes[place] ^= bit
            changed ^= 1 << place

    def _surely_above(self, vertex: int, load: Size) -> int:
        above = 0
        if vertex in self._planes:
            digits = self._rounded(load)
            for plane in self._planes[vertex]:
                above = above & plane if digits & 1 else above | plane
                digits >>= 1
        return above


class OnlineFirstFit:
    """First-fit, one edge at a time (Correa and Goemans 2007).

    Examples:
        >>> colorer = OnlineFirstFit()
        >>> [colorer.add_edge("a", "b", weight) for weight in (0.6, 0.6, 0.4)]
        [1, 2, 1]
    """

    def __init__(self) -> None:
        self._loads = Loads(capacity=1)
        self._numbers: dict[Hashable, int] = {}

    def add_edge(self, u: Hashable, v: Hashable, weight: WeightLike) -> int:
        """Give the edge, for good, the least color that has room at both of its ends.

        Args:
            u: One end, which is any hashable value.
            v: The other end.
            weight: A number from 0 to 1.

        Returns:
            The edge's color, from 1.

        Raises:
            InputError: The edge is a loop, or its weight is not in [0, 1]. Nothing is changed.
        """
        edge = checked_edge(u, v, weight)
        first, second = (self._numbers.setdefault(end, len(self._numbers)) for end in (u, v))
        return _place(self._loads, first, second, edge.weight)


def _place(loads: Loads, u: int, v: int, size: Size) -> int:
    color = loads.least_with_room(u, v, size)
    loads.add(u, v, color, size)
    return color


def complete(instance: Instance, partial: Sequence[int], order: Iterable[int]) -> list[int]:
    """Color by first-fit, in the given order, the edges whose color in `partial` is 0."""
    colors = list(partial)
    for edge, color in first_fit_steps(instance, partial, order):
        colors[edge] = color
    return colors


def first_fit_steps(
    instance: Instance, partial: Sequence[int], order: Iterable[int]
) -> Iterator[tuple[int, int]]:
    """As `complete`, but it yields each edge with its color, so that a caller can stop early."""
    tails, heads, sizes = instance.tails, instance.heads, instance.sizes
    loads = Loads(instance.capacity, set(map(type, sizes)) == {int})
    for edge, color in enumerate(partial):
        if color:
            loads.add(tails[edge], heads[edge], color, sizes[edge])
    for edge in order:
        if not partial[edge]:
            yield edge, _place(loads, tails[edge], heads[edge], sizes[edge])
