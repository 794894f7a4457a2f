"""What is asked of an instance: the fewest colors, whether k suffice, the least capacity."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from wecol_io.model import Document
from wecol_io.terms import add_terms
from wecol_ref import InputError, Instance
from wecol_ref.whole_weights import WholeWeights, whole_weights
from wecol_solvers import (
    Z3,
    Answer,
    Budget,
    Conflict,
    Decision,
    Evidence,
    LeastCapacity,
    Solution,
    can_import,
    colorable,
    search_capacity,
    small_conflict,
    solve,
)

from .stored_results import instance_record

Progress: TypeAlias = Callable[[Any, Any], None]  # It gets the lower and the upper bound.


@dataclass(frozen=True)
class SolveOptions:
    """What to ask about each instance, and how to search. The last five are as for `solve`."""

    k: int | None  # Ask only whether so many colors suffice.
    least_capacity: bool  # Ask instead for the least capacity at which they do.
    gap: Fraction  # as for `least_capacity`
    finds_conflict: bool  # whether a no comes with edges that stand in the way
    cross_check: bool  # whether to ask Z3 too about a bound that has no proof
    time_limit: float
    work_limit: float | None
    method: str
    seed: int
    jobs: int


class Solved(NamedTuple):
    """An instance with its result. The answer no may come with a conflict."""

    document: Document
    result: Solution | Decision | LeastCapacity
    conflict: Conflict | None = None

    @property
    def best(self) -> Solution | LeastCapacity:
        """The best coloring found and its bound, whatever the answer."""
        return self.result.solution if isinstance(self.result, Decision) else self.result

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `wecol solve`."""
        record = instance_record(self.document) | self.result.to_dict()
        if self.conflict:
            record |= self.conflict.to_dict()
        record["notes"] = self.document.notes
        return record


def answer(document: Document, options: SolveOptions, progress: Progress | None = None) -> Solved:
    """Answer the question that the `options` put."""
    instance, k, deadline = document.instance, options.k, time.monotonic() + options.time_limit
    how: dict[str, Any] = {
        "method": options.method,
        "seed": options.seed,
        "jobs": options.jobs,
        "progress": progress,
    }
    if k is None:
        solution = solve(instance, options.time_limit, work_limit=options.work_limit, **how)
        return Solved(document, _cross_checked(instance, solution, options, deadline))
    if options.least_capacity:
        budget = Budget.start(options.time_limit, options.work_limit)
        weights = _weights_in_units(document)
        return Solved(document, search_capacity(weights, k, budget, options.gap, **how))

    decision = colorable(instance, k, options.time_limit, work_limit=options.work_limit, **how)
    if decision.answer is not Answer.NO:
        return Solved(document, decision)
    solution, conflict = decision.solution, None
    if not solution.proof:  # The bound is cross-checked as if it settled the optimum.
        on_its_word = replace(solution, evidence=Evidence.SOLVER)
        bound = _cross_checked(instance, on_its_word, options, deadline)
        solution = bound if bound.optimum else replace(bound, evidence=Evidence.NONE)
    if options.finds_conflict and not solution.interrupted:
        budget = Budget.start(_seconds_until(deadline), options.work_limit)
        conflict = small_conflict(instance, k, solution, budget, options.seed)
        solution = replace(solution, interrupted=conflict.interrupted)
    return Solved(document, replace(decision, solution=solution), conflict)


def _weights_in_units(document: Document) -> WholeWeights:
    """The instance is told of its file's units, which is where the result will look for them."""
    add_terms(document.instance, **document.measure._asdict())
    try:
        return whole_weights(document.instance, document.measure.capacity)
    except InputError as error:
        raise InputError(f"{document.name}: {error}") from None


def _cross_checked(
    instance: Instance, solution: Solution, options: SolveOptions, deadline: float
) -> Solution:
    if not options.cross_check or solution.interrupted or not can_import("z3", Z3):
        return solution
    from proofs_checks import cross_check

    return cross_check(instance, solution, _seconds_until(deadline), work_limit=options.work_limit)


def _seconds_until(deadline: float) -> float:
    return max(0, deadline - time.monotonic())
