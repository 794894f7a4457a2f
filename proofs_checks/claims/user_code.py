"""What it takes to follow the user's code: its lines, its randomness, and three of its names."""

import inspect
import math
import os
import pickle
import random
import site
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from types import FrameType, ModuleType
from typing import Any

from wecol_ref.errors import OUR_PACKAGES

from .symbolic import Term, quotient

_LIBRARIES = {*OUR_PACKAGES, *sys.stdlib_module_names, "numpy", "z3", "_pytest"}
_INSTALLED = (os.path.dirname(os.__file__), site.getusersitepackages(), *site.getsitepackages())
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
        if _is_users(frame.f_globals):
            (entry,) = traceback.StackSummary.extract([(frame, number)])
            place = f"{entry.filename}, line {number}"
            return f"{place}, `{entry.line}`" if entry.line else place
    return None


def namespaces(functions: Iterable[Any]) -> list[dict[str, Any]]:
    """The globals of these functions, and of each module that is not installed."""
    found = [getattr(function_of(each), "__globals__", {}) for each in functions]
    for names in [vars(each) for each in list(sys.modules.values()) if type(each) is ModuleType]:
        file = names.get("__file__")
        if names.get("__name__") == "__main__" or (file and not file.startswith(_INSTALLED)):
            found.append(names)
    return list({id(names): names for names in found if names and _is_users(names)}.values())


def _is_users(names: dict[str, Any]) -> bool:
    return names.get("__name__", "").partition(".")[0] not in _LIBRARIES


def numpy_generators(modules: Iterable[dict[str, Any]]) -> list[object]:
    """Those that these modules keep."""
    if not (library := sys.modules.get("numpy.random")):
        return []
    kinds = library.Generator, library.RandomState
    return [value for names in modules for value in names.values() if type(value) in kinds]


@contextmanager
def randomness_noted(generators: list[object]) -> Iterator[list[str | None]]:
    """Lists each line that draws a random number or reads a clock, unless a profiler is running.

    NumPy's generators are compiled, so their calls are not seen, but their state changes.
    """
    lines: list[str | None] = []

    def watch(frame: FrameType, event: str, called: Any) -> None:
        if event == "c_call" and (
            random.Random in type(called.__self__).__mro__ or called in _UNREPEATABLE
        ):
            lines.append(users_line(traceback.walk_stack(frame)))

    if sys.getprofile():
        yield lines
        return
    if library := sys.modules.get("numpy.random"):
        generators = [*generators, library.get_bit_generator()]
    state = pickle.dumps(generators)
    sys.setprofile(watch)
    try:
        yield lines
    finally:
        sys.setprofile(None)
        if pickle.dumps(generators) != state:
            lines.append(None)


def _stand_in(kind: type, of_unknowns: Callable[..., object]) -> type:
    """A class that passes for `kind`, and whose call takes unknown numbers as well."""

    def call(_: type, *arguments: object, **options: object) -> object:
        made = (of_unknowns if Term in map(type, arguments) else kind)(*arguments, **options)
        return _STAND_INS.get(made, made) if kind is type else made  # as in `type(1) is int`

    def is_instance(_: type, value: object) -> bool:
        return issubclass(_type_of(value), kind) if type(value) is Term else isinstance(value, kind)

    methods = {
        "__call__": call,
        "__instancecheck__": is_instance,
        "__eq__": lambda self, other: other is self or other is kind,
        "__hash__": lambda _: hash(kind),
    }
    stand_in: type = type("StandIn", (type(kind),), methods)(kind.__name__, (kind,), {})
    return stand_in


def _type_of(value: Term) -> type:
    """What is computed from sizes may be an int or a Fraction."""
    if value.degree:
        value.explorer.give_up("it looks at the type of a size, which is always an int")
    return Fraction


_STAND_INS: dict[object, type] = {
    int: _stand_in(int, math.trunc),
    Fraction: _stand_in(Fraction, lambda top, bottom=1: quotient(top, bottom)),
    type: _stand_in(type, _type_of),
}


class StandIns:
    """While this is entered, `int`, `Fraction` and `type` know of unknowns in these modules.

    The real ones must return a number with digits. Then `Fraction(weight)` cannot be followed,
    and `min(int(1 / weight), 12)` has no end of cases. And `type(weight)` would mislead the code.
    """

    def __init__(self, modules: Iterable[dict[str, Any]]) -> None:
        self._places = [
            (names, name, value, _STAND_INS[value], name in names)
            for names in modules
            for name, value in {"int": int, "type": type, **names}.items()
            if value is int or value is Fraction or value is type
        ]

    def __enter__(self) -> None:
        for names, name, _, stand_in, _ in self._places:
            names[name] = stand_in

    def __exit__(self, *error: object) -> None:
        for names, name, value, _, was_there in self._places:
            if was_there:
                names[name] = value
            else:
                names.pop(name, None)
