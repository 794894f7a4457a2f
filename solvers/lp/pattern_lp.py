"""The pattern LP: can so many colors cover all the pieces, if patterns may be used in part?

This is Gilmore and Gomory's LP for cutting stock, with patterns that may span several vertices,
solved by column generation. `equations.py` writes it as equations. We fit those by least
squares, since the simplex method stalls when nearly every color must be full. If the fit is exact,
the answer is yes. Otherwise its residual gives each kind a value, and we look for patterns that are
worth more than 1. If there are none, those values show that the answer is no.

With very many kinds a step of least squares costs too much, and the simplex method takes its place.

Floats only guide the search here: the trusted core checks whatever comes out.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..base import costs
from ..base.budget import Budget
from ..base.libraries import LibraryError, warn_once
from ..base.results import Answer
from .equations import Equations, Mask, PatternPieces, Pool, Values
from .least_squares import LeastSquares
from .pieces import Cut, Pattern, Pieces
from .pricing import Pricer

if TYPE_CHECKING:
    from .least_deviations import LeastDeviations

EPSILON = 1e-6

_MOST_ROWS_FOR_LEAST_SQUARES = 800
_TOLERANCE = 1e-9  # of the residual, for each color
_NEARLY_EXACT = 1e-3  # a residual that is too small to lose a piece
_TIGHT_SLACK = 0.1  # A cut with less slack is likely to matter in a similar LP.
_ROOM_ROUNDING = 1e-9
_ENTRIES_ON_TRIAL = 30
_COLORS_FEWER_ON_TRIAL = 0.01  # Then no fit is exact, and the distances can be compared.


class PatternLP:
    """`bound` is the best lower bound seen for the present demands, and `duals` are what gave it.

    They are a value for each kind and then a penalty for each cut, and under them no pattern is
    worth more than 1.
    """

    def __init__(
        self, pieces: Pieces, start: Mapping[Pattern, float], count: int, cuts: Sequence[Cut] = ()
    ) -> None:
        """It starts with these patterns and amounts, and is set up for `count` colors."""
        self.pieces, self.pricer = pieces, Pricer(pieces)
        self.demands = list(pieces.counts)
        self.cuts = list(cuts)
        self.duals: Values = np.zeros(len(self.demands) + len(cuts))
        self.bound = 0.0
        self._colors: int | None = None
        self._count = count
        self._pool = Pool(len(self.demands))
        self._new_fit()
        if self._fit.needs_feasible_start:  # A color for each piece is a solution.
            singles: list[Pattern] = [(kind,) for kind, asked in enumerate(self.demands) if asked]
            start = {**dict.fromkeys(singles, 0.0), **start}
        self._add_columns(self._pool.add(list(start)), np.array(list(start.values()), float))

    @property
    def minds_waste(self) -> bool:
        """Whether its fit is drawn to the patterns that waste little room."""
        return self._fit.minds_waste

    def _new_fit(self) -> None:
        """It has the slack columns. A column for each pattern in the pool must follow."""
        self.pricer.set_cuts(self.cuts)
        self._equations = equations = Equations(self.pieces, self.cuts, self._count)
        self._fit = _fit_for(equations, len(self.demands) + len(self.cuts))
        self._fit.add_columns(equations.slack_columns(), np.zeros(equations.slacks))
        self._rooms: Values = np.zeros(0)  # by pattern

    def _add_columns(self, pieces: PatternPieces, amounts: Values) -> None:
        self._fit.add_columns(self._equations.pattern_columns(pieces), amounts)
        self._rooms = np.concatenate([self._rooms, self._equations.rooms(pieces)])

    def _set_up_again(self, budget: Budget) -> None:
        budget.spend(costs.LP_NEW_COLUMNS + costs.LP_SETUP_AGAIN_PER_COLUMN * len(self._rooms))
        amounts = self._amounts()
        self._new_fit()
        self._add_columns(self._pool.pieces, amounts)

    def add_cuts(self, cuts: Sequence[Cut], budget: Budget) -> None:
        self.cuts += cuts
        self.duals = np.append(self.duals, np.zeros(len(cuts)))
        self._set_up_again(budget)

    def tight_cuts(self) -> list[Cut]:
        """Those that the present solution only just meets."""
        slacks = self._fit.amounts[len(self.demands) :]
        return [cut for cut, slack in zip(self.cuts, slacks, strict=False) if slack < _TIGHT_SLACK]

    def restrict(self, demands: Sequence[int], colors: int | None) -> None:
        """Ask for only these pieces. Patterns that have more of some kind are shut.

        With a number of colors, so are those that leave more room than those colors can spare.
        The bound then holds only if there are no more colors than that.
        """
        if (list(demands), colors) != (self.demands, self._colors):
            self.demands, self._colors = list(demands), colors
            self.pricer.set_demands(demands, colors)
            self.bound = 0.0

    def is_within(self, count: int, budget: Budget, stride: int = 1) -> Answer:
        """Whether the LP needs at most `count` colors. A yes leaves such a solution in `used`.

        A no can raise the bound to `stride` above `count`, and comes sooner if that is small.
        """
        self._count = max(self._count, count)
        if self.minds_waste and not self._equations.suits(self._count):
            self._set_up_again(budget)
        target, tolerance = self._equations.target(self.demands, count), _TOLERANCE * (10 + count)
        while self.bound <= count + EPSILON:
            budget.spend(costs.LP_FIT + costs.LP_FIT_PER_COLUMN * len(self._rooms))
            if not (budget.left and self._fit.fit(target, self._shut(), tolerance, budget)):
                return Answer.UNKNOWN
            if self._fit.distance <= tolerance:
                return Answer.YES
            if not self._generate(count + stride, budget) and self.bound <= count + EPSILON:
                is_near = budget.left and self._fit.distance < _NEARLY_EXACT
                return Answer.YES if is_near else Answer.UNKNOWN
        return Answer.NO

    def used(self) -> dict[Pattern, float]:
        amounts = self._amounts()
        return {
            self._pool.patterns[p]: amounts[p].item() for p in np.flatnonzero(amounts > EPSILON)
        }

    def best_patterns(self, count: int) -> dict[Pattern, float]:
        """With their amounts: those in use and those nearest to it, to start a similar LP with."""
        amounts, worth = self._amounts(), self._pool.worth(self.duals)
        is_open = ~self._shut()[self._equations.slacks :]
        order = np.lexsort((-worth, amounts <= 0))
        best = order[is_open[order]][:count].tolist()
        return {self._pool.patterns[p]: amounts[p].item() for p in best}

    def copies_of(self, kind: int) -> Values:
        """By pattern."""
        return self._pool.copies_of(kind)

    def distance_without(self, patterns: Mask, budget: Budget) -> float:
        """How far from exact the fit is without these patterns, after a short try at repair."""
        shut = self._shut()
        shut[self._equations.slacks :] |= patterns
        target = self._equations.target(self.demands, self._count - _COLORS_FEWER_ON_TRIAL)
        budget.spend(costs.LP_FIT + costs.LP_TRIAL_PER_CELL * self._equations.rows**2)
        with self._fit.on_trial():
            self._fit.fit(target, shut, EPSILON, budget.overdrawn(), entries=_ENTRIES_ON_TRIAL)
            return self._fit.distance

    def _amounts(self) -> Values:
        return self._fit.amounts[self._equations.slacks :]

    def _shut(self) -> Mask:
        shut = self._pool.exceeds(self.demands)
        if self._colors is not None:
            spare_room = self._equations.spare_room(self.demands, self._colors)
            shut |= self._rooms > spare_room + _ROOM_ROUNDING
        return np.concatenate([np.zeros(self._equations.slacks, bool), shut])

    def _generate(self, goal: int, budget: Budget) -> bool:
        """Add patterns that would improve the fit, if there are any.

        If the fit's duals swing widely, we first price a blend of them with the best ones so far,
        which is Wentges smoothing (1997).
        """
        duals, price_of_a_color = self._equations.duals(self._fit.residual)
        total = self._equations.total_value(duals, self.demands)
        # A color can come out as free. A pattern still matters only if it is worth its share,
        # since if none is, the bound reaches the goal.
        scale = max(price_of_a_color, total / goal)
        if scale <= 0:
            return False
        duals /= scale
        to_price = [duals]
        if self.bound and (weight := self._fit.smoothing):
            to_price.insert(0, weight * self.duals + (1 - weight) * duals)
        for priced in to_price:
            new = [p for p in dict.fromkeys(self._price(priced, budget)) if p not in self._pool]
            if new:
                self._add_columns(self._pool.add(new), np.zeros(len(new)))
                budget.spend(costs.LP_NEW_COLUMNS + costs.LP_SETUP_PER_COLUMN * len(new))
                return True
        return False

    def _price(self, duals: Values, budget: Budget) -> list[Pattern]:
        most, patterns = self.pricer.price(duals, budget)
        # Scaled so that no pattern is worth more than 1, the duals give Farley's bound.
        if (bound := self._equations.total_value(duals, self.demands) / most) > self.bound:
            self.bound, self.duals = bound, duals / most
        return patterns


def _fit_for(equations: Equations, rows: int) -> "LeastSquares | LeastDeviations":
    """A step of least squares takes time in proportion to the square of the rows."""
    if rows > _MOST_ROWS_FOR_LEAST_SQUARES:
        try:
            from .least_deviations import LeastDeviations  # OR-Tools is slow to load.

            return LeastDeviations(equations.error_weights())
        except LibraryError as error:
            warn_once(error)
    return LeastSquares(equations.rows)
