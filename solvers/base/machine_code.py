"""A kernel's machine code, from a cache that another process fills.

Numba takes seconds to compile and most of a second to import, and neither can be interrupted. So
`compiler.py` runs it apart, once, and we load its object code with llvmlite. It hands that code to
us as well as to the cache, so the cache can be deleted at any moment.
"""

import ctypes
import hashlib
import os
import platform
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple

from . import compiler
from .libraries import COMPILED_LOOPS, LibraryError, loading, warn_once

_COMPILER = Path(compiler.__file__)


class _Compilation(NamedTuple):
    process: "subprocess.Popen[bytes]"
    output: IO[bytes]  # It has no name, so deleting the cache cannot take it from us.


_lock = threading.Lock()
# By process id, as a forked worker cannot wait for its parent's compiler.
_compilations: dict[tuple[int, Callable[..., int]], _Compilation] = {}
_engines: list[object] = []  # Code lives as long as its engine.


def machine_code(function: Callable[..., int], wait: bool) -> Callable[..., int] | None:
    """A function of the limit, the state's address and the address of the records' words.

    None while it is being compiled, and for good after any failure, of which there is a warning.
    """
    while True:
        try:
            with _lock, loading(COMPILED_LOOPS):
                from llvmlite import binding

                binding.check_jit_execution()  # Where that is forbidden, a call would crash us.
                if code := _code_if_ready(function):
                    return _loaded(code)
                compilation = _compilations[os.getpid(), function]
        except LibraryError as error:
            warn_once(error)
            return None
        if not wait:
            return None
        compilation.process.wait()


def _code_if_ready(function: Callable[..., int]) -> bytes | None:
    """From our own compiler, or else from the cache. Starts a compiler if neither has it."""
    key = os.getpid(), function
    if key in _compilations:
        if _compilations[key].process.poll() is None:
            return None
        if code := _code_from(_compilations.pop(key)):
            return code

    path = _object_file(function)
    code = _cached(path)
    if code is None:
        _compilations[key] = _start_compiler(function, path)
    return code


def _code_from(finished: _Compilation) -> bytes | None:
    """None if the compiler has found it in the cache."""
    with finished.output as output:
        output.seek(0)
        content = output.read()
    code, status = _intact(content), finished.process.returncode
    if code or status == compiler.ALREADY_IN_CACHE:
        return code
    if status == compiler.FAILED:
        cause = content.decode(errors="replace").strip()
    else:
        cause = f"signal {-status}" if status < 0 else f"exit status {status}"
    raise LibraryError(COMPILED_LOOPS, f"the compiler ended with {cause}")


def _object_file(function: Callable[..., int]) -> Path:
    return _cache_folder() / _file_name(function)


@cache
def _file_name(function: Callable[..., int]) -> str:
    files = [*compiler.source_files(Path(function.__code__.co_filename)), _COMPILER]
    sources = b"".join(file.read_bytes() for file in files)
    key = hashlib.sha256(sources + f"{sys.platform} {platform.machine()}".encode()).hexdigest()
    return f"{function.__name__}-{key[:20]}.o"


def _cache_folder() -> Path:
    """It holds code that we will run, so no one else may write to it.

    We look each time, as it may have been deleted since, and made again by someone else.
    """
    user = getattr(os, "getuid", lambda: None)()
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    usual = os.environ.get("WECOL_CACHE_DIR") or os.path.join(home, "wecol")
    for place in usual, None:
        with suppress(OSError):
            folder = Path(place or f"{tempfile.gettempdir()}/wecol-{user}")
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            status = folder.stat()
            is_private = user is None or (status.st_uid == user and not status.st_mode & 0o022)
            if is_private and os.access(folder, os.W_OK):
                return folder
    cause = f"the cache {usual} is not private and writable: set WECOL_CACHE_DIR"
    raise LibraryError(COMPILED_LOOPS, cause)


def _start_compiler(function: Callable[..., int], path: Path) -> _Compilation:
    """It may outlive us by some seconds. Otherwise short runs would never fill the cache."""
    source, nothing = function.__code__.co_filename, subprocess.DEVNULL
    command = [sys.executable, "-P", str(_COMPILER), source, function.__name__, str(path)]
    with ExitStack() as on_failure:
        output = on_failure.enter_context(tempfile.TemporaryFile())
        process = subprocess.Popen(
            command, stdin=nothing, stdout=output, stderr=nothing, start_new_session=True
        )
        on_failure.pop_all()
    return _Compilation(process, output)


def _cached(path: Path) -> bytes | None:
    """A damaged file would crash us, so it goes."""
    with suppress(FileNotFoundError):
        if code := _intact(path.read_bytes()):
            return code
        path.unlink()
    return None


def _intact(content: bytes) -> bytes | None:
    """What the compiler writes starts with a digest of the rest."""
    digest, code = content[:32], content[32:]
    return code if hashlib.sha256(code).digest() == digest else None


def _loaded(code: bytes) -> Callable[..., int]:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    signature = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p)
    if not (address := engine.get_function_address("kernel")):
        raise LibraryError(COMPILED_LOOPS, "llvmlite finds no function in the machine code")
    return signature(address)
