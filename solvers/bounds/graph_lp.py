"""The pattern LP of a whole graph, priced by CP-SAT. It sees bottlenecks across vertices."""

import math
from collections import defaultdict
from collections.abc import Sequence

from wecol_ref import Instance, verify

from ..base.budget import Budget
from ..base.cp_sat import cp_model, new_solver, run
from ..base.parts import equal_edges, on_grid, restricted
from .pattern_lp import Pattern, PatternLP, Values

MAX_KINDS = 160
_PRECISION = 10**7


def graph_lp(instance: Instance, edges: Sequence[int], start: Sequence[int]) -> PatternLP | None:
    """The LP for these edges, unless they are of too many kinds."""
    kinds = equal_edges(instance, edges)
    if len(kinds) > MAX_KINDS:
        return None
    return PatternLP(instance, kinds, _BestColor(instance, kinds), start)


class _BestColor:
    """The most valuable set of edges that can share a color, with the weights rounded down."""

    def __init__(self, instance: Instance, kinds: list[list[int]]) -> None:
        self._instance, self._firsts = instance, [kind[0] for kind in kinds]
        exact = [instance.sizes[edge] for edge in self._firsts]
        self._sizes, self._capacity = on_grid(exact, instance.capacity, round_up=False)
        self._copies = [instance.capacity // size if size else len(instance) for size in exact]
        self._kinds_at: dict[int, list[int]] = defaultdict(list)
        for kind, edge in enumerate(self._firsts):
            self._kinds_at[instance.tails[edge]].append(kind)
            self._kinds_at[instance.heads[edge]].append(kind)

    def __call__(
        self, values: Values, demands: Sequence[int], budget: Budget
    ) -> tuple[float, list[Pattern]]:
        model = cp_model.CpModel()
        amounts = [model.new_int_var(0, most, "") for most in map(min, demands, self._copies)]
        for kinds in self._kinds_at.values():
            load = cp_model.LinearExpr.weighted_sum(
                [amounts[kind] for kind in kinds], [self._sizes[kind] for kind in kinds]
            )
            model.add(load <= self._capacity)
        scale = 1 if (values == values.round()).all() else _PRECISION
        worth = [round(value * scale) for value in values.tolist()]
        model.maximize(cp_model.LinearExpr.weighted_sum(amounts, worth))
        solver, seen = new_solver(budget, seed=0, workers=1), _Collect(amounts)
        solver.parameters.cp_model_presolve = False
        status = run(solver, model, budget, seen)
        most = solver.objective_value / scale if status == cp_model.OPTIMAL else math.inf
        return most, [pattern for pattern in seen.patterns if self._fits(pattern)]

    def _fits(self, pattern: Pattern) -> bool:
        edges = [self._firsts[kind] for kind in pattern]
        return verify(restricted(self._instance, edges), [1] * len(edges)).proper


class _Collect(cp_model.CpSolverSolutionCallback):
    def __init__(self, amounts: list[cp_model.IntVar]) -> None:
        super().__init__()
        self._amounts = amounts
        self.patterns: list[Pattern] = []

    def on_solution_callback(self) -> None:
        counts = enumerate(map(self.value, self._amounts))
        self.patterns.append(tuple(kind for kind, count in counts for _ in range(count)))
