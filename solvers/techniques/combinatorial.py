"""Certificates from an odd number of vertices with too many heavy edges among them."""

import random

from wecol_ref import Certificate, Sweep, Validity

from ..base import costs
from ..base.budget import Budget
from ..base.parts import restricted
from ..base.results import Answer
from ..counting_bounds import odd_set_bound
from ..exact.bin_completion import MAX_EDGES, ExactSearch
from ..exact.sweep_order import MAX_COLORS, SweepOrders
from ..incumbent import Incumbent
from .technique import Edges, Findings, Technique, decide_each_component


class OddSets(Technique):
    name = "odd_sets"

    def turn(self, budget: Budget) -> None:
        best = self.best
        best.offer_certificate(odd_set_bound(best.instance, best.target, budget))


# An exact search that lasts from turn to turn.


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


# The exact search of `exact/search.py`, which goes on where it stopped in the turn before.


class ExhaustiveSearch(Technique):
    name = "exhaustive_search"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._latest_search = LatestExactSearch(best, findings)

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, "exhaustive search", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        search = self._latest_search.of(edges, budget)
        return search.run(budget) if search else (Answer.UNKNOWN, [])


# The exact search in many short, randomized runs that allow little waste. It never says no.


class RandomizedRestarts(Technique):
    name = "restarts"

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        super().__init__(best, findings, rng)
        self._latest_search = LatestExactSearch(best, findings)

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, "randomized restarts", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        search = self._latest_search.of(edges, budget)
        return search.run_with_restarts(budget, self.rng) if search else (Answer.UNKNOWN, [])


# Refutations by a sweep. We only propose an order of the edges: the core's check decides.


class Sweeps(Technique):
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


# CP-SAT on each component, started near the closest that local search has come.


class CpSat(Technique):
    name = "cp_sat"

    def turn(self, budget: Budget) -> None:
        decide_each_component(self.best, self.findings, self._decide, "CP-SAT", budget)

    def _decide(self, edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
        from ..exact.cp_sat import decide

        best, search = self.best, self.findings.closest_search
        near = search.colors() if search else best.colors
        component, hint = restricted(best.instance, edges), [near[edge] for edge in edges]
        return decide(component, best.target, hint, budget, self.rng.getrandbits(31))
