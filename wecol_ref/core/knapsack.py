"""How much value can one color hold at one vertex? That is a knapsack problem.

An item is an edge's size and value. A set of items has a load and a value, and it beats another set
if it has no more load and no less value: whatever could be added to the other can be added to it.
A frontier lists the load and value of each set that fits and is not beaten, in rising order. It is
built by adding one item at a time (Nemhauser and Ullmann, 1969).

If sizes have many digits, each item may double the frontier. So the last items get a frontier of
their own, and the two meet in the middle (Horowitz and Sahni, 1974): any set is made of one part
from each side, and each part is on its side's frontier or is beaten by a set that is.
"""

import heapq
import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, chain, groupby
from operator import itemgetter
from typing import TypeAlias

from .effort import Effort, bytes_of, price_of_product, slowdown
from .instance import Size

Item: TypeAlias = tuple[Size, int]  # a size or a load, and a value
Frontier: TypeAlias = list[Item]

NOTHING: Frontier = [(0, 0)]  # the frontier of no items

_FEW_ITEMS = 32
_SHORT_BITS = 1200
_BYTES_PER_PAIR = 90  # with its places in the lists that are merged


def is_within_by_volume(items: Sequence[Item], capacity: int, limit: int) -> bool:
    """If no item has a larger part of the limit than of the capacity, neither has any set."""
    return all(
        value * capacity * size.denominator <= size.numerator * limit for size, value in items
    )


def is_within_by_count(items: Sequence[Item], capacity: int, limit: int, effort: Effort) -> bool:
    """It takes some number of items to pass the limit, and not even the lightest ones fit."""
    needed = limit // max(map(itemgetter(1), items)) + 1
    if needed > len(items):
        return True
    if needed > _FEW_ITEMS:  # This rule is to take linear time.
        return False
    load: Size = 0
    for size in heapq.nsmallest(needed, [size for size, _ in items]):
        effort.spend(3 * price_of_product(_bits(load), _bits(size)))
        load += size
    return load > capacity


def pay_for_long_numbers(items: Sequence[Item], capacity: int, limit: int, effort: Effort) -> None:
    """The two rules above pass over the items for free, up to numbers of hundreds of digits."""
    if isinstance(items[0][0], int) and limit.bit_length() <= _SHORT_BITS:
        return
    free = price_of_product(_SHORT_BITS, 2 * _SHORT_BITS)
    for size, _ in items:
        bits = max(_bits(size), size.numerator.bit_length(), capacity.bit_length())
        effort.spend(max(0, price_of_product(bits, bits + limit.bit_length()) - free))


def _bits(size: Size) -> int:
    return size.denominator.bit_length()


def most_value(frontier: Frontier, room: Size) -> int:
    """The value of the best set that fits in the room."""
    return frontier[bisect_right(frontier, room, key=itemgetter(0)) - 1][1]


class Knapsack:
    """Works on frontiers for some of a certificate's items, and pays for that."""

    def __init__(self, capacity: int, all_items: Sequence[Item], effort: Effort) -> None:
        self.capacity, self.effort = capacity, effort
        self._has_fractions = isinstance(all_items[0][0], Fraction)
        total_value = sum(value for _, value in all_items)
        self._price_of_value = slowdown(total_value)
        self._bytes_of_value = bytes_of(total_value)

    def is_within(self, items: Sequence[Item], limit: int) -> bool:
        """Whether every set that fits has a value of at most the limit.

        Items come in falling order of density, which is value per size. A set is dropped from the
        frontier once the items still to come cannot take it past the limit.
        """
        capacity = self.capacity
        weightless_value = sum(value for size, value in items if size == 0)
        lots = self._lots([(size, value) for size, value in items if size > 0])
        self._pay_for_sorting(lots, price_of_comparing=1)
        lots.sort(key=lambda lot: Fraction(lot[1]) / lot[0], reverse=True)
        lightest_to_come = list(accumulate((size for size, _ in reversed(lots)), min))[::-1]

        frontier: Frontier = [(0, weightless_value)]
        for done, ((size, value), lightest) in enumerate(zip(lots, lightest_to_come, strict=True)):
            if frontier[-1][1] > limit:
                return False
            # To pass the limit, a set needs room for some lot, and enough room at this density.
            frontier = [
                (load, held)
                for load, held in frontier
                if lightest <= capacity - load and held + (capacity - load) * value // size > limit
            ]
            if not frontier:
                return True
            if len(lots) - done <= math.log2(len(frontier)):  # The rest have no more sets than it.
                return self._most_with(frontier, lots[done:]) <= limit
            frontier = self._with_lot(frontier, (size, value))
        return frontier[-1][1] <= limit

    def _most_with(self, frontier: Frontier, lots: Sequence[Item]) -> int:
        """The most value that fits, of a set on the frontier together with some of these lots."""
        _, bytes_each = self.cost_of_item(load for load, _ in frontier)
        self.effort.hold("a frontier", 0)
        self.effort.keep(len(frontier) * bytes_each)
        rest = NOTHING
        for lot in lots:
            rest = self._with_lot(rest, lot)
        steps_each, _ = self.cost_of_item(load for load, _ in chain(frontier, rest))
        self.effort.spend(len(frontier) * steps_each)

        most, fitting = 0, len(rest)
        for load, held in frontier:  # As the load rises, fewer of the rest fit beside it.
            while rest[fitting - 1][0] > self.capacity - load:
                fitting -= 1
            most = max(most, held + rest[fitting - 1][1])
        return most

    def frontier(self, items: Sequence[Item], start: Frontier = NOTHING) -> Frontier:
        """The frontier of these items together with those of `start`."""
        frontier = start
        for lot in self._lots(items):
            frontier = self._with_lot(frontier, lot)
        return frontier

    def cost_of_item(self, loads: Iterable[Size]) -> tuple[float, float]:
        """The steps to work with an item, and its bytes, if its load is a sum of two of these."""
        longest: Size = self.capacity
        if self._has_fractions:
            longest = Fraction(1, max((load.denominator for load in loads), default=1) ** 2)
        steps = slowdown(longest) + self._price_of_value - 1
        return steps, _BYTES_PER_PAIR + bytes_of(longest) + self._bytes_of_value

    def _lots(self, items: Sequence[Item]) -> list[Item]:
        """Equal items in lots of 1, 2, 4, ... and a rest. Those add up to any number that fits."""
        if self._has_fractions:  # Integers are sorted in less time than it took to read them.
            self._pay_for_sorting(items, price_of_comparing=0.2)
        _, bytes_each = self.cost_of_item(size for size, _ in items)
        lots: list[Item] = []
        for (size, value), copies in groupby(sorted(items)):
            self.effort.hold("lots", len(lots) * bytes_each)
            left = len(list(copies))
            if size > 0:
                left = min(left, self.capacity // size)
            count = 1
            while left > 0:
                count = min(count, left)
                lots.append((count * size, count * value))
                left -= count
                count *= 2
        return lots

    def _with_lot(self, frontier: Frontier, lot: Item) -> Frontier:
        size, value = lot
        steps_each, bytes_each = self.cost_of_item(load for load, _ in chain(frontier, [lot]))
        self.effort.spend((6 + len(frontier)) * steps_each)
        self.effort.hold("a frontier", 2 * len(frontier) * bytes_each)

        room = self.capacity - size
        with_lot = [(load + size, held + value) for load, held in frontier if load <= room]
        unbeaten: Frontier = []
        most_so_far = -1
        for entry in sorted(frontier + with_lot):
            if entry[1] > most_so_far:
                if unbeaten and unbeaten[-1][0] == entry[0]:
                    unbeaten.pop()  # It has the same load, and less value.
                unbeaten.append(entry)
                most_so_far = entry[1]
        return unbeaten

    def _pay_for_sorting(self, items: Sequence[Item], price_of_comparing: float) -> None:
        steps_each, bytes_each = self.cost_of_item(size for size, _ in items)
        comparisons = len(items) * math.log2(2 + len(items))
        self.effort.spend(comparisons * price_of_comparing * steps_each)
        self.effort.hold("a frontier", 2 * len(items) * bytes_each)
