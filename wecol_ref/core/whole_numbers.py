"""The weights that a refutation speaks of, as integers."""

import math
from collections.abc import Sequence

from .effort import Effort, bytes_of, price_of_product
from .instance import Instance


def whole_sizes(instance: Instance, edges: Sequence[int], effort: Effort) -> tuple[list[int], int]:
    """These edges' weights, exactly, as integers over one capacity."""
    sizes = [instance.sizes[edge] for edge in edges]
    scale = 1
    for size in sizes:
        effort.spend(price_of_product(scale.bit_length(), size.denominator.bit_length()))
        scale = math.lcm(scale, size.denominator)
    effort.keep(len(sizes) * bytes_of(instance.capacity * scale))
    lengths = (size.denominator.bit_length() for size in sizes)
    effort.spend(sum(price_of_product(scale.bit_length(), length) for length in lengths))
    whole = [size.numerator * (scale // size.denominator) for size in sizes]
    return whole, instance.capacity * scale
