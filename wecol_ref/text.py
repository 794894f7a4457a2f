"""Numbers, counted nouns and users' text, as they stand in a message."""

from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from .core.weights import as_rational

# Text for people: counted nouns, and what a terminal, an XML parser or a font will only show.


def printable(text: str) -> str:
    r"""Control characters spelled out.

    >>> print(printable("a\x1b[2Jb\n"))
    a\x1b[2Jb\n
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listing(entries: Sequence[object], most: int = 12) -> str:
    more = f" and {len(entries) - most} more" if len(entries) > most else ""
    return ", ".join(map(str, entries[:most])) + more


def unchecked_word(solvers: Iterable[str]) -> str:
    """How every text marks a lower bound that has no certificate and no refutation.

    >>> unchecked_word(["CP-SAT", "Z3"])
    'on the word of CP-SAT and Z3, which nothing checked'
    """
    names = " and ".join(dict.fromkeys(solvers)) or "a solver"
    return f"on the word of {names}, which nothing checked"


# Numbers as text.


def spelling(value: object) -> str:
    """A value as text, whatever NumPy's print options are. A missing one is blank."""
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, Fraction) or (type(value) is int and value.bit_length() > 64):
        return rational_text(as_rational(value))  # str() refuses very long integers.
    return "" if value is None else str(value)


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
