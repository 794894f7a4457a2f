"""Colorers as users write them: sound, faulty on a thin set of weights, and beyond following."""

import bisect
import copy
import heapq
import math
import random
import time
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count

import numpy as np
import users_helpers

import wecol
from wecol_ref.colorers.algorithm_1 import Algorithm1

GENERATOR = np.random.default_rng(0)


@dataclass
class FirstFit:
    fits: object = lambda load, weight: load + weight <= 1
    load: dict = field(default_factory=lambda: defaultdict(int))

    def add_edge(self, u, v, weight):
        for color in count(1):
            loads = self.load[u, color], self.load[v, color]
            if all(not load or self.fits(load, weight) for load in loads):
                break
        self.load[u, color] += weight
        self.load[v, color] += weight
        return color


class ByClasses:
    """An open color for each pair and class, which takes as many edges as the class says."""

    def __init__(self, per_color):
        self.per_color, self.open, self.used = per_color, {}, defaultdict(set)

    def add_edge(self, u, v, weight):
        k = self.per_color(weight)
        key = frozenset((u, v)), k
        color, held = self.open.get(key, (None, k))
        if held >= k:
            color, held = min(set(range(9)) - self.used[u] - self.used[v]), 0
        self.open[key] = color, held + 1
        self.used[u].add(color)
        self.used[v].add(color)
        return color


def in_order(order, fits=FirstFit.fits):
    def colorer(instance):
        online = FirstFit(fits)
        return {edge: online.add_edge(*instance.edges[edge]) for edge in order(instance)}

    return colorer


def by_heap(instance):
    heap = [(-weight, edge) for edge, weight in enumerate(instance.weights)]
    heapq.heapify(heap)
    return [heapq.heappop(heap)[1] for _ in range(len(heap))]


def by_insertion(instance):
    ranked = []
    for edge, weight in enumerate(instance.weights):
        bisect.insort(ranked, (abs(weight - Fraction(1, 2)), edge))
    return [edge for _, edge in ranked]


def best_fit_in_sizes(instance, slack=0):
    room = [[instance.capacity] * len(instance) for _ in instance.vertices]
    for u, v, size in zip(instance.tails, instance.heads, instance.sizes, strict=True):
        best, least = None, instance.capacity + 1
        for color in range(len(instance)):
            if size - slack <= (left := min(room[u][color], room[v][color])) < least:
                best, least = color, left
        room[u][best] -= size
        room[v][best] -= size
        yield best


def one_color_if(is_light):
    return lambda instance: [0] * len(instance) if is_light(instance) else range(len(instance))


class ForgetsTheSecondEnd(FirstFit):
    """Only where that end has the lower name."""

    def add_edge(self, u, v, weight):
        if v < u:
            self.load[v, 1] = 0
        return super().add_edge(u, v, weight)


def classes(per_color):
    return partial(ByClasses, per_color)


def fitting(fits):
    return partial(FirstFit, fits)


SOUND = {
    "first-fit": FirstFit,
    "an object": FirstFit(),
    "a float constant": fitting(lambda load, w: load + w <= 1.0 and load < math.inf),
    "a needless Fraction": fitting(lambda load, w: Fraction(load) + Fraction(w) <= Fraction(1)),
    "squares": fitting(lambda load, w: (load + w) ** 2 <= 1),
    "int(1 / w)": classes(lambda w: 3 if w <= 0.25 else int(1 / w)),
    "min(int(1 / w), 3)": classes(lambda w: min(int(1 / w), 3) if w else 3),
    "another module": classes(users_helpers.size_class),
    "ceil(1 / w) - 1": classes(lambda w: max(1, min(math.ceil(1 / w) - 1, 3)) if w else 3),
    "a copy of a class": classes(lambda w: min(copy.deepcopy(1 // w), 2) if w else 2),
    "types": classes(lambda w: 1 if type(w) is Fraction and int is int else 9),
    "NumPy's labels": lambda instance: np.arange(len(instance), dtype=int),
    "floor": classes(lambda w: min(math.floor(1 / max(w, Fraction(1, 100))), 2)),
    "ceil": classes(lambda w: 4 // max(1, math.ceil(4 * w))),
    "bisect": classes(lambda w: 3 - bisect.bisect_left([Fraction(1, 3), 0.5], w)),
    "sorted": in_order(lambda g: sorted(range(len(g)), key=lambda e: -g.weights[e])),
    "heapq": in_order(by_heap),
    "insort": in_order(by_insertion),
    "sizes": best_fit_in_sizes,
    "n": one_color_if(lambda g: g.n <= 1),
    "a sum of sizes": one_color_if(lambda g: Fraction(sum(g.sizes), g.capacity) <= 1),
    "our class": wecol.OnlineFirstFit,
    "our function": lambda instance: wecol.color(instance, "first-fit-decreasing"),
    "brute force": wecol.brute_force_coloring,
}
FAULTY = {
    "a tolerance": fitting(lambda load, w: load + w <= 1 + 1e-9),
    "an exact tie": fitting(lambda load, w: load + w <= 1 or load == w),
    "one weight": fitting(lambda load, w: load + w <= 1 or w == Fraction(617, 1009)),
    "behind a type": fitting(
        lambda load, w: load + w <= 1 or (type(w) is Fraction and w == Fraction(617, 1009))
    ),
    "a float above its decimal": classes(lambda w: 3 if w <= 0.33333333333333337 else 1),
    "a class that is rounded": classes(lambda w: 3 if w < 0.25 else round(1 / w)),
    "a weight of 0": classes(lambda w: min(int(1 / w), 2) if w < 0.5 else 1),
    "a size too much": partial(best_fit_in_sizes, slack=1),
    "n rounded down": one_color_if(lambda g: g.n // 1 <= 1),
    "a direction": ForgetsTheSecondEnd,
}


def swallows(load, weight):
    try:
        return float(load + weight) < 0
    except:  # noqa: E722
        return False


def swallows_for_ever(weight):
    while True:
        try:
            return min(1, hash(weight) ** 0)
        except:  # noqa: E722
            continue


def halves(load, weight):
    while weight > 0 and weight < 1:
        weight *= 2
    return False


class SharesItsLoads(FirstFit):
    def __init__(self, load=defaultdict(int)):  # noqa: B006
        self.load = load


class RandomSubclass(Algorithm1):
    def __init__(self):
        super().__init__()
        self.coin = random.getrandbits(1)


def counts_calls(instance, calls=count()):  # noqa: B008
    return [next(calls) for _ in instance.edges]


# Each with a piece of the line that is to be named.
UNDECIDED = {
    "float(w)": fitting(lambda load, w: float(w) < 0),
    "0.0 + w": fitting(lambda load, w: 0.0 + w < 0),
    "math.log": classes(lambda w: 1 if w == 0 or math.log(w) <= 0 else 2),
    "len({w})": classes(lambda w: len({w})),
    "lru_cache": classes(lambda w: lru_cache(lambda _: 1)(w)),
    "str(w)": classes(lambda w: min(1, len(str(w)))),
    "w.denominator": classes(lambda w: min(1, w.denominator)),
    "np.argsort": in_order(lambda g: np.argsort(g.weights).tolist()),
    "random.random()": classes(lambda w: 1 + (random.random() < 1e-12)),
    "random.Random()": classes(lambda w: 1 + (random.Random().random() < 1e-12)),
    "getrandbits": RandomSubclass,
    "random number": classes(lambda w: 1 + (GENERATOR.random() < 1e-12)),
    "round(load + w, 9)": fitting(lambda load, w: round(load + w, 9) <= 1),
    "isinstance(g.capacity, int)": one_color_if(lambda g: not isinstance(g.capacity, int)),
    "time.time()": classes(lambda w: 1 + (time.time() < 0)),
    "int(1 / w) if": classes(lambda w: int(1 / w) if w else 1),
    "capacity // 1000": one_color_if(lambda g: sum(g.sizes) <= g.capacity // 1000),
    "capacity / 2": one_color_if(lambda g: sum(g.sizes) <= g.capacity / 2),
    "float(load + weight)": fitting(swallows),
    "hash(weight)": classes(swallows_for_ever),
    "while weight > 0": fitting(halves),
    "for load in loads": SharesItsLoads,
}
