"""The pattern LP: cover each kind of edge with the fewest patterns, by column generation on GLOP.

A pattern is what one color can hold. The duals become a certificate, and a dive becomes a coloring.
Floats only guide the search here: the trusted core checks whatever comes out.
"""

import math
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wecol_ref import Certificate, Instance
from wecol_ref.support.signals import interrupts_held

from ..base.budget import Budget
from ..base.parts import certificate_on

with interrupts_held():
    from ortools.linear_solver import pywraplp

Pattern: TypeAlias = tuple[int, ...]  # a kind for each edge in it, sorted
Values: TypeAlias = NDArray[np.float64]

_EPSILON = 1e-6
_SMOOTHING = 0.7
_ROW_SCALE = 10**5
_SCALES = (1, 2, 3, 4, 6, 12, 60, 420, 2520, 10**4, 10**5, 10**6)


class Pricer(Protocol):
    def __call__(
        self, values: Values, demands: Sequence[int], budget: Budget
    ) -> tuple[float, Iterable[Pattern]]:
        """At least the most value that one color can hold, and some valuable patterns that fit."""


class Lot(NamedTuple):
    kind: int
    copies: int
    size: int
    value: float


def lots_of(
    kinds: Iterable[int], sizes: list[int], capacity: int, values: Values, demands: Sequence[int]
) -> list[Lot]:
    """For a pricer: lots of 1, 2, 4, ... copies make up any number of copies that fits."""
    lots, worths = [], values.tolist()
    for kind in kinds:
        size, value, copies = sizes[kind], worths[kind], 1
        left = min(demands[kind], capacity // size) if size else demands[kind]
        while left and value > 1e-9:
            copies = min(copies, left)
            lots.append(Lot(kind, copies, copies * size, copies * value))
            left, copies = left - copies, 2 * copies
    return lots


class PatternLP:
    def __init__(
        self, instance: Instance, kinds: list[list[int]], price: Pricer, start: Sequence[int]
    ) -> None:
        """`kinds` are lists of interchangeable edges, and `start` is a proper coloring."""
        self._instance, self.kinds, self._price = instance, kinds, price
        self._demands = [len(kind) for kind in kinds]
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        self._lp.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false")
        self._rows = [self._lp.Constraint(demand, math.inf) for demand in self._demands]
        self._columns: dict[Pattern, pywraplp.Variable] = {}
        self._using: list[list[tuple[int, Pattern]]] = [[] for _ in kinds]
        self._shortages: Counter[Pattern] = Counter()
        self._duals: Values = np.zeros(len(kinds))
        self._bound = 0.0  # the best bound seen for these demands, and the duals that gave it
        self._center = self._duals
        self._objective = math.inf
        self.settled = False  # whether the bound can rise no further
        self.packed = False  # whether a dive has reached the end
        classes: dict[int, list[int]] = {}
        for kind, edges in enumerate(kinds):
            self._add((kind,))
            for edge in edges:
                classes.setdefault(start[edge], []).append(kind)
        for members in classes.values():
            self._add(tuple(members))

    def _add(self, pattern: Pattern) -> None:
        if pattern not in self._columns:
            self._columns[pattern] = column = self._lp.NumVar(0, math.inf, "")
            self._lp.Objective().SetCoefficient(column, 1)
            for kind, copies in Counter(pattern).items():
                self._rows[kind].SetCoefficient(column, copies)
                self._using[kind].append((copies, pattern))

    def bound_above(self, known: int, budget: Budget) -> Certificate | None:
        """Generate columns until the rounded-up optimum is known, or cannot beat `known`."""
        self._restore()
        while not self.settled and budget.left:
            if not self._solve(budget):
                break
            if self._objective > max(known, math.ceil(self._bound - 1e-4)) + _EPSILON:
                improved = self._generate(budget)
                self.settled = not improved and budget.left > 0
            else:
                self.settled = True
        return self._certificate(self._center, budget) if self._bound > known + _EPSILON else None

    def best_duals(self, budget: Budget) -> Values:
        """Generate columns to the very end."""
        self._restore()
        while self._solve(budget) and budget.left and self._generate(budget):
            pass
        return self._center

    def _restore(self) -> None:
        self._set_demands([len(kind) for kind in self.kinds])

    def _solve(self, budget: Budget) -> bool:
        if not budget.repeatable:
            self._lp.SetTimeLimit(int(1000 * min(budget.time_left, 1e6)) + 1)
        solved = self._lp.Solve() == pywraplp.Solver.OPTIMAL
        size = len(self._columns)
        budget.spend(2e-4 + 3e-6 * size + 3e-8 * size * max(0, self._lp.iterations()))
        if solved:
            self._objective = self._lp.Objective().Value()
            self._duals = np.maximum([row.dual_value() for row in self._rows], 0)
        return bool(solved)

    def _generate(self, budget: Budget) -> bool:
        """Add improving patterns, if any. Pricing near the best duals so far damps their swings."""
        before = len(self._columns)
        for weight in (_SMOOTHING, 0) if self._bound else (0,):
            values = weight * self._center + (1 - weight) * self._duals if weight else self._duals
            most, patterns = self._price(values, self._demands, budget)
            bound = float(values @ self._demands) / max(most, _EPSILON)
            if bound > self._bound:
                self._bound, self._center = bound, values / most
            duals = self._duals.tolist()
            for pattern in patterns:
                if sum(duals[kind] for kind in pattern) > 1 + _EPSILON:
                    self._add(pattern)
            if len(self._columns) > before:
                return True
        return False

    def _certificate(self, duals: Values, budget: Budget) -> Certificate | None:
        """The duals as the smallest integers that keep the bound, which are quickest to check."""
        goal, best = math.ceil(self._bound - 1e-4), None
        for scale in _SCALES:
            total = np.floor(duals * scale + 0.3) @ self._demands
            if total > (goal - 1) * scale or scale == _SCALES[-1]:
                best = self._rounded(duals, scale, budget) or best
                if best and best.claimed_bound >= goal:
                    break
        return best

    def row(self, budget: Budget) -> Certificate | None:
        """The duals as integers with their true limit, whatever bound they give."""
        self._restore()
        return self._rounded(self._center, _ROW_SCALE, budget) if self._bound else None

    def _rounded(self, duals: Values, scale: int, budget: Budget) -> Certificate | None:
        values = np.floor(duals * scale + 0.3)
        most, _ = self._price(values, self._demands, budget.slice(math.inf))
        if not 0.5 < most < math.inf:
            return None
        edges = [edge for kind in self.kinds for edge in kind]
        each = np.repeat(values, self._demands).astype(np.int64).tolist()
        return certificate_on(self._instance, edges, each, round(most))

    def _set_demands(self, demands: list[int]) -> None:
        """Also shut each pattern that has more of some kind than is left."""
        for kind, (old, new) in enumerate(zip(self._demands, demands, strict=True)):
            if old != new:
                self._rows[kind].SetLb(new)
                for copies, pattern in self._using[kind]:
                    if step := (copies > new) - (copies > old):
                        self._shortages[pattern] += step
                        self._columns[pattern].SetUb(0 if self._shortages[pattern] else math.inf)
        # The center still prices every pattern at 1 or less, unless some demand has grown.
        grown = any(map(int.__gt__, demands, self._demands))
        self._bound = 0.0 if grown or not self._bound else float(self._center @ demands)
        self._demands = demands

    def dive(self, count: int, budget: Budget, rng: random.Random) -> list[int]:
        """Fix patterns while the rest still fits in `count` colors, and back up when it does not.

        Returns the fullest coloring reached, with 0 on the edges that it leaves.
        """
        fixed: list[Pattern] = []
        deepest: list[Pattern] = []
        failed: Counter[Pattern] = Counter()
        while budget.left:
            if self._rest_fits(fixed, count, budget):
                if len(fixed) > len(deepest) or not any(self._demands):
                    deepest = fixed.copy()
                if not any(self._demands):
                    self.packed = True
                    break
                fixed += self._next_patterns(failed, rng)
            elif fixed:
                failed[fixed[-1]] += 1
                steps = 1 if rng.random() < 0.7 else 1 + int(len(fixed) * rng.random() ** 2)
                del fixed[-steps:]
            else:
                break
        return self.colors(deepest)

    def _rest_fits(self, fixed: list[Pattern], count: int, budget: Budget) -> bool:
        taken = Counter(kind for pattern in fixed for kind in pattern)
        self._set_demands([max(0, len(kind) - taken[i]) for i, kind in enumerate(self.kinds)])
        room = count - len(fixed) + _EPSILON
        while self._solve(budget) and budget.left:
            if self._objective <= room:
                return True
            if not self._generate(budget) or self._bound > room:
                break
        return False

    def _next_patterns(self, failed: Counter[Pattern], rng: random.Random) -> list[Pattern]:
        """The whole copies in the solution, or else the one pattern that is nearest to whole."""
        used = {
            p: x for p, column in self._columns.items() if (x := column.solution_value()) > 1e-6
        }
        whole = [p for p, x in used.items() if not failed[p] for _ in range(int(x + _EPSILON))]
        return whole or [max(used, key=lambda p: used[p] - failed[p] + 0.1 * rng.random())]

    def colors(self, patterns: list[Pattern]) -> list[int]:
        colors = [0] * len(self._instance)
        waiting = [kind.copy() for kind in self.kinds]
        for color, pattern in enumerate(patterns, 1):
            for kind in pattern:
                if waiting[kind]:
                    colors[waiting[kind].pop()] = color
        return colors
