"""Bounds as Z3 terms in m, n, t and y: from their text, and from the code that computes them."""

import ast
import inspect
import math
import operator
import re
from fractions import Fraction
from functools import total_ordering
from typing import Any
from unittest.mock import patch

import z3

from wecol_ref import Colorer, registry

from ..evidence import Broken, Obligation

_M, _T, _Y = z3.Ints("m t y")
_N = z3.Real("n")

# What holds of a graph with an edge of positive weight.
PREMISES = (_M >= 1, _T >= 1, _Y >= 0, _N > 0)

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


@total_ordering
class Unknown:
    """An exact number that stands for every value at once.

    A comparison has an answer only if that is the same for every value. So code that runs on an
    Unknown has one path, and what comes out is true of all inputs, however large.
    """

    def __init__(self, term: z3.ArithRef) -> None:
        self.term = z3.ToReal(term) if term.is_int() else term

    def __add__(self, other: object) -> "Unknown":
        return Unknown(self.term + _term(other))

    def __sub__(self, other: object) -> "Unknown":
        return Unknown(self.term - _term(other))

    def __mul__(self, other: object) -> "Unknown":
        return Unknown(self.term * _term(other))

    def __truediv__(self, other: object) -> "Unknown":
        return Unknown(self.term / _term(other))

    __radd__, __rmul__ = __add__, __mul__

    def __floor__(self) -> "Unknown":
        return Unknown(z3.ToInt(self.term))

    def __ceil__(self) -> "Unknown":
        return Unknown(-z3.ToInt(-self.term))

    def __lt__(self, other: object) -> bool:
        return _for_every_value(self.term < _term(other))

    def __eq__(self, other: object) -> bool:
        return _for_every_value(self.term == _term(other))

    def __bool__(self) -> bool:
        return self != 0


def _term(number: object) -> z3.ArithRef:
    if isinstance(number, Unknown):
        return number.term
    if not isinstance(number, int | Fraction):
        raise Broken(f"a guarantee is computed with {number!r}, which is not exact")
    return z3.RealVal(str(Fraction(number)))


def _for_every_value(condition: z3.BoolRef) -> bool:
    for answer, claim in (True, condition), (False, z3.Not(condition)):
        if Obligation("a comparison", PREMISES, claim).failure() is None:
            return answer
    raise Broken(f"a guarantee depends on whether {condition}")


_UNKNOWNS = {"m": Unknown(_M), "n": Unknown(_N), "t": Unknown(_T), "y": Unknown(_Y)}


def as_written(text: str) -> z3.ArithRef:
    """The value of a bound such as `3 ceil(n)`, or `4 * m + 2 * t` in Coq's spelling."""
    source = re.sub(r"(?<=\d)\s*(?=[a-z])", "*", text)

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant():
                return Unknown(_term(Fraction(ast.get_source_segment(source, node) or "")))
            case ast.Name(name) if name in _UNKNOWNS:
                return _UNKNOWNS[name]
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name("ceil"), [argument], []):
                return math.ceil(value(argument))
        raise Broken(f"the bound {text!r} cannot be read")

    return _term(value(ast.parse(source, mode="eval").body))


# Without the public entry's checks of its arguments, which would refuse an unknown.
bare_max_colors = inspect.unwrap(Colorer.max_colors)


class _AnyInstance:
    n, t = _UNKNOWNS["n"], _UNKNOWNS["t"]

    def __init__(self, edges: int) -> None:
        self._edges = edges

    def __len__(self) -> int:
        return self._edges


def as_computed(colorer: Colorer, edges: int) -> z3.ArithRef:
    """What `max_colors` returns for so many edges. Python lets no length be an unknown."""
    count_cycles = vars(registry)["most_cycles_through_an_edge"]

    # Both leave real arguments to the real function, since other threads may call them.
    def whole(number: Any) -> Any:
        return number if isinstance(number, Unknown) else int(number)

    def y(instance: Any) -> Any:
        return _UNKNOWNS["y"] if isinstance(instance, _AnyInstance) else count_cycles(instance)

    with patch.multiple(registry, create=True, int=whole, most_cycles_through_an_edge=y):
        return _term(bare_max_colors(colorer, _AnyInstance(edges), _UNKNOWNS["m"]))
