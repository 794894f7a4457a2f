"""Symbolic execution: runs ordinary code on unknown numbers, once along every possible path.

When the code compares two numbers, Z3 says which outcomes are still possible. If both are, the run
takes one, and the code is run again from the start for the other.

Only what `Term` defines can be followed. Anything else that the code does with an unknown number,
such as hashing it, ends the run as undecided.
"""

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

import z3

from .evidence import Broken, Undecided, satisfiable

_Result = TypeVar("_Result")

# Limits on one run, which stop a loop that never ends on unknown numbers.
_MOST_FORKS, _MOST_DECISIONS, _LARGEST_ROUNDED = 100, 10_000, 100


class PathCondition:
    """What is known at some point of a run. It remembers Z3's answers, for the later runs."""

    def __init__(self, solver: z3.Solver, facts: tuple[z3.BoolRef, ...] = ()) -> None:
        self.solver, self.facts = solver, facts
        self._outcomes: dict[int, tuple[z3.BoolRef, dict[bool, PathCondition]]] = {}

    def example(self, *also: z3.BoolRef) -> z3.ModelRef | None:
        """Values of the unknowns that meet the facts, and these conditions too, if any do."""
        if satisfiable(self.solver, *self.facts, *also):
            return self.solver.model()
        return None

    def extended(self, *facts: z3.BoolRef) -> "PathCondition":
        return PathCondition(self.solver, (*self.facts, *facts))

    def outcomes(self, condition: z3.BoolRef) -> dict[bool, "PathCondition"]:
        """Each truth value that the condition can have here, with the path that goes on from it."""
        key = condition.get_id()
        if key not in self._outcomes:
            # The condition is kept as well, because Z3 reuses the id of a formula that is freed.
            self._outcomes[key] = condition, self._ask_for_outcomes(condition)
        return self._outcomes[key][1]

    def _ask_for_outcomes(self, condition: z3.BoolRef) -> dict[bool, "PathCondition"]:
        """An example of the facts shows one outcome, so Z3 is asked only about the other."""
        if self._witness is None:
            raise Undecided("the assumptions of the symbolic run contradict each other")
        value = self._witness.eval(condition, model_completion=True)
        if not z3.is_true(value) and not z3.is_false(value):
            raise Undecided(f"Z3 cannot evaluate {condition}")
        shown = z3.is_true(value)
        branches = {True: self.extended(condition), False: self.extended(z3.Not(condition))}
        if branches[not shown]._witness is None:
            return {shown: self}  # The facts imply this outcome, so it adds nothing to them.
        branches[shown]._witness = self._witness
        return branches

    @cached_property
    def _witness(self) -> z3.ModelRef | None:
        return self.example()


class Explorer:
    """Makes unknown numbers, and runs code on them. The `premises` hold on every path."""

    def __init__(self, *premises: z3.BoolRef) -> None:
        solver = z3.Solver()
        solver.add(*premises)
        self.path = self._start = PathCondition(solver)
        self._premises = premises
        self._script: list[bool] = []  # the way to take at each of this run's first forks
        self._taken: list[bool] = []  # the way that this run took at each fork so far
        self._pending: list[list[bool]] = []  # the scripts of the runs to come
        self._decisions = 0
        self._built: dict[tuple[object, ...], tuple[Term, object, object]] = {}

    @property
    def facts(self) -> list[z3.BoolRef]:
        """All that holds on the current path."""
        return [*self._premises, *self.path.facts]

    def paths(self, run: Callable[[], _Result], most: int | None = None) -> Iterator[_Result]:
        """The result of `run` on each path. While it is yielded, `path` and `facts` are its own."""
        self._pending, done = [[]], 0
        while self._pending:
            if done == most:
                raise Undecided("the code has too many paths to follow")
            self._script, self._taken = self._pending.pop(), []
            self.path, self._decisions = self._start, 0
            try:
                result = run()
            except (Broken, Undecided, MemoryError):
                raise
            except Exception as error:
                raise Undecided(f"the symbolic run cannot follow the code: {error!r}") from None
            yield result
            done += 1

    # These two are typed as Any because the code takes them in place of its integers and fractions.
    def integer(self, name: str) -> Any:
        return Term(self, z3.Int(name))

    def real(self, name: str) -> Any:
        return Term(self, z3.Real(name))

    def assume(self, *facts: z3.BoolRef) -> None:
        """These hold for the rest of this run."""
        self.path = self.path.extended(*facts)

    def decide(self, condition: z3.BoolRef) -> bool:
        """Take one possible outcome. If the other is possible too, it waits for a later run."""
        self._decisions += 1
        if self._decisions > _MOST_DECISIONS or len(self._taken) > _MOST_FORKS:
            raise Undecided("the code has too many paths to follow")
        outcomes = self.path.outcomes(condition)
        if len(outcomes) == 1:
            (outcome,) = outcomes
            return outcome
        if len(self._taken) < len(self._script):
            outcome = self._script[len(self._taken)]
        else:
            outcome = True
            self._pending.append([*self._taken, False])
        self._taken.append(outcome)
        self.path = outcomes[outcome]
        return outcome

    def apply(self, operation: Callable[[Any, Any], Any], left: object, right: object) -> "Term":
        """Each formula is built once: Z3 is slow at that, and the runs repeat each other's sums."""
        key = (operation, _identity(left), _identity(right))
        if key not in self._built:
            result = Term(self, operation(formula(left), formula(right)))
            self._built[key] = result, left, right  # While the operands live, their ids are theirs.
        return self._built[key][0]


def _identity(value: object) -> object:
    if isinstance(value, Term):
        return value.id
    if isinstance(value, z3.ArithRef):
        return value.get_id()
    if type(value) is Fraction:
        return Fraction, value.as_integer_ratio()  # which is far quicker to hash
    return type(value), value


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
    """An unknown number. Comparing it may fork the path."""

    def __init__(self, explorer: Explorer, value: z3.ArithRef) -> None:
        self.explorer, self.formula, self.id = explorer, value, value.get_id()

    def __add__(self, other: object) -> "Term":
        return self.explorer.apply(operator.add, self, other)

    def __mul__(self, other: object) -> "Term":
        return self.explorer.apply(operator.mul, self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: object) -> "Term":
        return self.explorer.apply(operator.sub, self, other)

    def __rsub__(self, other: object) -> "Term":
        return self.explorer.apply(operator.sub, other, self)

    def __truediv__(self, divisor: int) -> "Term":
        if self.formula.is_int():
            raise TypeError("dividing an integer gives a float, which is not exact")
        return self * Fraction(1, divisor)

    def __rfloordiv__(self, number: int) -> int:
        if self <= 0 or number < 0:
            raise ArithmeticError("a divisor may be 0, or a quotient negative")
        return _least(lambda quotient: self * (quotient + 1) > number)

    def __ceil__(self) -> int:
        if self < 0:
            raise ArithmeticError("a number that is rounded up may be negative")
        return _least(lambda whole: self <= whole)

    def __lt__(self, other: object) -> bool:
        return self._holds(operator.lt, self, other)

    def __gt__(self, other: object) -> bool:
        return self._holds(operator.lt, other, self)

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return self._holds(operator.eq, self, other)

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        raise TypeError("an unknown number has no text")

    def _holds(self, comparison: Callable[[Any, Any], Any], left: object, right: object) -> bool:
        return self.explorer.decide(self.explorer.apply(comparison, left, right).formula)


def _least(holds: Callable[[int], bool]) -> int:
    for whole in range(_LARGEST_ROUNDED):
        if holds(whole):
            return whole
    raise Undecided("the code's outcome has too many cases to follow")


class SymbolicDict:
    """A dict from tuples of integers, with unknown contents. Two of one name start out equal.

    Anything that is not defined here, such as taking its length, ends the run as undecided.
    """

    def __init__(self, explorer: Explorer, name: str, arity: int, values: z3.SortRef) -> None:
        self._explorer, self._shape = explorer, (name, arity, values)
        self._had = z3.Function(f"{name}_has", *[z3.IntSort()] * arity, z3.BoolSort())
        self._held = z3.Function(name, *[z3.IntSort()] * arity, values)
        self._writes: list[tuple[list[z3.ArithRef], z3.ArithRef]] = []

    def at_the_start(self) -> "SymbolicDict":
        return SymbolicDict(self._explorer, *self._shape)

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

    def equals(self, other: "SymbolicDict") -> z3.BoolRef:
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
