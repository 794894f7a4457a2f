"""What a cell of a table holds: numbers in local spellings, color labels, and guarded text."""

import re
import unicodedata
from collections.abc import Hashable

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
