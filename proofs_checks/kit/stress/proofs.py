"""Proofs for a find. The search itself goes by a solver's word, which is quicker."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING

from wecol_ref import InternalError

from ..case import Case
from ..judging.expressions import Expression
from ..judging.oracle import Quantities
from .result import StressResult

if TYPE_CHECKING:
    from wecol_solvers import MBounds, Solution

_WORK_FOR_A_PROOF = 1.0


def with_proofs(find: StressResult, wanted: Collection[str]) -> StressResult:
    """The find with checked proofs of those of "opt" and "m" that are wanted, as far as found."""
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
    from wecol_solvers import solve

    found = solve(case.instance, work_limit=_WORK_FOR_A_PROOF)
    if found.interrupted:
        raise KeyboardInterrupt
    return found if found.proof and found.optimum is not None else None


def _proved_m(case: Case) -> "MBounds | None":
    from wecol_solvers import compute_m

    found = compute_m(case.instance, work_limit=_WORK_FOR_A_PROOF)
    if found.interrupted:
        raise KeyboardInterrupt
    return found if found.proof and found.m is not None else None
