"""Sizes of any length, for a kernel that searches on rounded ones and meets a close call.

Machine code has only 64 bits. So each size is written in digits of 32, and a color's load is taken
from the capacity digit by digit.
"""

import struct
from array import array
from collections.abc import Iterable
from typing import NamedTuple

from .kernel_basics import Ints, State

DIGIT_BITS = 32


class LongSizes(NamedTuple):
    margin: int  # With less room than this by the rounded sizes, a color may truly be overfull.
    digits: int  # in each number, the lowest first
    capacity: Ints  # by digit
    size: Ints  # by item and digit
    room: Ints  # by digit, before any carrying: used only during one check


def long_sizes(sizes: Iterable[int], capacity: int, margin: int) -> LongSizes:
    numbers = list(sizes)
    digits = max([capacity, *numbers]).bit_length() // DIGIT_BITS + 1

    def written(number: int) -> tuple[int, ...]:
        return struct.unpack(f"<{digits}I", number.to_bytes(4 * digits, "little"))

    size = array("q", [digit for number in numbers for digit in written(number)])
    return LongSizes(margin, digits, array("q", written(capacity)), size, array("q", [0] * digits))


NO_CLOSE_CALLS = long_sizes([], capacity=0, margin=0)


def begin_empty(exact: LongSizes) -> None:
    for digit in range(exact.digits):
        exact.room[digit] = exact.capacity[digit]


def put_in(state: State, exact: LongSizes, item: int) -> None:
    for digit in range(exact.digits):
        exact.room[digit] -= exact.size[item * exact.digits + digit]
    state.work += 1 + exact.digits // 4


def is_overfull(exact: LongSizes) -> bool:
    """The room is negative just if the highest digit has to borrow."""
    carry = 0
    for digit in range(exact.digits):
        carry = (carry + exact.room[digit]) >> DIGIT_BITS
    return carry < 0
