"""An exact search that lasts from turn to turn."""

from wecol_ref import Certificate

from ...base import costs
from ...base.budget import Budget
from ...base.parts import restricted
from ...exact.search import MAX_EDGES, ExactSearch
from ...findings import Edges, Findings
from ...incumbent import Incumbent


class LatestExactSearch:
    """Only the search for the latest question is kept, since each can be large."""

    def __init__(self, best: Incumbent, findings: Findings) -> None:
        self._best, self._findings = best, findings
        self._question: tuple[Edges, int] | None = None
        self._search: ExactSearch | None = None

    def of(self, edges: Edges, budget: Budget) -> ExactSearch | None:
        """For these edges and the present target, with all rows so far. None for too many edges."""
        if len(edges) > MAX_EDGES:
            return None
        target = self._best.target
        if self._search is None or self._question != (edges, target):
            self._search = ExactSearch(restricted(self._best.instance, edges), target)
            self._question = edges, target
            budget.spend(costs.EXACT_SEARCH_SETUP_PER_EDGE * len(edges))
        for row in self._findings.rows:
            self._search.add_row(Certificate(tuple(row.values[edge] for edge in edges), row.limit))
        return self._search
