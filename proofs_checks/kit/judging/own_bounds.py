"""The user's own guarantee: an expression, or in Python a function."""

import inspect
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from fractions import Fraction

from wecol_ref import InputError
from wecol_ref.core.weights import as_rational
from wecol_ref.support.numbers import brief_text
from wecol_ref.support.printable import unchecked_word

from .expressions import QUANTITIES, Expression, Lookup
from .oracle import Quantities, Unknown
from .outcomes import PASSED, Kind, Outcome
from .question import Question


def within_own_bound(
    bound: Expression | Callable[..., object], case: Question, colors: Sequence[Hashable]
) -> Outcome:
    if not case.edges:
        return PASSED
    quantities = Quantities(case)
    outcome = _held_to(bound, quantities, case, colors)
    if outcome.kind is Kind.SKIPPED or not (solvers := quantities.on_word_of):
        return outcome
    if outcome.is_failure:
        outcome = replace(outcome, reason=f"{outcome.reason}; that is {unchecked_word(solvers)}")
    return replace(outcome, on_word_of=solvers)


def _held_to(
    bound: Expression | Callable[..., object],
    look_up: Lookup,
    case: Question,
    colors: Sequence[Hashable],
) -> Outcome:
    used = len(set(colors))
    try:
        if isinstance(bound, Expression):
            text, names, most = bound.text, bound.names, _evaluated(bound, look_up, case)
        else:
            text, names = getattr(bound, "__name__", "the function"), _quantities_asked_by(bound)
            answer = _called(bound, look_up, case, colors)
            if answer is None or type(answer).__name__ in ("bool", "bool_"):
                refused = Outcome(Kind.OVER_GUARANTEE, f"{text} does not accept its {used} colors")
                return PASSED if answer or answer is None else refused
            most = as_rational(answer)
    except Unknown as name:
        return Outcome(Kind.SKIPPED, f"proper, but we could not prove {name}")
    except AssertionError as error:
        return Outcome(Kind.OVER_GUARANTEE, f"the expectation fails: {error}")
    if used <= most:
        return PASSED
    values = ", ".join(f"{name} = {brief_text(look_up(name))}" for name in names)
    reason = f"it uses {used} colors, over {text} = {brief_text(most)}"
    if values:
        reason += f" ({values})"
    return Outcome(Kind.OVER_GUARANTEE, reason)


def _evaluated(bound: Expression, look_up: Lookup, case: Question) -> Fraction:
    try:
        return bound.value(look_up)
    except ZeroDivisionError:
        raise InputError(
            f"the bound {bound.text!r} divides by 0 on the case {case.id}; "
            "guard the divisor, as in max(n, 1)"
        ) from None


def _quantities_asked_by(function: Callable[..., object]) -> list[str]:
    return [name for name in inspect.signature(function).parameters if name in QUANTITIES]


def _called(
    function: Callable[..., object], look_up: Lookup, case: Question, colors: Sequence[Hashable]
) -> object:
    """A parameter gets what it is named after. Any others get the instance, then the colors."""
    named = {"instance": case.instance, "case": case, "colors": colors}
    parameters = inspect.signature(function).parameters
    unnamed = [named[name] for name in ("instance", "colors") if name not in parameters]
    positional: list[object] = []
    keywords: dict[str, object] = {}
    for name, parameter in parameters.items():
        if name in QUANTITIES:
            value: object = look_up(name) if name == "n" else int(look_up(name))
        elif name in named:
            value = named[name]
        elif parameter.default is not parameter.empty or parameter.kind is parameter.VAR_KEYWORD:
            continue
        elif unnamed:
            value = unnamed.pop(0)
        else:
            known = ", ".join([*named, *QUANTITIES])
            raise InputError(
                f"cannot tell what expect's parameter {name!r} is; name it one of {known}"
            )
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.VAR_POSITIONAL):
            positional.append(value)
        else:
            keywords[name] = value
    return function(*positional, **keywords)
