"""The proved m and optimum of a case, or None."""

import importlib
import importlib.util
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

from wecol_ref import brute_force_coloring, brute_force_m

from .question import Question

_BRUTE_FORCE_EDGES = 9
_WORK_LIMIT = 10.0


def proved_optimum(case: Question) -> int | None:
    if case.optimum is not None:
        return case.optimum
    if len(case.edges) <= _BRUTE_FORCE_EDGES:
        return max(brute_force_coloring(case.instance), default=0)
    solution = _solvers().solve(case.instance, work_limit=_WORK_LIMIT)
    return _unless_interrupted(solution.optimum, solution.interrupted)


def proved_m(case: Question) -> int | None:
    if case.m is not None:
        return case.m
    if max(map(len, case.instance.incident), default=0) <= _BRUTE_FORCE_EDGES:
        return brute_force_m(case.instance)
    bounds = _solvers().compute_m(case.instance, work_limit=_WORK_LIMIT)
    return _unless_interrupted(bounds.m, bounds.interrupted)


def _unless_interrupted(value: int | None, interrupted: bool) -> int | None:
    if interrupted:
        raise KeyboardInterrupt
    return value


@cache
def _solvers() -> ModuleType:
    """Our `solvers`, even inside a project that has a module of that name."""
    ours = Path(__file__).parents[3] / "solvers" / "__init__.py"
    loaded = sys.modules.get("solvers")
    found = getattr(loaded, "__spec__", None) if loaded else importlib.util.find_spec("solvers")
    if found and found.origin and Path(found.origin) == ours:
        return importlib.import_module("solvers")
    spec = importlib.util.spec_from_file_location("_wecol_solvers", ours)
    if spec is None or spec.loader is None:
        raise ImportError(f"{ours} is missing; install wecol again")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
