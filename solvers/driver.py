"""The order in which the techniques take their turns.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that
meets it. So local search goes first, and where it sticks tells the others where to look.
Each round gives every technique twice the work of the round before.
"""

import random
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from .base.budget import Budget
from .base.parts import equal_edges, is_ordinary, restricted
from .base.peeling import hard_core
from .base.results import Answer
from .bounds.odd_sets import odd_set_bound
from .heuristics.greedy import greedy_coloring
from .heuristics.kempe import KempeSearch
from .heuristics.local_search import MAX_CELLS, LocalSearch
from .incumbent import Incumbent

if TYPE_CHECKING:
    from .bounds.pattern_lp import PatternLP

_CERTIFICATE_WORK = 1.5


class Driver:
    """Modules that need OR-Tools are imported when their turn comes: most runs end before."""

    def __init__(self, best: Incumbent, seed: int) -> None:
        self.best, self.instance, self.rng = best, best.instance, random.Random(seed)
        self.ordinary = is_ordinary(self.instance)
        self.search: LocalSearch | None = None
        self.kempes: dict[int, KempeSearch] = {}
        self.vertex_lps: dict[int, PatternLP | None] = {}
        self.graph_lps: dict[tuple[int, ...], PatternLP | None] = {}
        self.effort = min(0.02 + 4e-5 * len(self.instance), 2.0)

    def turns(self) -> list[tuple[Callable[[Budget], None], float]]:
        """Each technique with its share of a round. One that has no more to do returns early."""
        edges = len(self.instance)
        if self.ordinary:
            return [
                (self.odd_sets, 0.2),
                (self.kempe, 1),
                (self.cp_sat, 1),
                (self.whole_graph, 0.3),
            ]
        if any(len(around) == edges for around in self.instance.incident):  # bin packing
            return [
                (self.local_search, 1),
                (self.vertex_bounds, 10),
                (self.from_packing, 10),
                (self.tight_packing, 4),
                (self.cp_sat, 1 if edges < 100 else 0.1),
                (self.one_color_fewer, 0.3),
            ]
        repetitive = 4 * len(equal_edges(self.instance, range(edges))) < edges
        return [
            (self.odd_sets, 0.2),
            (self.whole_graph, 10 if repetitive else 0),
            (self.local_search, 1.5),
            (self.vertex_bounds, 10),
            (self.from_layers, 8),
            (self.from_packing, 2),
            (self.tight_packing, 0.3),
            (self.whole_graph, 3),
            (self.cp_sat, 2 if edges < 100 else 0.3),
            (self.one_color_fewer, 0.3),
        ]

    def run(self) -> None:
        best, turns = self.best, self.turns()
        while best.searching:
            target = best.target
            for turn, share in turns:
                # After a new bound, start again: the quick techniques may well meet it.
                if share and best.searching and best.target == target:
                    turn(best.budget.slice(share * self.effort))
            if best.target == target:
                best.budget.spend(0.1 * self.effort)
                self.effort *= 2
        if best.certified < best.lower == best.upper:
            self.seek_certificate(best.budget.slice(_CERTIFICATE_WORK))

    def seek_certificate(self, budget: Budget) -> None:
        """For an optimum on CP-SAT's word. Among matchings, the LP knows no more than odd sets."""
        if self.ordinary:
            self.best.offer_certificate(odd_set_bound(self.instance, self.best.certified, budget))
        else:
            self.graph_bounds(self.best.certified, budget)

    def offer_partial(self, partial: Sequence[int]) -> None:
        self.best.offer_coloring(greedy_coloring(self.instance, self.best.budget, partial))

    def odd_sets(self, budget: Budget) -> None:
        self.best.offer_certificate(odd_set_bound(self.instance, self.best.lower, budget))

    def kempe(self, budget: Budget) -> None:
        target = max(self.best.target, *map(len, self.instance.incident))
        for palette, share in (target, 0.8), (target + 1, 1):
            if palette < self.best.upper and budget.left:
                if palette not in self.kempes:
                    self.kempes[palette] = KempeSearch(self.instance, palette, self.rng)
                self.offer_partial(self.kempes[palette].run(budget.slice(share * budget.left)))

    def new_search(
        self, palette: int, start: Sequence[int], favored: int | None = None
    ) -> LocalSearch | None:
        busy = sum(len(edges) > 1 for edges in self.instance.incident)
        if busy * palette > MAX_CELLS or not self.best.budget.spend(4e-6 * len(self.instance)):
            return None
        return LocalSearch(self.instance, palette, start, self.rng, favored)

    def advance(self, search: LocalSearch | None, budget: Budget) -> None:
        if search:
            search.run(budget)
            self.offer_partial(search.colors())

    def local_search(self, budget: Budget) -> None:
        if self.search is None or self.search.count != self.best.target:
            self.search = self.new_search(self.best.target, self.best.colors)
        self.advance(self.search, budget)

    def one_color_fewer(self, budget: Budget) -> None:
        """For the sake of a run that will time out."""
        before = self.best.upper + 1
        while self.best.target + 1 < self.best.upper < before and budget.left:
            before = self.best.upper
            self.advance(self.new_search(before - 1, self.best.colors), budget)

    def suspects(self) -> list[int]:
        incident = self.instance.incident
        hardest = self.search.hardest_vertices() if self.search else []
        return hardest or [incident.index(max(incident, key=len))]

    def vertex_bounds(self, budget: Budget) -> None:
        from .bounds.knapsack import vertex_lp

        settled = {vertex for vertex, lp in self.vertex_lps.items() if lp is None or lp.settled}
        for vertex in [vertex for vertex in self.suspects()[:8] if vertex not in settled][:2]:
            if budget.left and self.best.searching:
                lp = self.vertex_lps.get(vertex) or vertex_lp(self.instance, vertex)
                self.vertex_lps[vertex] = lp
                if lp:
                    self.best.offer_certificate(lp.bound_above(self.best.target, budget))

    def from_packing(self, budget: Budget) -> None:
        """Pack the hardest vertex by diving in its LP, and color the rest around that."""
        vertex, target = self.suspects()[0], self.best.target
        lp = self.vertex_lps.get(vertex)
        if not lp or not lp.settled:
            return
        packed = lp.dive(target, budget, self.rng)
        start = greedy_coloring(self.instance, budget, packed)
        self.best.offer_coloring(start)
        if self.best.searching and any(packed):
            search = self.new_search(target, start, favored=vertex)
            self.advance(search, self.best.budget.slice(self.effort / 2))
            if search and self.search and search.colors().count(0) <= self.search.colors().count(0):
                self.search = search

    def tight_packing(self, budget: Budget) -> None:
        """Decide the hardest vertex's packing where its LP leaves almost no slack."""
        lp, target = self.vertex_lps.get(self.suspects()[0]), self.best.target
        if lp and lp.settled and not lp.packed:
            from .exact.tight_patterns import decide_packing

            seed = self.rng.getrandbits(31)
            answer, packed = decide_packing(self.instance, lp, target, budget, seed)
            if answer is Answer.NO:
                self.best.solver_ruled_out(target)
            elif answer is Answer.YES:
                self.offer_partial(packed)

    def from_layers(self, budget: Budget) -> None:
        from .heuristics.layers import layered_coloring

        if partial := layered_coloring(self.instance, self.best.target, budget, self.rng):
            self.offer_partial(partial)

    def graph_bounds(self, known: int, budget: Budget) -> "list[PatternLP]":
        """Try for a bound above `known`. Returns the hard core's LPs if all of them are solved."""
        from .bounds.graph_lp import graph_lp

        lps = []
        for edges in map(tuple, hard_core(self.instance, known).components):
            if edges not in self.graph_lps:
                self.graph_lps[edges] = graph_lp(self.instance, edges, self.best.colors)
            lps.append(lp := self.graph_lps[edges])
            if lp and budget.left:
                self.best.offer_certificate(lp.bound_above(known, budget))
        solved = [lp for lp in lps if lp and lp.settled]
        return solved if len(solved) == len(lps) else []

    def whole_graph(self, budget: Budget) -> None:
        partial = [0] * len(self.instance)
        for lp in self.graph_bounds(self.best.target, budget):
            if self.best.searching:
                colors = lp.dive(self.best.target, budget.slice(budget.left / 2), self.rng)
                partial = list(map(max, partial, colors))
        if any(partial):
            self.offer_partial(partial)

    def cp_sat(self, budget: Budget) -> None:
        """Decide the target for each component of the hard core."""
        from .exact.color_model import decide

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
