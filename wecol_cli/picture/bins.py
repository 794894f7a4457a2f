"""One vertex's colors as bins, with its edges stacked in them."""

from collections import defaultdict
from collections.abc import Sequence

from matplotlib.axes import Axes

from wecol_ref import Instance

from .style import Look, shown

_CHARACTERS_PER_AXIS = 26


def draw_bins(
    axes: Axes, instance: Instance, vertex: int, look: Sequence[Look], overloaded: set[Look]
) -> None:
    """`overloaded` comes from the verifier: the floats here could hide a hair's excess."""
    stacks = defaultdict(list)
    for edge in instance.incident[vertex]:
        stacks[look[edge]].append(float(instance.weights[edge]))
    bins = sorted(stacks)
    pieces = [
        (x, weight, sum(stacks[color][:level]), color.hue)
        for x, color in enumerate(bins)
        for level, weight in enumerate(stacks[color][:200])
    ]
    xs, heights, bottoms, hues = zip(*pieces, strict=True)
    outline = 0.8 if len(bins) <= 40 else 0
    axes.bar(xs, heights, bottom=bottoms, color=hues, edgecolor="white", linewidth=outline)
    for x, color in enumerate(bins):
        if color in overloaded:
            load = sum(stacks[color])
            axes.bar(x, load, fill=False, hatch="xxx", edgecolor="black")
            axes.text(x, load, "!", ha="center", va="bottom", weight="bold")
    axes.axhline(1, color="black", linewidth=0.8, linestyle="dashed")
    every = -(-sum(len(color.label) + 1 for color in bins) // _CHARACTERS_PER_AXIS)
    axes.set_xticks(range(0, len(bins), every), [color.label for color in bins[::every]], size=7)
    axes.set_yticks([0, 1], ["0", "1"], size=7)
    top = max(1, *map(sum, stacks.values()))
    axes.set_ylim(0, top * (1.25 if overloaded else 1.08))
    axes.set_title(shown(instance.vertices[vertex]) + ": overloaded" * bool(overloaded), size=9)
    axes.spines[["top", "right"]].set_visible(False)
