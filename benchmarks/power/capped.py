"""Calls a program under a cap on its CPU time, and counts the colors of its answer."""

import signal
from collections import defaultdict
from collections.abc import Callable, Sequence


class TooSlow(BaseException):
    """No `except Exception` in a program catches it."""


def _stop(*_: object) -> None:
    raise TooSlow


def call(color: Callable, capacity: int, vertices: int, edges: Sequence, seconds: float) -> list:
    signal.signal(signal.SIGPROF, _stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        return list(color(capacity, vertices, list(edges)))
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def colors_used(capacity: int, edges: Sequence, colors: list) -> int | None:
    """None unless the answer is a proper coloring with integers."""
    if len(colors) != len(edges) or not all(type(c) is int for c in colors):
        return None
    load = defaultdict(int)
    for (u, v, weight), c in zip(edges, colors, strict=True):
        load[u, c] += weight
        load[v, c] += weight
    return len(set(colors)) if max(load.values(), default=0) <= capacity else None
