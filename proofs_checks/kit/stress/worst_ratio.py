"""`stress`: tries the hard families, climbs from the worst of them, and shrinks the result."""

import math
import random
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Integral

from wecol_io.objects.recognition import require_instances
from wecol_ref import InputError, Instance, families
from wecol_ref.arguments import (
    checked_count_or_none,
    checked_seed,
    require_instance,
    require_progress,
    require_seconds,
    require_switches,
)
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import give_note
from wecol_ref.expressions import Expression
from wecol_ref.registry import COLORERS

from ..case import Case
from ..corpus.builders import bundle, of_family
from ..corpus.derived import shifted_into
from ..corpus.editions import LATEST_EDITION, fixed_cases
from ..corpus.random_cases import random_case_of
from ..corpus.selection import Selection, graph_classes_named
from ..expectations import Expectation, Expectations
from ..reruns import Reruns
from ..runner.plan import Plan
from ..runner.shrinking import Diagnosis, shrink
from ..under_test import ColorerUnderTest, DeadlinePassed, PythonCode, reference_colorer
from ..weight_range import WeightRange
from .by_class import ByClass
from .climbing import LARGEST_CLIMB, Climb, fitted
from .measuring import ColorerFailed, Evaluator, Objective, OptimalSolver
from .mutations import Candidate, Constraints
from .result import NothingMeasured, StressResult, WrongAnswer

OPTIMAL = "optimal"

# As shares of the limits. The rest is for shrinking.
_FAMILIES_END, _CLASSES_END, _CLIMBING_END = 0.25, 0.75, 0.88
_LARGEST_FAMILY = 5000  # in edges
_STARTS_PER_CLIMB, _STEPS_PER_CLIMB = 5, 3000
_NOT_MEASURED = (
    "its m is outside the limits, the colorer skips it, "
    "or no positive value to divide by is found quickly"
)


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
    instances: Iterable[Instance | Case] = (),
    min_weight: WeightLike | None = None,
    max_weight: WeightLike | None = None,
) -> StressResult:
    """Search for the instance on which a colorer does worst, as `wecol stress` does.

    It tries the hard families, also within each class of sizes that the colorer has. It changes
    whole groups of their edges, and shrinks the worst instance that it finds. A worse one may
    exist. Ctrl-C returns the worst so far.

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
        instances: Instances or cases of your own, to start from as well. An `InputNote` names
            each that is outside the limits, or cannot be measured.
        min_weight: Only weights of at least this part of the capacity, such as "1/4".
        max_weight: Only weights of at most this part of the capacity.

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
    max_edges = checked_count_or_none("max_edges", max_edges)
    max_vertices = checked_count_or_none("max_vertices", max_vertices)
    max_capacity = checked_count_or_none("max_capacity", max_capacity)
    seed = checked_seed(seed)
    require_seconds("time_limit", time_limit)
    require_progress(progress)
    require_switches(online=online)
    _require_counts(0, max_edges=max_edges, min_m=min_m, seed=seed)
    _require_counts(1, max_capacity=max_capacity, max_m=max_m, max_tries=max_tries)
    _require_counts(2, max_vertices=max_vertices)
    if min_m and max_m and min_m > max_m:
        raise InputError(f"no m is at least {min_m} and at most {max_m}; change one of the two")
    under_test = _under_test(colorer, online)
    if against is None:
        against = "m" if isinstance(under_test, OptimalSolver) else "opt"
    if not isinstance(against, str):
        raise InputError(f'against must be text, such as "opt" or "2*m", not {against!r}')
    named = COLORERS.get(colorer) if isinstance(colorer, str) else None
    classes = graph_classes_named(graph_class)
    weights = WeightRange.parse(min_weight, max_weight)
    selection = Selection(problem, classes, max_edges, max_vertices, max_capacity, weights)
    plan = Plan(Expectations((Expectation("proper", named),)), selection)
    objective = Objective(Expression(against), plan, min_m, max_m)
    evaluator, own = Evaluator(under_test, objective, progress), _own_cases(instances)
    worst = search(evaluator, own, float(time_limit), max_tries, int(seed or 0))
    return worst if isinstance(colorer, str) or worst.interrupted else _rerun(worst, under_test)


def _rerun(worst: StressResult, colorer: ColorerUnderTest) -> StressResult:
    """A randomized colorer's worst case may be bad luck, and a rerun may be worse yet."""
    try:
        variation = Reruns().of_colorer(colorer, worst.case, worst.colors)
    except KeyboardInterrupt:
        return replace(worst, interrupted=True)
    return (
        replace(worst, colors=tuple(variation.worst), variation=variation) if variation else worst
    )


def _own_cases(instances: Iterable[Instance | Case]) -> list[Case]:
    """What a case says of its own answers is not taken on trust."""
    require_instances(instances)
    cases = []
    for number, given in enumerate(instances):
        if isinstance(given, Case):
            cases.append(Case(given.id, given.capacity, given.vertices, given.edges))
        else:
            require_instance(given, name=f"instances[{number}]")
            cases.append(Case.from_instance(f"instance-{number}", given))
    return cases


def _under_test(colorer: object, online: bool) -> ColorerUnderTest:
    if isinstance(colorer, ColorerUnderTest):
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
    return OptimalSolver() if colorer == OPTIMAL else reference_colorer(COLORERS[colorer])


def _require_counts(least: int, **counts: object) -> None:
    for name, count in counts.items():
        if count is not None and not (isinstance(count, Integral) and int(count) >= least):
            raise InputError(f"{name} must be a whole number from {least} up, not {count!r}")


def search(
    evaluator: Evaluator, own: Sequence[Case], seconds: float, max_tries: int | None, seed: int
) -> StressResult:
    """Each phase has its share of the seconds and of the tries, and passes on what it leaves."""
    phases, start, interrupted = _Phases(evaluator, own, seed), time.monotonic(), False
    ends = (
        (phases.try_own, 1),
        (phases.try_families, _FAMILIES_END),
        (phases.attack_classes, _CLASSES_END),
        (phases.climb, _CLIMBING_END),
        (phases.shrink, 1),
    )
    try:
        for phase, share in ends:
            evaluator.deadline = start + share * seconds
            evaluator.last_try = math.inf if max_tries is None else math.ceil(share * max_tries)
            with suppress(DeadlinePassed):
                phase()
        evaluator.prove()
    except ColorerFailed as failed:
        plan = evaluator.objective.plan
        diagnosis = Diagnosis(
            evaluator.colorer, plan.expectations, plan.allows, min(6, seconds / 5)
        )
        raise WrongAnswer(diagnosis.result(failed.case, failed.outcome, ())) from None
    except KeyboardInterrupt:
        if evaluator.worst is None:
            raise
        interrupted = True
    finally:
        evaluator.colorer.reset()
        for case in phases.untried:
            give_note(f"{case.id}: not tried: the search ended first")
    if evaluator.worst is None:
        raise NothingMeasured(
            "no instance within the limits got both a coloring and a reference value; "
            "allow more time, or loosen the limits"
        )
    return replace(evaluator.worst, tried=evaluator.tried, interrupted=interrupted)


class _Phases:
    """The phases of a search. Each goes on until the evaluator's limits stop it."""

    def __init__(self, evaluator: Evaluator, own: Sequence[Case], seed: int) -> None:
        self.evaluator, self.seed, self.rng = evaluator, seed, random.Random(seed)
        self.problem = evaluator.objective.plan.selection.problem
        self.untried = list(own)
        self.own_starts: list[StressResult] = []
        self.starts: list[StressResult] = []

    def try_own(self) -> None:
        while self.untried:
            case = self.untried[0]
            if not self.evaluator.allows(case):
                give_note(
                    f"{case.id}: not tried: it is outside this run's problem, class or limits"
                )
            elif not (find := self.evaluator.try_case(case)):
                give_note(f"{case.id}: does not count: {_NOT_MEASURED}")
            elif len(case.edges) > LARGEST_CLIMB:
                give_note(
                    f"{case.id}: measured, but not changed: it has over {LARGEST_CLIMB} edges"
                )
            else:
                self.own_starts.append(find)
            del self.untried[0]

    def try_families(self) -> None:
        evaluator = self.evaluator
        for game in evaluator.objective.plan.games() if evaluator.colorer.online else ():
            self.keep(evaluator.try_game(game))
        largest = LARGEST_CLIMB if evaluator.tests_our_solver else _LARGEST_FAMILY
        for case in map(evaluator.objective.plan.in_weight_range, starting_cases(self.problem)):
            if len(case.edges) <= largest and evaluator.allows(case):
                self.keep(self.try_fitted(case, largest))

    def attack_classes(self) -> None:
        if self.problem != "edge-coloring" and not self.evaluator.tests_our_solver:
            ByClass(self.evaluator, self.rng, self.keep).attack()

    def try_fitted(self, case: Case, most_edges: int) -> StressResult | None:
        """Try the case itself, or else a version of it with an m that is within the limits."""
        evaluator, objective = self.evaluator, self.evaluator.objective
        is_within = not objective.limits_m or (case.m is not None and objective.allows_m(case.m))
        if not is_within and 0 < len(case.edges) <= LARGEST_CLIMB:
            candidate = Candidate.of(case, case.colors) if case.colors else Candidate.greedy(case)
            if within := fitted(candidate, objective, most_edges, self.rng):
                case = within.case
        if not evaluator.allows(case):
            evaluator.begin_try()
            return None
        return evaluator.try_case(case)

    def keep(self, find: StressResult | None) -> None:
        if find and len(find.case.edges) <= LARGEST_CLIMB:
            self.starts.append(find)

    def climb(self) -> None:
        """Each climb begins anew, by turns from the best starts left and from random cases."""
        self.starts.sort(key=lambda find: (-find.ratio, len(find.case.edges)))
        if self.own_starts:
            self.climb_from(self.own_starts, fill_up=False)
        while True:
            best, self.starts = self.starts[:_STARTS_PER_CLIMB], self.starts[_STARTS_PER_CLIMB:]
            self.climb_from(best)
            self.climb_from([])

    def climb_from(self, starts: list[StressResult], fill_up: bool = True) -> None:
        plan = self.evaluator.objective.plan
        while fill_up and len(starts) < _STARTS_PER_CLIMB:
            case = random_case_of(self.problem, self.seed, self.rng.getrandbits(30))
            case = shifted_into(case, plan.selection.weights, plan.selection.max_capacity)
            if find := self.try_fitted(case, LARGEST_CLIMB):
                starts.append(find)
        climb = Climb(self.evaluator, starts, self.rng, Constraints.of(plan))
        for _ in range(_STEPS_PER_CLIMB):
            climb.step()

    def shrink(self) -> None:
        evaluator = self.evaluator

        def as_bad(case: Case) -> bool:
            before = evaluator.worst
            evaluator.try_case(case, wins_ties=True)
            return evaluator.worst is not before

        if evaluator.worst:
            bare = replace(evaluator.worst.case, m=None, optimum=None, colors=None)
            shrink(bare, as_bad, lambda: time.monotonic() < evaluator.deadline)


def starting_cases(problem: str) -> list[Case]:
    """The instances that a search tries first, the most promising ones in front.

    A slow program sees only the first few, so the smallest tight packings lead.
    """
    fixed = fixed_cases(LATEST_EDITION, problem, with_adversaries=True, with_huge=False)
    fixed = [case for case in fixed if "busy" not in case.tags]  # Those are easy, and take long.
    hard = [*_coarse_packings(), *_gaps()]
    hard += [case for case in fixed if {"guarantees", "worst-lists"}.intersection(case.tags)]
    hard.sort(key=lambda case: len(case.edges))
    first = [
        of_family("dosa-decreasing", "", families.dosa_decreasing(1)),
        of_family("seventeen-bins", "", families.johnson_seventeen_bins()),
    ]
    distinct: dict[object, Case] = {}
    for case in *first, *hard, *fixed:
        distinct.setdefault((case.capacity, case.edges), case)
    return list(distinct.values())


def _coarse_packings() -> Iterator[Case]:
    """Dósa's list and Johnson's for 5/3 in round numbers, for a program with small capacities."""
    dosa = [31] * 4 + [17] * 4 + [16] * 4 + [13] * 8
    yield Case.from_rows("coarse-dosa", 60, bundle(dosa))
    yield Case.from_rows("coarse-five-thirds", 100, bundle([15] * 6 + [34] * 6 + [51] * 6))


def _gaps() -> Iterator[Case]:
    """Graphs whose optimum is above m."""
    for size in 1, 2, 3, 4:
        for family in families.ngo_vu, families.gajjala_khan, families.shannon_triangle:
            yield of_family(f"{family.__name__}-{size}", "", family(size))
