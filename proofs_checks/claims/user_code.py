"""What it takes to follow the user's code: its lines, its randomness, and two of its names."""

import inspect
import math
import os
import random
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from types import FrameType
from typing import Any

from wecol_ref.errors import OUR_PACKAGES

from .symbolic import Term, quotient

_LIBRARIES = {*OUR_PACKAGES, *sys.stdlib_module_names, "numpy", "z3", "_pytest"}
_CLOCKS = ("time", "monotonic", "perf_counter", "process_time")
_UNREPEATABLE = {os.urandom, *(getattr(time, name + ns) for name in _CLOCKS for ns in ("", "_ns"))}


def function_of(code: Any) -> Any:
    """The function that does the work of a colorer, or of any other callable."""
    while isinstance(code, partial):
        code = code.func
    code = inspect.unwrap(getattr(code, "add_edge", code))
    return code if inspect.isroutine(code) else type(code).__call__


def definition(code: Any) -> str:
    body = getattr(function_of(code), "__code__", None)
    return f"{body.co_filename}, line {body.co_firstlineno}" if body else "the colorer"


def users_line(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    """The first of these frames that is in no library, with its line of source."""
    for frame, number in frames:
        if frame.f_globals.get("__name__", "").partition(".")[0] not in _LIBRARIES:
            (entry,) = traceback.StackSummary.extract([(frame, number)])
            place = f"{entry.filename}, line {number}"
            return f"{place}, `{entry.line}`" if entry.line else place
    return None


@contextmanager
def randomness_noted() -> Iterator[list[str | None]]:
    """Lists each line that draws a random number or reads a clock, unless a profiler is running."""
    lines: list[str | None] = []

    def watch(frame: FrameType, event: str, called: Any) -> None:
        if event == "c_call" and (
            random.Random in type(called.__self__).__mro__ or called in _UNREPEATABLE
        ):
            lines.append(users_line(traceback.walk_stack(frame)))

    if sys.getprofile():
        yield lines
        return
    numpy_state = _state_of_numpy()
    sys.setprofile(watch)
    try:
        yield lines
    finally:
        sys.setprofile(None)
        if numpy_state and _state_of_numpy() != numpy_state:
            lines.append(None)


def _state_of_numpy() -> object:
    """Its shared generator is compiled, so a profiler does not see the calls."""
    if module := sys.modules.get("numpy.random"):
        state = module.get_state(legacy=False)["state"]
        return [bytes(part) if hasattr(part, "ndim") else part for part in state.values()]
    return None


def _stand_in(kind: type, of_unknowns: Callable[..., object]) -> type:
    """A class that passes for `kind`, and whose call takes unknown numbers as well."""

    def call(_: type, *arguments: object, **options: object) -> object:
        return (of_unknowns if Term in map(type, arguments) else kind)(*arguments, **options)

    methods = {"__call__": call, "__instancecheck__": lambda _, value: isinstance(value, kind)}
    stand_in: type = type("StandIn", (type(kind),), methods)(kind.__name__, (kind,), {})
    return stand_in


_STAND_INS = {
    int: _stand_in(int, math.trunc),
    Fraction: _stand_in(Fraction, lambda top, bottom=1: quotient(top, bottom)),
}


class StandIns:
    """While this is entered, `int` and `Fraction` take unknowns in the modules of the functions.

    The real ones must return a number with digits. Then `Fraction(weight)` cannot be followed,
    and `min(int(1 / weight), 12)` has no end of cases.
    """

    def __init__(self, functions: Iterable[Any]) -> None:
        modules = (getattr(function_of(each), "__globals__", {}) for each in functions)
        self._places = [
            (names, name, value, name in names)
            for names in modules
            if names and names.get("__name__", "").partition(".")[0] not in _LIBRARIES
            for name, value in {"int": int, **names}.items()
            if value is int or value is Fraction
        ]

    def __enter__(self) -> None:
        for names, name, value, _ in self._places:
            names[name] = _STAND_INS[value]

    def __exit__(self, *error: object) -> None:
        for names, name, value, was_there in self._places:
            if was_there:
                names[name] = value
            else:
                names.pop(name, None)
