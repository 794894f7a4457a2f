"""Sizes as they stand in a cutting list: 92 5/8, 92-5/8 or 92⅝."""

import re
import unicodedata
from collections.abc import Sequence

from ..core.errors import InputError
from ..core.weights import parse_ratio

_GLYPHS = "[¼-¾⅐-⅞]"
_FRACTION = r"\d+\s*[/\u2044]\s*\d+"
MIXED_NUMBER = rf"\d++(?:\s++|-){_FRACTION}|(?:\d++[\s-]*+)?{_GLYPHS}"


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
