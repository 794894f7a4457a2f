"""Rows to records, for delimited text and xlsx."""

import re
from collections.abc import Iterable
from operator import itemgetter

from wecol_ref.core.errors import InputError
from wecol_ref.messages import Message, option

from ..cells import is_amount, unguard
from ..columns.contents import counts_up, end_names
from ..columns.ends import IF_GRID, IF_ITEMS
from ..limits import MAX_FILE_BYTES, declared_count, require_count
from ..model import Column, ReadOptions, Records, Table
from ..units import has_other_unit, rejoined
from ..vocabulary import known_pairs
from .grids import LONG_FORM, is_labelled_grid, table_grid
from .headers import filled, take_header

_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
# A dash or an arrow by itself, an arrow between two names, or a mark that ends a name.
_PUNCTUATION = re.compile(r"^[-=<>~:\u2013\u2014]+$|<-|[-=]>|\s--?\s|[←→↔⇒⟶]|[^:][,;:]$")
_NAME_THE_COLUMNS = "start the file with a header such as source,target,weight"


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
            headerless_items(table, options)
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
            f"line {table.lines[marked[0]]}: {_as_written(table, rows[marked[0]])} has punctuation "
            "that would become a part of the names; write u,v,weight on each line, without "
            "brackets or arrows, or if these are the names, name their columns with "
            + option("ends", placeholder=("A", "B"))
        )


def _is_punctuated(name: str) -> bool:
    is_unbalanced = sum(map(name.count, "([{<")) != sum(map(name.count, ")]}>"))
    return is_unbalanced or bool(_PUNCTUATION.search(name))


def _as_written(table: Table, row: list[str]) -> str:
    return repr(table.delimiter.join(row).strip()[:60])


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
    advice = []
    if abs(len(table.rows) - len(first)) <= 1 or _all_numbers(table.rows[-1][1:]):
        advice.append(IF_GRID)
    if len(table.rows) == 1 and _all_numbers(first):
        advice.append(IF_ITEMS)
    further = [c for number, c in enumerate(first[3:], 4) if str(number) != options.count_column]
    if any(map(is_amount, further)):
        problem = (
            f"line {line}: with {len(first)} columns and no header, the weights could be in more "
            f"than one; {_NAME_THE_COLUMNS}, and quote any decimal comma"
        )
        raise InputError(Message("; ").join([problem, *advice]))
    if len(first) > 2 and filled(first[2:]) and not any(map(is_amount, first[2:])):
        problem = (
            f"line {line}: {first[2].strip()[:40]!r} is neither a finite weight nor a known "
            "column name; correct it, or if this line is a header, name the ends with "
            + option("ends", placeholder=("A", "B"))
        )
        raise InputError(Message("; ").join([problem, IF_ITEMS, *advice]))


def _all_numbers(cells: list[str]) -> bool:
    return all(map(is_amount, filled(cells)))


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
                f"line {line}: {len(row)} cells for {width} columns in {_as_written(table, row)}; "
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


# Edge lists whose first line has the numbers of vertices and edges, and perhaps the capacity.


def take_counts(table: Table) -> str | None:
    """Check the first line against the rows, and remove it. Returns the capacity, if given."""
    if len(table.rows) < 2 or len(first := filled(table.rows[0])) not in (2, 3):
        raise InputError("expected the numbers of vertices and edges on one line, then the edges")
    del table.rows[0]
    line = table.lines.pop(0)
    vertices = declared_count(first[0], "vertices", line)
    edges = declared_count(first[1], "edges", line, MAX_FILE_BYTES // 4)
    require_count(len(table.rows), edges, "edges", line)
    if (found := _vertex_count(table.rows)) > vertices:
        require_count(found, vertices, "vertices", line)
    return first[2] if first[2:] else None


def doubt_first_line(table: Table, options: ReadOptions) -> None:
    """Note, or refuse where it cannot be an edge, a first line that fits as counts."""
    first, line, edges = filled(table.rows[0]), table.lines[0], str(len(table.rows) - 1)
    if not (len(first) in (2, 3) and all(map(_is_count, first)) and edges in first[1:]):
        return
    if edges == "0" or _vertex_count(table.rows[1:]) > int(first[0]):
        return
    doubt = f"line {line} may be the counts of vertices and edges"
    remedy = (
        "if so, use " + option("format", "counted")
        if first[1] == edges
        else "if so, put # before it"
    )
    too_heavy = len(first) == 3 and int(first[2]) > 1 and options.capacity is None
    too_heavy = too_heavy and not options.least_capacity
    is_loop = first[0] == first[1] and not options.bipartite
    narrower = len(first) == 2 and any(map(is_amount, table.rows[-1][2:]))
    if narrower or (too_heavy and not options.count_column) or (is_loop and not options.drop_loops):
        raise InputError(
            f"{doubt}; " + remedy + "; if it is an edge, give " + option("ends", (1, 2))
        )
    table.notes.append(f"{doubt}, but is read as an edge; " + remedy)


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 18


def _vertex_count(rows: list[list[str]]) -> int:
    return len({cell.strip() for row in rows for cell in row[:2]})


# Item and cutting lists: sizes, perhaps with names and counts.


def headerless_items(table: Table, options: ReadOptions) -> None:
    """Give the table a header. The first number in a row is the size, and a second is the count."""
    rows = table.rows
    if options.weight_column is not None or options.count_column is not None:
        table.header = [str(number) for number in range(1, max(map(len, rows)) + 1)]
        return
    if table.delimiter == " ":
        _rejoin_mixed_numbers(table)
    numbers = _size_and_count(rows)
    if len(rows) == 1 and len(numbers) == len(filled(rows[0])) > 2:
        table.rows, table.lines = [[cell] for cell in filled(rows[0])], table.lines * len(numbers)
        table.header = ["size"]
        return
    if len(numbers) not in (1, 2):
        raise InputError(
            f"line {table.lines[0]}: expected a size, perhaps with a name and a count, "
            f"and found {_as_written(table, rows[0])}; "
            "write one item on each line, or add a header such as name,size,count"
        )
    table.header = [f"column{index + 1}" for index in range(len(rows[0]))]
    for index, name in zip(numbers, ("size", "count"), strict=False):
        table.header[index] = name
    if len(numbers) == 2:
        table.notes.append(
            f"no header, so column {numbers[0] + 1} is read as the size and column "
            f"{numbers[1] + 1} as the count; "
            + option("weight_column")
            + " and "
            + option("count_column")
            + " take their numbers"
        )


def _size_and_count(rows: list[list[str]]) -> list[int]:
    """The positions of the first row's numbers, or of a size in a unit that we cannot read."""
    numbers = [index for index, cell in enumerate(rows[0]) if is_amount(cell)]
    unread = [i for i, cell in enumerate(rows[0]) if has_other_unit(cell) and i not in numbers]
    is_numbered = counts_up(Column.of("", [row[0].strip() for row in rows]))
    return unread[:1] if unread and numbers in ([], [0] * is_numbered) else numbers


def _rejoin_mixed_numbers(table: Table) -> None:
    """`92 5/8` is one size, except in a single line of sizes, where it could as well be two."""
    rows = list(map(rejoined, table.rows))
    if rows == table.rows:
        return
    if len(rows) == 1 and len(table.rows[0]) > 2 and all(map(is_amount, rows[0])):
        table.notes.append(
            "a whole number and the fraction after it are read as two sizes; "
            "if they are one, part the sizes with commas"
        )
    else:
        table.rows[:] = rows
        table.notes.append(
            "a whole number and the fraction after it are read as one size; "
            "a header such as size,count and commas between the cells would leave no doubt"
        )
