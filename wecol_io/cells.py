"""What a cell of a table holds: numbers in local spellings, color labels, and guarded text."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

from wecol_ref.core.errors import InputError

from .units import MIXED_NUMBER, UNIT, has_other_unit

_NUMBER = re.compile(
    rf"(?:[+-]?[.,]?\d[\d.,]*([eE][+-]?\d+)?\s*(/\s*\d[\d.,]*|%)?|(?:{MIXED_NUMBER})(\s*%)?)"
)
_RATE = re.compile(rf"{_NUMBER.pattern}\s*({UNIT})")
_ZERO = re.compile(rf"[+-]?(0++[.,]?0*|[.,]0+)([eE][+-]?\d+|/[1-9]\d*)?\s*(%|{UNIT})?")
_MEASURE = re.compile(r"[~<>]?\s*[+-]?\d[\d.,' ]*+[^\W\d_]{0,12}(/\w+)?|[\[(]'?[\d.]+'?[,\])].*")
_WHOLE_NUMBER = re.compile(r"([+-]?\d{1,100})([.,]0*)?", re.ASCII)
_NO_COLOR = {"", "na", "n/a", "#n/a", "<na>", "nan", "none", "null"}

# A spreadsheet runs a cell that starts like a formula, and we skip a row that starts like a
# comment. An apostrophe in front keeps either one text, and reading takes it off again.
_NEEDS_GUARD = re.compile(r"'*([=+\-@#%]|// )")


def looks_numeric(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()))


def is_rate(cell: str) -> bool:
    return bool(_RATE.fullmatch(cell.strip()))


def is_amount(cell: str) -> bool:
    """A number, with or without a unit."""
    return looks_numeric(cell) or is_rate(cell)


def is_quantity(cell: str) -> bool:
    """An amount, or what may be one that we cannot read, such as '60 kg', '$5' or '20:44'."""
    return is_amount(cell) or has_other_unit(cell) or bool(_MEASURE.fullmatch(cell.strip()))


def is_zero(cell: str) -> bool:
    return bool(_ZERO.fullmatch(cell))


def guard(cell: str) -> str:
    text = cell.lstrip()
    return "'" + text if _NEEDS_GUARD.match(text) and not looks_numeric(text) else cell


def unguard(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _NEEDS_GUARD.match(cell) else cell


def likeness(name: str) -> str:
    """The same for names that differ only in case, spacing, Unicode form or a final .0."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".0")


def color_label(cell: str) -> Hashable:
    """1, 01 and 1.0 are one color: as three, they would hide a violation."""
    text = cell.strip()
    if number := _WHOLE_NUMBER.fullmatch(text):
        return int(number[1])
    return None if text.casefold() in _NO_COLOR else text


def with_decimal_points(
    cells: list[str], lines: Sequence[int], delimiter: str, scaled: bool
) -> list[str]:
    """Turn decimal commas into points, unless a mark could as well separate thousands.

    That needs weights above 1, so it arises only when they are `scaled` by a capacity.
    """
    distinct = set(cells)
    commas = {cell for cell in distinct if "," in cell and is_amount(cell)}
    if scaled:
        points = {cell for cell in distinct if "." in cell}
        usual, other = (commas, points) if delimiter == ";" else (points, commas)
        grouped = re.compile(rf"[1-9]\d{{0,2}}[.,]\d{{3}}\s*({UNIT})?")
        for marked, trusted in (other, False), (usual, not other):
            if marked and not trusted and all(map(grouped.fullmatch, marked)):
                row = next(row for row, cell in enumerate(cells) if cell in marked)
                raise InputError(
                    f"line {lines[row]}: the mark in {cells[row]!r} may separate decimals or "
                    "thousands; remove it, or add a 0 after the last digit of a decimal"
                )
    if not commas:
        return cells
    pointed = {cell: cell.replace(",", ".") for cell in commas if "." not in cell}
    return [pointed.get(cell, cell) for cell in cells]
