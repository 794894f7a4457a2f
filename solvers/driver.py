"""The order in which the techniques take their turns.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that
meets it. So local search goes first, and where it sticks tells the others where to look.
"""

import random
from collections.abc import Sequence
from itertools import count
from typing import TYPE_CHECKING

from .budget import Budget
from .greedy import greedy_coloring
from .incumbent import Incumbent
from .kempe import is_ordinary, kempe_search
from .local_search import MAX_CELLS, LocalSearch
from .odd_sets import odd_set_bound
from .parts import restricted, spread
from .peeling import hard_core
from .results import Answer

if TYPE_CHECKING:
    from .pattern_lp import PatternLP

_FLAT_FEES = (0.1, 0.3, 0.03)
_CERTIFICATE_WORK = 1.5


class Driver:
    """Modules that need OR-Tools are imported when their turn comes: most runs end before."""

    def __init__(self, best: Incumbent, seed: int) -> None:
        self.best, self.instance, self.rng = best, best.instance, random.Random(seed)
        self.ordinary = is_ordinary(self.instance)
        self.search: LocalSearch | None = None
        self.vertex_lps: dict[int, PatternLP | None] = {}
        self.graph_lps: dict[tuple[int, ...], PatternLP | None] = {}
        self.hub = any(len(edges) == len(self.instance) for edges in self.instance.incident)
        self.round = 0

    def run(self) -> None:
        best = self.best
        if self.ordinary:
            turns = [(self.odd_sets, 1), (self.kempe, 1), (self.cp_sat, 1), (self.whole_graph, 0.3)]
        else:
            turns = [
                (self.odd_sets, 0.2),
                (self.local_search, 1),
                (self.vertex_bounds, 10),
                (self.from_layers, 8),
                (self.from_packing, 8 if self.hub else 2),
                (self.tight_packing, 3 if self.hub else 0.5),
                (self.whole_graph, 1),
                (self.cp_sat, 1 if len(self.instance) < 100 else 0.4),
                (self.one_color_fewer, 0.3),
            ]
        effort = 0.02 + 4e-5 * len(self.instance)
        for self.round in count():
            target = best.target
            for turn, share in turns:
                if not best.searching:
                    self.seek_certificate()
                    return
                turn(best.budget.slice(share * effort))
                if best.target > target:
                    break  # Let the quick techniques try the new target first.
            else:
                best.budget.spend(0.1 * effort)
                effort *= 2

    def seek_certificate(self) -> None:
        """A short extra try where the optimum rests on CP-SAT's word alone."""
        if self.best.lower == self.best.upper > self.best.certified and not self.ordinary:
            budget = self.best.budget.slice(_CERTIFICATE_WORK)
            self.graph_bounds(self.best.lower - 1, budget)

    def offer_partial(self, partial: Sequence[int]) -> None:
        self.best.offer_coloring(greedy_coloring(self.instance, self.best.budget, partial))

    def odd_sets(self, budget: Budget) -> None:
        self.best.offer_certificate(odd_set_bound(self.instance, self.best.lower, budget))

    def kempe(self, budget: Budget) -> None:
        target = max(self.best.target, *map(len, self.instance.incident))
        for palette in target, target + 1:
            if palette < self.best.upper:
                self.offer_partial(
                    kempe_search(self.instance, palette, budget.slice(budget.left / 2), self.rng)
                )

    def improve(
        self, palette: int, start: Sequence[int], budget: Budget, favored: int | None = None
    ) -> LocalSearch | None:
        busy = sum(len(edges) > 1 for edges in self.instance.incident)
        if busy * palette > MAX_CELLS or not budget.spend(4e-6 * len(self.instance)):
            return None
        fee = _FLAT_FEES[self.round % len(_FLAT_FEES)]
        search = LocalSearch(self.instance, palette, start, self.rng, fee, favored)
        search.run(budget)
        self.offer_partial(search.colors())
        return search

    def local_search(self, budget: Budget) -> None:
        self.search = self.improve(self.best.target, self.best.colors, budget)

    def one_color_fewer(self, budget: Budget) -> None:
        """For the sake of a run that will time out."""
        before = self.best.upper + 1
        while self.best.target + 1 < self.best.upper < before and budget.left:
            before = self.best.upper
            self.improve(before - 1, self.best.colors, budget)

    def suspects(self) -> list[int]:
        hardest = self.search.hardest_vertices() if self.search else []
        return hardest or [
            max(range(len(self.instance.vertices)), key=lambda v: len(self.instance.incident[v]))
        ]

    def vertex_lp(self, vertex: int) -> "PatternLP | None":
        from .knapsack import vertex_lp

        if vertex not in self.vertex_lps:
            self.vertex_lps[vertex] = vertex_lp(self.instance, vertex)
        return self.vertex_lps[vertex]

    def vertex_bounds(self, budget: Budget) -> None:
        for vertex in self.suspects()[: 2 + self.round]:
            if budget.left and (lp := self.vertex_lp(vertex)):
                self.best.offer_certificate(lp.bound_above(self.best.target, budget))

    def from_packing(self, budget: Budget) -> None:
        """Pack the hardest vertex by diving in its LP, and color the rest around that."""
        vertex = self.suspects()[0]
        lp = self.vertex_lp(vertex)
        if lp and lp.settled:
            packed = lp.dive(self.best.target, budget.slice(0.8 * budget.left), self.rng)
            start = greedy_coloring(self.instance, budget, packed)
            self.best.offer_coloring(start)
            if self.best.searching and any(packed):
                self.search = self.improve(self.best.target, start, budget, vertex) or self.search

    def from_layers(self, budget: Budget) -> None:
        from .layers import layered_coloring

        if partial := layered_coloring(self.instance, self.best.target, budget, self.rng):
            self.offer_partial(partial)

    def tight_packing(self, budget: Budget) -> None:
        """Decide the hardest vertex's packing where its LP leaves almost no slack."""
        from .tight_patterns import decide_packing

        lp, target = self.vertex_lp(self.suspects()[0]), self.best.target
        if lp and lp.settled and not lp.packed:
            answer, packed = decide_packing(
                self.instance, lp, target, budget, self.rng.getrandbits(31)
            )
            if answer is Answer.NO:
                self.best.solver_ruled_out(target)
            elif answer is Answer.YES:
                self.offer_partial(packed)

    def graph_bounds(self, known: int, budget: Budget) -> "list[PatternLP] | None":
        """Try for a bound above `known`. Returns the core's LPs if all are solved without one."""
        from .graph_lp import graph_lp

        lps = []
        for edges in map(tuple, hard_core(self.instance, known).components):
            if edges not in self.graph_lps:
                self.graph_lps[edges] = graph_lp(self.instance, edges, self.best.colors)
            lp = self.graph_lps[edges]
            if lp is None or not budget.left:
                return None
            self.best.offer_certificate(lp.bound_above(known, budget))
            if self.best.certified > known or not lp.settled:
                return None
            lps.append(lp)
        return lps

    def whole_graph(self, budget: Budget) -> None:
        if self.hub:
            return  # The vertex's own LP is the same one.
        target, partial = self.best.target, [0] * len(self.instance)
        for lp in self.graph_bounds(target, budget) or []:
            colors = lp.dive(target, budget.slice(budget.left / 2), self.rng)
            partial = list(map(max, partial, colors))
        if any(partial):
            self.offer_partial(partial)
            if self.best.searching and not self.ordinary:
                self.improve(target, partial, budget)

    def cp_sat(self, budget: Budget) -> None:
        """Decide the target for each component of the hard core."""
        from .color_model import decide

        target, partial = self.best.target, [0] * len(self.instance)
        hint = self.search.colors() if self.search else self.best.colors
        core = hard_core(self.instance, target)
        for edges in core.components:
            colors = [self.best.colors[edge] for edge in edges]
            if max(colors) > target:
                part, seed = restricted(self.instance, edges), self.rng.getrandbits(31)
                answer, colors = decide(part, target, [hint[e] for e in edges], budget, seed)
                if answer is Answer.NO:
                    self.best.solver_ruled_out(target)
                if answer is not Answer.YES:
                    return
            for edge, color in zip(edges, colors, strict=True):
                partial[edge] = color
        self.best.offer_coloring(greedy_coloring(self.instance, budget, partial, core.put_off))
