"""The techniques that rest on the pattern LP, of the hardest vertex or of the whole hard core."""

from typing import TYPE_CHECKING

from .base.budget import Budget
from .base.results import Answer
from .bounds.pieces import graph_part
from .exact.search import MAX_EDGES
from .heuristics.greedy import greedy_coloring
from .incumbent import Incumbent
from .techniques import Edges, Techniques

if TYPE_CHECKING:
    from .bounds.relaxation import Relaxation
    from .exact.branch_and_price import BranchAndPrice


class LpTechniques(Techniques):
    def __init__(self, best: Incumbent, seed: int) -> None:
        super().__init__(best, seed)
        self.vertex_lps: dict[int, Relaxation | None] = {}
        self.graph_lps: dict[Edges, Relaxation | None] = {}
        self.with_rows: set[Relaxation] = set()
        self.trees: dict[Relaxation, BranchAndPrice] = {}
        self.decided: set[tuple[Relaxation, int]] = set()  # with the number of colors

    def bound_by(self, root: "Relaxation", budget: Budget) -> None:
        """Duals that prove nothing new by themselves still prune the exact search."""
        self.best.offer_certificate(root.bound_above(self.best.target, budget))
        is_wanted = len(self.instance) <= MAX_EDGES and self.best.searching
        if is_wanted and root.settled and root not in self.with_rows and not self.best.proving:
            self.with_rows.add(root)
            self.rows += filter(None, [root.row(budget)])

    def vertex_bounds(self, budget: Budget) -> None:
        from .bounds.relaxation import vertex_relaxation

        settled = {vertex for vertex, lp in self.vertex_lps.items() if lp is None or lp.settled}
        for vertex in [vertex for vertex in self.suspects()[:8] if vertex not in settled][:2]:
            if budget.left and self.best.searching:
                if vertex not in self.vertex_lps:
                    has_all = len(self.instance.incident[vertex]) == len(self.instance)
                    start = self.best.colors if has_all else None
                    self.vertex_lps[vertex] = vertex_relaxation(self.instance, vertex, start)
                if root := self.vertex_lps[vertex]:
                    self.bound_by(root, budget)

    def graph_bounds(self, budget: Budget) -> None:
        from .bounds.relaxation import Relaxation

        for edges in map(tuple, self.core(self.best.target).components):
            if edges not in self.graph_lps:
                part = graph_part(self.instance, edges)
                self.graph_lps[edges] = Relaxation(part, self.best.colors) if part else None
            if (root := self.graph_lps[edges]) and budget.left and self.best.searching:
                self.bound_by(root, budget)

    def hardest_vertex(self) -> "Relaxation | None":
        root = self.vertex_lps.get(self.suspects()[0])
        return root if root and root.settled else None

    def vertex_dive(self, budget: Budget) -> None:
        """Pack the hardest vertex, and color the rest around that."""
        from .heuristics.diving import dive

        if not (root := self.hardest_vertex()):
            return
        allowed = budget.work_left
        is_whole, patterns = dive(root.lp, self.best.target, budget, self.rng)
        if is_whole:
            self.decided.add((root, self.best.target))
        packed = root.part.colors(patterns)
        start = greedy_coloring(self.instance, budget, packed)
        self.best.offer_coloring(start)
        if self.best.searching and not self.best.proving and any(packed):
            search = self.new_search(self.best.target, start, favored=root.part.vertices[0])
            self.advance(search, self.best.budget.slice(allowed / 10))
            if search and self.search and search.colors().count(0) <= self.search.colors().count(0):
                self.search = search

    def by_cases(self, root: "Relaxation | None", budget: Budget) -> tuple[Answer, list[int]]:
        """A turn of branch and price. A no goes to the incumbent here, with its tree."""
        from .exact.branch_and_price import BranchAndPrice

        count = self.best.target
        if not root:
            return Answer.UNKNOWN, []
        if root not in self.trees or self.trees[root].count != count:
            self.trees[root] = BranchAndPrice(root, count)
        search = self.trees[root]
        if search.is_over:
            return Answer.UNKNOWN, []
        answer, colors = search.run(
            budget.slice(budget.work_left * (1 if self.best.proving else 0.7))
        )
        if answer is Answer.UNKNOWN and not self.best.proving:
            answer, colors = search.dive(budget, self.rng)
        if answer is Answer.NO:
            self.best.solver_ruled_out(count, "branch and price")
            self.best.offer_proof(search.tree())
        return answer, colors

    def vertex_cases(self, budget: Budget) -> None:
        root, count = self.hardest_vertex(), self.best.target
        if root and (root, count) not in self.decided:
            answer, packed = self.by_cases(root, budget)
            if answer is Answer.YES:
                self.decided.add((root, count))
                self.offer_partial(packed)

    def graph_cases(self, budget: Budget) -> None:
        def decide(edges: Edges, budget: Budget) -> tuple[Answer, list[int]]:
            answer, colors = self.by_cases(self.graph_lps.get(edges), budget)
            # An edge that the part left out overloads no vertex, whatever its color.
            return answer, [colors[edge] or 1 for edge in edges if colors]

        self.decide_core(decide, "branch and price", budget)
