"""What a picture shows before anything is drawn, and how its colors, names and weights look."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from wecol_io.display import printable
from wecol_io.model import Document
from wecol_io.units import Measure
from wecol_ref import verify
from wecol_ref.core.proof import Proof
from wecol_ref.proofs import bottleneck_of, edges_of

BOTTLENECK = "#FFF08A"

# Okabe and Ito's palette for color-blind readers, with gray in place of black.
_FIRST_HUES = "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#777777", "#C9B800"
_DASHES = ("solid", "dashed", "dotted", "dashdot")
_MOST_HUES = 300
_BRIGHTNESS = np.array([0.3, 0.59, 0.11])  # of red, green and blue
_MOST_VERTICES, _MOST_EDGES, _MOST_BIN_CHARTS, _MOST_EDGES_OF_A_PART = 40, 70, 12, 40


class Look(NamedTuple):
    """How a color is drawn. It is never told by its hue alone."""

    position: int
    label: str
    hue: str
    dashes: str


def looks(colors: Iterable[Hashable]) -> dict[Hashable, Look]:
    ordered = sorted(set(colors), key=lambda c: (c, "") if isinstance(c, int) else (0, str(c)))
    hues = _hues(min(len(ordered), _MOST_HUES))
    return {
        color: Look(i, shown(color, 6), hues[i % len(hues)], _DASHES[i // len(_FIRST_HUES) % 4])
        for i, color in enumerate(ordered)
    }


def _hues(count: int) -> list[str]:
    """Each further hue is the one farthest from all before it, and dark enough for white paper."""
    grid = np.array(list(product(np.linspace(0, 0.9, 10), repeat=3)))
    grid = grid[abs(grid @ _BRIGHTNESS - 0.45) < 0.3]
    hues, gaps = list(_FIRST_HUES), np.full(len(grid), np.inf)
    for hue in hues:  # It goes on to those that are added.
        gaps = np.minimum(gaps, (grid - to_rgb(hue)) ** 2 @ (2, 4, 3))
        if hue == hues[-1] and len(hues) < count:
            hues.append(to_hex(grid[gaps.argmax()]))
    return hues


def ink_on(hue: str) -> str:
    return "black" if _BRIGHTNESS @ to_rgb(hue) > 0.5 else "white"


def shown(name: Hashable, most: int = 14) -> str:
    text = printable(str(name))
    return text if len(text) <= most else text[: most - 1] + "…"


def weight_label(measure: Measure, weight: Fraction) -> str:
    """Exact, or marked as rounded."""
    text = measure.text(weight)
    if len(text) <= 7 + len(measure.unit):
        return text
    return f"≈{float(weight * measure.capacity):.3g}{measure.unit}"


class Scene:
    """Overloads come from the verifier: the floats of a picture could hide a hair's excess."""

    def __init__(self, document: Document, colors: Sequence[Hashable], proof: Proof | None) -> None:
        self.instance = instance = document.instance
        self.measure, self.two_sided = document.measure, document.two_sided
        self.is_packing = document.records.items
        look_of = looks(colors)
        self.looks = [look_of[color] for color in colors]  # by edge
        number = {name: vertex for vertex, name in enumerate(instance.vertices)}
        self.overloaded: dict[int, set[Look]] = defaultdict(set)
        for violation in verify(instance, colors).violations:
            self.overloaded[number[violation.vertex]].add(look_of[violation.color])

        used = [vertex for vertex, edges in enumerate(instance.incident) if edges]
        self.bottleneck = (
            {number[name] for name in bottleneck_of(instance, proof)} if proof else set()
        )
        self.proof_edges = set(edges_of(proof) if proof else ())
        if len(self.proof_edges) == len(instance):  # To mark all is to mark nothing.
            self.proof_edges = set()
            self.bottleneck = self.bottleneck if len(self.bottleneck) < len(used) else set()

        urgent = sorted(used, key=self._urgency, reverse=True)
        self.is_whole = len(instance) <= _MOST_EDGES and len(used) <= _MOST_VERTICES
        self.edges = list(range(len(instance))) if self.is_whole else self._edges_among(urgent)
        ends = {end for e in self.edges for end in (instance.tails[e], instance.heads[e])}
        self.vertices = sorted(ends, key=self._in_natural_order)
        worth_a_chart = [vertex for vertex in urgent if self._shares_a_color(vertex)]
        self.is_one_bundle = len(used) == 2 and bool(worth_a_chart)  # One chart then says it all.
        charted = worth_a_chart[: 1 if self.is_one_bundle else _MOST_BIN_CHARTS]
        self.charted = sorted(charted, key=self._in_natural_order)
        self.charts_all = len(worth_a_chart) <= _MOST_BIN_CHARTS

    def _urgency(self, vertex: int) -> tuple[bool, bool, object]:
        load = sum(self.instance.sizes[edge] for edge in self.instance.incident[vertex])
        return vertex in self.overloaded, vertex in self.bottleneck, load

    def _edges_among(self, urgent: list[int]) -> list[int]:
        """Some at the most urgent vertex, and then the heaviest among the first few."""
        instance, few = self.instance, set(urgent[:_MOST_BIN_CHARTS])
        among = [e for e, u in enumerate(instance.tails) if u in few and instance.heads[e] in few]
        among.sort(key=lambda edge: (edge in self.proof_edges, instance.sizes[edge]), reverse=True)
        at_first = instance.incident[urgent[0]][:_MOST_BIN_CHARTS]
        return list(dict.fromkeys([*at_first, *among]))[:_MOST_EDGES_OF_A_PART]

    def _shares_a_color(self, vertex: int) -> bool:
        """If not, the vertex's chart would only repeat the weights on its edges."""
        edges = self.instance.incident[vertex]
        return len({self.looks[edge] for edge in edges}) < len(edges)

    def _in_natural_order(self, vertex: int) -> tuple[str, int, str]:
        name = str(self.instance.vertices[vertex])
        return name.rstrip("0123456789"), len(name), name
