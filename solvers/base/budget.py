"""How much a search may still do: by the clock, or by a count of work that repeats exactly."""

import math
import numbers
import time
from threading import Event

from wecol_ref import InputError


class Budget:
    """Work is counted in nominal seconds: each technique charges roughly what a step costs.

    The techniques take turns by work in both modes. The clock only ever stops the search.

    Args:
        deadline: When it ends, by `time.monotonic()`.
        work: How much work it allows.
        parent: The budget that is charged along with this one.
        stop: Once this is set, nothing is `left` of this budget or of its slices.
    """

    _stop: Event | None = None  # An early release's pickle of a TimedPacker has none.

    def __init__(
        self,
        deadline: float,
        work: float,
        parent: "Budget | None" = None,
        stop: Event | None = None,
    ) -> None:
        self._deadline, self._work, self._parent, self._stop = deadline, work, parent, stop
        self.spent = 0.0

    @classmethod
    def start(cls, time_limit: float, work_limit: float | None = None) -> "Budget":
        limit = time_limit if work_limit is None else work_limit
        # A float is a Real too, but naming it spares each graph of a batch the slower test.
        if not (isinstance(limit, (float, numbers.Real)) and float(limit) >= 0):
            raise InputError(f"a limit must be a number from 0 up, not {limit}")
        if work_limit is None:
            return cls(time.monotonic() + time_limit, math.inf)
        return cls(math.inf, work_limit)

    @property
    def repeatable(self) -> bool:
        return self._deadline == math.inf

    @property
    def is_cut_short(self) -> bool:
        """Whether another thread has set its `stop`."""
        return self._stop is not None and self._stop.is_set()

    @property
    def left(self) -> float:
        if self._stop and self._stop.is_set():
            return 0.0
        return max(0.0, min(self._work, self._deadline - time.monotonic()))

    @property
    def work_left(self) -> float:
        return max(0.0, self._work)

    @property
    def time_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def spend(self, work: float) -> bool:
        """Charge for work, and say whether any budget is left."""
        charged: Budget | None = self
        while charged:
            charged._work -= work
            charged.spent += work
            charged = charged._parent
        return self.left > 0

    def slice(self, work: float, stop: Event | None = None) -> "Budget":
        """Set a part of this budget aside.

        Args:
            work: The most work that the part allows.
            stop: An event that cuts the part short, in place of this budget's own.

        Returns:
            A budget whose work is charged to this one too.

        Examples:
            >>> turn = Budget.start(0, work_limit=5).slice(2, stop := Event())
            >>> turn.left
            2
            >>> stop.set()
            >>> turn.left
            0.0
        """
        return Budget(self._deadline, min(work, self._work), self, stop or self._stop)

    def detached(self) -> "Budget":
        """As much as is left of this one, for another job to spend on its own account."""
        return Budget(self._deadline, self._work)

    def extended(self, grace: float) -> "Budget":
        return Budget(self._deadline + grace, self.work_left + grace, self)

    def overdrawn(self) -> "Budget":
        """For a step that must be finished: it is charged, but only the clock stops it."""
        return Budget(self._deadline, math.inf, self)
