"""Symbolic execution: runs ordinary code on unknown numbers, once along every possible path.

When the code compares two numbers, Z3 says which outcomes are still possible. If both are, the run
takes one, and the code is run again from the start for the other.

A `Term` does what a Fraction would, exactly, or else it ends the run as undecided. So a float that
it is compared with means its exact binary value, and arithmetic with a float, which rounds, is not
followed.
"""

import inspect
import math
import operator
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partialmethod
from itertools import islice
from numbers import Number
from types import FrameType
from typing import Any, NamedTuple, NoReturn, Self, TypeVar

import z3

from .evidence import Broken, Undecided, satisfiable

_Result = TypeVar("_Result")
_Operation = Callable[[Any, Any], Any]

# Limits on one run, which stop a loop that never ends on unknown numbers.
_MOST_FORKS, _MOST_DECISIONS, _MOST_SWALLOWED = 200, 100_000, 100
_FEW_CASES = 16  # of a number that is rounded
_RLIMIT = 20_000_000  # for one question, which a product of unknowns can make hard

_OPPOSITES: dict[_Operation, _Operation] = {operator.le: operator.gt, operator.ge: operator.lt}

_TOO_MANY_PATHS = "it has too many paths to follow; bound the number of cases, as in min(k, 12)"
_DIFFERS = "it does not do the same each time; keep no state between runs, and use no randomness"
_ROUNDS = (
    "it makes a float of a weight, which rounds; write 0 for 0.0, Fraction(1, 2) for 0.5, "
    "defaultdict(int) for defaultdict(float), and w for float(w)"
)
_NEEDS_CAPACITY = (
    "it divides a size or the capacity, which rounds; multiply instead, as in 2 * size > capacity"
)

# 1 / capacity, for an instance whose sizes are whole numbers of an unknown unit
UNIT = z3.Real("unit")


class CannotFollow(BaseException):
    """Ends a run. It is no Exception, so that it passes most handlers in the code that is run."""

    origin: Sequence[tuple[FrameType, int]] = ()  # the frames at fault, if they are not its own


class NeverEnds(CannotFollow):
    """The code goes on and on along one path, so it may well hang on numbers."""


class _Fork(NamedTuple):
    condition: z3.BoolRef
    outcome: bool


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

    def outcomes(self, condition: z3.BoolRef, key: int) -> dict[bool, "PathCondition"]:
        """Each truth value that the condition can have here, with the path that goes on from it."""
        if key not in self._outcomes:
            # The condition is kept as well, because Z3 reuses the id of a formula that is freed.
            self._outcomes[key] = condition, self._ask_for_outcomes(condition)
        return self._outcomes[key][1]

    def _ask_for_outcomes(self, condition: z3.BoolRef) -> dict[bool, "PathCondition"]:
        """An example of the facts shows one outcome, so Z3 is asked only about the other."""
        if self.witness is None:
            raise Undecided("the assumptions of the symbolic run contradict each other")
        value = self.witness.eval(condition, model_completion=True)
        if not z3.is_true(value) and not z3.is_false(value):
            raise Undecided(f"Z3 cannot evaluate {condition}")
        shown = z3.is_true(value)
        branches = {True: self.extended(condition), False: self.extended(z3.Not(condition))}
        if branches[not shown].witness is None:
            return {shown: self}  # The facts imply this outcome, so it adds nothing to them.
        branches[shown].witness = self.witness
        return branches

    @cached_property
    def witness(self) -> z3.ModelRef | None:
        return self.example()


class Explorer:
    """Makes unknown numbers, and runs code on them. The `premises` hold on every path."""

    def __init__(self, *premises: z3.BoolRef) -> None:
        solver = z3.Solver()
        solver.set(rlimit=_RLIMIT)
        solver.add(*premises)
        self.path = self._start = PathCondition(solver)
        self._premises = premises
        self._script: list[_Fork] = []  # the way to take at each of this run's first forks
        self._taken: list[_Fork] = []  # the way that this run took at each fork so far
        self._pending: list[list[_Fork]] = []  # the scripts of the runs to come
        self._decisions, self._paths_left, self._is_running = 0, math.inf, False
        self._ending: BaseException | None = None  # kept, as the code may swallow it
        self._times_ended = 0
        self._built: dict[tuple[object, ...], tuple[Term, object, object]] = {}

    @property
    def facts(self) -> list[z3.BoolRef]:
        """All that holds on the current path."""
        return [*self._premises, *self.path.facts]

    def paths(self, run: Callable[[], _Result], most: float = math.inf) -> Iterator[_Result]:
        """The result of `run` on each path. While it is yielded, `path` and `facts` are its own."""
        self._pending, self._paths_left, self._ending = [[]], most, None
        self._times_ended = 0
        try:
            while self._pending:
                yield self._next_run(run)
                self._paths_left -= 1
                if self._ending:
                    raise self._ending
        except (Broken, Undecided, MemoryError):
            raise
        except CannotFollow as error:
            raise Undecided(f"the symbolic run cannot follow the code: {error}") from error
        except Exception as error:
            raise Undecided(f"the symbolic run cannot follow the code: {error!r}") from error

    def _next_run(self, run: Callable[[], _Result]) -> _Result:
        self._script, self._taken = self._pending.pop(), []
        self.path, self._decisions, self._is_running = self._start, 0, True
        try:
            result = run()
        finally:
            self._is_running = False
            if self._ending:
                raise self._ending
        if len(self._taken) < len(self._script):
            self.give_up(_DIFFERS)
        return result

    def give_up(self, reason: str, kind: type[CannotFollow] = CannotFollow) -> NoReturn:
        self._ending = self._ending or kind(reason)
        self._times_ended += 1
        if self._is_running and self._times_ended > _MOST_SWALLOWED:
            _raise_in_handlers(self._ending)
        raise self._ending

    # These two are typed as Any because the code takes them in place of its integers and fractions.
    def integer(self, name: str) -> Any:
        return Term(self, z3.Int(name))

    def real(self, name: str) -> Any:
        return Term(self, z3.Real(name))

    def assume(self, *facts: z3.BoolRef) -> None:
        """These hold for the rest of this run."""
        self.path = self.path.extended(*facts)

    def decide(self, condition: z3.BoolRef, key: int | None = None) -> bool:
        """Take one possible outcome. If the other is possible too, it waits for a later run.

        The `key` is the condition's id, if that is at hand.
        """
        outcomes = self._outcomes(condition, condition.get_id() if key is None else key)
        if len(outcomes) == 1:
            (outcome,) = outcomes
            return outcome
        self._taken.append(fork := self._way_at(condition))
        self.path = outcomes[fork.outcome]
        return fork.outcome

    def is_possible(self, condition: "Term") -> bool:
        """This takes no fork."""
        return True in self._outcomes(condition.formula, condition.id)

    def _outcomes(self, condition: z3.BoolRef, key: int) -> dict[bool, PathCondition]:
        self._decisions += 1
        if not self._is_running:
            self.give_up("it uses a weight from an earlier run; keep no state between runs")
        if self._decisions > _MOST_DECISIONS:
            self.give_up("it seems to loop for ever", NeverEnds)
        try:
            return self.path.outcomes(condition, key)
        except Undecided as error:
            self.give_up(str(error))
        except KeyboardInterrupt as interrupt:
            self._ending = interrupt
            raise

    def _way_at(self, condition: z3.BoolRef) -> _Fork:
        """The paths cover all values only if each run meets the forks that its script has."""
        if len(self._taken) > _MOST_FORKS or self._paths_left <= 0:
            self.give_up(_TOO_MANY_PATHS)
        if len(self._taken) >= len(self._script):
            self._pending.append([*self._taken, _Fork(condition, False)])
            return _Fork(condition, True)
        fork = self._script[len(self._taken)]
        if fork.condition is not condition and not fork.condition.eq(condition):
            self.give_up(_DIFFERS)
        return fork

    def apply(self, operation: _Operation, left: object, right: object) -> "Term":
        """Each formula is built once: Z3 is slow at that, and the runs repeat each other's sums."""
        key = (operation, _identity(left), _identity(right))
        if (built := self._built.get(key)) is None:
            # While the operands live, their ids are theirs.
            built = self._built[key] = self._build(operation, left, right), left, right
        return built[0]

    def _build(self, operation: _Operation, left: object, right: object) -> "Term":
        (a, degree_a), (b, degree_b) = ((formula(x), _degree(x)) for x in (left, right))
        if operation is operator.mul:
            return Term(self, a * b, degree_a + degree_b)
        if operation is operator.truediv:
            return Term(self, z3.RealVal(1) * a / b, degree_a - degree_b)
        degree = max(degree_a, degree_b)
        a = math.prod([UNIT] * (degree - degree_a), start=a)
        b = math.prod([UNIT] * (degree - degree_b), start=b)
        return Term(self, operation(a, b), degree)


def _raise_in_handlers(ending: BaseException) -> None:
    """Leaves a loop that swallows every exception, by raising it again on the handler's line."""

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        if event == "line":
            raise ending  # Python then stops tracing.
        return trace

    for frame, _ in traceback.walk_stack(inspect.currentframe()):
        if frame.f_code is Explorer._next_run.__code__:
            break
        if frame.f_globals is not globals():
            frame.f_trace = trace
    sys.settrace(lambda *_: None)


def _identity(value: object) -> object:
    if type(value) is Term:
        return value.id, value.degree
    if type(value) is int:
        return value
    if type(value) is Fraction:
        return Fraction, value.as_integer_ratio()  # which is far quicker to hash
    return z3.ArithRef, formula(value).get_id()


def _degree(value: object) -> int:
    return value.degree if type(value) is Term else 0


def formula(value: object) -> z3.ArithRef:
    if type(value) is Term:
        return value.formula
    if isinstance(value, z3.ArithRef):
        return value
    if isinstance(value, int):
        return z3.IntVal(int(value))
    if type(value) is Fraction:
        return z3.RealVal(value)
    raise Undecided(f"the symbolic run cannot follow the code: it uses {value!r} as a number")


def _operator(operation: _Operation, reflected: bool = False) -> Any:
    """A method of Term, which gives the operation only exact numbers."""

    def method(self: "Term", other: object) -> object:
        if type(other) not in (Term, int, Fraction):
            if isinstance(other, int):
                other = int(other)
            elif isinstance(other, Number):
                self.explorer.give_up(_ROUNDS)
            elif not isinstance(other, z3.ArithRef):
                return NotImplemented
        return operation(other, self) if reflected else operation(self, other)

    return method


def _both_ways(operation: _Operation) -> tuple[Any, Any]:
    return _operator(operation), _operator(operation, reflected=True)


def _refusal(reason: str) -> Any:
    return lambda self, *arguments, **options: self.explorer.give_up(reason)


def _applied(operation: _Operation) -> _Operation:
    return lambda a, b: (a if type(a) is Term else b).explorer.apply(operation, a, b)


def quotient(top: Any, bottom: Any) -> Any:
    """top / bottom without rounding, where one of them is unknown."""
    if bottom == 0:
        raise ZeroDivisionError("division by zero")
    if type(bottom) is not Term:
        return top * (1 / Fraction(bottom))
    if bottom < 0:
        top, bottom = -top, -bottom
    result = bottom.explorer.apply(operator.truediv, top, bottom)
    result.parts = top, bottom
    return result


def _divided(top: Any, bottom: Any) -> Any:
    """Python's `/` makes a float of two integers."""
    for each in top, bottom:
        if type(each) is Term and (each.degree or each.is_whole):
            each.explorer.give_up(_NEEDS_CAPACITY)
    return quotient(top, bottom)


class Term(Fraction):
    """An unknown number. Comparing it may fork the path.

    Its value is its formula times the capacity to the power `degree`: a weight has degree 0, and
    a size degree 1. What it inherits and does not replace asks for its numerator, and so gives up.
    """

    explorer: Explorer
    formula: z3.ArithRef
    id: int
    degree: int
    parts: tuple[Any, "Term"] | None = None  # of a quotient, whose divisor is positive

    def __new__(cls, explorer: Explorer, value: z3.ArithRef, degree: int = 0) -> Self:
        self = object.__new__(cls)
        self.explorer, self.formula, self.id, self.degree = explorer, value, value.get_id(), degree
        return self

    __add__, __radd__ = _both_ways(_applied(operator.add))
    __sub__, __rsub__ = _both_ways(_applied(operator.sub))
    __mul__, __rmul__ = _both_ways(_applied(operator.mul))
    __truediv__, __rtruediv__ = _both_ways(_divided)
    __floordiv__, __rfloordiv__ = _both_ways(lambda a, b: math.floor(quotient(a, b)))
    __mod__, __rmod__ = _both_ways(lambda a, b: a - b * (a // b))
    __divmod__, __rdivmod__ = _both_ways(lambda a, b: (a // b, a % b))

    __hash__ = _refusal("it hashes a weight; know an edge by its position, and a size by its class")
    __repr__ = __str__ = _refusal("it makes text of a weight")
    __float__ = _refusal(_ROUNDS)
    __array__ = _refusal("it gives a weight to NumPy")
    __index__ = _refusal("it counts up to a size or the capacity")
    _numerator = _denominator = property(
        _refusal("it needs the digits of a weight; only compare weights and compute with them")
    )

    is_unknown = True  # for our online colorers, which would read its digits

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.formula.is_int())

    def __neg__(self) -> Any:
        return 0 - self

    def __pos__(self) -> Self:
        return self

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __pow__(self, exponent: Any) -> Any:
        if not isinstance(exponent, int):
            self.explorer.give_up(_ROUNDS)
        power = math.prod([self] * abs(exponent), start=Fraction(1))
        return power if exponent >= 0 else 1 / power

    def __floor__(self) -> Any:
        return self._rounded(is_up=False)

    def __ceil__(self) -> Any:
        return self._rounded(is_up=True)

    def __trunc__(self) -> Any:
        return self._rounded(is_up=self < 0)

    def _rounded(self, is_up: bool) -> object:
        """An int, unless that would take many cases, of which the code may need only a few."""
        if self.degree:
            self.explorer.give_up(_NEEDS_CAPACITY)
        far = self._condition(operator.gt, _FEW_CASES), self._condition(operator.lt, -_FEW_CASES)
        if any(map(self.explorer.is_possible, far)):
            return _Rounded(self, is_up)
        return _by_cases(self, is_up)

    def __int__(self) -> int:  # type: ignore[override]
        return operator.index(math.trunc(self))

    def __round__(self, digits: Any = None) -> Any:
        if digits is not None:
            if 10**digits > _MOST_FORKS:
                self.explorer.give_up(
                    "it rounds to many digits; weights are exact, so do not round"
                )
            return round(self * Fraction(10) ** digits) / Fraction(10) ** digits
        nearest = math.floor(self + Fraction(1, 2))
        return nearest - 1 if nearest % 2 and self + Fraction(1, 2) == nearest else nearest

    def __copy__(self, memo: object = None) -> Self:
        return self

    __deepcopy__ = __copy__

    def __bool__(self) -> bool:
        return self != 0

    def _compared(self, comparison: _Operation, other: Any) -> Any:
        if type(other) not in (Term, int, Fraction):
            if isinstance(other, float | Decimal):
                if not math.isfinite(other):
                    return comparison(0, other)
                other = Fraction(other)
            elif isinstance(other, int):
                other = int(other)
            elif isinstance(other, Number):
                self.explorer.give_up(f"it compares a weight with a {type(other).__name__}")
            elif not isinstance(other, z3.ArithRef):
                return NotImplemented
        # `a <= b` is asked as `a > b`, which the code that judges has often asked as well.
        opposite = _OPPOSITES.get(comparison)
        condition = self._condition(opposite or comparison, other)
        return self.explorer.decide(condition.formula, condition.id) != bool(opposite)

    def _condition(self, comparison: _Operation, other: Any) -> "Term":
        left, right = self, other
        if self.parts:  # Z3 is far quicker without a division.
            left, right = self.parts[0], other * self.parts[1]
        elif type(other) is Term and other.parts:
            left, right = self * other.parts[1], other.parts[0]
        return self.explorer.apply(comparison, left, right)

    def __lt__(self, other: object) -> Any:
        return self._compared(operator.lt, other)

    def __le__(self, other: object) -> Any:
        return self._compared(operator.le, other)

    def __gt__(self, other: object) -> Any:
        return self._compared(operator.gt, other)

    def __ge__(self, other: object) -> Any:
        return self._compared(operator.ge, other)

    def __eq__(self, other: object) -> Any:
        return self._compared(operator.eq, other)


def _rounds_below(number: Term, is_up: bool, whole: int) -> Any:
    return number <= whole - 1 if is_up else number < whole


def _by_cases(number: Term, is_up: bool) -> int:
    whole = 0
    while _rounds_below(number, is_up, whole):
        whole -= 1
    while not _rounds_below(number, is_up, whole + 1):
        whole += 1
    return whole


class _Rounded:
    """An unknown number, rounded to an int. Its cases are listed only once its value is needed.

    So `min(1 // weight, 12)` has 12 cases, though `1 // weight` has no end of them.
    """

    def __init__(self, number: Term, is_up: bool, plus: int = 0) -> None:
        self._number, self._is_up, self._plus = number, is_up, plus
        self._known: int | None = None
        self._origin = list(islice(traceback.walk_stack(inspect.currentframe()), 10))

    def _is_below(self, whole: int) -> Any:
        if self._known is not None:
            return self._known < whole
        return _rounds_below(self._number, self._is_up, whole - self._plus)

    def __index__(self) -> int:
        if self._known is None:
            try:
                self._known = _by_cases(self._number, self._is_up) + self._plus
            except CannotFollow as ending:
                ending.origin = self._origin
                raise
        return self._known

    def __lt__(self, other: Any) -> Any:
        return self._is_below(other) if type(other) is int else int(self) < other

    def __le__(self, other: Any) -> Any:
        return self._is_below(other + 1) if type(other) is int else int(self) <= other

    def __gt__(self, other: Any) -> Any:
        return not self._is_below(other + 1) if type(other) is int else int(self) > other

    def __ge__(self, other: Any) -> Any:
        return not self._is_below(other) if type(other) is int else int(self) >= other

    def __eq__(self, other: Any) -> Any:
        return other <= self <= other if type(other) is int else int(self) == other

    def __add__(self, other: Any) -> Any:
        if type(other) is int:
            return _Rounded(self._number, self._is_up, self._plus + other)
        return int(self) + other

    def __sub__(self, other: Any) -> Any:
        return self + -other if type(other) is int else int(self) - other

    __radd__ = __add__
    __copy__ = __deepcopy__ = Term.__copy__

    def __getattr__(self, name: str) -> Any:
        return getattr(int(self), name)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """What `isinstance` goes by."""
        return int

    def _as_int(self, operation: Callable[..., object], *others: object) -> object:
        return operation(int(self), *others)

    def _as_second_int(self, operation: _Operation, other: object) -> object:
        return operation(other, int(self))


# In all else it is its value. Python looks for these on the class, and not through __getattr__.
for _unary in (
    *(abs, bool, float, format, hash, repr, round, math.ceil, math.floor, math.trunc),
    *(operator.neg, operator.pos, operator.invert),
):
    setattr(_Rounded, f"__{_unary.__name__}__", partialmethod(_Rounded._as_int, _unary))
for _binary in (
    *(operator.sub, operator.mul, operator.truediv, operator.floordiv, operator.mod),
    *(operator.lshift, operator.rshift, operator.and_, operator.or_, operator.xor, divmod, pow),
):
    _name = _binary.__name__.rstrip("_")
    if _binary is not operator.sub:
        setattr(_Rounded, f"__{_name}__", partialmethod(_Rounded._as_int, _binary))
    setattr(_Rounded, f"__r{_name}__", partialmethod(_Rounded._as_second_int, _binary))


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
