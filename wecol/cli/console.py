"""All that the command prints. Users' text is shown, and never acted on by the terminal."""

import shutil
import sys
import textwrap
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any
from unicodedata import combining, east_asian_width

from wecol_io.display import printable, unchecked_word
from wecol_io.json_text import record_line
from wecol_ref import InternalError, WecolError
from wecol_ref.errors import LibraryWarning
from wecol_ref.messages import Option, message_of, parts_of


def with_flags(text: str) -> str:
    """A message as the command says it, with each option as a flag."""
    return "".join(_flag(part) if isinstance(part, Option) else part for part in parts_of(text))


def _flag(option: Option) -> str:
    flag = "--" + option.name.replace("_", "-")
    value = option.placeholder if option.value is None else option.value
    if value is True or value == "":
        return flag
    return f"{flag} {','.join(map(str, value)) if isinstance(value, tuple) else value}"


def say(*lines: str) -> None:
    print(*map(printable, lines), sep="\n", flush=True)


def note(text: str) -> None:
    print(f"{_erase()}note: {printable(with_flags(text))}", file=sys.stderr)


@contextmanager
def library_warnings_as_notes(kind: type[Warning] = LibraryWarning) -> Iterator[None]:
    """Whatever Python's warning filters say. Other warnings are shown as ever."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if category is kind:
            note(str(message))
        else:
            usual(message, category, *place, **more)

    with warnings.catch_warnings(action="always", category=kind):
        warnings.showwarning = show
        yield


def complain(error: WecolError) -> None:
    lead = "a fault in wecol, please report it" if isinstance(error, InternalError) else "error"
    lines = f"wecol: {lead}: {with_flags(message_of(error))}".split("\n")
    print(_erase() + "\n".join(map(printable, lines)), file=sys.stderr)


def json_line(record: Mapping[str, Any]) -> str:
    if record.get("notes"):
        record = {**record, "notes": list(map(with_flags, record["notes"]))}
    return record_line(record)


def say_json(record: Mapping[str, object], flush: bool = True) -> None:
    print(json_line(record), end="", flush=flush)


def bounds_text(lower: int, upper: int, on_word_of: Sequence[str] = ()) -> str:
    word = unchecked_word(on_word_of)
    if lower == upper:
        return f"{lower} ({word})" if on_word_of else str(lower)
    caveat = f"unproved; the lower bound is {word}" if on_word_of else "unproved"
    return f"between {lower} and {upper} ({caveat})"


def say_table(header: Sequence[str], rows: Sequence[Sequence[object]], indent: str = "") -> None:
    cells = [[printable(str(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            cell + " " * (most - _width(cell)) for cell, most in zip(row, widths, strict=True)
        )
        say(indent + "  ".join(padded).rstrip())


def _width(text: str) -> int:
    """In a terminal, where a Chinese character takes two cells and a combining accent none."""
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in text if not combining(c))


def say_wrapped(text: str, lead: str = "  ") -> None:
    width = min(100, max(len(lead) + 30, shutil.get_terminal_size((100, 24)).columns))
    indent = " " * len(lead)
    say(
        *textwrap.wrap(
            with_flags(text),
            width,
            initial_indent=lead,
            subsequent_indent=indent,
            break_on_hyphens=False,
        )
    )


def say_report(lines: Iterable[str]) -> None:
    """Each sentence is wrapped. An indented line is an entry of a list, and stays whole."""
    for line in lines:
        if line.startswith(" "):
            say("  " + with_flags(line))
        else:
            say_wrapped(line)


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """One line that is rewritten in place and erased at the end. Only a terminal gets it."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            width = shutil.get_terminal_size().columns - 1
            print(_erase() + printable(text)[:width], end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


def progress_bar(done: int, total: int, text: str) -> str:
    filled = 20 * done // max(total, 1)
    return f"[{'#' * filled:<20}] {done}/{total} {text}"


def _erase() -> str:
    return "\r\x1b[K" if sys.stderr.isatty() else ""
