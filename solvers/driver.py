"""Plays the schedule, round after round, until the incumbent has its answer or the budget is spent.

Each round gives every technique twice the work of the round before. If the answer comes to rest on
a solver's word, the rounds go on with only the techniques that can prove it.
"""

import random

from wecol_ref import Instance

from . import schedule
from .base.budget import Budget
from .base.libraries import LibraryError, warn_once
from .base.parts import has_many_copies, is_ordinary
from .incumbent import Incumbent
from .schedule import Situation, Turn
from .techniques.technique import Findings, Technique

# The work for a share of 1, in seconds of deterministic time:
_FIRST_ROUND, _FIRST_ROUND_PER_EDGE, _LONGEST_FIRST_ROUND = 0.001, 2e-5, 2.0
LATER_ROUNDS_FROM = 0.015

_CHARGE_FOR_A_ROUND = 0.1  # as a share, so that a work limit runs out even if no technique applies


def play_schedule(best: Incumbent, seed: int) -> None:
    Driver(best, seed).run()


class Driver:
    """Gives the techniques of one job their turns."""

    def __init__(self, best: Incumbent, seed: int) -> None:
        self._best = best
        self._findings, self._rng = Findings(best.instance), random.Random(seed)
        self._techniques: dict[type[Technique], Technique] = {}
        self._left_out: set[type[Technique]] = set()  # as their library has failed
        self._situation = _situation_of(best.instance)
        self._all_turns = _turns_in_order(best.instance)
        first_round = _FIRST_ROUND + _FIRST_ROUND_PER_EDGE * len(best.instance)
        self._work = min(first_round, _LONGEST_FIRST_ROUND)

    def run(self) -> None:
        self._find_the_answer()
        self._find_its_proof()

    def _find_the_answer(self) -> None:
        best = self._best
        while best.searching and not best.proving:
            turns = schedule.EVERY_ROUND if self._work < LATER_ROUNDS_FROM else self._all_turns
            if self._play_round(turns, self._situation):
                best.budget.spend(_CHARGE_FOR_A_ROUND * self._work)
                self._work *= 2

    def _find_its_proof(self) -> None:
        best = self._best
        self._work = max(self._work, LATER_ROUNDS_FROM)
        turns = [turn for turn in self._all_turns if turn.share(self._situation)]
        while best.searching:
            spent_before = best.budget.spent
            self._play_round(turns, Situation.PROVING)
            if best.budget.spent - spent_before < self._work / 4:
                return  # All have given up.
            self._work *= 2

    def _play_round(self, turns: list[Turn], situation: Situation) -> bool:
        """Whether it was played out. A new bound ends it, as the first techniques may meet that."""
        best = self._best
        question = best.target, best.proving
        for turn in turns:
            share = turn.share(situation)
            if share and turn.technique not in self._left_out:
                best.log.turn_begins(turn.technique.name)
                self._play_turn(turn.technique, best.budget.slice(share * self._work))
            if not best.searching or (best.target, best.proving) != question:
                return False
        return True

    def _play_turn(self, kind: type[Technique], budget: Budget) -> None:
        if kind not in self._techniques:
            self._techniques[kind] = kind(self._best, self._findings, self._rng)
        try:
            self._techniques[kind].turn(budget)
        except LibraryError as error:
            self._left_out.add(kind)
            warn_once(error)


def _situation_of(instance: Instance) -> Situation:
    if is_ordinary(instance):
        return Situation.ORDINARY
    if any(len(edges) == len(instance) for edges in instance.incident):
        return Situation.PACKING
    return Situation.WEIGHTED


def _turns_in_order(instance: Instance) -> list[Turn]:
    turns = schedule.EVERY_ROUND + schedule.LATER_ROUNDS
    if not has_many_copies(instance):
        return turns
    first = [turn for turn in turns if turn.technique in schedule.FIRST_IF_MANY_COPIES]
    return first + [turn for turn in turns if turn not in first]
