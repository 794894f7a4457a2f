"""Exact weights: from text and Python numbers to rationals, and back to text."""

import numbers
import re
from decimal import Context, Decimal
from fractions import Fraction
from typing import SupportsFloat, TypeAlias

from .errors import InputError

WeightLike: TypeAlias = int | Fraction | Decimal | str | SupportsFloat

MAX_DIGITS = 2000
MAX_EXPONENT = 2000

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?", re.ASCII)


def parse_ratio(text: str) -> tuple[int, int]:
    """The numerator and denominator, not reduced, that `text` spells.

    >>> parse_ratio("0.25"), parse_ratio("1/3"), parse_ratio("5e-1"), parse_ratio("50%")
    ((25, 100), (1, 3), (5, 10), (50, 100))
    """
    if len(text) > MAX_DIGITS:
        raise InputError(f"a number is longer than {MAX_DIGITS} characters; round it")
    if text.startswith("0.") and text.isascii() and text[2:].isdigit():  # most of a long trace
        return int(text[2:]), 10 ** (len(text) - 2)
    spelling = text.strip()
    if spelling.endswith("%"):
        top, bottom = spelling[:-1], "100"
    elif "/" in spelling:
        top, _, bottom = spelling.partition("/")
    else:
        return _parse_decimal(spelling, text)
    (a, b), (c, d) = _parse_decimal(top.strip(), text), _parse_decimal(bottom.strip(), text)
    if c <= 0:
        raise InputError(f"{text!r} has no positive denominator; write it like 1/4")
    return a * d, b * c


def _parse_decimal(spelling: str, text: str) -> tuple[int, int]:
    match = _DECIMAL.fullmatch(spelling)
    if not match:
        raise InputError(f"{text!r} is not a finite number; write it like 0.25, 1/4 or 25%")
    sign, whole, decimals, exponent = match.groups()
    power = int(exponent or 0)
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"the exponent of {text!r} is beyond {MAX_EXPONENT}; round the number")
    digits, power = int(sign + whole + decimals), power - len(decimals)
    return (digits * 10**power, 1) if power >= 0 else (digits, 10**-power)


def as_rational(value: object) -> Fraction:
    """The exact value of a number. A float means its shortest decimal spelling.

    >>> as_rational(0.1)
    Fraction(1, 10)
    """
    if isinstance(value, Fraction):
        return value
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Decimal | numbers.Real):
        return Fraction(*parse_ratio(str(value)))
    raise InputError(f"{value!r} is not a number; give an int, Fraction, Decimal, str or float")


def as_weight(value: object) -> Fraction:
    """The exact value of a number that must lie in [0, 1]."""
    weight = as_rational(value)
    if weight < 0:
        raise InputError(f"weight {rational_text(weight)} is negative; weights lie in [0, 1]")
    if weight > 1:
        raise InputError(f"weight {rational_text(weight)} is above 1; divide by the capacity")
    return weight


def rational_text(value: Fraction) -> str:
    """An exact spelling that `Fraction` reads back: a decimal if one exists, else p/q.

    >>> rational_text(Fraction(3, 8)), rational_text(Fraction(1, 3)), rational_text(Fraction(2))
    ('0.375', '1/3', '2')
    """
    # Decimal prints integers of any length, where str() stops at 4,300 digits.
    numerator, denominator = value.numerator, value.denominator
    places = denominator.bit_length()
    if denominator == 1:
        return str(Decimal(numerator))
    if places > 200 or 10**places % denominator:
        return f"{Decimal(numerator)}/{Decimal(denominator)}"
    digits = str(Decimal(abs(numerator) * 10**places // denominator)).rjust(places + 1, "0")
    return f"{'-' if numerator < 0 else ''}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def brief_text(value: Fraction) -> str:
    """For people: exact unless that would fill the line."""
    if value.denominator < 10**40:
        return rational_text(value)
    return f"about {Context(prec=6).divide(value.numerator, value.denominator):g}"
