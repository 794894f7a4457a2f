"""What a technique is, and what techniques share.

docs/background/methods.md shows how to add one.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, ClassVar, TypeAlias

from wecol_ref import Certificate, Instance

from ..base import costs
from ..base.budget import Budget
from ..base.parts import Reduction, reduction
from ..base.results import Answer
from ..heuristics.constructive import greedy_coloring
from ..heuristics.local_search import LocalSearch, has_room_for
from ..incumbent import Incumbent

if TYPE_CHECKING:  # It needs NumPy, which most runs never load.
    from ..lp.relaxation import Relaxation

Edges: TypeAlias = tuple[int, ...]
# Whether the target's number of colors suffices for these edges, and with yes a color for each.
Decider: TypeAlias = Callable[[Edges, Budget], tuple[Answer, list[int]]]


class Findings:
    """What the techniques tell one another. It guides them, and nothing in it is an answer."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._reductions: dict[int, Reduction] = {}
        # Proper colorings of components of the reduced instance, by any exact technique.
        self.colored_components: dict[Edges, list[int]] = {}
        # The local search that has come closest to the target. Where it is stuck, it is hard.
        self.closest_search: LocalSearch | None = None
        # The pattern LPs of vertices and of components. None stands for one that is too large.
        self.vertex_lps: dict[int, Relaxation | None] = {}
        self.component_lps: dict[Edges, Relaxation | None] = {}
        # The duals of those LPs, as true limits on one color. They prune the exact search.
        self.rows: list[Certificate] = []
        # Each vertex and number of colors for which the vertex by itself has been packed.
        self.packed_vertices: set[tuple[int, int]] = set()

    def reduced_instance(self, count: int) -> Reduction:
        """The edges that decide whether `count` colors suffice."""
        if count not in self._reductions:
            self._reductions[count] = reduction(self._instance, count)
        return self._reductions[count]

    def hardest_vertices(self) -> list[int]:
        """The hardest first. Until the local search knows better, the one with the most edges."""
        if self.closest_search and (stuck_at := self.closest_search.hardest_vertices()):
            return stuck_at
        incident = self._instance.incident
        return [incident.index(max(incident, key=len))]

    def lp_of_hardest_vertex(self) -> "Relaxation | None":
        """Only once its bound can rise no further."""
        lp = self.vertex_lps.get(self.hardest_vertices()[0])
        return lp if lp and lp.settled else None


class Technique(ABC):
    """One way to find a coloring or a bound. The driver makes one of each for a search.

    It reads the question from `best`, and offers what it finds to `best`, which has the core check
    it. It knows no other technique: what they have to tell one another is in `findings`. A module
    that needs NumPy or OR-Tools is imported in `turn`, as most searches end before that.
    """

    name: ClassVar[str]  # in the log

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        self.best, self.findings, self.rng = best, findings, rng

    @abstractmethod
    def turn(self, budget: Budget) -> None:
        """Work until `budget.left` is 0, or return earlier. Charge the work with `budget.spend`."""

    def complete_and_offer(self, partial: Sequence[int]) -> None:
        """Offer a coloring, once first-fit has colored the edges that have a 0 in it."""
        best = self.best
        best.offer_coloring(greedy_coloring(best.instance, best.budget, partial))

    def new_local_search(
        self, count: int, start: Sequence[int], favored: int | None = None
    ) -> LocalSearch | None:
        """None if its tables would be too large, or if the budget is spent."""
        instance = self.best.instance
        if not has_room_for(instance, count):
            return None
        if not self.best.budget.spend(costs.LOCAL_SEARCH_SETUP_PER_EDGE * len(instance)):
            return None
        return LocalSearch(instance, count, start, self.rng, favored)

    def run_and_offer(self, search: LocalSearch, budget: Budget) -> None:
        search.run(budget)
        self.complete_and_offer(search.colors())

    def decide_each_component(self, decide: Decider, solver: str, budget: Budget) -> None:
        """Decide the target on the reduced instance. A no is kept as the word of `solver`.

        A no for one component is a no for the instance. A yes for all of them gives a coloring.
        """
        best, colored, target = self.best, self.findings.colored_components, self.best.target
        reduced = self.findings.reduced_instance(target)
        partial = [0] * len(best.instance)
        for edges in reduced.components:
            colors = colored.get(edges) or [best.colors[edge] for edge in edges]
            if max(colors) > target:
                if not budget.left:
                    return
                answer, colors = decide(edges, budget)
                if answer is Answer.NO:
                    best.solver_ruled_out(target, solver)
                if answer is not Answer.YES:
                    return
                colored[edges] = colors
            for edge, color in zip(edges, colors, strict=True):
                partial[edge] = color
        best.offer_coloring(greedy_coloring(best.instance, budget, partial, reduced.put_off))
