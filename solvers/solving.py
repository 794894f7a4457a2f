"""The fewest colors, and whether k colors suffice."""

from enum import StrEnum

from wecol_ref import InputError, Instance
from wecol_ref.support.arguments import checked_instance
from wecol_ref.support.entries import public_entry

from . import opening
from .base.budget import Budget
from .base.results import Answer, Decision, Solution
from .driver import Driver
from .incumbent import Incumbent, Progress
from .search_log import new_log

DEFAULT_TIME_LIMIT = 60.0


class Method(StrEnum):
    AUTO = "auto"  # every technique, CP-SAT last
    CP_SAT = "cp-sat"  # CP-SAT with symmetry breaking, asked about one color fewer each time
    PLAIN = "plain"  # the textbook CP-SAT model


_METHODS = tuple(Method)


@public_entry
def solve(
    instance: Instance,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    progress: Progress | None = None,
    certify: bool = True,
) -> Solution:
    """Color with the fewest colors. A time-out or Ctrl-C returns the best so far, unproved.

    With a `work_limit`, in nominal seconds, the clock is ignored and the result repeats exactly.
    `progress` is called with the lower and the upper bound whenever one moves. Without `certify`,
    no further time goes into a certificate or a refutation once the optimum is known.

    >>> print(solve(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])))
    3 colors, proved optimal (evidence: certificate)
    """
    budget, instance = Budget.start(time_limit, work_limit), checked_instance(instance)
    log = new_log(instance, budget)
    best = Incumbent(instance, budget, progress=progress, needs_proof=certify, log=log)
    return search(best, method, seed)


@public_entry
def colorable(
    instance: Instance,
    k: int,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    progress: Progress | None = None,
) -> Decision:
    """Do k colors suffice?

    >>> colorable(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)]), 2).answer
    <Answer.NO: 'no'>
    """
    budget, instance = Budget.start(time_limit, work_limit), checked_instance(instance)
    log = new_log(instance, budget)
    best = Incumbent(instance, budget, enough=k, give_up_above=k, progress=progress, log=log)
    return decide(best, k, method, seed)


def decide(best: Incumbent, k: int, method: str, seed: int) -> Decision:
    """The incumbent has been told to stop at k colors, and to give up above k."""
    solution = search(best, method, seed)
    if solution.num_colors <= k:
        return Decision(Answer.YES, solution)
    return Decision(Answer.NO if solution.lower_bound > k else Answer.UNKNOWN, solution)


def search(best: Incumbent, method: str, seed: int) -> Solution:
    if method not in _METHODS:
        raise InputError(f"no method is named {method!r}; choose from {', '.join(Method)}")
    try:
        _run(best, method, seed)
        solution = best.solution()
    except KeyboardInterrupt:
        solution = best.solution(interrupted=True)
    best.log.search_ends(solution)
    return solution


def _run(best: Incumbent, method: str, seed: int) -> None:
    if method == Method.AUTO:
        opening.try_largest_degree(best, seed)
    if best.lower < best.upper:
        opening.color_greedily(best)
    if best.lower < best.upper and method != Method.PLAIN:
        opening.bound_quickly(best)
    if not best.searching:
        return

    if method == Method.AUTO:
        Driver(best, seed).run()
        return
    best.log.turn_begins("cp_sat")
    if method == Method.CP_SAT:
        _descend_with_cp_sat(best, seed)
    else:
        from .exact.plain_model import solve_plainly

        solve_plainly(best, seed)


def _descend_with_cp_sat(best: Incumbent, seed: int) -> None:
    from .exact import color_model

    while best.searching and not best.proving:
        count = min(best.upper - 1, best.give_up_above)
        answer, colors = color_model.decide(best.instance, count, best.colors, best.budget, seed)
        if answer is Answer.UNKNOWN:
            return
        if answer is Answer.YES:
            best.offer_coloring(colors)
        else:
            best.solver_ruled_out(count, "CP-SAT")
