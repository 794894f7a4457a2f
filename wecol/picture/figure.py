"""The whole picture: the graph, the bins beside it, and what the marks mean."""

import io
import math
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Collection
from fractions import Fraction
from itertools import accumulate
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from wecol_io.directions import side_and_name
from wecol_io.display import printable

from .layout import Pair, by_structure, in_two_columns
from .scene import BOTTLENECK, Look, Scene, ink_on, shown, weight_label

_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
# Names stay text: no dollar sign starts a formula, and a file gets letters, not outlines.
_AS_TEXT: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "w",
    "pdf.fonttype": 42,
}

_Curve = tuple[complex, complex, complex]

_MOST_BINS, _MOST_PIECES, _HEIGHT_OF_A_LETTER = 300, 200, 0.05


class Picture(Figure):
    """A notebook shows a plain Figure only once pyplot is set up, and this one always."""

    def _repr_png_(self) -> bytes:
        return file_contents(self, "png")


def file_contents(figure: Figure, kind: str) -> bytes:
    """As "svg", "pdf" or "png", and the same on every run."""
    buffer = io.BytesIO()
    with matplotlib.rc_context(_AS_TEXT), warnings.catch_warnings(action="ignore"):
        figure.savefig(buffer, format=kind, dpi=100, metadata=_UNDATED[kind])
    return buffer.getvalue()


def picture(scene: Scene, title: str, caption: str) -> Picture:
    parts = []
    if not scene.is_one_bundle:
        parts.append(_graph)
    if scene.charted:
        parts.append(_charts)
    width = 14 if len(parts) == 2 else 8.5
    if scene.bottleneck and not scene.is_one_bundle:
        caption += " The bottleneck is marked in yellow."
    with matplotlib.rc_context(_AS_TEXT), warnings.catch_warnings(action="ignore"):
        figure = Picture(figsize=(width, 5 if scene.is_one_bundle else 8), layout="constrained")
        figure.suptitle(textwrap.fill(printable(title), int(10 * width)))
        figure.supxlabel(textwrap.fill(printable(caption), int(12 * width)), size=10)
        grid = figure.add_gridspec(1, len(parts))
        for position, draw in enumerate(parts):
            draw(figure.add_subfigure(grid[position]), scene)
    return figure


def _graph(part: SubFigure, scene: Scene) -> None:
    weights = {scene.instance.weights[edge] for edge in scene.edges}
    labels = "Edges are labelled color: weight"
    if len(weights) == 1:
        labels = f"Edges are labelled by color, and weigh {scene.measure.text(min(weights))} each"
    if not scene.is_whole:
        labels += f". Only {len(scene.edges)} of the {len(scene.instance):,} are shown"
    part.supxlabel(labels, size=9)
    _draw_graph(part.subplots(), scene, with_weights=len(weights) > 1)


def _charts(part: SubFigure, scene: Scene) -> None:
    count = len(scene.charted)
    which = "each vertex where edges share one" if scene.charts_all else "the fullest vertices"
    label = "The weight in each color"
    if not scene.is_one_bundle:
        label += f", at {which}"
    part.supxlabel(label, size=9)
    columns = 1 if count < 3 else 2 if count < 9 else 3
    for position, vertex in enumerate(scene.charted, 1):
        axes = part.add_subplot(math.ceil(count / columns), columns, position)
        _draw_bins(axes, scene, vertex, characters=96 // columns)


def _draw_graph(axes: Axes, scene: Scene, with_weights: bool) -> None:
    """Parallel edges are fanned apart, and each edge is labelled."""
    instance = scene.instance
    bundles: dict[Pair, list[int]] = defaultdict(list)
    for edge in scene.edges:
        u, v = instance.tails[edge], instance.heads[edge]
        bundles[min(u, v), max(u, v)].append(edge)
    place = _places(scene, bundles)
    taken = list(place.values())
    for (u, v), bundle in bundles.items():
        start, end = place[u], place[v]
        sideways = 1j * (end - start) / abs(end - start)
        gap = min(0.2, (3.6 if len(bundles) == 1 else 1.2) / len(bundle))
        for rank, edge in enumerate(bundle):
            bend = (start + end) / 2 + sideways * gap * (rank - (len(bundle) - 1) / 2)
            label = scene.looks[edge].label
            if with_weights:
                label += f": {weight_label(scene.measure, instance.weights[edge])}"
            taken.append(_draw_edge(axes, scene, edge, (start, bend, end), label, taken))
    for vertex, point in place.items():
        name, wrong = shown(instance.vertices[vertex]), vertex in scene.overloaded
        fill = "black" if wrong else BOTTLENECK if vertex in scene.bottleneck else "white"
        axes.text(
            point.real,
            point.imag,
            f"{name} !" if wrong else name,
            ha="center",
            va="center",
            size=10 if len(place) <= 16 else 8,
            color="white" if wrong else "black",
            bbox={"boxstyle": "round,pad=0.35", "facecolor": fill},
            zorder=4,
        )
    axes.margins(0.08)
    axes.autoscale_view()
    if any(abs(point.imag) > 0.3 for point in place.values()):  # A flat layout may be stretched.
        axes.set_aspect("equal", adjustable="datalim")
    axes.axis("off")


def _places(scene: Scene, pairs: Collection[Pair]) -> dict[int, complex]:
    if not scene.two_sided:
        return by_structure(scene.vertices, pairs)
    side = {v: side_and_name(scene.instance.vertices[v])[0] for v in scene.vertices}
    return in_two_columns(*([v for v in side if side[v] == each] for each in ("in", "out")))


def _draw_edge(
    axes: Axes, scene: Scene, edge: int, curve: _Curve, label: str, taken: list[complex]
) -> complex:
    """Returns where its label went: the point of the curve that is clearest of other labels."""
    look = scene.looks[edge]
    path = Path([(z.real, z.imag) for z in curve], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
    if edge in scene.proof_edges:
        axes.add_patch(PathPatch(path, fill=False, color=BOTTLENECK, lw=8, zorder=0.5))
    axes.add_patch(PathPatch(path, fill=False, color=look.hue, lw=1.8, linestyle=look.dashes))

    def clearance(point: complex) -> float:
        gaps = (point - other for other in taken)
        wide = 0.06 + 0.02 * len(label)
        return min([1, *(max(abs(gap.real) / wide, abs(gap.imag) / 0.09) for gap in gaps)])

    start, bend, end = curve
    steps = sorted((step / 25 for step in range(4, 22)), key=lambda t: abs(t - 0.5))
    points = [(1 - t) ** 2 * start + 2 * t * (1 - t) * bend + t**2 * end for t in (0.5, *steps)]
    spot = max(points, key=clearance)
    box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": look.hue}
    axes.text(spot.real, spot.imag, label, ha="center", va="center", size=7, bbox=box, zorder=3)
    return spot


def _draw_bins(axes: Axes, scene: Scene, vertex: int, characters: int) -> None:
    """One vertex's colors as bins of stacked edges. So many characters fit across."""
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
