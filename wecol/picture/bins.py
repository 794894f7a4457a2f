"""One vertex's colors as bins, with its edges stacked in them."""

from collections import defaultdict
from fractions import Fraction
from itertools import accumulate

from matplotlib.axes import Axes

from .scene import Scene
from .style import BOTTLENECK, Look, ink_on, shown, weight_label

_MOST_BINS, _MOST_PIECES, _HEIGHT_OF_A_LETTER = 300, 200, 0.05


def draw_bins(axes: Axes, scene: Scene, vertex: int, characters: int) -> None:
    """So many characters fit across the chart."""
    overloaded = scene.overloaded.get(vertex, set())
    stacks: dict[Look, list[Fraction]] = defaultdict(list)
    for edge in scene.instance.incident[vertex]:
        stacks[scene.looks[edge]].append(scene.instance.weights[edge])
    bins = sorted(sorted(stacks, key=lambda look: (look not in overloaded, look))[:_MOST_BINS])
    for x, color in enumerate(bins):
        _draw_stack(axes, scene, x, color, stacks[color], characters * 3 // (4 * len(bins)))
        if color in overloaded:
            load = float(sum(stacks[color]))
            axes.bar(x, load - 1, bottom=1, fill=False, hatch="//", edgecolor="black")
            axes.text(x, load, "!", ha="center", va="bottom", weight="bold")
    axes.axhline(1, color="black", linewidth=0.8, linestyle="dashed")
    every = -(-sum(len(color.label) + 2 for color in bins) // characters)
    axes.set_xticks(range(0, len(bins), every), [color.label for color in bins[::every]], size=7)
    axes.set_yticks([0, 1], ["0", weight_label(scene.measure, Fraction(1))], size=7)
    top = float(max(1, *map(sum, stacks.values())))
    axes.set_ylim(0, top * (1.25 if overloaded else 1.08))
    axes.spines[["top", "right"]].set_visible(False)

    title = "the items" if scene.is_packing else shown(scene.instance.vertices[vertex])
    if overloaded:
        title += ": overloaded"
    if len(bins) < len(stacks):
        title += f" ({len(bins)} of its {len(stacks):,} colors)"
    is_marked = vertex in scene.bottleneck and not scene.is_one_bundle
    box = {"facecolor": BOTTLENECK, "edgecolor": "none", "pad": 2} if is_marked else None
    axes.set_title(title, size=9, bbox=box)


def _draw_stack(
    axes: Axes, scene: Scene, x: int, color: Look, weights: list[Fraction], characters: int
) -> None:
    weights = sorted(weights, reverse=True)
    heights = list(map(float, weights))
    if len(heights) > _MOST_PIECES:
        heights[_MOST_PIECES:] = [sum(heights[_MOST_PIECES:])]
    bottoms = list(accumulate(heights[:-1], initial=0.0))
    outline = 0.8 if characters else 0.3
    axes.bar(x, heights, bottom=bottoms, color=color.hue, edgecolor="white", linewidth=outline)
    for weight, bottom in zip(weights[:_MOST_PIECES], bottoms, strict=False):
        label = weight_label(scene.measure, weight)
        is_upright = len(label) > characters
        if characters and weight >= (_HEIGHT_OF_A_LETTER * len(label) if is_upright else 0.09):
            text = axes.text(x, bottom + float(weight) / 2, label, ha="center", va="center", size=7)
            text.set(color=ink_on(color.hue), rotation=90 if is_upright else 0)
