"""Ryan-Foster branching (1981): two pieces either share a color or do not. This picks the two."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import combinations
from typing import TypeAlias

from ..base.budget import Budget
from ..bounds.pattern_lp import EPSILON, PatternLP
from ..bounds.pieces import Pattern, without_pair

Pair: TypeAlias = tuple[int, int]
History: TypeAlias = Counter[tuple[Pattern, Pattern]]  # cases closed, by the two pieces' contents

_PAIRS_TRIED = 8


def best_pair(
    lp: PatternLP, used: Mapping[Pattern, float], closed: History, budget: Budget
) -> Pair:
    """Of the most promising pairs, the one that raises the LP most in both subcases.

    That is strong branching. A pair is promising if it meets a fractional number of times, has
    closed cases before, and is heavy.
    """
    pieces, before = lp.pieces, lp.objective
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

    def rise(pair: Pair) -> float:
        """An estimate, from the patterns that the LP already has."""
        both = [p for p in lp.patterns_with(pair[0]) if without_pair(p, *pair) is not None]
        last_pieces = [kind for kind in pair if pieces.counts[kind] == 1]
        just_one = {p for kind in last_pieces for p in lp.patterns_with(kind)}.difference(both)
        apart, together = (lp.objective_without(shut, budget) for shut in (both, just_one))
        return max(1e-7, apart - before) * max(1e-7, together - before)

    return max(sorted(meetings, key=promise, reverse=True)[:_PAIRS_TRIED], key=rise)
