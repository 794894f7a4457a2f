"""The only place that writes HTML. All text is escaped here, and all that is long is cut short."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import NamedTuple

from ..support.printable import printable, shortened
from ..wording.edges import Columns

MOST_ROWS = 24

_LONGEST_CELL, _LONGEST_SENTENCE = 48, 400
_NO_FORMULAS = "tex2jax_ignore mathjax_ignore"  # Or Jupyter would typeset a name like $x$.


class Table(NamedTuple):
    """The first rows of `total`, by column."""

    columns: Columns
    total: int


def html(title: str, facts: Mapping[str, object], table: Table | None = None) -> str:
    """A title, a line for each fact, and a table."""
    lines = [f"<strong>{_text(title, _LONGEST_SENTENCE)}</strong>"]
    lines += [_text(f"{name}: {fact}", _LONGEST_SENTENCE) for name, fact in facts.items()]
    rows = _table(table) if table and table.total else ""
    return f'<div class="{_NO_FORMULAS}"><p>{"<br>".join(lines)}</p>{rows}</div>'


def _table(table: Table) -> str:
    headings, cells = zip(*table.columns, strict=True)
    rows = [_row("td", row) for row in zip(*cells, strict=True)]
    left_out = table.total - len(rows)
    more = f"<p>and {left_out:,} more</p>" if left_out else ""
    body = "\n".join(rows)
    return f"<table><thead>{_row('th', headings)}</thead><tbody>\n{body}\n</tbody></table>{more}"


def _row(tag: str, cells: Iterable[object]) -> str:
    inside = "".join(f"<{tag}>{_text(str(cell), _LONGEST_CELL)}</{tag}>" for cell in cells)
    return f"<tr>{inside}</tr>"


def _text(text: str, most: int) -> str:
    return escape(shortened(printable(text), most))
