"""The pattern LP: cover each kind of piece with the fewest patterns, by column generation on GLOP.

This is Gilmore and Gomory's LP for cutting stock, with patterns that may span several vertices.
It has a row for each kind, and then one for each subset-row cut. Floats only guide the search here:
the trusted core checks whatever comes out.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from wecol_ref.support.signals import interrupts_held

from ..base import costs
from ..base.budget import Budget
from ..base.results import Answer
from .pieces import Pattern, Pieces
from .pricing import Cut, Pricer, Values

with interrupts_held():
    from ortools.linear_solver import pywraplp

EPSILON = 1e-6

_LEAST_GAIN = 1e-9
_WENTGES_WEIGHT = 0.4  # of the best duals so far, in those that are priced
_GLOP = (
    "use_preprocessing:false use_scaling:false "
    "optimization_rule:DANTZIG feasibility_rule:DANTZIG "
    "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9"
)


class PatternLP:
    """`bound` is the best lower bound seen for the present demands, and `center` has its duals.

    Under those, no pattern is worth more than 1.
    """

    def __init__(self, pieces: Pieces, patterns: Iterable[Pattern]) -> None:
        self.pieces, self.pricer = pieces, Pricer(pieces)
        self.demands = list(pieces.counts)
        self.cuts: list[Cut] = []
        self._colors: int | None = None
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        self._lp.SetSolverSpecificParametersAsString(_GLOP)
        self._cost = self._lp.Objective()
        self._rows = [self._lp.Constraint(demand, math.inf) for demand in self.demands]
        self._columns: dict[Pattern, pywraplp.Variable] = {}
        # By kind: the patterns that have it, each after its number of copies; and its cuts' rows.
        self._using: list[list[tuple[int, Pattern]]] = [[] for _ in self.demands]
        self._cuts_with: list[list[int]] = [[] for _ in self.demands]
        # By pattern: of how many kinds it has more than is asked for. It is shut unless that is 0.
        self._shortages: Counter[Pattern] = Counter()
        self._right_sides = np.array(self.demands, float)
        self.duals: Values = np.zeros(len(self._rows))
        self.center, self.bound, self.objective = self.duals, 0.0, math.inf
        self._is_solved = False
        singles = [(kind,) for kind, count in enumerate(self.demands) if count]
        for pattern in *singles, *patterns:
            self._add(pattern)

    def _add(self, pattern: Pattern) -> None:
        if pattern not in self._columns:
            self._columns[pattern] = column = self._lp.NumVar(0, math.inf, "")
            self._cost.SetCoefficient(column, 1)
            for row, entry in self._entries(pattern).items():
                self._rows[row].SetCoefficient(column, entry)
                if entry > 0:
                    self._using[row].append((entry, pattern))
            self._is_solved = False

    def _entries(self, pattern: Pattern) -> dict[int, int]:
        entries: dict[int, int] = {}
        met: dict[int, int] = {}
        for kind in pattern:
            entries[kind] = entries.get(kind, 0) + 1
            for row in self._cuts_with[kind]:
                met[row] = met.get(row, 0) + 1
        return entries | {row: -(count // 2) for row, count in met.items() if count > 1}

    def add_cuts(self, cuts: Sequence[Cut]) -> None:
        """Among d pieces, all colors together hold at most floor(d/2) separate pairs."""
        for cut in cuts:
            row = self._lp.Constraint(-(sum(self.demands[kind] for kind in cut) // 2), math.inf)
            met: dict[Pattern, int] = {}
            for kind in cut:
                self._cuts_with[kind].append(len(self._rows))
                for copies, pattern in self._using[kind]:
                    met[pattern] = met.get(pattern, 0) + copies
            for pattern, count in met.items():
                if count > 1:
                    row.SetCoefficient(self._columns[pattern], -(count // 2))
            self._rows.append(row)
        self.cuts += cuts
        self.pricer.set_cuts(self.cuts)
        self._right_sides = np.array([row.lb() for row in self._rows])
        self.center = np.append(self.center, np.zeros(len(cuts)))
        self._is_solved = False

    def restrict(self, demands: Sequence[int], colors: int | None) -> None:
        """Ask for only these pieces. Patterns that have more of some kind are shut.

        With a number of colors, the bound holds only if there are no more than that.
        """
        if (list(demands), colors) == (self.demands, self._colors):
            return
        for kind, (old, new) in enumerate(zip(self.demands, demands, strict=True)):
            if old != new:
                self._rows[kind].SetLb(new)
                for copies, pattern in self._using[kind]:
                    was_short, is_short = copies > old, copies > new
                    if is_short != was_short:
                        self._shortages[pattern] += 1 if is_short else -1
                        self._columns[pattern].SetUb(0 if self._shortages[pattern] else math.inf)
        pairs = [-(sum(demands[kind] for kind in cut) // 2) for cut in self.cuts]
        for row, side in zip(self._rows[len(demands) :], pairs, strict=True):
            row.SetLb(side)
        self.demands, self._colors = list(demands), colors
        self._right_sides = np.array([*demands, *pairs], float)
        self.pricer.set_demands(demands, colors)
        self.bound, self._is_solved = 0.0, False

    def is_within(self, count: int, budget: Budget) -> Answer:
        """Whether the LP needs at most `count` colors. A yes leaves such a solution in `used`."""
        while self.bound <= count + EPSILON:
            if not self._is_solved and not (budget.left and self._solve(budget)):
                return Answer.UNKNOWN
            if self.objective <= count + 2 * EPSILON:
                return Answer.YES
            if not self._generate(budget) and self.bound <= count + EPSILON:
                return Answer.UNKNOWN
        return Answer.NO

    def used(self) -> dict[Pattern, float]:
        columns = self._columns.items()
        return {p: x for p, column in columns if (x := column.solution_value()) > EPSILON}

    def cheapest(self, count: int) -> list[Pattern]:
        """The patterns in use and those nearest to it, for the LP of a similar case."""
        if not self._is_solved:
            return list(self._columns)[-count:]
        reduced = {p: c.reduced_cost() - c.solution_value() for p, c in self._columns.items()}
        return sorted(reduced, key=reduced.__getitem__)[:count]

    def patterns_with(self, kind: int) -> list[Pattern]:
        return [pattern for _, pattern in self._using[kind]]

    def objective_without(self, patterns: Collection[Pattern], budget: Budget) -> float:
        """With no new patterns. It counts as one more color if some piece is then in none."""
        before = self.objective
        for pattern in patterns:
            self._columns[pattern].SetUb(0)
        after = self.objective if budget.time_left and self._solve(budget) else before + 1
        for pattern in patterns:
            self._columns[pattern].SetUb(0 if self._shortages[pattern] else math.inf)
        self.objective, self._is_solved = before, False
        return after

    def _solve(self, budget: Budget) -> bool:
        if not budget.repeatable:
            self._lp.SetTimeLimit(int(1000 * min(budget.time_left, 1e6)) + 1)
        self._is_solved = self._lp.Solve() == pywraplp.Solver.OPTIMAL
        pivots = max(0, self._lp.iterations())
        per_column = costs.LP_SOLVE_PER_COLUMN + costs.LP_PIVOT_PER_COLUMN * pivots
        budget.spend(costs.LP_SOLVE + per_column * len(self._columns))
        if self._is_solved:
            self.objective = self._cost.Value()
            self.duals = np.maximum([row.dual_value() for row in self._rows], 0)
        return self._is_solved

    def _generate(self, budget: Budget) -> bool:
        """Add improving patterns, if there are any.

        We first price a blend of the duals with the best ones so far, which damps their swings.
        That is Wentges smoothing (1997). If it finds nothing, we price the duals themselves.
        """
        before, duals = len(self._columns), self.duals.tolist()
        for weight in (_WENTGES_WEIGHT, 0) if self.bound else (0,):
            values = weight * self.center + (1 - weight) * self.duals
            most, patterns = self.pricer.price(values, budget)
            # Scaled so that no pattern is worth more than 1, they give Farley's bound.
            if (bound := float(values @ self._right_sides) / most) > self.bound:
                self.bound, self.center = bound, values / most
            for pattern in patterns:
                entries = self._entries(pattern).items()
                if sum([duals[row] * entry for row, entry in entries]) > 1 + _LEAST_GAIN:
                    self._add(pattern)
            if len(self._columns) > before:
                return True
        return False
