"""Ctrl-C during a batch: each running job hands in its best so far, and no new one starts."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

_Result = TypeVar("_Result")


class _ThisProcess:
    stopped = False
    busy = False


def stopped() -> bool:
    return _ThisProcess.stopped


def stop() -> None:
    _ThisProcess.stopped = True


def _on_interrupt(*_: object) -> None:
    stop()
    for worker in multiprocessing.active_children():
        with suppress(OSError):
            os.kill(worker.pid or 0, signal.SIGINT)
    # A worker hears from both the terminal and its parent, and must act only once.
    if _ThisProcess.busy:
        _ThisProcess.busy = False
        raise KeyboardInterrupt


def listen() -> None:
    _ThisProcess.stopped = _ThisProcess.busy = False
    signal.signal(signal.SIGINT, _on_interrupt)


@contextmanager
def listening() -> Iterator[None]:
    previous = signal.getsignal(signal.SIGINT)
    listen()
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def interruptible(job: Callable[[], _Result]) -> _Result | None:
    """The job's result, or None if Ctrl-C came before it had one."""
    try:
        _ThisProcess.busy = True
        return None if stopped() else job()
    except KeyboardInterrupt:
        return None
    finally:
        _ThisProcess.busy = False
