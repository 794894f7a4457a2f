"""Ctrl-C during a batch: each running job hands in its best so far, and no new one starts."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import SimpleNamespace
from typing import Any, TypeVar

from wecol_io.signals import is_posix

_Result = TypeVar("_Result")


class _ThisProcess:
    stopped: Any = SimpleNamespace(value=False)  # with workers, a flag in shared memory
    busy = False


def stopped() -> bool:
    return bool(_ThisProcess.stopped.value)


def stop() -> None:
    _ThisProcess.stopped.value = True


def resume() -> None:
    """Forget an earlier `stop`."""
    _ThisProcess.stopped.value = False


def _on_interrupt(*_: object) -> None:
    stop()
    # On Windows this would end a worker outright, and the console tells each one itself.
    for worker in multiprocessing.active_children() if is_posix() else ():
        with suppress(OSError):
            os.kill(worker.pid or 0, signal.SIGINT)
    # A worker hears from both the terminal and its parent, and must act only once.
    if _ThisProcess.busy:
        _ThisProcess.busy = False
        raise KeyboardInterrupt


def _listen(flag: object) -> None:
    _ThisProcess.stopped, _ThisProcess.busy = flag, False
    signal.signal(signal.SIGINT, _on_interrupt)


@contextmanager
def listening() -> Iterator[None]:
    previous = signal.getsignal(signal.SIGINT)
    _listen(SimpleNamespace(value=False))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def shared_flag() -> object:
    """Let workers see that the run is stopped, even one that starts after the signal."""
    flag = multiprocessing.RawValue("b", stopped())
    _ThisProcess.stopped = flag
    return flag


def start_worker(flag: object) -> None:
    gc.set_threshold(50_000)  # Solving makes many small objects and next to no cycles.
    _listen(flag)
    if is_posix():
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


@contextmanager
def blocked() -> Iterator[None]:
    """A worker that is started in this block cannot be hit by Ctrl-C before `start_worker`."""
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT}) if is_posix() else None
    try:
        yield
    finally:
        if previous is not None:
            signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def interruptible(job: Callable[[], _Result]) -> _Result | None:
    """The job's result, or None if Ctrl-C came before it had one."""
    try:
        _ThisProcess.busy = True
        return None if stopped() else job()
    except KeyboardInterrupt:
        return None
    finally:
        _ThisProcess.busy = False
