"""First-fit, with the loads at a busy vertex in planes of bits."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

from ..arguments import online_edge
from ..core.instance import Instance, Size
from ..core.weights import WeightLike

_PAGE = 4096  # colors
_FEW_COLORS = 24


class Loads:
    """The load of each color at each vertex, kept so that the least color with room is quick.

    Colors are in pages, so that a vertex pays only for the pages in which it has some.
    A load's level is the load rounded down to 32 bits at most. Levels only skip hopeless colors:
    whether an edge fits is decided exactly.
    """

    def __init__(self, capacity: int, has_whole_sizes: bool = False) -> None:
        self._capacity = capacity
        self._scale = min(capacity, 2**32) if has_whole_sizes else 2**32
        self._pages = [_Page(capacity, self._scale)]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A release's pickle has the loads without pages."""
        self._capacity, self._scale = state["_capacity"], state["_scale"]
        self._pages = state.get("_pages") or [_Page(self._capacity, self._scale)]
        for vertex, loads in state.get("_loads", {}).items():
            for color, load in loads.items():
                self.add((vertex,), color, load)

    def least_with_room(self, u: int, v: int, size: Size) -> int:
        most = self._capacity - size
        level = most * self._scale // self._capacity
        for number, page in enumerate(self._pages):
            if u in page.floor and page.floor[u] > level:
                continue
            if v in page.floor and page.floor[v] > level:
                continue
            if (place := page.least_within(u, v, most, level)) < _PAGE:
                return number * _PAGE + place + 1
        return len(self._pages) * _PAGE + 1

    def add(self, ends: Iterable[int], color: int, size: Size) -> None:
        number, place = divmod(color - 1, _PAGE)
        while number >= len(self._pages):
            self._pages.append(_Page(self._capacity, self._scale))
        self._pages[number].add(ends, place, size)


class _Page:
    """The loads of some colors in a row, each of which is known by its place, from 0.

    A busy vertex keeps their levels in binary: bit c of plane b is bit b of the level at place c.
    One pass over the planes then compares all of them with a number at once.
    """

    def __init__(self, capacity: int, scale: int) -> None:
        self._capacity, self._scale = capacity, scale
        self._loads: dict[int, dict[int, Size]] = defaultdict(dict)
        self._planes: dict[int, list[int]] = {}
        self._near_misses: dict[tuple[int, Size], int] = {}  # by vertex and most: places, as bits
        self.floor: dict[int, int] = {}  # by vertex: no level here is lower

    def least_within(self, u: int, v: int, most: Size, level: int) -> int:
        """The first place with a load of at most `most` at u and v. _PAGE if there is none."""
        at_u, at_v = self._loads.get(u, {}), self._loads.get(v, {})
        ruled_out = self._surely_above(u, most, level) | self._surely_above(v, most, level)
        while True:
            bit = (ruled_out + 1) & ~ruled_out
            place = bit.bit_length() - 1
            if at_u.get(place, 0) > most:
                vertex = u
            elif at_v.get(place, 0) > most:
                vertex = v
            else:
                break
            ruled_out |= bit
            if vertex in self._planes:  # Its level hid this, and would do so for each equal edge.
                self._near_misses[vertex, most] = self._near_misses.get((vertex, most), 0) | bit
        if place == _PAGE:
            self._raise_floor(u)
            self._raise_floor(v)
        return place

    def add(self, ends: Iterable[int], place: int, size: Size) -> None:
        for vertex in ends:
            loads = self._loads[vertex]
            before = loads.get(place, 0)
            loads[place] = before + size
            if vertex in self._planes:
                self._record(vertex, place, before, before + size)
            elif len(loads) > _FEW_COLORS:
                self._planes[vertex] = [0] * self._scale.bit_length()
                for known, load in loads.items():
                    self._record(vertex, known, 0, load)

    def _record(self, vertex: int, place: int, before: Size, after: Size) -> None:
        planes, bit = self._planes[vertex], 1 << place
        changed = (before * self._scale // self._capacity) ^ (after * self._scale // self._capacity)
        while changed:
            digit = changed.bit_length() - 1
            planes[digit] ^= bit
            changed ^= 1 << digit

    def _surely_above(self, vertex: int, most: Size, level: int) -> int:
        if vertex not in self._planes:
            return 0
        above = 0
        for plane in self._planes[vertex]:
            above = above & plane if level & 1 else above | plane
            level >>= 1
        return above | self._near_misses.get((vertex, most), 0) if self._near_misses else above

    def _raise_floor(self, vertex: int) -> None:
        """From the highest digit down, keep the places that have a 0 there, if any has."""
        if len(self._loads.get(vertex, ())) == _PAGE:
            lowest, level = (1 << _PAGE) - 1, 0
            for plane in reversed(self._planes[vertex]):
                with_zero = lowest & ~plane
                lowest, level = with_zero or lowest, 2 * level + (not with_zero)
            self.floor[vertex] = level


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
        edge = online_edge(u, v, weight)
        first, second = (self._numbers.setdefault(end, len(self._numbers)) for end in (u, v))
        return _place(self._loads, first, second, edge.weight)


def _place(loads: Loads, u: int, v: int, size: Size) -> int:
    color = loads.least_with_room(u, v, size)
    loads.add((u, v), color, size)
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
            loads.add((tails[edge], heads[edge]), color, sizes[edge])
    for edge in order:
        if not partial[edge]:
            yield edge, _place(loads, tails[edge], heads[edge], sizes[edge])
