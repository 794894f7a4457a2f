"""The proved m and optimum of a case, or None."""

from wecol_ref import brute_force_coloring, brute_force_m
from wecol_ref.support.own_solvers import own_solvers

from .question import Question

_BRUTE_FORCE_EDGES = 9
_WORK_LIMIT = 10.0


def proved_optimum(case: Question) -> int | None:
    if case.optimum is not None:
        return case.optimum
    if len(case.edges) <= _BRUTE_FORCE_EDGES:
        return max(brute_force_coloring(case.instance), default=0)
    solution = own_solvers().solve(case.instance, work_limit=_WORK_LIMIT)
    return _unless_interrupted(solution.optimum, solution.interrupted)


def proved_m(case: Question) -> int | None:
    if case.m is not None:
        return case.m
    if max(map(len, case.instance.incident), default=0) <= _BRUTE_FORCE_EDGES:
        return brute_force_m(case.instance)
    bounds = own_solvers().compute_m(case.instance, work_limit=_WORK_LIMIT)
    return _unless_interrupted(bounds.m, bounds.interrupted)


def _unless_interrupted(value: int | None, interrupted: bool) -> int | None:
    if interrupted:
        raise KeyboardInterrupt
    return value
