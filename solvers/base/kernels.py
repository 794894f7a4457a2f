"""Hot loops, written once in plain Python, and run as machine code when that pays.

A kernel is a function of a work limit and flat arrays. It keeps all of its state in the arrays,
with its work so far in `state[0]`, and returns 0 when it reaches the limit. So it can stop for the
clock or for Ctrl-C, and go on either interpreted or compiled with the very same result.
"""

import math
import time
from array import array
from collections.abc import Callable, Iterable, MutableSequence
from typing import Any, TypeAlias

from . import costs
from .budget import Budget

Ints: TypeAlias = MutableSequence[int]
Floats: TypeAlias = MutableSequence[float]

PAUSED = 0

_INTERPRETED_STEPS, _COMPILED_STEPS = 3000, 2_000_000  # between two looks at the clock
_WORTH_LOADING = 0.02  # seconds of interpreting, by all kernels together


def ints(values: Iterable[int]) -> "array[int]":
    return array("q", values)


def zeros(count: int, code: str = "q") -> "array[Any]":
    return array(code, bytes(8 * count))


class Kernel:
    interpreted_seconds = 0.0

    def __init__(self, function: Callable[..., int]) -> None:
        self.function = function
        self.compiled: Callable[..., int] | None = None

    def load(self, wait: bool = False) -> None:
        from .machine_code import machine_code

        self.compiled = self.compiled or machine_code(self.function, wait)

    def run(self, budget: Budget, *arrays: Any) -> int:
        """Until it has an answer or the budget is spent. Lists are for numbers beyond 64 bits."""
        state, allowed, slow = arrays[0], budget.work_left, 0.0
        begun = state[0]
        goal = begun + math.ceil(min(allowed, 1e9) / costs.KERNEL_STEP)
        fits = list not in map(type, arrays)
        while True:
            if fits and not self.compiled and Kernel.interpreted_seconds > _WORTH_LOADING:
                self.load()
            if fits and self.compiled:
                limit = min(goal, state[0] + _COMPILED_STEPS)
                status = self.compiled(limit, *[each.buffer_info()[0] for each in arrays])
            else:
                start = time.perf_counter()
                status = self.function(min(goal, state[0] + _INTERPRETED_STEPS), *arrays)
                spent = time.perf_counter() - start
                Kernel.interpreted_seconds += spent
                slow += 0 if budget.repeatable else spent  # Then the others need their turns too.
            if status != PAUSED or state[0] >= goal or slow >= allowed or not budget.time_left:
                budget.spend(max(slow, costs.KERNEL_STEP * (state[0] - begun)))
                return status
