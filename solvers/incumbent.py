"""The best coloring and bound so far. Nothing gets in without passing the trusted core."""

from collections.abc import Callable, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from wecol_ref import Certificate, Instance, InternalError, Validity, check_certificate, verify
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.core.verifier import overloads

from .base.budget import Budget
from .base.results import Evidence, Solution

Progress: TypeAlias = Callable[[int, int], None]  # called with the lower and the upper bound

_CHECKER_STEPS_PER_SECOND = 1_500_000  # at its slowest


class _Bound(NamedTuple):
    value: int
    certificate: Certificate | None
    explanation: str


def verified(instance: Instance, colors: Sequence[int]) -> tuple[int, ...]:
    """The coloring with its colors numbered from 1, once the core has passed it."""
    number = dict(zip(dict.fromkeys(colors), count(1)))
    renumbered = tuple(map(number.__getitem__, colors))
    if len(colors) != len(instance) or overloads(instance, renumbered):
        raise InternalError(f"the solver's coloring is {verify(instance, renumbered)}")
    return renumbered


class Incumbent:
    """The search is over once `enough` colors are reached or `give_up_above` is ruled out."""

    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        enough: int = 0,
        give_up_above: int | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.instance, self.budget = instance, budget
        self._enough, self._progress = enough, progress
        self.give_up_above = len(instance) if give_up_above is None else give_up_above
        # Each of these changes in one assignment, so Ctrl-C cannot leave it half updated.
        self.colors = tuple(range(1, len(instance) + 1))
        first = Certificate(tuple(int(edge == 0) for edge in range(len(instance))), 1)
        self._bound = _Bound(
            first.claimed_bound, first, "an edge needs a color" * len(instance.sizes[:1])
        )

    @property
    def lower(self) -> int:
        return self._bound.value

    @property
    def certified(self) -> int:
        """The lower bound if it has a certificate, and otherwise less."""
        return self.lower if self._bound.certificate else self.lower - 1

    @property
    def upper(self) -> int:
        return max(self.colors, default=0)

    @property
    def target(self) -> int:
        """The number of colors that would end the search."""
        return max(self.lower, self._enough)

    @property
    def searching(self) -> bool:
        return (
            self.target < self.upper and self.lower <= self.give_up_above and self.budget.left > 0
        )

    def offer_coloring(self, colors: Sequence[int]) -> None:
        if len(set(colors)) < self.upper:
            self.colors = verified(self.instance, colors)
            self._moved()

    def offer_certificate(self, certificate: Certificate | None) -> None:
        """A bound that the checker cannot establish in the time left is not used at all."""
        if certificate is None or certificate.claimed_bound <= self.certified:
            return
        affordable = (self.budget.left + 0.5) * _CHECKER_STEPS_PER_SECOND
        effort = int(min(DEFAULT_EFFORT, affordable))
        check = check_certificate(self.instance, certificate, effort=effort)
        if check.validity is Validity.INVALID:
            raise InternalError(f"the solver's certificate is invalid: {check.explanation}")
        if check:
            self._bound = _Bound(certificate.claimed_bound, certificate, check.explanation)
            self._moved()

    def solver_ruled_out(self, too_few: int, solver: str) -> None:
        if too_few >= self.lower:
            reason = (
                f"{solver} finds that {too_few} colors are too few, and there is no certificate"
            )
            self._bound = _Bound(too_few + 1, None, reason)
            self._moved()

    def _moved(self) -> None:
        if self.lower > self.upper:
            raise InternalError(f"a proper {self.upper}-coloring beats the bound {self.lower}")
        if self._progress:
            self._progress(self.lower, self.upper)

    def solution(self, interrupted: bool = False) -> Solution:
        lower, certificate, explanation = self._bound
        proof = Evidence.CERTIFICATE if certificate else Evidence.SOLVER
        evidence = proof if lower == self.upper else Evidence.NONE
        return Solution(
            self.colors, self.upper, lower, evidence, certificate, explanation, interrupted
        )
