"""The textbook CP-SAT model, kept as the baseline and as a second opinion.

It has a Boolean for each edge and color and a capacity row for each vertex and color. The greedy
coloring sets the palette, and the colors in use come first.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from wecol_ref import Instance, verify

from ..base.budget import Budget
from ..base.cp_sat import cp_model, new_solver, run
from .color_model import ColorModel, can_build


class Search(Protocol):
    """What this model needs of the incumbent, which keeps and checks all that it finds."""

    instance: Instance
    budget: Budget

    @property
    def upper(self) -> int: ...
    @property
    def searching(self) -> bool: ...
    def offer_coloring(self, colors: Sequence[int]) -> None: ...
    def solver_ruled_out(self, count: int, solver: str) -> None: ...


class _Offer(cp_model.CpSolverSolutionCallback):
    def __init__(self, problem: ColorModel, best: Search) -> None:
        super().__init__()
        self._problem, self._best = problem, best

    def on_solution_callback(self) -> None:
        colors = self._problem.coloring(self)
        if verify(self._best.instance, colors):
            self._best.offer_coloring(colors)


def solve_plainly(best: Search, seed: int) -> None:
    instance, budget = best.instance, best.budget
    if not can_build(len(instance) * best.upper, budget):
        return
    problem = ColorModel(instance, [[edge] for edge in range(len(instance))], best.upper)
    used = [problem.model.new_bool_var("") for _ in range(problem.count)]
    problem.limit_loads([problem.capacity * is_used for is_used in used])
    for amounts, size in zip(problem.amounts, problem.sizes, strict=True):
        for amount, is_used in zip(amounts, used if size == 0 else [], strict=False):
            problem.model.add_implication(amount, is_used)  # No row would notice this edge.
    for earlier, later in pairwise(used):
        problem.model.add_implication(later, earlier)
    problem.model.minimize(cp_model.LinearExpr.sum(used))

    while best.searching:
        solver = new_solver(budget, seed, workers=0)
        status = run(solver, problem.model, budget, _Offer(problem, best))
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return
        best.solver_ruled_out(math.ceil(solver.best_objective_bound - 1e-6) - 1, "CP-SAT")
        violations = verify(instance, problem.coloring(solver)).violations
        if not violations:
            return
        for violation in violations:
            problem.forbid(violation)
