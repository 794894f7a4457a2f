"""How many weights of 12 or 17 digits does it take until wecol cannot prove the last digit?

python benchmarks/fine_weights.py [--two-bins 20 25 ...] [--sizes 20 24 ...] [--seed N]

Each draw gets three questions: its least capacity for k colors, and the fewest colors at that
capacity and at one step less. It is proved if all three end with a proof that the core has checked.
"""

import argparse
import random
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from itertools import cycle, islice, product, repeat
from typing import NamedTuple

from hard_graphs import SHAPES

import wecol

WEIGHTS: dict[str, Callable[[random.Random], int | float]] = {
    "12_digits": lambda rng: rng.randrange(10**11, 10**12),
    "17_digits": lambda rng: rng.randrange(1, 10**17),
    "durations": lambda rng: rng.lognormvariate(0, 1),
}
SHAPES_AND_COLORS = [
    *product(["items"], (3, 4, 6, 8)),
    *product(("path", "triangle", "k4", "k33"), (2, 3, 4)),
]


class Draw(NamedTuple):
    shape: str
    k: int
    edges: int
    weights: str
    seed: int

    def __str__(self) -> str:
        return "-".join(map(str, self))

    def rows(self) -> list[tuple[int, int, Fraction]]:
        """In a graph, the weights are scaled until all inner vertices have about the same load."""
        rng, shape = random.Random(str(self)), SHAPES.get(self.shape, [(0, 1)])
        pairs = list(islice(cycle(shape), self.edges))
        weights = [WEIGHTS[self.weights](rng) for _ in pairs]
        inner = [v for v in range(len(shape) + 1) if sum(v in pair for pair in shape) > 1]
        around = [[edge for edge, pair in enumerate(pairs) if v in pair] for v in inner]
        for own in around * 20:
            goal, load = (Fraction(sum(weights[e] for e in edges)) for edges in (around[0], own))
            for edge in own:
                weights[edge] = type(weights[edge])(weights[edge] * goal / load)
        return [(*pair, Fraction(str(w))) for pair, w in zip(pairs, weights, strict=True)]


def longest_question(draw: Draw, limit: float) -> float | None:
    """In seconds, or None if some question ends without a proof."""
    rows, start = draw.rows(), time.perf_counter()
    least = wecol.least_capacity(rows, draw.k, limit)
    longest = time.perf_counter() - start
    if least.capacity_bound < least.capacity_found:
        return None
    for capacity in least.capacity_found, least.capacity_found - least.weights.step:
        if capacity >= max(weight for _, _, weight in rows):
            start = time.perf_counter()
            solution = wecol.solve(wecol.from_rows(rows, capacity=capacity), limit)
            longest = max(longest, time.perf_counter() - start)
            if solution.evidence not in ("certificate", "refutation"):
                return None
            assert (solution.num_colors <= draw.k) == (capacity == least.capacity_found), draw
    return longest


def report(title: str, draws: list[Draw], limit: float) -> None:
    with ProcessPoolExecutor(2) as pool:
        times = list(pool.map(longest_question, draws, repeat(limit)))
    missed = [draw for draw, seconds in zip(draws, times, strict=True) if seconds is None]
    slowest = max(filter(None, times), default=0)
    print(f"{title}: {len(draws) - len(missed)} of {len(draws)} proved,", end=" ")
    print(f"the slowest in {slowest:.1f} s", *missed, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--two-bins", nargs="*", type=int, default=[20, 25, 28, 31, 32, 34, 36])
    parser.add_argument("--sizes", nargs="*", type=int, default=[20, 24, 28, 32])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=10)
    args = parser.parse_args()
    for items in args.two_bins:
        draws = [Draw("items", 2, items, weights, args.seed) for weights in WEIGHTS]
        report(f"{items} items in two bins", draws, args.time_limit)
    for edges in args.sizes:
        each = zip(SHAPES_AND_COLORS, cycle(WEIGHTS))
        draws = [Draw(shape, k, edges, weights, args.seed) for (shape, k), weights in each]
        report(f"{edges} edges", draws, args.time_limit)


if __name__ == "__main__":
    main()
