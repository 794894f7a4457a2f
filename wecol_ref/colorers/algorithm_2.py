"""Algorithm 2: online coloring by Harmonic_M, with an open color for each pair and type."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count

from ..packing.harmonic import harmonic_type


@dataclass
class Algorithm2:
    """A color is empty at a vertex while `load` has no entry for the two.

    >>> colorer = Algorithm2()
    >>> [colorer.add_edge("a", "b", Fraction(tenths, 10)) for tenths in (4, 1, 4, 4)]
    [1, 2, 1, 3]
    """

    M: int = 12
    open_color: dict[tuple[Hashable, Hashable, int], int] = field(default_factory=dict)
    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)

    def add_edge(self, u: Hashable, v: Hashable, weight: Fraction) -> int:
        open_color, load, i = self.open_color, self.load, harmonic_type(weight, self.M)
        # Step 1: use the open color of type i between u and v, if there is one and the edge fits.
        color = open_color.get((u, v, i))
        if color is None or load.get((u, color), 0) + weight > 1:
            # Step 2: close it, and open the least color that is empty at both u and v.
            color = next(c for c in count(1) if (u, c) not in load and (v, c) not in load)
            open_color[u, v, i] = open_color[v, u, i] = color
        for end in u, v:
            load[end, color] = load.get((end, color), 0) + weight
        return color
