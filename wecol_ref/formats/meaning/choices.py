"""The columns that the user names with --ends, --weight-column and --count-column."""

from collections.abc import Hashable, Sequence

from ...core.errors import InputError
from ..model import Column
from .contents import listed


def end_names(ends: str | Sequence[Hashable]) -> list[str]:
    names = ends.split(",") if isinstance(ends, str) else ends
    if not isinstance(names, Sequence) or len(names) != 2:
        raise InputError(f"--ends takes two columns, such as src,dst, not {ends!r}")
    return [str(name).strip() for name in names]


def matching(columns: list[Column], wanted: str) -> list[Column]:
    """By the exact name, or else by the name in any case."""
    folded = wanted.strip().casefold()
    return [column for column in columns if column.name == wanted] or [
        column for column in columns if column.name.strip().casefold() == folded
    ]


def chosen(columns: list[Column], wanted: str, flag: str) -> Column | None:
    """The column of that name, or at that position from 1. None if `wanted` is "none"."""
    found = matching(columns, wanted)
    if len(found) == 1:
        return found[0]
    if not found and wanted.strip().casefold() == "none":
        return None
    if not found and wanted in map(str, range(1, len(columns) + 1)):
        return columns[int(wanted) - 1]
    problem = "two columns are" if found else "no column is"
    raise InputError(f"{problem} named {wanted!r}; {flag} can name {listed(columns)}")
