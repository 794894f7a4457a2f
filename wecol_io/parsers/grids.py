"""Traffic and adjacency grids: the entry in row i and column j is an edge, unless it is 0."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..cells import is_amount, is_zero, likeness, unguard
from ..directions import side_name
from ..display import spelling
from ..model import Column, ReadOptions, Records, Roles, Table
from ..scaling import bare_value
from ..vocabulary import is_total
from .headers import filled

LONG_FORM = ["source", "target", "value"]  # how a grid is written with its colors

_NO_EDGE = ("", "-")


@dataclass
class Grid:
    """Labels that are None are numbers from 0. Row i is reported as "`noun` `places[i]`"."""

    cells: list[list[str]]
    row_labels: Sequence[Hashable] | None = None
    column_labels: Sequence[Hashable] | None = None
    places: Sequence[int] = ()
    noun: str = "row"
    notes: list[str] = field(default_factory=list)


def is_labelled_grid(table: Table, options: ReadOptions) -> bool:
    """The same labels stand above the columns and before the rows, and numbers between them."""
    rows = table.rows
    if options.ends is not None or not 2 <= len(rows) <= 1 + len(rows[-1]) + 2:
        return False
    rows = rows[_title_rows(rows) :]
    before = [row[0].strip() for row in rows[1:]]
    above = filled(rows[0][1:]) if len(rows[0]) > len(before) else filled(rows[0])
    if len(before) < 2 or sorted(above) != sorted(before) or len(set(before)) < len(before):
        return False
    if (is_amount(rows[0][0]) and len(rows[0]) > len(before)) or len(
        set(map(is_amount, before))
    ) > 1:
        return False
    is_square = max(map(len, rows)) > len(before)
    return is_square and all(_is_entry(cell) for row in rows[1:3] for cell in row[1:])


def _title_rows(rows: list[list[str]]) -> int:
    is_title = [len(row[0].strip()) > 0 and len(filled(row)) == 1 for row in rows[:-1][:2]]
    return [*is_title, False].index(False) if len(rows[-1]) > 2 else 0


def _is_entry(cell: str) -> bool:
    return cell.strip() in _NO_EDGE or is_amount(cell)


def table_grid(table: Table, options: ReadOptions) -> Records:
    grid = Grid([], noun="line", notes=list(table.notes))
    title = 0 if is_amount(table.rows[0][0]) else _title_rows(table.rows)
    if title:
        grid.notes.append(f"what stands above line {table.lines[title]} is skipped as a title")
    rows = [[cell.strip() for cell in row] for row in table.rows[title:]]
    grid.places = table.lines[title:]
    while len(rows[0]) > 1 and all(len(row) > 1 and not row[-1] for row in rows):
        rows = [row[:-1] for row in rows]

    labelled = is_labelled_grid(table, options)
    has_above = labelled or _has_labels_above(rows, grid.notes)
    above, body = (rows[0], rows[1:]) if has_above else ([], rows)
    if has_above:
        grid.places = grid.places[1:]
    has_corner = labelled or (has_above and (not above[0] or len(above) < len(rows[-1])))
    has_before = has_corner or 2 * sum(_is_entry(row[0]) for row in body) < len(body)
    if not body:
        raise InputError(f"line {table.lines[title]}: labels without a grid; add its rows")
    if has_before:
        grid.row_labels, body = [unguard(row[0]) for row in body], [row[1:] for row in body]
    if has_above:
        if has_before and len(above) > max(map(len, body)):
            above = above[1:]  # The first cell is the corner, above the rows' labels.
        grid.column_labels = list(map(unguard, above))
    if has_above and has_before:  # Spreadsheets leave out the blank cells at the end of a row.
        width = len(grid.column_labels or ())
        body = [row + [""] * (width - len(row)) for row in body]
    grid.cells = body
    if options.format != "matrix":
        grid.notes.append(
            "the table is read as a grid; " + option("format", "matrix") + " confirms that"
        )
    return grid_records(grid, options, table.delimiter)


def _has_labels_above(rows: list[list[str]], notes: list[str]) -> bool:
    first = rows[0]
    if not all(map(_is_entry, first[1:])) or len(first) < len(rows[-1]):
        return True
    numbering = [list(map(str, range(start, start + len(first)))) for start in (0, 1)]
    if len(rows) == len(first) + 1 and first in numbering:
        notes.append("the first row numbers the columns, so it is read as their labels")
        return True
    counts_up = [cell.strip() for cell in first[1:]] in (labels[:-1] for labels in numbering)
    if not first[0] and (counts_up or not any(_is_entry(row[0]) for row in rows[1:])) and rows[1:]:
        notes.append("the corner is blank, so the first row and column are read as labels")
        return True
    return False


def grid_records(grid: Grid, options: ReadOptions, delimiter: str = ",") -> Records:
    """The entries row by row. A symmetric grid is an undirected graph, and any other directed."""
    inputs, outputs = _labels(grid)
    if inputs and outputs and is_total(str(inputs[-1])):
        inputs = inputs[:-1]
        grid.notes.append("the last row is skipped as a total")
    if inputs and outputs and is_total(str(outputs[-1])):
        outputs = outputs[:-1]
        grid.notes.append("the last column is skipped as a total")
    entries = [
        (u, v, cell, place)
        for u, row, place in zip(
            inputs, grid.cells, grid.places or range(len(inputs)), strict=False
        )
        for v, cell in zip(outputs, row, strict=False)
        if cell not in _NO_EDGE and not is_zero(cell)
    ]
    two_sided = set(inputs) != set(outputs)
    if two_sided and not options.bipartite:
        grid.notes.append("the rows and columns differ, so the grid is read as bipartite")
    symmetric = not (two_sided or options.bipartite) and is_symmetric(
        {(u, v): cell for u, v, cell, _ in entries}
    )
    if symmetric:
        rank = {label: position for position, label in enumerate(inputs)}
        entries = [entry for entry in entries if rank[entry[0]] <= rank[entry[1]]]
        if not options.merge_directions:
            grid.notes.append(
                "the grid is symmetric, so each pair is one edge; "
                + option("merge_directions", True)
                + " confirms "
                "that, and " + option("bipartite", True) + " reads it as traffic in both directions"
            )

    columns = [Column.of(name, [e[part] for e in entries]) for part, name in enumerate(LONG_FORM)]
    sides = two_sided and not options.bipartite and not set(inputs).isdisjoint(outputs)
    long_rows = [
        [
            spelling(side_name("in", u) if sides else u),
            spelling(side_name("out", v) if sides else v),
            cell,
        ]
        for u, v, cell, _ in entries
    ]
    return Records(
        columns,
        [f"{place}, column {v}" for _, v, _, place in entries],
        grid.noun,
        Roles((columns[0], columns[1]), columns[2]),
        named=False,
        vertices=inputs,
        directed=not symmetric,
        two_sided=two_sided,
        notes=grid.notes,
        table=Table(long_rows, [entry[3] for entry in entries], delimiter, LONG_FORM),
    )


def _labels(grid: Grid) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    """Labels on one side of a square grid serve for the other side too."""
    height = len(grid.cells)
    width = len(grid.column_labels or (grid.cells[0] if grid.cells else ()))
    for row, place in zip(grid.cells, grid.places or range(height), strict=True):
        if len(row) < width or filled(row[width:]):
            raise InputError(
                f"{grid.noun} {place}: {len(row)} entries for {width} columns; "
                "a grid needs rows of one length, with 0 where there is no edge"
            )
    shared = (grid.row_labels or grid.column_labels) if height == width else None
    inputs = grid.row_labels or shared or list(map(str, range(height)))
    outputs = grid.column_labels or shared or list(map(str, range(width)))
    for labels in inputs, outputs:
        if len(set(labels) - {""}) < len(labels):
            raise InputError(
                "a label of the grid is blank or repeated; give each row and column one"
            )
    if set(inputs) != set(outputs) and _likenesses(inputs) == _likenesses(outputs):
        raise InputError("rows and columns spell the same labels differently; spell them alike")
    return inputs, outputs


def _likenesses(labels: Sequence[Hashable]) -> set[str]:
    return {likeness(str(label)) for label in labels}


def is_symmetric(cells: Mapping[tuple[Any, Any], str]) -> bool:
    """For the entries other than 0, by row and column."""
    value = {cell: bare_value(cell) or cell for cell in set(cells.values())}
    at = {place: value[cell] for place, cell in cells.items()}
    return all(at.get((v, u)) == entry for (u, v), entry in at.items())
