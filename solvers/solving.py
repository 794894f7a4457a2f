"""The fewest colors, and whether k colors suffice.

A search opens with a quick coloring and a quick bound, which settle most instances. If they differ,
it goes on by the method that was asked for.
"""

from collections.abc import Callable
from enum import StrEnum
from numbers import Integral

from wecol_ref import Certificate, InputError, Instance
from wecol_ref.arguments import (
    checked_count,
    checked_seed,
    require_instance,
    require_name,
    require_progress,
    require_switches,
)
from wecol_ref.graph_structure import degrees
from wecol_ref.messages import option

from .base import costs
from .base.budget import Budget
from .base.libraries import LibraryError, warn_once
from .base.results import Answer, Decision, Solution
from .counting_bounds import quick_bounds
from .driver import play_schedule
from .heuristics.constructive import greedy_coloring
from .heuristics.kempe import KempeSearch
from .incumbent import Incumbent, Progress
from .jobs import run_jobs
from .search_log import new_log

DEFAULT_TIME_LIMIT = 60.0

_SMALL_GRAPH_EDGES = 500
_KEMPE_STEPS_PER_EDGE = 400


class Method(StrEnum):
    AUTO = "auto"  # every technique, CP-SAT last
    CP_SAT = "cp-sat"  # CP-SAT with symmetry breaking, asked about one color fewer each time
    PLAIN = "plain"  # the textbook CP-SAT model


_METHODS = tuple(Method)


def solve(
    instance: Instance,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    progress: Progress | None = None,
    certify: bool = True,
    jobs: int = 1,
) -> Solution:
    """Color with the fewest colors. A time-out or Ctrl-C returns the best so far, unproved.

    Args:
        instance: The graph to color, as `from_graph`, `from_frame`, `from_rows`, `from_matrix` or
            `read_instance` makes it. At every vertex, a color may weigh at most the capacity.
        time_limit: The most seconds to search for. `math.inf` sets no limit.
        method: "auto" for every technique, "cp-sat" for CP-SAT alone, or "plain" for the textbook
            model.
        seed: For the random choices.
        work_limit: Seconds of deterministic time, for each job. With it the clock is ignored, and
            the result repeats exactly for the same `seed` and `jobs`.
        progress: Called with the lower and the upper bound whenever one moves.
        certify: Whether to go on for a certificate or a refutation once the optimum is known.
        jobs: How many cores the method "auto" may use. Processes are started only if the instance
            turns out to be hard, and none outlasts the call.

    Returns:
        A `Solution`. Its `colors` are a verified coloring: a number from 1 for each edge, in order.
        Its `optimum` is None unless `num_colors` meets `lower_bound`. Its `proof` of that bound is
        for `check_proof`; if it is None, the bound is only on the word of a solver.

    Examples:
        >>> from wecol import check_proof, from_rows
        >>> triangle = from_rows([("a", "b", 60), ("b", "c", 60), ("c", "a", 60)], capacity=100)
        >>> solution = solve(triangle, time_limit=10)
        >>> print(solution)
        3 colors, proved optimal (evidence: certificate)
        >>> sorted(solution.colors), check_proof(triangle, solution.proof).lower_bound
        ([1, 2, 3], 3)
    """
    require_instance(instance)
    seed = checked_seed(seed)
    require_progress(progress)
    require_switches(certify=certify)
    budget, jobs = Budget.start(time_limit, work_limit), checked_jobs(jobs)
    log = new_log(instance, budget)
    best = Incumbent(instance, budget, progress=progress, needs_proof=certify, log=log)
    return search(best, method, seed, jobs)


def colorable(
    instance: Instance,
    k: int,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
    progress: Progress | None = None,
    jobs: int = 1,
) -> Decision:
    """Do k colors suffice?

    Args:
        instance: The graph to color.
        k: The number of colors in question.
        time_limit: The most seconds to search for.
        method: "auto", "cp-sat" or "plain", as for `solve`.
        seed: For the random choices.
        work_limit: Seconds of deterministic time. The clock is then ignored, and results repeat.
        progress: Called with the lower and the upper bound whenever one moves.
        jobs: How many cores to use, as for `solve`.

    Returns:
        A `Decision`. Its `answer` is yes, no, or unknown after a time-out or Ctrl-C. Its `solution`
        has the coloring for a yes, and the lower bound with its evidence for a no.

    Examples:
        >>> colorable(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)]), 2).answer
        <Answer.NO: 'no'>
    """
    require_instance(instance, k)
    k = checked_count("k", k)
    seed = checked_seed(seed)
    require_progress(progress)
    budget, jobs = Budget.start(time_limit, work_limit), checked_jobs(jobs)
    log = new_log(instance, budget)
    best = Incumbent(instance, budget, enough=k, give_up_above=k, progress=progress, log=log)
    return decide(best, k, method, seed, jobs)


def decide(best: Incumbent, k: int, method: str, seed: int, jobs: int = 1) -> Decision:
    """Search with an incumbent that stops at k colors and gives up above k, and read the answer."""
    solution = search(best, method, seed, jobs)
    if solution.num_colors <= k:
        return Decision(Answer.YES, solution, k)
    return Decision(Answer.NO if solution.lower_bound > k else Answer.UNKNOWN, solution, k)


def search(best: Incumbent, method: str, seed: int, jobs: int = 1) -> Solution:
    """Improve the incumbent until it is settled, its budget is spent, or Ctrl-C comes."""
    require_name("method", method, "auto")
    if method not in _METHODS:
        raise InputError(f"no method is named {method!r}; choose from {', '.join(Method)}")
    try:
        _run(best, method, seed, jobs)
        solution = best.solution()
    except KeyboardInterrupt:
        solution = best.solution(interrupted=True)
    best.log.search_ends(solution)
    return solution


def checked_jobs(jobs: int) -> int:
    if not isinstance(jobs, int | Integral) or jobs < 1:
        raise InputError(f"jobs must be a whole number from 1 up, not {jobs!r}")
    return jobs


def _run(best: Incumbent, method: str, seed: int, jobs: int) -> None:
    if method == Method.AUTO:
        _try_largest_degree(best, seed)
    if best.lower < best.upper:
        best.log.turn_begins("first_fit")
        best.offer_coloring(greedy_coloring(best.instance, best.budget))
    if best.lower < best.upper and method != Method.PLAIN:
        _bound_quickly(best)

    if method != Method.AUTO:
        _run_cp_sat(best, method, seed)
    elif best.searching:
        run_jobs(play_schedule, best, seed, jobs)


def _run_cp_sat(best: Incumbent, method: str, seed: int) -> None:
    improve = cp_sat_method(method)  # A refusal does not depend on how easy the instance is.
    if best.searching:
        best.log.turn_begins("cp_sat")
        try:
            improve(best, seed)
        except LibraryError as error:
            warn_once(error)


def cp_sat_method(method: str) -> Callable[[Incumbent, int], None]:
    """Load the method "cp-sat" or "plain", or refuse it if OR-Tools cannot be imported."""
    try:
        from .exact import cp_sat
    except LibraryError as error:
        remedy = option("method", "auto") + " can do without it"
        raise InputError(
            f"{error}, and " + option("method", str(method)) + " needs it; " + remedy
        ) from error
    return cp_sat.descend if method == Method.CP_SAT else cp_sat.solve_plainly


def _try_largest_degree(best: Incumbent, seed: int) -> None:
    """A small graph of heavy edges nearly always needs just as many colors as its largest degree.

    People pipe such graphs in by the million, so this comes before all else.
    """
    instance, sizes = best.instance, best.instance.sizes
    if not 0 < len(sizes) <= _SMALL_GRAPH_EDGES or 2 * min(sizes) <= instance.capacity:
        return
    best.log.turn_begins("kempe")
    degree = max(at_vertex := degrees(instance))
    budget = best.budget.slice(costs.KERNEL_STEP * _KEMPE_STEPS_PER_EDGE * len(sizes))
    colors = KempeSearch(instance, degree, seed).run(budget)
    if 0 not in colors:
        best.offer_coloring(colors)
        busiest, ends = at_vertex.index(degree), zip(instance.tails, instance.heads, strict=True)
        best.offer_proof(Certificate(tuple([1 if busiest in pair else 0 for pair in ends]), 1))


def _bound_quickly(best: Incumbent) -> None:
    best.log.turn_begins("quick_bounds")
    for certificate in quick_bounds(best.instance, best.lower, best.budget):
        best.offer_certificate(certificate)
        if best.lower == best.upper:
            return
