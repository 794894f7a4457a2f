"""The best coloring and bound so far. This is the only way in: all that it keeps passed the core.

The one exception is a solver's word that some number of colors is too few. That is kept with the
solver's name and without a proof, and the result says so.
"""

from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple, Self, TypeAlias

from wecol_io.terms import about
from wecol_ref import CaseTree, Certificate, Instance, InternalError, Sweep, Validity, verify
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort, Invalid, OutOfEffort
from wecol_ref.core.proof import Proof, proved_bound
from wecol_ref.core.verifier import overloads
from wecol_ref.proofs import bottleneck_of, explanation_of

from .base import costs
from .base.budget import Budget
from .base.parts import without_names
from .base.results import Solution, evidence_for
from .search_log import SILENT, SearchLog

Progress: TypeAlias = Callable[[int, int], None]  # called with the lower and the upper bound

GRACE = 0.5  # seconds for checking a proof that comes at the last moment
_STEPS_PER_CHARGE = 500
_PROOF_NAMES = {Certificate: "a certificate", Sweep: "a sweep", CaseTree: "a case tree"}


class _LowerBound(NamedTuple):
    value: int
    proof: Proof | None
    solver: str = ""  # whose word it is, if there is no proof


class Snapshot(NamedTuple):
    """An incumbent's coloring and bound, to be offered to the incumbent of another job."""

    colors: tuple[int, ...]
    lower: int
    proof: Proof | None
    solver: str  # whose word the bound is, if there is no proof


class _Metered(Effort):
    """The effort that `wecol verify` has by default, for as long as the budget lasts."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(DEFAULT_EFFORT)
        self._budget, self._paid_to = budget, self.left

    def spend(self, steps: float) -> None:
        super().spend(steps)
        if (owed := self._paid_to - self.left) > _STEPS_PER_CHARGE:
            self._paid_to = self.left
            if not self._budget.spend(owed * costs.CHECKER_STEP):
                raise OutOfEffort


def verified(instance: Instance, colors: Sequence[int]) -> tuple[int, ...]:
    """The coloring with its colors numbered from 1, once the core has passed it."""
    number: dict[int, int] = {}
    renumbered = tuple([number.setdefault(color, len(number) + 1) for color in colors])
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
        *,
        give_up_above: int | None = None,
        progress: Progress | None = None,
        needs_proof: bool = True,
        log: SearchLog = SILENT,
    ) -> None:
        edges = len(instance)
        self.instance, self.budget, self.log = instance, budget, log
        self._enough, self.progress, self._needs_proof = enough, progress, needs_proof
        self.give_up_above = edges if give_up_above is None else give_up_above
        # To begin with, each edge has a color to itself, and the first edge needs one.
        # Each of these two changes in one assignment, so Ctrl-C cannot leave it half updated.
        self._coloring = edges, tuple(range(1, edges + 1))
        values = (1,) + (0,) * (edges - 1) if edges else ()
        self._bound = _LowerBound(min(1, edges), Certificate(values, limit=1))

    @property
    def colors(self) -> tuple[int, ...]:
        return self._coloring[1]

    @property
    def upper(self) -> int:
        return self._coloring[0]

    @property
    def lower(self) -> int:
        return self._bound.value

    @property
    def certified(self) -> int:
        """The lower bound if the core has checked it, and otherwise less."""
        return self.lower if self._bound.proof else self.lower - 1

    @property
    def proving(self) -> bool:
        """Whether the answer is known, and only its proof is missing."""
        if self._bound.proof or not self._needs_proof:
            return False
        return self.lower == self.upper or self.lower > self.give_up_above

    @property
    def target(self) -> int:
        """The number of colors that is in question: find a coloring with so many, or refute it."""
        return self.lower - 1 if self.proving else max(self.lower, self._enough)

    @property
    def is_settled(self) -> bool:
        """Whether the question has its answer, with a proof if one is needed."""
        is_open = self.target < self.upper and self.lower <= self.give_up_above
        return not (is_open or self.proving)

    @property
    def searching(self) -> bool:
        return not self.is_settled and self.budget.left > 0

    def for_another_job(self) -> Self:
        """A copy that another process can load, with as much budget again."""
        other = copy(self)
        other.instance, other.budget = without_names(self.instance), self.budget.detached()
        other.progress, other.log = None, SILENT
        return other

    @property
    def snapshot(self) -> Snapshot:
        """The best so far, for job 1."""
        return Snapshot(self.colors, *self._bound)

    def offer_snapshot(self, other: Snapshot, source: str, budget: Budget) -> None:
        """Keep what is better in another job's snapshot, once the core has checked it here too.

        A solver's word stays that solver's word. The clock of `budget` limits the check of a proof.
        """
        self.log.turn_begins(source)
        self.offer_coloring(other.colors)
        if other.proof is None:
            self.solver_ruled_out(other.lower - 1, other.solver)
        elif other.lower > self.certified:
            # The other job has paid for this proof, so it is checked even if our work is spent.
            self._offer_proof(other.proof, budget.extended(GRACE).overdrawn())

    def offer_coloring(self, colors: Sequence[int]) -> None:
        """A color for every edge. It is kept if it has fewer colors than the best so far."""
        if (used := len(set(colors))) < self.upper:
            self._coloring = used, verified(self.instance, colors)
            self._moved("a coloring")

    def offer_certificate(self, certificate: Certificate | None) -> None:
        if certificate and certificate.claimed_bound > self.certified:
            self.offer_proof(certificate)

    def offer_proof(self, proof: Proof) -> None:
        """For a proof that must be true. If it cannot be checked in time, it is not used at all."""
        self._offer_proof(proof, self.budget.extended(GRACE))

    def _offer_proof(self, proof: Proof, budget: Budget) -> None:
        try:
            self._check_and_keep(proof, budget)
        except Invalid as reason:
            raise InternalError(f"the solver's proof of its bound is invalid: {reason}") from None
        except OutOfEffort:
            pass

    def try_proof(self, proof: Proof, budget: Budget) -> Validity:
        """For a proof that may well be false."""
        try:
            self._check_and_keep(proof, budget)
        except Invalid:
            return Validity.INVALID
        except OutOfEffort:
            return Validity.UNDECIDED
        return Validity.VALID

    def solver_ruled_out(self, too_few: int, solver: str) -> None:
        if too_few >= self.lower:
            self._bound = _LowerBound(too_few + 1, None, solver)
            self._moved("a bound, unchecked")

    def _check_and_keep(self, proof: Proof, budget: Budget) -> None:
        bound, checked = proved_bound(self.instance, proof, _Metered(budget))
        if bound > self.certified:
            self._bound = _LowerBound(bound, checked)
            self._moved(_PROOF_NAMES[type(checked)])

    def _moved(self, news: str) -> None:
        lower, upper = self.lower, self.upper
        if lower > upper:
            raise InternalError(f"a proper {upper}-coloring beats the bound {lower}")
        self.log.bounds_moved(lower, upper, news)
        if self.progress:
            self.progress(lower, upper)

    def solution(self, interrupted: bool = False) -> Solution:
        (lower, proof, solver), (upper, colors) = self._bound, self._coloring
        solution = Solution(
            colors=colors,
            num_colors=upper,
            lower_bound=lower,
            evidence=evidence_for(lower, upper, proof),
            certificate=proof if isinstance(proof, Certificate) else None,
            explanation=self._explanation(),
            interrupted=interrupted,
            refutation=None if isinstance(proof, Certificate) else proof,
            on_word_of=() if proof else (solver,),
        )
        return about(self.instance, solution)

    def _explanation(self) -> str:
        lower, proof, solver = self._bound
        if proof is None:
            return f"{solver} finds that {lower - 1} colors are too few, and nothing checked that"
        if lower <= 1:
            return "an edge needs a color" if lower else ""
        return explanation_of(proof, bottleneck_of(self.instance, proof))
