"""Colorings that are built in one pass, by first-fit."""

import random
from collections.abc import Iterable, Iterator, Sequence

from wecol_ref import Instance
from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.colorers.used_colors import UsedColors
from wecol_ref.core.instance import Size
from wecol_ref.fast.first_fit import first_fit_steps
from wecol_ref.fast.online import color_online

from ..base import costs
from ..base.budget import Budget
from ..base.parts import cost_of_fractions, equal_edges, has_many_copies, restricted

_EDGES_PER_CHARGE = 4096
_EDGES_ALWAYS_COLORED = 20_000  # by first-fit, even past the time limit


def greedy_coloring(
    instance: Instance,
    budget: Budget,
    partial: Sequence[int] | None = None,
    order: Iterable[int] | None = None,
) -> list[int]:
    """First-fit on the edges whose color is 0, heaviest first unless an order comes with them."""
    if not partial and has_many_copies(instance):
        return _by_kinds(instance)
    colors = list(partial or [0] * len(instance))
    if all(colors):
        return colors
    if not partial and 2 * min(instance.sizes) > instance.capacity:
        steps = _as_matchings(instance)
    else:
        steps = first_fit_steps(instance, tuple(colors), order or heaviest_first(instance))
    for done, (edge, color) in enumerate(steps, 1):
        colors[edge] = color
        if done % _EDGES_PER_CHARGE == 0:
            budget.spend(costs.FIRST_FIT_PER_EDGE * _EDGES_PER_CHARGE)
            if done > _EDGES_ALWAYS_COLORED and not (budget.left or budget.repeatable):
                return _in_a_hurry(instance, colors)
    budget.spend(2 * cost_of_fractions(instance.sizes))  # It has loads at both ends.
    return colors


def _as_matchings(instance: Instance) -> Iterator[tuple[int, int]]:
    """Where no two edges can touch, a shuffled order needs far fewer colors than a sorted one."""
    order, used = list(range(len(instance))), UsedColors()
    random.Random(0).shuffle(order)
    for edge in order:
        u, v = instance.tails[edge], instance.heads[edge]
        color = used.least_empty(u, v)
        used.add(u, v, color)
        yield edge, color


def _by_kinds(instance: Instance) -> list[int]:
    """First-fit, one kind after another. Colors in a row that have equal loads are one run."""
    colors = [0] * len(instance)
    runs: list[tuple[range, dict[int, Size]]] = [(range(1, len(instance) + 1), {})]
    for edges in equal_edges(instance, heaviest_first(instance)):
        ends, size = (instance.tails[edges[0]], instance.heads[edges[0]]), instance.sizes[edges[0]]
        for place, (run, loads) in enumerate(runs):  # It goes on to the runs that are split off.
            room = instance.capacity - max(loads.get(end, 0) for end in ends)
            if each := min(len(edges), room // size if size else len(edges)):
                filled = min(len(run), len(edges) // each)
                for color in run[:filled]:
                    for _ in range(each):
                        colors[edges.pop()] = color
                added = {end: loads.get(end, 0) + each * size for end in ends}
                parts = (run[:filled], loads | added), (run[filled:], loads)
                runs[place : place + 1] = [part for part in parts if part[0]]
            if not edges:
                break
    return colors


def _in_a_hurry(instance: Instance, colors: list[int]) -> list[int]:
    """Out of time on a huge instance: new colors for the rest, by the quickest rule."""
    rest, used = [edge for edge, color in enumerate(colors) if not color], max(colors)
    for edge, color in zip(rest, color_online(restricted(instance, rest), 1), strict=True):
        colors[edge] = used + color
    return colors
