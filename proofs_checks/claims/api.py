"""The entry points that need Z3, which is loaded only when they are called."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from wecol_ref import Instance
from wecol_ref.support.entries import public_entry

from .verdicts import Finding

if TYPE_CHECKING:
    from wecol_solvers import Solution


@public_entry
def prove(
    *claims: str,
    deep: bool = False,
    smt_lib: bool = False,
    coq: bool = False,
    progress: Callable[[str, int, int], None] = lambda claim, done, total: None,
) -> Iterator[Finding]:
    """Compute the verdict on each named claim, or on all of them. `coq` has Coq check theirs too.

    >>> [str(finding.verdict) for finding in prove("next-fit-bins", "harmonic-bins")]
    ['proved', 'refuted']
    """
    from .judging import findings

    return findings(claims, deep, smt_lib, coq, progress)


@public_entry
def cross_check(
    instance: Instance,
    solution: "Solution",
    time_limit: float = 60.0,
    *,
    work_limit: float | None = None,
) -> "Solution":
    """Have Z3 confirm an optimum whose evidence is `solver`, which then becomes `two-solvers`.

    That is a second solver's word, and still no proof.
    Any other solution, or one that Z3 cannot decide in time, comes back as it was.
    If Z3 disagrees, InternalError is raised.
    """
    from .second_solver import confirmed

    return confirmed(instance, solution, time_limit, work_limit)
