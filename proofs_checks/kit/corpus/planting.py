"""Cases that are built around a coloring, so that their optimum is known."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from wecol_ref import InternalError, verify

from ..case import Case
from ..judging.question import Row

Colored: TypeAlias = tuple[Row, int]  # an edge and its color


def planted(name: str, capacity: int, colored: Sequence[Colored]) -> Case:
    """Make a case from edges that come with a proper coloring.

    Args:
        name: The id of the case.
        capacity: What one color can carry at a vertex.
        colored: The edges in the order in which they are sent, each with its color.

    Returns:
        The case. It has its m, its optimum and the coloring only if the core's n shows that no
        color can be saved.

    Raises:
        InternalError: The core rejects the coloring.

    Examples:
        >>> planted("full", 10, [((0, 1, 6), 1), ((0, 1, 6), 2)]).optimum
        2
        >>> planted("loose", 10, [((0, 1, 4), 1), ((0, 1, 4), 2)]).optimum is None
        True
    """
    case = Case.from_rows(name, capacity, (row for row, _ in colored))
    colors = tuple(color for _, color in colored)
    verdict = verify(case.instance, colors)
    if not verdict:
        raise InternalError(f"the coloring that is planted in {name} is {verdict}")
    if verdict.num_colors != math.ceil(case.instance.n):
        return case
    return replace(case, m=verdict.num_colors, optimum=verdict.num_colors, colors=colors)
