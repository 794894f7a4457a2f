"""Random changes to whole groups of an instance's edges: their number, weights, order and ends."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, count
from typing import NamedTuple, Self, TypeAlias

from wecol_ref.packing.exact import best_fit_decreasing

from ..case import Case
from ..oracle import Quantities
from ..runner.plan import Plan
from ..weight_range import ANY_WEIGHT, SizeRange, WeightRange


class ColoredEdge(NamedTuple):
    u: int
    v: int
    size: int
    color: int | None = None

    @property
    def ends(self) -> frozenset[int]:
        return frozenset((self.u, self.v))


Group: TypeAlias = list[int]
Grouping: TypeAlias = Callable[[Sequence[ColoredEdge], int], Group]


@dataclass(frozen=True)
class Candidate:
    """An instance in the search, with a good coloring of our own that changes along with it.

    The colors are proper, and numbered from 0 without gaps. They say which edges belong together.
    They also bound the optimum, so that most tries need no solver. They only steer the search: no
    result rests on them unchecked.
    """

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

    @property
    def colored_case(self) -> Case:
        return replace(self.case, colors=tuple(edge.color or 0 for edge in self.edges))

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


class Constraints(NamedTuple):
    """What every change must keep."""

    problem: str
    is_simple: bool  # without parallel edges
    weights: WeightRange = ANY_WEIGHT

    @classmethod
    def of(cls, plan: Plan) -> Self:
        return cls(plan.selection.problem, plan.is_simple, plan.selection.weights)

    def within(self, sizes: SizeRange) -> Self:
        ends = (Fraction(size, sizes.capacity) for size in (sizes.lightest, sizes.heaviest))
        return self._replace(weights=WeightRange(*ends))


def changed(candidate: Candidate, constraints: Constraints, rng: random.Random) -> Candidate:
    """The candidate after one to three changes, each to the group of a random edge."""
    kinds = [*_ALWAYS]
    if constraints.problem != "edge-coloring":
        kinds += _OF_WEIGHTS
    if constraints.problem != "bin-packing":
        kinds += _OF_ENDS
    mutator = Mutator(candidate, constraints, rng)
    for _ in range(rng.choice((1, 1, 1, 2, 2, 3))):
        change, groupings = rng.choice(kinds)
        change(mutator, rng.choice(groupings)(mutator.edges, rng.randrange(len(mutator.edges))))
    return mutator.finished()


class Mutator:
    """Edges under change. Their colors need not stay proper, and there is always an edge."""

    def __init__(self, candidate: Candidate, constraints: Constraints, rng: random.Random) -> None:
        self.edges, self.capacity = list(candidate.edges), candidate.capacity
        self.constraints, self.rng = constraints, rng

    def finished(self) -> Candidate:
        if self.constraints.is_simple:
            self._part_parallel_edges()
        weights = self.constraints.weights
        if weights.is_limited and (sizes := weights.sizes(self.capacity)):
            self.edges = [edge._replace(size=sizes.nearest(edge.size)) for edge in self.edges]
        return Candidate.mended(self.capacity, self.edges)

    def copy(self, group: Group) -> None:
        """Each copy comes right after its edge. Copies of a whole color get a new color."""
        members = set(group)
        left_out = {edge.color for at, edge in enumerate(self.edges) if at not in members}
        shift = 1 + max(edge.color or 0 for edge in self.edges)
        for position in reversed(group):
            edge = self.edges[position]
            color = None if edge.color is None or edge.color in left_out else edge.color + shift
            self.edges.insert(position + 1, edge._replace(color=color))

    def drop(self, group: Group) -> None:
        if len(group) < len(self.edges):
            self._take_out(group)

    def move(self, group: Group) -> None:
        self._put_in(self._take_out(group))

    def sort(self, group: Group) -> None:
        members = [self.edges[position] for position in group]
        members.sort(key=lambda edge: edge.size, reverse=self.rng.random() < 0.5)
        for position, edge in zip(group, members, strict=True):
            self.edges[position] = edge

    def grow(self, group: Group) -> None:
        """As many new edges as the group has, all alike, at one of its ends."""
        end = self.rng.choice(self.edges[group[0]][:2])
        new = ColoredEdge(end, self._neighbour(end), self._weight_near(self.edges[group[0]].size))
        self._put_in([new] * len(group))

    def resize(self, group: Group) -> None:
        size = self._weight_near(self.edges[group[0]].size)
        for position in group:
            self._set_size(position, size)

    def trade(self, group: Group) -> None:
        """Resize at the cost of a neighbour of the same color, so that a full color stays full."""
        size, rank = self._weight_near(self.edges[group[0]].size), self.rng.randrange(12)
        members, used_up = set(group), []
        for position in group:
            partners = [each for each in self._sharing_with(position) if each not in members]
            if partners:
                partner = partners[rank % len(partners)]
                together = self.edges[position].size + self.edges[partner].size
                self._set_size(position, min(size, together))
                self._set_size(partner, together - self.edges[position].size)
                if not self.edges[partner].size:
                    used_up.append(partner)
        self._take_out(used_up)

    def split(self, group: Group) -> None:
        """Cut a piece of one weight off each edge."""
        piece = self._weight_near(self.edges[group[0]].size // 2)
        larger = [position for position in group if self.edges[position].size > piece]
        for position in larger:
            self._set_size(position, self.edges[position].size - piece)
        self._put_in([self.edges[position]._replace(size=piece) for position in larger])

    def fill(self, group: Group) -> None:
        """Give each of the group's colors a new edge, which takes all the room at one end."""
        side = self.rng.randrange(2)
        loads: Counter[tuple[int, int | None]] = Counter()
        for u, v, size, color in self.edges:
            loads[u, color] += size
            loads[v, color] += size
        places = dict.fromkeys((self.edges[at][:2][side], self.edges[at].color) for at in group)
        neighbour = {end: self._neighbour(end) for end, _ in places}
        fillers = [
            ColoredEdge(end, neighbour[end], self.capacity - loads[end, color], color)
            for end, color in places
            if loads[end, color] < self.capacity
        ]
        self._put_in(fillers)

    def reattach(self, group: Group) -> None:
        """The edges at one end of the group all go from there to one other vertex."""
        end = self.rng.choice(self.edges[group[0]][:2])
        other = self._neighbour(end)
        for position in group:
            if end in self.edges[position].ends:
                self.edges[position] = self.edges[position]._replace(u=end, v=other)

    def _part_parallel_edges(self) -> None:
        """A repeated edge keeps its busier end, and gets a new leaf for the other."""
        degree = Counter(end for edge in self.edges for end in edge.ends)
        seen = set()
        for position, edge in enumerate(self.edges):
            if edge.ends in seen:
                busier = max(edge.u, edge.v, key=degree.__getitem__)
                self.edges[position] = edge._replace(u=busier, v=self._unused_vertex())
            seen.add(edge.ends)

    def _set_size(self, position: int, size: int) -> None:
        self.edges[position] = self.edges[position]._replace(size=min(size, self.capacity))

    def _take_out(self, group: Group) -> list[ColoredEdge]:
        taken, members = [self.edges[position] for position in group], set(group)
        self.edges = [edge for at, edge in enumerate(self.edges) if at not in members]
        return taken

    def _put_in(self, edges: Sequence[ColoredEdge]) -> None:
        last = len(self.edges)
        position = self.rng.choice((0, last, self.rng.randint(0, last), self.rng.randint(0, last)))
        self.edges[position:position] = edges

    def _sharing_with(self, position: int) -> list[int]:
        """The edges of the same color that touch this one, from light to heavy."""
        edge = self.edges[position]
        same = _same_color(self.edges, position)
        touching = (each for each in same if self.edges[each].ends & edge.ends)
        return sorted(touching, key=lambda each: self.edges[each].size)

    def _weight_near(self, size: int) -> int:
        """Near this weight or near a threshold, where a colorer's choices tip over."""
        capacity, rng = self.capacity, self.rng
        if self.constraints.problem == "edge-coloring":
            return capacity
        one, other = rng.choice(self.edges).size, rng.choice(self.edges).size
        room = rng.choice((capacity, capacity, capacity - one, max(0, capacity - one - other)))
        threshold = room // rng.choice((1, 2, 2, 3, 3, 4, rng.randint(5, 12)))
        step = rng.choice((0, 1, 1, int((capacity / 4) ** rng.random())))
        near = rng.choice((size, one, threshold, threshold)) + rng.choice((step, step, -step))
        return max(0, min(capacity, near))

    def _neighbour(self, vertex: int) -> int:
        if self.constraints.problem == "bin-packing":
            return 1 - vertex
        other = self.rng.choice([*self.rng.choice(self.edges)[:2], vertex])
        return other if other != vertex else self._unused_vertex()

    def _unused_vertex(self) -> int:
        used = {end for edge in self.edges for end in edge[:2]}
        return min(set(range(len(used) + 1)) - used)


# Groups of edges that play the same part, and so are worth changing together.
# Each function gives the positions of the group of the `chosen` edge.


def _alone(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [chosen]


def _same_weight(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edge.size == edges[chosen].size]


def _same_ends(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    ends = edges[chosen].ends
    return [position for position, edge in enumerate(edges) if edge.ends == ends]


def _same_ends_and_weight(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [each for each in _same_weight(edges, chosen) if edges[each].ends == edges[chosen].ends]


def _same_vertex(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edges[chosen].u in edge.ends]


def _same_color(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [position for position, edge in enumerate(edges) if edge.color == edges[chosen].color]


def _like_colors(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    """The edges of every color that holds the same weights as this edge's color."""
    weights = defaultdict(list)
    for edge in sorted(edges, key=lambda edge: edge.size):
        weights[edge.color].append(edge.size)
    wanted = weights[edges[chosen].color]
    return [position for position, edge in enumerate(edges) if weights[edge.color] == wanted]


def _same_weight_in_like_colors(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return [each for each in _like_colors(edges, chosen) if edges[each].size == edges[chosen].size]


def _one_in_each_like_color(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    one_of = {edges[each].color: each for each in _same_weight_in_like_colors(edges, chosen)}
    return sorted(one_of.values())


def _everything(edges: Sequence[ColoredEdge], chosen: int) -> Group:
    return list(range(len(edges)))


class _Change(NamedTuple):
    apply: Callable[[Mutator, Group], None]
    groupings: Sequence[Grouping]


_ALIKE = (
    _alone,
    _same_weight,
    _same_ends_and_weight,
    _same_weight_in_like_colors,
    _one_in_each_like_color,
)
_WHOLE_COLORS = (_same_color, _same_color, _like_colors, _everything)
_LOCAL = (_alone, _same_ends, _same_ends_and_weight, _same_vertex)

# What stands twice in a list is chosen twice as often.
_ALWAYS = (
    _Change(Mutator.copy, _ALIKE),
    _Change(Mutator.copy, _WHOLE_COLORS),
    _Change(Mutator.drop, _ALIKE),
    _Change(Mutator.drop, _WHOLE_COLORS),
    _Change(Mutator.move, _ALIKE),
    _Change(Mutator.grow, _ALIKE),
)
_OF_WEIGHTS = (
    _Change(Mutator.resize, _ALIKE),
    _Change(Mutator.trade, _ALIKE),
    _Change(Mutator.trade, _ALIKE),
    _Change(Mutator.trade, _ALIKE),
    _Change(Mutator.split, _ALIKE),
    _Change(Mutator.fill, _WHOLE_COLORS),
    _Change(Mutator.sort, _WHOLE_COLORS),
)
_OF_ENDS = (
    _Change(Mutator.reattach, _LOCAL),
    _Change(Mutator.reattach, _LOCAL),
    _Change(Mutator.grow, _LOCAL),
    _Change(Mutator.copy, _LOCAL),
    _Change(Mutator.drop, _LOCAL),
    _Change(Mutator.move, _LOCAL),
)
