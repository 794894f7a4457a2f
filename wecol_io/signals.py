"""Ctrl-C: put off, taken as a request to stop, or brought about by another signal or the clock."""

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from types import FrameType, SimpleNamespace
from typing import Any, TypeVar

_LONGEST_ALARM = 10**8  # seconds, beyond which some systems refuse to set one
_AT_ONCE = 1e-6  # An alarm in 0 seconds means no alarm.
_SECONDS_OF_ECHO = 1.0  # `timeout` signals us and then our group, which is one request to stop.

_Handler = Callable[[int, FrameType | None], object]
_Result = TypeVar("_Result")


def is_posix() -> bool:
    """Whether there are process groups, and signals that one process can send to another."""
    return os.name == "posix" and not sys.platform.startswith("win") and hasattr(os, "killpg")


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _endings() -> tuple[int, ...]:
    """What a cancelled job, a closed terminal and Ctrl-\\ send."""
    return (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT) if is_posix() else ()


def _fatal_endings() -> list[int]:
    """One that `nohup` has us ignore is not among them, and so stays ignored."""
    return [number for number in _endings() if signal.getsignal(number) is signal.SIG_DFL]


@contextmanager
def _handled(numbers: Iterable[int], handler: _Handler) -> Iterator[None]:
    with ExitStack() as stack:
        for number in numbers if _in_main_thread() else ():
            stack.callback(signal.signal, number, signal.signal(number, handler))
        yield


@contextmanager
def interrupts_held() -> Iterator[threading.Event]:
    """Deliver Ctrl-C, or what stands for it, after the block. The event says whether one waits.

    A KeyboardInterrupt ruins a compiled module that is loading, and is lost in Z3's destructors.
    """
    waiting = threading.Event()
    arrived: list[int] = []

    def hold(number: int, _: FrameType | None) -> None:
        arrived.append(number)
        waiting.set()

    others = (*_endings(), signal.SIGALRM) if is_posix() else ()
    held = [number for number in others if signal.getsignal(number) is signal.default_int_handler]
    if callable(signal.getsignal(signal.SIGINT)):
        held.append(signal.SIGINT)
    try:
        with _handled(held, hold):
            yield waiting
    finally:
        if arrived:
            signal.raise_signal(arrived[0])


@contextmanager
def endings_handled(handler: _Handler) -> Iterator[None]:
    """For each signal that would end us on the spot."""
    with _handled(_fatal_endings(), handler):
        yield


@contextmanager
def endings_as_ctrl_c() -> Iterator[None]:
    """Turn each signal that would end us on the spot into a real SIGINT.

    So whatever heeds Ctrl-C heeds those too. That includes Z3, which takes SIGINT itself and lets
    no handler of Python's run while it works. A thread that hears of the signal passes it on then.
    """
    fatal = _fatal_endings()
    if not (fatal and _in_main_thread()):
        yield
        return
    main_thread, last_ending = threading.get_ident(), -math.inf

    def pass_on(number: int, _: FrameType | None = None) -> None:
        nonlocal last_ending
        if number in fatal and time.monotonic() - last_ending > _SECONDS_OF_ECHO:
            last_ending = time.monotonic()
            signal.pthread_kill(main_thread, signal.SIGINT)

    def interrupt_if_ending(*_: object) -> None:
        if last_ending > -math.inf:
            raise KeyboardInterrupt

    # A shell has its background jobs ignore Ctrl-C. They must still heed the SIGINT that we send.
    ignored = [signal.SIGINT] if signal.getsignal(signal.SIGINT) is signal.SIG_IGN else []
    with _handled(ignored, interrupt_if_ending), _handled(fatal, pass_on), _overheard(pass_on):
        try:
            yield
        finally:
            fatal.clear()  # The other thread may hear of a signal only when Python is ending.


@contextmanager
def _overheard(listener: Callable[[int], None]) -> Iterator[None]:
    """Have another thread call the listener with each signal's number, as soon as it comes."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)

    def listen() -> None:
        with open(reader, "rb", buffering=0) as numbers:
            while number := numbers.read(1):
                listener(number[0])

    threading.Thread(target=listen, daemon=True).start()
    previous = signal.set_wakeup_fd(writer, warn_on_full_buffer=False)
    try:
        yield
    finally:
        signal.set_wakeup_fd(previous)
        os.close(writer)


@contextmanager
def interrupted_at(deadline: float) -> Iterator[None]:
    """Raise KeyboardInterrupt in the block once `time.monotonic()` is past the deadline.

    That takes POSIX and the main thread. An alarm of the caller's still rings on time.
    """
    start = time.monotonic()
    seconds = max(_AT_ONCE, deadline - start)
    if seconds > _LONGEST_ALARM or not (is_posix() and _in_main_thread()):
        yield
        return
    theirs, interval = signal.getitimer(signal.ITIMER_REAL)
    if 0 < theirs <= seconds or signal.getsignal(signal.SIGALRM) is None:
        yield
        return
    try:
        with _handled([signal.SIGALRM], signal.default_int_handler):
            try:
                signal.setitimer(signal.ITIMER_REAL, seconds)
                yield
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        if theirs:
            left = max(_AT_ONCE, start + theirs - time.monotonic())
            signal.setitimer(signal.ITIMER_REAL, left, interval)


@contextmanager
def signals_blocked() -> Iterator[None]:
    """A process that is started in this block hears nothing before `signals_left_to_parent`."""
    if not is_posix():
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, *_endings()))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def signals_left_to_parent() -> None:
    """For a worker: ignore what is sent to the whole process group, as the parent will act."""
    numbers = (signal.SIGINT, *_endings())
    signal.set_wakeup_fd(-1)
    for number in numbers:
        signal.signal(number, signal.SIG_IGN)
    if is_posix():
        signal.pthread_sigmask(signal.SIG_UNBLOCK, numbers)


class _Stop:
    """The request that each running search hand in its best so far, and that no new one start."""

    requested: Any = SimpleNamespace(value=False)  # with workers, a flag in shared memory
    may_interrupt = False


@contextmanager
def ctrl_c_as_stop() -> Iterator[None]:
    """In this block Ctrl-C requests a stop, and breaks into nothing but `unless_stopped`."""
    try:
        with _handled([signal.SIGINT], _stop_on_ctrl_c):
            yield
    finally:
        _Stop.requested = SimpleNamespace(value=False)


def stop_shared_with_workers() -> Callable[[], None]:
    """A worker that calls the result heeds Ctrl-C too, even one that came before it started."""
    _Stop.requested = multiprocessing.RawValue("b", is_stopped())
    return partial(_heed, _Stop.requested)


def is_stopped() -> bool:
    return bool(_Stop.requested.value)


def stop() -> None:
    """Do as if Ctrl-C had come, if that would request a stop."""
    if signal.getsignal(signal.SIGINT) is _stop_on_ctrl_c:
        _Stop.requested.value = True


def unless_stopped(function: Callable[..., _Result], *arguments: object) -> _Result | None:
    """The function's result, or None if Ctrl-C came before it had one."""
    try:
        _Stop.may_interrupt = True
        return None if _Stop.requested.value else function(*arguments)
    except KeyboardInterrupt:
        return None
    finally:
        _Stop.may_interrupt = False


def _heed(requested: object) -> None:
    _Stop.requested, _Stop.may_interrupt = requested, False
    signal.signal(signal.SIGINT, _stop_on_ctrl_c)


def _stop_on_ctrl_c(*_: object) -> None:
    _Stop.requested.value = True
    # On Windows this would end a worker outright, and the console tells each one itself.
    for worker in multiprocessing.active_children() if is_posix() else ():
        with suppress(OSError):
            os.kill(worker.pid or 0, signal.SIGINT)
    # A worker hears from both the terminal and its parent, and must act only once.
    if _Stop.may_interrupt:
        _Stop.may_interrupt = False
        raise KeyboardInterrupt
