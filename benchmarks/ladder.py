"""Writes a ladder of solver benchmarks: nine families at five sizes.

python benchmarks/ladder.py FOLDER [SEED]
"""

import math
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path

from wecol_ref import Instance, write_instance

SIZES = (40, 160, 640, 2560, 10240)

Edges = Iterator[tuple[str, str, int]]  # weights in thousandths


def uniform(rng: random.Random, size: int) -> Edges:
    names = [f"v{i}" for i in range(round(1.33 * math.sqrt(size)))]
    for _ in range(size):
        u, v = rng.sample(names, 2)
        yield u, v, rng.randint(1, 1000)


def regular(weights: range | tuple[int, ...], rng: random.Random, size: int) -> Edges:
    """Random Hamilton cycles on an odd number of vertices."""
    names = [f"v{i}" for i in range(round(math.sqrt(size)) | 1)]
    for edge in range(size):
        step = edge % len(names)
        if step == 0:
            rng.shuffle(names)
        yield names[step - 1], names[step], rng.choice(weights)


def switches(size: int) -> int:
    return round(0.665 * math.sqrt(size))


def clos(rng: random.Random, size: int) -> Edges:
    """Random flows, admitted while both switches stay under a common load."""
    side, load, admitted = switches(size), Counter[str](), 0
    for _ in range(50 * size):
        u, v = f"in{rng.randrange(side)}", f"out{rng.randrange(side)}"
        weight = rng.randint(100, 700)
        if (
            admitted < size
            and max(load[u], load[v]) + weight <= math.ceil(0.405 * size / side) * 970
        ):
            load.update({u: weight, v: weight})
            admitted += 1
            yield u, v, weight


def planted(noise: int, rng: random.Random, size: int) -> Edges:
    """Each hidden color is three perfect matchings that fill it, less up to `noise` an edge."""
    side, edges = switches(size), []
    for _ in range(math.ceil(size / side / 3)):
        low, high = sorted(rng.sample(range(60, 700), 2))
        for share in low, max(high - low, 40), 1000 - low - max(high - low, 40):
            for u, v in enumerate(rng.sample(range(side), side)):
                edges.append((f"in{u}", f"out{v}", max(1, share - rng.randint(0, noise))))
    yield from rng.sample(edges, len(edges))


def multitree(rng: random.Random, size: int) -> Edges:
    pairs = [(f"v{rng.randrange(i)}", f"v{i}") for i in range(1, switches(size) + 1)]
    for _ in range(size):
        yield *rng.choice(pairs), rng.randint(150, 650)


def skewed(rng: random.Random, size: int) -> Edges:
    """A path whose weights fall, with a leaf on each vertex that just fills its colors."""
    path = sorted(rng.sample(range(342, 495, 6), rng.choice((3, 4))), reverse=True)
    bundles = [(f"v{i}", f"v{i + 1}", weight) for i, weight in enumerate(path)]
    bundles += [(f"v{i}", f"leaf{i}", 1000 - weight) for i, weight in enumerate([*path, 0])]
    edges = [(u, v, w - rng.randint(0, 3)) for u, v, w in bundles * (size // len(bundles))]
    yield from rng.sample(edges, len(edges))


FAMILIES: dict[str, Callable[[random.Random, int], Edges]] = {
    "uniform": uniform,
    "thirds": partial(regular, range(251, 501)),
    "heavy": partial(regular, range(400, 1001)),
    "rates": partial(regular, (100, 250, 400, 600, 1000)),
    "clos": clos,
    "planted": partial(planted, 45),
    "tight": partial(planted, 8),
    "multitree": multitree,
    "skewed": skewed,
}


def write_ladder(folder: Path, seed: int = 0) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, family in FAMILIES.items():
        for size in SIZES:
            edges = family(random.Random(f"{name} {size} {seed}"), size)
            instance = Instance((u, v, Fraction(weight, 1000)) for u, v, weight in edges)
            write_instance(instance, folder / f"{name}-{size:05}.csv")


if __name__ == "__main__":
    write_ladder(Path(sys.argv[1]), *map(int, sys.argv[2:]))
