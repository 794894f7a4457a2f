"""Calls a method of the literal reference with all of its state unknown."""

import ast
import inspect
import sys
import textwrap
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from types import FunctionType
from typing import Any

from .symbolic import Explorer
from .z3_answers import Undecided

_SETTINGS = {"M", "types", "type_of", "bins"}  # fields that no step may change
_REBINDING = (ast.NamedExpr, ast.Global, ast.Nonlocal, ast.Try)
_INSPECTING = ("isinstance", "type", "id", "hasattr", "getattr")


class _PassedOver(BaseException):
    pass


class Call:
    """A search `next(c for c in count(1) if ...)` is run on one unknown candidate.

    If each candidate that it takes is free and each that it passes over is not, then it finds the
    least free color, however many colors there are.
    """

    def __init__(self, explorer: Explorer) -> None:
        self.candidate = explorer.integer("candidate")
        self.searched = self.passed_over = False
        self._explorer = explorer

    def run(self, method: Any, *arguments: object) -> Any:
        function, owner = method.__func__, method.__self__
        _require_plain_searches(function)
        before = _other_state(owner)
        names = {**function.__globals__, "count": self._count}
        twin = FunctionType(function.__code__, names, None, function.__defaults__)
        try:
            return twin(owner, *arguments)
        except _PassedOver:
            self.passed_over = True
        finally:
            if _other_state(owner) != before:
                raise Undecided("the code keeps state that the symbolic run cannot make unknown")

    def _count(self, start: int) -> Iterator[object]:
        if self.searched or type(start) is not int or start != 1:
            raise Undecided("the code does not search the colors just once, from 1 up")
        self.searched = True
        self._explorer.assume(self.candidate.formula >= 1)
        yield self.candidate
        raise _PassedOver


def install(owner: object, state: Mapping[str, object]) -> None:
    """Replace the object's state. A field that is not replaced would be arbitrary in name only."""
    if extra := set(vars(owner)) ^ {*state, *_SETTINGS.intersection(vars(owner))}:
        raise Undecided(f"the symbolic run does not know the state in {', '.join(sorted(extra))}")
    vars(owner).update(state)


def _other_state(owner: object) -> list[object]:
    """All that could carry a count from one step to the next, apart from the unknown fields."""
    found: list[object] = [sorted(vars(owner)), sorted(vars(getattr(owner, "bins", owner)))]
    found += [(name, id(value)) for name, value in vars(owner).items() if name != "num_bins"]
    for name in type(owner).__module__, "wecol_ref.packing.harmonic", "wecol_ref.packing.next_fit":
        values = [v for key, v in vars(sys.modules[name]).items() if not key.startswith("__")]
        own = [v for v in values if getattr(v, "__module__", None) == name]
        members = [v for each in own for key, v in vars(each).items() if not key.startswith("__")]
        found += [(repr(v), repr(getattr(v, "__defaults__", None))) for v in values + members]
    return found


@cache
def _require_plain_searches(function: Callable[..., object]) -> None:
    """One candidate stands for all only if no turn of the loop depends on the turns before it."""
    nodes = list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function)))))
    plain = [
        loop
        for call in nodes
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "next"
        for search in call.args[:1]
        if isinstance(search, ast.GeneratorExp) and len(search.generators) == 1
        for loop in search.generators
        if ast.unparse(loop.iter).startswith("count(")
    ]
    uses = [node for node in nodes if isinstance(node, ast.Name) and node.id == "count"]
    if any(isinstance(node, ast.Name) and node.id in _INSPECTING for node in nodes):
        raise Undecided("the code looks at the types of its values, which differ in a symbolic run")
    if len(uses) != len(plain) or any(isinstance(node, _REBINDING) for node in nodes):
        raise Undecided(
            "the search for a color is not of the form next(c for c in count(1) if ...)"
        )
