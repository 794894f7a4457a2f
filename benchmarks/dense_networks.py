"""Writes dense networks in which every vertex carries nearly the same load.

    python benchmarks/dense_networks.py FOLDER [SEED]

Each draw has its own number of vertices, range of weights, and room to spare.
"""

import math
import random
import sys
from collections import Counter
from fractions import Fraction
from itertools import product
from pathlib import Path

from wecol_ref import Instance, write_instance

SIZES = (400, 1600, 6400)  # roughly, in flows

Flows = list[tuple[str, str, float]]


def all_to_all(rng: random.Random, size: int) -> Flows:
    """A flow from each input to each output, with log-normal rates."""
    side, median, spread = round(math.sqrt(size)), rng.uniform(0.24, 0.3), rng.uniform(0.4, 0.55)
    pairs = product(range(side), repeat=2)
    return [(f"in{u}", f"out{v}", median * rng.lognormvariate(0, spread)) for u, v in pairs]


def duplex(rng: random.Random, size: int) -> Flows:
    """Random Hamilton cycles, so not bipartite, with uniform rates."""
    names = [f"v{i}" for i in range(round(math.sqrt(size)))]
    low, high = rng.uniform(0.08, 0.14), rng.uniform(0.5, 0.65)
    flows = []
    for _ in range(len(names)):
        rng.shuffle(names)
        flows += [(names[i - 1], names[i], rng.uniform(low, high)) for i in range(len(names))]
    return flows


def broad(rng: random.Random, size: int) -> Flows:
    """Random perfect matchings, with many light flows and a few heavy ones."""
    side = round(math.sqrt(size) / 2)
    low, high = math.log(rng.uniform(0.04, 0.08)), math.log(rng.uniform(0.6, 0.9))
    return [
        (f"in{u}", f"out{v}", math.exp(rng.uniform(low, high)))
        for _ in range(size // side)
        for u, v in enumerate(rng.sample(range(side), side))
    ]


def levelled(flows: Flows, spare: float) -> Flows:
    """Sinkhorn's scaling, to a load at each vertex that leaves a `spare` part of some colors."""
    vertices = len({end for u, v, _ in flows for end in (u, v)})
    goal = (1 - spare) * round(2 * sum(rate for *_, rate in flows) / vertices)
    for _ in range(50):
        load = Counter[str]()
        for u, v, rate in flows:
            load[u] += rate
            load[v] += rate
        flows = [(u, v, min(1, rate * goal / math.sqrt(load[u] * load[v]))) for u, v, rate in flows]
    return flows


def write_networks(folder: Path, seed: int = 0) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for family, size in product((all_to_all, duplex, broad), SIZES):
        rng = random.Random(f"{family.__name__} {size} {seed}")
        flows = family(rng, round(size * rng.uniform(0.8, 1.2)))
        flows = levelled(rng.sample(flows, len(flows)), spare=rng.uniform(0.005, 0.03))
        instance = Instance((u, v, Fraction(round(1000 * rate), 1000)) for u, v, rate in flows)
        write_instance(instance, folder / f"{family.__name__}-{size:04}.csv")


if __name__ == "__main__":
    write_networks(Path(sys.argv[1]), *map(int, sys.argv[2:]))
