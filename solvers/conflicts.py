"""A small set of edges that k colors are too few for, found by leaving edges out."""

from collections.abc import Sequence
from typing import NamedTuple

from wecol_ref import Instance
from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.judging.explanations import edges_of

from .base import costs
from .base.budget import Budget
from .base.results import Answer, Solution
from .incumbent import Incumbent
from .solving import Method, decide

_WORK, _WORK_FOR_A_TRY, _GRACE = 4.0, 0.4, 0.5


class Conflict(NamedTuple):
    edges: Sequence[int]  # their positions in the whole instance, in order
    alone: Instance  # just those edges
    solution: Solution  # for `alone`, with a lower bound above k
    is_minimal: bool = False  # whether k colors suffice without any one of them
    interrupted: bool = False


def small_conflict(
    instance: Instance, k: int, solution: Solution, budget: Budget, seed: int
) -> Conflict:
    """`solution` rules k out. Light edges go first, in lots that halve when they are needed."""
    budget = budget.extended(_GRACE).slice(_WORK)
    conflict = Conflict(range(len(instance)), instance, solution)
    untried, lot, is_minimal = heaviest_first(instance), len(instance), True
    unused = _unused(conflict)
    try:
        while untried and budget.left:
            lot = min(lot, max(1, len(untried) // 2))
            left_out = unused or set(untried[-lot:])
            rest = [edge for edge in conflict.edges if edge not in left_out]
            answer, smaller = _tried(instance, rest, k, budget, seed)
            if smaller.solution.interrupted:
                raise KeyboardInterrupt
            # A solver's word does not take the place of a proof.
            if answer is Answer.NO and (smaller.solution.proof or not conflict.solution.proof):
                conflict, unused, lot = smaller, _unused(smaller), 2 * lot
                untried = [edge for edge in untried if edge not in left_out]
            elif unused:
                unused = set()
            elif lot > 1:
                lot //= 2
            else:
                untried.pop()
                is_minimal &= answer is Answer.YES
    except KeyboardInterrupt:
        return conflict._replace(interrupted=True)
    return conflict._replace(is_minimal=is_minimal and not untried)


def _tried(
    instance: Instance, edges: list[int], k: int, budget: Budget, seed: int
) -> tuple[Answer, Conflict]:
    alone = Instance(instance.edges[edge] for edge in edges)
    best = Incumbent(alone, budget.slice(_WORK_FOR_A_TRY), enough=k, give_up_above=k)
    decision = decide(best, k, Method.AUTO, seed)
    budget.spend(costs.CONFLICT_TRY + costs.CONFLICT_TRY_PER_EDGE * len(edges))
    return decision.answer, Conflict(edges, alone, decision.solution)


def _unused(conflict: Conflict) -> set[int]:
    """The edges that its proof does not mention."""
    proof = conflict.solution.proof
    return {*conflict.edges} - {conflict.edges[e] for e in edges_of(proof)} if proof else set()
