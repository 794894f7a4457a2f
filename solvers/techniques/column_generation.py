"""The techniques that work from the pattern LP of a vertex or of a component.

Two solve those LPs, and leave them in the findings. The others dive or branch from there.
"""

import random
from typing import TYPE_CHECKING

from wecol_ref import InternalError, Validity

from ..base.budget import Budget
from ..base.results import Answer
from ..exact.bin_completion import MAX_EDGES
from ..heuristics.constructive import greedy_coloring
from ..incumbent import Incumbent
from ..lp.pieces import graph_part, has_fine_weights
from .technique import Edges, Findings, Technique

if TYPE_CHECKING:  # They need NumPy, which most runs never load.
    from ..exact.branch_and_price import BranchAndPrice
    from ..lp.relaxation import Relaxation

_CANDIDATE_VERTICES = 8
_VERTICES_PER_TURN = 2
_SHARE_FOR_REPAIR = 0.1  # on top of the turn
_SHARE_FOR_BRANCHING = 0.9  # The rest goes to a dive, which finds a coloring sooner.
_BRANCH_AND_PRICE = "branch and price"  # whose word a no is, until its case tree is checked


class _LPBound(Technique):
    """From a pattern LP to a certificate for the incumbent, and to a row for the exact search."""

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._have_given_a_row: set[Relaxation] = set()

    def _advance(self, lp: "Relaxation", budget: Budget) -> None:
        best = self.best
        certificate = lp.bound_above(best.target, budget)
        if certificate and len(lp.part.vertices) > 1 and has_fine_weights(best.instance):
            # Its check may use up all the effort, and a case tree's little. So it keeps to a turn.
            if best.try_proof(certificate, budget) is Validity.INVALID:
                raise InternalError("the certificate from the pattern LP is invalid")
        else:
            best.offer_certificate(certificate)

        # Duals that prove nothing new by themselves still prune the exact search.
        has_use_for_rows = len(best.instance) <= MAX_EDGES and best.searching and not best.proving
        if has_use_for_rows and lp.settled and lp not in self._have_given_a_row:
            self._have_given_a_row.add(lp)
            if row := lp.row(budget):
                self.findings.rows.append(row)


class VertexLP(_LPBound):
    """Certificates from the pattern LPs of the hardest vertices."""

    name = "vertex_lp"

    def turn(self, budget: Budget) -> None:
        from ..lp.relaxation import vertex_relaxation

        best, lps = self.best, self.findings.vertex_lps
        finished = {vertex for vertex, lp in lps.items() if lp is None or lp.settled}
        candidates = self.findings.hardest_vertices()[:_CANDIDATE_VERTICES]
        unfinished = [vertex for vertex in candidates if vertex not in finished]
        for vertex in unfinished[:_VERTICES_PER_TURN]:
            if not (budget.left and best.searching):
                return
            if vertex not in lps:
                has_every_edge = len(best.instance.incident[vertex]) == len(best.instance)
                start = best.colors if has_every_edge else None
                lps[vertex] = vertex_relaxation(best.instance, vertex, start)
            if lp := lps[vertex]:
                self._advance(lp, budget)


class ComponentLP(_LPBound):
    """Certificates from the pattern LP of each component of the reduced instance."""

    name = "component_lp"

    def turn(self, budget: Budget) -> None:
        from ..lp.relaxation import Relaxation

        best, lps = self.best, self.findings.component_lps
        for edges in self.findings.reduced_instance(best.target).components:
            if edges not in lps:
                part = graph_part(best.instance, edges)
                lps[edges] = Relaxation(part, best.colors) if part else None
            if (lp := lps[edges]) and budget.left and best.searching:
                self._advance(lp, budget)


class VertexDive(Technique):
    """Packs the hardest vertex by a dive in its pattern LP, and colors the rest around that."""

    name = "vertex_dive"

    def turn(self, budget: Budget) -> None:
        from ..lp.relaxation import dive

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
        search = self.new_local_search(best.target, start, favored=vertex)
        if search is None:
            return
        self.run_and_offer(search, best.budget.slice(work))
        if closest and search.colors().count(0) <= closest.colors().count(0):
            self.findings.closest_search = search


class _Branching(Technique):
    """Branch and price that lasts from turn to turn, with a tree for each LP that is a root."""

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._searches: dict[Relaxation, BranchAndPrice] = {}

    def _advance(self, root: "Relaxation", budget: Budget) -> tuple[Answer, list[int]]:
        """With yes come colors, with 0 on the edges outside the LP. A no goes to the incumbent."""
        from ..exact.branch_and_price import BranchAndPrice

        best, target = self.best, self.best.target
        search = self._searches.get(root)
        if search is None or search.count != target:
            search = self._searches[root] = BranchAndPrice(root, target)
        if search.is_over:
            return Answer.UNKNOWN, []

        share = 1 if best.proving else _SHARE_FOR_BRANCHING
        answer, colors = search.run(budget.slice(share * budget.work_left))
        if answer is Answer.UNKNOWN and not best.proving:
            answer, colors = search.dive(budget, self.rng)
        if answer is Answer.NO:
            best.solver_ruled_out(target, _BRANCH_AND_PRICE)  # in case the check takes too long
            best.offer_proof(search.tree())
        return answer, colors


class VertexCases(_Branching):
    """Branch and price on the hardest vertex: a case tree, or a packing to color around."""

    name = "vertex_cases"

    def turn(self, budget: Budget) -> None:
        root = self.findings.lp_of_hardest_vertex()
        if root is None:
            return
        (vertex,) = root.part.vertices
        question = vertex, self.best.target
        if question not in self.findings.packed_vertices:
            answer, packing = self._advance(root, budget)
            if answer is Answer.YES:
                self.findings.packed_vertices.add(question)
                self.complete_and_offer(packing)


class ComponentCases(_Branching):
    """Branch and price on each component of the reduced instance: a case tree, or a coloring."""

    name = "component_cases"

    def turn(self, budget: Budget) -> None:
        self.decide_each_component(self._decide, _BRANCH_AND_PRICE, budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        root = self.findings.component_lps.get(edges)
        if root is None:
            return Answer.UNKNOWN, []
        answer, colors = self._advance(root, budget)
        if answer is not Answer.YES:
            return answer, []
        # An edge that the LP left out overloads no vertex, whatever its color.
        return answer, [colors[edge] or 1 for edge in edges]
