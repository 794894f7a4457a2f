"""Ctrl-C, put off for a moment."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def is_posix() -> bool:
    """Whether there are process groups, and signals that one process can send to another."""
    return os.name == "posix" and not sys.platform.startswith("win") and hasattr(os, "killpg")


@contextmanager
def interrupts_held() -> Iterator[threading.Event]:
    """Deliver Ctrl-C at the end of the block. The event says whether one is waiting.

    A KeyboardInterrupt ruins a compiled module that is loading, and is lost in Z3's destructors.
    """
    waiting = threading.Event()
    previous = signal.getsignal(signal.SIGINT)
    if not callable(previous) or threading.current_thread() is not threading.main_thread():
        yield waiting
        return
    signal.signal(signal.SIGINT, lambda *_: waiting.set())
    try:
        yield waiting
    finally:
        signal.signal(signal.SIGINT, previous)
        if waiting.is_set():
            signal.raise_signal(signal.SIGINT)
