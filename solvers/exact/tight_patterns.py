"""Bin packing with almost no slack in the LP: list every bin that could be used, then ask CP-SAT.

Give the items any values, and let no bin hold more than B. In a packing with k bins, each bin
then holds at least total - (k - 1)B. With the LP's duals as values, few patterns are that good.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from wecol_ref import Instance

from ..base.budget import Budget
from ..base.cp_sat import cp_model, new_solver, run
from ..base.parts import on_grid
from ..base.results import Answer
from ..bounds.pattern_lp import Pattern, PatternLP

_MAX_PATTERNS = 3000
_TABLE_CELLS = 5_000_000


def decide_packing(
    instance: Instance, lp: PatternLP, count: int, budget: Budget, seed: int
) -> tuple[Answer, list[int]]:
    """Whether the edges in a vertex's LP fit in `count` bins, and if so their bins."""
    sizes = [instance.sizes[kind[0]] for kind in lp.kinds]
    demands = [len(kind) for kind in lp.kinds]
    values = [round(dual * 10**9) for dual in lp.best_duals(budget).tolist()]
    grid = on_grid(sizes, instance.capacity, round_up=False, grid=_TABLE_CELLS // sum(demands) + 1)
    patterns = _good_enough(*grid, values, demands, count, budget)
    if patterns is None:
        return Answer.UNKNOWN, []
    patterns = [p for p in patterns if sum(sizes[kind] for kind in p) <= instance.capacity]

    model = cp_model.CpModel()
    uses = [model.new_int_var(0, min(demands[kind] for kind in p), "") for p in patterns]
    covering: list[list[cp_model.LinearExpr]] = [[] for _ in sizes]
    for pattern, use in zip(patterns, uses, strict=True):
        for kind, copies in Counter(pattern).items():
            covering[kind].append(copies * use)
    for terms, demand in zip(covering, demands, strict=True):
        model.add(cp_model.LinearExpr.sum(terms) == demand)
    model.add(cp_model.LinearExpr.sum(uses) <= count)
    solver = new_solver(budget, seed, workers=1)
    solver.parameters.linearization_level = 2
    status = run(solver, model, budget)
    if status == cp_model.INFEASIBLE:
        return Answer.NO, []
    if status == cp_model.UNKNOWN:
        return Answer.UNKNOWN, []
    chosen = [p for p, use in zip(patterns, uses, strict=True) for _ in range(solver.value(use))]
    return Answer.YES, lp.colors(chosen)


def _good_enough(
    sizes: Sequence[int],
    capacity: int,
    values: Sequence[int],
    demands: Sequence[int],
    count: int,
    budget: Budget,
) -> list[Pattern] | None:
    """Every pattern that can be in a packing with `count` bins, or None if there are too many."""
    # best[i, c] is the most value within size c among the first i kinds.
    best = np.zeros((len(sizes) + 1, capacity + 1), np.int64)
    for i, size in enumerate(sizes):
        row = best[i + 1]
        row[:] = best[i]
        for _ in range(demands[i]):
            row[size:] = np.maximum(row[size:], row[: len(row) - size] + values[i])
    total = sum(value * demand for value, demand in zip(values, demands, strict=True))
    needed = total - (count - 1) * best.item(-1, -1)
    if needed <= 0:
        return None

    patterns: list[Pattern] = []
    stack: list[tuple[int, int, int, Pattern]] = [(len(sizes), capacity, 0, ())]
    while stack:
        below, room, held, pattern = stack.pop()
        if held >= needed:
            patterns.append(pattern)
        if len(patterns) > _MAX_PATTERNS or not budget.spend(1e-6 * (1 + below)):
            return None
        for kind in range(below):
            for copies in range(1, demands[kind] + 1):
                left, value = room - copies * sizes[kind], held + copies * values[kind]
                if left < 0:
                    break
                if value + best.item(kind, left) >= needed:
                    stack.append((kind, left, value, (kind,) * copies + pattern))
    return patterns
