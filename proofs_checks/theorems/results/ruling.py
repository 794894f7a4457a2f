"""What Coq says of a result. Only a checker's `false` is a rejection."""

import re
import time
from enum import StrEnum
from typing import NamedTuple

from ..checking import NO_ASSUMPTIONS, Coq, OutOfTime, Refused
from .script import Result, library, script


class Answer(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNDECIDED = "undecided"


class Ruling(NamedTuple):
    answer: Answer
    rejected_part: str | None = None  # of a `Call`, such as "coloring" or "certificate"
    failure: str | None = None  # why it is undecided, unless the time ran out


def ruling_on(result: Result, session: Coq, time_limit: float) -> Ruling:
    """The time includes that for compiling any checker that the session has not used yet."""
    deadline = time.monotonic() + time_limit
    try:
        session.provide(*library(result), deadline)
        printed = session.run("Result", script(result), deadline)
    except OutOfTime:
        return Ruling(Answer.UNDECIDED)
    except Refused as refusal:
        verdicts = printed_verdicts(refusal.printed)
        for call, is_accepted in zip(result.calls(), verdicts, strict=False):
            if not is_accepted:
                return Ruling(Answer.REJECTED, rejected_part=call.part)
        return Ruling(Answer.UNDECIDED, failure=str(refusal))
    if not printed.rstrip().endswith(NO_ASSUMPTIONS):
        failure = f"Coq does not say that the theorem is free of assumptions: {printed.strip()}"
        return Ruling(Answer.UNDECIDED, failure=failure)
    return Ruling(Answer.ACCEPTED)


def printed_verdicts(printed: str) -> list[bool]:
    """The values that a script's `Compute` commands have printed."""
    return [word == "true" for word in re.findall(r"= (true|false)\s+: bool", printed)]
