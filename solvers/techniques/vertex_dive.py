"""Packs the hardest vertex by a dive in its pattern LP, and colors the rest around that."""

from ..base.budget import Budget
from ..heuristics.greedy import greedy_coloring
from .shared.colorings import new_local_search, run_and_offer
from .technique import Technique

_SHARE_FOR_REPAIR = 0.1  # on top of the turn


class VertexDive(Technique):
    name = "vertex_dive"

    def turn(self, budget: Budget) -> None:
        from ..heuristics.diving import dive

        best, root = self.best, self.findings.lp_of_hardest_vertex()
        if root is None:
            return
        (vertex,) = root.part.vertices
        work_for_repair = _SHARE_FOR_REPAIR * budget.work_left
        is_packed, patterns = dive(root.lp, best.target, budget, self.rng)
        if is_packed:
            self.findings.packed_vertices.add((vertex, best.target))
        start = greedy_coloring(best.instance, budget, root.part.colors(patterns))
        best.offer_coloring(start)
        if patterns and best.searching and not best.proving:
            self._repair(start, vertex, work_for_repair)

    def _repair(self, start: list[int], vertex: int, work: float) -> None:
        """By a local search that is loath to overload the packed vertex."""
        best, closest = self.best, self.findings.closest_search
        search = new_local_search(best, best.target, start, self.rng, favored=vertex)
        if search is None:
            return
        run_and_offer(best, search, best.budget.slice(work))
        if closest and search.colors().count(0) <= closest.colors().count(0):
            self.findings.closest_search = search
