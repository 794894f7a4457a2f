"""The weights that a refutation speaks of, as integers."""

import math
from collections.abc import Sequence

from .effort import Effort, bytes_of
from .instance import Instance


def whole_sizes(instance: Instance, edges: Sequence[int], effort: Effort) -> tuple[list[int], int]:
    """These edges' weights, exactly, as integers over one capacity."""
    sizes = [instance.sizes[edge] for edge in edges]
    scale = 1
    for size in sizes:
        effort.spend(_price_of_dividing(scale, size.denominator))
        scale = math.lcm(scale, size.denominator)
    effort.keep(len(sizes) * bytes_of(instance.capacity * scale))
    effort.spend(sum(_price_of_dividing(scale, size.denominator) for size in sizes))
    whole = [size.numerator * (scale // size.denominator) for size in sizes]
    return whole, instance.capacity * scale


def _price_of_dividing(number: int, divisor: int) -> float:
    return 0.5 + number.bit_length() * (divisor.bit_length() + 200) / 200_000
