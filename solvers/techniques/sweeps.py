"""Refutations by a sweep. We only propose an order of the edges: the core's check decides."""

import random

from wecol_ref import Sweep, Validity

from ..base import costs
from ..base.budget import Budget
from ..exact.sweep_order import MAX_COLORS, SweepOrders
from ..findings import Edges, Findings
from ..incumbent import Incumbent
from .technique import Technique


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
