"""What stands above a table's rows: a title, a header, or the counts of vertices and edges."""

import re

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..cells import is_amount, is_quantity, looks_numeric
from ..columns.contents import counts_up
from ..limits import MAX_FILE_BYTES, declared_count, require_count
from ..model import Column, ReadOptions, Table
from ..units import has_other_unit, rejoined
from ..vocabulary import (
    COLOR_NAMES,
    END_NAMES,
    ITEM_NAMES,
    SIZE_NAMES,
    WEIGHT_NAMES,
    is_count_name,
    known_pairs,
    plain,
    sided_pairs,
)

_HEADER_WITHIN_ROWS = 30


def take_header(table: Table, asked_for: frozenset[str] = frozenset(), items: bool = False) -> None:
    """Move the header, if there is one, out of the rows, and drop any title above it.

    `asked_for` has the names of columns that the user gave, in lower case.
    """
    rows = table.rows
    heads = enumerate(rows[:_HEADER_WITHIN_ROWS])
    position = next((i for i, row in heads if _is_header(row, rows[-1], asked_for)), None)
    if position is not None and any(_is_like(row, rows[-1]) for row in rows[:position]):
        position = None
    if position is None:
        is_title = [len(filled(row)) == 1 < len(filled(rows[-1])) for row in rows[:5]]
        title = [*is_title, False].index(False)
        if items:  # A lone number is an item, not a title.
            title = next((i for i in range(title) if is_amount(filled(rows[i])[0])), title)
        if _names_over_numbers(rows[title : title + 100], items):
            position = title
    else:
        title = position
    if title:
        table.notes.append(f"what stands above line {table.lines[title]} is skipped as a title")
    if position is not None:
        table.header = [cell.strip() for cell in rows[position]]
    start = title if position is None else title + 1
    del table.rows[:start], table.lines[:start]


def filled(row: list[str]) -> list[str]:
    return [cell.strip() for cell in row if cell.strip()]


def _is_header(row: list[str], last: list[str], asked_for: frozenset[str]) -> bool:
    cells, ends = filled(row), known_pairs(row)
    if any(map(looks_numeric, cells)):
        # "u,v,0.5" is an edge, but "source,target,2024" is a header.
        return (
            bool(ends)
            and plain(row[ends[0][0]]) in ("source", "from", "src")
            and all(re.fullmatch(r"\d{4}", cell) for cell in cells if looks_numeric(cell))
        )
    if any(map(is_amount, cells[2:])) and not ends:  # as in "u,w,60G"
        return False
    names = set(map(plain, cells))
    if ends or names & COLOR_NAMES or (len(cells) > 2 and sided_pairs(cells)):
        return True
    if names & WEIGHT_NAMES - {"w"} and (len(cells) > 2 or names & END_NAMES):
        return True
    if not asked_for.isdisjoint(map(str.casefold, cells)) and len(cells) == len(filled(last)):
        return True
    # Any of these words could be a vertex, but hardly above a column of numbers.
    above_numbers = [name for name, cell in zip(row, last, strict=False) if is_quantity(cell)]
    return len(cells) >= len(filled(last)) and (
        any(plain(name) in WEIGHT_NAMES - {"w"} | SIZE_NAMES for name in above_numbers)
        or any(map(is_count_name, above_numbers))
        or bool(above_numbers and names & ITEM_NAMES)
    )


def _is_like(row: list[str], edge: list[str]) -> bool:
    shape = list(map(is_amount, filled(row)))
    return len(shape) > 1 and any(shape) and shape == list(map(is_amount, filled(edge)))


def _names_over_numbers(rows: list[list[str]], items: bool) -> bool:
    """Words above sizes, or above numbered vertices, are a header whatever the words."""
    if len(rows) < 2 or any(map(is_amount, rows[0])):
        return False
    first, *below = rows
    if items:
        return any(map(is_amount, below[0])) or any(
            (is_quantity(cell) and not is_quantity(word)) or plain(word) in SIZE_NAMES | ITEM_NAMES
            for word, cell in zip(first, below[0], strict=False)
        )
    words = set(filled(first))
    if len(below) < 2 or len(first) != 2 or any(words.intersection(filled(row)) for row in below):
        return False  # A word that comes again is a vertex.
    return any(
        not is_quantity(word) and all(map(_is_number_or_measure, cells))
        for word, *cells in zip(*rows, strict=False)
    )


def _is_number_or_measure(cell: str) -> bool:
    return is_amount(cell) or has_other_unit(cell)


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


def supply_item_header(table: Table, options: ReadOptions) -> None:
    """For items without one. The first number in a row is the size, and a second the count."""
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
            f"and found {table.quoted(rows[0])}; "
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
