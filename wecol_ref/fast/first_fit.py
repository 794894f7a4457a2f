"""First-fit, with the loads at a busy vertex in planes of bits."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from ..core.instance import Instance, Size, checked_edge
from ..core.weights import WeightLike
from .loads import Loads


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
        return place(self._loads, first, second, edge.weight)


def place(loads: Loads, u: int, v: int, size: Size) -> int:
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
    tails, heads, sizes = instance.tails, instance.heads, instance.sizes
    loads = Loads(instance.capacity, set(map(type, sizes)) == {int})
    for edge, color in enumerate(partial):
        if color:
            loads.add(tails[edge], heads[edge], color, sizes[edge])
    for edge in order:
        if not partial[edge]:
            yield edge, place(loads, tails[edge], heads[edge], sizes[edge])
