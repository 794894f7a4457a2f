"""A command's outputs: stdout, stderr and its files. One that fails takes no other with it."""

import argparse
import io
import os
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from wecol_io.files import require_writable, write_atomically
from wecol_io.model import Document
from wecol_io.wording import Columns, colored_edge_columns, edge_columns
from wecol_io.writing import TABLE_EXTENSIONS, extension, write_colored
from wecol_ref import InputError

from .console import json_line, say, say_table

_MOST_BYTES_IN_MEMORY = 2**24
MOST_ROWS = 60


class StdoutFailed(BaseException):
    """Ends a command that has no output left. As with Ctrl-C, nothing is to catch it on the way."""


class Outputs:
    """How the outputs of the running command have fared. `main` reports it at the end."""

    has_files = False
    stdout_error: OSError | None = None
    file_errors: tuple[InputError, ...] = ()


@contextmanager
def guarded() -> Iterator[None]:
    """Run a command, and note in `Outputs` what could not be written."""
    Outputs.has_files, Outputs.stdout_error, Outputs.file_errors = False, None, ()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    stdout: Any = _Stdout(sys.stdout)
    stderr: Any = _Stream(sys.stderr)
    with redirect_stdout(stdout), redirect_stderr(stderr):
        yield


class _Stream:
    """A standard stream that drops what it is given once it has failed, or if it is closed."""

    def __init__(self, stream: TextIO | None) -> None:
        if stream is None:  # This takes its free descriptor, which a file of ours must not get.
            stream = open(os.devnull, "w", errors="backslashreplace")  # noqa: SIM115
            os.set_inheritable(stream.fileno(), True)
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError as error:
            self._fail(error)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._fail(error)

    def _fail(self, error: OSError) -> None:
        """Python flushes again as it exits, and would then change the exit code."""
        with suppress(OSError), open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _Stdout(_Stream):
    def _fail(self, error: OSError) -> None:
        super()._fail(error)
        Outputs.stdout_error = error
        if not Outputs.has_files:
            raise StdoutFailed


@contextmanager
def saving() -> Iterator[None]:
    """If the block cannot write its file, the command goes on, and says so at the end."""
    try:
        yield
    except InputError as error:
        Outputs.file_errors += (error,)


@contextmanager
def saved_lines(path: str) -> Iterator[Callable[[str], None]]:
    """Gathers lines, and writes them to the file at the end, however that comes."""
    gathered = tempfile.SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115

    def save(lines: str) -> None:
        with saving():
            try:
                if not Outputs.file_errors:
                    gathered.write(lines.encode())
                    gathered.flush()
            except OSError as error:
                raise InputError(
                    f"{path}: cannot be written: {error.strerror}; "
                    "set TMPDIR to a folder that has room for its draft"
                ) from None

    try:
        yield save
    finally:
        if not Outputs.file_errors and gathered.tell():
            gathered.seek(0)
            with saving():
                write_atomically(path, gathered)
        with suppress(OSError):  # On a full disk, closing fails as the write did.
            gathered.close()


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="save the rows with a color column (.csv, .tsv, .xlsx) or the result (.json)",
    )


def output_is_json(path: str) -> bool:
    """Also refuses, before any work is done, a path that could not be written."""
    suffix = extension(path, (*TABLE_EXTENSIONS, ".json"))
    require_writable(path)
    return suffix == ".json"


def save(
    path: str, document: Document, colors: Sequence[int], record: Mapping[str, object]
) -> None:
    with saving():
        if output_is_json(path):
            write_atomically(path, json_line(record))
        else:
            write_colored(document, path, colors)


def say_coloring(document: Document, colors: Sequence[int], saved_to: str | None) -> None:
    """One that could not be saved is printed whole, however long, so that it is not lost."""
    if not colors or (saved_to and not Outputs.file_errors):
        return
    if len(colors) > MOST_ROWS and not saved_to:
        say("  To get the coloring, add -o FILE or --json.")
        return
    say("")
    edges = sorted(range(len(colors)), key=colors.__getitem__)
    _say_columns(colored_edge_columns(document, edges, colors))


def say_edges(document: Document, edges: Sequence[int]) -> None:
    _say_columns(edge_columns(document, edges))


def _say_columns(columns: Columns) -> None:
    headings, cells = zip(*columns, strict=True)
    say_table(headings, list(zip(*cells, strict=True)), indent="  ")
