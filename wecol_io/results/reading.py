"""Colorings from files: a table with a color column, a plain list, or JSON."""

import re

from wecol_ref.core.errors import InputError
from wecol_ref.messages import message_of

from ..building import require_no_notes
from ..cells import color_label, looks_numeric
from ..columns.roles import color_column
from ..detection import is_workbook
from ..files import decode, file_label, read_bytes
from ..json_text import json_values
from ..model import Coloring, ReadOptions, Records, Table
from ..parsers.delimited import split_table
from ..parsers.headers import take_header
from ..parsers.json_graphs import json_records
from ..parsers.json_results import json_coloring
from ..parsers.tables import headed_records
from ..parsers.xlsx import read_sheet
from ..unsupported import refuse_foreign_bytes

_UNNAMED_COLUMNS = {3: ["u", "v", "color"], 4: ["u", "v", "weight", "color"]}


def read_colorings(path: str, options: ReadOptions) -> list[Coloring]:
    """The colorings in a file: one, or one for each line of JSON."""
    notes: list[str] = []
    try:
        colorings = _parse(read_bytes(path), options, notes)
        require_no_notes(notes, options)
    except InputError as error:
        raise InputError(f"{file_label(path)}: " + message_of(error)) from None
    colorings[0].notes = notes
    return colorings


def _parse(data: bytes, options: ReadOptions, notes: list[str]) -> list[Coloring]:
    refuse_foreign_bytes(data)
    if is_workbook(data):
        return [_table_coloring(read_sheet(data), notes)]
    text = decode(data, options.encoding, notes)
    # JSON under a comment or in a code fence is broken JSON, and not a list of odd labels.
    if text.lstrip().startswith(("{", "[")) or re.search(r'"colors"\s*:\s*\[', text):
        return list(map(_json_coloring, json_values(text)))
    text = re.sub(r"^#[0-9a-fA-F]{6}$", r'"\g<0>"', text, flags=re.MULTILINE)  # not comments
    return [_table_coloring(split_table(text), notes)]


def _json_coloring(value: object) -> Coloring:
    if isinstance(value, dict):
        has_edges = any(isinstance(value.get(key), list) for key in ("edges", "links"))
    else:
        has_edges = isinstance(value, list) and any(
            isinstance(entry, dict | list) for entry in value
        )
    if not has_edges:
        return json_coloring(value)
    records = json_records(value, ReadOptions())
    coloring = records.coloring or _from_column(
        records, 'has edges but no colors; add a list named "colors"'
    )
    coloring.records = records
    return coloring


def _table_coloring(table: Table, notes: list[str]) -> Coloring:
    if table.rows and table.header is None:
        take_header(table)
    notes += table.notes
    header, widths = table.header, set(map(len, table.rows))
    if header is None and (len(table.rows) <= 1 or widths == {1}):
        return _listed([cell for row in table.rows for cell in row])
    header = header or _UNNAMED_COLUMNS.get(max(widths), [""] * max(widths))
    return _from_column(
        headed_records(table, header),
        "has no color column; name one 'color', or list one color on each line",
    )


def _from_column(records: Records, if_missing: str) -> Coloring:
    column = color_column(records.columns)
    if column is None or column.fault:
        raise InputError(column.fault if column else if_missing)
    return Coloring(list(map(color_label, column.texts())), records=records)


def _listed(cells: list[str]) -> Coloring:
    """One word above numbers is their heading, not a color."""
    labels = list(map(color_label, cells))
    headed = len(cells) > 1 and isinstance(labels[0], str) and not looks_numeric(cells[0])
    return Coloring(labels[1:] if headed and all(map(looks_numeric, cells[1:])) else labels)
