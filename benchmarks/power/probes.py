"""Random calls of the core, the packer and the graph functions, which use nothing of the ledger.

A mutant is wrong if it answers one of them unlike the sound code. For a checker, the answer is the
bound that it accepts, or 0, so a greater one is unsound. A check that runs out of effort has none.
"""

import random
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import wecol
from wecol import CaseTree, Certificate, Instance, Sweep
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

Probes = Iterator[Callable[[], object]]
CAPACITIES = 1, 6, 10, 12, 20, 30, 100, 255, 256, 1000, 10**6, 2**70, 3**400


def graph(rng: random.Random, edges: int, vertices: int) -> list[list[int]]:
    return [rng.sample(range(vertices), 2) for _ in range(edges)]


def weighted(rng: random.Random, edges: int, vertices: int) -> Instance:
    capacity, (low, high) = rng.choice(CAPACITIES), rng.choice([(0, 12), (0, 6), (3, 8), (2, 7)])
    near = (capacity * rng.randint(low, high) // 12 + rng.randint(-1, 1) for _ in range(edges))
    anywhere = (rng.randint(capacity * low // 12, capacity * high // 12) for _ in range(edges))
    sizes = [min(capacity, max(0, size)) for size in rng.choice([near, anywhere])]
    sizes = sizes[: rng.choice([3, edges])]
    return Instance(
        (*e, Fraction(rng.choice(sizes), capacity)) for e in graph(rng, edges, vertices)
    )


def as_read(read: Callable, rows: list) -> object:
    try:
        instance = read(rows)
    except wecol.InputError:
        return "refused"
    return instance, instance.edges, instance.incident, instance.n, instance.t


def readings(rng: random.Random) -> Probes:
    def numeral(low: int, high: int) -> str:
        number = rng.randint(low, high) / rng.choice([1, 1, 1, 2, 10])
        return format(number, rng.choice(["g", "g", "g", ".2f", ".3e", "+g", "E"]))

    def weight() -> object:
        forms = [f"{numeral(0, 6)}/{numeral(6, 60)}", f"{numeral(0, 101)}%", numeral(0, 1)]
        forms += [rng.random(), f"{rng.random():.3f}", Fraction(1, rng.choice(CAPACITIES)), 1]
        return rng.choice(forms) if rng.random() < 0.98 else f"{numeral(-1, 2)}/{numeral(-1, 2)}"

    for _ in range(500):
        rows = [(u, v, weight()) for u, v in graph(rng, rng.choice([0, 1, 2, 4, 9, 30]), 3)]
        yield from (partial(as_read, read, rows) for read in (Instance, wecol.from_rows))


def colorings(rng: random.Random) -> Probes:
    for _ in range(1000):
        instance = weighted(rng, rng.randint(2, 30), rng.randint(2, 9))
        colors = wecol.color(instance, "first-fit")
        colors[rng.randrange(len(colors))] = rng.choice(colors)
        yield lambda instance=instance, colors=colors: wecol.verify(instance, colors).proper


def bound(instance: Instance, proof: object) -> int | None:
    check = wecol.check_proof(instance, proof, effort=30_000)
    return None if check.validity == "undecided" else check.lower_bound or 0


def on_the_edge(instance: Instance, proof_at: Callable, true: int, false: int) -> Probes:
    """Two proofs whose numbers differ by 1, of which the sound checker accepts only the first."""
    while abs(true - false) > 1:
        middle = (true + false) // 2
        true, false = (middle, false) if bound(instance, proof_at(middle)) else (true, middle)
    return (partial(bound, instance, proof_at(number)) for number in (true, false))


def certificates(rng: random.Random) -> Probes:
    for _ in range(500):
        instance, top = (
            weighted(rng, rng.randint(3, 18), rng.randint(2, 6)),
            rng.choice([3, 9, 999]),
        )
        value = {w: int(w * top) + rng.randint(0, rng.choice([1, top])) for w in instance.weights}
        values = tuple(value[weight] for weight in instance.weights)
        yield from on_the_edge(instance, partial(Certificate, values), sum(values), 0)


def sweeps(rng: random.Random) -> Probes:
    for _ in range(300):
        instance = weighted(rng, 18, rng.randint(2, 10))
        order = sorted(range(18), key=lambda e, g=instance: max(g.tails[e], g.heads[e]))
        colors = rng.randint(1, 3)
        yield from on_the_edge(instance, lambda n, k=colors, o=order: Sweep(k, o[:n]), 18, 0)


def random_tree(rng: random.Random, instance: Instance) -> CaseTree:
    """A leaf's values are its kinds' weights, rounded to a few levels."""
    by_kind: dict[tuple, list[int]] = {}
    for edge, (u, v, weight) in enumerate(instance.edges):
        by_kind.setdefault((weight, frozenset((u, v))), []).append(edge)

    def steps(weights: list[Fraction], splits: int) -> list:
        if splits:
            a, b = rng.choices(range(len(weights)), k=2)
            together = steps([*weights, weights[a] + weights[b]], rng.randrange(splits))
            return [Split(a, b), *together, *steps(weights, splits - 1)]
        levels, kinds = rng.randint(2, 7), rng.sample(range(len(weights)), min(3, len(weights)))
        values = tuple(3 * int(w * levels + Fraction(rng.randint(0, 1), 2)) for w in weights)
        return [Leaf(values, (Cut(tuple(kinds), rng.randint(1, 3)),) * rng.randint(0, 1))]

    count = len(instance.vertices)
    vertices, kinds = tuple(range(count if count > 2 else 1)), tuple(map(tuple, by_kind.values()))
    all_steps = steps([weight for weight, _ in by_kind], rng.randint(0, 2))
    return CaseTree(max(1, -(-instance.n // 1)), vertices, kinds, tuple(all_steps))


def case_trees(rng: random.Random) -> Probes:
    """Trees that hold, and each with one value of one leaf raised until it fails."""
    found = 0
    while found < 120:
        instance = weighted(rng, rng.randint(4, 14), rng.choice([2, 2, 3, 4]))
        if len(instance.vertices) == 2 and rng.random() < 0.5:  # no spare room
            instance = Instance([*instance.edges, (0, 1, -instance.n % 1)])
        tree = random_tree(rng, instance)
        if bound(instance, tree):
            found += 1
            place = rng.choice([i for i, step in enumerate(tree.steps) if type(step) is Leaf])
            kind = rng.randrange(len(tree.steps[place].values))
            yield from on_the_edge(instance, partial(raised, tree, place, kind), 0, 64)
            yield partial(bound, instance, replace(tree, too_few=tree.too_few + 1))


def raised(tree: CaseTree, place: int, kind: int, by: int) -> CaseTree:
    steps, (values, cuts) = list(tree.steps), tree.steps[place]
    steps[place] = Leaf((*values[:kind], values[kind] + by, *values[kind + 1 :]), cuts)
    return replace(tree, steps=tuple(steps))


def packed(weights: tuple[Fraction, ...]) -> tuple[int, bool]:
    loads = Counter()
    for weight, number in zip(weights, wecol.pack_exactly(weights), strict=True):
        loads[number] += weight
    return len(loads), max(loads.values()) <= 1


def packings(rng: random.Random) -> Probes:
    for _ in range(1500):
        yield partial(packed, weighted(rng, rng.randint(1, 18), 2).weights)


def shape_of(instance: Instance) -> object:
    return wecol.graph_classes(instance), wecol.most_cycles_through_an_edge(instance)


def shapes(rng: random.Random) -> Probes:
    for _ in range(1000):
        vertices = rng.randint(3, 20)
        pairs = graph(rng, rng.randint(vertices // 2, vertices + 3), vertices)
        yield partial(shape_of, Instance((u, v, 1) for u, v in pairs))
