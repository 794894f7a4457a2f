"""Holds a colorer to its guarantee on a bounded scope, where Z3 has no proof for every size."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, product

from wecol_ref import (
    COLORERS,
    GraphClass,
    Instance,
    color,
    families,
    pack_exactly,
    pack_harmonic,
    pack_next_fit,
)
from wecol_ref.graph_structure import blocks
from wecol_ref.registry import unverified_colors

from ..theorems.trials.model_trials import SMALL_CROWDED_BLOCKS
from .evidence import Broken, RunSettings, proved_m, require
from .exhaustive import partitions, simple_graphs
from .invariants import for_all_weights, for_each, is_within, require_proper, seeded_samples

_JUST_OVER_HALF = Fraction(51, 100)

_EPSILON = Fraction(1, 10**30)


def _reweighted(instance: Instance) -> Instance:
    """For a graph of weights over 1/2, whose m is its degree either way. Now n is half of that."""
    return Instance((u, v, _JUST_OVER_HALF) for u, v, _ in instance.edges)


def _hard_inputs() -> Iterator[Instance]:
    for size in 3, 12, 20:
        greedy, triangle = families.greedy_worst_case(size), families.shannon_triangle(size)
        for known in greedy, triangle, families.ngo_vu(size), families.first_fit_worst_case(size):
            yield known.instance
        yield from (_reweighted(known.instance) for known in (greedy, triangle))
    # Best-fit-decreasing needs a bin more for the first star. The others meet n = 1 and m + y.
    star = [Fraction(tenths, 10) for tenths in (4, 4, 3, 3, 3, 3)]
    yield from [
        Instance((0, leaf, weight) for leaf, weight in enumerate(star, 1)),
        Instance((v, (v + 1) % 4, Fraction(1, 2)) for v in range(4)),
        *(Instance((v, (v + 1) % length, 1) for v in range(length)) for length in (3, 101)),
        *(Instance((u, v, 1) for u, v in combinations(range(order), 2)) for order in (4, 5)),
    ]


@cache
def _inputs_with_m() -> list[tuple[Instance, int]]:
    return [(instance, proved_m(instance)) for instance in _hard_inputs()]


def near_the_bound(name: str) -> str:
    """On the inputs that bring the colorer nearest to its guarantee. Small ones never do."""
    colorer, runs = COLORERS[name], []
    for instance, m in _inputs_with_m():
        if colorer.graph_class.contains(instance):
            used, most = len(set(color(instance, name))), colorer.max_colors(instance, m) or 0
            if used > most:
                raise Broken(f"{used} colors, over {colorer.guarantee} = {most}", instance)
            runs.append((m > 2, Fraction(used, most), used, most))
    *_, used, most = max(runs)
    return f"{len(runs)} hard inputs, of which one with m > 2 takes {used} of the {most} allowed"


def block_colorer(name: str, settings: RunSettings) -> str:
    """Section 4.1 on every small simple graph, with every packing.

    Once m >= 2 the construction sees the weights only through the packings. So it is run with every
    packing that a vertex could have, and each color at a vertex must be one edge or lie in one bin.
    """
    colorer, vertices = COLORERS[name], 6 if settings.deep else 5
    crowded = SMALL_CROWDED_BLOCKS if colorer.graph_class is GraphClass.SIMPLE else []
    # Each edge has a weight of its own above 1/2, by which a scripted packer knows it.
    instances = [
        Instance((u, v, Fraction(99 - i, 100)) for i, (u, v) in enumerate(graph))
        for graph in [*simple_graphs(vertices), *crowded]
    ]
    instances = list(filter(colorer.graph_class.contains, instances))
    runs = 0
    for done, instance in enumerate(instances):
        settings.progress(done, len(instances))
        for root, packings in _choices(instance):
            _inspect_blocks(name, instance, root, packings)
            runs += 1
        degree = max(map(len, instance.incident))
        for share in Fraction(0), Fraction(1, degree + 1), Fraction(1, degree):
            light = Instance((u, v, share) for u, v, _ in instance.edges)
            if set(color(light, name)) != {1}:
                raise Broken("more than one color although m is 1", light)
        if degree > 1:  # One color must not do, and `color` verifies.
            color(Instance((u, v, share + _EPSILON) for u, v, _ in instance.edges), name)
    return (
        f"all {len(instances) - len(crowded)} graphs of the class with up to {vertices} vertices"
        f"{f' and {len(crowded)} crowded blocks' if crowded else ''}, in one edge "
        f"order: from every root with every packing of their vertices ({runs:,} runs), and with "
        "equal weights that make n 0, below 1, exactly 1 and just above 1"
    )


def _choices(instance: Instance) -> Iterator[tuple[int, dict[int, tuple[int, ...]]]]:
    for root, name in enumerate(instance.vertices):
        tops = sorted({block.top for block in blocks(instance, name)})
        for choice in product(*(partitions(len(instance.incident[top])) for top in tops)):
            yield root, dict(zip(tops, choice, strict=True))


def _inspect_blocks(
    name: str, instance: Instance, root: int, packings: dict[int, tuple[int, ...]]
) -> None:
    script = {
        tuple(instance.weights[e] for e in instance.incident[v]): packings[v] for v in packings
    }

    def packer(weights: Sequence[Fraction]) -> Sequence[int]:
        return script[tuple(weights)]

    colors = unverified_colors(instance, name, instance.vertices[root], packer, literal=True)
    where = f"from root {instance.vertices[root]} with the packings {packings}"
    for vertex, edges in enumerate(instance.incident):
        bins = packings.get(vertex, range(len(edges)))
        pairs = {(colors[edge], number) for edge, number in zip(edges, bins, strict=True)}
        if len(pairs) > len({colors[edge] for edge in edges}):
            raise Broken(f"a color spans two bins, {where}", instance)
    m = max(2 if instance.n > 1 else 1, *map(max, packings.values()))
    if max(colors) > (COLORERS[name].max_colors(instance, m) or 0):
        raise Broken(f"over {COLORERS[name].guarantee} colors, {where}", instance)


def weighted_colorer(name: str, settings: RunSettings) -> str:
    """On every small graph of its class for all weights, and on seeded larger ones."""
    edges, sorts = 5 if settings.deep else 4, name != "first-fit"
    expect = f"bound:{name}"
    scope = for_all_weights(name, settings, expect=expect, max_edges=edges, heaviest_first=sorts)
    is_bipartite = COLORERS[name].graph_class is GraphClass.BIPARTITE
    family = families.random_clos if is_bipartite else families.random_multigraph
    samples = seeded_samples(family, settings)
    for_each(samples, partial(_within_guarantee, name), settings)
    return f"{scope}; {len(samples)} seeded graphs of 40 edges"


def unit_weight_colorer(name: str, settings: RunSettings) -> str:
    """For a colorer that ignores the weights. Dense graphs are what makes it recolor."""
    rng, order = random.Random(0), 6 if settings.deep else 5
    dense = [list(combinations(range(size), 2)) for size in range(6, 26)]
    dense += [rng.sample(pairs, len(pairs) * 4 // 5) for pairs in dense]
    graphs = [*simple_graphs(order), *dense]
    shuffled = (rng.sample(pairs, len(pairs)) for pairs in graphs for _ in range(5))
    instances = [Instance((u, v, 1) for u, v in pairs) for pairs in shuffled]
    for instance in instances:
        used = len(set(color(instance, name)))
        if used > (COLORERS[name].max_colors(instance, instance.t) or 0):
            raise Broken(f"{used} colors, over {COLORERS[name].guarantee}", instance)
    return (
        f"weights 1 on every simple graph with up to {order} vertices and on {len(dense)} dense "
        "ones with up to 25, each in 5 seeded orders"
    )


def _within_guarantee(name: str, instance: Instance) -> None:
    colors = unverified_colors(instance, name, None, pack_exactly, literal=True)
    require_proper(instance, colors)
    used, colorer = len(set(colors)), COLORERS[name]
    require((colorer.max_colors(instance, used) or 0) >= used, f"over {colorer.guarantee} colors")
    holds = is_within(used, partial(colorer.max_colors, instance), instance)
    require(holds, f"over {colorer.guarantee} colors")


def no_lookahead(settings: RunSettings) -> str:
    """Each prefix of an input gets the same colors, or bins, by itself as in the whole input."""

    def runs(instance: Instance) -> list[Sequence[int]]:
        colorings = [color(instance, name) for name in ("next-fit", "harmonic", "first-fit")]
        return [*colorings, pack_next_fit(instance.weights), pack_harmonic(instance.weights)]

    def inspect(sample: Instance) -> None:
        whole = runs(sample)
        for length in range(1, len(sample)):
            alone = runs(Instance(sample.edges[:length]))
            require(alone == [run[:length] for run in whole], "a later edge changes a color")

    samples = seeded_samples(families.random_multigraph, settings)
    for_each(samples, inspect, settings)
    return f"every prefix of {len(samples)} seeded runs of 40 edges"
