"""First-fit (Correa and Goemans 2007): each edge takes the least color with room at both ends."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count

from ..core.instance import Instance


@dataclass
class FirstFit:
    """
    >>> colorer = FirstFit()
    >>> [colorer.add_edge("a", leaf, Fraction(tenths, 10)) for leaf, tenths in enumerate([6, 6, 4])]
    [1, 2, 1]
    """

    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)  # by vertex and color

    def add_edge(self, u: Hashable, v: Hashable, weight: Fraction) -> int:
        def has_room(end: Hashable, color: int) -> bool:
            return self.load.get((end, color), 0) + weight <= 1

        color = next(c for c in count(1) if has_room(u, c) and has_room(v, c))
        self.put(u, v, weight, color)
        return color

    def put(self, u: Hashable, v: Hashable, weight: Fraction, color: int) -> None:
        for end in u, v:
            self.load[end, color] = self.load.get((end, color), 0) + weight


def complete(instance: Instance, partial: Sequence[int], order: Iterable[int]) -> list[int]:
    """Color by first-fit, in the given order, the edges whose color in `partial` is 0."""
    colorer, colors = FirstFit(), list(partial)
    for edge, color in zip(instance.edges, partial, strict=True):
        if color:
            colorer.put(*edge, color)
    for position in order:
        if not colors[position]:
            colors[position] = colorer.add_edge(*instance.edges[position])
    return colors


def heaviest_first(instance: Instance) -> list[int]:
    """Equal weights stay in input order."""
    return sorted(range(len(instance)), key=instance.sizes.__getitem__, reverse=True)
