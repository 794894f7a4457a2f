"""The proved m and optimum of a case, and the other quantities that a bound may use."""

import math
from fractions import Fraction

from wecol_ref import brute_force_coloring, brute_force_m
from wecol_ref.packing.exact import best_fit_decreasing

from .question import Question

_BRUTE_FORCE_EDGES = 9
_WORK_LIMIT = 10.0
_WORK_FOR_A_REPORT = 0.02


class Unproved(Exception):
    """A quantity could not be established, and so it fails nobody."""


def proved_optimum(case: Question, work: float = _WORK_LIMIT) -> int | None:
    if case.optimum is not None:
        return case.optimum
    if len(case.edges) <= _BRUTE_FORCE_EDGES:
        return max(brute_force_coloring(case.instance), default=0)
    from wecol_solvers import solve

    solution = solve(case.instance, work_limit=work, certify=False)
    return _unless_interrupted(solution.optimum, solution.interrupted)


def proved_m(case: Question, work: float = _WORK_LIMIT) -> int | None:
    if case.m is not None:
        return case.m
    if degree(case) <= _BRUTE_FORCE_EDGES:
        return brute_force_m(case.instance)
    instance, least = case.instance, max(1, math.ceil(case.instance.n))
    around = ([instance.sizes[e] for e in edges] for edges in instance.incident)
    if all(max(best_fit_decreasing(sizes, instance.capacity)) <= least for sizes in around):
        return least
    from wecol_solvers import compute_m

    bounds = compute_m(instance, work_limit=work)
    return _unless_interrupted(bounds.m, bounds.interrupted)


def degree(case: Question) -> int:
    return max(map(len, case.instance.incident), default=0)


def quantity(case: Question, name: str, work: float = _WORK_LIMIT) -> Fraction:
    if name in ("m", "opt"):
        value = (proved_m if name == "m" else proved_optimum)(case, work)
        if value is None:
            raise Unproved(name)
        return Fraction(value)
    return Fraction(degree(case) if name == "delta" else getattr(case.instance, name))


def yardstick(case: Question) -> int | None:
    """What a coloring's quality is measured by: the optimum where that is cheap, and else m."""
    if case.optimum is not None or len(case.edges) <= _BRUTE_FORCE_EDGES:
        return proved_optimum(case)
    return proved_m(case, _WORK_FOR_A_REPORT)


def _unless_interrupted(value: int | None, interrupted: bool) -> int | None:
    if interrupted:
        raise KeyboardInterrupt
    return value
