"""A plain exact bin packer: the colorers' default, and the second opinion on the solvers."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import TypeAlias

from ..arguments import require_instance
from ..core.instance import Instance, Size

Packer: TypeAlias = Callable[[Sequence[Fraction]], Sequence[int]]
_Items: TypeAlias = tuple[int, ...]


def pack_exactly(weights: Sequence[Fraction]) -> list[int]:
    """Each item's bin, from 1, in a packing with the fewest bins. It is found by backtracking."""
    capacity = math.lcm(*(weight.denominator for weight in weights))
    sizes = [weight.numerator * (capacity // weight.denominator) for weight in weights]
    return pack_sizes(sizes, capacity)


def pack_sizes(sizes: Sequence[Size], capacity: int) -> list[int]:
    best = best_fit_decreasing(sizes, capacity)
    fewest = max(1, -(-sum(sizes) // capacity), sum(2 * size > capacity for size in sizes))
    while max(best, default=0) > fewest:
        better = _pack_into(max(best) - 1, sizes, capacity)
        if better is None:
            break
        best = better
    return best


def brute_force_m(instance: Instance) -> int:
    """Find m with `pack_exactly`, as a second opinion on `compute_m`.

    Args:
        instance: A graph with at most a few dozen edges at any vertex.

    Examples:
        >>> brute_force_m(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)]))
        2
    """
    require_instance(instance)
    weights = instance.weights
    packings = (pack_exactly([weights[e] for e in edges]) for edges in instance.incident if edges)
    return max(map(max, packings), default=0)


def best_fit_decreasing(sizes: Sequence[Size], capacity: int) -> list[int]:
    """Each item's bin when the heaviest goes first, into the fullest bin that has room.

    Items only get lighter. So a bin that comes to have room is fuller than those that had it
    before, and a stack keeps them in order. Of two equally full bins, the older is taken.
    """
    bins, count = [0] * len(sizes), 0
    waiting: list[tuple[Size, int]] = []  # a heap of each bin's load, and its number negated
    with_room: list[tuple[Size, int]] = []
    for item in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        most = capacity - sizes[item]
        while waiting and waiting[0][0] <= most:
            with_room.append(heapq.heappop(waiting))
        if not with_room:
            count += 1
            with_room.append((0, -count))
        load, negated = with_room.pop()
        bins[item] = -negated
        heapq.heappush(waiting, (load + sizes[item], negated))
    return bins


def _pack_into(count: int, sizes: Sequence[Size], capacity: int) -> list[int] | None:
    """Fill one bin after another in every useful way, backtracking on an explicit stack."""

    def ways(items: _Items, bins_left: int) -> Iterator[_Items]:
        spare = bins_left * capacity - sum(sizes[item] for item in items)
        return _leftovers(items, sizes, capacity, spare)

    everything = tuple(sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True))
    equals = groupby(everything, key=sizes.__getitem__)
    rank = {item: number for number, (_, items) in enumerate(equals) for item in items}
    stack = [(everything, ways(everything, count))]
    tried = set()
    while stack:
        left = next(stack[-1][1], None)
        if left is None:
            stack.pop()
        elif not left:
            # An item's bin is the last one that it was still waiting for.
            bins = {item: number for number, (items, _) in enumerate(stack, 1) for item in items}
            return [bins[item] for item in range(len(sizes))]
        elif len(stack) < count:
            state = (len(stack), *(rank[item] for item in left))
            if state not in tried:
                tried.add(state)
                stack.append((left, ways(left, count - len(stack))))
    return None


def _leftovers(
    items: _Items, sizes: Sequence[Size], capacity: int, spare: Size
) -> Iterator[_Items]:
    """What remains after each maximal bin that has the first item and wastes at most `spare`."""
    stack: list[tuple[int, Size, _Items]] = [(1, capacity - sizes[items[0]], ())]
    while stack:
        position, room, left = stack.pop()
        if position == len(items):
            if room <= spare and not (left and sizes[left[-1]] <= room):
                yield left
            continue
        size = sizes[items[position]]
        stack.append((position + 1, room, (*left, items[position])))
        equal_one_was_left = left and sizes[left[-1]] == size
        if size <= room and not equal_one_was_left:
            stack.append((position + 1, room - size, left))
