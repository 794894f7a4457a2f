"""The entry points that need Z3, which is loaded only when they are called."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from wecol_ref import Instance
from wecol_ref.arguments import (
    require_instance,
    require_limits,
    require_name,
    require_progress,
    require_switches,
    wrong_kind,
)

from .verdicts import Finding

if TYPE_CHECKING:
    from wecol_solvers import Solution


def prove(
    *claims: str,
    deep: bool = False,
    smt_lib: bool = False,
    coq: bool = False,
    progress: Callable[[str, int, int], None] = lambda claim, done, total: None,
) -> Iterator[Finding]:
    """Compute the verdicts on the paper's claims, as `wecol prove` does.

    Args:
        *claims: Names of claims, such as "next-fit-bins". Without any, all are judged.
        deep: Check larger scopes, which takes several minutes.
        smt_lib: Keep each obligation as an SMT-LIB script, for another solver to check.
        coq: Have Coq check the claims' theorems as well.
        progress: Called during a long check with the claim, the steps done, and their total.

    Returns:
        A `Finding` for each claim, in order. Each is computed when it is asked for, or
        earlier, while Coq works.

    Raises:
        InputError: No claim has that name, or Coq is asked for and is not installed.

    Examples:
        >>> [str(finding.verdict) for finding in prove("next-fit-bins", "harmonic-bins")]
        ['proved', 'refuted']
    """
    from .findings import findings

    for claim in claims:
        require_name("each claim", claim, "next-fit-bins")
    require_progress(progress)
    require_switches(deep=deep, smt_lib=smt_lib, coq=coq)
    return findings(claims, deep, smt_lib, coq, progress)


def cross_check(
    instance: Instance,
    solution: "Solution",
    time_limit: float = 60.0,
    *,
    work_limit: float | None = None,
) -> "Solution":
    """Have Z3 confirm an optimum that is only on a solver's word.

    That is a second solver's word, and still no proof.

    Args:
        instance: The graph that was solved.
        solution: What `solve` returned for it.
        time_limit: The most seconds that Z3 gets.
        work_limit: Seconds of deterministic time. The clock is then ignored, and results repeat.

    Returns:
        The solution, with the evidence `two-solvers` in place of `solver` if Z3 agrees. Any other
        solution, or one that Z3 cannot decide in time, comes back as it was.

    Raises:
        InternalError: Z3 finds a coloring with fewer colors.
        InputError: An argument is of the wrong kind.

    Examples:
        >>> from wecol import families, solve
        >>> petersen = families.snark(1).instance
        >>> cross_check(petersen, solve(petersen, method="plain")).on_word_of
        ('CP-SAT', 'Z3')
    """
    from wecol_solvers import Solution

    from .second_solver import confirmed

    require_instance(instance, solution)
    if not isinstance(solution, Solution):
        advice = "give its .solution" if hasattr(solution, "solution") else "solve returns one"
        raise wrong_kind("solution", "a Solution", solution, advice)
    require_limits(time_limit, work_limit)
    return confirmed(instance, solution, time_limit, work_limit)
