"""What a file may ask of us, and checks of the counts that it announces.

The limits on one number are in `wecol_ref.core.weights`.
"""

from wecol_ref.core.errors import InputError

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_XLSX_BYTES = 128 * 2**20
MAX_SHEET_CELLS = 10_000_000
MAX_DECLARED_ITEMS = 2_000_000
MAX_NESTING = 100


def declared_count(text: str, what: str, line: int, most: int = MAX_DECLARED_ITEMS) -> int:
    """A count that a file announces, checked before anything of that size is built."""
    if not (text.isascii() and text.isdigit()):
        raise InputError(f"line {line}: expected the number of {what}, found {text[:40]!r}")
    if len(text) > 18 or int(text) > most:
        raise InputError(
            f"line {line}: {text[:40]} {what} is over the limit of {most:,}; "
            "correct the count or split the file"
        )
    return int(text)


def require_count(found: int, declared: int, what: str, line: int) -> None:
    if found != declared:
        raise InputError(
            f"line {line}: {declared} {what} are announced but {found} follow; "
            "check that the file is whole, or correct the count"
        )


def vertex_number(word: str, count: int, line: int) -> str:
    """One of `count` vertices that are numbered from 1, spelled so that 07 and 7 are one."""
    if not (word.isascii() and word.isdigit() and len(word) < 18 and 1 <= int(word) <= count):
        raise InputError(
            f"line {line}: {word[:40]!r} is not a vertex from 1 to {count}; "
            "correct it or the header"
        )
    return str(int(word))
