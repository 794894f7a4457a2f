"""Hot loops, written once in plain Python, and run as machine code when that pays.

A kernel is a function `(limit, state, *records) -> int`:

- `state` is a `State`, which has the single numbers that the kernel changes.
- Each record is a NamedTuple of flat arrays (`Ints`, `Floats`) and of constants (`int`).
- It returns PAUSED once `state.work` has reached `limit`, and keeps nothing anywhere else. So it
  can stop for the clock or for Ctrl-C, and go on interpreted or compiled with the very same result.

It may call other functions, of its own file or named in a `from .file import`. Their parameters
must be annotated. They may neither allocate nor raise, so they do not index or loop over tuples.
"""

import ctypes
import math
import time
from array import array
from collections.abc import Callable, Iterable
from typing import Any

from . import costs
from .budget import Budget
from .kernel_basics import PAUSED, State

_INTERPRETED_STEPS = 3000  # between two looks at the clock
_COMPILED_STEPS = 2_000_000
_WORTH_LOADING = 0.02  # seconds of interpreting, by all kernels together


def ints(values: Iterable[int]) -> "array[int]":
    return array("q", values)


def zeros(count: int, code: str = "q") -> "array[Any]":
    return array(code, bytes(8 * count))


class Kernel:
    interpreted_seconds = 0.0

    def __init__(self, function: Callable[..., int]) -> None:
        self.function = function
        self.compiled: Callable[[int, int, int], int] | None = None

    def load(self, wait: bool = False) -> None:
        from .machine_code import machine_code

        self.compiled = self.compiled or machine_code(self.function, wait)

    def run(self, budget: Budget, state: State, *records: tuple[Any, ...]) -> int:
        """Until it has an answer or the budget is spent.

        The work is the same whether or not the loop is loaded yet.
        """
        allowed = budget.work_left
        begun = state.work
        words = _machine_words(records)
        goal = begun + math.ceil(min(allowed, 1e9) / costs.KERNEL_STEP)
        interpreted = 0.0  # seconds; they are charged, so that other techniques get their turns
        while True:
            if not self.compiled and Kernel.interpreted_seconds > _WORTH_LOADING:
                self.load()
            if self.compiled:
                limit = min(goal, state.work + _COMPILED_STEPS)
                status = self.compiled(limit, ctypes.addressof(state), words.buffer_info()[0])
            else:
                start = time.perf_counter()
                status = self.function(min(goal, state.work + _INTERPRETED_STEPS), state, *records)
                seconds = time.perf_counter() - start
                Kernel.interpreted_seconds += seconds
                if not budget.repeatable:
                    interpreted += seconds
            must_return = status != PAUSED or state.work >= goal or interpreted >= allowed
            if must_return or not budget.time_left or budget.is_cut_short:
                budget.spend(max(interpreted, costs.KERNEL_STEP * (state.work - begun)))
                return status


def _machine_words(records: Iterable[tuple[Any, ...]]) -> "array[int]":
    """The records as machine code reads them, with arrays by address."""
    fields = (field for record in records for field in record)
    return array("q", [each.buffer_info()[0] if type(each) is array else each for each in fields])
