"""The order in which the techniques take their turns.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that
meets it. So local search goes first, and where it sticks tells the others where to look.
Each round gives every technique twice the work of the round before.
"""

from collections.abc import Callable
from typing import NamedTuple

from .base.budget import Budget
from .base.parts import is_ordinary
from .incumbent import Incumbent
from .techniques import Techniques


class Turn(NamedTuple):
    """A technique's share of a round, for each kind of instance. It may return early."""

    technique: Callable[[Techniques, Budget], None]
    weighted: float
    ordinary: float  # Every color is a matching.
    packing: float  # All edges meet at one vertex.


QUICK_TURNS = [
    Turn(Techniques.odd_sets, 0.1, 0.3, 0),
    Turn(Techniques.kempe, 0, 0.6, 0),
    Turn(Techniques.local_search, 2, 0, 1),
    Turn(Techniques.exact_search, 3, 0.6, 0.5),
    Turn(Techniques.thrifty_search, 1, 0, 0.5),
]
# These need OR-Tools, which takes longer to load than most instances take to solve.
LATER_TURNS = [
    Turn(Techniques.vertex_bounds, 10, 0, 10),
    Turn(Techniques.from_layers, 6, 0, 0),
    Turn(Techniques.from_packing, 2, 0, 8),
    Turn(Techniques.tight_packing, 0.3, 0, 7),
    Turn(Techniques.whole_graph, 3, 0.3, 0),
    Turn(Techniques.cp_sat, 0.7, 5, 0.1),
    Turn(Techniques.one_color_fewer, 0.3, 0, 0.3),
]
_LATER_FROM_EFFORT = 0.015
_CERTIFICATE_WORK = 1.5


def drive(best: Incumbent, seed: int) -> None:
    instance, techniques = best.instance, Techniques(best, seed)
    is_packing = any(len(edges) == len(instance) for edges in instance.incident)
    kind = "ordinary" if is_ordinary(instance) else "packing" if is_packing else "weighted"
    effort = min(0.001 + 2e-5 * len(instance), 2.0)
    while best.searching:
        target = best.target
        for turn in QUICK_TURNS + LATER_TURNS * (effort >= _LATER_FROM_EFFORT):
            # After a new bound, start again: the quick techniques may well meet it.
            if (share := getattr(turn, kind)) and best.searching and best.target == target:
                turn.technique(techniques, best.budget.slice(share * effort))
        if best.target == target:
            best.budget.spend(0.1 * effort)
            effort *= 2
    if best.certified < best.lower == best.upper:
        techniques.seek_certificate(best.budget.slice(_CERTIFICATE_WORK))
