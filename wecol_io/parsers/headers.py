"""Whether a table has a header, and where."""

import re

from ..cells import is_amount, is_quantity, looks_numeric
from ..model import Table
from ..units import has_other_unit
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
            is_quantity(cell) and not is_quantity(word)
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
