"""What the command's exit status means."""

from collections.abc import Iterable
from enum import IntEnum

from wecol_ref import InputError, WecolError


class Exit(IntEnum):
    OK = 0
    WRONG = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    OUR_FAULT = 4
    INTERRUPTED = 130
    CLOSED_PIPE = 141  # what a shell reports for a program that SIGPIPE ends


_WORST_FIRST = (Exit.INTERRUPTED, Exit.OUR_FAULT, Exit.BAD_INPUT, Exit.WRONG, Exit.UNDECIDED)


def worst(codes: Iterable[Exit]) -> Exit:
    present = set(codes)
    return next((code for code in _WORST_FIRST if code in present), Exit.OK)


def for_error(error: WecolError) -> Exit:
    return Exit.BAD_INPUT if isinstance(error, InputError) else Exit.OUR_FAULT


def for_answer(is_known: bool, interrupted: bool) -> Exit:
    return Exit.INTERRUPTED if interrupted else Exit.OK if is_known else Exit.UNDECIDED
