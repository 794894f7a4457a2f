"""The order in which the techniques take their turns.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that
meets it. So local search goes first, and where it sticks tells the others where to look.
Each round gives every technique twice the work of the round before. If the answer comes to rest on
a solver's word, the rounds go on with only the techniques that can prove it.
"""

from collections.abc import Callable
from typing import NamedTuple

from .base.budget import Budget
from .base.parts import has_many_copies, is_ordinary
from .incumbent import Incumbent
from .lp_techniques import LpTechniques as Techniques


class Turn(NamedTuple):
    """A technique's share of a round, in each situation. It may return early."""

    technique: Callable[[Techniques, Budget], None]
    weighted: float
    ordinary: float  # Every color is a matching.
    packing: float  # All edges meet at one vertex.
    proving: float = 0  # Only the proof is missing.


QUICK_TURNS = [
    Turn(Techniques.textbook, 1, 1, 1),
    Turn(Techniques.kempe, 0, 0.6, 0),
    Turn(Techniques.odd_sets, 0.1, 0.3, 0, 0.3),
    Turn(Techniques.local_search, 2, 0, 1),
    Turn(Techniques.exact_search, 3, 0.6, 0.5),
    Turn(Techniques.thrifty_search, 1, 0, 0.5),
    Turn(Techniques.sweep, 0, 1, 0, 3),
]
# These need OR-Tools, which takes longer to load than most instances take to solve.
LATER_TURNS = [
    Turn(Techniques.vertex_bounds, 10, 0, 10, 10),
    Turn(Techniques.from_layers, 6, 0, 0),
    Turn(Techniques.vertex_dive, 2, 0, 6),
    Turn(Techniques.vertex_cases, 0.3, 0, 12, 5),
    Turn(Techniques.graph_bounds, 2, 0.2, 0, 10),
    Turn(Techniques.sweep, 0.2, 0, 0, 3),  # after the LPs, whose certificates are simpler
    Turn(Techniques.graph_cases, 2, 0.2, 0, 10),
    Turn(Techniques.cp_sat, 0.7, 5, 0.1),
    Turn(Techniques.one_color_fewer, 0.3, 0, 0.3),
]
_LATER_FROM_EFFORT = 0.015
_ON_KINDS = ("vertex_bounds", "vertex_dive", "graph_bounds", "graph_cases")


def drive(best: Incumbent, seed: int) -> None:
    instance, techniques = best.instance, Techniques(best, seed)
    is_packing = any(len(edges) == len(instance) for edges in instance.incident)
    kind = "ordinary" if is_ordinary(instance) else "packing" if is_packing else "weighted"
    effort = min(0.001 + 2e-5 * len(instance), 2.0)
    all_turns = QUICK_TURNS + LATER_TURNS
    if has_many_copies(instance):  # What works on kinds of edge is then much the quicker.
        all_turns.sort(key=lambda turn: turn.technique.__name__ not in _ON_KINDS)
    while best.searching and not best.proving:
        turns = QUICK_TURNS if effort < _LATER_FROM_EFFORT else all_turns
        if _play_round(techniques, turns, kind, effort):
            best.budget.spend(0.1 * effort)
            effort *= 2
    effort = max(effort, _LATER_FROM_EFFORT)
    provers = [turn for turn in all_turns if getattr(turn, kind)]
    while best.searching:
        before = best.budget.spent
        _play_round(techniques, provers, "proving", effort)
        if best.budget.spent - before < effort / 4:
            break  # All have given up.
        effort *= 2


def _play_round(techniques: Techniques, turns: list[Turn], situation: str, effort: float) -> bool:
    """Whether it was played out. A new bound ends it, as the quick techniques may meet that."""
    best = techniques.best
    question = best.target, best.proving
    for turn in turns:
        if share := getattr(turn, situation):
            turn.technique(techniques, best.budget.slice(share * effort))
        if not best.searching or (best.target, best.proving) != question:
            return False
    return True
