"""Hunts for the smallest graph whose optimum wecol does not prove in time.

python benchmarks/hard_graphs.py [--sizes 30 40 ...] [--draws N] [--seed N] [--write FOLDER]

With --write it only stores the graphs, as a suite for solvers_compared.py.
"""

import argparse
import random
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, cycle, islice, product, repeat
from pathlib import Path

import wecol

CAPACITY = 1000
Pairs = list[tuple[int, int]]
Rows = list[tuple[int, int, int]]


def ring(length: int) -> Pairs:
    return [(vertex, (vertex + 1) % length) for vertex in range(length)]


SHAPES = {
    "path": ring(4)[:3],
    "triangle": ring(3),
    "ring5": ring(5),
    "k4": list(combinations(range(4), 2)),
    "k5": list(combinations(range(5), 2)),
    "k33": list(product(range(3), range(3, 6))),
    "wheel": ring(7) + [(vertex, 7) for vertex in range(7)],
    "petersen": ring(5)
    + [(v, v + 5) for v in range(5)]
    + [(v + 5, (v + 2) % 5 + 5) for v in range(5)],
    "k7": list(combinations(range(7), 2)),
}


def balanced(shape: Pairs, edges: int, rng: random.Random) -> Rows:
    """Random weights, scaled until every inner vertex is just short of a whole number of colors."""
    pairs, low = list(islice(cycle(shape), edges)), rng.choice([50, 150, 220])
    weights = [rng.uniform(low, rng.choice([450, 650])) for _ in pairs]
    inner = [v for v in range(len(shape) + 1) if sum(v in pair for pair in shape) > 1]
    around = [[edge for edge, pair in enumerate(pairs) if v in pair] for v in inner]
    colors = max(2, round(sum(weights[edge] for edge in around[0]) / CAPACITY))
    goal = colors * CAPACITY * (1 - rng.choice([0, 0.005, 0.015, 0.03]))
    for own in around * 50:
        factor = goal / sum(weights[edge] for edge in own)
        for edge in own:
            weights[edge] *= factor
    return [(*pair, min(CAPACITY, int(w))) for pair, w in zip(pairs, weights, strict=True)]


def planted(shape: Pairs, edges: int, rng: random.Random) -> Rows:
    """One color after another is filled until no edge of a twentieth fits."""
    rows, noise = [], rng.choice([0, 2, 10])
    while len(rows) < edges:
        room = dict.fromkeys(range(len(shape) + 1), CAPACITY)
        while free := [(u, v) for u, v in shape if min(room[u], room[v]) >= 50]:
            u, v = rng.choice(free)
            most, weight = min(room[u], room[v]), rng.randint(150, 600)
            weight = most if weight > most - 100 else weight
            room[u], room[v] = room[u] - weight, room[v] - weight
            rows.append((u, v, weight - rng.randint(0, noise)))
    return rows[:edges]


def locally_perfect(shape: Pairs, edges: int, rng: random.Random) -> Rows:
    """Each vertex in turn fills its bins exactly, with no regard for the colors at the others."""
    pairs, weights = list(islice(cycle(shape), edges)), {}
    for vertex in sorted({v for pair in shape for v in pair}, key=lambda v: v == 0):
        own = [edge for edge, pair in enumerate(pairs) if vertex in pair]
        rng.shuffle(own)
        own.sort(key=weights.__contains__)
        bins = max(1, len(own) // rng.choice([3, 4]))
        for members in (own[start::bins] for start in range(bins)):
            new = {edge: rng.uniform(1, 3) for edge in members if edge not in weights}
            room, parts = CAPACITY - sum(weights.get(e, 0) for e in members), sum(new.values())
            for edge, part in new.items():
                weights[edge] = max(20, round(room * part / parts))
                room, parts = room - weights[edge], parts - part
    return [(*pair, weights[edge]) for edge, pair in enumerate(pairs)]


def hard_graphs(edges: int, draws: int, seed: int) -> Iterator[tuple[str, Rows]]:
    for style, shape, draw in product((balanced, planted, locally_perfect), SHAPES, range(draws)):
        name = f"{style.__name__}-{shape}-{edges}-{seed}.{draw}"
        rng = random.Random(name)
        yield name, rng.sample(style(SHAPES[shape], edges, rng), edges)


def seconds_to_prove(rows: Rows, limit: float) -> tuple[float | None, bool]:
    """With whether the core has checked the bound."""
    instance = wecol.Instance((u, v, f"{weight}/{CAPACITY}") for u, v, weight in rows)
    start = time.perf_counter()
    solution = wecol.solve(instance, limit)
    seconds = solution.optimum and time.perf_counter() - start
    return seconds, solution.evidence in ("certificate", "refutation")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", type=int, default=[30, 40, 50, 60, 70])
    parser.add_argument("--draws", type=int, default=3)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--write", type=Path)
    args = parser.parse_args()
    for edges in args.sizes:
        graphs = dict(hard_graphs(edges, args.draws, args.seed))
        if args.write:
            args.write.mkdir(exist_ok=True)
            for name, rows in graphs.items():
                lines = "".join(f"{u},{v},{weight}/{CAPACITY}\n" for u, v, weight in rows)
                (args.write / f"{name}.csv").write_text("u,v,weight\n" + lines)
            continue
        with ProcessPoolExecutor(2) as pool:
            outcomes = pool.map(seconds_to_prove, graphs.values(), repeat(args.time_limit))
            times, checked = zip(*outcomes, strict=True)
        missed = [name for name, seconds in zip(graphs, times, strict=True) if not seconds]
        slowest = max(filter(None, times))
        print(f"{edges} edges: {len(graphs) - len(missed)} of {len(graphs)} proved,", end=" ")
        print(f"{sum(checked)} certified, the slowest in {slowest:.1f} s", *missed, flush=True)


if __name__ == "__main__":
    main()
