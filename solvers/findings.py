"""What the techniques tell one another. It guides them, and nothing in it is an answer."""

from typing import TYPE_CHECKING, TypeAlias

from wecol_ref import Certificate, Instance

from .base.peeling import Reduction, reduction
from .heuristics.local_search import LocalSearch

if TYPE_CHECKING:  # It needs OR-Tools, which most runs never load.
    from .bounds.relaxation import Relaxation

Edges: TypeAlias = tuple[int, ...]


class Findings:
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
