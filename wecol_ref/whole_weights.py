"""Weights as whole numbers of steps, which is how the least capacity is sought and judged.

A step is the greatest common divisor of the weights. Every load is a whole number of steps. So if
k colors are too few at a capacity of c - 1 steps, they are too few at any capacity below c steps.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from .core.errors import InputError
from .core.instance import Instance, from_columns, with_sizes
from .errors import InternalError

MAX_DIGITS = 3000  # of a weight in steps. A certificate's values must have room for their sums.
_TOO_LONG = 10**MAX_DIGITS

_Color = TypeVar("_Color", bound=Hashable)


@dataclass(frozen=True)
class WholeWeights:
    """A graph that has no capacity yet. In the user's units, edge e weighs `sizes[e] * step`.

    Attributes:
        graph: The vertices and the ends of the edges. Its own weights are not used.
        sizes: Each edge's weight, in steps.
        step: In the user's units. It is 1 if no edge has any weight.

    Examples:
        >>> weights = whole_weights(Instance([("a", "b", 0.6), ("b", "c", 0.9)]), Fraction(100))
        >>> weights.sizes, weights.step
        ((2, 3), Fraction(30, 1))
        >>> weights.at(4)
        Instance([('a', 'b', '1/2'), ('b', 'c', '3/4')])
    """

    graph: Instance
    sizes: tuple[int, ...]
    step: Fraction

    @property
    def heaviest(self) -> int:
        """The weight of the heaviest edge, in steps. No capacity below it is enough."""
        return max(self.sizes, default=0)

    def at(self, capacity: int) -> Instance:
        """The ordinary instance with a `capacity` in steps, which every edge must fit."""
        graph = self.unreduced_at(capacity)
        us, vs = ([graph.vertices[end] for end in ends] for ends in (graph.tails, graph.heads))
        ratios = [(size, graph.capacity) for size in self.sizes]
        return from_columns(us, vs, ratios, graph.vertices)

    def unreduced_at(self, capacity: int) -> Instance:
        """As `at`, but long sizes stay integers. That is far quicker, but `==` can tell."""
        if capacity < self.heaviest:  # The core takes it for granted that no weight is above 1.
            raise InternalError("an edge is heavier than the capacity in question")
        return with_sizes(self.graph, self.sizes, capacity if any(self.sizes) else 1)

    def loads(self, colors: Sequence[_Color]) -> dict[tuple[int, _Color], int]:
        """The load in steps for each vertex number and color, given the edges' `colors`."""
        loads: dict[tuple[int, _Color], int] = defaultdict(int)
        graph = self.graph
        for u, v, size, color in zip(graph.tails, graph.heads, self.sizes, colors, strict=True):
            loads[u, color] += size
            loads[v, color] += size
        return loads

    def heaviest_load(self, colors: Sequence[Hashable]) -> int:
        """The least capacity, in steps, at which the edges' `colors` are proper."""
        return max(self.loads(colors).values(), default=0)


def whole_weights(instance: Instance, scale: Fraction = Fraction(1)) -> WholeWeights:
    """Measure an instance's weights in steps.

    Args:
        instance: The graph and its weights.
        scale: What the instance's weight 1 is in the user's units.

    Returns:
        The same weights, exactly. Their sizes do not depend on the instance's capacity.

    Raises:
        InputError: If the weights have no common measure of a usable length.
    """
    denominator = 1
    for each in {size.denominator for size in instance.sizes}:
        denominator = math.lcm(denominator, each)
        _require_short(denominator)
    divisor = math.gcd(*(size.numerator for size in instance.sizes))
    if divisor == 0:
        return WholeWeights(instance, (0,) * len(instance), Fraction(1))
    # Equal weights share one number, as it may be long.
    ratios = [size.as_integer_ratio() for size in instance.sizes]
    whole = {(top, bottom): top // divisor * (denominator // bottom) for top, bottom in set(ratios)}
    step = scale * Fraction(divisor, denominator * instance.capacity)
    return WholeWeights(instance, tuple(map(whole.__getitem__, ratios)), step)


def _require_short(denominator: int) -> None:
    if denominator >= _TOO_LONG:
        raise InputError(
            f"the weights have a common denominator of over {MAX_DIGITS:,} digits, so a least "
            "capacity could be as long; round them to decimals"
        )
