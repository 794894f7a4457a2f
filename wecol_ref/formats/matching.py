"""Colors go by position, so whatever else a coloring file says of its rows must agree with it."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..errors import InputError
from ..weights import as_rational
from .building import side_name
from .cells import color_label
from .columns import id_column
from .model import Coloring, Document
from .reading import file_label
from .tables import column


def matched(coloring: Coloring, document: Document, path: str) -> Coloring:
    """The coloring without the rows of dropped loops. Raises InputError if it is for other rows."""
    rows: Sequence[int] = range(len(coloring.colors))
    if document.kept is not None and coloring.ends and len(coloring.ends) == len(rows):
        rows = [row for row in rows if coloring.ends[row][0] != coloring.ends[row][1]]
    if len(coloring.places) == len(coloring.colors):
        for check in _other_ends, _other_ids, _other_weights:
            for row, cause in check(coloring, rows, document):
                raise InputError(
                    f"{file_label(path)}: {coloring.places[row]}: {cause}; "
                    f"list the edges of {document.name} in its order"
                )
    return replace(coloring, colors=[coloring.colors[row] for row in rows])


def _other_ends(
    coloring: Coloring, rows: Sequence[int], document: Document
) -> Iterator[tuple[int, str]]:
    edges = document.instance.edges if coloring.ends else ()
    for position, (row, edge) in enumerate(zip(rows, edges, strict=False)):
        u, v = coloring.ends[row]
        spellings: list[Iterable[object]] = [(u, v), (v, u)]
        spellings += [(side_name("in", u), side_name("out", v))] * document.two_sided
        if edge[:2] not in spellings and _loosely(edge[:2]) not in map(_loosely, spellings):
            yield (
                row,
                f"this row joins {u!r} and {v!r}, but edge {position} {edge.u!r} and {edge.v!r}",
            )


def _loosely(ends: Iterable[object]) -> list[str]:
    """Saving a file with another program can change a name's Unicode form or spacing."""
    return [" ".join(unicodedata.normalize("NFC", str(end)).split()) for end in ends]


def _other_ids(
    coloring: Coloring, rows: Sequence[int], document: Document
) -> Iterator[tuple[int, str]]:
    """Ids must be the instance's own if it has them, and otherwise must count upwards."""
    ids, table = [color_label(coloring.ids[row]) for row in rows if coloring.ids], document.table
    own = id_column(table.header) if table and table.header else None
    if table and own is not None:
        cells = column(table, own)
        expected = [color_label(cells[row]) for row in document.kept or range(len(cells))]
        if set(ids) == set(expected):
            pairs = zip(rows, ids, expected, strict=False)
            yield from ((row, f"id {a} stands where {b} should") for row, a, b in pairs if a != b)
            return
    for row, (a, b) in zip(rows[1:], pairwise(ids), strict=False):
        if isinstance(a, int) and isinstance(b, int) and b < a:
            yield row, f"id {b} comes after {a}"


def _other_weights(
    coloring: Coloring, rows: Sequence[int], document: Document
) -> Iterator[tuple[int, str]]:
    """The file's weights may be scaled or rounded, but neither can reverse two of them."""
    try:
        value = {cell: as_rational(cell.replace(",", ".")) for cell in set(coloring.weights)}
    except InputError:
        return
    given = [value[coloring.weights[row]] for row in rows if value]
    ranked = sorted(zip(document.instance.sizes, given, rows, strict=False))
    for (_, lighter, other), (_, heavier, row) in pairwise(ranked):
        if heavier < lighter:
            yield row, f"the weights here and at {coloring.places[other]} are not the instance's"
