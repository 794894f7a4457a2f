"""Algorithm 3: multigraph trees by Next-Fit. `forest.color_forest` calls these steps in order."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count


@dataclass
class Algorithm3:
    """A color is used at a vertex once `load` has an entry for the two.

    >>> from wecol_ref.colorers.forest import color_forest
    >>> color_forest(Algorithm3(), [(u, v, Fraction(2, 5)) for u, v in ("ra", "rb", "rb", "ax")])
    [1, 1, 2, 1]
    """

    open_color: dict[Hashable, int] = field(default_factory=dict)  # by vertex
    load: dict[tuple[Hashable, int], Fraction] = field(default_factory=dict)

    def start(self, root: Hashable) -> None:
        """Step 1: color 1 is the root's first open color."""
        self.open_color[root] = 1

    def color_edge(self, u: Hashable, child: Hashable, weight: Fraction) -> int:
        """Use u's open color if the edge fits there. Else open the least one not used or open."""
        load, color = self.load, self.open_color[u]
        if load.get((u, color), 0) + weight > 1:
            color = next(c for c in count(1) if (u, c) not in load and c != self.open_color[u])
            self.open_color[u] = color
        for end in u, child:
            load[end, color] = load.get((end, color), 0) + weight
        return color

    def hand_down(self, u: Hashable, child: Hashable) -> None:
        """Step 2: a child starts from the color that was open when its edges to u were done."""
        self.open_color[child] = self.open_color[u]
