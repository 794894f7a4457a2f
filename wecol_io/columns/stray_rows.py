"""Rows that are no edge or item: units under the header, and totals."""

import re
from collections import Counter

from wecol_ref.core.errors import InputError

from ..model import Records, Roles
from ..scaling import Faults, bare_value
from ..units import is_other_unit, is_unit
from ..vocabulary import is_total
from .contents import is_numeric

_GAPS = frozenset({"", "-"})


def refuse_row_of_units(records: Records, roles: Roles) -> None:
    """The first row has a unit where its weight or its count should be."""
    numbers = [column for column in (roles.weight, roles.count) if column]
    if not numbers or not records.named or not records.places:
        return
    has_no_ends = roles.ends is not None and {end.text(0) for end in roles.ends} <= _GAPS
    only_dashes = not any(column.text(0).strip("-") for column in records.columns)
    for column in numbers:
        cell = column.text(0)
        is_word = bool(cell) and not re.search(r"\d", cell)
        if is_word and (has_no_ends or only_dashes or _spells_a_unit(cell)):
            raise InputError(
                f"{records.place(0)}: this looks like a row of units, as {column.name!r} is "
                f"{cell[:40]!r}; remove the row, and put any unit in the heading: Rate (Gb/s)"
            )


def _spells_a_unit(cell: str) -> bool:
    bare = cell.removeprefix("in ").strip("()[]. ")
    return is_unit(bare) or is_other_unit(bare) or bool(re.fullmatch(r"[(\[][\w/ ]+[)\]]", cell))


def doubt_totals(records: Records, roles: Roles, faults: Faults, notes: list[str]) -> None:
    """A total can pass for a sound row. If it is a faulty one, that is the cause to name."""
    last = len(records.places) - 1
    if last < 0 or roles.weight is None:
        return
    refused = {row for row, _ in faults}
    if records.items:
        labels = [column.texts() for column in records.columns if not is_numeric(column)]
        rows = [row for cells in labels for row, cell in enumerate(cells) if is_total(cell)]
        rows += _summing_items(records, roles, labels, refused)
        if any(is_total(column.text(last)) for column in records.columns):
            rows, refused = [last], {last}
    else:
        ends = [end.text(last) for end in roles.ends or ()]
        is_labelled = any(map(is_total, ends))
        has_gap = last in refused and not _GAPS.isdisjoint(ends)
        # It takes two signs, as a vertex may be named "sum", and a weight may be one by chance.
        signs = is_labelled + has_gap
        rows = [last] if signs == 2 or (signs and _is_sum_of_the_rest(roles, last)) else []
    if faulty := refused.intersection(rows):
        place = records.place(min(faulty))
        raise InputError(f"{place}: this row looks like a total; remove or rename it")
    if rows:
        notes.append(
            f"{records.place(min(rows))} looks like a total, and is read like the other rows; "
            "remove or rename it"
        )


def _summing_items(
    records: Records, roles: Roles, labels: list[list[str]], faulty: set[int]
) -> list[int]:
    """Items that include others: a folder beside its contents, or a sum at either end of a table.

    One of three sizes is often the sum of the others by chance, so there it takes another sign.
    """
    rows = [row for cells in labels for row in _parent_folders(cells)]
    last = len(records.places) - 1
    for row, other in (0, last), (last, 0):
        lacks_name = any(cells[row] in _GAPS and cells[other] not in _GAPS for cells in labels)
        is_long_table = last > 2 and records.table is not None
        if (is_long_table or lacks_name or row in faulty) and _is_sum_of_the_rest(roles, row):
            rows.append(row)
    return rows


def _parent_folders(names: list[str]) -> list[int]:
    """
    >>> _parent_folders(["./a/x", "./a/", "./ab", "."])
    [1, 3]
    """
    paths = [name.replace("\\", "/") for name in names]
    parents = {path.rstrip("/").rpartition("/")[0] for path in paths if "/" in path.rstrip("/")}
    return [row for row, path in enumerate(paths) if path and path.rstrip("/") in parents]


def _is_sum_of_the_rest(roles: Roles, row: int) -> bool:
    """The row's weight is the sum of all the others, of which two or more are above 0."""
    if roles.weight is None:
        return False
    others = roles.weight.texts()
    own = bare_value(others.pop(row))
    values = [(bare_value(cell) or 0, times) for cell, times in Counter(others).items()]
    is_a_sum = sum(times for value, times in values if value) > 1
    return is_a_sum and own == sum(value * times for value, times in values)
