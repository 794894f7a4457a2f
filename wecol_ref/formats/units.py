"""Rates with units (k, M, G or T, with or without bps or b/s), and weights shown in them."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ..core.errors import InputError
from ..support.numbers import brief_text
from .mixed_numbers import parse_number

_FACTORS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}
# A bare m or g is metres or grams, and a capital B is bytes. None of those is a rate here.
_PER_SECOND = "(?:bps|b/s|bits?/s)"
UNIT = rf"[kKMGT]|[kKmMgGtT]?{_PER_SECOND}"
_WITH_UNIT = re.compile(rf"(.*[\d.¼-¾⅐-⅞])\s*({UNIT})")
_IN_A_NAME = re.compile(rf"(?:(?<![a-zA-Z])[kmgt]?|[KMGT]){_PER_SECOND}|(?<=[(\[])[kKMGT](?=[)\]])")
_OTHER_UNIT = re.compile(
    r"[kmcµ]?m|[km]?g|t|lbs?|oz|in|inch(es)?|ft|feet|m?s|min|h|[kmgt]i?b(ps|/s)?|bytes?|%|pcs"
)


class Measure(NamedTuple):
    """What the weight 1 is, in the terms of the user's file."""

    capacity: Fraction = Fraction(1)
    unit: str = ""
    given: Fraction | None = None  # the capacity that the user or the file gave, if any

    def text(self, weight: Fraction | int) -> str:
        """
        >>> Measure(Fraction(100), "Gb/s").text(Fraction(3, 5))
        '60 Gb/s'
        """
        return self.amount_text(weight * self.capacity)

    def amount_text(self, amount: Fraction) -> str:
        """An `amount` that is in the file's units already."""
        space = " " if len(self.unit) > 1 else ""
        return brief_text(amount) + space + self.unit


def is_unit(text: str) -> bool:
    return bool(re.fullmatch(UNIT, text))


def is_other_unit(text: str) -> bool:
    """One that we know by sight, and do not convert."""
    return bool(_OTHER_UNIT.fullmatch(text.casefold()))


def unit_in_name(name: str) -> str:
    """
    >>> unit_in_name("Rate (Gb/s)"), unit_in_name("load_mbps"), unit_in_name("MB/s")
    ('Gb/s', 'mbps', '')
    """
    found = _IN_A_NAME.search(name)
    return found[0] if found else ""


def factor(unit: str) -> int:
    return _FACTORS.get(unit[:1].lower(), 1)


@lru_cache(64)  # A file of many graphs asks for the same few again and again.
def parse_amount(text: str) -> tuple[tuple[int, int], str]:
    """The numerator and denominator with the unit multiplied in, and the unit if there is one.

    >>> parse_amount("2.5 kb/s"), parse_amount("1/4")
    (((25000, 10), 'kb/s'), ((1, 4), ''))
    """
    try:
        return parse_number(text), ""
    except InputError:
        if match := _WITH_UNIT.fullmatch(text.strip()):
            top, bottom = parse_number(match[1])
            return (top * factor(match[2]), bottom), match[2]
        if re.fullmatch(r"\d[\d.]{0,40}\s*[^\W\d_][a-zA-Z/]{0,20}", text.strip()):
            raise InputError(
                f"{text!r} has an unknown unit; use k, M, G or T, with or without bps or b/s, "
                "or write bare numbers of one unit"
            ) from None
        raise
