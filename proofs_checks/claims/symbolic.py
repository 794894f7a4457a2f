"""Runs ordinary code on unknown weights, once along every path that some real weights take.

A weight is a linear form in the unknowns. When the code compares two forms, Z3 says which
outcomes are still possible, and the run is repeated for each.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import count
from operator import add
from typing import Any, NamedTuple, TypeAlias, TypeVar

import z3

from .z3_answers import Undecided, satisfiable

_Result = TypeVar("_Result")
_Form: TypeAlias = tuple[int | Fraction, ...]  # a constant, then a factor for each unknown
_Operand: TypeAlias = "Linear | int | Fraction"


class Fact(NamedTuple):
    """The form is at least 0, or above 0 if strict."""

    form: _Form
    strict: bool

    def negated(self) -> "Fact":
        return Fact(tuple([-k for k in self.form]), not self.strict)


class Unknowns:
    """Real numbers in [0, 1]."""

    def __init__(self, names: Sequence[str]) -> None:
        self.variables = [z3.Real(name) for name in names]
        self.ranges = [z3.And(x >= 0, x <= 1) for x in self.variables]
        units = (tuple(int(j == i) for j in range(len(names) + 1)) for i in count(1))
        # Typed as Any because the shipped code takes them in place of its integers and fractions.
        self.values: list[Any] = [Linear(self, next(units)) for _ in names]
        self.facts: tuple[Fact, ...] = ()
        self._script: tuple[Fact, ...] = ()
        self._pending: list[tuple[Fact, ...]] = []
        self._solver = z3.Solver()
        self._solver.add(self.ranges)
        self.formula = cache(self._formula)
        self._outcomes = cache(self._possible_outcomes)
        self._example = cache(self.example)

    def paths(self, run: Callable[[], _Result]) -> Iterator[_Result]:
        """The result of `run` on each path. While it is yielded, `facts` describes the path."""
        self._pending = [()]
        while self._pending:
            self._script, self.facts = self._pending.pop(), ()
            yield run()

    def decide(self, fact: Fact) -> bool:
        """An outcome that the facts so far imply is not noted. At a fork, the other way waits."""
        known = self.facts
        taken, *other = self._outcomes(known, fact)
        if other:
            if len(known) < len(self._script):
                taken = self._script[len(known)]
            else:
                self._pending.append((*known, *other))
            self.facts = (*known, taken)
        return taken == fact

    def _possible_outcomes(self, known: tuple[Fact, ...], fact: Fact) -> list[Fact]:
        """One outcome is shown by an example of the facts, so Z3 is asked only about the other."""
        products = zip(fact.form[1:], self._example(known) or [], strict=True)
        value = fact.form[0] + sum(k * x for k, x in products if k)
        shown = fact if (value > 0 if fact.strict else value >= 0) else fact.negated()
        other = shown.negated()
        return [shown, other] if self._example((*known, other)) else [shown]

    def example(self, facts: Sequence[Fact], *also: z3.BoolRef) -> list[Fraction] | None:
        """Values that meet the facts, if there are any."""
        if not satisfiable(self._solver, *map(self.formula, facts), *also):
            return None
        model = self._solver.model()
        return [Fraction(model.eval(x, model_completion=True).as_string()) for x in self.variables]

    def term(self, form: _Form) -> z3.ArithRef:
        products = zip(form[1:], self.variables, strict=True)
        return z3.Sum(z3.RealVal(form[0]), *(z3.RealVal(k) * x for k, x in products if k))

    def _formula(self, fact: Fact) -> z3.BoolRef:
        return self.term(fact.form) > 0 if fact.strict else self.term(fact.form) >= 0


class Linear:
    __slots__ = ("form", "unknowns")

    def __init__(self, unknowns: Unknowns, form: _Form) -> None:
        self.unknowns, self.form = unknowns, form

    def __add__(self, other: _Operand) -> "Linear":
        if isinstance(other, Linear):
            return Linear(self.unknowns, tuple(map(add, self.form, other.form)))
        return Linear(self.unknowns, (self.form[0] + other, *self.form[1:]))

    def __mul__(self, factor: int | Fraction) -> "Linear":
        return Linear(self.unknowns, tuple([factor * k for k in self.form]))

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: _Operand) -> "Linear":
        return self + (other * -1 if isinstance(other, Linear) else -other)

    def __rsub__(self, other: _Operand) -> "Linear":
        return self * -1 + other

    def __truediv__(self, divisor: int) -> "Linear":
        return self * Fraction(1, divisor)

    def __ge__(self, other: _Operand) -> bool:
        return self.unknowns.decide(Fact((self - other).form, strict=False))

    def __gt__(self, other: _Operand) -> bool:
        return self.unknowns.decide(Fact((self - other).form, strict=True))

    def __le__(self, other: _Operand) -> bool:
        return not self > other

    def __lt__(self, other: _Operand) -> bool:
        return not self >= other

    def __eq__(self, other: Any) -> bool:
        return bool(self >= other and self <= other)

    def __bool__(self) -> bool:
        return self != 0

    def __rfloordiv__(self, number: int) -> int:
        return _least(lambda k: self * (k + 1) > number)

    def __ceil__(self) -> int:
        return _least(lambda k: self <= k)


def _least(holds: Callable[[int], bool]) -> int:
    for k in range(100):
        if holds(k):
            return k
    raise Undecided("the code's outcome has too many cases to follow")
