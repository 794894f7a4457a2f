"""The checks of a public function's arguments. Each raises an InputError that names the argument.

A `require_` function only looks. A `checked_` function returns the value to use, such as 4 for 4.0.
"""

import math
import os
from collections.abc import Collection, Hashable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Number, Real
from typing import Any

from .core.errors import InputError
from .core.instance import Edge, Instance, checked_edge
from .core.weights import as_rational
from .errors import OUR_PACKAGES, give_note

READERS = (
    "from_graph makes an Instance of a graph, from_frame of a pandas frame, from_matrix of a "
    "matrix, from_rows of rows (u, v, weight), and read_instance of a file; "
    "pack(sizes, capacity=C) packs sizes"
)


def require_instance(value: object, *others: object, name: str = "instance") -> None:
    """`others` are the arguments with which it may have been swapped."""
    if isinstance(value, Instance):
        return
    if any(isinstance(other, Instance) for other in others):
        raise InputError("the arguments are in the wrong order; the instance comes first")
    has_one = isinstance(getattr(value, "instance", None), Instance)
    raise wrong_kind(name, "an Instance", value, "give its .instance" if has_one else READERS)


def online_edge(u: Hashable, v: Hashable, weight: Any) -> Edge:
    """An unknown weight, from `check_exhaustively`, has no digits to read."""
    if getattr(type(weight), "is_unknown", False) and 0 <= weight <= 1:
        return Edge(*checked_edge(u, v, 0)[:2], weight)
    return checked_edge(u, v, weight)


def checked_whole(name: str, value: Any) -> int:
    if _is_number(value) and value % 1 == 0:
        return int(value)
    raise wrong_kind(name, "a whole number", value)


def checked_count(name: str, value: Any) -> int:
    """At most 4.5 of something is at most 4. Infinity stays, and compares as a count would."""
    if isinstance(value, Integral):
        return int(value)
    if _is_number(value) and not math.isnan(value):
        count: int = value if math.isinf(value) else math.floor(value)
        return count
    raise wrong_kind(name, "a whole number", value)


def checked_count_or_none(name: str, value: object) -> int | None:
    return None if value is None else checked_count(name, value)


def checked_gap(value: object) -> Fraction:
    expected = "a share from 0 up, such as 0.001 or 0.1%"
    try:
        gap = as_rational(value)
    except InputError:
        raise wrong_kind("gap", expected, value) from None
    if gap < 0:
        raise InputError(f"gap must be {expected}, not {value}")
    return gap


def checked_seed(value: object) -> Any:
    """Anything that `random.Random` takes, and NumPy's integers."""
    if isinstance(value, (int, Integral)):  # Naming int spares a census the slower test.
        return int(value)
    if value is None or isinstance(value, str | bytes | bytearray | float):
        return value
    raise wrong_kind("seed", "a whole number", value)


def checked_path(name: str, value: object, advice: str = "") -> str:
    if isinstance(value, str | bytes | os.PathLike) and "\0" not in os.fsdecode(value):
        return os.fsdecode(value)
    raise wrong_kind(name, "the path of a file", value, advice)


def require_seconds(name: str, value: object) -> None:
    if not (isinstance(value, (float, Real)) and float(value) >= 0):
        raise wrong_kind(name, "a number of seconds from 0 up", value, "math.inf sets no limit")


def require_limits(time_limit: object, work_limit: object) -> None:
    """A work limit takes the place of the time limit, which is then not looked at."""
    if work_limit is None:
        require_seconds("time_limit", time_limit)
    else:
        require_seconds("work_limit", work_limit)


def require_one_capacity(value: object) -> None:
    """Whether it is a number, or text for one, is for its reader to say."""
    if isinstance(value, Collection) and not (isinstance(value, str) or _is_array_scalar(value)):
        advice = "every bin or vertex has the same capacity"
        raise wrong_kind("capacity", "one number", value, advice)


def require_name(name: str, value: object, example: str) -> None:
    if not isinstance(value, str):
        raise wrong_kind(name, f"a name such as {example!r}", value)


def require_progress(value: object) -> None:
    if not (value is None or value is False or callable(value)):
        raise wrong_kind("progress", "a function to call with each step", value)


def require_switches(**switches: object) -> None:
    """Text has always counted as true unless it is empty, even "no", so it gets only a note."""
    for name, value in switches.items():
        if isinstance(value, str):
            give_note(f"{name}={value!r} counts as {bool(value)}; write True or False")
        elif not (value is None or isinstance(value, (int, Number)) or _is_array_scalar(value)):
            raise wrong_kind(name, "True or False", value)


def wrong_kind(name: str, expected: str, value: object, advice: str = "") -> InputError:
    problem = f"{name} must be {expected}, not {described(value)}"
    return InputError(f"{problem}; {advice}" if advice else problem)


def described(value: object) -> str:
    """A short name for the value in a message. Another library's class comes with its package.

    >>> described(None), described("a.csv"), described([1]), described(os.environ.keys())
    ('None', "the text 'a.csv'", 'a list', 'a collections KeysView')
    """
    if isinstance(value, str):
        return f"the text {value[:60]!r}"
    if value is None or isinstance(value, Number) or _is_array_scalar(value):
        return str(value)
    if isinstance(value, type):
        return f"the class {value.__name__}"
    noun, package = type(value).__name__, str(type(value).__module__).partition(".")[0]
    if package not in ("builtins", "__main__", *OUR_PACKAGES):
        noun = f"{package} {noun}"
    return f"{'an' if noun[0] in 'AEIOUaeiou' else 'a'} {noun}"


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal)


def _is_array_scalar(value: object) -> bool:
    """Such as NumPy's True, which is no Number."""
    return getattr(value, "ndim", None) == 0
