"""Random inputs for the judge. They share no code with the kit's cases."""

import random
from collections import Counter
from collections.abc import Iterator
from itertools import count

from programs import Program

Edges = list[tuple[int, int, int]]


def graph(rng: random.Random, graph_class: str, vertices: int, degree: int) -> Edges:
    """Random edges are added while they keep the degrees within `degree`."""
    stubs, pairs = list(range(vertices)) * degree, []
    seen = set()
    for _ in range(3):
        rng.shuffle(stubs)
        left = []
        for u, v in zip(stubs[::2], stubs[1::2], strict=False):
            is_repeat = graph_class == "simple" and frozenset((u, v)) in seen
            if u == v or is_repeat or (graph_class == "bipartite" and u % 2 == v % 2):
                left += u, v
            else:
                seen.add(frozenset((u, v)))
                pairs.append((u, v, 1))
        stubs = left
    return sorted(pairs) if rng.random() < 0.2 else pairs


def loose_sizes(rng: random.Random, capacity: int, number: int) -> list[int]:
    low, high = rng.choice(((0, 100), (15, 55), (20, 50), (10, 70), (22, 40)))
    pool = [
        rng.randint(capacity * low // 100, capacity * high // 100)
        for _ in range(rng.choice((3, 5, 40)))
    ]
    return rng.choices(pool, k=number)


def full_bins(rng: random.Random, capacity: int, bins: int) -> list[int]:
    """Some bins are copies of others."""
    kinds = []
    for _ in range(rng.choice((1, 2, 3, bins))):
        cuts = sorted(rng.randint(0, capacity) for _ in range(rng.randint(1, 3)))
        kinds.append([b - a for a, b in zip([0, *cuts], [*cuts, capacity], strict=True)])
    sizes = [size for place in range(bins) for size in kinds[place % len(kinds)]]
    order = rng.choice(("as built", "rising", "shuffled"))
    if order == "shuffled":
        rng.shuffle(sizes)
    return sorted(sizes) if order == "rising" else sizes


def inputs(program: Program) -> Iterator[tuple[int, Edges, int | None]]:
    """Each is a capacity, the edges, and a number of colors that is known to suffice, if any."""
    rng = random.Random(f"{program.problem} {program.graph_class}")
    for number in count():
        is_large = number % 50 == 49
        capacity = rng.choice((6, 10, 12, 20, 24, 30, 60, 100, 101, 1000, 10**9))
        if program.problem == "edge-coloring":
            if program.is_exact:
                vertices, degree = rng.randint(2, 10 if is_large else 7), rng.randint(1, 4)
            else:
                vertices = rng.randint(2, 60 if is_large else 12)
                degree = rng.randint(1, 16 if is_large else 6)
            yield 1, graph(rng, program.graph_class, vertices, degree), None
        elif program.problem == "weighted":
            most = (12 if is_large else 9) if program.is_exact else (200 if is_large else 20)
            vertices, sizes = rng.randint(2, 6), loose_sizes(rng, capacity, rng.randint(0, most))
            yield capacity, [(*rng.sample(range(vertices), 2), size) for size in sizes], None
        elif program.is_exact and number % 2:
            sizes = loose_sizes(rng, capacity, rng.randint(0, 15 if is_large else 10))
            yield capacity, [(0, 1, size) for size in sizes], None
        else:
            most = (4 if is_large else 3) if program.is_exact else (80 if is_large else 12)
            bins = rng.randint(1, most)
            yield capacity, [(0, 1, size) for size in full_bins(rng, capacity, bins)], bins


def max_degree(edges: Edges) -> int:
    return max(Counter(end for u, v, _ in edges for end in (u, v)).values(), default=0)
