"""Z3's opinion on a lower bound, by an encoding that shares nothing with our solvers."""

import time
from dataclasses import replace
from itertools import combinations
from threading import Event

import z3

from wecol_io.signals import interrupts_held
from wecol_ref import Instance, InternalError, verify
from wecol_ref.text import rational_text
from wecol_solvers import Evidence, Solution

from .evidence import Undecided, satisfiable

_MAX_TERMS = 400_000
_RLIMIT_PER_SECOND = 3_000_000


def confirmed(
    instance: Instance, solution: Solution, time_limit: float, work_limit: float | None
) -> Solution:
    if solution.evidence != "solver":
        return solution
    count, deadline = solution.lower_bound - 1, time.monotonic() + time_limit
    terms = count * sum(len(edges) ** 2 for edges in instance.incident)
    if terms > min(_MAX_TERMS, 50_000 * (1 + (time_limit if work_limit is None else work_limit))):
        return solution
    try:
        with interrupts_held() as waiting:
            solver, has = _encoding(instance, count, waiting)
            if work_limit is None:
                solver.set(timeout=int(1000 * min(max(0, deadline - time.monotonic()), 1e6)) + 1)
            else:
                solver.set(rlimit=int(min(work_limit * _RLIMIT_PER_SECOND, 2**31)) + 1)
            colorable = satisfiable(solver)
    except Undecided:
        return solution
    except KeyboardInterrupt:
        return replace(solution, interrupted=True)
    if colorable:
        model = solver.model()
        colors = [[z3.is_true(model.eval(choice)) for choice in row].index(True) for row in has]
        raise InternalError(
            f"we rule out {count} colors, but Z3 finds {colors}: {verify(instance, colors)}"
        )
    both = (*(solution.on_word_of or ["a solver"]), "Z3")
    reason = f"{' and '.join(both)} both find that {count} colors are too few"
    return replace(
        solution,
        evidence=Evidence.TWO_SOLVERS,
        explanation=f"{reason}, and nothing checked that",
        on_word_of=both,
    )


def _encoding(
    instance: Instance, count: int, stop: Event
) -> tuple[z3.Solver, list[list[z3.BoolRef]]]:
    """Each edge has some color, and each color's exact weight at each vertex is at most 1."""
    context = z3.Context()  # Z3's global context must not be shared between threads.
    solver, weights = z3.Solver(ctx=context), instance.weights
    has = [[z3.Bool(f"e{e}c{c}", context) for c in range(count)] for e in range(len(instance))]
    solver.add([z3.Or(row) for row in has])
    for edges in instance.incident:
        pairs = list(combinations(edges, 2))
        clashes = [(a, b) for a, b in pairs if weights[a] + weights[b] > 1]
        for color in range(count):
            if stop.is_set():
                raise KeyboardInterrupt
            solver.add([z3.Not(z3.And(has[a][color], has[b][color])) for a, b in clashes])
            if len(clashes) < len(pairs):
                load = [
                    z3.If(has[e][color], z3.RealVal(rational_text(weights[e]), context), 0)
                    for e in edges
                ]
                solver.add(z3.Sum(load) <= 1)
    # Colors can be renamed, so the i-th heaviest edge at one vertex needs none above the i-th.
    busiest = max(instance.incident, key=lambda edges: sum(weights[e] for e in edges))
    for rank, edge in enumerate(sorted(busiest, key=weights.__getitem__, reverse=True), 1):
        solver.add([z3.Not(choice) for choice in has[edge][rank:]])
    return solver, has
