"""Random cases of every edition. An id names one case for good."""

import random
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeVar

from wecol_ref import InternalError, verify

from ..case import Case
from .builders import bundle

_Item = TypeVar("_Item")
_Pairs = list[tuple[int, int]]

_WIDE = (2**16, 10**6, 2**31 - 1, 2**32 + 6, 360360 * 10**6, 10**15, 2**53 - 2)


class SeededRandom:
    """It draws only from `Random.random`, whose sequence Python keeps from version to version."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def between(self, low: int, high: int) -> int:
        return min(high, low + int(self._random() * (high - low + 1)))

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Sequence[_Item]) -> list[_Item]:
        return sorted(items, key=lambda _: self._random())


def multigraph(rng: SeededRandom, edges: int) -> _Pairs:
    pairs = list(combinations(range(rng.between(2, 3 + edges // 3)), 2))
    return [rng.pick(pairs) for _ in range(edges)]


def bipartite(rng: SeededRandom, edges: int) -> _Pairs:
    side = rng.between(2, 2 + edges // 6)
    return [(rng.between(0, side - 1), rng.between(side, 2 * side - 1)) for _ in range(edges)]


def simple_tree(rng: SeededRandom, edges: int) -> _Pairs:
    hubs = rng.between(0, edges)
    return [(rng.between(0, min(child - 1, hubs)), child) for child in range(1, edges + 1)]


def multigraph_tree(rng: SeededRandom, edges: int) -> _Pairs:
    pairs = simple_tree(rng, rng.between(1, 2 + edges // 5))
    return [rng.pick(pairs) for _ in range(edges)]


def cactus(rng: SeededRandom, edges: int) -> _Pairs:
    pairs: _Pairs = []
    count = 1
    while len(pairs) < edges:
        top, new = rng.between(0, min(count - 1, 4)), rng.between(1, 4)
        walk = [top, *range(count, count + new)]
        if new > 1:
            walk.append(top)  # which closes a cycle
        pairs += [(walk[i - 1], walk[i]) for i in range(1, len(walk))]
        count += new
    return pairs[:edges]


def simple(rng: SeededRandom, edges: int) -> _Pairs:
    count = int((2 * edges) ** 0.5) + rng.between(1, 2)
    return rng.shuffled(list(combinations(range(count), 2)))[:edges]


def weight_style(rng: SeededRandom) -> tuple[int, Callable[[], int]]:
    """A capacity and a source of weights, in one of several styles."""
    style = rng.between(0, 6)
    small, wide = rng.pick((2, 3, 4, 6, 10, 12, 20, 60, 100)), rng.pick(_WIDE)
    if style == 0:
        return small, lambda: rng.between(0, small)
    if style == 1:
        return 100, lambda: rng.between(15, 70)
    if style == 2:
        return 1000, lambda: rng.between(1, rng.pick((90, 250)))
    if style == 3:
        return wide, lambda: rng.between(0, wide)
    if style == 4:
        rates = [rng.between(0, small) for _ in range(2)]
        return small, lambda: rng.pick([*rates, small - rates[0]])
    capacity = rng.pick((360360, wide))
    kinds = [rng.between(1, rng.pick((4, 14))) for _ in range(style - 3)]
    return capacity, lambda: min(capacity, capacity // rng.pick(kinds) + rng.between(-1, 1))


_GRAPHS = (multigraph, multigraph_tree, simple_tree, multigraph, bipartite, cactus, simple)


def random_case(seed: int, number: int) -> Case:
    name = f"random-{seed}-{number}"
    rng = SeededRandom(name)
    pairs = _GRAPHS[number % len(_GRAPHS)](rng, rng.between(2, rng.pick((6, 10, 10, 25, 80))))
    if rng.between(0, 1):
        pairs = rng.shuffled(pairs)
    capacity, weight = weight_style(rng)
    names = rng.shuffled(range(max(map(max, pairs)) + rng.pick((1, 1, 1, 3, 30))))
    ends = (pair if rng.between(0, 1) else pair[::-1] for pair in pairs)
    return Case(name, capacity, len(names), tuple((names[u], names[v], weight()) for u, v in ends))


def random_case_of(problem: str, seed: int, number: int) -> Case:
    name = f"{problem}-{seed}-{number}"
    if problem == "weighted":
        return random_case(seed, number)
    if problem == "edge-coloring":
        return with_unit_weights(random_case(seed, number), name)
    rng = SeededRandom(name)
    if number % 3:
        capacity, weight = weight_style(rng)
        count = rng.between(2, rng.pick((6, 10, 10, 25, 60)))
        return Case(name, capacity, 2, tuple(bundle(weight() for _ in range(count))))
    capacity, bins = rng.pick((12, 100, 100, 1000, 10**6)), rng.between(2, rng.pick((3, 3, 8)))
    weights = perfect_weights(rng, capacity, bins, rng.between(2, 4))
    return Case(name, capacity, 2, tuple(bundle(weights)), bins, bins)


def with_unit_weights(case: Case, name: str) -> Case:
    rows = tuple((u, v, 1) for u, v, _ in case.edges)
    return Case(name, 1, case.vertices, rows)


def perfect_weights(rng: SeededRandom, capacity: int, bins: int, pieces: int) -> list[int]:
    """Their optimum is `bins`, which they fill to the brim, as the core confirms."""
    weights: list[int] = []
    colors: list[int] = []
    for color in range(bins):
        cuts = [0, *sorted(rng.between(1, capacity - 1) for _ in range(pieces - 1)), capacity]
        weights += [cuts[i + 1] - cuts[i] for i in range(pieces) if cuts[i + 1] > cuts[i]]
        colors += [color] * (len(weights) - len(colors))
    items = Case.from_rows("perfect", capacity, bundle(weights)).instance
    if not verify(items, colors) or items.n != bins:
        raise InternalError(f"{weights} do not fill {bins} bins of {capacity}")
    return rng.shuffled(weights)
