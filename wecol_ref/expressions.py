"""A bound such as 3m + 1: a colorer's guarantee, or a user's own. It is never run as Python."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from .core.errors import InputError
from .core.weights import as_rational

QUANTITIES = ("m", "n", "t", "delta", "opt")  # that a user's bound may name

Lookup: TypeAlias = Callable[[str], Fraction]
Arithmetic: TypeAlias = Mapping[str, Callable[..., Any]]
_Formula: TypeAlias = Callable[[Callable[[str], Any], Arithmetic], Any]

# Whole numbers stay integers, which are far quicker than fractions.
EXACT: Arithmetic = {
    "number": lambda number: number,
    "negate": operator.neg,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda dividend, divisor: dividend * Fraction(1, divisor),
    "//": operator.floordiv,
    "ceil": math.ceil,
    "floor": math.floor,
    "min": min,
    "max": max,
}

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//"}
_LONGEST = 300


class Expression:
    """A bound in the given quantities, of which it uses those in `names`.

    >>> Expression("ceil(2.2223m) + max(t, 1)/2").value({"m": Fraction(9), "t": Fraction(3)}.get)
    Fraction(45, 2)
    """

    def __init__(self, text: str, quantities: Collection[str] = QUANTITIES) -> None:
        self.text, self.names, self._quantities = text.strip(), list[str](), quantities
        self._source = re.sub(r"(?<=\d)\s*(?=[a-df-zA-Z(])", "*", self.text)  # 3m is 3*m
        if len(text) > _LONGEST:
            raise self._error(f"it is longer than {_LONGEST} characters")
        try:
            tree = ast.parse(self._source, mode="eval")
        except (SyntaxError, ValueError, MemoryError):
            raise self._error("it is not a whole expression") from None
        self._formula = self._compiled(tree.body)

    def value(self, look_up: Lookup) -> Fraction:
        return Fraction(self.evaluate(look_up, EXACT))

    def evaluate(self, look_up: Callable[[str], Any], arithmetic: Arithmetic) -> Any:
        """The value in any arithmetic, such as that of Z3's terms."""
        return self._formula(look_up, arithmetic)

    def _compiled(self, node: ast.expr) -> _Formula:
        spelled = ast.get_source_segment(self._source, node) or ""
        match node:
            case ast.Constant() if re.fullmatch(r"[\d.]+(e[+-]?\d{1,2})?", spelled):
                rational = as_rational(spelled)
                number = rational.numerator if rational.denominator == 1 else rational
                return lambda _, arithmetic: arithmetic["number"](number)
            case ast.Name(name) if name in self._quantities:
                if name not in self.names:
                    self.names.append(name)
                return lambda look_up, _: look_up(name)
            case ast.UnaryOp(ast.UAdd(), operand):
                return self._compiled(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return self._applied("negate", operand)
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return self._applied(_SIGNS[type(sign)], left, right)
            case ast.Call(ast.Name("ceil" | "floor" as name), [argument], []):
                return self._applied(name, argument)
            case ast.Call(ast.Name("min" | "max" as name), [_, _, *_] as arguments, []):
                return self._applied(name, *arguments)
        raise self._error(f"{spelled[:40]!r} is not allowed")

    def _applied(self, operation: str, *operands: ast.expr) -> _Formula:
        parts = list(map(self._compiled, operands))
        return lambda look_up, arithmetic: arithmetic[operation](
            *[part(look_up, arithmetic) for part in parts]
        )

    def _error(self, cause: str) -> InputError:
        return InputError(
            f"cannot read the bound {self.text[:60]!r}: {cause}; use numbers, + - * /, ceil(x), "
            f"floor(x), min(x, y), max(x, y) and {', '.join(self._quantities)}, as in 3*m+1"
        )
