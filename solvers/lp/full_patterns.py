"""All patterns at one vertex that leave little room, by meeting in the middle.

This is Horowitz and Sahni's method (1974). The kinds are cut into two halves, and each half's sets
are listed by load. A pattern is a set from each half, so 32 pieces take two lists of 65,536, and a
binary search in one for each entry of the other. It works in Python's integers, and rounds nothing.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from wecol_ref.core.effort import slowdown

from ..base import costs
from ..base.budget import Budget
from .pieces import Pattern, Pieces

MOST_PIECES = 64  # More are hardly ever in reach, so it is not worth asking.

_MOST_PATTERNS = 20_000
_MOST_SETS = 2**20  # in one half
_MOST_BITS = 1200  # in the capacity; enough for any floats


class Filling(NamedTuple):
    """A set of pieces."""

    load: int
    counts: int  # how many it has of each kind, as `FullPatterns.packed` writes that


class FullPatterns:
    """For so many pieces of each kind, which must load only one vertex. Loads are whole numbers.

    The halves are listed on first use, and only if `is_in_reach`.
    """

    def __init__(self, pieces: Pieces, demands: Sequence[int]) -> None:
        sizes = [loads[0][1] for loads in pieces.loads]
        self._demands = demands
        self._kinds_of_halves = _halved(demands)
        self._halves: list[list[int]] = []
        longest = max(_sets(half, demands) for half in self._kinds_of_halves)
        scale = 1
        for size in sizes:
            if scale.bit_length() <= _MOST_BITS:
                scale = math.lcm(scale, size.denominator)
        bits = (pieces.capacity * scale).bit_length()
        self.is_in_reach = longest <= _MOST_SETS and bits <= _MOST_BITS
        if not self.is_in_reach:
            return
        self.sizes, self.capacity = [int(size * scale) for size in sizes], pieces.capacity * scale
        self.total = sum(size * demand for size, demand in zip(self.sizes, demands, strict=True))
        self.sets = _sets(range(len(demands)), demands)
        self.work_of_a_pass = costs.HALVES_PER_SET * longest * slowdown(self.capacity)
        # Each count has a field of its own, with one bit to spare above it.
        self._field = max(demands).bit_length() + 1
        self._load_shift = self._field * len(demands)
        self._spare_bits = self.packed([1 << (self._field - 1)] * len(demands))

    def packed(self, counts: Sequence[int]) -> int:
        """A count for each kind, all in one integer. Sets are then added and subtracted at once."""
        return sum(count << (self._field * kind) for kind, count in enumerate(counts))

    def count_of(self, kind: int, counts: int) -> int:
        return (counts >> (self._field * kind)) % (1 << self._field)

    def pattern(self, counts: int) -> Pattern:
        kinds = range(len(self.sizes))
        return tuple(kind for kind in kinds for _ in range(self.count_of(kind, counts)))

    def within(self, counts: int, fillings: Sequence[Filling]) -> list[Filling]:
        """Those that have no more of any kind. One that has more borrows the bit to spare."""
        spare_bits, marked = self._spare_bits, counts + self._spare_bits
        return [each for each in fillings if (marked - each.counts) & spare_bits == spare_bits]

    def between(self, least: int, most: int, budget: Budget) -> list[Filling] | None:
        """Every set with a load from `least` to `most`. None if there are too many."""
        found: list[Filling] = []
        lowest = least << self._load_shift
        for first, seconds, end in self._meetings(most, budget):
            if first + seconds[end - 1] >= lowest:
                start = bisect_left(seconds, lowest - first)
                if len(found) + end - start > _MOST_PATTERNS:
                    return None
                found += [self._filling(first + second) for second in seconds[start:end]]
        budget.spend(costs.HALVES_PER_SET * len(found))
        return found

    def fullest(self, most: int, budget: Budget) -> Filling:
        """The heaviest set with a load of at most this."""
        meetings = self._meetings(most, budget)
        return self._filling(max(first + seconds[end - 1] for first, seconds, end in meetings))

    def _meetings(self, most: int, budget: Budget) -> Iterator[tuple[int, list[int], int]]:
        """Each set of the first half that fits, the second half, and how many fit beside it."""
        if not self._halves:
            budget.spend(self.work_of_a_pass)
            self._halves = list(map(self._sets_that_fit, self._kinds_of_halves))
        budget.spend(self.work_of_a_pass)
        firsts, seconds = self._halves
        highest = ((most + 1) << self._load_shift) - 1
        end = len(seconds)
        for first in firsts[: bisect_right(firsts, highest)]:
            while first + seconds[end - 1] > highest:
                end -= 1
            yield first, seconds, end

    def _sets_that_fit(self, kinds: list[int]) -> list[int]:
        """A set is one integer, with its load above its counts. So they sort by load."""
        sets = [0]
        highest = ((self.capacity + 1) << self._load_shift) - 1
        for kind in kinds:
            piece = (self.sizes[kind] << self._load_shift) + (1 << (self._field * kind))
            larger = sets
            for _ in range(self._demands[kind]):
                larger = [each + piece for each in larger[: bisect_right(larger, highest - piece)]]
                sets += larger
            sets.sort()
        return sets

    def _filling(self, both: int) -> Filling:
        return Filling(*divmod(both, 1 << self._load_shift))


def _halved(demands: Sequence[int]) -> list[list[int]]:
    """The kinds in two halves, with about as many sets in each."""
    halves: list[list[int]] = [[], []]
    for kind in sorted(range(len(demands)), key=demands.__getitem__, reverse=True):
        if demands[kind]:
            min(halves, key=lambda half: _sets(half, demands)).append(kind)
    return halves


def _sets(kinds: Iterable[int], demands: Sequence[int]) -> int:
    return math.prod(demands[kind] + 1 for kind in kinds)
