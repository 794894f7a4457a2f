"""Counted nouns, lists and exact numbers, as they stand in a message."""

from collections.abc import Sequence
from decimal import ROUND_UP, Context, Decimal
from fractions import Fraction


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listing(entries: Sequence[object], most: int = 12) -> str:
    more = f" and {len(entries) - most} more" if len(entries) > most else ""
    return ", ".join(map(str, entries[:most])) + more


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


def percent_text(share: Fraction) -> str:
    """Rounded up to three digits.

    >>> [percent_text(Fraction(1, whole)) for whole in (20, 3, 10**9)]
    ['5%', '33.4%', '1e-7%']
    """
    return f"{Context(3, ROUND_UP).divide(100 * share.numerator, share.denominator):g}%"


def brief_text(value: Fraction) -> str:
    """For people: exact unless that would fill the line."""
    if value.denominator < 10**40:
        return rational_text(value)
    return f"about {Context(prec=6).divide(value.numerator, value.denominator):g}"
