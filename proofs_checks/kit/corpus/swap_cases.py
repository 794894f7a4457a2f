"""Orders of edges that force a long alternating path, or a long fan, on a colorer that recolors.

All rest on one fact: a colorer that takes the lowest free color repeats a proper coloring if it
gets the edges color by color.
"""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import GraphClass

from ..case import Case
from ..judging.question import Row
from .dense_graphs import regular, saturated
from .drafts import draft, reversed_ends
from .planting import planted


def swaps() -> Iterator[Case]:
    """Make the fixed cases for König's, Vizing's and Shannon's algorithms and their kin.

    Returns:
        Cases with weights of 1.

    Examples:
        >>> max(len(case.edges) for case in swaps())
        4403
    """
    for length in 10, 70, 300, 1100, 2200:
        yield _joined_paths(length)
    for side in 11, 41, 151, 307, 1051:
        mistake = "a limit on the length of an alternating path"
        yield from _both_ways(f"long-swap-{side}", mistake, _forced_fan(3, side, 1))
    for degree in 5, 7, 11, 19:
        for repeated in 0, 1, degree // 2, degree - 2:
            mistake = "a long fan, or one that a swap cuts"
            rows = _forced_fan(degree, 2 * degree + 2, repeated)
            yield draft(f"long-fan-{degree}-{repeated}", mistake, 1, rows)
    yield draft("long-fan-35-0", mistake, 1, _forced_fan(35, 72, 0))
    mistake = "recoloring that fails only at a high degree or multiplicity"
    for case in (
        *(saturated(f"clique-{size}", GraphClass.SIMPLE, size, size) for size in (21, 26, 35)),
        *(regular(f"thick-{k}", GraphClass.MULTIGRAPH, 6, k) for k in (33, 70)),
        *(regular(f"crossbar-{k}", GraphClass.BIPARTITE, 12, k) for k in (31, 32, 48, 65)),
        regular("crossbar-wide", GraphClass.BIPARTITE, 400, 5),
    ):
        yield replace(case, mistake=mistake)


def _both_ways(name: str, mistake: str, rows: list[Row]) -> Iterator[Case]:
    """Which end of an edge is the center of the fan is the program's choice."""
    yield draft(name, mistake, 1, rows)
    yield draft(f"{name}-reversed", mistake, 1, reversed_ends(rows))


def _joined_paths(length: int) -> Case:
    """Two paths, then an edge between an end of color 0 and an end of color 1.

    With two colors, one whole path has to be swapped.
    """
    first = [(u, u + 1) for u in range(length)]
    second = [(u, u + 1) for u in range(length + 1, 2 * length + 3)]
    pairs = [*first, *second, (length, length + 1)]
    case = planted(f"joined-paths-{length}", 1, [((u, v, 1), u % 2) for u, v in pairs])
    return replace(case, mistake="a limit on the length of an alternating path")


def _forced_fan(degree: int, side: int, repeated: int) -> list[Row]:
    """A simple graph of odd `degree` whose last edge needs a fan through all of its neighbors.

    Color c joins left vertex i to right vertex i + c, so two neighboring colors form one cycle
    through the whole graph. Some edges are cut, and further ones bring in the spare color. Then
    left 0 misses only 0 and the spare color, and its neighbor by color c misses only c + 1. The
    last neighbor misses `repeated`; unless that is 0, the fan cannot turn without a swap.
    """
    newcomer = degree + 2  # on the right, and not yet a neighbor of left 0
    cut = {(0, 0), (newcomer, 1), (newcomer, 2), (degree - 1, repeated)}
    cut |= {(c, c + 1) for c in range(1, degree - 1)}
    rows = [
        ((right - c) % side, side + right, 1)
        for c in range(degree)
        for right in range(side)
        if (right, c) not in cut
    ]
    spare = [(side + c, side + c + 1, 1) for c in range(1, degree, 2)]
    return [*rows, *spare, (side + newcomer, side, 1), (0, side + newcomer, 1)]
