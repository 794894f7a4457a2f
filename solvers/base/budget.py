"""How much a search may still do: by the clock, or by a count of work that repeats exactly."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event

from wecol_ref.arguments import require_limits


class Budget:
    """A `deadline` by `time.monotonic()`, and an amount of `work` that is charged to `parent` too.

    Work is deterministic time, as in CP-SAT: each technique charges about the seconds that a step
    takes. The techniques always take turns by work, and the clock only ever stops the search. Once
    `stop` is set, nothing is `left` of this budget or of its slices.
    """

    # An early release's pickle of a TimedPacker has neither.
    _stop: Event | None = None
    spent = 0.0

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
        require_limits(time_limit, work_limit)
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

    def slice(self, work: float) -> "Budget":
        """At most so much `work`, charged to this budget too."""
        return Budget(self._deadline, min(work, self._work), self, self._stop)

    @contextmanager
    def stopped_by(self, stop: Event) -> Iterator[None]:
        """Within this block, another thread can end the search by setting `stop`."""
        self._stop = stop
        try:
            yield
        finally:
            self._stop = None

    def detached(self) -> "Budget":
        """As much as is left of this one, for another job to spend on its own account."""
        return Budget(self._deadline, self._work)

    def extended(self, grace: float) -> "Budget":
        return Budget(self._deadline + grace, self.work_left + grace, self)

    def overdrawn(self) -> "Budget":
        """For a step that must be finished: it is charged, but only the clock stops it."""
        return Budget(self._deadline, math.inf, self)
