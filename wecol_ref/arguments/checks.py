"""What an argument of a public function must be. One name means one thing in all of them."""

import math
import os
from collections.abc import Callable, Hashable
from functools import partial
from numbers import Integral, Real
from typing import Any, TypeAlias

from ..core.instance import Instance
from ..errors import give_note
from .recognition import Shape, is_collection, is_number, shape_of, unexpected

# From an argument's name and value to the value to use. It raises InputError if there is none.
Check: TypeAlias = Callable[[str, Any], Any]


def checked_instance(instance: object, name: str = "instance") -> Instance:
    if isinstance(instance, Instance):
        return instance
    advice = shape_of(instance).advice or "make one with from_rows, from_graph or read_instance"
    raise unexpected(name, "an Instance", instance, advice)


def _instances(name: str, value: Any) -> Any:
    if is_collection(value):
        return value
    advice = {
        Shape.INSTANCE: "write [instance], or use solve for a single one",
        Shape.MAPPING: "give its .values()",
        Shape.TEXT: "read_instances(path) gives those of a file",
        Shape.PATH: "read_instances(path) gives those of a file",
    }
    raise unexpected(name, "a list of Instances", value, advice.get(shape_of(value)))


def _seconds(name: str, value: Any) -> Any:
    if isinstance(value, Real) and float(value) >= 0:
        return value
    raise unexpected(name, "a number of seconds from 0 up", value, "math.inf sets no limit")


def _count(name: str, value: Any) -> Any:
    """At most 4.5 of something is at most 4."""
    if isinstance(value, Integral):
        return int(value)
    if is_number(value) and not math.isnan(value):
        return value if math.isinf(value) else math.floor(value)
    raise unexpected(name, "a whole number", value, "")


def _whole(name: str, value: Any) -> Any:
    if (isinstance(value, Integral) or is_number(value)) and value % 1 == 0:
        return int(value)
    raise unexpected(name, "a whole number", value, "")


def _capacity(name: str, value: Any) -> Any:
    if is_collection(value) or shape_of(value) is Shape.MAPPING:
        raise unexpected(name, "one number", value, "every bin or vertex has the same capacity")
    return value


def _seed(name: str, value: Any) -> Any:
    if isinstance(value, Integral):
        return int(value)
    if value is None or isinstance(value, str | bytes | bytearray | float):
        return value
    raise unexpected(name, "a whole number", value, "")


def _path(name: str, value: Any) -> Any:
    if isinstance(value, str | bytes | os.PathLike) and "\0" not in os.fsdecode(value):
        return os.fsdecode(value)
    raise unexpected(name, "the path of a file", value)


def _path_if_any(name: str, value: Any) -> Any:
    return None if value is False else _path(name, value)


def _function(name: str, value: Any, call: str) -> Any:
    if callable(value) or value is False:
        return value
    raise unexpected(name, f"a function {call}", value, "")


def _executor(name: str, value: Any) -> Any:
    if hasattr(value, "submit") and not isinstance(value, type):
        return value
    raise unexpected(name, "an Executor", value, "give one such as ProcessPoolExecutor(4)")


def _name(name: str, value: Any, example: str) -> Any:
    if isinstance(value, str):
        return value
    advice = "write several as *names" if name == "claims" and is_collection(value) else ""
    if shape_of(value) is Shape.COLORER:
        advice = "give its .name"
    raise unexpected(name, f"a name such as {example!r}", value, advice)


def _names(name: str, value: Any, example: str) -> Any:
    if is_collection(value):
        return [_name(name, each, example) for each in value]
    return _name(name, value, example)


def _column(name: str, value: Any) -> Any:
    if isinstance(value, Hashable):
        return value
    raise unexpected(name, "the name of a column", value, "")


def _labels(name: str, value: Any) -> Any:
    if isinstance(value, str) or is_collection(value):
        return value
    raise unexpected(name, "a list", value, "")


def _solution(name: str, value: Any) -> Any:
    if shape_of(value) is Shape.SOLUTION:
        return value
    advice = "give its .solution" if shape_of(value) is Shape.DECISION else "solve returns one"
    raise unexpected(name, "a Solution", value, advice)


def checked_switch(name: str, value: Any) -> Any:
    """Text has always counted as true unless it is empty, even "no", so it gets only a note."""
    if isinstance(value, str):
        give_note(f"{name}={value!r} counts as {bool(value)}; write True or False")
        return value
    if shape_of(value) is Shape.SINGLE_VALUE:
        return value
    raise unexpected(name, "True or False", value, "")


CHECKS: dict[str, Check] = {
    "instance": lambda name, value: checked_instance(value, name),
    "instances": _instances,
    "solution": _solution,
    "time_limit": _seconds,
    "work_limit": _seconds,
    "k": _count,
    "m": _count,
    "in_flight": _count,
    "generated": _count,
    "edition": _count,
    "min_edges": _count,
    "max_edges": _count,
    "max_vertices": _count,
    "max_capacity": _count,
    "size": _whole,
    "vertices": _whole,
    "step": _whole,
    "depth": _whole,
    "types": _whole,
    "capacity": _capacity,
    "seed": _seed,
    "path": _path,
    "baseline": _path_if_any,
    "write_baseline": _path_if_any,
    "progress": partial(_function, call="to call with each step"),
    "packer": partial(_function, call="from weights to their bins"),
    "executor": _executor,
    "algorithm": partial(_name, example="first-fit"),
    "claims": partial(_name, example="next-fit-bins"),
    "method": partial(_name, example="auto"),
    "graph_class": partial(_names, example="simple"),
    "problem": partial(_name, example="bin-packing"),
    "format": partial(_name, example="items"),
    "weight_column": _column,
    "count_column": _column,
    "encoding": partial(_name, example="utf-8"),
    "tags": _labels,
    "kinds": _labels,
}
