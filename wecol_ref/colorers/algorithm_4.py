"""Algorithm 4: multigraph trees by Harmonic_12. `forest.color_forest` calls these steps in order.

This is the algorithm as published. It can exceed its published bound, which `repair` meets.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count

from ..packing.harmonic import harmonic_type


@dataclass
class Algorithm4:
    """A color is used at a vertex once `load` has an entry for the two.

    >>> from wecol_ref.colorers.forest import color_forest
    >>> color_forest(Algorithm4(), [("r", "a", Fraction(2, 5))] * 3 + [("a", "x", Fraction(1))])
    [2, 2, 13, 1]
    """

    M: int = 12
    open_color: dict[tuple[Hashable, int], int] = field(default_factory=dict)  # by vertex and type
    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)

    def start(self, root: Hashable) -> None:
        """Step 1: colors 1 to M are the root's first open colors, one for each type."""
        for i in range(1, self.M + 1):
            self.open_color[root, i] = i

    def color_edge(self, u: Hashable, child: Hashable, weight: Fraction) -> int:
        """Use u's open color of the type if the edge fits. Else open the least not used or open."""
        load, i = self.load, harmonic_type(weight, self.M)
        color = self.open_color[u, i]
        if load.get((u, color), 0) + weight > 1:
            open_at_u = [self.open_color[u, j] for j in range(1, self.M + 1)]
            color = next(c for c in count(1) if (u, c) not in load and c not in open_at_u)
            self.open_color[u, i] = color
        for end in u, child:
            load[end, color] = load.get((end, color), 0) + weight
        return color

    def hand_down(self, u: Hashable, child: Hashable) -> None:
        """Step 2: a child starts from the M colors that were open when its edges to u were done."""
        for i in range(1, self.M + 1):
            self.open_color[child, i] = self.open_color[u, i]
