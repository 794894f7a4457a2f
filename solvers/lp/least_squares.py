"""Non-negative least squares: amounts of some columns, none below 0, that come closest to a target.

Columns can be added and shut, and the target changed. Each fit starts from the one before.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ..base.budget import Budget
from ..base.kernels import Kernel, zeros
from .equations import Entries, Mask, Values, packed
from .least_squares_kernel import SOLVED, Basis, FitColumns, FitRows, FitState, closest_fit

KERNEL = Kernel(closest_fit)

_MOST_ENTRIES_PER_ROW = 20  # in one fit, lest errors of rounding lead it round in a circle


class LeastSquares:
    """The usual fit for the pattern LP. The attributes say how column generation should use it."""

    needs_feasible_start = False
    minds_waste = True  # It has the equations' last row.
    smoothing = 0.0  # Its duals are steady.

    def __init__(self, rows: int) -> None:
        self._columns = FitColumns(
            columns=0,
            first_entry=zeros(1),
            row=zeros(0),
            value=zeros(0, "d"),
            length=zeros(0, "d"),
            is_shut=zeros(0),
            role=zeros(0),
            amount=zeros(0, "d"),
        )
        self._rows = FitRows(
            rows=rows, target=zeros(rows, "d"), residual=zeros(rows, "d"), scratch=zeros(rows, "d")
        )
        self._basis = Basis(
            column=zeros(rows),
            factor=zeros(rows * rows, "d"),
            projection=zeros(rows, "d"),
            step=zeros(rows, "d"),
        )
        self._size = 0
        self.distance = 0.0  # the length of the residual

    @property
    def amounts(self) -> Values:
        return np.array(self._columns.amount)

    @property
    def residual(self) -> Values:
        return np.array(self._rows.residual)

    def add_columns(self, entries: Entries, amounts: Values) -> None:
        """The new columns are numbered from 0 in `entries`, and start with these amounts."""
        columns, count = self._columns, len(amounts)
        order = np.argsort(entries.column, kind="stable")
        ends = len(columns.row) + np.cumsum(np.bincount(entries.column, minlength=count))
        columns.first_entry.extend(packed("q", ends))
        columns.row.extend(packed("q", entries.row[order]))
        columns.value.extend(packed("d", entries.value[order]))
        squares = np.bincount(entries.column, entries.value**2, minlength=count)
        columns.length.extend(packed("d", np.sqrt(squares)))
        columns.is_shut.extend(zeros(count))
        columns.role.extend(zeros(count))
        columns.amount.extend(packed("d", amounts))
        self._columns = columns._replace(columns=columns.columns + count)

    def fit(
        self, target: Values, shut: Mask, tolerance: float, budget: Budget, entries: int = 0
    ) -> bool:
        """Whether it finished: within the tolerance, at the best fit, or after so many entries."""
        self._rows.target[:] = packed("d", target)
        self._columns.is_shut[:] = packed("q", shut)
        entries = entries or _MOST_ENTRIES_PER_ROW * (10 + self._rows.rows)
        state = FitState(tolerance=tolerance, entries_left=entries, size=self._size)
        status = KERNEL.run(budget, state, self._columns, self._rows, self._basis)
        self._size, self.distance = state.size, state.distance
        return status == SOLVED

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """The fits that are made inside are forgotten afterwards."""
        before = self._columns, self._rows, self._basis, self._size, self.distance
        columns, rows, basis = before[:3]
        self._columns = columns._replace(role=columns.role[:], amount=columns.amount[:])
        self._rows = rows._replace(residual=rows.residual[:])
        self._basis = basis._replace(column=basis.column[:], factor=basis.factor[:])
        try:
            yield
        finally:
            self._columns, self._rows, self._basis, self._size, self.distance = before
