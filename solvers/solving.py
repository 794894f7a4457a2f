"""The fewest colors, and whether k colors suffice."""

from enum import StrEnum

from wecol_ref import InputError, Instance
from wecol_ref.support.arguments import checked_instance

from .base.budget import Budget
from .base.results import Answer, Decision, Solution
from .bounds.quick_bounds import quick_bounds
from .class_one import solved_by_degree
from .driver import drive
from .heuristics.greedy import greedy_coloring
from .incumbent import Incumbent, Progress

DEFAULT_TIME_LIMIT = 60.0


class Method(StrEnum):
    AUTO = "auto"  # every technique, CP-SAT last
    CP_SAT = "cp-sat"  # CP-SAT with symmetry breaking, asked about one color fewer each time
    PLAIN = "plain"  # the textbook CP-SAT model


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
    return _short_way(instance, budget, method, seed, progress) or search(
        Incumbent(instance, budget, progress=progress, needs_proof=certify), method, seed
    )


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
    budget = Budget.start(time_limit, work_limit)
    return decide(checked_instance(instance), k, budget, method, seed, progress)


def decide(
    instance: Instance, k: int, budget: Budget, method: str, seed: int, progress: Progress | None
) -> Decision:
    solution = _short_way(instance, budget, method, seed, progress) or search(
        Incumbent(instance, budget, k, give_up_above=k, progress=progress), method, seed
    )
    if solution.num_colors <= k:
        return Decision(Answer.YES, solution)
    return Decision(Answer.NO if solution.lower_bound > k else Answer.UNKNOWN, solution)


def _short_way(
    instance: Instance, budget: Budget, method: str, seed: int, progress: Progress | None
) -> Solution | None:
    try:
        solution = solved_by_degree(instance, budget, seed) if method == Method.AUTO else None
        if solution and progress:
            progress(solution.lower_bound, solution.num_colors)
    except KeyboardInterrupt:
        return Incumbent(instance, budget).solution(interrupted=True)
    return solution


def search(best: Incumbent, method: str, seed: int) -> Solution:
    if method not in tuple(Method):
        raise InputError(f"no method is named {method!r}; choose from {', '.join(Method)}")
    try:
        best.offer_coloring(greedy_coloring(best.instance, best.budget))
        if method != Method.PLAIN and best.lower < best.upper:
            for certificate in quick_bounds(best.instance, best.lower, best.budget):
                best.offer_certificate(certificate)
                if best.lower == best.upper:
                    break
        if best.searching and method == Method.AUTO:
            drive(best, seed)
        elif best.searching and method == Method.CP_SAT:
            _descend(best, seed)
        elif best.searching:
            from .exact.plain_model import solve_plainly

            solve_plainly(best, seed)
    except KeyboardInterrupt:
        return best.solution(interrupted=True)
    return best.solution()


def _descend(best: Incumbent, seed: int) -> None:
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
