"""Amounts as people write them: mixed numbers such as 92 5/8, and rates such as 10 Gbps."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from wecol_ref.core.errors import InputError
from wecol_ref.core.weights import parse_ratio
from wecol_ref.text import brief_text

_GLYPHS = "[¼-¾⅐-⅞]"
_FRACTION = r"\d+\s*[/\u2044]\s*\d+"
MIXED_NUMBER = rf"\d++(?:\s++|-){_FRACTION}|(?:\d++[\s-]*+)?{_GLYPHS}"

_FACTORS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}
# A bare m or g is metres or grams, and a capital B is bytes. None of those is a rate here.
_PER_SECOND = "(?:bps|b/s|bits?/s)"
UNIT = rf"[kKMGT]|[kKmMgGtT]?{_PER_SECOND}"
_WITH_UNIT = re.compile(rf"(.*[\d.¼-¾⅐-⅞])\s*({UNIT})")
_ANY_UNIT = re.compile(r"\d[\d.]{0,40}\s*[^\W\d_][a-zA-Z/]{0,20}")
_IN_A_NAME = re.compile(rf"(?:(?<![a-zA-Z])[kmgt]?|[KMGT]){_PER_SECOND}|(?<=[(\[])[kKMGT](?=[)\]])")
_OTHER_UNIT = (
    r"[kmcµ]?m|[km]?g|t|lbs?|oz|in|inch(es)?|ft|feet|m?l|[kmgt]i?b(ps|/s)?|[kmgt]i|bytes?|%|pcs"
    r"|m?s|sec(ond)?s?|min(ute)?s?|h|hrs?|hours?|days?"
)
_DURATION = r"\d+(:\d\d){1,2}([.,]\d+)?"
_OTHER_AMOUNT = re.compile(
    rf"{_DURATION}|(\d[\d.,]*+\s*({_OTHER_UNIT})\s*){{1,4}}|[$€£]\s*\d[\d.,]*|\d[\d.,]*+\s*[$€£]",
    re.IGNORECASE,
)


def parse_number(text: str) -> tuple[int, int]:
    """The numerator and denominator of a mixed number, or of whatever `parse_ratio` reads.

    >>> parse_number("92 5/8"), parse_number("1½"), parse_number("33 1/3%"), parse_number("0.5")
    ((741, 8), (3, 2), (100, 300), (5, 10))
    """
    try:
        return parse_ratio(text)
    except InputError:
        bare = text.strip().removesuffix("%").rstrip()
        if not re.fullmatch(MIXED_NUMBER, bare):
            raise
    spelled = unicodedata.normalize("NFKC", re.sub(_GLYPHS, r" \g<0>", bare))
    *whole, top, bottom = (parse_ratio(digits)[0] for digits in re.findall(r"\d+", spelled))
    if top >= bottom:
        raise InputError(f"{text!r} is no mixed number, as its fraction is not below 1; correct it")
    return sum(whole) * bottom + top, bottom * 100 if "%" in text else bottom


def rejoined(words: Sequence[str]) -> list[str]:
    """Where white space parts the cells, it also parts a mixed number.

    >>> rejoined(["stud", "92", "5/8", "3"])
    ['stud', '92 5/8', '3']
    """
    cells: list[str] = []
    for word in words:
        if cells and cells[-1].isdigit() and re.fullmatch(MIXED_NUMBER, f"{cells[-1]} {word}"):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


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
    return bool(re.fullmatch(_OTHER_UNIT, text, re.IGNORECASE))


def has_other_unit(text: str) -> bool:
    """An amount in such a unit, a duration or a price.

    >>> [has_other_unit(text) for text in ("700MB", "20:44", "1h 30m", "$5", "5a", "60")]
    [True, True, True, True, False, False]
    """
    return bool(_OTHER_AMOUNT.fullmatch(text.strip()))


def unit_in_name(name: str) -> str:
    """
    >>> unit_in_name("Rate (Gb/s)"), unit_in_name("load_mbps"), unit_in_name("MB/s")
    ('Gb/s', 'mbps', '')
    """
    found = _IN_A_NAME.search(name)
    return found[0] if found else ""


def factor(unit: str) -> int:
    return _FACTORS.get(unit[:1].lower(), 1)


def split_unit(text: str) -> tuple[str, str]:
    """The number as it is written, and the unit if there is one.

    >>> split_unit("2.5 kb/s"), split_unit(" 1/4")
    (('2.5', 'kb/s'), ('1/4', ''))
    """
    match = _WITH_UNIT.fullmatch(text.strip())
    return (match[1], match[2]) if match else (text.strip(), "")


@lru_cache(64)  # A file of many graphs asks for the same few again and again.
def parse_amount(text: str) -> tuple[tuple[int, int], str]:
    """The numerator and denominator with the unit multiplied in, and the unit if there is one.

    >>> parse_amount("2.5 kb/s"), parse_amount("1/4")
    (((25000, 10), 'kb/s'), ((1, 4), ''))
    """
    try:
        return parse_number(text), ""
    except InputError:
        bare, unit = split_unit(text)
        if unit:
            top, bottom = parse_number(bare)
            return (top * factor(unit), bottom), unit
        if has_other_unit(text) or _ANY_UNIT.fullmatch(text.strip()):
            raise InputError(
                f"{text!r} is a time or has an unknown unit, and is not converted; use k, M, G or "
                "T, with or without bps or b/s, or write bare numbers of one unit"
            ) from None
        raise
