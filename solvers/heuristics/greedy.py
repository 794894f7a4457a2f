"""A first coloring, and the completion of partial ones."""

from collections.abc import Iterable, Sequence

from wecol_ref import Instance
from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.fast.first_fit import first_fit_steps
from wecol_ref.fast.online import color_online

from ..base.budget import Budget
from ..base.parts import restricted


def greedy_coloring(
    instance: Instance,
    budget: Budget,
    partial: Sequence[int] | None = None,
    order: Iterable[int] | None = None,
) -> list[int]:
    """First-fit on the edges whose color is 0, heaviest first unless an order is given."""
    colors = list(partial or [0] * len(instance))
    if all(colors):
        return colors
    steps = first_fit_steps(instance, tuple(colors), order or heaviest_first(instance))
    for done, (edge, color) in enumerate(steps, 1):
        colors[edge] = color
        if done % 4096 == 0 and not budget.spend(0.03) and not budget.repeatable and done > 20_000:
            return _in_a_hurry(instance, colors)
    return colors


def _in_a_hurry(instance: Instance, colors: list[int]) -> list[int]:
    """Out of time on a huge instance: new colors for the rest, by the quickest rule."""
    rest, used = [edge for edge, color in enumerate(colors) if not color], max(colors)
    for edge, color in zip(rest, color_online(restricted(instance, rest), 1), strict=True):
        colors[edge] = used + color
    return colors
