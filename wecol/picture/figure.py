"""The whole picture: the graph, the bins beside it, and what the marks mean."""

import io
import math
import textwrap
import warnings
from typing import Any

import matplotlib
from matplotlib.figure import Figure, SubFigure

from wecol_io.display import printable

from .bins import draw_bins
from .graph import draw_graph
from .scene import Scene

_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
# Names stay text: no dollar sign starts a formula, and a file gets letters, not outlines.
_AS_TEXT: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "w",
    "pdf.fonttype": 42,
}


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
    draw_graph(part.subplots(), scene, with_weights=len(weights) > 1)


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
        draw_bins(axes, scene, vertex, characters=96 // columns)
