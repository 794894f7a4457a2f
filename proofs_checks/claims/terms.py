"""Runs ordinary code on unknown numbers and on dicts with unknown contents, along every path.

Only what is defined here can be followed. Anything else that the code does with a term or a table,
such as hashing one or taking the length of the other, ends the run as undecided.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, TypeVar

import z3

from .z3_answers import Undecided, satisfiable

_Result = TypeVar("_Result")

_MOST_DECISIONS, _LONGEST_PATH = 5000, 100


class Explorer:
    def __init__(self) -> None:
        self.facts: list[z3.BoolRef] = []  # what holds on the current path
        self._solver = z3.Solver()
        self._script: list[bool] = []
        self._taken: list[bool] = []
        self._pending: list[list[bool]] = []
        self._decisions = 0

    def paths(self, run: Callable[[], _Result]) -> Iterator[_Result]:
        """The result of `run` on each path. While it is yielded, `facts` describes the path."""
        self._pending = [[]]
        while self._pending:
            self._script, self._taken, self.facts = self._pending.pop(), [], []
            try:
                result = run()
            except (Undecided, MemoryError):
                raise
            except Exception as error:
                raise Undecided(f"the symbolic run cannot follow the code: {error!r}") from None
            yield result

    def integer(self, name: str) -> Any:
        return Term(self, z3.Int(name))

    def real(self, name: str) -> Any:
        return Term(self, z3.Real(name))

    def decide(self, condition: z3.BoolRef) -> bool:
        """Take one possible outcome. If the other is possible too, it waits for a later run."""
        if len(self._taken) < len(self._script):
            outcome = self._script[len(self._taken)]
        else:
            self._decisions += 1
            if self._decisions > _MOST_DECISIONS or len(self._taken) > _LONGEST_PATH:
                raise Undecided("the code has too many paths to follow")
            outcome = satisfiable(self._solver, *self.facts, condition)
            if outcome and satisfiable(self._solver, *self.facts, z3.Not(condition)):
                self._pending.append([*self._taken, False])
        self._taken.append(outcome)
        self.facts.append(condition if outcome else z3.Not(condition))
        return outcome


def formula(value: object) -> z3.ArithRef:
    if isinstance(value, Term):
        return value.formula
    if isinstance(value, z3.ArithRef):
        return value
    if type(value) is int:
        return z3.IntVal(value)
    if type(value) is Fraction:
        return z3.RealVal(value)
    raise Undecided(f"the symbolic run cannot follow the code: it uses {value!r} as a number")


class Term:
    """An unknown number. Comparing it splits the path."""

    def __init__(self, explorer: Explorer, value: z3.ArithRef) -> None:
        self.explorer, self.formula = explorer, value

    def __add__(self, other: object) -> "Term":
        return Term(self.explorer, self.formula + formula(other))

    def __mul__(self, other: object) -> "Term":
        return Term(self.explorer, self.formula * formula(other))

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: object) -> "Term":
        return Term(self.explorer, self.formula - formula(other))

    def __rsub__(self, other: object) -> "Term":
        return Term(self.explorer, formula(other) - self.formula)

    def __rfloordiv__(self, number: int) -> int:
        if self <= 0:
            raise ZeroDivisionError("a divisor may be 0")
        return next(k for k in range(100) if self * (k + 1) > number)

    def __lt__(self, other: object) -> bool:
        return self.explorer.decide(self.formula < formula(other))

    def __gt__(self, other: object) -> bool:
        return self.explorer.decide(self.formula > formula(other))

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return self.explorer.decide(self.formula == formula(other))

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        raise TypeError("an unknown number has no text")


class Table:
    """A dict from tuples of integers. Two tables of one name start with the same contents."""

    def __init__(self, explorer: Explorer, name: str, arity: int, values: z3.SortRef) -> None:
        self._explorer, self._shape = explorer, (name, arity, values)
        self._had = z3.Function(f"{name}_has", *[z3.IntSort()] * arity, z3.BoolSort())
        self._held = z3.Function(name, *[z3.IntSort()] * arity, values)
        self._writes: list[tuple[list[z3.ArithRef], z3.ArithRef]] = []

    def at_the_start(self) -> "Table":
        return Table(self._explorer, *self._shape)

    def has(self, key: object) -> z3.BoolRef:
        parts = self._parts(key)
        return z3.Or(self._had(*parts), *(_equal(parts, written) for written, _ in self._writes))

    def value(self, key: object) -> z3.ArithRef:
        """0 where there is no entry."""
        parts = self._parts(key)
        value = z3.If(self._had(*parts), self._held(*parts), 0)
        for written, new in self._writes:
            value = z3.If(_equal(parts, written), new, value)
        return value

    def equals(self, other: "Table") -> z3.BoolRef:
        """They agree at a key that nothing else constrains, and so at every key."""
        name, arity, _ = self._shape
        key = tuple(z3.Int(f"any_{name}_key{part}") for part in range(arity))
        return z3.And(self.has(key) == other.has(key), self.value(key) == other.value(key))

    def _parts(self, key: object) -> list[z3.ArithRef]:
        return list(map(formula, key if isinstance(key, tuple) else (key,)))

    def __contains__(self, key: object) -> bool:
        return self._explorer.decide(self.has(key))

    def __getitem__(self, key: object) -> Term:
        if key not in self:
            raise KeyError("a key may be missing")
        return Term(self._explorer, self.value(key))

    def get(self, key: object, default: object = None) -> object:
        if default is None:
            return Term(self._explorer, self.value(key)) if key in self else None
        return Term(self._explorer, z3.If(self.has(key), self.value(key), formula(default)))

    def __setitem__(self, key: object, value: object) -> None:
        self._writes.append((self._parts(key), formula(value)))

    def __iter__(self) -> Iterator[object]:
        raise TypeError("a table of unknown contents cannot be listed")

    def __bool__(self) -> bool:
        raise TypeError("a table of unknown contents has no truth value")


def _equal(one: list[z3.ArithRef], other: list[z3.ArithRef]) -> z3.BoolRef:
    return z3.And([a == b for a, b in zip(one, other, strict=True)])
