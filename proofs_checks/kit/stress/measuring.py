"""Gives instances to the colorer, keeps the one with the worst ratio, and proves that ratio."""

import math
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from wecol_ref import Instance, InternalError
from wecol_ref.expressions import Expression, Lookup

from ..case import Case
from ..games import Game, play
from ..oracle import Quantities, UnknownQuantity, computed_m, solved
from ..outcomes import Outcome
from ..runner.plan import Plan
from ..under_test import ColorerUnderTest, DeadlinePassed, PythonCode, attempt, require_time
from .result import StressResult

if TYPE_CHECKING:
    from wecol_solvers import MBounds, Solution

_WORK_PER_CASE = 0.1
_WORK_FOR_A_PROOF = 1.0
_WORK_FOR_AN_OPTIMUM, _WORK_FOR_A_RECORD = 0.03, 1.0  # of our own solver as the colorer


@dataclass(frozen=True)
class Objective:
    """What the colors are divided by, and which instances count."""

    against: Expression
    plan: Plan
    min_m: int | None = None
    max_m: int | None = None

    @property
    def limits_m(self) -> bool:
        return self.min_m is not None or self.max_m is not None

    def allows_m(self, m: Fraction | int) -> bool:
        return (self.min_m or 0) <= m <= (self.max_m or math.inf)

    def reference(self, look_up: Lookup) -> Fraction | None:
        """The positive value of `against`, or None if the instance does not count."""
        try:
            if self.limits_m and not self.allows_m(look_up("m")):
                return None
            reference = self.against.value(look_up)
        except (UnknownQuantity, ZeroDivisionError):
            return None
        return reference if reference > 0 else None


class ColorerFailed(Exception):
    """The answer was no proper coloring, which ends the search."""

    def __init__(self, case: Case, outcome: Outcome) -> None:
        self.case, self.outcome = case, outcome


class Evaluator:
    """Each try raises DeadlinePassed after the `deadline`, or once `last_try` has been made."""

    def __init__(
        self,
        colorer: ColorerUnderTest,
        objective: Objective,
        progress: Callable[[StressResult], None] | None,
    ) -> None:
        self.colorer, self.objective, self._progress = colorer, objective, progress
        self.deadline, self.last_try = math.inf, math.inf
        self.tests_our_solver = isinstance(colorer, OptimalSolver)
        self.tried = 0
        self.worst: StressResult | None = None
        if isinstance(colorer, OptimalSolver):
            colorer.could_be_a_record = self._could_be_a_record

    def begin_try(self) -> None:
        """An instance that turns out to be outside the limits has used up a try too."""
        require_time(self.deadline)
        if self.tried >= self.last_try:
            raise DeadlinePassed
        self.tried += 1
        if self._progress and self.worst:
            self._progress(replace(self.worst, tried=self.tried))

    def allows(self, case: Case) -> bool:
        return bool(case.edges) and self.objective.plan.allows(case)

    def colors_for(self, case: Case) -> Sequence[Hashable] | None:
        """The colorer's proper coloring, or None if it skips the case."""
        outcome = attempt(self.colorer, self.objective.plan.expectations, case, self.deadline)
        return _proper_colors(case, outcome)

    def try_case(self, case: Case, wins_ties: bool = False) -> StressResult | None:
        if not self.allows(case):
            return None
        self.begin_try()
        quantities = Quantities(case, _WORK_PER_CASE, certify=False)
        if self.objective.reference(quantities) is None or not (colors := self.colors_for(case)):
            return None
        return self.measure(case, colors, wins_ties, quantities)

    def try_game(self, game: Game) -> StressResult | None:
        self.begin_try()
        case, outcome = play(self.colorer, self.objective.plan.expectations, game, self.deadline)
        colors = _proper_colors(case, outcome)
        return self.measure(case, colors) if colors and self.allows(case) else None

    def measure(
        self,
        case: Case,
        colors: Sequence[Hashable],
        wins_ties: bool = False,
        quantities: Quantities | None = None,
    ) -> StressResult | None:
        """The exact ratio, if it can be had quickly. Only this sets `worst`."""
        quantities = quantities or Quantities(case, _WORK_PER_CASE, certify=False)
        if (reference := self.objective.reference(quantities)) is None:
            return None
        against = self.objective.against.text
        find = StressResult(case, tuple(colors), against, reference, quantities.on_word_of)
        if self.is_record(find.ratio, len(case.edges), wins_ties):
            record = self._proved_optimal(find) if self.tests_our_solver else find
            self.worst = record or self.worst
        return find

    def is_record(self, ratio: Fraction, edges: int, wins_ties: bool = False) -> bool:
        """Of two equal ratios, the one on fewer edges is the better find."""
        if self.worst is None or ratio > self.worst.ratio:
            return True
        return ratio == self.worst.ratio and (wins_ties or edges < len(self.worst.case.edges))

    def prove(self) -> None:
        """Seek proofs of the m and the optimum that the worst ratio rests on."""
        if self.worst and not self.tests_our_solver:
            wanted = {*self.objective.against.names, *(["m"] if self.objective.limits_m else [])}
            self.worst = with_proofs(self.worst, wanted)

    def _could_be_a_record(self, instance: Instance, num_colors: int) -> bool:
        case = Case.from_instance("stress", instance)
        reference = self.objective.reference(Quantities(case, _WORK_PER_CASE, certify=False))
        if reference is None:
            return False
        return self.worst is None or num_colors / reference > self.worst.ratio

    def _proved_optimal(self, find: StressResult) -> StressResult | None:
        """Our own solver's coloring is a find only with proofs of both the optimum and m."""
        proved = with_proofs(find, ("opt", "m"))
        if not (proved.solution and proved.m_bounds):
            return None
        if proved.solution.optimum != find.num_colors:
            raise InternalError(f"the solver gives two optima for {find.case.edges}")
        return proved


def _proper_colors(case: Case, outcome: Outcome) -> Sequence[Hashable] | None:
    if outcome.is_failure:
        raise ColorerFailed(case, outcome)
    return outcome.colors


def with_proofs(find: StressResult, wanted: Collection[str]) -> StressResult:
    """The find with checked proofs of those of "opt" and "m" that are wanted, as far as found.

    The search itself goes by a solver's word, which is quicker.
    """
    solution = _proved_optimum(find.case) if "opt" in wanted else None
    m_bounds = _proved_m(find.case) if "m" in wanted else None
    find = replace(find, solution=solution, m_bounds=m_bounds)
    if ("opt" in wanted and not solution) or ("m" in wanted and not m_bounds):
        return find
    proved = replace(find.case, optimum=find.optimum, m=find.m)
    reference = Expression(find.against).value(Quantities(proved))
    if reference != find.reference:
        raise InternalError(
            f"{find.against} was taken for {find.reference} and is proved to be {reference}, "
            f"on {find.case.edges}"
        )
    return replace(find, on_word_of=())


def _proved_optimum(case: Case) -> "Solution | None":
    found = solved(case.instance, _WORK_FOR_A_PROOF, certify=True)
    return found if found.proof and found.optimum is not None else None


def _proved_m(case: Case) -> "MBounds | None":
    found = computed_m(case.instance, _WORK_FOR_A_PROOF, certify=True)
    return found if found.proof and found.m is not None else None


class OptimalSolver(PythonCode):
    """Our own solver as the colorer, to hunt for graphs whose optimum is far above m.

    It skips an instance that it cannot settle quickly, unless that `could_be_a_record`. The search
    sets that function, which is given the instance and the fewest colors found so far.
    """

    def __init__(self) -> None:
        super().__init__(self._optimal_colors, online=False)
        self.could_be_a_record: Callable[[Instance, int], bool] = lambda instance, count: True

    def _optimal_colors(self, instance: Instance) -> tuple[int, ...]:
        for work in _WORK_FOR_AN_OPTIMUM, _WORK_FOR_A_RECORD:
            found = solved(instance, work, certify=False)
            if found.optimum is not None:
                return found.colors
            if not self.could_be_a_record(instance, found.num_colors):
                break
        raise NotImplementedError("the optimum is not found quickly")
