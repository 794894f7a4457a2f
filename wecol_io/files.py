"""Bytes and text from a file or standard input, and files that are written whole or not at all."""

import codecs
import gzip
import io
import os
import secrets
import shutil
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import nullcontext, suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from .limits import MAX_FILE_BYTES

BLOCK_BYTES = 2**16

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
    return joined(read_blocks(path))


def read_blocks(path: str) -> Iterator[bytes]:
    """The content, unpacked if it is gzip. Only the last block is short."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            first = file.read(BLOCK_BYTES)
            blocks = chain([first], iter(partial(file.read, BLOCK_BYTES), b""))
            yield from _unpacked(joined(blocks)) if first.startswith(b"\x1f\x8b") else blocks
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}; check the path") from None


def _unpacked(data: bytes) -> Iterator[bytes]:
    try:
        yield from iter(partial(gzip.GzipFile(fileobj=io.BytesIO(data)).read, BLOCK_BYTES), b"")
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"is not a whole gzip file ({error}); pack or fetch it again") from None


def joined(blocks: Iterable[bytes]) -> bytes:
    kept, size = [], 0
    for block in blocks:
        kept.append(block)
        size += len(block)
        _require_within_limit(size)
    return b"".join(kept)


def ending_with_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut only after line ends."""
    rest = bytearray()
    for block in blocks:
        if cut := block.rfind(b"\n") + 1:
            yield bytes(rest) + block[:cut]
            rest.clear()
        rest += block[cut:]
        _require_within_limit(len(rest))
    yield bytes(rest)


def _require_within_limit(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"is over the limit of {MAX_FILE_BYTES >> 20} MiB; split it")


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
        notes.append(
            "not UTF-8, so read as Windows-1252; " + option("encoding") + " names another code page"
        )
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


def write_atomically(path: str | os.PathLike[str], content: str | bytes | IO[bytes]) -> None:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    source = io.BytesIO(data) if isinstance(data, bytes) else data
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
            with open(path, "wb") as file:
                shutil.copyfileobj(source, file)
        else:
            _replace(Path(os.path.realpath(path)), source)
    except OSError as error:
        raise InputError(
            f"{os.fspath(path)}: cannot be written: {error.strerror}; "
            "choose a folder that exists, is writable and has room"
        ) from None


def _replace(target: Path, source: IO[bytes]) -> None:
    draft = target.with_name(f".wecol-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            shutil.copyfileobj(source, file)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def require_writable(path: str) -> None:
    """Fail before long work whose result could not be saved."""
    folder = Path(os.path.realpath(path)).parent
    if os.path.isdir(path) or not (os.path.exists(path) or os.access(folder, os.W_OK)):
        raise InputError(f"{path}: cannot be written; choose a file in a folder that exists")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be made: {error.strerror}; name another folder") from None
