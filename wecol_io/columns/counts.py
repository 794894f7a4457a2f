"""Where rows and edges are not one to one: counts, and edges that are listed both ways."""

import re
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Sequence
from itertools import chain, repeat
from typing import TypeAlias

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..limits import MAX_DECLARED_ITEMS
from ..model import Column, Records
from ..scaling import Faults, bare_value
from .contents import WHOLE

Arc: TypeAlias = tuple[Hashable, Hashable, Hashable]  # two ends and a weight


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


def first_listings(arcs: Sequence[Arc]) -> list[int]:
    """For each arc, its own position, or that of the earlier arc which it repeats in reverse."""
    waiting: dict[Arc, deque[int]] = defaultdict(deque)
    firsts = []
    for position, (u, v, weight) in enumerate(arcs):
        if reverse := waiting.get((v, u, weight)):
            firsts.append(reverse.popleft())
        else:
            waiting[u, v, weight].append(position)
            firsts.append(position)
    return firsts


def all_listed_both_ways(
    tails: Sequence[int], heads: Sequence[int], sizes: Sequence[Hashable]
) -> bool:
    if not tails or sum(tails) != sum(heads):  # settles nearly every long file at once
        return False
    forward = Counter(zip(tails, heads, sizes, strict=True))
    return forward == Counter(zip(heads, tails, sizes, strict=True))
