"""Text for people: counted nouns, and what a terminal, an XML parser or a font will only show."""

from collections.abc import Iterable, Sequence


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
