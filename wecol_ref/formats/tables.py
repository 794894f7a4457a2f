"""Rows to edges: finds the header and the columns, for CSV, white-space lists, KONECT and xlsx."""

import re
from operator import itemgetter

from ..errors import InputError
from .cells import color_label, looks_numeric, unguard, with_decimal_points
from .columns import (
    color_column,
    end_columns,
    id_column,
    is_end_name,
    is_weight_name,
    plain,
    weight_column,
)
from .delimited import split_table
from .model import Coloring, EdgeList, ReadOptions, Table

_HEADER_WITHIN_ROWS = 30
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_NAME_THE_COLUMNS = "start the file with a header such as source,target,weight"


def read_delimited(text: str, options: ReadOptions) -> EdgeList:
    if re.match(r"\S+ \S+ \{.*\}$", text, re.MULTILINE):  # as NetworkX writes an edge list
        text = re.sub(r" \{(?:.*?'weight': ([^,}]*).*)?\}$", r" \1", text, flags=re.MULTILINE)
    konect = re.match(r"\s*%\s*(sym|asym|bip)\b", text)
    if not konect:
        return table_edges(split_table(text), options)
    table = split_table(text)
    width = len(table.rows[0]) if table.rows else 2
    table.header = ["u", "v", "weight", "time"][:width]
    edges = table_edges(table, options)
    edges.directed, edges.two_sided = konect[1] == "asym", konect[1] == "bip"
    return edges


def table_edges(table: Table, options: ReadOptions) -> EdgeList:
    if not table.rows and table.header is None:
        raise InputError("has no rows; an instance without edges is the one line u,v,weight")
    if table.header is None:
        take_header(table, options.weight_column)
    header = table.header or _positional_names(table, options.weight_column)
    square_up(table, len(header))

    colors = color_column(header)
    ends = end_columns(header) or remaining_pair(header, colors, options.weight_column)
    others = {i: name for i, name in enumerate(header) if i not in (*ends, colors)}
    others = {i: name for i, name in others.items() if name or any(column(table, i))}
    notes = list(table.notes)
    weights = weight_column(others, lambda i: column(table, i), options.weight_column, notes)

    us, vs = (names(table, end) for end in ends)
    edges = EdgeList(us, vs, None, table.lines, notes=notes, table=table)
    if weights is not None:
        scaled = options.capacity is not None
        cells = column(table, weights)
        if "%" in header[weights] and not scaled and "%" not in "".join(cells):
            notes.append(
                f"{header[weights]!r} is not read as percentages; --capacity 100 does that"
            )
        edges.weights = with_decimal_points(cells, table.lines, table.delimiter, scaled)
    elif table.header:
        _refuse_header_as_edge(table, edges, ends)
    if colors is not None:
        edges.coloring = Coloring(list(map(color_label, column(table, colors))))
    kinds = [column(table, i) for i, name in others.items() if plain(name) == "type"]
    edges.directed = any(kind.casefold() == "directed" for cells in kinds for kind in set(cells))
    return edges


def column(table: Table, index: int) -> list[str]:
    return list(map(str.strip, map(itemgetter(index), table.rows)))


def names(table: Table, index: int) -> list[str]:
    cells = column(table, index)
    joined = "".join(cells)
    if "'" not in joined and "#" not in joined:
        return cells
    return ["" if cell in _SPREADSHEET_ERRORS else unguard(cell) for cell in cells]


def take_header(table: Table, weight_name: str | None) -> None:
    """Move the header, if there is one, out of the rows, and drop any title above it."""
    rows = table.rows
    found = (i for i, row in enumerate(rows[:_HEADER_WITHIN_ROWS]) if _is_header(row, weight_name))
    position = next(found, None)
    if position is not None and any(_is_like(row, rows[-1]) for row in rows[:position]):
        position = None
    if position is None:
        is_title = [len(_filled(row)) == 1 < len(_filled(rows[-1])) for row in rows[:5]]
        title = [*is_title, False].index(False)
        if _names_over_numbers(rows[title : title + 100]):
            position = title
    else:
        title = position
    if title:
        table.notes.append(f"what stands above line {table.lines[title]} is skipped as a title")
    if position is not None:
        table.header = [cell.strip() for cell in rows[position]]
    start = title + (position is not None)
    del table.rows[:start], table.lines[:start]


def _filled(row: list[str]) -> list[str]:
    return [cell.strip() for cell in row if cell.strip()]


def _is_header(row: list[str], weight_name: str | None) -> bool:
    cells, ends = _filled(row), end_columns(row)
    if any(map(looks_numeric, cells)):
        # "u,v,0.5" is an edge, but "source,target,2024" is a header.
        return (
            ends is not None
            and plain(row[ends[0]]) in ("source", "from", "src")
            and all(re.fullmatch(r"\d{4}", cell) for cell in cells if looks_numeric(cell))
        )
    named = any(cell == weight_name or (is_weight_name(cell) and cell != "w") for cell in cells)
    wide = len(cells) > 2 or any(map(is_end_name, cells))
    return bool(ends) or (named and wide) or color_column(cells) is not None


def _is_like(row: list[str], edge: list[str]) -> bool:
    shape = list(map(looks_numeric, _filled(row)))
    return len(shape) > 1 and any(shape) and shape == list(map(looks_numeric, _filled(edge)))


def _names_over_numbers(rows: list[list[str]]) -> bool:
    """Two words above two columns of numbered vertices are a header, whatever the words."""
    return (
        len(rows) > 2
        and len(rows[0]) == 2
        and not any(map(looks_numeric, rows[0]))
        and all(looks_numeric(cell) for row in rows[1:] for cell in row)
    )


def _positional_names(table: Table, weight_name: str | None) -> list[str]:
    """Without a header the columns are u, v and weight, and further ones go by their number."""
    line, first = table.lines[0], table.rows[0]
    width = max(len(row) - _trailing_blanks(row) for row in table.rows[:1000])
    if width < 2:
        raise InputError(
            f"line {line}: {first[0][:40]!r} is not an edge; "
            "write u,v,weight on each line, or name the file's format with --format"
        )
    table.notes.append(f"no header, so line {line} is read as an edge")
    if weight_name is not None:
        return ["u", "v", *map(str, range(3, width + 1))]
    if any(map(looks_numeric, first[3:])):
        raise InputError(
            f"line {line}: with {width} columns and no header, the weights could be in more than "
            f"one; {_NAME_THE_COLUMNS}, and quote any decimal comma"
        )
    if len(_filled(first)) > 2 and not any(map(looks_numeric, first[2:])):
        raise InputError(
            f"line {line}: {first[2].strip()[:40]!r} is neither a finite weight nor a known "
            f"column name; correct it, or {_NAME_THE_COLUMNS}"
        )
    # A third column that is there but blank is a column of missing weights.
    width = max(width, min(len(first), 3))
    return ["u", "v", "weight", *map(str, range(4, width + 1))][:width]


def _trailing_blanks(row: list[str]) -> int:
    return next((count for count, cell in enumerate(reversed(row)) if cell.strip()), len(row))


def square_up(table: Table, width: int) -> None:
    """Pad short rows. A row that is too long has been split in the wrong place."""
    if set(map(len, table.rows)) <= {width}:
        return
    for row, line in zip(table.rows, table.lines, strict=True):
        if _filled(row[width:]):
            raise InputError(
                f"line {line}: {len(row)} cells for {width} columns; quote any name or decimal "
                f"number that contains {table.delimiter!r}, or add the column to the header"
            )
        row[:] = (row + [""] * width)[:width]


def remaining_pair(header: list[str], colors: int | None, weight: str | None) -> tuple[int, int]:
    rest = [
        index
        for index, name in enumerate(header)
        if name
        and index not in (colors, id_column(header))
        and name != weight
        and not is_weight_name(name)
    ]
    if len(rest) != 2 or is_end_name(header[rest[0]]) != is_end_name(header[rest[1]]):
        raise InputError(
            f"cannot tell which of the columns {', '.join(map(repr, header[:12]))} are the two "
            "ends; name them u and v, or source and target"
        )
    return rest[0], rest[1]


def _refuse_header_as_edge(table: Table, edges: EdgeList, ends: tuple[int, int]) -> None:
    """Without weights, nothing else tells a header from an edge."""
    header = table.header or []
    words = {header[end] for end in ends}
    for u, v, line in zip(edges.us, edges.vs, table.lines, strict=True):
        if {u, v} == words or (len(header) == 2 and (u in words or v in words)):
            raise InputError(
                f"line {line}: a vertex has the name of a column, so the header may be an edge; "
                "remove a repeated header, or add one with other names, such as from,to"
            )
