"""The whole picture: which vertices it shows, and where its parts go."""

import io
import math
import warnings
from collections import defaultdict
from collections.abc import Hashable, Sequence

import matplotlib
from matplotlib.figure import Figure

from wecol_ref import Instance, verify

from .bins import draw_bins
from .graph import draw_graph
from .style import looks

_MOST_VERTICES, _MOST_BIN_CHARTS, _MOST_EDGES = 24, 12, 60


def picture(instance: Instance, colors: Sequence[Hashable], title: str, kind: str) -> bytes:
    look_of = looks(colors)
    look = [look_of[color] for color in colors]
    number = {name: vertex for vertex, name in enumerate(instance.vertices)}
    overloaded = defaultdict(set)
    for violation in verify(instance, colors).violations:
        overloaded[number[violation.vertex]].add(look_of[violation.color])

    def urgency(vertex: int) -> tuple[bool, object]:
        return vertex in overloaded, sum(instance.sizes[e] for e in instance.incident[vertex])

    used = [vertex for vertex, edges in enumerate(instance.incident) if edges]
    busiest = sorted(used, key=urgency, reverse=True)
    small = len(instance) <= _MOST_EDGES and len(used) <= _MOST_VERTICES
    drawn, charted = busiest if small else busiest[:_MOST_BIN_CHARTS], busiest[:_MOST_BIN_CHARTS]
    among = [e for e in range(len(instance)) if {instance.tails[e], instance.heads[e]} <= {*drawn}]
    edges = sorted(among, key=instance.sizes.__getitem__, reverse=True)[:_MOST_EDGES]

    # Names stay text: no dollar sign starts a formula, and SVG gets letters, not outlines.
    settings = matplotlib.rc_context(
        {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "wecol"}
    )
    with settings, warnings.catch_warnings(action="ignore"):
        figure = Figure(figsize=(12, 6), layout="constrained")
        figure.suptitle(title)
        halves = figure.add_gridspec(1, 2)
        left, right = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
        part = f"{len(edges)} of {len(instance)} edges, among the {len(drawn)} busiest vertices"
        left.supxlabel("edges, labelled by color" if small else part, size=9)
        draw_graph(left.subplots(), instance, sorted(drawn), edges, look, set(overloaded))
        which = "each vertex" if len(charted) == len(used) else "the busiest vertices"
        right.supxlabel(f"the weight in each color at {which}", size=9)
        columns = 1 if len(charted) < 3 else 2 if len(charted) < 9 else 3
        for position, vertex in enumerate(
            sorted(charted, key=lambda v: str(instance.vertices[v])), 1
        ):
            axes = right.add_subplot(math.ceil(len(charted) / columns), columns, position)
            draw_bins(axes, instance, vertex, look, overloaded.get(vertex, set()))
        buffer = io.BytesIO()
        figure.savefig(
            buffer, format=kind, dpi=110, metadata={"Date": None} if kind == "svg" else {}
        )
    return buffer.getvalue()
