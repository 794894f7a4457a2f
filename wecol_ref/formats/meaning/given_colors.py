"""The colors that stand in an instance's own file."""

from collections.abc import Hashable, Sequence

from ..cells import color_label
from ..model import Coloring, Document


def own_coloring(document: Document) -> Coloring | None:
    coloring, column = document.records.coloring, document.roles.color
    if coloring is None and column is not None:
        labels = list(map(color_label, column.texts()))
        coloring = Coloring([labels[row] for row in document.origin.rows])
    return coloring


def note_fixed_colors(document: Document, notes: list[str]) -> None:
    """Whoever colors some edges and not the rest expects those colors to stay."""
    if document.coloring is None:
        return
    colors, edges = document.coloring.colors, document.origin.edges
    if len(colors) != len(edges):  # A list in JSON may have a color for each edge, not each entry.
        edges = range(len(document.instance))
    real = _without_placeholders(colors)
    every = set(edges) - {None}
    colored = {edge for edge, color in zip(edges, colors, strict=False) if color in real} & every
    if colored and colored != every:
        name = document.roles.color.name if document.roles.color else "colors"
        notes.append(
            f"{name!r} gives a color to {len(colored):,} of {len(every):,} edges; colors cannot "
            "be fixed in advance, so these are not kept; remove them, or rename the column"
        )


def _without_placeholders(colors: Sequence[Hashable]) -> set[Hashable]:
    """Among numbered colors, -1 or "any" stands for none. So does "-" or "?" among names."""
    labels = set(colors) - {None}
    numbers: set[Hashable] = {label for label in labels if isinstance(label, int) and label >= 0}
    return numbers or {label for label in labels if any(map(str.isalnum, str(label)))}
