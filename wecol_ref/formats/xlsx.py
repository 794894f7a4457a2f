"""Excel workbooks, through openpyxl."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

from ..errors import InputError
from ..extras import import_extra
from .cells import guard
from .limits import MAX_SHEET_CELLS, MAX_UNPACKED_XLSX_BYTES
from .model import Table
from .tables import take_header

_MAX_ROWS = 1_048_576  # Excel's own limit


def read_sheet(data: bytes) -> Table:
    """The workbook's one sheet of edges or colors."""
    import_extra("defusedxml", "formats", "reading xlsx")  # openpyxl refuses entities with it
    openpyxl = import_extra("openpyxl", "formats", "reading xlsx")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_XLSX_BYTES:
                limit = MAX_UNPACKED_XLSX_BYTES >> 20
                raise InputError(f"unpacks to over the limit of {limit} MiB; save it as CSV")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: _table(sheet) for sheet in book.worksheets}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part raises
        cause = type(error).__name__
        raise InputError(f"is not a readable xlsx workbook ({cause}); save it again") from None

    filled = {title: table for title, table in sheets.items() if table.rows}
    if len(filled) <= 1:
        return next(iter(filled.values()), Table([], []))
    for table in filled.values():
        take_header(table, None)
    headed = [title for title, table in filled.items() if table.header]
    if len(headed) != 1:
        titles = ", ".join(map(repr, headed or filled))
        raise InputError(f"the data could be on any of the sheets {titles}; save one by itself")
    filled[headed[0]].notes.append(f"read the sheet {headed[0]!r}")
    return filled[headed[0]]


def _table(sheet: Any) -> Table:
    sheet.reset_dimensions()  # The stated size can be wrong, in either direction.
    table, cells = Table([], []), 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(values)
        if cells > MAX_SHEET_CELLS or number > _MAX_ROWS:
            raise InputError(f"a sheet is over the limit of {MAX_SHEET_CELLS:,} cells; use CSV")
        row = ["" if value is None else str(value) for value in values]
        if "".join(row).strip() and not row[0].startswith("# "):
            table.rows.append(row)
            table.lines.append(number)
    margin = min((next(i for i, c in enumerate(row) if c.strip()) for row in table.rows), default=0)
    table.rows = [row[margin:] for row in table.rows]
    return table


def workbook_bytes(rows: Iterable[Sequence[str | int]]) -> bytes:
    """A workbook in which every string is a text cell, so that none is run or rounded."""
    openpyxl = import_extra("openpyxl", "formats", "writing xlsx")
    book = openpyxl.Workbook()
    for number, row in enumerate(rows, 1):
        for index, value in enumerate(row, 1):
            if isinstance(value, str) and value.startswith(("'", "#")):
                value = guard(value)  # Only these would read back as something else.
            try:
                cell = book.active.cell(number, index, value)
            except (ValueError, openpyxl.utils.exceptions.IllegalCharacterError):
                raise InputError(f"xlsx cannot hold {value!r} in row {number}; write CSV") from None
            if isinstance(value, str):
                cell.data_type = "s"
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
