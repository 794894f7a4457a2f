"""The fit of `least_squares.py`, but for the least weighted sum of absolute errors.

That is a linear program, for GLOP's simplex method. It takes many more steps than least squares.
But it keeps its basis sparse, so with thousands of rows each step is far cheaper.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ..base import costs
from ..base.budget import Budget
from ..base.libraries import OR_TOOLS, loading, using
from .equations import Entries, Mask, Values

with loading(OR_TOOLS):
    from ortools.linear_solver import pywraplp

_GLOP = (
    "use_preprocessing:false use_scaling:false "
    "optimization_rule:DANTZIG feasibility_rule:DANTZIG "
    "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9"
)


class LeastDeviations:
    needs_feasible_start = True
    minds_waste = False
    smoothing = 0.4  # Its duals swing widely, so the best ones so far get this weight.

    @using(OR_TOOLS)
    def __init__(self, weights: Values) -> None:
        """There is a weight for each row, and a row of weight 0 is left out."""
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        self._lp.SetSolverSpecificParametersAsString(_GLOP)
        self._rows = {row: self._lp.Constraint(0, 0) for row in np.flatnonzero(weights).tolist()}
        for row, constraint in self._rows.items():
            for sign in 1, -1:
                error = self._lp.NumVar(0, math.inf, "")
                constraint.SetCoefficient(error, sign)
                self._lp.Objective().SetCoefficient(error, weights[row])
        self._columns: list[pywraplp.Variable] = []
        self._shut: Mask = np.zeros(0, bool)
        self._amounts: Values | None = np.zeros(0)  # They are read from GLOP only if needed.
        self.residual: Values = np.zeros(len(weights))  # The duals take its place.
        self.distance = 0.0

    @property
    def amounts(self) -> Values:
        if self._amounts is None:
            self._amounts = np.array([column.solution_value() for column in self._columns])
        return self._amounts

    @using(OR_TOOLS)
    def add_columns(self, entries: Entries, amounts: Values) -> None:
        """The amounts are only counted, as GLOP cannot start from them."""
        new = [self._lp.NumVar(0, math.inf, "") for _ in amounts]
        for column, row, value in zip(*(each.tolist() for each in entries), strict=True):
            if row in self._rows:
                self._rows[row].SetCoefficient(new[column], value)
        self._columns += new
        self._shut = np.append(self._shut, np.zeros(len(new), bool))
        self._amounts = np.zeros(len(self._columns))

    @using(OR_TOOLS)
    def fit(
        self, target: Values, shut: Mask, tolerance: float, budget: Budget, entries: int = 0
    ) -> bool:
        """Whether it has reached the best fit. It does not stop early, whatever the arguments."""
        for row, constraint in self._rows.items():
            constraint.SetBounds(target[row], target[row])
        for column in np.flatnonzero(shut != self._shut).tolist():
            self._columns[column].SetUb(0 if shut[column] else math.inf)
        self._shut = shut

        if not budget.repeatable:
            self._lp.SetTimeLimit(int(1000 * min(budget.time_left, 1e6)) + 1)
        is_solved = self._lp.Solve() == pywraplp.Solver.OPTIMAL
        pivots = max(0, self._lp.iterations())
        per_column = costs.SIMPLEX_PER_COLUMN + costs.SIMPLEX_PIVOT_PER_COLUMN * pivots
        budget.spend(per_column * len(self._columns))

        self._amounts = None if is_solved else np.zeros(len(self._columns))
        if is_solved:
            self.distance = self._lp.Objective().Value()
            self.residual = np.zeros(len(target))
            self.residual[list(self._rows)] = [row.dual_value() for row in self._rows.values()]
        return bool(is_solved)

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """The fits that are made inside are forgotten afterwards."""
        before = self.amounts, self.residual, self.distance
        try:
            yield
        finally:
            self._amounts, self.residual, self.distance = before
