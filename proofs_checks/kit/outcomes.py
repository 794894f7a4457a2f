"""What can come of one case."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum


class OutcomeKind(StrEnum):
    PASSED = "passed"
    SKIPPED = "skipped"
    KNOWN_FAILURE = "known-failure"
    # wrong answers
    IMPROPER = "improper"
    NOT_OPTIMAL = "not-optimal"
    OVER_GUARANTEE = "over-guarantee"
    DIFFERENT = "different"
    UNEXPECTED_PASS = "unexpected-pass"
    WORSE = "worse"  # than its baseline
    # no usable answer
    CRASH = "crash"
    HANG = "hang"
    FLOOD = "flood"
    RUBBISH = "rubbish"
    LEFTOVERS = "leftovers"


_ERRORS = (
    OutcomeKind.CRASH,
    OutcomeKind.HANG,
    OutcomeKind.FLOOD,
    OutcomeKind.RUBBISH,
    OutcomeKind.LEFTOVERS,
)

BETTER = "better"  # in `Outcome.beside`, where the other names are those of colorers


@dataclass(frozen=True)
class Outcome:
    kind: OutcomeKind
    reason: str = ""
    colors: Sequence[Hashable] | None = None
    stderr: str = ""
    num_colors: int | None = None  # of a proper coloring
    on_word_of: tuple[str, ...] = ()  # the solvers whose unchecked bound this verdict rests on
    broken: tuple[str, ...] = ()  # the expectations that a proper coloring does not meet
    named: tuple[int, ...] = ()  # the edges at which it goes wrong
    beside: tuple[tuple[str, Sequence[int]], ...] = ()  # verified colorings to compare, by name

    def at_edge(self, edge: int) -> "Outcome":
        """Online, it is known which edge got no color."""
        return replace(self, named=(edge,))

    @property
    def is_error(self) -> bool:
        return self.kind in _ERRORS

    @property
    def is_failure(self) -> bool:
        return self.kind not in (OutcomeKind.PASSED, OutcomeKind.SKIPPED, OutcomeKind.KNOWN_FAILURE)


PASSED = Outcome(OutcomeKind.PASSED)


class NoColoring(Exception):
    """The colorer gave something else: a skip, a crash, rubbish."""

    def __init__(self, kind: OutcomeKind, reason: str, stderr: str = "") -> None:
        super().__init__(reason)
        self.outcome = Outcome(kind, reason, stderr=stderr)
