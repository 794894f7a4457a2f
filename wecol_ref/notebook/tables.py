"""The first rows of an instance, a coloring or a packing, in the user's terms."""

import heapq
from collections.abc import Sequence
from fractions import Fraction

from ..core.instance import Instance, exact_sum
from ..formats.terms import document_of
from ..support.printable import listing
from ..wording.edges import Columns, colored_edge_columns, edge_columns
from .markup import MOST_ROWS, Table


def edges_table(instance: Instance, positions: Sequence[int] | None = None) -> Table:
    """If the instance is a part of another, `positions` has its edges' positions in that one."""
    document, edges = document_of(instance), range(len(instance))[:MOST_ROWS]
    shown = edges if positions is None else positions[:MOST_ROWS]
    noun = "item" if document.records.items else "edge"
    return Table([(noun, shown), *edge_columns(document, edges)], len(instance))


def coloring_table(instance: Instance | None, colors: Sequence[int]) -> Table:
    """Color by color. Without the instance, an edge is only its position."""
    edges = heapq.nsmallest(MOST_ROWS, range(len(colors)), key=colors.__getitem__)
    if instance is None:
        return Table([("color", [colors[edge] for edge in edges]), ("edge", edges)], len(colors))
    document = document_of(instance)
    color, *others = colored_edge_columns(document, edges, colors)
    noun = "item" if document.records.items else "edge"
    return Table([color, (noun, edges), *others], len(colors))


def packing_table(items: Instance, colors: Sequence[int], names: Sequence[object]) -> Table:
    """Bin by bin, with each item's name."""
    shown = heapq.nsmallest(MOST_ROWS, range(len(colors)), key=colors.__getitem__)
    (_, bins), *others = colored_edge_columns(document_of(items), shown, colors)
    return Table([("bin", bins), ("item", [names[item] for item in shown]), *others], len(colors))


def bins_table(instance: Instance | None, bins: Sequence[Sequence[int]]) -> Table:
    """Each bin is the positions of its edges."""
    shown = bins[:MOST_ROWS]
    columns: Columns = [
        ("bin", range(1, len(shown) + 1)),
        ("edges", [listing(edges, most=5) for edges in shown]),
    ]
    if instance is not None:
        measure = document_of(instance).measure
        sizes = (exact_sum([instance.sizes[edge] for edge in edges]) for edges in shown)
        loads = [measure.text(Fraction(size, instance.capacity)) for size in sizes]
        columns.append(("load", loads))
    return Table(columns, len(bins))
