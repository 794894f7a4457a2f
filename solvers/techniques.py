"""What each technique does in one turn, and what it keeps for its next."""

import random
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from wecol_ref import Certificate

from .base.budget import Budget
from .base.parts import is_ordinary, restricted
from .base.peeling import Core, hard_core
from .base.results import Answer
from .bounds.odd_sets import odd_set_bound
from .exact import search as exact
from .heuristics import kempe, local_search
from .heuristics.greedy import greedy_coloring
from .heuristics.local_search import LocalSearch
from .incumbent import Incumbent

if TYPE_CHECKING:
    from .bounds.pattern_lp import PatternLP

_Edges = tuple[int, ...]
_Decider = Callable[[_Edges, Budget], tuple[Answer, list[int]]]


class Techniques:
    """Modules that need OR-Tools are imported when their turn comes: most runs end before."""

    def __init__(self, best: Incumbent, seed: int) -> None:
        self.best, self.instance, self.rng = best, best.instance, random.Random(seed)
        self.search: LocalSearch | None = None
        self.kempes: dict[int, kempe.KempeSearch] = {}
        self.cores: dict[int, Core] = {}
        self.colored: dict[_Edges, list[int]] = {}
        self.exacts: dict[bool, tuple[_Edges, exact.ExactSearch]] = {}  # Each can be large.
        self.rows: dict[PatternLP, Certificate | None] = {}
        self.vertex_lps: dict[int, PatternLP | None] = {}
        self.graph_lps: dict[_Edges, PatternLP | None] = {}

    def seek_certificate(self, budget: Budget) -> None:
        """For an optimum on a search's word. Among matchings, the LP only knows odd sets."""
        if is_ordinary(self.instance):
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
            cells = palette * len(self.instance.vertices)
            if palette < self.best.upper and cells <= kempe.MAX_CELLS and budget.left:
                if palette not in self.kempes:
                    seed = self.rng.getrandbits(31)
                    self.kempes[palette] = kempe.KempeSearch(self.instance, palette, seed)
                self.offer_partial(self.kempes[palette].run(budget.slice(share * budget.left)))

    def new_search(
        self, palette: int, start: Sequence[int], favored: int | None = None
    ) -> LocalSearch | None:
        busy = sum(len(edges) > 1 for edges in self.instance.incident)
        if busy * palette > local_search.MAX_CELLS or not self.best.budget.spend(
            4e-6 * len(self.instance)
        ):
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

    def bound_by(self, lp: "PatternLP", known: int, budget: Budget) -> None:
        """Duals that prove nothing new by themselves still prune the exact search."""
        self.best.offer_certificate(lp.bound_above(known, budget))
        is_small = len(self.instance) <= exact.MAX_EDGES
        if is_small and lp.settled and lp not in self.rows and self.best.searching:
            self.rows[lp] = lp.row(budget)

    def vertex_bounds(self, budget: Budget) -> None:
        from .bounds.knapsack import vertex_lp

        settled = {vertex for vertex, lp in self.vertex_lps.items() if lp is None or lp.settled}
        for vertex in [vertex for vertex in self.suspects()[:8] if vertex not in settled][:2]:
            if budget.left and self.best.searching:
                lp = self.vertex_lps.get(vertex) or vertex_lp(self.instance, vertex)
                self.vertex_lps[vertex] = lp
                if lp:
                    self.bound_by(lp, self.best.target, budget)

    def from_packing(self, budget: Budget) -> None:
        """Pack the hardest vertex by diving in its LP, and color the rest around that."""
        vertex, target = self.suspects()[0], self.best.target
        lp = self.vertex_lps.get(vertex)
        if not lp or not lp.settled:
            return
        allowed = budget.work_left
        packed = lp.dive(target, budget, self.rng)
        start = greedy_coloring(self.instance, budget, packed)
        self.best.offer_coloring(start)
        if self.best.searching and any(packed):
            search = self.new_search(target, start, favored=vertex)
            self.advance(search, self.best.budget.slice(allowed / 10))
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
                self.best.solver_ruled_out(target, "CP-SAT")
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
        for edges in map(tuple, self.core(known).components):
            if edges not in self.graph_lps:
                self.graph_lps[edges] = graph_lp(self.instance, edges, self.best.colors)
            lps.append(lp := self.graph_lps[edges])
            if lp and budget.left:
                self.bound_by(lp, known, budget)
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

    def core(self, count: int) -> Core:
        if count not in self.cores:
            self.cores[count] = hard_core(self.instance, count)
        return self.cores[count]

    def decide_core(self, decide: _Decider, name: str, budget: Budget) -> None:
        """Decide the target for each component of the hard core."""
        target, partial = self.best.target, [0] * len(self.instance)
        core = self.core(target)
        for edges in map(tuple, core.components):
            colors = self.colored.get(edges) or [self.best.colors[edge] for edge in edges]
            if max(colors) > target:
                if not budget.left:
                    return
                answer, colors = decide(edges, budget)
                if answer is Answer.NO:
                    self.best.solver_ruled_out(target, name)
                if answer is not Answer.YES:
                    return
                self.colored[edges] = colors
            for edge, color in zip(edges, colors, strict=True):
                partial[edge] = color
        self.best.offer_coloring(greedy_coloring(self.instance, budget, partial, core.put_off))

    def cp_sat(self, budget: Budget) -> None:
        from .exact.color_model import decide

        def by_cp_sat(edges: _Edges, budget: Budget) -> tuple[Answer, list[int]]:
            part, seed = restricted(self.instance, edges), self.rng.getrandbits(31)
            return decide(part, self.best.target, [hint[edge] for edge in edges], budget, seed)

        hint = self.search.colors() if self.search else self.best.colors
        self.decide_core(by_cp_sat, "CP-SAT", budget)

    def exact_search(self, budget: Budget, thrifty: bool = False) -> None:
        def by_search(edges: _Edges, budget: Budget) -> tuple[Answer, list[int]]:
            if len(edges) > exact.MAX_EDGES:
                return Answer.UNKNOWN, []
            searched, search = self.exacts.get(thrifty, ((), None))
            if search is None or (searched, search.count) != (edges, self.best.target):
                search = exact.ExactSearch(restricted(self.instance, edges), self.best.target)
                self.exacts[thrifty] = edges, search
                budget.spend(1e-5 * len(edges))
            for row in filter(None, self.rows.values()):
                search.add_row(Certificate(tuple(row.values[e] for e in edges), row.limit))
            return search.gamble(budget, self.rng) if thrifty else search.run(budget)

        self.decide_core(by_search, "exhaustive search", budget)

    def thrifty_search(self, budget: Budget) -> None:
        self.exact_search(budget, thrifty=True)
