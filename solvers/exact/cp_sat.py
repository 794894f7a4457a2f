"""The CP-SAT models, which are exact for all rational weights, and running them within a budget.

`decide` asks whether k colors suffice, with symmetry breaking. `descend` is the method "cp-sat",
and `solve_plainly` the method "plain".
"""

import math
import platform
import sys
import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future
from itertools import accumulate, chain, pairwise

from wecol_ref import Instance, InternalError, Violation, verify
from wecol_ref.textbook_model import TextbookModel

from ..base import costs
from ..base.budget import Budget
from ..base.libraries import OR_TOOLS, loading, using
from ..base.parts import cost_of_fractions, equal_edges, on_grid
from ..base.results import Answer
from ..counting_bounds import first_overfull_run
from ..incumbent import Incumbent

with loading(OR_TOOLS):
    from ortools.sat.python import cp_model

_MAX_VARIABLES = 300_000


class ColorModel:
    """A variable counts the edges of one kind in one color.

    Weights that are too fine for CP-SAT's integers are rounded down. That loses no coloring, so
    "no" is exact; and each overfull set that turns up in a "yes" is forbidden before a new try.
    """

    def __init__(self, instance: Instance, kinds: list[list[int]], count: int) -> None:
        self.instance, self.kinds, self.count = instance, kinds, count
        self.model = cp_model.CpModel()
        self.sizes, self.capacity = on_grid(instance.sizes, instance.capacity, round_up=False)
        self.amounts = [self._new_amounts(kind) for kind in kinds]
        self.kinds_at: list[list[int]] = [[] for _ in instance.vertices]
        for number, kind in enumerate(kinds):
            self.kinds_at[instance.tails[kind[0]]].append(number)
            self.kinds_at[instance.heads[kind[0]]].append(number)

    def add_rows(self) -> None:
        """Every edge has a color, and no color is overfull at a vertex."""
        for kind, amounts in zip(self.kinds, self.amounts, strict=True):
            self.model.add(cp_model.LinearExpr.sum(amounts) == len(kind))
        for numbers in self.kinds_at:
            sizes = [self.sizes[self.kinds[number][0]] for number in numbers]
            for color in range(self.count):
                amounts = [self.amounts[number][color] for number in numbers]
                self.model.add(cp_model.LinearExpr.weighted_sum(amounts, sizes) <= self.capacity)

    def _new_amounts(self, kind: list[int]) -> list[cp_model.IntVar]:
        size = self.instance.sizes[kind[0]]
        most = min(len(kind), self.instance.capacity // size) if size else len(kind)
        return [self.model.new_int_var(0, most, "") for _ in range(self.count)]

    def coloring(self, solver: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> list[int]:
        colors = [0] * len(self.instance)
        for kind, amounts in zip(self.kinds, self.amounts, strict=True):
            given = [c for c, amount in enumerate(amounts, 1) for _ in range(solver.value(amount))]
            for edge, color in zip(kind, given, strict=True):
                colors[edge] = color
        return colors

    def forbid(self, violation: Violation) -> None:
        """No color may hold these edges, nor as many of the vertex's heaviest."""
        chosen = set(violation.edges)
        numbers = self.kinds_at[self.instance.vertices.index(violation.vertex)]
        held = {n: count for n in numbers if (count := len(chosen.intersection(self.kinds[n])))}
        heavier = self._too_heavy_together(numbers, len(chosen))
        for color in range(self.count):
            self.model.add(sum(self.amounts[number][color] for number in heavier) < len(chosen))
            short = [self.model.new_bool_var("") for _ in held]
            for (number, count), is_short in zip(held.items(), short, strict=True):
                self.model.add(self.amounts[number][color] < count).only_enforce_if(is_short)
            self.model.add_bool_or(short)

    def _too_heavy_together(self, numbers: Sequence[int], count: int) -> list[int]:
        """The most kinds, from the heaviest down, of which no `count` edges fit in one color."""
        edges = sorted((self.instance.sizes[e], n) for n in numbers for e in self.kinds[n])
        start = first_overfull_run([size for size, _ in edges], count, self.instance.capacity)
        return sorted({n for _, n in edges[start:]} - {n for _, n in edges[:start]})


def can_build(variables: int, budget: Budget) -> bool:
    """No time limit can interrupt the building and loading of a model."""
    return variables <= min(_MAX_VARIABLES, budget.left / costs.CP_SAT_PER_VARIABLE / 2)


@using(OR_TOOLS)
def decide(
    instance: Instance, count: int, hint: Sequence[int], budget: Budget, seed: int
) -> tuple[Answer, list[int]]:
    """Whether `count` colors suffice, and if so a coloring. The search starts near `hint`."""
    kinds, apart = _kinds_in_order(instance)
    budget.spend(2 * cost_of_fractions(instance.sizes))
    if apart > count:
        return Answer.NO, []
    if not can_build(len(kinds) * count, budget):
        return Answer.UNKNOWN, []
    problem = ColorModel(instance, kinds, count)
    problem.add_rows()
    _break_symmetry(problem, apart)
    _add_hint(problem, hint)
    budget.spend(costs.CP_SAT_PER_VARIABLE * len(kinds) * count)
    while budget.left:
        solver = _new_solver(budget, seed, workers=1 if budget.left < 0.3 else 8)
        status = _run(solver, problem.model, budget)
        if status == cp_model.INFEASIBLE:
            return Answer.NO, []
        if status == cp_model.UNKNOWN:
            break
        colors = problem.coloring(solver)
        verdict = verify(instance, colors)
        if verdict:
            return Answer.YES, colors
        for violation in verdict.violations:
            problem.forbid(violation)
    return Answer.UNKNOWN, []


def _kinds_in_order(instance: Instance) -> tuple[list[list[int]], int]:
    """The kinds, and how many edges at the front of them all need different colors."""

    def clashing(edges: Sequence[int]) -> list[int]:
        order = sorted(edges, key=instance.sizes.__getitem__, reverse=True)
        sums = (instance.sizes[a] + instance.sizes[b] for a, b in pairwise(order))
        return order[: 1 + sum(total > instance.capacity for total in sums)]

    front = max(map(clashing, instance.incident), key=len)
    rest = sorted(set(range(len(instance))) - set(front), key=lambda e: (-instance.sizes[e], e))
    return equal_edges(instance, front) + equal_edges(instance, rest), len(front)


def _break_symmetry(problem: ColorModel, apart: int) -> None:
    """Number colors by first use: the i-th edge has a color up to i, and at the front just i."""
    ends = accumulate(map(len, problem.kinds))
    for kind, amounts, end in zip(problem.kinds, problem.amounts, ends, strict=True):
        for amount in amounts[end:]:
            problem.model.add(amount == 0)
        if end <= apart:
            for amount in amounts[end - len(kind) : end]:
                problem.model.add(amount == 1)


def _add_hint(problem: ColorModel, hint: Sequence[int]) -> None:
    in_order = (hint[edge] for kind in problem.kinds for edge in kind if hint[edge])
    number = {color: i for i, color in enumerate(dict.fromkeys(in_order))}
    for kind, amounts in zip(problem.kinds, problem.amounts, strict=True):
        for color, count in Counter(number[hint[edge]] for edge in kind if hint[edge]).items():
            if color < problem.count:
                problem.model.add_hint(amounts[color], count)


def descend(best: Incumbent, seed: int) -> None:
    """Ask about one color fewer than the best so far, until the answer is no."""
    while best.searching and not best.proving:
        count = min(best.upper - 1, best.give_up_above)
        answer, colors = decide(best.instance, count, best.colors, best.budget, seed)
        if answer is Answer.UNKNOWN:
            return
        if answer is Answer.YES:
            best.offer_coloring(colors)
        else:
            best.solver_ruled_out(count, "CP-SAT")


def solve_plainly(best: Incumbent, seed: int) -> None:
    """The textbook model, kept as the baseline and as a second opinion."""
    instance, budget = best.instance, best.budget
    if not can_build(len(instance) * best.upper, budget):
        return
    problem = _textbook_model(instance, best.upper)
    while best.searching:
        solver, callback = _new_solver(budget, seed, workers=0), _SolutionCallback(problem, best)
        status = _run(solver, problem.model, budget, callback)
        if callback.error:
            raise callback.error
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return
        best.solver_ruled_out(math.ceil(solver.best_objective_bound - 1e-6) - 1, "CP-SAT")
        violations = verify(instance, problem.coloring(solver)).violations
        if not violations:
            return
        for violation in violations:
            problem.forbid(violation)


@using(OR_TOOLS)
def _textbook_model(instance: Instance, count: int) -> ColorModel:
    problem = ColorModel(instance, [[edge] for edge in range(len(instance))], count)
    textbook = TextbookModel(instance, problem.sizes, problem.capacity, count, minimizes=True)
    used = [problem.model.new_bool_var("") for _ in textbook.colors]
    variables = [*chain.from_iterable(problem.amounts), *used]  # as the textbook model numbers them

    def total(terms: list[tuple[int, int]]) -> cp_model.LinearExpr:
        factors = [factor for factor, _ in terms]
        return cp_model.LinearExpr.weighted_sum([variables[v] for _, v in terms], factors)

    for _, terms, sense, bound in textbook.rows():
        problem.model.add(total(terms) == bound if sense == "=" else total(terms) <= bound)
    problem.model.minimize(total(textbook.objective()))
    return problem


class _SolutionCallback(cp_model.CpSolverSolutionCallback):
    def __init__(self, problem: ColorModel, best: Incumbent) -> None:
        super().__init__()
        self._problem, self._best = problem, best
        self.error: Exception | None = None  # such as from `progress`: not CP-SAT's failure

    def on_solution_callback(self) -> None:
        colors = self._problem.coloring(self)
        try:
            if verify(self._best.instance, colors):
                self._best.offer_coloring(colors)
        except Exception as error:
            self.error = error
            self.stop_search()


@using(OR_TOOLS)
def _new_solver(budget: Budget, seed: int, workers: int) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.catch_sigint_signal = False
    parameters.random_seed = seed % 2**31
    # Inclusion presolve has been reported to cut off optimal solutions (or-tools issue 5293).
    parameters.presolve_inclusion_work_limit = 0
    # On Apple's processors, two or more workers are reported to deadlock (or-tools issue 5119).
    may_deadlock = (sys.platform, platform.machine()) == ("darwin", "arm64")
    parameters.num_workers = 1 if budget.repeatable or may_deadlock else workers
    if budget.repeatable:
        parameters.max_deterministic_time = budget.left
    else:
        parameters.max_time_in_seconds = budget.left
    return solver


@using(OR_TOOLS)
def _run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    budget: Budget,
    callback: cp_model.CpSolverSolutionCallback | None = None,
) -> cp_model.CpSolverStatus:
    """Solve in a thread: a signal handler cannot run while the main thread is inside CP-SAT."""
    outcome: Future[cp_model.CpSolverStatus] = Future()
    done = threading.Event()

    def work() -> None:
        try:
            outcome.set_result(solver.solve(model, callback))
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            done.set()

    threading.Thread(target=work, daemon=True).start()
    try:
        while not done.wait(0.1) and not budget.is_cut_short:
            pass
    finally:
        while not done.is_set():  # A request to stop is lost if the search has not begun.
            solver.stop_search()
            done.wait(0.02)
    if (status := outcome.result()) == cp_model.MODEL_INVALID:
        raise InternalError(f"CP-SAT rejected our model: {model.validate()}")
    own_time = solver.deterministic_time if budget.repeatable else solver.wall_time
    budget.spend(costs.CP_SAT_CALL + own_time)
    return status
