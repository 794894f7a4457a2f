"""Two games that no online colorer wins. Both keep m within `size`, at their own weights.

The unit game builds a simple forest, and the weighted one a simple bipartite graph.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from .case import Case
from .case_data import Row
from .expectations import Expectations
from .outcomes import NoColoring, Outcome
from .under_test import ColorerUnderTest
from .weight_range import SizeRange

AddEdge = Callable[[int, int, int], Hashable]


class _GameOver(Exception):
    pass


@dataclass(frozen=True)
class Game:
    """With `weighted`, it forces 3 `size` - 2 colors, and with weights of 1 only, 2 `size` - 1.

    The bounds are Tsai, Wang and Hwang's, and Bar-Noy, Motwani and Naor's. A colorer that scatters
    its colors can make a game long, so it also ends at `max_edges`.

    Within a range of `sizes`, each edge of weight 1 is split into as many of the heaviest as fit in
    one color, and each of weight 1/m is shifted into the range. It may then force fewer colors.
    """

    size: int
    weighted: bool
    max_edges: int = 4000
    max_vertices: int = 8000
    sizes: SizeRange | None = None

    @property
    def goal(self) -> int:
        return 3 * self.size - 2 if self.weighted else 2 * self.size - 1

    @property
    def capacity(self) -> int:
        if self.sizes:
            return self.sizes.capacity
        return self.size if self.weighted else 1

    @property
    def full(self) -> list[int]:
        """The parallel edges that stand for one of weight 1."""
        return [self.sizes.heaviest] * self.sizes.per_color if self.sizes else [self.capacity]

    @property
    def light(self) -> int:
        """The size that stands for 1/m."""
        size = self.capacity // self.size
        return self.sizes.nearest(size) if self.sizes else size

    @property
    def opening(self) -> Case:
        """The case before its first edge."""
        name = f"adaptive-{'weighted' if self.weighted else 'unit'}-{self.size}"
        mistake = "an online guarantee that no colorer can meet"
        if self.sizes:
            name += f"@{self.sizes.lightest}..{self.sizes.heaviest}/{self.capacity}"
        tags = ("guarantees",)
        return Case(name, self.capacity, self.max_vertices, (), tags=tags, mistake=mistake)

    @property
    def sample(self) -> Case:
        """A graph that is in just those classes that the game keeps to."""
        pairs = product((0, 1), (2, 3, 4)) if self.weighted else [(0, 1)]
        return replace(
            self.opening, edges=tuple((u, v, size) for u, v in pairs for size in self.full)
        )

    def within(self, max_edges: int | None, max_vertices: int | None) -> "Game":
        edges = self.max_edges if max_edges is None else min(self.max_edges, max_edges)
        vertices = min(self.max_vertices, max_vertices or self.max_vertices)
        return replace(self, max_edges=edges, max_vertices=vertices)

    def play(self, add_edge: AddEdge, edges: list[Row]) -> list[Hashable]:
        """The colors. `edges` is filled as the game goes, so that it is there after a crash."""
        board = _Board(self, add_edge, edges)
        with suppress(_GameOver):
            board.finish()
        return board.colors


def play(
    colorer: ColorerUnderTest, expectations: Expectations, game: Game, deadline: float = math.inf
) -> tuple[Case, Outcome]:
    """The case that the game came to, and how the colorer did on it."""
    edges: list[Row] = []
    try:
        colors = game.play(colorer.start(game.opening, deadline), edges)
    except NoColoring as problem:
        outcome = problem.outcome.at_edge(len(edges) - 1) if edges else problem.outcome
        return replace(game.opening, edges=tuple(edges)), outcome
    case = replace(game.opening, edges=tuple(edges))
    return case, expectations.judge(case, colors)


class _Board:
    def __init__(self, game: Game, add_edge: AddEdge, edges: list[Row]) -> None:
        self.game, self.add_edge, self.edges = game, add_edge, edges
        self.m, self.full, self.light = game.size, game.full, game.light
        self.colors: list[Hashable] = []
        self.seen: set[Hashable] = set()
        self.at: list[frozenset[Hashable]] = []  # each vertex's colors
        self.hubs: dict[frozenset[Hashable], list[int]] = defaultdict(list)

    def new_vertex(self) -> int:
        if len(self.at) == self.game.max_vertices:
            raise _GameOver
        self.at.append(frozenset())
        return len(self.at) - 1

    def join(self, u: int, v: int, weight: int) -> None:
        if len(self.edges) == self.game.max_edges or len(self.seen) >= self.game.goal:
            raise _GameOver
        self.edges.append((u, v, weight))
        self.colors.append(color := self.add_edge(u, v, weight))
        self.seen.add(color)
        for end in u, v:
            self.at[end] |= {color}

    def fill(self, u: int, v: int) -> None:
        for size in self.full:
            self.join(u, v, size)

    def spoiled(self, count: int) -> int:
        """A vertex with `count` colors on `count` edges of weight 1/m.

        Vertices with the same colors share a hub, which takes m² such edges and so needs m colors.
        They have fewer, so one of them must gain a color.
        """
        while count:
            vertex = self.spoiled(count - 1)
            places = self.hubs[self.at[vertex]]
            places += [] if places else [self.new_vertex()] * self.m**2
            self.join(vertex, places.pop(), self.light)
            if len(self.at[vertex]) == count:
                return vertex
        return self.new_vertex()

    def finish(self) -> None:
        """Join m vertices with the same colors to a centre. None of those colors has room."""
        alike: dict[frozenset[Hashable], list[int]] = defaultdict(list)
        group: list[int] = []
        if self.game.weighted:
            spoiled_colors, full_edges = self.m, self.m - 2
        else:
            spoiled_colors, full_edges = 0, self.m - 1
        while len(group) < self.m:
            vertex = self.spoiled(spoiled_colors)
            for _ in range(full_edges):
                self.fill(vertex, self.new_vertex())
            (group := alike[self.at[vertex]]).append(vertex)
        centre = self.new_vertex()
        for vertex in group:
            self.fill(vertex, centre)
