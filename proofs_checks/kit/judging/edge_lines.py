"""A case and its colors, in a few lines."""

from collections.abc import Hashable, Sequence

from .question import Question

_EDGES_SHOWN = 16


def edge_lines(case: Question, colors: Sequence[Hashable] | None = None) -> list[str]:
    given = [f"  -> color {color}" for color in colors or ()]
    lines = [
        f"    edge {edge}: {u}-{v}, weight {size}/{case.capacity}{''.join(given[edge : edge + 1])}"
        for edge, (u, v, size) in enumerate(case.edges[:_EDGES_SHOWN])
    ]
    if hidden := len(case.edges) - len(lines):
        lines.append(f"    and {hidden} more edges")
    return lines
