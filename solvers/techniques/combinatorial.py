"""The techniques that count or search exhaustively, and need no pattern LP of their own."""

import random

from wecol_ref import Certificate, Sweep, Validity

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..base.results import Answer
from ..counting_bounds import odd_set_bound
from ..exact.bin_completion import MAX_EDGES, ExactSearch
from ..exact.full_colors import FullColors
from ..exact.sweep_order import MAX_COLORS, SweepOrders
from ..incumbent import Incumbent
from ..lp.full_patterns import MOST_PIECES
from ..lp.pieces import has_fine_weights, vertex_part
from .technique import Edges, Findings, Technique


class OddSets(Technique):
    """Certificates from an odd number of vertices with too many heavy edges among them."""

    name = "odd_sets"

    def turn(self, budget: Budget) -> None:
        best = self.best
        best.offer_certificate(odd_set_bound(best.instance, best.target, budget))


class ExhaustiveSearch(Technique):
    """The exact search goes on from turn to turn: only the latest, since each can be large."""

    name = "exhaustive_search"
    _question: tuple[Edges, int] | None = None
    _search: ExactSearch | None = None

    def turn(self, budget: Budget) -> None:
        self.decide_each_component(self._decide, "exhaustive search", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        search = self._search_of(edges, budget)
        return search.run(budget) if search else (Answer.UNKNOWN, [])

    def _search_of(self, edges: Edges, budget: Budget) -> ExactSearch | None:
        """For these edges and the present target, with all rows so far. None for too many edges."""
        if len(edges) > MAX_EDGES:
            return None
        target = self.best.target
        if self._search is None or self._question != (edges, target):
            self._search = ExactSearch(restricted(self.best.instance, edges), target)
            self._question = edges, target
            budget.spend(costs.EXACT_SEARCH_SETUP_PER_EDGE * len(edges))
        for row in self.findings.rows:
            self._search.add_row(Certificate(tuple(row.values[edge] for edge in edges), row.limit))
        return self._search


class MeetInTheMiddle(Technique):
    """Packs the hardest vertex as evenly as can be, or refutes it, if it has few and fine sizes."""

    name = "meet_in_the_middle"

    _question: tuple[int, int] | None = None
    _search: FullColors | None = None  # only the latest, since each can be large

    def turn(self, budget: Budget) -> None:
        best, target = self.best, self.best.target
        if not has_fine_weights(best.instance):
            return
        vertex = self.findings.hardest_vertices()[0]
        if len(best.instance.incident[vertex]) > MOST_PIECES:
            return
        if self._question != (vertex, target):
            part = vertex_part(best.instance, vertex)
            self._question = vertex, target
            self._search = FullColors(part, target) if part else None
        if not (search := self._search):
            return
        answer = search.run(budget)
        if answer is Answer.YES:
            self.findings.packed_vertices.add((vertex, target))
            self.complete_and_offer(search.colors)
        elif answer is Answer.NO:
            best.solver_ruled_out(target, "meeting in the middle")
            best.offer_certificate(search.certificate)


class Sweeps(Technique):
    """Refutations by a sweep. We only propose an order of the edges: the core's check decides."""

    name = "sweep"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        # Both go by a component's edges and a number of colors.
        self._orders: dict[tuple[Edges, int], SweepOrders] = {}
        self._given_up: set[tuple[Edges, int]] = set()

    def turn(self, budget: Budget) -> None:
        count = self.best.target
        if count > MAX_COLORS:
            return
        for edges in self.findings.reduced_instance(count).components:
            question = edges, count
            if question not in self._orders:
                self._orders[question] = SweepOrders(self.best.instance, edges, count)
                budget.spend(costs.SWEEP_SETUP_PER_EDGE * len(edges))
            if question in self._given_up or not self._is_open(count, budget):
                continue

            orders = self._orders[question]
            orders.improve(budget.slice(budget.work_left / 4), self.rng)
            if orders.is_wide:
                self._sweep_parts(orders, count, budget.slice(budget.work_left / 4))
            if orders.best and self._is_open(count, budget):
                validity = self.best.try_proof(Sweep(count, orders.best), budget)
                ran_out_of_budget = validity is Validity.UNDECIDED and not budget.left
                if not ran_out_of_budget:
                    self._given_up.add(question)

    def _sweep_parts(self, orders: SweepOrders, count: int, budget: Budget) -> None:
        """Once a solver has said no, the trouble may well lie in a small part of a wide graph."""
        while self.best.proving and self._is_open(count, budget):
            self.best.try_proof(Sweep(count, orders.of_a_part(budget, self.rng)), budget)

    def _is_open(self, count: int, budget: Budget) -> bool:
        return budget.left > 0 and self.best.searching and self.best.target == count


class CpSat(Technique):
    """CP-SAT on each component, started near the closest that local search has come."""

    name = "cp_sat"

    def turn(self, budget: Budget) -> None:
        self.decide_each_component(self._decide, "CP-SAT", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        from ..exact.cp_sat import decide

        best, search = self.best, self.findings.closest_search
        near = search.colors() if search else best.colors
        component, hint = restricted(best.instance, edges), [near[edge] for edge in edges]
        return decide(component, best.target, hint, budget, self.rng.getrandbits(31))
