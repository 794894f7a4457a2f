"""Questions about columns: what their cells hold, and which one a name or a number means.

Most tests go by the majority of a sample, so that a typo does not tip them.
"""

import re
from collections.abc import Callable, Hashable, Sequence

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..cells import is_amount, is_quantity, is_rate
from ..model import Column
from ..vocabulary import LABEL_WORDS, ROW_NUMBER_NAMES, plain, words

# 1.000 is left out: it may be a thousand.
WHOLE = re.compile(r"\+?(\d{1,18})([.,](0|00|0000+))?", re.ASCII)

_ADDRESS = re.compile(r"(\d{1,3}\.){3}\d{1,3}(/\d+)?")
_DECIMAL = re.compile(r"[+-]?\d*+[.,]0*+[1-9]\d*+([eE][+-]?\d+)?|\d+[eE]-\d+|[\d.,]+\s*%")
_TIME = re.compile(
    r"\d\d?:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?|(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})([ T].*)?",
    re.IGNORECASE,
)


def mostly(column: Column, test: Callable[[str], object]) -> bool:
    cells = column.sample
    return bool(cells) and 2 * sum(1 for cell in cells if test(cell)) >= len(cells)


def is_numeric(column: Column) -> bool:
    """It holds numbers, or formulas that should."""
    if column.fault:
        return True
    return mostly(column, is_amount) and not holds_addresses(column)


def holds_quantities(column: Column) -> bool:
    """Numbers, also ones that we cannot read, such as '60 kg' or '$5'."""
    return is_numeric(column) or (holds_unread_amounts(column) and not holds_times(column))


def is_whole(column: Column) -> bool:
    return bool(column.sample) and all(map(WHOLE.fullmatch, column.sample))


def is_distinct(column: Column) -> bool:
    return len(set(column.sample)) == len(column.sample)


def counts_up(column: Column) -> bool:
    """0, 1, 2 and so on, or from 1."""
    numbers = [int(whole[1]) for cell in column.sample if (whole := WHOLE.fullmatch(cell))]
    return any(numbers == list(range(start, start + len(column.sample))) for start in (0, 1))


def numbers_rows(column: Column) -> bool:
    """An id or a running number."""
    return plain(column.name) in ROW_NUMBER_NAMES and is_whole(column)


def holds_labels(column: Column) -> bool:
    """Whole numbers that name something, such as a VLAN or a year."""
    last_word = "".join(words(column.name)[-1:])
    return numbers_rows(column) or (last_word in LABEL_WORDS and is_whole(column))


def holds_times(column: Column) -> bool:
    return mostly(column, _TIME.fullmatch)


def holds_measurements(column: Column) -> bool:
    """Decimals, percentages or rates: what hardly anyone calls a vertex."""
    return mostly(column, lambda cell: _DECIMAL.fullmatch(cell) or is_rate(cell))


def holds_unread_amounts(column: Column) -> bool:
    """Amounts in a unit that is not read, such as '700MB' or '20:44'."""
    return not is_numeric(column) and mostly(column, is_quantity) and not holds_addresses(column)


def holds_addresses(column: Column) -> bool:
    return mostly(column, _ADDRESS.fullmatch)


def listed(columns: list[Column], joint: str = ", ") -> str:
    more = f" and {len(columns) - 12} more" if len(columns) > 12 else ""
    return joint.join(repr(column.name[:40]) for column in columns[:12]) + more


def end_names(ends: str | Sequence[Hashable]) -> list[str]:
    names = ends.split(",") if isinstance(ends, str) else ends
    if not isinstance(names, Sequence) or len(names) != 2:
        raise InputError(option("ends") + f" takes two columns, such as src,dst, not {ends!r}")
    return [str(name).strip() for name in names]


def matching(columns: list[Column], wanted: str) -> list[Column]:
    """By the exact name, or else by the name in any case."""
    folded = wanted.strip().casefold()
    return [column for column in columns if column.name == wanted] or [
        column for column in columns if column.name.strip().casefold() == folded
    ]


def chosen(columns: list[Column], wanted: str, named_by: str) -> Column | None:
    """The column of that name, or at that position from 1. None if `wanted` is "none"."""
    found = matching(columns, wanted)
    if len(found) == 1:
        return found[0]
    if not found and wanted.strip().casefold() == "none":
        return None
    if not found and wanted in map(str, range(1, len(columns) + 1)):
        return columns[int(wanted) - 1]
    problem = "two columns are" if found else "no column is"
    raise InputError(f"{problem} named {wanted!r}; " + named_by + f" can name {listed(columns)}")
