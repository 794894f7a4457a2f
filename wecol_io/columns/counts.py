"""A column of counts: how many parallel edges each row stands for."""

import re
import sys
from collections.abc import Sequence
from itertools import chain, repeat

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..limits import MAX_DECLARED_ITEMS
from ..model import Column, Records
from ..scaling import Faults, bare_value
from .contents import WHOLE


def read_counts(records: Records, column: Column, faults: Faults) -> list[int]:
    """How many edges each row stands for. The total is checked before any is made."""
    counts, total = [], 0
    most = max(MAX_DECLARED_ITEMS, len(records.places))
    for row, cell in enumerate(column.texts()):
        count = _count(cell)
        counts.append(count or 0)
        total += counts[-1]
        if total > most:
            raise InputError(
                f"{records.place(row)}: the counts in {column.name!r} come to over the limit of "
                f"{MAX_DECLARED_ITEMS:,} edges; correct them, or give "
                + option("count_column", "none")
                + " if they "
                "count something else, or "
                + option("weight_column", column.name)
                + " if they are loads"
            )
        if count is None:
            faults.append((row, f"count {cell[:40]!r} is not a whole number from 0 up; correct it"))
    return counts


def _count(cell: str) -> int | None:
    if whole := WHOLE.fullmatch(cell):
        return int(whole[1])
    if cell.isascii() and cell.isdigit():  # too long to be worth reading
        return sys.maxsize
    is_scientific = re.fullmatch(r"\d([.,]\d+)?[eE]\+?\d\d?", cell)  # as NumPy's savetxt writes
    value = bare_value(cell) if is_scientific else None
    return int(value) if value is not None and value.denominator == 1 else None


def entry_rows(counts: Sequence[int]) -> list[int]:
    return list(chain.from_iterable(map(repeat, range(len(counts)), counts)))
