"""Files that are written whole or not at all."""

import io
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path
from typing import IO

from ..core.errors import InputError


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
