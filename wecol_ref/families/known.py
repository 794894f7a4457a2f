"""An instance together with what its construction proves about it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from ..core.errors import InputError
from ..core.instance import Instance, from_columns

MAX_EDGES = 20_000_000

Row: TypeAlias = tuple[str, str, Fraction]


@dataclass(frozen=True)
class Known:
    """An instance with the answers that its construction gives.

    Attributes:
        instance: The graph.
        m: The most colors that one vertex needs by itself.
        optimum: The fewest colors.
        coloring: Where given, a proper coloring with `optimum` colors.

    Examples:
        >>> from wecol import families, verify
        >>> known = families.greedy_worst_case(3)
        >>> print(verify(known.instance, known.coloring))
        proper, 3 colors
    """

    instance: Instance
    m: int
    optimum: int
    coloring: tuple[int, ...] | None = field(default=None, repr=False)


def from_colored_rows(rows: Iterable[tuple[str, str, Fraction, int]], m: int) -> Known:
    us, vs, weights, colors = zip(*rows, strict=True)
    instance = from_columns(us, vs, [weight.as_integer_ratio() for weight in weights])
    return Known(instance, m, m, colors)


def require_size(size: int, edges: int, least: int = 1) -> None:
    if size < least:
        raise InputError(f"the size must be at least {least}, not {size}")
    if edges > MAX_EDGES:
        raise InputError(f"that is over the limit of {MAX_EDGES:,} edges; choose a smaller size")
