"""What each technique without an LP does in one turn, and what it keeps for its next."""

import random
from collections.abc import Callable, Sequence

from wecol_ref import Certificate, Sweep, Validity

from .base.budget import Budget
from .base.parts import restricted
from .base.peeling import Core, hard_core
from .base.results import Answer
from .bounds.odd_sets import odd_set_bound
from .exact import search as exact
from .exact.sweep_order import MAX_COLORS, SweepOrders
from .heuristics import kempe, local_search
from .heuristics.greedy import greedy_coloring
from .heuristics.local_search import LocalSearch
from .heuristics.textbook import textbook_coloring
from .incumbent import Incumbent

Edges = tuple[int, ...]
_Decider = Callable[[Edges, Budget], tuple[Answer, list[int]]]


class Techniques:
    """Modules that need OR-Tools are imported when their turn comes: most runs end before."""

    def __init__(self, best: Incumbent, seed: int) -> None:
        self.best, self.instance, self.rng = best, best.instance, random.Random(seed)
        self.search: LocalSearch | None = None
        self.kempes: dict[int, kempe.KempeSearch] = {}
        self.cores: dict[int, Core] = {}
        self.colored: dict[Edges, list[int]] = {}
        self.exacts: dict[bool, tuple[Edges, exact.ExactSearch]] = {}  # Each can be large.
        self.rows: list[Certificate] = []  # true limits on one color, which prune the exact search
        self.orders: dict[tuple[Edges, int], SweepOrders | None] = {}
        self.has_textbook = False

    def offer_partial(self, partial: Sequence[int]) -> None:
        self.best.offer_coloring(greedy_coloring(self.instance, self.best.budget, partial))

    def odd_sets(self, budget: Budget) -> None:
        self.best.offer_certificate(odd_set_bound(self.instance, self.best.target, budget))

    def textbook(self, budget: Budget) -> None:
        """It runs once and to its end, so that we never do worse."""
        if not self.has_textbook:
            self.has_textbook = True
            self.offer_partial(textbook_coloring(self.instance, self.best.colors, self.best.budget))

    def sweep(self, budget: Budget) -> None:
        """We only propose an order. The core's check of it is what decides."""
        count = self.best.target
        for edges in map(tuple, self.core(count).components if count <= MAX_COLORS else ()):
            if (edges, count) not in self.orders:
                self.orders[edges, count] = SweepOrders(self.instance, edges, count)
                budget.spend(1e-6 * len(edges))
            if (orders := self.orders[edges, count]) and self._is_open(count, budget):
                orders.improve(budget.slice(budget.work_left / 4), self.rng)
                parts = budget.slice(budget.work_left / 4 if orders.is_wide else 0)
                while self.best.proving and self._is_open(count, parts):
                    self.best.try_proof(Sweep(count, orders.of_a_part(parts, self.rng)), parts)
                if orders.best and self._is_open(count, budget):
                    validity, _ = self.best.try_proof(Sweep(count, orders.best), budget)
                    if validity is not Validity.UNDECIDED or budget.left:
                        self.orders[edges, count] = None

    def _is_open(self, count: int, budget: Budget) -> bool:
        return bool(budget.left) and self.best.searching and self.best.target == count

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

    def from_layers(self, budget: Budget) -> None:
        from .heuristics.layers import layered_coloring

        if partial := layered_coloring(self.instance, self.best.target, budget, self.rng):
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

        def by_cp_sat(edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
            part, seed = restricted(self.instance, edges), self.rng.getrandbits(31)
            return decide(part, self.best.target, [hint[edge] for edge in edges], budget, seed)

        hint = self.search.colors() if self.search else self.best.colors
        self.decide_core(by_cp_sat, "CP-SAT", budget)

    def exact_search(self, budget: Budget, thrifty: bool = False) -> None:
        def by_search(edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
            if len(edges) > exact.MAX_EDGES:
                return Answer.UNKNOWN, []
            searched, search = self.exacts.get(thrifty, ((), None))
            if search is None or (searched, search.count) != (edges, self.best.target):
                search = exact.ExactSearch(restricted(self.instance, edges), self.best.target)
                self.exacts[thrifty] = edges, search
                budget.spend(1e-5 * len(edges))
            for row in self.rows:
                search.add_row(Certificate(tuple(row.values[e] for e in edges), row.limit))
            return search.run_with_restarts(budget, self.rng) if thrifty else search.run(budget)

        self.decide_core(by_search, "exhaustive search", budget)

    def thrifty_search(self, budget: Budget) -> None:
        self.exact_search(budget, thrifty=True)
