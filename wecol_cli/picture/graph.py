"""The graph, with parallel edges fanned apart and each edge labelled with its color."""

import cmath
from collections import defaultdict
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from wecol_ref import Instance
from wecol_ref.graphs.classes import bipartition

from .style import Look, shown


def draw_graph(
    axes: Axes,
    instance: Instance,
    vertices: Sequence[int],
    edges: Sequence[int],
    look: Sequence[Look],
    overloaded: set[int],
) -> None:
    place = _places(instance, vertices)
    bundles = defaultdict(list)
    for edge in edges:
        bundles[tuple(sorted((instance.tails[edge], instance.heads[edge])))].append(edge)
    labels: list[complex] = []
    for (u, v), bundle in bundles.items():
        start, end = place[u], place[v]
        sideways = 1j * (end - start) / abs(end - start)
        gap = min(
            0.17 if len(bundles) > 1 else 0.3, (1.2 if len(bundles) > 1 else 3.6) / len(bundle)
        )
        for rank, edge in enumerate(bundle):
            bend = (start + end) / 2 + sideways * gap * (rank - (len(bundle) - 1) / 2)
            labels.append(_draw_edge(axes, (start, bend, end), look[edge], labels))
    for vertex in vertices:
        wrong = vertex in overloaded
        axes.text(
            place[vertex].real,
            place[vertex].imag,
            shown(instance.vertices[vertex]) + " !" * wrong,
            ha="center",
            va="center",
            color="white" if wrong else "black",
            bbox={"boxstyle": "round,pad=0.35", "facecolor": "black" if wrong else "white"},
            zorder=4,
        )
    axes.set(xlim=(-1.25, 1.25), ylim=(-1.15, 1.15))
    axes.axis("off")


def _places(instance: Instance, vertices: Sequence[int]) -> dict[int, complex]:
    """Two columns for a bipartite graph whose sides are alike, and otherwise a circle."""
    sides = [[v for v in side if v in vertices] for side in bipartition(instance) or ()]
    if sides and max(map(len, sides)) <= 2 * min(map(len, sides)):
        return {
            vertex: complex(x, 1 - 2 * i / (len(side) - 1) if len(side) > 1 else 0)
            for x, side in zip((-1, 1), sides, strict=True)
            for i, vertex in enumerate(sorted(side, key=lambda v: _natural(instance, v)))
        }
    return {v: 1j * cmath.exp(-2j * cmath.pi * i / len(vertices)) for i, v in enumerate(vertices)}


def _natural(instance: Instance, vertex: int) -> tuple[int, str]:
    name = str(instance.vertices[vertex])
    return len(name), name


def _draw_edge(
    axes: Axes, curve: tuple[complex, complex, complex], look: Look, labels: list[complex]
) -> complex:
    """Returns where its label went: the point of the curve that is clearest of earlier ones."""
    path = Path([(z.real, z.imag) for z in curve], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
    axes.add_patch(PathPatch(path, fill=False, color=look.hue, lw=1.8, linestyle=look.dashes))
    start, bend, end = curve
    steps = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.19, 0.81)
    points = [(1 - t) ** 2 * start + 2 * t * (1 - t) * bend + t**2 * end for t in steps]
    spot = max(points, key=lambda point: min([0.16, *(abs(point - z) for z in labels)]))
    box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": look.hue}
    axes.text(
        spot.real, spot.imag, look.label, ha="center", va="center", size=7, bbox=box, zorder=3
    )
    return spot
