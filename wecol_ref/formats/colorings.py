"""Colorings from files: a table with a color column, a plain list, or JSON."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace

from ..errors import InputError
from .building import side_name
from .cells import color_label
from .columns import color_column, end_columns
from .delimited import split_table
from .detection import is_workbook
from .json_graphs import json_coloring, json_edges
from .json_text import json_values
from .model import Coloring, Document, ReadOptions, Table
from .reading import file_label
from .source import decode, read_bytes
from .tables import column, names, square_up, take_header
from .xlsx import read_sheet


def read_colorings(path: str, options: ReadOptions) -> list[Coloring]:
    """The colorings in a file: one, or one for each line of JSON."""
    try:
        data = read_bytes(path)
        if is_workbook(data):
            return [_table_coloring(read_sheet(data))]
        text = decode(data, options.encoding, [])
        if text.lstrip().startswith(("{", "[")):
            return [_json_coloring(value) for value in json_values(text)]
        return [_table_coloring(split_table(text))]
    except InputError as error:
        raise InputError(f"{file_label(path)}: {error}") from None


def _json_coloring(value: object) -> Coloring:
    if isinstance(value, dict):
        has_edges = any(isinstance(value.get(key), list) for key in ("edges", "links"))
    else:
        has_edges = isinstance(value, list) and any(isinstance(entry, dict) for entry in value)
    if not has_edges:
        return json_coloring(value)
    edges = json_edges(value, ReadOptions(weight_column="none"))
    if edges.coloring is None:
        raise InputError('has edges but no colors; add a list named "colors"')
    ends = zip(
        map(str, edges.us), map(str, edges.vs), (f"edge {i}" for i in edges.places), strict=True
    )
    return replace(edges.coloring, ends=list(ends))


def _table_coloring(table: Table) -> Coloring:
    if table.rows and table.header is None:
        take_header(table, None)
    header = table.header
    if header is None:
        widths = set(map(len, table.rows))
        if len(table.rows) <= 1 or widths == {1}:
            return Coloring([color_label(cell) for row in table.rows for cell in row])
        header = {3: ["u", "v", "color"], 4: ["u", "v", "weight", "color"]}.get(max(widths), [])
    colors = color_column(header)
    if colors is None:
        raise InputError("has no color column; name one 'color', or list one color on each line")
    square_up(table, len(header))
    coloring = Coloring(list(map(color_label, column(table, colors))))
    if ends := end_columns(header):
        places = (f"line {line}" for line in table.lines)
        coloring.ends = list(zip(names(table, ends[0]), names(table, ends[1]), places, strict=True))
    return coloring


def matched(coloring: Coloring, document: Document, path: str) -> Coloring:
    """The coloring without the rows of dropped loops. Any ends in it must be the instance's."""
    if coloring.ends is None or len(coloring.ends) != len(coloring.colors):
        return coloring
    rows = list(zip(coloring.ends, coloring.colors, strict=True))
    if document.kept is not None:
        rows = [row for row in rows if row[0][0] != row[0][1]]
    for position, (((u, v, place), _), edge) in enumerate(
        zip(rows, document.instance.edges, strict=False)
    ):
        spellings = [
            (u, v),
            (v, u),
            *[(side_name("in", u), side_name("out", v))] * document.two_sided,
        ]
        if edge[:2] not in spellings and _loosely(edge[:2]) not in map(_loosely, spellings):
            raise InputError(
                f"{file_label(path)}: {place}: this row joins {u!r} and {v!r}, but edge {position} "
                f"of {document.name} joins {edge.u!r} and {edge.v!r}; "
                "list the same edges in the same order"
            )
    return replace(coloring, colors=[color for _, color in rows])


def _loosely(ends: Iterable[object]) -> list[str]:
    """Saving a file with another program can change a name's Unicode form or spacing."""
    return [" ".join(unicodedata.normalize("NFC", str(end)).split()) for end in ends]
