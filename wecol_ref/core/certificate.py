"""Does a certificate prove its lower bound? No solver shares this logic.

A certificate gives each edge a value and claims that no color can hold more than `limit`.
If so, any proper coloring has at least ceil(total value / limit) colors.

Edges of value 0 add nothing to a color, so we leave them out. If all the others meet at one vertex,
a color is limited by that vertex alone, and `knapsack.py` settles the claim. Otherwise
`several_vertices.py` does.
"""

import math
from dataclasses import dataclass
from itertools import compress

from .context import HasContext
from .effort import Effort, Invalid
from .instance import Instance
from .knapsack import Knapsack, is_within_by_count, is_within_by_volume, pay_for_long_numbers
from .several_vertices import is_within_at_several_vertices


@dataclass(frozen=True)
class Certificate(HasContext):
    """A proof of a lower bound by counting. It is only a claim until `check_proof` accepts it.

    Attributes:
        values: A whole number from 0 up for each edge, in order.
        limit: The most value that one color is claimed to hold.

    Examples:
        >>> from wecol import check_proof
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> check_proof(triangle, Certificate(values=(1, 1, 1), limit=1)).lower_bound
        3
    """

    values: tuple[int, ...]
    limit: int

    @property
    def claimed_bound(self) -> int:
        """What the certificate proves if it is valid. Only `check_certificate` can tell."""
        return -(-sum(map(int, self.values)) // int(self.limit))


def check_limit(instance: Instance, certificate: Certificate, effort: Effort) -> None:
    """Returns only if no color can hold more than the limit."""
    if not _limit_holds(instance, certificate, effort):
        raise Invalid(f"one color can hold a value above {certificate.limit}")


def _limit_holds(instance: Instance, certificate: Certificate, effort: Effort) -> bool:
    values, limit, capacity = certificate.values, certificate.limit, instance.capacity
    pairs = list(compress(zip(instance.tails, instance.heads, strict=True), values))
    items = list(compress(zip(instance.sizes, values, strict=True), values))
    if not items:
        return True
    meet_at_one_vertex = bool(set(pairs[0]).intersection(*pairs))
    if not meet_at_one_vertex:
        return is_within_at_several_vertices(pairs, items, limit, Knapsack(capacity, items, effort))
    common = math.gcd(capacity, limit)  # The first rule needs only their ratio, which may be short.
    pay_for_long_numbers(items, capacity // common, limit // common, effort)
    # The first two rules take linear time, and settle the bounds by total weight and by degree.
    return (
        is_within_by_volume(items, capacity // common, limit // common)
        or is_within_by_count(items, capacity, limit, effort)
        or Knapsack(capacity, items, effort).is_within(items, limit)
    )
