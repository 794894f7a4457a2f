"""What is asked of an instance: the fewest colors, whether k suffice, the least capacity."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from wecol_io.model import Document
from wecol_io.results.least_capacity import amounts_record
from wecol_io.units import Measure
from wecol_ref import InputError, Instance
from wecol_ref.whole_weights import whole_weights
from wecol_solvers import (
    Answer,
    Budget,
    Conflict,
    Decision,
    Evidence,
    LeastCapacity,
    Solution,
    colorable,
    search_capacity,
    small_conflict,
    solve,
)

from .results import instance_record

Progress: TypeAlias = Callable[[Any, Any], None]  # It gets the lower and the upper bound.


@dataclass(frozen=True)
class SolveOptions:
    """What to ask about each instance, and how to search. The last five are as for `solve`.

    Attributes:
        k: Ask only whether so many colors suffice.
        least_capacity: Ask instead for the least capacity at which they do.
        finds_conflict: Whether a no comes with edges that stand in the way.
        cross_check: Whether to ask Z3 too about a bound that has no proof.
    """

    k: int | None
    least_capacity: bool
    finds_conflict: bool
    cross_check: bool
    time_limit: float
    work_limit: float | None
    method: str
    seed: int
    jobs: int


class Problem(NamedTuple):
    """An instance, and as much of its file as a result mentions."""

    name: str
    instance: Instance
    notes: tuple[str, ...] = ()
    summary: str = ""
    graph6: str | None = None
    measure: Measure = Measure()

    @classmethod
    def of(cls, document: Document) -> "Problem":
        has_roles = document.records.named or document.records.table
        summary = document.summary if has_roles else ""
        notes, graph6 = tuple(document.notes), document.records.graph6
        return cls(document.name, document.instance, notes, summary, graph6, document.measure)


class Reply(NamedTuple):
    """Whether k colors suffice. A no has its evidence, and perhaps a conflict."""

    solution: Solution
    k: int
    answer: Answer
    evidence: Evidence | None = None
    conflict: Conflict | None = None

    @property
    def interrupted(self) -> bool:
        return self.solution.interrupted

    def to_dict(self) -> dict[str, Any]:
        record = Decision(self.answer, self.solution, self.k).to_dict()
        record["answer_evidence"] = self.evidence  # It may be that of two solvers.
        return record | self.conflict.to_dict() if self.conflict else record


Solved: TypeAlias = Solution | Reply | LeastCapacity


def answer(problem: Problem, options: SolveOptions, progress: Progress | None = None) -> Solved:
    """Answer the question that the `options` put, for one `problem`."""
    if options.k is None:
        return _fewest_colors(problem.instance, options, progress)
    if options.least_capacity:
        return _least_capacity(problem, options.k, options, progress)
    return _reply(problem.instance, options.k, options, progress)


def record_of(problem: Problem, solved: Solved) -> dict[str, object]:
    """The JSON for a `problem` and its answer."""
    record = instance_record(problem.instance, problem.name, problem.graph6) | solved.to_dict()
    if isinstance(solved, LeastCapacity):  # The instance does not remember its file's units.
        bound = solved.capacity_bound // solved.weights.step
        record |= amounts_record(problem.measure, solved.weights, solved.colors, bound)
    record["notes"] = problem.notes
    return record


def _fewest_colors(
    instance: Instance, options: SolveOptions, progress: Progress | None
) -> Solution:
    deadline = time.monotonic() + options.time_limit
    solution = solve(
        instance,
        options.time_limit,
        work_limit=options.work_limit,
        method=options.method,
        seed=options.seed,
        progress=progress,
        jobs=options.jobs,
    )
    return _cross_checked(instance, solution, options, deadline)


def _reply(instance: Instance, k: int, options: SolveOptions, progress: Progress | None) -> Reply:
    deadline = time.monotonic() + options.time_limit
    decision = colorable(
        instance,
        k,
        options.time_limit,
        method=options.method,
        seed=options.seed,
        work_limit=options.work_limit,
        progress=progress,
        jobs=options.jobs,
    )
    solution, conflict = decision.solution, None
    if decision.answer is not Answer.NO:
        return Reply(solution, k, decision.answer)

    evidence = Evidence.CERTIFICATE if solution.certificate else Evidence.REFUTATION
    if not solution.proof:
        on_its_word = replace(solution, evidence=Evidence.SOLVER)
        bound = _cross_checked(instance, on_its_word, options, deadline)
        evidence = bound.evidence
        solution = replace(bound, evidence=evidence if bound.optimum else Evidence.NONE)
    if options.finds_conflict and not solution.interrupted:
        budget = Budget.start(_seconds_until(deadline), options.work_limit)
        conflict = small_conflict(instance, k, solution, budget, options.seed)
        solution = replace(solution, interrupted=conflict.interrupted)
    return Reply(solution, k, Answer.NO, evidence, conflict)


def _least_capacity(
    problem: Problem, k: int, options: SolveOptions, progress: Progress | None
) -> LeastCapacity:
    budget = Budget.start(options.time_limit, options.work_limit)
    try:
        weights = whole_weights(problem.instance, problem.measure.capacity)
    except InputError as error:
        raise InputError(f"{problem.name}: {error}") from None
    return search_capacity(
        weights,
        k,
        budget,
        method=options.method,
        seed=options.seed,
        progress=progress,
        jobs=options.jobs,
    )


def _cross_checked(
    instance: Instance, solution: Solution, options: SolveOptions, deadline: float
) -> Solution:
    if not options.cross_check or solution.interrupted:
        return solution
    from proofs_checks import cross_check

    return cross_check(instance, solution, _seconds_until(deadline), work_limit=options.work_limit)


def _seconds_until(deadline: float) -> float:
    return max(0, deadline - time.monotonic())
