"""The best coloring and bound so far. Nothing gets in without passing the trusted core."""

from collections.abc import Callable, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from wecol_ref import Certificate, Instance, InternalError, Validity, verify
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort, OutOfEffort
from wecol_ref.core.proof import Proof
from wecol_ref.core.verifier import overloads
from wecol_ref.judging.certificates import check_proof

from .base import costs
from .base.budget import Budget
from .base.results import Solution, evidence_for

Progress: TypeAlias = Callable[[int, int], None]  # called with the lower and the upper bound

_GRACE = 0.5  # for checking a proof that comes at the last moment


class _Bound(NamedTuple):
    value: int
    proof: Proof | None
    explanation: str
    on_word_of: tuple[str, ...] = ()


class _Metered(Effort):
    """The effort that `wecol verify` has by default, for as long as the budget lasts."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(DEFAULT_EFFORT)
        self._budget, self._paid_to = budget, self.left

    def spend(self, steps: float) -> None:
        super().spend(steps)
        if (owed := self._paid_to - self.left) > 500:
            self._paid_to = self.left
            if not self._budget.spend(owed * costs.CHECKER_STEP):
                raise OutOfEffort


def verified(instance: Instance, colors: Sequence[int]) -> tuple[int, ...]:
    """The coloring with its colors numbered from 1, once the core has passed it."""
    number = dict(zip(dict.fromkeys(colors), count(1)))
    renumbered = tuple(map(number.__getitem__, colors))
    if len(colors) != len(instance) or overloads(instance, renumbered):
        raise InternalError(f"the solver's coloring is {verify(instance, renumbered)}")
    return renumbered


class Incumbent:
    """The search is over once `enough` colors are reached or `give_up_above` is ruled out.

    If it `needs_proof`, it goes on after that while the lower bound has only a solver's word.
    """

    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        enough: int = 0,
        give_up_above: int | None = None,
        progress: Progress | None = None,
        needs_proof: bool = True,
    ) -> None:
        self.instance, self.budget = instance, budget
        self._enough, self._progress, self._needs_proof = enough, progress, needs_proof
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
        """The lower bound if the core has checked it, and otherwise less."""
        return self.lower if self._bound.proof else self.lower - 1

    @property
    def upper(self) -> int:
        return max(self.colors, default=0)

    @property
    def proving(self) -> bool:
        """Whether the answer is known, and only its proof is missing."""
        is_known = self.lower == self.upper or self.lower > self.give_up_above
        return self._needs_proof and not self._bound.proof and is_known

    @property
    def target(self) -> int:
        """The number of colors that is in question."""
        return self.lower - 1 if self.proving else max(self.lower, self._enough)

    @property
    def searching(self) -> bool:
        is_open = self.target < self.upper and self.lower <= self.give_up_above
        return (is_open or self.proving) and self.budget.left > 0

    def offer_coloring(self, colors: Sequence[int]) -> None:
        if len(set(colors)) < self.upper:
            self.colors = verified(self.instance, colors)
            self._moved()

    def offer_certificate(self, certificate: Certificate | None) -> None:
        if certificate and certificate.claimed_bound > self.certified:
            self.offer_proof(certificate)

    def offer_proof(self, proof: Proof) -> None:
        """A proof that the checker cannot establish in the time left is not used at all."""
        validity, reason = self.try_proof(proof, self.budget.extended(_GRACE))
        if validity is Validity.INVALID:
            raise InternalError(f"the solver's proof of its bound is invalid: {reason}")

    def try_proof(self, proof: Proof, budget: Budget) -> tuple[Validity, str]:
        """For a proof that may well be false."""
        check = check_proof(self.instance, proof, _Metered(budget))
        if check.lower_bound and check.lower_bound > self.certified:
            self._bound = _Bound(check.lower_bound, proof, check.explanation)
            self._moved()
        return check.validity, check.explanation

    def solver_ruled_out(self, too_few: int, solver: str) -> None:
        if too_few >= self.lower:
            reason = f"{solver} finds that {too_few} colors are too few, and nothing checked that"
            self._bound = _Bound(too_few + 1, None, reason, (solver,))
            self._moved()

    def _moved(self) -> None:
        if self.lower > self.upper:
            raise InternalError(f"a proper {self.upper}-coloring beats the bound {self.lower}")
        if self._progress:
            self._progress(self.lower, self.upper)

    def solution(self, interrupted: bool = False) -> Solution:
        lower, proof, explanation, on_word_of = self._bound
        certificate, refutation = (proof, None) if isinstance(proof, Certificate) else (None, proof)
        return Solution(
            self.colors,
            self.upper,
            lower,
            evidence_for(lower, self.upper, proof),
            certificate,
            explanation,
            interrupted,
            refutation,
            on_word_of,
        )
