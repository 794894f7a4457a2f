"""The checks on stated scopes. Each returns its scope in words, or raises Broken."""

from collections.abc import Callable, Sequence
from functools import partial

from wecol_ref import COLORERS, GraphClass, Instance, color, families, pack_harmonic, verify
from wecol_ref.fast import trees as multigraph_tree

from . import invariants
from .evidence import Broken, Effort, require
from .exhaustive import Inspect, for_all_weights, for_each
from .shapes import Shape, arrival_orders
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
        f"with up to {edges} edges ({paths:,} paths)"
    )


def _samples(family: Callable[..., Instance], effort: Effort) -> list[Instance]:
    """Half of them are scaled down, so that light edges share colors and close them."""
    samples = [family(40, 2 + seed % 5, seed) for seed in range(100 if effort.deep else 10)]
    scaled = [Instance((u, v, w / 3) for u, v, w in sample.edges) for sample in samples]
    return samples + scaled


def _online(system: System, edges: int, effort: Effort) -> str:
    shapes, inspect = _shapes(edges), partial(invariants.last_online_step, system)
    return _scope(shapes, for_all_weights(shapes, inspect, effort))


def _public_runs(name: str, system: System, effort: Effort) -> str:
    """Longer runs on numbers, where `color` and `add_edge` must agree with the inspected step."""
    samples = _samples(families.random_multigraph, effort)
    prefixes = [Instance(s.edges[:end]) for s in samples for end in range(1, len(s) + 1)]
    for_each(prefixes, partial(invariants.last_online_step, system), effort)
    for sample in samples:
        public, stepped = invariants.ONLINE[system](), invariants.ONLINE[system]()
        expected = list(map(stepped._place, sample.tails, sample.heads, sample.weights))
        if not expected == color(sample, name) == [public.add_edge(*e) for e in sample.edges]:
            raise Broken(f"{name} colors differently as a whole and edge by edge", sample)
    long_run = families.random_multigraph(3000, 4)
    for_each([long_run], partial(invariants.new_colors_are_least_empty, name), effort)
    return f"{len(samples)} seeded runs of 40 edges, and the choice of colors in one of 3,000"


def next_fit_runs(effort: Effort) -> str:
    seeded = _public_runs("next-fit", NEXT_FIT, effort)
    return f"{_online(NEXT_FIT, 7 if effort.deep else 6, effort)}; {seeded}"


def harmonic_runs(effort: Effort) -> str:
    seeded = _public_runs("harmonic", HARMONIC_12, effort)
    twelve, three = _online(HARMONIC_12, 3, effort), _online(HARMONIC_3, 4 + effort.deep, effort)
    return f"{twelve}; with M = 3, {three}; {seeded}"


def tree_runs(effort: Effort) -> str:
    def forest(
        classes: multigraph_tree.SizeClass, reserved: int
    ) -> Callable[[Instance], list[int]]:
        return lambda instance: multigraph_tree.color_forest(instance, None, classes, reserved)

    def inspect(system: System, reserved: bool, run: Callable[[Instance], list[int]]) -> Inspect:
        return partial(invariants.tree_run, system, reserved, run)

    next_fit = inspect(NEXT_FIT, True, partial(invariants.run_colorer, "tree-next-fit"))
    shapes = _shapes(4 + effort.deep, GraphClass.MULTIGRAPH_TREE)
    first = _scope(shapes, for_all_weights(shapes, next_fit, effort), "forests")
    shapes, three = (
        _shapes(3 + effort.deep, GraphClass.MULTIGRAPH_TREE),
        multigraph_tree.harmonic_classes(3),
    )
    paths = sum(
        for_all_weights(
            shapes, inspect(HARMONIC_3, bool(reserved), forest(three, reserved)), effort
        )
        for reserved in (0, 3)
    )

    samples = _samples(families.random_tree, effort)
    samples += [families.tree_harmonic_counterexample(size, 2).instance for size in (12, 30)]
    runs = [forest(classes, 0) for classes in multigraph_tree.REPAIR_CLASSES]
    published = inspect(HARMONIC_12, True, partial(invariants.run_colorer, "tree-harmonic"))
    for each in next_fit, published, *map(inspect, (HARMONIC_7, SPLIT_TAIL), (False, False), runs):
        for_each(samples, each, effort)
    for sample in samples:
        if len(set(color(sample, "tree-repaired"))) != min(len(set(run(sample))) for run in runs):
            raise Broken("tree-repaired does not keep the better run", sample)
    return (
        f"Algorithm 3 on {first}; the others with M = 3 on {_scope(shapes, paths, 'forests')}, "
        f"and as shipped on {len(samples)} trees of 40 edges or more"
    )


def field_colorer(name: str, effort: Effort) -> str:
    graph_class, inspect = COLORERS[name].graph_class, partial(invariants.within_guarantee, name)
    bipartite, offline = graph_class is GraphClass.BIPARTITE, name != "first-fit"
    shapes = _shapes(4 + effort.deep, graph_class)
    paths = for_all_weights(shapes, inspect, effort, descending=offline)
    samples = _samples(families.random_clos if bipartite else families.random_multigraph, effort)
    for_each(samples, inspect, effort)
    scope = _scope(shapes, paths, "bipartite multigraphs" if bipartite else "multigraphs")
    return f"{scope}{', heaviest edge first' * offline}; {len(samples)} seeded graphs of 40 edges"


def proved_m(known: families.Known) -> int:
    """The family's own coloring packs every vertex in m bins, and one vertex needs that many."""
    instance, verdict = known.instance, verify(known.instance, known.coloring or ())
    require(verdict and verdict.num_colors == known.m, "the family's packing does not show its m")
    heavy = [2 * size > instance.capacity for size in instance.sizes]
    most_heavy = max(sum(heavy[edge] for edge in edges) for edges in instance.incident)
    require(most_heavy == known.m or instance.n > known.m - 1, "the family's m may be smaller")
    return known.m


def online_ratio(effort: Effort) -> str:
    known = families.online_tight(4200 if effort.deep else 1008)
    m, used = proved_m(known), len(set(color(known.instance, "harmonic")))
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
        require(bins == 2 * proved_m(known) - 1, f"Next-Fit takes {bins} bins for m = {size}")
        known = families.harmonic_worst_case(size)
        bins = max(pack_harmonic(known.instance.weights))
        require(42 * bins >= 71 * proved_m(known), f"Harmonic takes {bins} bins for m = {size}")
    return f"one list of items for each rule and each m from 1 to {sizes[-1]}"
