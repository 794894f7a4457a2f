"""Algorithm 4, repaired to meet 1.693m + 12: reserve no unused color, and try two sets of types."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count

from ..packing.harmonic import harmonic_type
from .forest import WeightedEdge, color_forest


@dataclass
class Unreserved:
    """Algorithm 4, except that a color is open at a vertex only if it is used there."""

    types: Sequence[int]
    type_of: Callable[[Fraction], int]
    open_color: dict[tuple[Hashable, int], int] = field(default_factory=dict)  # by vertex and type
    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)

    def start(self, root: Hashable) -> None:
        """The root has no open color."""

    def color_edge(self, u: Hashable, child: Hashable, weight: Fraction) -> int:
        load, i = self.load, self.type_of(weight)
        color = self.open_color.get((u, i))
        if color is None or load.get((u, color), 0) + weight > 1:
            color = self.open_color[u, i] = next(c for c in count(1) if (u, c) not in load)
        for end in u, child:
            load[end, color] = load.get((end, color), 0) + weight
        return color

    def hand_down(self, u: Hashable, child: Hashable) -> None:
        for i in self.types:
            if (u, i) in self.open_color and (child, self.open_color[u, i]) in self.load:
                self.open_color[child, i] = self.open_color[u, i]


def first_run() -> Unreserved:
    """Harmonic_7 is within the bound for m <= 2007."""
    return Unreserved(range(1, 8), lambda weight: harmonic_type(weight, 7))


def second_run() -> Unreserved:
    """Types 1 to 7, then (1/42, 1/8] and [0, 1/42], are within the bound for m >= 420."""
    return Unreserved(range(1, 10), lambda w: 9 if w <= Fraction(1, 42) else harmonic_type(w, 8))


def repaired(edges: Sequence[WeightedEdge], root: Hashable | None = None) -> list[int]:
    """The run with fewer colors, or the first if they tie.

    >>> repaired([("r", "a", Fraction(2, 5))] * 3 + [("a", "x", Fraction(1))])
    [1, 1, 2, 3]
    """
    first, second = color_forest(first_run(), edges, root), color_forest(second_run(), edges, root)
    return first if len(set(first)) <= len(set(second)) else second
