"""The graph, with parallel edges fanned apart and each edge labelled."""

from collections import defaultdict
from collections.abc import Collection

from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from wecol_io.building import side_and_name

from .layout import Pair, by_structure, in_two_columns
from .scene import Scene
from .style import BOTTLENECK, shown, weight_label

_Curve = tuple[complex, complex, complex]


def draw_graph(axes: Axes, scene: Scene, with_weights: bool) -> None:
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
