"""Text to rows: finds the delimiter, and drops comments and blank rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, takewhile

from wecol_ref.core.errors import InputError

from ..cells import looks_numeric
from ..model import Table
from ..vocabulary import known_pairs

_DELIMITERS = ("\t", ";", "|", ",", " ")  # in order of preference; " " is any white space
_COMMENT_MARKS = ("#", "%", "// ")
_SAMPLE_LINES = 200


def split_table(text: str) -> Table:
    lines = text.split("\n")
    if stated := re.fullmatch(r'"?sep=([^"])"?\s*', lines[0], re.IGNORECASE):  # as Excel writes it
        lines[0], delimiter = "", stated[1]
    else:
        first = next((number for number, line in enumerate(lines) if line.strip()), 0)
        sample = lines[first : first + _SAMPLE_LINES]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(sample, candidate))
    table = Table([], [], delimiter)
    comments = _split(lines, table)
    _review_comments(table, comments)
    return table


def _split(lines: list[str], table: Table) -> list[tuple[int, str]]:
    """Fill the table, and return the comment lines."""
    delimiter, rows, numbers = table.delimiter, table.rows, table.lines
    separator = None if delimiter == " " else delimiter
    padding = delimiter + " \t\xa0"
    comments = []
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        content = line.lstrip(padding)
        if not content:
            continue
        if content.startswith(_COMMENT_MARKS) and line.lstrip().startswith(_COMMENT_MARKS):
            comments.append((number, content))
            continue
        row = (
            _quoted_row(number, line, numbered, delimiter) if '"' in line else line.split(separator)
        )
        if separator is None and "#" in line:
            row = list(takewhile("#".__ne__, row))
        if any(row):
            rows.append(row)
            numbers.append(number)
    return comments


def _quoted_row(
    number: int, line: str, rest: Iterator[tuple[int, str]], delimiter: str
) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    else:  # Typists put spaces after a closing quote, where the strict reader allows none.
        line = re.sub(r'("(?:[^"]|"")*+"?) *', r"\1", line) if '" ' in line else line
    pieces = (piece + "\n" for piece in chain([line], (later for _, later in rest)))
    try:
        return next(csv.reader(pieces, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(
            f"line {number}: a quoted cell does not end where it should; "
            'close the quote, and write a quote inside a name as ""'
        ) from None


def _fit(sample: list[str], delimiter: str) -> tuple[bool, int, bool]:
    """How well a delimiter explains the first lines: a known header, then rows of one width."""
    table = Table([], [], delimiter)
    with suppress(InputError):
        _split(sample, table)
    rows = [row for row in table.rows if len(row) > 1]
    has_header = any(known_pairs(row) and not any(map(looks_numeric, row)) for row in rows[:30])
    agreeing = max(Counter(map(len, rows)).values(), default=0)
    # In "a b 0,5" the comma is a decimal mark, and so it is in "a;b;0,5".
    splits_numbers = delimiter == "," and all(
        len(row) == 2 and re.fullmatch(r"\S+\s+\S+\s+\d+", row[0]) and looks_numeric(row[1])
        for row in rows
    )
    return has_header, agreeing, not splits_numbers


def _review_comments(table: Table, comments: list[tuple[int, str]]) -> None:
    """Take a header that is written as a comment. Refuse a comment that may be an edge."""
    if not table.rows:
        return
    separator = None if table.delimiter == " " else table.delimiter
    last = table.rows[-1]
    for number, comment in comments:
        cells = comment.lstrip("#%/ \t").split(separator)
        if len(cells) != len(last):
            continue
        if number < table.lines[0] and known_pairs(cells) and not any(map(looks_numeric, cells)):
            if not known_pairs(table.rows[0]) or any(map(looks_numeric, table.rows[0])):
                table.rows.insert(0, cells)
                table.lines.insert(0, number)
        elif number > table.lines[0] and (
            len(table.rows) == 1 or _starts_with_label(table.rows[0])
        ):
            table.notes[:] = [f"line {number} is skipped as a comment; quote a cell that starts so"]
        if (
            re.match(r"[#%]\w", comment)
            and number not in table.lines[:1]
            and _same_shape(cells, last)
        ):
            raise InputError(
                f"line {number}: {comment[:40]!r} may be a comment or an edge; put a space after "
                f"{comment[0]} for a comment, or quote the name for an edge"
            )


def _starts_with_label(header: list[str]) -> bool:
    """In a first column of ids or remarks, a comment mark may be no more than the cell's text."""
    pairs = known_pairs(header)
    return bool(pairs) and 0 not in pairs[0]


def _same_shape(cells: list[str], row: list[str]) -> bool:
    return len(row) > 1 and list(map(looks_numeric, cells[1:])) == list(map(looks_numeric, row[1:]))
