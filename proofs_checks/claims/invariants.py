"""What must hold in whole runs of the paper's colorers, and the rows that check it.

The invariants work on numbers and on unknowns alike.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from wecol_ref import GraphClass, Instance, families
from wecol_ref.colorers import repair
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.algorithm_2 import Algorithm2
from wecol_ref.colorers.algorithm_3 import Algorithm3
from wecol_ref.colorers.algorithm_4 import Algorithm4
from wecol_ref.colorers.forest import TreeSteps, color_forest
from wecol_ref.packing.harmonic import harmonic_type
from wecol_solvers import UndecidedError

from .evidence import Broken, RunSettings, Undecided, require
from .exhaustive import needs_bins
from .exhaustive_check import CounterexampleError, check_exhaustively
from .size_classes import HARMONIC_3, HARMONIC_7, HARMONIC_12, NEXT_FIT, SPLIT_TAIL, WeightingSystem

_ONLINE: dict[WeightingSystem, Callable[[], Algorithm1 | Algorithm2]] = {
    NEXT_FIT: Algorithm1,
    HARMONIC_3: partial(Algorithm2, 3),
    HARMONIC_12: Algorithm2,
}


def for_all_weights(colorer: object, settings: RunSettings, **options: Any) -> str:
    """The scope of a pass, with each edge in one direction. A failure is in the ledger's terms."""
    try:
        passed = check_exhaustively(
            colorer, both_directions_up_to=0, progress=settings.progress, **options
        )
    except CounterexampleError as error:
        raise Broken(str(error).partition("\n")[0], error.instance) from None
    except UndecidedError as error:
        raise Undecided(str(error)) from None
    require(not passed.skipped, "the colorer skips some instances")
    return passed.scope


def for_each(
    instances: Sequence[Instance], inspect: Callable[[Instance], None], settings: RunSettings
) -> None:
    for done, instance in enumerate(instances):
        settings.progress(done, len(instances))
        try:
            inspect(instance)
        except Broken as broken:
            raise Broken(str(broken), instance) from None


def seeded_samples(family: Callable[..., Instance], settings: RunSettings) -> list[Instance]:
    """Half of them are scaled down, so that light edges share colors and close them."""
    samples = [family(40, 2 + seed % 5, seed) for seed in range(100 if settings.deep else 10)]
    scaled = [Instance((u, v, w / 3) for u, v, w in sample.edges) for sample in samples]
    return samples + scaled


def is_within(
    used: int, bound: Callable[[int], Any], instance: Instance, at: Sequence[tuple[int, ...]] = ()
) -> bool:
    """Whether used <= bound(m), for the m of the vertices with the edges `at`, or of all."""
    least_m = next(m for m in count(1) if bound(m) >= used)
    return needs_bins(instance, tuple(at) or instance.incident, least_m)


def _closed_colors(colorer: Algorithm1 | Algorithm2, vertex: Hashable) -> set[int]:
    opened = {color for key, color in colorer.open_color.items() if key[0] == vertex}
    return {color for end, color in colorer.load if end == vertex} - opened


def _weights_by_color(
    instance: Instance, vertex: int, colors: Sequence[int]
) -> dict[int, list[Any]]:
    weights = defaultdict(list)
    for edge in instance.incident[vertex]:
        weights[colors[edge]].append(instance.weights[edge])
    return weights


def _counts_one(system: WeightingSystem, weights: list[Any]) -> bool:
    size_class = system.classes[system.number(weights[0]) - 1]
    return bool(size_class.value(len(weights), sum(weights)) >= 1)


def _last_online_step(
    system: WeightingSystem,
    instance: Instance,
    colorer: Algorithm1 | Algorithm2,
    colors: Sequence[int],
) -> None:
    """Every prefix of a run is a run, so its last step is all that needs looking at."""
    before, types = _ONLINE[system](), len(system.classes)
    *earlier, last = instance.edges
    for edge in earlier:
        before.add_edge(*edge)
    u, v, weight, color = instance.tails[-1], instance.heads[-1], last.weight, colors[-1]

    def most_closed(m: int) -> Any:
        return 2 * m - 2 if types == 1 else system.ratio * m

    taken = {colors[edge] for end in (u, v) for edge in instance.incident[end][:-1]}
    if color in taken:
        owners = (e for end in (u, v) for e in instance.incident[end][:-1] if colors[e] == color)
        require(
            all({*earlier[e][:2]} == {last.u, last.v} for e in owners), "two pairs share a color"
        )
    else:
        require(color == next(c for c in count(1) if c not in taken), "not the least empty color")
    for end in u, v:
        held, edges = _weights_by_color(instance, end, colors), instance.incident[end]
        closed, were_closed = (_closed_colors(c, instance.vertices[end]) for c in (colorer, before))
        require(sum(held[color]) <= 1, "a color is overloaded")
        require(color not in were_closed and closed >= were_closed, "a color reopens")
        neighbours = len({instance.tails[edge] + instance.heads[edge] for edge in edges})
        require(len(held.keys() - closed) <= types * neighbours, "too many colors are open")
        for newly in closed - were_closed:
            require(sum(held[newly]) + weight > 1, "a color closes although the edge fits")
            require(types == 1 or _counts_one(system, held[newly]), "a closed color counts below 1")
        if closed != were_closed:
            require(is_within(len(closed), most_closed, instance, [edges]), "too many are closed")
    if types == 1:
        holds = is_within(color, lambda m: 4 * m + 2 * instance.t - 5, instance)
        require(holds, "more than 4m + 2t - 5 colors")


def require_proper(instance: Instance, colors: Sequence[int]) -> list[dict[int, list[Any]]]:
    """Returns the weights in each color, for each vertex."""
    stacks = [_weights_by_color(instance, v, colors) for v in range(len(instance.vertices))]
    loads = (sum(weights) for stack in stacks for weights in stack.values())
    require(all(load <= 1 for load in loads), "a color is overloaded")
    return stacks


def _tree_run(
    system: WeightingSystem, reserved: bool, colors: Sequence[int], instance: Instance
) -> None:
    """At each vertex only two colors of a class are short, and no color is needlessly high."""
    most = 0
    for stack in require_proper(instance, colors):
        by_class = defaultdict(list)
        for weights in stack.values():
            numbers = set(map(system.number, weights))
            require(len(numbers) == 1, "a color mixes classes")
            by_class[numbers.pop()].append(weights)
        if system is not NEXT_FIT:
            short = (sum(not _counts_one(system, w) for w in bins) for bins in by_class.values())
            require(max(short, default=0) <= 2, "three colors of one class are short at a vertex")
        reserved_but_unused = len(system.classes) - len(by_class) if reserved else 0
        most = max(most, len(stack) + reserved_but_unused)
    require(max(colors) <= most, "a color is higher than any vertex needs")
    if system is NEXT_FIT:
        require(is_within(max(colors), lambda m: 2 * m, instance), "over 2m colors")


def _online(system: WeightingSystem, edges: int, settings: RunSettings) -> str:
    invariant = partial(_last_online_step, system)
    return for_all_weights(_ONLINE[system], settings, max_edges=edges, invariant=invariant)


def _seeded_runs(system: WeightingSystem, settings: RunSettings) -> str:
    def inspect(sample: Instance) -> None:
        colorer, colors = _ONLINE[system](), []
        for edge in sample.edges:
            colors.append(colorer.add_edge(*edge))
            _last_online_step(system, Instance(sample.edges[: len(colors)]), colorer, colors)

    samples = seeded_samples(families.random_multigraph, settings)
    for_each(samples, inspect, settings)
    return f"{len(samples)} seeded runs of 40 edges"


def next_fit_runs(settings: RunSettings) -> str:
    shapes = _online(NEXT_FIT, 6 if settings.deep else 5, settings)
    return f"{shapes}; {_seeded_runs(NEXT_FIT, settings)}"


def harmonic_runs(settings: RunSettings) -> str:
    twelve = _online(HARMONIC_12, 3 if settings.deep else 2, settings)
    three = _online(HARMONIC_3, 5 if settings.deep else 4, settings)
    return f"{twelve}; with M = 3, {three}; {_seeded_runs(HARMONIC_12, settings)}"


class _TreeColorer(NamedTuple):
    system: WeightingSystem
    reserves: bool
    make: Callable[[], TreeSteps]

    def colors(self, instance: Instance, root: Hashable | None = None) -> list[int]:
        return color_forest(self.make(), instance.edges, root)

    def inspect(self, instance: Instance) -> None:
        """From every root of a small forest, and from the first of a large one."""
        for root in instance.vertices[: 1 if len(instance) >= 40 else None]:
            _tree_run(self.system, self.reserves, self.colors(instance, root), instance)

    def on_small_forests(self, edges: int, settings: RunSettings) -> str:
        forests = GraphClass.MULTIGRAPH_TREE
        return for_all_weights(
            self.colors, settings, max_edges=edges, graph_class=forests, invariant=self.inspect
        )


def tree_runs(settings: RunSettings) -> str:
    edges, next_fit = 5 if settings.deep else 4, _TreeColorer(NEXT_FIT, True, Algorithm3)
    unreserved = partial(repair.Unreserved, range(1, 4), partial(harmonic_type, M=3))
    scopes = (
        next_fit.on_small_forests(edges, settings),
        _TreeColorer(HARMONIC_3, True, partial(Algorithm4, 3)).on_small_forests(
            edges - 1, settings
        ),
        _TreeColorer(HARMONIC_3, False, unreserved).on_small_forests(edges - 1, settings),
    )

    samples = seeded_samples(families.random_tree, settings)
    samples += [families.tree_harmonic_counterexample(size, 2).instance for size in (12, 30)]
    for colorer in (
        next_fit,
        _TreeColorer(HARMONIC_12, True, Algorithm4),
        _TreeColorer(HARMONIC_7, False, repair.first_run),
        _TreeColorer(SPLIT_TAIL, False, repair.second_run),
    ):
        for_each(samples, colorer.inspect, settings)
    return (
        f"from every root, Algorithm 3 on {scopes[0]}, with M = 3 Algorithm 4 on {scopes[1]}, "
        f"and the repair on {scopes[2]}; from one root, all as shipped on {len(samples)} "
        "trees of 40 edges or more"
    )
