"""How colors and names look. A color is never told by its hue alone."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from wecol_ref.support.printable import printable

# Okabe and Ito's palette for color-blind readers, with gray in place of black.
_HUES = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#777777", "#C9B800")
_DASHES = ("solid", "dashed", "dotted", "dashdot")


class Look(NamedTuple):
    position: int
    label: str
    hue: str
    dashes: str


def looks(colors: Iterable[Hashable]) -> dict[Hashable, Look]:
    ordered = sorted(set(colors), key=lambda c: (c, "") if isinstance(c, int) else (0, str(c)))
    return {
        color: Look(i, shown(color, 6), _HUES[i % len(_HUES)], _DASHES[i // len(_HUES) % 4])
        for i, color in enumerate(ordered)
    }


def shown(name: Hashable, most: int = 14) -> str:
    text = printable(str(name))
    return text if len(text) <= most else text[: most - 1] + "…"
