"""Algorithm 1: online coloring by Next-Fit, with an open color between each two vertices."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count


@dataclass
class Algorithm1:
    """A color is empty at a vertex while `load` has no entry for the two.

    >>> colorer = Algorithm1()
    >>> [colorer.add_edge(u, v, Fraction(2, 5)) for u, v in ("ab", "ba", "ab", "bc")]
    [1, 1, 2, 3]
    """

    open_color: dict[tuple[Hashable, Hashable], int] = field(default_factory=dict)
    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)

    def add_edge(self, u: Hashable, v: Hashable, weight: Fraction) -> int:
        open_color, load = self.open_color, self.load
        # Step 1: use the open color between u and v, if there is one and the edge fits.
        color = open_color.get((u, v))
        if color is None or load.get((u, color), 0) + weight > 1:
            # Step 2: close it, and open the least color that is empty at both u and v.
            color = next(c for c in count(1) if (u, c) not in load and (v, c) not in load)
            open_color[u, v] = open_color[v, u] = color
        for end in u, v:
            load[end, color] = load.get((end, color), 0) + weight
        return color
