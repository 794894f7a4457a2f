"""Results from files: a table with a color column, a plain list, or JSON."""

import json
import re
from collections.abc import Mapping
from typing import Any

from wecol_ref.core.errors import InputError
from wecol_ref.messages import message_of

from ..building import require_no_notes
from ..cells import color_label, looks_numeric
from ..columns.roles import color_column
from ..detection import is_workbook
from ..files import decode, file_label, read_bytes
from ..json_text import json_values
from ..model import ReadOptions, Records, StoredResult, Table
from ..parsers.delimited import split_table
from ..parsers.headers import take_header
from ..parsers.json_graphs import json_records
from ..parsers.json_results import json_result
from ..parsers.tables import headed_records
from ..parsers.xlsx import read_sheet
from ..unsupported import refuse_foreign_bytes

_UNNAMED_COLUMNS = {3: ["u", "v", "color"], 4: ["u", "v", "weight", "color"]}


def read_results(path: str, options: ReadOptions) -> list[StoredResult]:
    """The results in a file: one, or one for each line of JSON."""
    notes: list[str] = []
    try:
        results = _parse(read_bytes(path), options, notes)
        require_no_notes(notes, options)
    except InputError as error:
        raise InputError(f"{file_label(path)}: " + message_of(error)) from None
    results[0].notes = notes
    return results


def result_from_dict(data: Mapping[str, Any]) -> StoredResult:
    """By way of its JSON, so that a dict and a file cannot be read differently."""
    try:
        text = json.dumps(dict(data), default=_as_json)
    except (TypeError, ValueError) as error:
        raise InputError(f"the result is not data that JSON can hold: {error}") from None
    return _from_json(json_values(text)[0])


def _as_json(value: Any) -> object:
    """NumPy's numbers and arrays become Python's. A fraction or a label becomes text."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _parse(data: bytes, options: ReadOptions, notes: list[str]) -> list[StoredResult]:
    refuse_foreign_bytes(data)
    if is_workbook(data):
        return [_from_table(read_sheet(data), notes)]
    text = decode(data, options.encoding, notes)
    # JSON under a comment or in a code fence is broken JSON, and not a list of odd labels.
    if text.lstrip().startswith(("{", "[")) or re.search(r'"colors"\s*:\s*\[', text):
        return list(map(_from_json, json_values(text)))
    text = re.sub(r"^#[0-9a-fA-F]{6}$", r'"\g<0>"', text, flags=re.MULTILINE)  # not comments
    return [_from_table(split_table(text), notes)]


def _from_json(value: object) -> StoredResult:
    if isinstance(value, dict):
        has_edges = any(isinstance(value.get(key), list) for key in ("edges", "links"))
    else:
        has_edges = isinstance(value, list) and any(
            isinstance(entry, dict | list) for entry in value
        )
    if not has_edges:
        return json_result(value)
    records = json_records(value, ReadOptions())
    result = records.result or _from_column(
        records, 'has edges but no colors; add a list named "colors"'
    )
    result.records = records
    return result


def _from_table(table: Table, notes: list[str]) -> StoredResult:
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


def _from_column(records: Records, if_missing: str) -> StoredResult:
    column = color_column(records.columns)
    if column is None or column.fault:
        raise InputError(column.fault if column else if_missing)
    return StoredResult(list(map(color_label, column.texts())), records=records)


def _listed(cells: list[str]) -> StoredResult:
    """One word above numbers is their heading, not a color."""
    labels = list(map(color_label, cells))
    headed = len(cells) > 1 and isinstance(labels[0], str) and not looks_numeric(cells[0])
    return StoredResult(labels[1:] if headed and all(map(looks_numeric, cells[1:])) else labels)
