"""Ctrl-C while solving: each running search hands in its best so far, and no new one starts."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from types import SimpleNamespace
from typing import Any, TypeVar

from wecol_io.signals import is_posix

_Result = TypeVar("_Result")


class _ThisProcess:
    stopped: Any = SimpleNamespace(value=False)  # with workers, a flag in shared memory
    busy = False


@contextmanager
def listening() -> Iterator[None]:
    """In this block Ctrl-C sets `stopped`, and breaks into nothing but `interruptible`."""
    previous = signal.getsignal(signal.SIGINT)
    _listen(SimpleNamespace(value=False))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
        _ThisProcess.stopped = SimpleNamespace(value=False)


def listener_for_workers() -> Callable[[], None]:
    """A worker that calls it listens too, and knows of a Ctrl-C that came before it started."""
    _ThisProcess.stopped = multiprocessing.RawValue("b", stopped())
    return partial(_listen, _ThisProcess.stopped)


def stopped() -> bool:
    return bool(_ThisProcess.stopped.value)


def stop() -> None:
    """Do as if Ctrl-C had come, if anyone listens."""
    if signal.getsignal(signal.SIGINT) is _on_interrupt:
        _ThisProcess.stopped.value = True


def interruptible(function: Callable[..., _Result], *arguments: object) -> _Result | None:
    """The function's result, or None if Ctrl-C came before it had one."""
    try:
        _ThisProcess.busy = True
        return None if _ThisProcess.stopped.value else function(*arguments)
    except KeyboardInterrupt:
        return None
    finally:
        _ThisProcess.busy = False


def _listen(flag: object) -> None:
    _ThisProcess.stopped, _ThisProcess.busy = flag, False
    signal.signal(signal.SIGINT, _on_interrupt)


def _on_interrupt(*_: object) -> None:
    _ThisProcess.stopped.value = True
    # On Windows this would end a worker outright, and the console tells each one itself.
    for worker in multiprocessing.active_children() if is_posix() else ():
        with suppress(OSError):
            os.kill(worker.pid or 0, signal.SIGINT)
    # A worker hears from both the terminal and its parent, and must act only once.
    if _ThisProcess.busy:
        _ThisProcess.busy = False
        raise KeyboardInterrupt
