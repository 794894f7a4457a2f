"""A user's own bound, such as 3m + 1. It is evaluated exactly, and never run as Python."""

import ast
import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from wecol_ref import InputError
from wecol_ref.core.weights import as_rational

QUANTITIES = ("m", "n", "t", "delta", "opt")

Lookup: TypeAlias = Callable[[str], Fraction]
_Value: TypeAlias = Callable[[Lookup], Fraction]

_LONGEST = 300
_OPERATORS: dict[type, Callable[[Fraction, Fraction], Fraction | int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
}
_ROUNDINGS = {"ceil": math.ceil, "floor": math.floor}
_EXTREMES = {"min": min, "max": max}


class Expression:
    """
    >>> Expression("ceil(2.2223m) + max(t, 1)/2").value({"m": Fraction(9), "t": Fraction(3)}.get)
    Fraction(45, 2)
    """

    def __init__(self, text: str) -> None:
        self.text, self.names = text.strip(), list[str]()
        self._source = re.sub(r"(?<=\d)\s*(?=[a-df-zA-Z(])", "*", self.text)  # 3m is 3*m
        if len(text) > _LONGEST:
            raise self._error(f"it is longer than {_LONGEST} characters")
        try:
            tree = ast.parse(self._source, mode="eval")
        except (SyntaxError, ValueError, MemoryError):
            raise self._error("it is not a whole expression") from None
        self.value = self._compiled(tree.body)

    def _compiled(self, node: ast.expr) -> _Value:
        spelled = ast.get_source_segment(self._source, node) or ""
        match node:
            case ast.Constant() if re.fullmatch(r"[\d.]+(e[+-]?\d{1,2})?", spelled):
                number = as_rational(spelled)
                return lambda _: number
            case ast.Name(name) if name in QUANTITIES:
                if name not in self.names:
                    self.names.append(name)
                return lambda look_up: look_up(name)
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                inner, factor = self._compiled(operand), -1 if isinstance(sign, ast.USub) else 1
                return lambda look_up: factor * inner(look_up)
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                a, b, combine = self._compiled(left), self._compiled(right), _OPERATORS[type(op)]
                return lambda look_up: Fraction(combine(a(look_up), b(look_up)))
            case ast.Call(ast.Name(name), [argument], []) if name in _ROUNDINGS:
                inner = self._compiled(argument)
                return lambda look_up: Fraction(_ROUNDINGS[name](inner(look_up)))
            case ast.Call(ast.Name(name), [_, _, *_] as arguments, []) if name in _EXTREMES:
                parts = list(map(self._compiled, arguments))
                return lambda look_up: _EXTREMES[name]([part(look_up) for part in parts])
        raise self._error(f"{spelled[:40]!r} is not allowed")

    def _error(self, cause: str) -> InputError:
        return InputError(
            f"cannot read the bound {self.text[:60]!r}: {cause}; use numbers, + - * /, ceil(x), "
            f"floor(x), min(x, y), max(x, y) and {', '.join(QUANTITIES)}, as in 3*m+1"
        )
