"""The m and the optimum of a case, and the other quantities that a bound may use."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from wecol_ref import (
    Instance,
    InternalError,
    Sweep,
    Validity,
    brute_force_coloring,
    check_refutation,
    verify,
)
from wecol_ref.colorers.first_fit import heaviest_first

from .case_data import CaseData

if TYPE_CHECKING:
    from wecol_solvers import MBounds, Solution

_BRUTE_FORCE_EDGES = 9
_WORK_LIMIT = 10.0
_WORK_FOR_A_REPORT = 0.02


class UnknownQuantity(Exception):
    """A quantity could not be established, and so it fails nobody."""


class Bounds(NamedTuple):
    """The core has checked both, unless `lower` is only `on_word_of` a solver."""

    lower: int
    upper: int
    on_word_of: tuple[str, ...] = ()
    colors: Sequence[int] | None = None  # that reach the upper bound on the optimum, if at hand

    @property
    def proved(self) -> int | None:
        return self.lower if self.lower == self.upper and not self.on_word_of else None


def volume_bound(instance: Instance) -> int:
    """The lower bound on m and on the optimum that follows from the core's own n."""
    return max(1, math.ceil(instance.n)) if len(instance) else 0


def optimum_bounds(case: CaseData, work: float = _WORK_LIMIT, certify: bool = True) -> Bounds:
    if case.optimum is not None:
        return Bounds(case.optimum, case.optimum, colors=case.colors)
    if len(case.edges) <= _BRUTE_FORCE_EDGES:
        return _by_brute_force(case.instance, certify)
    found = solved(case.instance, work, certify)
    return Bounds(found.lower_bound, found.num_colors, found.on_word_of, found.colors)


def m_bounds(case: CaseData, work: float = _WORK_LIMIT, certify: bool = True) -> Bounds:
    if case.m is not None:
        return Bounds(case.m, case.m)
    found = computed_m(case.instance, work, certify)
    return Bounds(found.lower, found.upper, found.on_word_of)


def _by_brute_force(instance: Instance, certify: bool) -> Bounds:
    """Brute force only proposes. The core verifies its coloring, and sweeps for a better one."""
    colors = brute_force_coloring(instance)
    verdict = verify(instance, colors)
    if not verdict:
        raise InternalError(f"brute force gives a coloring that is {verdict}")
    count = verdict.num_colors
    if count == volume_bound(instance):
        return Bounds(count, count, colors=colors)
    if certify:
        check = check_refutation(instance, Sweep(count - 1, tuple(heaviest_first(instance))))
        if check.validity is Validity.INVALID:
            raise InternalError(f"brute force needs {count} colors, but {check.explanation}")
        if check:
            return Bounds(count, count, colors=colors)
    return Bounds(count, count, ("brute force",), colors)


class Quantities:
    """Looks up a case's quantities by name, and notes on whose word those that it gave are.

    An expression may rise or fall with m and the optimum, so it needs both sides of each.
    """

    def __init__(self, case: CaseData, work: float = _WORK_LIMIT, certify: bool = True) -> None:
        self._case, self._work, self._certify = case, work, certify
        self._known: dict[str, Bounds] = {}

    def __call__(self, name: str) -> Fraction:
        if name == "delta":
            return Fraction(max(map(len, self._case.instance.incident), default=0))
        if name not in ("m", "opt"):
            return Fraction(getattr(self._case.instance, name))
        if name not in self._known:
            find = m_bounds if name == "m" else optimum_bounds
            bounds = find(self._case, self._work, self._certify)
            if bounds.lower < bounds.upper:
                raise UnknownQuantity(name)
            self._known[name] = bounds
        return Fraction(self._known[name].upper)

    @property
    def on_word_of(self) -> tuple[str, ...]:
        return tuple(sorted({name for each in self._known.values() for name in each.on_word_of}))


def quality_reference(case: CaseData) -> tuple[str, int | None]:
    """What a run's colors are divided by: "optimum" where that is cheap, and else "m".

    It comes with its value, if that is proved.
    """
    if case.optimum is not None or len(case.edges) <= _BRUTE_FORCE_EDGES:
        return "optimum", optimum_bounds(case).proved
    return "m", m_bounds(case, _WORK_FOR_A_REPORT).proved


def solved(instance: Instance, work: float, certify: bool) -> "Solution":
    """As `solve`, but Ctrl-C ends the whole run, and not just this search."""
    from wecol_solvers import solve

    found = solve(instance, work_limit=work, certify=certify)
    if found.interrupted:
        raise KeyboardInterrupt
    return found


def computed_m(instance: Instance, work: float, certify: bool) -> "MBounds":
    """As `compute_m`, likewise."""
    from wecol_solvers import compute_m

    found = compute_m(instance, work_limit=work, certify=certify)
    if found.interrupted:
        raise KeyboardInterrupt
    return found
