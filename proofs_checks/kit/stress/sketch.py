"""An instance that is being changed, with a good coloring of our own that changes along with it.

That coloring says which edges belong together. It also bounds the optimum, so that most tries
need no solver. It only steers the search: no result rests on it unchecked.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, count
from typing import NamedTuple, Self

from wecol_ref.packing.exact import best_fit_decreasing

from ..case import Case
from ..judging.oracle import Quantities


class ColoredEdge(NamedTuple):
    u: int
    v: int
    size: int
    color: int | None = None

    @property
    def ends(self) -> frozenset[int]:
        return frozenset((self.u, self.v))


@dataclass(frozen=True)
class Sketch:
    """Its colors are proper, and numbered from 0 without gaps."""

    capacity: int
    edges: tuple[ColoredEdge, ...]

    @classmethod
    def of(cls, case: Case, colors: Sequence[Hashable]) -> Self:
        number = {label: color for color, label in enumerate(dict.fromkeys(colors))}
        rows = zip(case.edges, colors, strict=True)
        return cls(case.capacity, tuple(ColoredEdge(*row, number[label]) for row, label in rows))

    @classmethod
    def greedy(cls, case: Case) -> Self:
        return cls.mended(case.capacity, [ColoredEdge(*row) for row in case.edges])

    @classmethod
    def mended(cls, capacity: int, edges: Sequence[ColoredEdge]) -> Self:
        """Edges keep their colors where they fit, heaviest first. The rest go by first-fit."""
        loads: Counter[tuple[int, int]] = Counter()
        colors: dict[int, int] = {}

        def place(position: int, choices: Iterable[int]) -> None:
            u, v, size, _ = edges[position]
            for color in choices:
                if max(loads[u, color], loads[v, color]) + size <= capacity:
                    loads[u, color] += size
                    loads[v, color] += size
                    colors[position] = color
                    return

        heaviest_first = sorted(range(len(edges)), key=lambda position: -edges[position].size)
        for position in heaviest_first:
            if (color := edges[position].color) is not None:
                place(position, [color])
        in_use = sorted(set(colors.values()))
        for position in heaviest_first:
            if position not in colors:
                place(position, chain(in_use, count(max(in_use, default=-1) + 1)))
        number = {color: new for new, color in enumerate(sorted(set(colors.values())))}
        recolored = (
            ColoredEdge(u, v, size, number[colors[position]])
            for position, (u, v, size, _) in enumerate(edges)
        )
        return cls(capacity, tuple(recolored))

    @cached_property
    def case(self) -> Case:
        return Case.from_rows("stress", self.capacity, (edge[:3] for edge in self.edges))

    @cached_property
    def num_colors(self) -> int:
        return len({edge.color for edge in self.edges})

    @cached_property
    def estimated_m(self) -> int:
        """At least m: each vertex is packed by its colors or by best-fit decreasing."""
        at_vertex = defaultdict(list)
        for edge in self.edges:
            at_vertex[edge.u].append(edge)
            at_vertex[edge.v].append(edge)
        most = 0
        for edges in at_vertex.values():
            if (colors := len({edge.color for edge in edges})) > most:
                bins = best_fit_decreasing([edge.size for edge in edges], self.capacity)
                most = max(most, min(colors, max(bins)))
        return most

    def estimate(self, name: str) -> Fraction:
        """A quantity by its name, with quick upper bounds in place of m and the optimum."""
        if name == "opt":
            return Fraction(self.num_colors)
        return Fraction(self.estimated_m) if name == "m" else Quantities(self.case)(name)

    def refined(self, finest: int) -> Self:
        """The same weights over a finer capacity, so that they can move a little."""
        factor = max(1, finest // self.capacity)
        edges = tuple(edge._replace(size=edge.size * factor) for edge in self.edges)
        return type(self)(self.capacity * factor, edges)
