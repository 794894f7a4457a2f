"""What the runner needs of a colorer."""

import math
import time
from collections.abc import Callable, Hashable, Sequence
from typing import Protocol

from ..case import Case


class OutOfTime(Exception):
    """The caller's deadline has passed, which is no fault of the colorer's."""


def require_time(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise OutOfTime


class Subject(Protocol):
    """Each method raises NoColoring if the colorer gives anything but what was asked."""

    online: bool

    def ask(self, case: Case, deadline: float = math.inf) -> Sequence[Hashable]: ...

    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], Hashable]:
        """Online: begin a case without its edges, and return the function that sends one."""

    def finish(self) -> None:
        """Let it end by itself."""

    def reset(self) -> None:
        """Make it forget all earlier cases, as far as that is possible."""

    def advice(self) -> str:
        """If it has never answered and we can tell why, what the user should do."""
