"""A coloring from the pattern LP: fix patterns while the rest still fits, and back up when not."""

import random
from collections import Counter

from wecol_ref.core.instance import Size

from ..base import costs
from ..base.budget import Budget
from ..base.results import Answer
from ..bounds.pattern_lp import EPSILON, PatternLP
from ..bounds.pieces import Pattern


def dive(
    lp: PatternLP, count: int, budget: Budget, rng: random.Random
) -> tuple[bool, list[Pattern]]:
    """Whether `count` colors were filled with all the pieces, and the most patterns reached."""
    fixed: list[Pattern] = []
    deepest: list[Pattern] = []
    failed: Counter[Pattern] = Counter()
    while budget.left:
        taken = Counter(kind for pattern in fixed for kind in pattern)
        demands = [max(0, pieces - taken[kind]) for kind, pieces in enumerate(lp.pieces.counts)]
        if not any(demands) and len(fixed) <= count:
            return True, fixed
        lp.restrict(demands, count - len(fixed))
        budget.spend(costs.DIVE_STEP_PER_KIND * len(demands))
        budget.spend(costs.DIVE_STEP_PER_FIXED_PATTERN * len(fixed))
        if len(fixed) < count and lp.is_within(count - len(fixed), budget) is Answer.YES:
            if len(fixed) > len(deepest):
                deepest = fixed.copy()
            fixed += _next_patterns(lp, failed, rng)
        elif fixed:
            failed[fixed[-1]] += 1
            steps = 1 if rng.random() < 0.5 else 1 + int(len(fixed) * rng.random() ** 2)
            del fixed[-steps:]
        else:
            break
    return False, deepest


def _next_patterns(lp: PatternLP, failed: Counter[Pattern], rng: random.Random) -> list[Pattern]:
    """The whole copies in the solution, or else a pattern for the heaviest piece that is left.

    Light pieces fit in many ways, so they are best kept for the end.
    """
    used, loads = lp.used(), lp.pieces.loads

    def promise(pattern: Pattern) -> tuple[int, Size, float]:
        heaviest = max(load for kind in pattern for _, load in loads[kind])
        return -failed[pattern], heaviest, used[pattern] + 0.3 * rng.random()

    whole = [p for p, x in used.items() if not failed[p] for _ in range(int(x + EPSILON))]
    return whole or [max(used, key=promise)]
