"""From a pattern LP to a certificate for the incumbent, and to a row for the exact search."""

from typing import TYPE_CHECKING

from ...base.budget import Budget
from ...exact.search import MAX_EDGES
from ...findings import Findings
from ...incumbent import Incumbent

if TYPE_CHECKING:
    from ...bounds.relaxation import Relaxation


class LPBounds:
    def __init__(self, best: Incumbent, findings: Findings) -> None:
        self._best, self._findings = best, findings
        self._have_given_a_row: set[Relaxation] = set()

    def advance(self, lp: "Relaxation", budget: Budget) -> None:
        best = self._best
        best.offer_certificate(lp.bound_above(best.target, budget))

        # Duals that prove nothing new by themselves still prune the exact search.
        has_use_for_rows = len(best.instance) <= MAX_EDGES and best.searching and not best.proving
        if has_use_for_rows and lp.settled and lp not in self._have_given_a_row:
            self._have_given_a_row.add(lp)
            if row := lp.row(budget):
                self._findings.rows.append(row)
