"""Users' text and values as they are shown, and the caveat on a bound that nothing checked."""

from collections.abc import Iterable
from fractions import Fraction

from wecol_ref.core.weights import as_rational
from wecol_ref.text import rational_text


def printable(text: str) -> str:
    r"""Control characters spelled out, so that a terminal or an XML parser only shows them.

    >>> print(printable("a\x1b[2Jb\n"))
    a\x1b[2Jb\n
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def spelling(value: object) -> str:
    """A value as text, whatever NumPy's print options are. A missing one is blank."""
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, Fraction) or (type(value) is int and value.bit_length() > 64):
        return rational_text(as_rational(value))  # str() refuses very long integers.
    return "" if value is None else str(value)


def unchecked_word(solvers: Iterable[str]) -> str:
    """How every text marks a lower bound that has no certificate and no refutation.

    >>> unchecked_word(["CP-SAT", "Z3"])
    'on the word of CP-SAT and Z3, which nothing checked'
    """
    names = " and ".join(dict.fromkeys(solvers)) or "a solver"
    return f"on the word of {names}, which nothing checked"
