"""The search as one call."""

from collections.abc import Callable, Iterable
from numbers import Integral

from wecol_ref import InputError
from wecol_ref.registry import COLORERS
from wecol_ref.support.entries import public_entry

from ..corpus.selection import Selection, graph_classes_named
from ..judging.expectations import Expectation, Expectations
from ..judging.expressions import Expression
from ..runner.plan import Plan
from ..subjects.one_shot import OneShot
from ..subjects.program import Program
from ..subjects.python_code import PythonCode, reference_colorer
from ..subjects.subject import Subject
from .optimal import OptimalSolver
from .result import StressResult
from .search import search
from .trials import Goal, Trials

OPTIMAL = "optimal"


@public_entry
def stress(
    colorer: object,
    against: str | None = None,
    time_limit: float = 60.0,
    *,
    online: bool = False,
    problem: str = "weighted",
    graph_class: str | Iterable[str] | None = None,
    max_edges: int | None = None,
    max_vertices: int | None = None,
    max_capacity: int | None = None,
    min_m: int | None = None,
    max_m: int | None = None,
    max_tries: int | None = None,
    seed: int = 0,
    progress: Callable[[StressResult], None] | None = None,
) -> StressResult:
    """Search for the instance on which a colorer does worst, as `wecol stress` does.

    It tries the hard families, changes whole groups of their edges, and shrinks the worst instance
    that it finds. A worse one may exist. Ctrl-C returns the worst so far.

    Args:
        colorer: A function from an `Instance` to its colors, or an online colorer, as for
            `check_colorer`. Or the name of a reference colorer. Or "optimal", which is wecol's
            own solver: then a find counts only with proofs of both its optimum and its m.
        against: What the number of colors is divided by: "opt", "m", or an expression such as
            "11/9*opt + 6/9". A ratio above 1 is a counterexample to that bound. The default is
            "opt", and "m" for "optimal".
        time_limit: Seconds for the search. The proof for the result may take a little longer.
        online: Whether `colorer` is a function that makes objects with `add_edge`.
        problem: "weighted", "edge-coloring" (every weight is 1) or "bin-packing" (two vertices).
        graph_class: Only graphs of this `GraphClass`, or that are in all of a list of them.
        max_edges: Only instances with at most so many edges.
        max_vertices: Only instances with at most so many vertices.
        max_capacity: Only weights with a common denominator of at most this.
        min_m: Only instances whose m is at least this.
        max_m: Only instances whose m is at most this.
        max_tries: Stop after so many instances. If the time limit is ample and the colorer is
            deterministic, the result then repeats exactly.
        seed: For the random changes.
        progress: Called before each try with the worst so far, once there is one.

    Returns:
        A `StressResult`, with the `ratio`, the `instance` and the colorer's `colors`.

    Raises:
        AssertionError: The colorer crashed or gave an improper coloring. The message shows a
            shrunk case.
        InputError: An argument is unusable.
        WecolError: No instance within the limits could be measured.

    Examples:
        >>> claim = "7/6*opt + 6/9"
        >>> worst = stress("first-fit-decreasing", claim, problem="bin-packing", max_tries=20)
        >>> worst.ratio > 1
        True
    """
    _require_counts(0, max_edges=max_edges, min_m=min_m, seed=seed)
    _require_counts(1, max_capacity=max_capacity, max_m=max_m, max_tries=max_tries)
    _require_counts(2, max_vertices=max_vertices)
    if min_m and max_m and min_m > max_m:
        raise InputError(f"no m is at least {min_m} and at most {max_m}; change one of the two")
    subject = _subject(colorer, online)
    if against is None:
        against = "m" if isinstance(subject, OptimalSolver) else "opt"
    if not isinstance(against, str):
        raise InputError(f'against must be text, such as "opt" or "2*m", not {against!r}')
    named = COLORERS.get(colorer) if isinstance(colorer, str) else None
    classes = graph_classes_named(graph_class)
    selection = Selection(problem, classes, max_edges, max_vertices, max_capacity)
    plan = Plan(Expectations((Expectation("proper", named),)), selection)
    goal = Goal(Expression(against), plan, min_m, max_m)
    return search(Trials(subject, goal, progress), float(time_limit), max_tries, int(seed or 0))


def _subject(colorer: object, online: bool) -> Subject:
    if isinstance(colorer, Program | OneShot):
        return colorer
    if not isinstance(colorer, str):
        if not (callable(colorer) or hasattr(colorer, "add_edge")):
            raise InputError(
                f"a colorer is a function or a name, and comes first; got {type(colorer).__name__}"
            )
        return PythonCode(colorer, online)
    if colorer not in (*COLORERS, OPTIMAL):
        names = ", ".join([*COLORERS, OPTIMAL])
        raise InputError(f"no colorer is named {colorer!r}; choose from {names}")
    if online and (colorer == OPTIMAL or not COLORERS[colorer].online):
        raise InputError(f"{colorer} is not an online colorer; do not ask for it to be run online")
    return OptimalSolver() if colorer == OPTIMAL else reference_colorer(COLORERS[colorer], online)


def _require_counts(least: int, **counts: object) -> None:
    for name, count in counts.items():
        if count is not None and not (isinstance(count, Integral) and int(count) >= least):
            raise InputError(f"{name} must be a whole number from {least} up, not {count!r}")
