"""The numbers in a refutation, and the weights that it speaks of, as plain integers."""

import math
from collections.abc import Sequence

from .effort import Effort, Invalid
from .instance import Instance


def require_below(end: int, numbers: Sequence[int], what: str) -> None:
    if any(type(number) is not int or not 0 <= number < end for number in numbers):
        raise Invalid(f"{what} must be whole numbers from 0 up and below {end}")


def require_distinct_below(end: int, numbers: Sequence[int], what: str) -> None:
    require_below(end, numbers, what)
    if len(set(numbers)) < len(numbers):
        raise Invalid(f"{what} must all differ")


def whole_sizes(instance: Instance, edges: Sequence[int], effort: Effort) -> tuple[list[int], int]:
    """These edges' weights, exactly, as integers over one capacity."""
    sizes, scale = [instance.sizes[edge] for edge in edges], 1
    for denominator in {size.denominator for size in sizes}:
        effort.spend(len(sizes) * denominator.bit_length() / 64)
        scale = math.lcm(scale, denominator)
    whole = [size.numerator * (scale // size.denominator) for size in sizes]
    return whole, instance.capacity * scale
