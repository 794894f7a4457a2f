"""What must hold in a run of each colorer. These work on numbers and on unknowns alike."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import Any

from wecol_ref import COLORERS, Instance, pack_exactly
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.algorithm_2 import Algorithm2
from wecol_ref.registry import unverified_colors

from .evidence import require
from .exhaustive import Need, least_m
from .size_classes import HARMONIC_3, HARMONIC_12, NEXT_FIT, System

_ONLINE: dict[System, Callable[[], Algorithm1 | Algorithm2]] = {
    NEXT_FIT: Algorithm1,
    HARMONIC_3: partial(Algorithm2, 3),
    HARMONIC_12: Algorithm2,
}


def run_colorer(name: str, instance: Instance, root: Hashable | None = None) -> list[int]:
    return unverified_colors(instance, name, root, pack_exactly, literal=True)


def closed_colors(colorer: Algorithm1 | Algorithm2, vertex: Hashable) -> set[int]:
    opened = {color for key, color in colorer.open_color.items() if key[0] == vertex}
    return {color for end, color in colorer.load if end == vertex} - opened


def _weights_by_color(
    instance: Instance, vertex: int, colors: Sequence[int]
) -> dict[int, list[Any]]:
    weights = defaultdict(list)
    for edge in instance.incident[vertex]:
        weights[colors[edge]].append(instance.weights[edge])
    return weights


def _counts_one(system: System, weights: list[Any]) -> bool:
    size_class = system.classes[system.number(weights[0]) - 1]
    return bool(size_class.value(len(weights), sum(weights)) >= 1)


def last_online_step(system: System, instance: Instance) -> Iterator[Need]:
    """Every prefix of a run is a run, so its last step is all that needs looking at."""
    colorer, types = _ONLINE[system](), len(system.classes)
    *earlier, (u, v, weight) = zip(instance.tails, instance.heads, instance.weights, strict=True)
    colors = [colorer.add_edge(*edge) for edge in earlier]
    were_closed = {end: closed_colors(colorer, end) for end in (u, v)}
    color = colorer.add_edge(u, v, weight)

    taken = {colors[edge] for end in (u, v) for edge in instance.incident[end][:-1]}
    if color in taken:
        owners = (e for end in (u, v) for e in instance.incident[end][:-1] if colors[e] == color)
        require(all({*earlier[e][:2]} == {u, v} for e in owners), "two pairs share a color")
    else:
        require(color == next(c for c in count(1) if c not in taken), "not the least empty color")
    for end in u, v:
        held, edges = _weights_by_color(instance, end, [*colors, color]), instance.incident[end]
        closed = closed_colors(colorer, end)
        require(sum(held[color]) <= 1, "a color is overloaded")
        require(color not in were_closed[end] and closed >= were_closed[end], "a color reopens")
        neighbours = len({instance.tails[edge] + instance.heads[edge] for edge in edges})
        require(len(held.keys() - closed) <= types * neighbours, "too many colors are open")
        for newly in closed - were_closed[end]:
            require(sum(held[newly]) + weight > 1, "a color closes although the edge fits")
            require(types == 1 or _counts_one(system, held[newly]), "a closed color counts below 1")
        if closed != were_closed[end]:
            needed = least_m(len(closed), lambda m: 2 * m - 2 if types == 1 else system.ratio * m)
            yield Need((edges,), needed, "too many colors are closed")
    if types == 1:
        needed = least_m(color, lambda m: 4 * m + 2 * instance.t - 5)
        yield Need(instance.incident, needed, "more than 4m + 2t - 5 colors")


def _proper(instance: Instance, colors: Sequence[int]) -> list[dict[int, list[Any]]]:
    stacks = [_weights_by_color(instance, v, colors) for v in range(len(instance.vertices))]
    loads = (sum(weights) for stack in stacks for weights in stack.values())
    require(all(load <= 1 for load in loads), "a color is overloaded")
    return stacks


def tree_run(
    system: System, reserved: bool, colors: Sequence[int], instance: Instance
) -> Iterator[Need]:
    """At each vertex only two colors of a class are short, and no color is needlessly high."""
    most = 0
    for stack in _proper(instance, colors):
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
        yield Need(instance.incident, least_m(max(colors), lambda m: 2 * m), "over 2m colors")


def within_guarantee(name: str, instance: Instance) -> Iterator[Need]:
    colors = run_colorer(name, instance)
    _proper(instance, colors)
    used, colorer = len(set(colors)), COLORERS[name]
    require((colorer.max_colors(instance, used) or 0) >= used, f"over {colorer.guarantee} colors")
    needed = least_m(used, partial(colorer.max_colors, instance))
    yield Need(instance.incident, needed, f"over {colorer.guarantee} colors")
