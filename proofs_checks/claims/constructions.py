"""Instances that are built to need many colors: counterexamples, worst cases and an adversary.

Each function runs the shipped code on them. It returns what that shows, or raises Broken.
"""

import random
from collections.abc import Callable, Hashable
from fractions import Fraction
from itertools import product

from wecol_ref import GraphClass, Instance, color, families, pack_harmonic, verify
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.first_fit import FirstFit

from ..kit.games import Game
from .evidence import RunSettings, family_m, proved_m, require


def harmonic_bins() -> tuple[str, Instance]:
    instance = Instance([("a", "b", "0.51"), ("a", "b", "0.34")])
    bins, m = pack_harmonic(instance.weights), proved_m(instance)
    require(verify(instance, bins), "Harmonic's packing is not proper")
    require(max(bins) > Fraction("1.6926") * m, "the counterexample is within the bound")
    return f"0.51 and 0.34 have m = {m} and take {max(bins)} bins", instance


def tree_harmonic() -> tuple[str, Instance]:
    known = families.tree_harmonic_counterexample()
    m, used = family_m(known), len(set(color(known.instance, "tree-harmonic")))
    bound = Fraction("1.693") * m + 12
    require(used > bound, "the counterexample is within the bound")
    size = len(known.instance)
    text = (
        f"a tree of {size} edges with m = {m} gets {used} colors; the bound is {float(bound):.1f}"
    )
    return text, known.instance


def contiguous_bundles() -> tuple[str, Instance]:
    instance = Instance([("r", "a", 1), ("r", "u", 1), ("u", "x", 1), ("u", "x", 1)])
    low, high = sorted(color(instance, "tree-next-fit")[2:])
    require(high - low > 1, "the bundle's colors are contiguous")
    return f"in a tree of 4 edges, a bundle of two gets colors {low} and {high}", instance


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


def online_lower_bound(settings: RunSettings) -> str:
    """The kit's adversary against several colorers. Its argument, in `Game`, holds for any."""
    rng, most = random.Random(0), 6 if settings.deep else 5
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


def online_ratio(settings: RunSettings) -> str:
    known = families.online_tight(4200 if settings.deep else 1008)
    m, used = family_m(known), len(set(color(known.instance, "harmonic")))
    require(10 * used > 33 * m, f"only {used} colors for m = {m}")
    return (
        f"one instance of {len(known.instance):,} edges, with t = {known.instance.t} and m = {m} "
        f"by an explicit packing: {used} colors, or {used / m:.3f}m"
    )


def packing_worst_cases(settings: RunSettings) -> str:
    sizes = range(1, 201 if settings.deep else 41)
    for size in sizes:
        known = families.next_fit_worst_case(size)
        bins = max(pack_harmonic(known.instance.weights, types=1))
        require(bins == 2 * family_m(known) - 1, f"Next-Fit takes {bins} bins for m = {size}")
        known = families.harmonic_worst_case(size)
        bins = max(pack_harmonic(known.instance.weights))
        require(42 * bins >= 71 * family_m(known), f"Harmonic takes {bins} bins for m = {size}")
    return f"one list of items for each rule and each m from 1 to {sizes[-1]}"
