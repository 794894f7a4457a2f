"""Rows to records, for delimited text and xlsx."""

import re
from collections.abc import Iterable
from operator import itemgetter

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..cells import is_amount, unguard
from ..columns.contents import end_names
from ..columns.ends import IF_ITEMS, IF_NOT_EDGES, NAME_THE_ENDS
from ..model import Column, ReadOptions, Records, Table
from ..units import rejoined
from ..vocabulary import known_pairs
from .grids import LONG_FORM, is_labelled_grid, table_grid
from .headers import doubt_first_line, filled, supply_item_header, take_header

_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
# A sign by itself or as a bullet, an arrow between two names, or a mark that ends a name.
_PUNCTUATION = re.compile(r"^[-=<>~:&*•\u2013\u2014]+(\s|$)|<-|[-=]>|\s--?\s|[←→↔⇒⟶]|[^:][,;:]$")
_LINKING_WORDS = frozenset({"to", "and", "with", "vs", "vs.", "versus"})  # as in `0 to 1`


def table_records(table: Table, options: ReadOptions) -> Records:
    """The table as edges, items or a grid, by `options.format` or else by how it looks."""
    if not table.rows and table.header is None:
        raise InputError("has no rows; an instance without edges is the one line u,v,weight")
    items = options.format == "items"
    if table.header is None and not items:
        is_our_output = table.rows[0] == [*LONG_FORM, "color"]
        if (options.format == "matrix" and not is_our_output) or is_labelled_grid(table, options):
            _require_computed(table)
            return table_grid(table, options)
    if table.header is None:
        take_header(table, _asked_for(options), items)
    if not items and options.ends is None:
        refuse_punctuation(table)
    if table.header is None:
        _require_computed(table)
        if items:
            supply_item_header(table, options)
    if table.header is None:
        records = _positional(table, options)
    else:
        records = headed_records(table, table.header)
    records.items = items
    if table.header and not items:
        _refuse_header_as_edge(table, table.header)
    return records


def headed_records(table: Table, header: list[str]) -> Records:
    _square_up(table, len(header))
    columns = [_column(table, index, name) for index, name in enumerate(header)]
    return Records(columns, table.lines, as_names=_names, notes=table.notes, table=table)


def refuse_punctuation(table: Table) -> None:
    """Splitting `(0, 1)` or `0 -> 1` into cells would make its punctuation a part of the names.

    Under a header that names the ends, names may be anything, so it takes both ends to show that.
    """
    rows, named = table.rows[:50], known_pairs(table.header or [])
    ends, shows = (named[0], all) if named else ((0, 1), any)
    marked = [
        number
        for number, row in enumerate(rows)
        if len(row) > max(ends) and shows(_is_punctuated(row[end].strip()) for end in ends)
    ]
    if 2 * len(marked) > len(rows) and (table.header is None or len(rows) > 1):
        raise InputError(
            f"line {table.lines[marked[0]]}: {table.quoted(rows[marked[0]])} has punctuation or a "
            "linking word that would be read as a name; write u,v,weight on each line, without "
            "brackets or arrows, or " + NAME_THE_ENDS + "; " + IF_ITEMS
        )


def _is_punctuated(name: str) -> bool:
    is_unbalanced = sum(map(name.count, "([{<")) != sum(map(name.count, ")]}>"))
    return is_unbalanced or name in _LINKING_WORDS or bool(_PUNCTUATION.search(name))


def _asked_for(options: ReadOptions) -> frozenset[str]:
    ends = [] if options.ends is None else end_names(options.ends)
    names = filter(None, [*ends, options.weight_column, options.count_column])
    return frozenset(str(name).casefold() for name in names) - {"none"}


def _column(table: Table, index: int, name: str) -> Column:
    fault = _uncomputed(table.uncomputed[index]) if index in table.uncomputed else ""
    return Column(name, lambda: map(str.strip, map(itemgetter(index), table.rows)), fault)


def _uncomputed(line: int) -> str:
    return (
        f"line {line}: a formula was never computed, so the file has no value for it; "
        "recalculate and save the workbook in a spreadsheet program, or write the values"
    )


def _require_computed(table: Table) -> None:
    if table.uncomputed:
        raise InputError(_uncomputed(min(table.uncomputed.values())))


def _names(column: Iterable[str]) -> list[str]:
    cells = list(column)
    joined = "".join(cells)
    if "'" not in joined and "#" not in joined:
        return cells
    return ["" if cell in _SPREADSHEET_ERRORS else unguard(cell) for cell in cells]


def _positional(table: Table, options: ReadOptions) -> Records:
    """Without a header, columns go by their number, and the first three are u, v and weight."""
    if options.ends is None and options.format != "counted":
        doubt_first_line(table, options)
    line, first = table.lines[0], table.rows[0]
    width = max(len(row) - _trailing_blanks(row) for row in table.rows[:1000])
    if width < 2:
        raise InputError(
            f"line {line}: {first[0][:40]!r} is not an edge; write u,v,weight on each line, "
            "or name the file's format with " + option("format") + "; " + IF_ITEMS
        )
    if options.format != "counted" and (options.ends is None or not any(map(is_amount, first))):
        table.notes.append(f"no header, so line {line} is read as an edge")
    usual_ends = options.ends is None or end_names(options.ends) == ["1", "2"]
    if usual_ends and options.weight_column is None:
        _require_one_weight(table, options)
        # A third column that is there but blank is a column of missing weights.
        width = max(width, min(len(first), 3))
    records = headed_records(table, [str(number) for number in range(1, width + 1)])
    records.named = False
    if usual_ends and width > 2:
        records.stated.weight = records.columns[2]
    return records


def _require_one_weight(table: Table, options: ReadOptions) -> None:
    line, first = table.lines[0], table.rows[0]
    further = [c for number, c in enumerate(first[3:], 4) if str(number) != options.count_column]
    if any(map(is_amount, further)):
        raise InputError(
            f"line {line}: with {len(first)} columns and no header, the weights could be in more "
            "than one; start the file with a header such as source,target,weight, and quote any "
            "decimal comma; " + IF_NOT_EDGES
        )
    if filled(first[2:]) and not any(map(is_amount, first[2:])):
        raise InputError(
            f"line {line}: {first[2].strip()[:40]!r} is neither a finite weight nor a known column "
            "name; correct it, or if this line is a header, " + NAME_THE_ENDS + "; " + IF_NOT_EDGES
        )


def _trailing_blanks(row: list[str]) -> int:
    return next((count for count, cell in enumerate(reversed(row)) if cell.strip()), len(row))


def _square_up(table: Table, width: int) -> None:
    """Pad short rows. A row that is too long has been split in the wrong place."""
    if set(map(len, table.rows)) <= {width}:
        return
    for row, line in zip(table.rows, table.lines, strict=True):
        if table.delimiter == " " and len(row) > width and len(rejoined(row)) == width:
            row[:] = rejoined(row)
        if filled(row[width:]):
            raise InputError(
                f"line {line}: {len(row)} cells for {width} columns in {table.quoted(row)}; "
                f"quote any name or decimal number that contains {table.delimiter!r}, "
                "or add the column to the header"
            )
        row[:] = (row + [""] * width)[:width]


def _refuse_header_as_edge(table: Table, header: list[str]) -> None:
    """Without a column of numbers, nothing else tells a header from an edge."""
    ends = next(iter(known_pairs(header)), (0, 1)[: len(header)])
    if any(
        is_amount(cell) for row in table.rows[:1] for i, cell in enumerate(row) if i not in ends
    ):
        return
    words = {header[end] for end in ends}
    if all(words.isdisjoint(_column(table, end, "").cells()) for end in ends):
        return
    for row, line in zip(table.rows, table.lines, strict=True):
        found = {row[end].strip() for end in ends}
        if found == words or (len(header) == 2 and found & words):
            raise InputError(
                f"line {line}: a vertex has the name of a column, so the header may be an edge; "
                "remove a repeated header, or add one with other names, such as from,to"
            )
