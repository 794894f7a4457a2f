"""A kernel's machine code, from a cache that another process fills.

Numba takes seconds to compile and most of a second to import, and neither can be interrupted. So
`compiler.py` runs it apart, once, and we load the object file that it leaves with llvmlite.
"""

import ctypes
import hashlib
import os
import platform
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from wecol_ref.support.signals import interrupts_held

_COMPILER = Path(__file__).with_name("compiler.py")

_lock = threading.Lock()
_compilers: dict[Path, "subprocess.Popen[bytes] | None"] = {}
_engines: list[object] = []  # Code lives as long as its engine.


def machine_code(function: Callable[..., int], wait: bool) -> Callable[..., int] | None:
    """None while it is being compiled, and for good if it cannot be."""
    path = _object_file(function)
    with _lock:
        if path and path not in _compilers and not path.exists():
            _compilers[path] = _start_compiler(function, path)
        compiler = _compilers.get(path) if path else None
    if compiler and wait:
        compiler.wait()
    if compiler and compiler.poll() and path:
        _compilers[path] = None
        command = subprocess.list2cmdline(compiler.args)  # type: ignore[arg-type]
        warnings.warn(f"a loop stays slow, as this failed: {command}", RuntimeWarning, stacklevel=1)
    with _lock, suppress(OSError, ImportError):
        if path and (code := _checked(path)):
            return _loaded(code, function.__code__.co_argcount)
    return None


@cache
def _object_file(function: Callable[..., int]) -> Path | None:
    sources = Path(function.__code__.co_filename).read_bytes() + _COMPILER.read_bytes()
    key = hashlib.sha256(sources + f"{sys.platform} {platform.machine()}".encode()).hexdigest()
    folder = _cache_folder()
    return folder and folder / f"{function.__name__}-{key[:20]}.o"


@cache
def _cache_folder() -> Path | None:
    """It holds code that we will run, so no one else may write to it."""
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
    return None


def _start_compiler(function: Callable[..., int], path: Path) -> "subprocess.Popen[bytes] | None":
    """It may outlive us by some seconds. Otherwise short runs would never fill the cache."""
    source, nothing = function.__code__.co_filename, subprocess.DEVNULL
    command = [sys.executable, "-P", str(_COMPILER), source, function.__name__, str(path)]
    with suppress(OSError):
        return subprocess.Popen(
            command, stdin=nothing, stdout=nothing, stderr=nothing, start_new_session=True
        )
    return None


def _checked(path: Path) -> bytes | None:
    """The file starts with a digest of the rest. A damaged one would crash us, so it goes."""
    content = path.read_bytes()
    if hashlib.sha256(content[32:]).digest() == content[:32]:
        return content[32:]
    path.unlink()
    return None


def _loaded(code: bytes, parameters: int) -> Callable[..., int]:
    with interrupts_held():
        from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    pointers: list[Any] = [ctypes.c_void_p] * (parameters - 1)
    signature = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, *pointers)
    return signature(engine.get_function_address("kernel"))
