"""Excel workbooks, through openpyxl."""

import io
import re
import traceback
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from numbers import Integral
from typing import Any

from wecol_ref.core.errors import InputError

from ..cells import guard
from ..extras import import_extra
from ..limits import MAX_SHEET_CELLS, MAX_UNPACKED_XLSX_BYTES
from ..model import Table
from ..unsupported import refusal
from .headers import take_header

_MAX_ROWS, _MAX_COLUMNS, _MAX_CELL_LENGTH = 1_048_576, 16_384, 32_767  # Excel's own limits
_MAX_DIGITS = 15  # of a number that a spreadsheet keeps exactly
# What XML forbids; the carriage return, which it reads as a line feed; and Excel's own escapes.
_UNKEPT_TEXT = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_")
_LITERALS = re.compile(r'"[^"]*"|\\.')  # in a number format


def read_sheet(data: bytes) -> Table:
    """The workbook's one sheet of edges or colors."""
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = _sheets(data)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part raises
        cause = type(error).__name__
        raise InputError(f"is not a readable xlsx workbook ({cause}); save it again") from None

    filled = {title: table for title, table in sheets.items() if table.rows}
    if len(filled) <= 1:
        return next(iter(filled.values()), Table([], []))
    for table in filled.values():
        take_header(table)
    headed = [title for title, table in filled.items() if table.header]
    if len(headed) != 1:
        titles = ", ".join(map(repr, headed or filled))
        raise InputError(f"the data could be on any of the sheets {titles}; save one by itself")
    others = ", ".join(repr(title) for title in filled if title != headed[0])
    filled[headed[0]].notes.append(f"read the sheet {headed[0]!r}, and not {others}")
    return filled[headed[0]]


def _sheets(data: bytes) -> dict[str, Table]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [name for name in archive.namelist() if name.startswith("xl/")]
        if not parts:
            raise refusal("zip")
        if _unpacked_size(archive) > MAX_UNPACKED_XLSX_BYTES:
            limit = MAX_UNPACKED_XLSX_BYTES >> 20
            raise InputError(f"unpacks to over the limit of {limit} MiB; save it as CSV")

        def has(pattern: bytes, part: str) -> bool:
            return any(re.search(pattern, archive.read(name)) for name in parts if part in name)

        # Formulas and formats take a second pass and a slower one, so only if there are any.
        has_formulas = has(rb"<(\w+:)?f[ >/]", "sheet")
        has_percents = has(rb'numFmtId="(9|10)"|%', "styles")
        awaits_computing = has(rb'fullCalcOnLoad="(1|true)"', "workbook")

    import_extra("defusedxml", "formats", "reading xlsx")  # openpyxl refuses entities with it
    load = partial(
        import_extra("openpyxl", "formats", "reading xlsx").load_workbook, read_only=True
    )
    values = load(io.BytesIO(data), data_only=True).worksheets
    formulas = load(io.BytesIO(data)).worksheets if has_formulas else [None] * len(values)
    tables = {}
    for sheet, source in zip(values, formulas, strict=True):
        rows = _shown_rows(sheet) if has_percents else _rows(sheet, values_only=True)
        tables[sheet.title] = table = Table([], [])
        _fill(table, _checked_rows(rows, source, table, awaits_computing) if source else rows)
    return tables


def _unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(member.file_size for member in archive.infolist())


def _rows(sheet: Any, values_only: bool) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # The stated size can be wrong, in either direction.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=values_only), 1):
        cells += len(row)
        if cells > MAX_SHEET_CELLS or number > _MAX_ROWS:
            raise InputError(f"a sheet is over the limit of {MAX_SHEET_CELLS:,} cells; use CSV")
        yield row


def _shown_rows(sheet: Any) -> Iterator[Sequence[Any]]:
    """A cell that shows 60% holds 0.6. It is read as 60%, which no one will divide by 100."""
    for row in _rows(sheet, values_only=False):
        yield [
            f"{Decimal(repr(cell.value)).scaleb(2):f}%"
            if type(cell.value) in (int, float) and "%" in _LITERALS.sub("", cell.number_format)
            else cell.value
            for cell in row
        ]


def _checked_rows(
    rows: Iterable[Sequence[Any]], source: Any, table: Table, awaits_computing: bool
) -> list[list[Any]]:
    """Find the formulas that were never computed: openpyxl stores nothing, and XlsxWriter 0."""
    checked = [list(row) for row in rows]
    by_column: dict[int, list[tuple[int, str]]] = {}
    for number, cells in enumerate(_rows(source, values_only=False), 1):
        for index, cell in enumerate(cells):
            if cell.data_type == "f":
                by_column.setdefault(index, []).append((number, str(cell.value)))
    for index, formulas in by_column.items():
        results = {checked[number - 1][index] for number, _ in formulas}
        if results <= {0, "0%"} and not awaits_computing:
            table.notes.append(f"every formula in column {index + 1} gives 0; were they computed?")
        elif results <= {0, "0%", None} or (None in results and awaits_computing):
            for number, formula in formulas:
                if checked[number - 1][index] is None or None not in results:
                    checked[number - 1][index] = formula
                    table.uncomputed.setdefault(index, number)
    return checked


def _fill(table: Table, rows: Iterable[Sequence[Any]]) -> None:
    for number, values in enumerate(rows, 1):
        row = ["" if value is None else str(value) for value in values]
        if "".join(row).strip() and not row[0].startswith("# "):
            table.rows.append(row)
            table.lines.append(number)
    margin = min((next(i for i, c in enumerate(row) if c.strip()) for row in table.rows), default=0)
    table.rows = [row[margin:] for row in table.rows]
    table.uncomputed = {index - margin: line for index, line in table.uncomputed.items()}


def workbook_bytes(rows: Iterable[Sequence[str | int]]) -> bytes:
    """A workbook that reads back as these rows, or else an error.

    Every string is a text cell, so that none is run or rounded.
    """
    openpyxl = import_extra("openpyxl", "formats", "writing xlsx")
    stored = [list(map(_stored_value, row)) for row in rows]
    _require_room(stored)
    book = openpyxl.Workbook()
    for number, row in enumerate(stored, 1):
        for index, value in enumerate(row, 1):
            cell = book.active.cell(number, index, value)
            if isinstance(value, str):
                cell.data_type = "s"
    buffer = io.BytesIO()
    try:
        book.save(buffer)
    except OSError as error:  # openpyxl drafts each sheet in a temporary file.
        traceback.clear_frames(error.__traceback__)  # They hold its archive, which is still open.
        raise InputError(
            f"the workbook cannot be written: {error.strerror}; "
            "make room in the temporary folder, or write a .csv file"
        ) from None
    with zipfile.ZipFile(buffer) as archive:
        if _unpacked_size(archive) > MAX_UNPACKED_XLSX_BYTES:
            raise _cannot_hold(f"over {MAX_UNPACKED_XLSX_BYTES >> 20} MiB and be read again")
    return buffer.getvalue()


def _stored_value(value: object) -> str | int:
    """Only a short whole number stays a number. A color's label may be anything."""
    if isinstance(value, Integral) and abs(int(value)) < 10**_MAX_DIGITS:
        return int(value)
    text = "" if value is None else str(value)
    return guard(text) if text.startswith(("'", "#")) else text  # Others read back as they are.


def _require_room(rows: list[list[str | int]]) -> None:
    for size, most, noun in (
        (len(rows), _MAX_ROWS, "rows"),
        (max(map(len, rows), default=0), _MAX_COLUMNS, "columns"),
        (sum(map(len, rows)), MAX_SHEET_CELLS, "cells"),
    ):
        if size > most:
            raise _cannot_hold(f"{size:,} {noun}, as the limit is {most:,}")
    for number, row in enumerate(rows, 1):
        for text in map(str, row):
            if unkept := _UNKEPT_TEXT.search(text):
                raise _cannot_hold(f"{text[:40]!r} in row {number}, as it has {unkept[0]!a}")
            if len(text.encode("utf-16-le")) > 2 * _MAX_CELL_LENGTH:  # as Excel counts them
                limit = f"it is over {_MAX_CELL_LENGTH:,} characters long"
                raise _cannot_hold(f"the cell that starts {text[:20]!r} in row {number}: {limit}")


def _cannot_hold(what: str) -> InputError:
    return InputError(f"xlsx cannot hold {what}; write CSV")
