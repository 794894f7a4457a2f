"""How colors, names and weights look. A color is never told by its hue alone."""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from wecol_io.display import printable
from wecol_io.units import Measure

BOTTLENECK = "#FFF08A"

# Okabe and Ito's palette for color-blind readers, with gray in place of black.
_FIRST_HUES = "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#777777", "#C9B800"
_DASHES = ("solid", "dashed", "dotted", "dashdot")
_MOST_HUES = 300
_BRIGHTNESS = np.array([0.3, 0.59, 0.11])  # of red, green and blue


class Look(NamedTuple):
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
