"""Exact weights: from text and Python numbers to rationals."""

import numbers
import operator
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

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
    bare = text.strip()
    if bare.endswith("%"):
        top, bottom = bare[:-1], "100"
    elif "/" in bare:
        top, _, bottom = bare.partition("/")
    else:
        return _parse_decimal(bare, text)
    (a, b), (c, d) = _parse_decimal(top.strip(), text), _parse_decimal(bottom.strip(), text)
    if c <= 0:
        raise InputError(f"{text!r} has no positive denominator; write it like 1/4")
    return a * d, b * c


def _parse_decimal(bare: str, text: str) -> tuple[int, int]:
    match = _DECIMAL.fullmatch(bare)
    if not match:
        raise InputError(f"{text!r} is not a finite number; write it like 0.25, 1/4 or 25%")
    sign, whole, decimals, exponent = match.groups()
    power = int(exponent or 0)
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"the exponent of {text!r} is beyond {MAX_EXPONENT}; round the number")
    digits, power = int(sign + whole + decimals), power - len(decimals)
    return (digits * 10**power, 1) if power >= 0 else (digits, 10**-power)


def _built_in(number: Any) -> int:
    """An integer of any type as Python's own, which cannot overflow."""
    try:
        return operator.index(number)
    except TypeError:
        raise InputError(f"{number!r} is not a whole number; give an int") from None


def as_rational(value: object) -> Fraction:
    """The exact value of a number. A float means its shortest decimal spelling.

    >>> as_rational(0.1)
    Fraction(1, 10)
    """
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value
    # Even a Fraction may hold NumPy integers, and those overflow.
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(*map(_built_in, (value.numerator, value.denominator)))
    if isinstance(value, float):  # NumPy's str() may round, depending on its print options.
        return Fraction(*parse_ratio(float.__repr__(value)))
    if isinstance(value, str | Decimal | numbers.Real):
        return Fraction(*parse_ratio(str(value)))
    raise InputError(f"{value!r} is not a number; give an int, Fraction, Decimal, str or float")


def as_weight(value: object) -> Fraction:
    """The exact value of a number that must lie in [0, 1]."""
    weight = as_rational(value)
    if not 0 <= weight <= 1:
        fault = (
            "above 1; divide by the capacity" if weight > 1 else "negative; weights lie in [0, 1]"
        )
        raise InputError(f"weight {Decimal(weight.numerator) / weight.denominator} is {fault}")
    return weight
