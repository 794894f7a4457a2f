"""Branch and price that lasts from turn to turn."""

import random
from typing import TYPE_CHECKING

from ...base.budget import Budget
from ...base.results import Answer
from ...incumbent import Incumbent

if TYPE_CHECKING:
    from ...bounds.relaxation import Relaxation
    from ...exact.branch_and_price import BranchAndPrice

SOLVER = "branch and price"

_SHARE_FOR_BRANCHING = 0.7  # The rest goes to a dive, which finds a coloring sooner.


class CaseSearches:
    """One search for each pattern LP, which is the root of its tree."""

    def __init__(self, best: Incumbent, rng: random.Random) -> None:
        self._best, self._rng = best, rng
        self._searches: dict[Relaxation, BranchAndPrice] = {}

    def advance(self, root: "Relaxation", budget: Budget) -> tuple[Answer, list[int]]:
        """With yes come colors, with 0 on the edges outside the LP. A no goes to the incumbent."""
        from ...exact.branch_and_price import BranchAndPrice

        best, target = self._best, self._best.target
        search = self._searches.get(root)
        if search is None or search.count != target:
            search = self._searches[root] = BranchAndPrice(root, target)
        if search.is_over:
            return Answer.UNKNOWN, []

        share = 1 if best.proving else _SHARE_FOR_BRANCHING
        answer, colors = search.run(budget.slice(share * budget.work_left))
        if answer is Answer.UNKNOWN and not best.proving:
            answer, colors = search.dive(budget, self._rng)
        if answer is Answer.NO:
            best.solver_ruled_out(target, SOLVER)  # in case the tree takes too long to check
            best.offer_proof(search.tree())
        return answer, colors
