"""How much a search may still do: by the clock, or by a count of work that repeats exactly."""

import math
import numbers
import time

from wecol_ref import InputError


class Budget:
    """Work is counted in nominal seconds: each technique charges roughly what a step costs.

    The techniques take turns by work in both modes. The clock only ever stops the search.
    """

    def __init__(self, deadline: float, work: float, parent: "Budget | None" = None) -> None:
        self._deadline, self._work, self._parent = deadline, work, parent
        self.spent = 0.0

    @classmethod
    def start(cls, time_limit: float, work_limit: float | None = None) -> "Budget":
        limit = time_limit if work_limit is None else work_limit
        if not (isinstance(limit, numbers.Real) and float(limit) >= 0):
            raise InputError(f"a limit must be a number from 0 up, not {limit}")
        if work_limit is None:
            return cls(time.monotonic() + time_limit, math.inf)
        return cls(math.inf, work_limit)

    @property
    def repeatable(self) -> bool:
        return self._deadline == math.inf

    @property
    def left(self) -> float:
        return max(0.0, min(self._work, self._deadline - time.monotonic()))

    @property
    def work_left(self) -> float:
        return max(0.0, self._work)

    @property
    def time_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def spend(self, work: float) -> bool:
        """Charge for work, and say whether any budget is left."""
        self._work -= work
        self.spent += work
        if self._parent:
            self._parent.spend(work)
        return self.left > 0

    def slice(self, work: float) -> "Budget":
        return Budget(self._deadline, min(work, self._work), self)

    def extended(self, grace: float) -> "Budget":
        return Budget(self._deadline + grace, self.work_left + grace, self)

    def overdrawn(self) -> "Budget":
        """For a step that must be finished: it is charged, but only the clock stops it."""
        return Budget(self._deadline, math.inf, self)
