"""Asks for a coloring again, to tell a colorer that is worse from one that was unlucky."""

import math
import time
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias

from wecol_ref.text import counted

from .case import Case
from .expectations import Expectations, first_difference
from .under_test import ColorerUnderTest, DeadlinePassed, attempt

Answer: TypeAlias = Sequence[Hashable] | None  # None for anything but a proper coloring

_MOST_RERUNS = 20
_SECONDS_FOR_A_CASE, _SECONDS_IN_ALL = 1.0, 5.0


class CannotRerun(Exception):
    """Ends the reruns of a case, and says nothing of the colorer."""


class Variation(NamedTuple):
    """The answers to one case, which are not all the same up to renaming the colors."""

    first: Answer
    again: tuple[Answer, ...]

    @property
    def counts(self) -> list[int]:
        """The numbers of colors in the reruns."""
        return [len(set(colors)) for colors in self.again if colors is not None]

    @property
    def mean(self) -> Fraction | None:
        """The first answer is left out, as it was picked for being bad."""
        return Fraction(sum(self.counts), len(self.counts)) if self.counts else None

    @property
    def worst(self) -> Sequence[Hashable]:
        """The coloring with the most colors."""
        return max((colors or () for colors in (self.first, *self.again)), key=_how_many)

    def record(self) -> dict[str, object]:
        return {
            "reruns": len(self.again),
            "num_colors": self.counts,
            "mean": None if self.mean is None else float(self.mean),
            "worst": _how_many(self.worst),
        }

    def __str__(self) -> str:
        findings = []
        if self.mean is not None:
            findings.append(
                f"the mean is {float(self.mean):.2f} colors and the best {min(self.counts)}"
            )
        if failed := self.again.count(None):
            findings.append(f"{failed} gave no proper coloring")
        return (
            "The program is not deterministic: its answers to this case differ. "
            f"In {counted(len(self.again), 'more run')}, {', and '.join(findings)}. "
            f"The worst of all runs is {_how_many(self.worst)}."
        )


def _how_many(colors: Sequence[Hashable]) -> int:
    return len(set(colors))


class Reruns:
    """The cases of one run share a few seconds. Once those are spent, none is run again."""

    def __init__(self) -> None:
        self._seconds_left = _SECONDS_IN_ALL

    def variation(self, first: Answer, ask: Callable[[], Answer]) -> Variation | None:
        """None if `ask` gave the `first` answer every time."""
        start, seconds = time.monotonic(), min(_SECONDS_FOR_A_CASE, self._seconds_left)
        again: list[Answer] = []
        with suppress(DeadlinePassed, CannotRerun):
            while len(again) < _MOST_RERUNS and time.monotonic() < start + seconds:
                again.append(ask())
        self._seconds_left -= time.monotonic() - start
        if all(_is_same(first, answer) for answer in again):
            return None
        return Variation(first, tuple(again))

    def of_colorer(
        self, colorer: ColorerUnderTest, case: Case, first: Answer, deadline: float = math.inf
    ) -> Variation | None:
        """The reruns share one start of the program, so that a fixed seed hides nothing."""
        try:
            return self.variation(first, partial(_answer, colorer, case, deadline))
        finally:
            colorer.reset()


def _answer(colorer: ColorerUnderTest, case: Case, deadline: float) -> Answer:
    outcome = attempt(colorer, Expectations(), case, deadline)
    return None if outcome.is_failure else outcome.colors


def _is_same(some: Answer, other: Answer) -> bool:
    if some is None or other is None:
        return some is other
    return first_difference(some, other) is None
