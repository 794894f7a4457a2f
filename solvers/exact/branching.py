"""Ryan-Foster branching (1981): two pieces either share a color or do not. This picks the two."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import combinations
from typing import TypeAlias

import numpy as np

from ..base.budget import Budget
from ..bounds.pattern_lp import EPSILON, PatternLP
from ..bounds.pieces import Pattern

Pair: TypeAlias = tuple[int, int]
History: TypeAlias = Counter[tuple[Pattern, Pattern]]  # cases closed, by the two pieces' contents

_PAIRS_TRIED = 8


def best_pair(
    lp: PatternLP, used: Mapping[Pattern, float], closed: History, budget: Budget
) -> Pair:
    """Of the most promising pairs, the one that takes the LP furthest from a fit in both subcases.

    That is strong branching. A pair is promising if it meets a fractional number of times, has
    closed cases before, and is heavy.
    """
    pieces = lp.pieces
    meetings: dict[Pair, float] = defaultdict(float)
    for pattern, amount in used.items():
        if abs(amount - round(amount)) > EPSILON:
            for pair in dict.fromkeys(combinations(pattern, 2)):
                meetings[pair] += amount

    def promise(pair: Pair) -> tuple[bool, int, float]:
        doubt = abs(meetings[pair] - round(meetings[pair]))
        load = sum(max(load for _, load in pieces.loads[kind]) for kind in pair)
        history = closed[pieces.contents[pair[0]], pieces.contents[pair[1]]]
        return doubt > 1e-3, history, doubt + float(load / pieces.capacity)

    def damage(pair: Pair) -> float:
        """An estimate, from the patterns that the LP already has."""
        first, second = (lp.copies_of(kind) for kind in pair)
        both = first > 1 if pair[0] == pair[1] else (first > 0) & (second > 0)
        just_one = np.zeros_like(both)
        for kind, copies in zip(pair, (first, second), strict=True):
            if pieces.counts[kind] == 1:  # Joined, it leaves none to go without the other.
                just_one |= (copies > 0) & ~both
        apart, together = (lp.distance_without(shut, budget) for shut in (both, just_one))
        return max(EPSILON, apart) * max(EPSILON, together)

    return max(sorted(meetings, key=promise, reverse=True)[:_PAIRS_TRIED], key=damage)
