"""Lists of sizes that fill their bins so well that a packer has to find just the right way."""

from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from itertools import chain, pairwise
from typing import TypeAlias

from ..case import Case
from .builders import Colored, bundle, planted
from .random_cases import SeededRandom

Packing: TypeAlias = tuple[int, list[list[int]]]  # a capacity, and the sizes in each bin

_TRIES = 30  # at a list that greedy gets wrong


def cut_bins(rng: SeededRandom, capacity: int, bins: int, pieces: int) -> Packing:
    """Cut full bins into pieces of similar size, as Falkenauer's triplets are.

    >>> [sum(sizes) for sizes in cut_bins(SeededRandom(""), 100, 2, 3)[1]]
    [100, 100]
    """
    reach = capacity // (pieces * rng.pick((3, 4, 6)))

    def one_bin() -> list[int]:
        cuts = (capacity * i // pieces + rng.between(-reach, reach) for i in range(1, pieces))
        return [end - start for start, end in pairwise([0, *cuts, capacity])]

    return capacity, [one_bin() for _ in range(bins)]


def brimful(rng: SeededRandom, bins: int) -> Packing:
    """Fill each bin exactly with two to five items, from coarse sizes to very fine ones.

    >>> capacity, contents = brimful(SeededRandom(""), 3)
    >>> sum(map(sum, contents)) / capacity
    3.0
    """
    capacity = rng.pick((15, 20, 31, 50, 100, 1000, 10**6 + 3, 2**31 - 1, 10**12))
    pool = [rng.between(capacity // 8, 2 * capacity // 3) for _ in range(4 * bins)]
    return capacity, [_topped_up(rng, capacity, pool) for _ in range(bins)]


def on_thresholds(rng: SeededRandom, bins: int) -> Packing:
    """Fill bins with items of exactly 1/2, 1/3 or 1/4 and their neighbors, where bounds jump.

    One capacity in four is odd, so that halving it rounds.
    """
    capacity = rng.pick((12, 24, 36, 60, 120, 600, 6 * 10**8)) + rng.pick((0, 0, 0, 1))
    exact = [capacity // rng.pick((2, 2, 2, 3, 3, 4, 5, 6)) for _ in range(2)]
    other = rng.between(capacity // 6, capacity // 2)
    pool = [*exact, *exact, exact[0] + rng.pick((-1, 1)), other, capacity - rng.pick(exact)]
    contents = [[exact[0]] * (capacity // exact[0])] if bins > 2 else []
    contents += [_topped_up(rng, capacity, pool) for _ in range(bins - len(contents))]
    return capacity, contents


def few_sizes(rng: SeededRandom, bins: int) -> Packing:
    """Repeat two or three ways to fill a bin, which draw on the same few sizes."""
    capacity = rng.pick((10, 13, 18, 24, 40, 100, 1000))
    pool = [rng.between(capacity // 7, 3 * capacity // 5) for _ in range(rng.between(2, 3))]
    patterns = [_topped_up(rng, capacity, pool) for _ in range(rng.between(2, 3))]
    return capacity, [rng.pick(patterns) for _ in range(bins)]


def with_waste(rng: SeededRandom, bins: int) -> Packing:
    """Add bins of one large item to two full ones, so the total size often understates the optimum.

    It needs at least 3 bins.

    >>> capacity, contents = with_waste(SeededRandom(""), 6)
    >>> sum(map(sum, contents)) < 6 * capacity
    True
    """
    capacity, contents = cut_bins(rng, rng.pick((30, 100, 1000)), 2, 3)
    least = min(chain(*contents))
    contents += [[capacity - least + rng.between(1, 2)] for _ in range(bins - 2)]
    return capacity + rng.pick((0, 0, 1)), contents


def nearly_full(rng: SeededRandom, bins: int) -> Packing:
    """Fill all bins but one. With one unit less of capacity, the total size would still fit.

    >>> capacity, contents = nearly_full(SeededRandom(""), 3)
    >>> sum(map(sum, contents)) <= 3 * (capacity - 1)
    True
    """
    capacity, contents = cut_bins(rng, rng.pick((100, 1000, 10**6)), bins, 3)
    contents[0][0] -= bins + rng.between(0, 2)
    return capacity, contents


def one_large_each(rng: SeededRandom, bins: int) -> Packing:
    """Start each bin with an item over 1/2, so that the bound that counts those is tight.

    >>> capacity, contents = one_large_each(SeededRandom(""), 3)
    >>> all(2 * sizes[0] > capacity for sizes in contents)
    True
    """
    capacity, contents = rng.pick((30, 61, 100, 1000)), []
    for _ in range(bins):
        large = capacity // 2 + rng.between(2, capacity // 5)
        _, (small,) = cut_bins(rng, capacity - large, 1, rng.between(1, 3))
        contents.append([large, *small])
    return capacity + rng.pick((0, 0, 1)), contents


def around_a_third(rng: SeededRandom, bins: int) -> Packing:
    """Put items just over 1/3 two to a bin, a waste that neither the total size nor L2 sees.

    In two further bins, one such item lies beside two that are just under 1/3. So greedy is often
    above the optimum, and those bounds below it. It needs at least 3 bins.

    >>> [len(sizes) for sizes in around_a_third(SeededRandom(""), 4)[1]]
    [3, 3, 2, 2]
    """
    third = rng.pick((33, 100, 1000))
    miss = rng.between(1, third // 20)
    over, under = third + 2 * miss, third - miss
    pairs = [[over, over + rng.between(0, 1)] for _ in range(bins - 2)]
    return 3 * third, [[over, under, under], [over, under, under], *pairs]


def _topped_up(rng: SeededRandom, capacity: int, pool: Sequence[int]) -> list[int]:
    """Up to four sizes from the pool, and then one that takes whatever room is left."""
    sizes: list[int] = []
    room = capacity
    while len(sizes) < 4 and (size := rng.pick(pool)) <= room:
        sizes.append(size)
        room -= size
    return [*sizes, room] if room else sizes


def hard_list(name: str, draw: Callable[[SeededRandom], Packing], as_star: bool = False) -> Case:
    """Draw packings until first-fit and best-fit decreasing both need more bins.

    An exact packer that starts from one of those would otherwise have nothing to search for.

    If no try is hard, the last is taken. `name` is also the seed. The items come in rising, falling
    or random order, or bin by bin. With `as_star` each has a vertex of its own, for graphs without
    parallel edges.

    >>> hard_list("triplets", lambda rng: cut_bins(rng, 1000, 4, 3)).optimum
    4
    """
    rng = SeededRandom(name)
    for _ in range(_TRIES):
        capacity, contents = draw(rng)
        sizes = sorted(chain(*contents), reverse=True)
        if all(count(sizes, capacity) > len(contents) for count in (_best_fit, _first_fit)):
            break
    items = [(size, place) for place, sizes in enumerate(contents) for size in sizes]
    shuffled, rising = rng.shuffled(items), sorted(items)
    items = rng.pick((shuffled, shuffled, rising, rising[::-1], items))
    colored: list[Colored] = [
        ((0, leaf if as_star else 1, size), place) for leaf, (size, place) in enumerate(items, 1)
    ]
    return planted(name, capacity, colored)


def loose_list(name: str) -> Case:
    """Draw random sizes until first-fit decreasing does not reach the bound by total size.

    Then either greedy or that bound is wrong, and a packer has to find out which.

    >>> 5 <= len(loose_list("loose").edges) <= 13
    True
    """
    rng = SeededRandom(name)
    for _ in range(_TRIES):
        capacity = rng.pick((12, 20, 30, 100, 1000))
        low, high = (capacity * part // 100 for part in rng.pick(((15, 55), (20, 70), (25, 50))))
        sizes = [rng.between(low, high) for _ in range(rng.between(5, 13))]
        if (_first_fit(sorted(sizes, reverse=True), capacity) - 1) * capacity >= sum(sizes):
            break
    return Case.from_rows(name, capacity, bundle(sizes))


def _first_fit(sizes: Sequence[int], capacity: int) -> int:
    rooms = [capacity] * len(sizes)
    for size in sizes:
        rooms[next(place for place, room in enumerate(rooms) if room >= size)] -= size
    return len(rooms) - rooms.count(capacity)


def _best_fit(sizes: Sequence[int], capacity: int) -> int:
    rooms: list[int] = []
    for size in sizes:
        place = bisect_left(rooms, size)
        insort(rooms, (rooms.pop(place) if place < len(rooms) else capacity) - size)
    return len(rooms)
