"""What an answer must be: proper, optimal, within a guarantee, or the same as a colorer's."""

import inspect
import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any, Self, TypeAlias

from wecol_io.display import unchecked_word
from wecol_io.objects.recognition import is_collection
from wecol_ref import (
    Colorer,
    GraphClass,
    InputError,
    Instance,
    InternalError,
    Verification,
    color,
    verify,
)
from wecol_ref.core.weights import as_rational
from wecol_ref.expressions import QUANTITIES, Expression, Lookup
from wecol_ref.registry import colorer_named
from wecol_ref.text import brief_text

from .case_data import CaseData
from .oracle import Quantities, UnknownQuantity, m_bounds, optimum_bounds, volume_bound
from .outcomes import BETTER, PASSED, Outcome, OutcomeKind

Expect: TypeAlias = str | Callable[..., object]

# The literal colorers take quadratic time. Longer cases go to the fast ones, which give the same.
_MOST_LITERAL_EDGES = 30


@dataclass(frozen=True)
class Expectation:
    """Only graphs in the class of `colorer` are asked about."""

    kind: str
    colorer: Colorer | None = None
    own_bound: Expression | Callable[..., object] | None = None

    @classmethod
    def parse(cls, text: Expect) -> Self:
        if callable(text):
            return cls("at-most", own_bound=text)
        kind, _, name = str(text).partition(":")
        if text in ("proper", "optimal"):
            return cls(text)
        if kind in ("bound", "same-as"):
            return cls(kind, colorer_named(name))
        if kind == "at-most":
            return cls(kind, own_bound=Expression(name))
        raise InputError(
            f"cannot expect {text!r}; use proper, optimal, at-most:EXPR, bound:NAME or same-as:NAME"
        )

    def __str__(self) -> str:
        if isinstance(self.own_bound, Expression):
            return f"{self.kind}:{self.own_bound.text}"
        if self.own_bound is not None:
            return getattr(self.own_bound, "__name__", "the function")
        return f"{self.kind}:{self.colorer.name}" if self.colorer else self.kind

    @property
    def graph_class(self) -> GraphClass:
        return self.colorer.graph_class if self.colorer else GraphClass.MULTIGRAPH

    @property
    def depends_on_child_order(self) -> bool:
        return self.kind == "same-as" and self.graph_class is GraphClass.MULTIGRAPH_TREE

    def applies_to(self, case: CaseData) -> bool:
        if self.colorer is None:
            return True
        if not self.colorer.graph_class.contains(case.instance):
            return False
        return not self.depends_on_child_order or _children_have_one_order(case.instance)

    def judge(self, case: CaseData, colors: Sequence[Hashable]) -> Outcome:
        verdict = verify(case.instance, colors)
        if not verdict:
            outcome = _improper(case, colors, verdict)
        elif case.optimum is not None and verdict.num_colors < case.optimum:
            raise _beaten(case, colors)
        elif self.own_bound is not None:
            outcome = _within_own_bound(self.own_bound, case, colors)
        elif self.colorer is None or self.kind == "proper":
            outcome = _optimal(case, colors) if self.kind == "optimal" else PASSED
        elif not self.colorer.graph_class.contains(case.instance):
            raise InputError(f"{case.id} is outside the graph class of {self.colorer.name}")
        elif self.kind == "bound":
            outcome = _within_guarantee(case, colors, self.colorer)
        else:
            is_short = len(case.edges) <= _MOST_LITERAL_EDGES
            expected = color(case.instance, self.colorer.name, literal=is_short)
            outcome = _same(colors, expected, self.colorer.name)
        return replace(outcome, colors=colors, num_colors=verdict.num_colors if verdict else None)


@dataclass(frozen=True)
class Expectations:
    """All of them must hold, so only graphs to which each applies are asked about."""

    members: tuple[Expectation, ...] = (Expectation("proper"),)

    @classmethod
    def parse(cls, expect: Expect | Iterable[Expect]) -> Self:
        """Neither order nor repeats matter, nor "proper" beside another, which implies it."""
        given: Any = expect if is_collection(expect) and not callable(expect) else [expect]
        parsed = list(map(Expectation.parse, given))
        if not parsed:
            raise InputError("expect is empty; give at least one expectation, such as 'proper'")
        # Two functions may have one name.
        distinct = {
            id(each.own_bound) if callable(each.own_bound) else str(each): each for each in parsed
        }
        if len(distinct) > 1:
            distinct.pop("proper", None)
        return cls(tuple(sorted(distinct.values(), key=str)))

    def __iter__(self) -> Iterator[Expectation]:
        return iter(self.members)

    @property
    def names(self) -> tuple[str, ...]:
        """Namesakes, such as lambdas, are numbered in the order in which they were given."""
        names = list(map(str, self))
        return tuple(
            f"{name} #{names[:at].count(name) + 1}" if names.count(name) > 1 else name
            for at, name in enumerate(names)
        )

    @property
    def colorers(self) -> list[Colorer]:
        return [each.colorer for each in self if each.colorer]

    @property
    def has_optimal(self) -> bool:
        return any(each.kind == "optimal" for each in self)

    @property
    def has_a_bound(self) -> bool:
        return any(each.kind in ("bound", "at-most") for each in self)

    def applies_to(self, case: CaseData) -> bool:
        return all(each.applies_to(case) for each in self)

    def judge(self, case: CaseData, colors: Sequence[Hashable]) -> Outcome:
        """A failure if any fails, else a skip if any is undecided, else a pass."""
        outcomes = {
            name: each.judge(case, colors) for name, each in zip(self.names, self, strict=True)
        }
        broken = {name: each for name, each in outcomes.items() if each.is_failure}
        skipped = {
            name: each for name, each in outcomes.items() if each.kind is OutcomeKind.SKIPPED
        }
        deciding = broken or skipped or outcomes
        first = next(iter(deciding.values()))
        if first.kind is OutcomeKind.IMPROPER:
            return first
        reason = first.reason
        if reason and len(outcomes) > 1:
            reason = "; ".join(f"{name}: {each.reason}" for name, each in deciding.items())
        solvers = dict.fromkeys(name for each in deciding.values() for name in each.on_word_of)
        return replace(
            first,
            reason=reason,
            on_word_of=tuple(solvers),
            broken=tuple(broken),
            named=tuple(sorted({edge for each in broken.values() for edge in each.named})),
            beside=tuple(coloring for each in broken.values() for coloring in each.beside),
        )


def too_many(kind: OutcomeKind, reason: str, colors: Sequence[Hashable], most: int) -> Outcome:
    """A failure that names the first edge of each color after the first `most`."""
    openers: dict[Hashable, int] = {}
    for edge, label in enumerate(colors):
        openers.setdefault(label, edge)
    return Outcome(kind, reason, colors, named=tuple(openers.values())[max(0, most) :])


def _improper(case: CaseData, colors: Sequence[Hashable], verdict: Verification) -> Outcome:
    if verdict.mismatch:
        uncolored = (e for e in range(len(case.edges)) if e >= len(colors) or colors[e] is None)
        return Outcome(OutcomeKind.IMPROPER, verdict.mismatch, named=tuple(islice(uncolored, 1)))
    violation = verdict.violations[0]
    reason = (
        f"color {violation.color} carries {violation.load * case.capacity} at vertex "
        f"{violation.vertex}, where the capacity is {case.capacity}"
    )
    weighty = tuple(edge for edge in violation.edges if case.edges[edge][2])
    return Outcome(OutcomeKind.IMPROPER, reason, named=weighty)


def _beaten(case: CaseData, colors: Sequence[Hashable]) -> InternalError:
    return InternalError(
        f"the proper coloring {colors} beats our optimum on {case.id}: {case.edges}"
    )


def _optimal(case: CaseData, colors: Sequence[Hashable]) -> Outcome:
    """A failure needs only a verified coloring with fewer colors. A pass needs the lower bound."""
    used = len(set(colors))
    if used <= volume_bound(case.instance):
        return PASSED
    optimum = optimum_bounds(case)
    if used < optimum.lower:
        raise _beaten(case, colors)
    if used > optimum.upper:
        fewest = optimum.proved or f"at most {optimum.upper}"
        reason = f"it uses {used} colors, and the optimum is {fewest}"
        outcome = too_many(OutcomeKind.NOT_OPTIMAL, reason, colors, optimum.upper)
        # A case may state its optimum without a coloring, or with a wrong one.
        better = _if_better(case, optimum.colors, used) or _if_better(
            case, optimum_bounds(replace(case, optimum=None)).colors, used
        )
        return replace(outcome, beside=((BETTER, better),)) if better else outcome
    if used > optimum.lower:
        return Outcome(OutcomeKind.SKIPPED, "proper, but we could not prove the optimum")
    return Outcome(OutcomeKind.PASSED, on_word_of=optimum.on_word_of)


def _if_better(case: CaseData, colors: Sequence[int] | None, used: int) -> Sequence[int] | None:
    return colors if colors and len(set(colors)) < used and verify(case.instance, colors) else None


def _within_guarantee(case: CaseData, colors: Sequence[Hashable], colorer: Colorer) -> Outcome:
    """No guarantee falls as m rises, so a pass needs m's lower bound and a failure its upper."""
    used, allowed = len(set(colors)), partial(colorer.max_colors, case.instance)
    if used <= (allowed(max(1, volume_bound(case.instance))) or 0):
        return PASSED
    m = m_bounds(case)
    if used <= (allowed(m.lower) or 0):
        return Outcome(OutcomeKind.PASSED, on_word_of=m.on_word_of)
    most = allowed(m.upper)
    if most is None or used <= most:
        return Outcome(
            OutcomeKind.SKIPPED, f"proper, but we could not establish {colorer.guarantee}"
        )
    relation = "=" if m.proved else "<="
    limit = f"{colorer.guarantee} {relation} {most} (m {relation} {m.upper})"
    reason = f"it uses {used} colors, over {limit}"
    return too_many(OutcomeKind.OVER_GUARANTEE, reason, colors, most)


def first_difference(
    some: Sequence[Hashable], others: Sequence[Hashable]
) -> tuple[int, int, int] | None:
    """Two colorings are the same if each edge first shares its color with the same edge.

    Returns the first edge for which that fails, and the first edge of its color in each.
    """
    in_some: dict[Hashable, int] = {}
    in_others: dict[Hashable, int] = {}
    for edge, (one, other) in enumerate(zip(some, others, strict=True)):
        firsts = in_some.setdefault(one, edge), in_others.setdefault(other, edge)
        if firsts[0] != firsts[1]:
            return edge, *firsts
    return None


def _same(colors: Sequence[Hashable], expected: Sequence[int], name: str) -> Outcome:
    if not (difference := first_difference(colors, expected)):
        return PASSED
    edge, *firsts = difference
    got, want = ("a new color" if e == edge else f"the color of edge {e}" for e in firsts)
    reason = f"edge {edge} gets {got}, but {name} gives it {want}"
    return Outcome(OutcomeKind.DIFFERENT, reason, named=difference, beside=((name, expected),))


def _within_own_bound(
    bound: Expression | Callable[..., object], case: CaseData, colors: Sequence[Hashable]
) -> Outcome:
    """The user's own guarantee is an expression, or in Python a function."""
    if not case.edges:
        return PASSED
    quantities = Quantities(case)
    outcome = _held_to(bound, quantities, case, colors)
    if outcome.kind is OutcomeKind.SKIPPED or not (solvers := quantities.on_word_of):
        return outcome
    if outcome.is_failure:
        outcome = replace(outcome, reason=f"{outcome.reason}; that is {unchecked_word(solvers)}")
    return replace(outcome, on_word_of=solvers)


def _held_to(
    bound: Expression | Callable[..., object],
    look_up: Lookup,
    case: CaseData,
    colors: Sequence[Hashable],
) -> Outcome:
    used = len(set(colors))
    try:
        if isinstance(bound, Expression):
            text, names, most = bound.text, bound.names, _evaluated(bound, look_up, case)
        else:
            text, names = getattr(bound, "__name__", "the function"), _quantities_asked_by(bound)
            answer = Callback(bound)(look_up, case, colors=colors)
            if is_a_verdict(answer):
                refused = Outcome(
                    OutcomeKind.OVER_GUARANTEE, f"{text} does not accept its {used} colors"
                )
                return PASSED if answer or answer is None else refused
            most = as_rational(answer)
    except UnknownQuantity as name:
        return Outcome(OutcomeKind.SKIPPED, f"proper, but we could not prove {name}")
    except AssertionError as error:
        return Outcome(OutcomeKind.OVER_GUARANTEE, f"the expectation fails: {error}")
    if used <= most:
        return PASSED
    values = ", ".join(f"{name} = {brief_text(look_up(name))}" for name in names)
    reason = f"it uses {used} colors, over {text} = {brief_text(most)}"
    if values:
        reason += f" ({values})"
    return too_many(OutcomeKind.OVER_GUARANTEE, reason, colors, math.floor(most))


def _evaluated(bound: Expression, look_up: Lookup, case: CaseData) -> Fraction:
    try:
        return bound.value(look_up)
    except ZeroDivisionError:
        raise InputError(
            f"the bound {bound.text!r} divides by 0 on the case {case.id}; "
            "guard the divisor, as in max(n, 1)"
        ) from None


def _quantities_asked_by(function: Callable[..., object]) -> list[str]:
    return [name for name in inspect.signature(function).parameters if name in QUANTITIES]


class Callback:
    """A function of the user's. A parameter gets the value or quantity that it is named after.

    Any others get the values that are named in `by_position`, in that order.
    """

    def __init__(
        self, function: Callable[..., object], by_position: Sequence[str] = ("instance", "colors")
    ) -> None:
        self._function, known = function, [*by_position, "case", *QUANTITIES]
        self._positional: list[str] = []
        self._keywords: dict[str, str] = {}
        parameters = inspect.signature(function).parameters
        unnamed = [name for name in by_position if name not in parameters]
        for name, parameter in parameters.items():
            is_optional = parameter.default is not parameter.empty
            if name in known:
                source = name
            elif is_optional or parameter.kind is parameter.VAR_KEYWORD:
                continue
            elif unnamed:
                source = unnamed.pop(0)
            else:
                raise InputError(
                    f"cannot tell what the parameter {name!r} is; name it one of {', '.join(known)}"
                )
            if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.VAR_POSITIONAL):
                self._positional.append(source)
            else:
                self._keywords[name] = source

    def __call__(self, look_up: Lookup, case: CaseData, **values: object) -> object:
        values |= {"instance": case.instance, "case": case}

        def value(name: str) -> object:
            if name in values:
                return values[name]
            return look_up(name) if name == "n" else int(look_up(name))

        keywords = {name: value(source) for name, source in self._keywords.items()}
        return self._function(*map(value, self._positional), **keywords)


def is_a_verdict(answer: object) -> bool:
    """A function's answer is a bound unless it is True, False or None, which passes."""
    return answer is None or type(answer).__name__ in ("bool", "bool_")


def _children_have_one_order(instance: Instance) -> bool:
    """A child can first appear in the input before its first edge to its parent does.

    Where that changes the order of the children, either reading is fair, so neither is failed.
    """
    reached: set[int] = set()
    for root in range(len(instance.vertices)):
        queue = [] if root in reached else [root]
        reached.add(root)
        for u in queue:
            ends = (
                instance.tails[edge] + instance.heads[edge] - u for edge in instance.incident[u]
            )
            children = [v for v in dict.fromkeys(ends) if v not in reached]
            if children != sorted(children):
                return False
            reached.update(children)
            queue += children
    return True
