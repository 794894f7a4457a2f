"""Vertices of the formats that number them from 1."""

from ...core.errors import InputError


def vertex_number(word: str, count: int, line: int) -> str:
    """The number in its plain spelling, so that 07 and 7 are one vertex."""
    if not (word.isascii() and word.isdigit() and len(word) < 18 and 1 <= int(word) <= count):
        raise InputError(
            f"line {line}: {word[:40]!r} is not a vertex from 1 to {count}; "
            "correct it or the header"
        )
    return str(int(word))
