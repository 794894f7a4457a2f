"""What must hold in whole runs of the paper's colorers, and the rows that check it.

The invariants work on numbers and on unknowns alike.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import Any

from wecol_ref import GraphClass, Instance, families
from wecol_ref.colorers import repair
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.algorithm_2 import Algorithm2
from wecol_ref.colorers.algorithm_3 import Algorithm3
from wecol_ref.colorers.algorithm_4 import Algorithm4
from wecol_ref.colorers.forest import TreeSteps, color_forest
from wecol_ref.packing.harmonic import harmonic_type

from .evidence import RunSettings, require
from .exhaustive import (
    BinsNeeded,
    Inspect,
    for_all_weights,
    for_each,
    least_m,
    scope_text,
    seeded_samples,
    small_graphs,
)
from .size_classes import HARMONIC_3, HARMONIC_7, HARMONIC_12, NEXT_FIT, SPLIT_TAIL, WeightingSystem

_ONLINE: dict[WeightingSystem, Callable[[], Algorithm1 | Algorithm2]] = {
    NEXT_FIT: Algorithm1,
    HARMONIC_3: partial(Algorithm2, 3),
    HARMONIC_12: Algorithm2,
}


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


def _last_online_step(system: WeightingSystem, instance: Instance) -> Iterator[BinsNeeded]:
    """Every prefix of a run is a run, so its last step is all that needs looking at."""
    colorer, types = _ONLINE[system](), len(system.classes)
    *earlier, (u, v, weight) = zip(instance.tails, instance.heads, instance.weights, strict=True)
    colors = [colorer.add_edge(*edge) for edge in earlier]
    were_closed = {end: _closed_colors(colorer, end) for end in (u, v)}
    color = colorer.add_edge(u, v, weight)

    taken = {colors[edge] for end in (u, v) for edge in instance.incident[end][:-1]}
    if color in taken:
        owners = (e for end in (u, v) for e in instance.incident[end][:-1] if colors[e] == color)
        require(all({*earlier[e][:2]} == {u, v} for e in owners), "two pairs share a color")
    else:
        require(color == next(c for c in count(1) if c not in taken), "not the least empty color")
    for end in u, v:
        held, edges = _weights_by_color(instance, end, [*colors, color]), instance.incident[end]
        closed = _closed_colors(colorer, end)
        require(sum(held[color]) <= 1, "a color is overloaded")
        require(color not in were_closed[end] and closed >= were_closed[end], "a color reopens")
        neighbours = len({instance.tails[edge] + instance.heads[edge] for edge in edges})
        require(len(held.keys() - closed) <= types * neighbours, "too many colors are open")
        for newly in closed - were_closed[end]:
            require(sum(held[newly]) + weight > 1, "a color closes although the edge fits")
            require(types == 1 or _counts_one(system, held[newly]), "a closed color counts below 1")
        if closed != were_closed[end]:
            needed = least_m(len(closed), lambda m: 2 * m - 2 if types == 1 else system.ratio * m)
            yield BinsNeeded((edges,), needed, "too many colors are closed")
    if types == 1:
        needed = least_m(color, lambda m: 4 * m + 2 * instance.t - 5)
        yield BinsNeeded(instance.incident, needed, "more than 4m + 2t - 5 colors")


def require_proper(instance: Instance, colors: Sequence[int]) -> list[dict[int, list[Any]]]:
    """Returns the weights in each color, for each vertex."""
    stacks = [_weights_by_color(instance, v, colors) for v in range(len(instance.vertices))]
    loads = (sum(weights) for stack in stacks for weights in stack.values())
    require(all(load <= 1 for load in loads), "a color is overloaded")
    return stacks


def _tree_run(
    system: WeightingSystem, reserved: bool, colors: Sequence[int], instance: Instance
) -> Iterator[BinsNeeded]:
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
        yield BinsNeeded(instance.incident, least_m(max(colors), lambda m: 2 * m), "over 2m colors")


def _online(system: WeightingSystem, edges: int, settings: RunSettings) -> str:
    shapes, inspect = small_graphs(edges), partial(_last_online_step, system)
    return scope_text(shapes, for_all_weights(shapes, inspect, settings))


def _seeded_runs(system: WeightingSystem, settings: RunSettings) -> str:
    samples = seeded_samples(families.random_multigraph, settings)
    prefixes = [Instance(s.edges[:end]) for s in samples for end in range(1, len(s) + 1)]
    for_each(prefixes, partial(_last_online_step, system), settings)
    return f"{len(samples)} seeded runs of 40 edges"


def next_fit_runs(settings: RunSettings) -> str:
    shapes = _online(NEXT_FIT, 6 if settings.deep else 5, settings)
    return f"{shapes}; {_seeded_runs(NEXT_FIT, settings)}"


def harmonic_runs(settings: RunSettings) -> str:
    twelve = _online(HARMONIC_12, 3 if settings.deep else 2, settings)
    three = _online(HARMONIC_3, 5 if settings.deep else 4, settings)
    return f"{twelve}; with M = 3, {three}; {_seeded_runs(HARMONIC_12, settings)}"


def _on_forests(system: WeightingSystem, reserved: bool, make: Callable[[], TreeSteps]) -> Inspect:
    """From every root of a small forest, and from the first of a large one."""

    def inspect(instance: Instance) -> Iterator[BinsNeeded]:
        for root in instance.vertices[: 1 if len(instance) >= 40 else None]:
            colors = color_forest(make(), instance.edges, root)
            yield from _tree_run(system, reserved, colors, instance)

    return inspect


def tree_runs(settings: RunSettings) -> str:
    next_fit = _on_forests(NEXT_FIT, True, Algorithm3)
    shapes = small_graphs(5 if settings.deep else 4, GraphClass.MULTIGRAPH_TREE)
    first = scope_text(shapes, for_all_weights(shapes, next_fit, settings), "forests")

    shapes = small_graphs(4 if settings.deep else 3, GraphClass.MULTIGRAPH_TREE)
    unreserved = partial(repair.Unreserved, range(1, 4), partial(harmonic_type, M=3))
    with_three_types = (
        _on_forests(HARMONIC_3, True, partial(Algorithm4, 3)),
        _on_forests(HARMONIC_3, False, unreserved),
    )
    paths = sum(for_all_weights(shapes, inspect, settings) for inspect in with_three_types)

    samples = seeded_samples(families.random_tree, settings)
    samples += [families.tree_harmonic_counterexample(size, 2).instance for size in (12, 30)]
    for inspect in (
        next_fit,
        _on_forests(HARMONIC_12, True, Algorithm4),
        _on_forests(HARMONIC_7, False, repair.first_run),
        _on_forests(SPLIT_TAIL, False, repair.second_run),
    ):
        for_each(samples, inspect, settings)
    return (
        f"from every root, Algorithm 3 on {first}, and the others with M = 3 on "
        f"{scope_text(shapes, paths, 'forests')}; from one root, all as shipped on {len(samples)} "
        "trees of 40 edges or more"
    )
