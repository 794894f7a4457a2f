"""The checks on stated scopes. Each returns its scope in words, or raises Broken."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

from wecol_io.display import unchecked_word
from wecol_ref import COLORERS, GraphClass, Instance, color, families, pack_harmonic
from wecol_ref.colorers import repair
from wecol_ref.colorers.algorithm_3 import Algorithm3
from wecol_ref.colorers.algorithm_4 import Algorithm4
from wecol_ref.colorers.forest import TreeSteps, color_forest
from wecol_ref.packing.harmonic import harmonic_type

from . import invariants
from .checked_bounds import family_m
from .evidence import Broken, Effort, require
from .exhaustive import Inspect, Need, for_all_weights, for_each
from .shapes import Shape, arrival_orders, simple_graphs
from .size_classes import HARMONIC_3, HARMONIC_7, HARMONIC_12, NEXT_FIT, SPLIT_TAIL, System


def _shapes(edges: int, graph_class: GraphClass = GraphClass.MULTIGRAPH) -> list[Shape]:
    shapes = [shape for size in range(1, edges + 1) for shape in arrival_orders(size)]
    if graph_class is GraphClass.MULTIGRAPH:
        return shapes
    return [s for s in shapes if graph_class.contains(Instance((u, v, 1) for u, v in s))]


def _scope(shapes: Sequence[Shape], paths: int, kind: str = "multigraphs") -> str:
    edges = max(map(len, shapes))
    return (
        f"all real weights on all {len(shapes):,} {kind} and arrival orders "
        f"with up to {edges} edges, each edge in one of its two directions "
        f"({paths:,} paths, {unchecked_word(['Z3'])})"
    )


def _samples(family: Callable[..., Instance], effort: Effort) -> list[Instance]:
    """Half of them are scaled down, so that light edges share colors and close them."""
    samples = [family(40, 2 + seed % 5, seed) for seed in range(100 if effort.deep else 10)]
    scaled = [Instance((u, v, w / 3) for u, v, w in sample.edges) for sample in samples]
    return samples + scaled


def _online(system: System, edges: int, effort: Effort) -> str:
    shapes, inspect = _shapes(edges), partial(invariants.last_online_step, system)
    return _scope(shapes, for_all_weights(shapes, inspect, effort))


def _seeded_runs(system: System, effort: Effort) -> str:
    samples = _samples(families.random_multigraph, effort)
    prefixes = [Instance(s.edges[:end]) for s in samples for end in range(1, len(s) + 1)]
    for_each(prefixes, partial(invariants.last_online_step, system), effort)
    return f"{len(samples)} seeded runs of 40 edges"


def next_fit_runs(effort: Effort) -> str:
    shapes = _online(NEXT_FIT, 6 if effort.deep else 5, effort)
    return f"{shapes}; {_seeded_runs(NEXT_FIT, effort)}"


def harmonic_runs(effort: Effort) -> str:
    twelve = _online(HARMONIC_12, 3 if effort.deep else 2, effort)
    three = _online(HARMONIC_3, 5 if effort.deep else 4, effort)
    return f"{twelve}; with M = 3, {three}; {_seeded_runs(HARMONIC_12, effort)}"


def _on_forests(system: System, reserved: bool, make: Callable[[], TreeSteps]) -> Inspect:
    """From every root of a small forest, and from the first of a large one."""

    def inspect(instance: Instance) -> Iterator[Need]:
        for root in instance.vertices[: 1 if len(instance) >= 40 else None]:
            colors = color_forest(make(), instance.edges, root)
            yield from invariants.tree_run(system, reserved, colors, instance)

    return inspect


def tree_runs(effort: Effort) -> str:
    next_fit = _on_forests(NEXT_FIT, True, Algorithm3)
    shapes = _shapes(5 if effort.deep else 4, GraphClass.MULTIGRAPH_TREE)
    first = _scope(shapes, for_all_weights(shapes, next_fit, effort), "forests")

    shapes = _shapes(4 if effort.deep else 3, GraphClass.MULTIGRAPH_TREE)
    unreserved = partial(repair.Unreserved, range(1, 4), partial(harmonic_type, M=3))
    with_three_types = (
        _on_forests(HARMONIC_3, True, partial(Algorithm4, 3)),
        _on_forests(HARMONIC_3, False, unreserved),
    )
    paths = sum(for_all_weights(shapes, inspect, effort) for inspect in with_three_types)

    samples = _samples(families.random_tree, effort)
    samples += [families.tree_harmonic_counterexample(size, 2).instance for size in (12, 30)]
    for inspect in (
        next_fit,
        _on_forests(HARMONIC_12, True, Algorithm4),
        _on_forests(HARMONIC_7, False, repair.first_run),
        _on_forests(SPLIT_TAIL, False, repair.second_run),
    ):
        for_each(samples, inspect, effort)
    return (
        f"from every root, Algorithm 3 on {first}, and the others with M = 3 on "
        f"{_scope(shapes, paths, 'forests')}; from one root, all as shipped on {len(samples)} "
        "trees of 40 edges or more"
    )


def field_colorer(name: str, effort: Effort) -> str:
    graph_class, inspect = COLORERS[name].graph_class, partial(invariants.within_guarantee, name)
    bipartite, offline = graph_class is GraphClass.BIPARTITE, name != "first-fit"
    shapes = _shapes(5 if effort.deep else 4, graph_class)
    paths = for_all_weights(shapes, inspect, effort, descending=offline)
    samples = _samples(families.random_clos if bipartite else families.random_multigraph, effort)
    for_each(samples, inspect, effort)
    scope = _scope(shapes, paths, "bipartite multigraphs" if bipartite else "multigraphs")
    if offline:
        scope += ", heaviest edge first"
    return f"{scope}; {len(samples)} seeded graphs of 40 edges"


def unit_weight_colorer(name: str, effort: Effort) -> str:
    """For a colorer that ignores the weights. Dense graphs are what makes it recolor."""
    rng, order = random.Random(0), 6 if effort.deep else 5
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


def online_ratio(effort: Effort) -> str:
    known = families.online_tight(4200 if effort.deep else 1008)
    m, used = family_m(known), len(set(color(known.instance, "harmonic")))
    require(10 * used > 33 * m, f"only {used} colors for m = {m}")
    return (
        f"one instance of {len(known.instance):,} edges, with t = {known.instance.t} and m = {m} "
        f"by an explicit packing: {used} colors, or {used / m:.3f}m"
    )


def packing_worst_cases(effort: Effort) -> str:
    sizes = range(1, 201 if effort.deep else 41)
    for size in sizes:
        known = families.next_fit_worst_case(size)
        bins = max(pack_harmonic(known.instance.weights, types=1))
        require(bins == 2 * family_m(known) - 1, f"Next-Fit takes {bins} bins for m = {size}")
        known = families.harmonic_worst_case(size)
        bins = max(pack_harmonic(known.instance.weights))
        require(42 * bins >= 71 * family_m(known), f"Harmonic takes {bins} bins for m = {size}")
    return f"one list of items for each rule and each m from 1 to {sizes[-1]}"
