"""Small proofs that are made to cost a checker as much time or memory as they can.

Each function takes a random generator and gives an instance and a proof, which may well be false.
"""

import random
from fractions import Fraction
from itertools import combinations

import networkx

from wecol_ref import CaseTree, Certificate, Instance, Sweep
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

HASH_MODULUS = 2**61 - 1  # Python gives all its multiples the same hash.


def even_sizes(rng: random.Random, count: int, per_color: int) -> tuple[list[Fraction], list[int]]:
    """Weights, and values in proportion. No set fills a color exactly, which is slow to see."""
    style = rng.choice(["short", "40 bits", "long", "very long", "colliding", "denominators"])
    bits = {"short": 14, "long": 500, "very long": 6000}.get(style, 40)
    factor = HASH_MODULUS if style == "colliding" else 1
    top = max(2, 2**bits // per_color)
    sizes = [2 * factor * rng.randrange(top // 4 + 1, top + 1) for _ in range(count)]
    capacity = 2 ** (bits + 1) * factor + 1
    if style == "denominators":
        length = rng.choice([50, 600, 6000])
        hairs = [Fraction(1, 2**length + rng.getrandbits(length - 1)) for _ in sizes]
        return [Fraction(s, capacity) - h for s, h in zip(sizes, hairs, strict=True)], sizes
    return [Fraction(size, capacity) for size in sizes], sizes


def random_graph(rng: random.Random, vertices: int, weights: list[Fraction]) -> Instance:
    return Instance((*rng.sample(range(vertices), 2), weight) for weight in weights)


def limit_for(weights: list[Fraction], values: list[int]) -> int:
    """One less than a color would hold if it could be filled exactly."""
    return int(values[0] / weights[0]) - 1


def knapsack(rng: random.Random) -> tuple[Instance, Certificate]:
    count = rng.choice([40, 40, 300, 3000])
    weights, values = even_sizes(rng, count, rng.choice([4, 20]))
    scale = rng.choice([1, 1, 10**2000])
    certificate = Certificate(tuple(scale * v for v in values), scale * limit_for(weights, values))
    return random_graph(rng, 2, weights), certificate


def long_numbers(rng: random.Random) -> tuple[Instance, Certificate]:
    """Many edges that share a few very long numbers, so that the input is small."""
    bits, count = rng.choice([(40, 200_000), (6000, 100_000), (200_000, 40)])
    few = [Fraction(rng.getrandbits(bits - 6), rng.getrandbits(bits) | 2**bits) for _ in range(40)]
    weights = rng.choices(few, k=count)
    if bits == 40:
        weights = [Fraction(rng.getrandbits(bits), 2**46) for _ in weights]
    value, limit = rng.choice([(1, 31), (1, 10**3998), (10**3990, 10**3998), (10**3997, 10**3998)])
    return random_graph(rng, 2, weights), Certificate((value,) * count, limit)


def several_vertices(rng: random.Random) -> tuple[Instance, Certificate]:
    vertices, degree = rng.choice([3, 5, 9, 41, 301]), rng.choice([6, 12, 24])
    weights, values = even_sizes(rng, vertices * degree // 2, degree // 3)
    limit = limit_for(weights, values) * vertices * rng.choice([490, 497, 499]) // 1000
    return random_graph(rng, vertices, weights), Certificate(tuple(values), limit)


def sweep(rng: random.Random) -> tuple[Instance, Sweep]:
    degree, vertices = rng.choice([3, 3, 4, 6, 20]), rng.choice([40, 160, 400])
    graph = networkx.random_regular_graph(degree, vertices, rng.getrandbits(30))
    order = list(networkx.edge_bfs(graph, 0))
    weights = [rng.choice([1, 1 - Fraction(1, HASH_MODULUS), 1 - Fraction(1, 3**4000)])] * len(
        order
    )
    colors = degree
    if len(order) < 2000 and rng.random() < 0.5:
        weights, colors = even_sizes(rng, len(order), 2)[0], rng.choice([2, 3, degree])
    instance = Instance((u, v, weight) for (u, v), weight in zip(order, weights, strict=True))
    return instance, Sweep(min(colors, len(order) - 1), tuple(range(len(order))))


def one_hard_leaf(rng: random.Random) -> tuple[Instance, CaseTree]:
    """The cuts take from a color what the tables promise it, so the search sees that only late."""
    vertices, per_color = rng.choice([2, 2, 4, 12, 200]), rng.choice([3, 8, 25])
    count = min(2000, vertices * per_color * rng.choice([1, 2, 8]))
    weights, sizes = even_sizes(rng, count, per_color)
    instance = random_graph(rng, vertices, weights)
    values = tuple(size * 2**40 // max(sizes) for size in sizes)
    cuts = tuple(
        Cut(tuple(rng.sample(range(count), rng.choice([3, min(count, 40)]))), rng.choice([0, 99]))
        for _ in range(rng.choice([0, 0, 20, 1000]))
    )
    colors = min(count - 1, int(instance.n) + rng.choice([1, 1, 2]))
    kinds = tuple((edge,) for edge in range(count))
    seen = tuple(range(len(instance.vertices)))
    return instance, CaseTree(colors, seen, kinds, (Leaf(values, cuts),))


def unfillable_leaf(rng: random.Random) -> tuple[Instance, CaseTree]:
    """Two colors would have to share an odd number of units evenly, which no table can see."""
    bits, count = rng.choice([24, 40, 500]), rng.choice([30, 60, 400])
    sizes = [2 * rng.getrandbits(bits) + 2 for _ in range(count)]
    sizes[0] += (sum(sizes) + 2) % 4
    rows = [("a", "b", Fraction(2 * size, sum(sizes))) for size in sizes]
    kinds = tuple((edge,) for edge in range(count))
    cuts = tuple(Cut(tuple(rng.sample(range(count), 9)), 0) for _ in range(rng.choice([0, 0, 900])))
    leaf = Leaf((0,) * count, cuts)
    return Instance(rows), CaseTree(2, rng.choice([(0,), (0, 1)]), kinds, (leaf,))


def many_leaves(rng: random.Random) -> tuple[Instance, CaseTree]:
    """Every leaf is valid, and all are one object. Each split keeps one more pair apart."""
    count, vertices = rng.choice([5, 60, 450, 2000]), rng.choice([2, 2, 200])
    capacity = rng.choice([10, 10**4 + 1, 10**9 + 7, 3**300])
    heavy = [Fraction(rng.randint(capacity // 2 + 1, capacity), capacity) for _ in range(count)]
    instance = Instance(("hub", rng.randrange(1, vertices), weight) for weight in heavy)
    together, apart = Leaf((1,) * count + (9,)), Leaf((1,) * count)
    pairs = list(combinations(range(min(count, 300)), 2))
    splits = [Split(*pairs[number % len(pairs)]) for number in range(49_000)]
    steps = (*(step for split in splits for step in (split, together)), apart)
    kinds = tuple((edge,) for edge in range(count))
    return instance, CaseTree(count - 1, tuple(range(len(instance.vertices))), kinds, steps)


def many_copies(rng: random.Random) -> tuple[Instance, CaseTree]:
    """Tiny or weightless pieces, of which one color can hold thousands."""
    copies, capacity = rng.choice([300, 5000, 100_000]), rng.choice([1000, 10**6 + 3, 10**12 + 1])
    sizes = [rng.choice([0, 1, 2, capacity // copies + 1]) for _ in range(3)]
    instance = Instance(("a", "b", Fraction(s, capacity)) for s in sizes for _ in range(copies))
    kinds = tuple(tuple(range(kind * copies, (kind + 1) * copies)) for kind in range(3))
    leaf = Leaf((5, 6, 7), (Cut((0, 1, 2), rng.choice([0, 9])),))
    return instance, CaseTree(rng.choice([1, 2, int(instance.n) + 1]), (0,), kinds, (leaf,))


FAMILIES = (
    knapsack,
    long_numbers,
    several_vertices,
    sweep,
    one_hard_leaf,
    unfillable_leaf,
    many_leaves,
    many_copies,
)
