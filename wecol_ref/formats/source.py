"""Bytes from a file or standard input, and text from bytes. Every reader starts here."""

import codecs
import gzip
import io
import sys
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from ..core.errors import InputError
from .limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def file_label(path: str) -> str:
    return "<stdin>" if path == "-" else path


def read_bytes(path: str) -> bytes:
    """The content, unpacked if it is gzip."""
    try:
        if path == "-":
            data = _within_limit(sys.stdin.buffer)
        else:
            with open(path, "rb") as file:
                data = _within_limit(file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}; check the path") from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"is not a whole gzip file ({error}); pack or fetch it again") from None


def _within_limit(file: BinaryIO | gzip.GzipFile) -> bytes:
    chunks, size = [], 0
    while chunk := file.read(2**20):
        chunks.append(chunk)
        size += len(chunk)
        if size > MAX_FILE_BYTES:
            raise InputError(f"is over the limit of {MAX_FILE_BYTES >> 20} MiB; split it")
    return b"".join(chunks)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text, with \\n for every line end and no byte-order mark."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    encoding = encoding or _unmarked_utf16(data[:400])
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"no encoding is named {encoding!r}; try cp1252 or utf-16") from None
    except UnicodeError as error:
        if encoding:
            raise InputError(f"is not {encoding} text ({error}); save it as UTF-8") from None
        # One character for each byte: whatever the code page, different names stay different.
        text = data.decode("cp1252", errors="surrogateescape")
        text = text.translate({0xDC00 + byte: byte for byte in range(128, 256)})
        notes.append("not UTF-8, so read as Windows-1252; --encoding names another code page")
    if "\0" in text:
        raise InputError("is not text; unpack it, or save it as CSV or xlsx")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 >= 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def numbered_words(
    text: str, comments: tuple[str, ...] = ("#",)
) -> Iterator[tuple[int, list[str]]]:
    """The line number and words of each line that is neither blank nor a comment."""
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if words and not words[0].startswith(comments):
            yield number, words
