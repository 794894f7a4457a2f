"""Decides whether k colors hold the few pieces at one vertex, where the last digit may matter.

No color can leave more room than all of them spare together. If that is little, few patterns are so
full, and `full_patterns.py` lists them all. A packing is then an exact cover of the pieces by k of
those. Some color has the heaviest piece that remains, so we try each pattern that has it, and go on
with the patterns that are within the rest. Nothing is rounded, and nothing else is left out.

The more room there is, the more patterns. So we first try capacities just above the average load,
which is Schreiber and Korf's iterative weakening (2014). That also finds the most even packing.
"""

from wecol_ref import Certificate

from ..base import costs
from ..base.budget import Budget
from ..base.parts import certificate_on
from ..base.results import Answer
from ..lp.full_patterns import Filling, FullPatterns
from ..lp.pieces import Part

_FIRST_PATTERNS = 30  # The first capacity that is tried leaves about so many, or fewer.


class FullColors:
    """After a yes, `colors` has the packing. After a no, there may be a `certificate`."""

    def __init__(self, part: Part, count: int) -> None:
        self._part, self.count = part, count
        self._patterns = patterns = FullPatterns(part.pieces, part.pieces.counts)
        self.colors: list[int] = []
        self.certificate: Certificate | None = None
        self.is_over = not patterns.is_in_reach
        self._leeway = 0  # how far above the average load the next capacity is

    def run(self, budget: Budget) -> Answer:
        """Search on. It does nothing with a budget that is too small for the lists."""
        while not self.is_over and budget.left >= 2 * self._patterns.work_of_a_pass:
            answer = self._split_in_two(budget) if self.count == 2 else self._weaken(budget)
            if answer is not Answer.UNKNOWN:
                self.is_over = True
                return answer
        return Answer.UNKNOWN

    def _split_in_two(self, budget: Budget) -> Answer:
        """The lighter color takes as much as it can of half the load."""
        patterns = self._patterns
        lighter = patterns.fullest(min(patterns.total // 2, patterns.capacity), budget)
        if patterns.total - lighter.load <= patterns.capacity:
            self._keep([lighter.counts, patterns.packed(self._part.pieces.counts) - lighter.counts])
            return Answer.YES
        # So no set that fits has half the load, or the rest would fit too.
        kinds = zip(self._part.kinds, patterns.sizes, strict=True)
        values = {edge: size for kind, size in kinds for edge in kind}
        limit = (patterns.total - 1) // 2
        self.certificate = certificate_on(self._part.instance, values, values.values(), limit)
        return Answer.NO

    def _weaken(self, budget: Budget) -> Answer:
        """Tries the next capacity, and from a packing goes down to the least."""
        patterns, count = self._patterns, self.count
        if not self._leeway:
            self._leeway = patterns.total * _FIRST_PATTERNS // (count * patterns.sets) + 1
        average = max(patterns.total // count, max(patterns.sizes))
        capacity = min(average + self._leeway, patterns.capacity)
        fillings = patterns.between(patterns.total - (count - 1) * capacity, capacity, budget)
        if fillings is None:
            self.is_over = True
            return Answer.UNKNOWN

        everything = Filling(patterns.total, patterns.packed(self._part.pieces.counts))
        while cover := self._cover(everything, count, capacity, fillings, budget):
            self._keep([each.counts for each in cover])
            capacity = max(each.load for each in cover) - 1
            fillings = [each for each in fillings if each.load <= capacity]
        if self.colors:
            return Answer.YES
        if not budget.left:
            return Answer.UNKNOWN
        self._leeway *= 2
        return Answer.NO if capacity == patterns.capacity else Answer.UNKNOWN

    def _cover(
        self, rest: Filling, count: int, capacity: int, fillings: list[Filling], budget: Budget
    ) -> list[Filling] | None:
        """The rest in at most so many of these fillings. None also if the budget runs out."""
        if rest.load <= capacity:
            return [rest]
        patterns = self._patterns
        if count <= 1 or not budget.spend(costs.COVER + costs.COVER_PER_PATTERN * len(fillings)):
            return None
        least = rest.load - (count - 1) * capacity
        fillings = [each for each in patterns.within(rest.counts, fillings) if each.load >= least]
        if not fillings:
            return None
        kinds = reversed(range(len(patterns.sizes)))  # They are in order of size.
        heaviest = next(kind for kind in kinds if patterns.count_of(kind, rest.counts))
        for first in fillings:
            if patterns.count_of(heaviest, first.counts):
                others = Filling(rest.load - first.load, rest.counts - first.counts)
                if cover := self._cover(others, count - 1, capacity, fillings, budget):
                    return [first, *cover]
        return None

    def _keep(self, packing: list[int]) -> None:
        self.colors = self._part.colors(map(self._patterns.pattern, packing))
