"""The tight lists of first-fit and best-fit, as edges between two vertices.

Each comes with an optimal packing. The lists are from Johnson, Demers, Ullman, Garey and Graham,
"Worst-case performance bounds for simple one-dimensional packing algorithms" (1974), and Dósa,
"The tight bound of first fit decreasing bin-packing algorithm" (2007).
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

from ..arguments import checked_whole
from ..core.errors import InputError
from .known import Known, from_colored_rows, require_size

_HALF, _THIRD, _QUARTER, _SIXTH = (Fraction(1, parts) for parts in (2, 3, 4, 6))
_HAIR = Fraction(1, 1000)
_MOST_BLOCKS = 11  # With more, the weights' common denominator is over 2^53.

_Bin: TypeAlias = list[Fraction]


def johnson_decreasing(size: int) -> Known:
    """First-fit and best-fit decreasing take 11k bins where 9k do.

    Args:
        size: k, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = johnson_decreasing(1)
        >>> max(color(known.instance, "first-fit-decreasing")), known.optimum
        (11, 9)
    """
    size = checked_whole("size", size)
    require_size(size, 30 * size)
    return _in_order(_bins_of_quarters(3 * size), decreasing=True)


def dosa_decreasing(size: int) -> Known:
    """First-fit and best-fit decreasing take 11k - 3 bins where 9k - 3 do: 11/9 OPT + 6/9.

    Args:
        size: k, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = dosa_decreasing(1)
        >>> max(color(known.instance, "first-fit-decreasing")), known.optimum
        (8, 6)
    """
    size = checked_whole("size", size)
    require_size(size, 30 * size)
    return _in_order(_bins_of_quarters(3 * size - 1), decreasing=True)


def johnson_five_thirds(size: int) -> Known:
    """First-fit and best-fit take 10k bins where 6k do.

    Args:
        size: k, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = johnson_five_thirds(1)
        >>> max(color(known.instance, "first-fit")), known.optimum
        (10, 6)
    """
    size = checked_whole("size", size)
    require_size(size, 18 * size)
    one_bin = [Fraction(1, 7) + _HAIR, _THIRD + _HAIR, _HALF + _HAIR]
    return _in_order([one_bin] * (6 * size), decreasing=False)


def johnson_seventeen_bins() -> Known:
    """First-fit and best-fit take 17 bins where 10 do, which is exactly 1.7 OPT.

    Examples:
        >>> from wecol import color
        >>> known = johnson_seventeen_bins()
        >>> max(color(known.instance, "first-fit")), known.optimum
        (17, 10)
    """
    sizes = [[51, 34, 16]] * 3 + [[51, 34, 10, 6]] * 7
    return _in_order([[Fraction(size, 101) for size in each] for each in sizes], decreasing=False)


def johnson_seventeen_tenths(size: int) -> Known:
    """First-fit and best-fit take 17k bins where 10k + 1 do.

    Near-sixths come first and go five to a bin, then near-thirds two to a bin, then halves alone.
    Each block of ten misses by 18 times less than the one before, so it fills no earlier gap.

    Args:
        size: k, from 1 to 11.

    Examples:
        >>> from wecol import color
        >>> known = johnson_seventeen_tenths(2)
        >>> max(color(known.instance, "first-fit")), known.optimum
        (34, 21)
    """
    size = checked_whole("size", size)
    require_size(size, 30 * size)
    if size > _MOST_BLOCKS:
        raise InputError(f"the size must be at most {_MOST_BLOCKS}, not {size}")
    misses = [Fraction(1, 300 * 18**block) for block in range(size)]
    sixths: list[tuple[Fraction, int]] = []
    thirds: list[tuple[Fraction, int]] = []
    for block, miss in enumerate(misses):
        # A sixth shares its bin with the third in the same place, but for the first two of each.
        own = range(10 * block + 1, 10 * block + 11)
        earlier = own[1] - 10 if block else 10 * size + 1
        for times, color in zip((33, -3, -7, -7, -13, 9, -2, -2, -2, -2), own, strict=True):
            sixths.append((_SIXTH + times * miss, color))
        partners = (earlier, own[0], *own[2:])
        for times, color in zip((46, -34, 6, 6, 12, -10, 1, 1, 1, 1), partners, strict=True):
            thirds.append((_THIRD + times * miss, color))
    halves = [(_HALF + misses[-1], color) for color in range(1, 10 * size + 1)]
    return _packed([*sixths, *thirds, *halves], 10 * size + 1)


def _bins_of_quarters(count: int) -> list[_Bin]:
    """3 `count` full bins. In decreasing order, each half takes the quarter that fits it worst."""
    small = _QUARTER - 2 * _HAIR
    with_a_half = [_HALF + _HAIR, _QUARTER + _HAIR, small]
    without = [_QUARTER + 2 * _HAIR, _QUARTER + 2 * _HAIR, small, small]
    return [with_a_half] * (2 * count) + [without] * count


def _in_order(bins: list[_Bin], decreasing: bool) -> Known:
    items = [(weight, color) for color, weights in enumerate(bins, 1) for weight in weights]
    return _packed(sorted(items, reverse=decreasing), len(bins))


def _packed(items: Iterable[tuple[Fraction, int]], bins: int) -> Known:
    return from_colored_rows((("a", "b", weight, color) for weight, color in items), bins)
