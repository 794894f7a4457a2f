"""The adaptive adversary of the kit, played against colorers of several tempers."""

import random
from collections.abc import Callable, Hashable
from fractions import Fraction
from itertools import product

from wecol_ref import (
    GraphClass,
    Instance,
    verify,
)
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.first_fit import FirstFit

from ..kit.games import Game
from .checked_bounds import proved_m
from .evidence import Effort, require


class _AnyFit(FirstFit):
    """Lets `choose` pick among the colors so far that have room, by their loads at the two ends."""

    def __init__(self, choose: Callable[[dict[int, Fraction]], int]) -> None:
        super().__init__()
        self.choose, self.colors = choose, 0

    def add_edge(self, u: Hashable, v: Hashable, weight: Fraction) -> int:
        def load(color: int) -> Fraction:
            return max(self.load.get((end, color), Fraction(0)) for end in (u, v))

        room = {c: load(c) for c in range(1, self.colors + 1) if load(c) + weight <= 1}
        chosen = self.choose(room) if room else self.colors + 1
        self.colors = max(self.colors, chosen)
        self.put(u, v, weight, chosen)
        return chosen


def online_lower_bound(effort: Effort) -> str:
    """The argument, in `Game`, holds for any colorer. Here it is played against these."""
    rng, most = random.Random(0), 6 if effort.deep else 5
    opponents: dict[str, Callable[[], FirstFit | Algorithm1]] = {
        "first-fit": FirstFit,
        "best-fit": lambda: _AnyFit(lambda room: max(room, key=room.__getitem__)),
        "worst-fit": lambda: _AnyFit(lambda room: min(room, key=room.__getitem__)),
        "a random colorer": lambda: _AnyFit(lambda room: rng.choice(list(room))),
        "Algorithm 1": Algorithm1,
    }
    for (name, make), m in product(opponents.items(), range(2, most)):
        game, add_edge = Game(m, True, 100_000, 200_000), make().add_edge
        edges: list[tuple[int, int, int]] = []
        colors = game.play(lambda u, v, size: add_edge(u, v, Fraction(size, m)), edges)  # noqa: B023
        graph = Instance((u, v, Fraction(size, m)) for u, v, size in edges)
        in_class = GraphClass.SIMPLE.contains(graph) and GraphClass.BIPARTITE.contains(graph)
        require(verify(graph, colors) and in_class, "a foul game")
        require(proved_m(graph) <= m, f"the game against {name} goes above m = {m}")
        require(len(set(colors)) >= 3 * m - 2, f"{name} is not forced to 3m - 2 for m = {m}")
    return f"m from 2 to {most - 1}, against {', '.join(opponents)}"
