"""A coloring, with one label for each edge, is proper if it has no overloads.

No colorer or solver shares this logic.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from .instance import Instance, Size, exact_sum


class Overload(NamedTuple):
    """One color that weighs more than 1 at one vertex."""

    vertex: int
    color: Hashable
    edges: tuple[int, ...]
    load: Fraction


def overloads(instance: Instance, labels: Sequence[Hashable]) -> list[Overload]:
    """Add up integers that are never too small, then add exactly wherever they pass the limit."""
    ceilings: Sequence[Size] = instance.sizes
    limit = instance.capacity
    if limit == 1 and _no_color_meets_itself(instance, labels):  # as is usual without weights
        return []
    if limit == 1 and Fraction in map(type, ceilings):  # There may be thousands of denominators.
        limit = 2**128
        ceilings = [-(-size.numerator * limit // size.denominator) for size in instance.sizes]

    # Each color at each vertex gets a number of its own: the color's offset plus the vertex.
    offsets = _offsets(labels, len(instance.vertices))
    loads: dict[int, Size] = defaultdict(int)
    for u, v, start, size in zip(instance.tails, instance.heads, offsets, ceilings, strict=True):
        loads[start + u] += size
        loads[start + v] += size
    if max(loads.values(), default=0) <= limit:
        return []

    suspects: dict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for edge, label in enumerate(labels):
        for vertex in instance.tails[edge], instance.heads[edge]:
            if loads[offsets[edge] + vertex] > limit:
                suspects[vertex, label].append(edge)
    found = []
    for (vertex, label), edges in suspects.items():
        load = Fraction(exact_sum([instance.sizes[edge] for edge in edges])) / instance.capacity
        if load > 1:
            found.append(Overload(vertex, label, tuple(edges), load))
    return found


def _no_color_meets_itself(instance: Instance, labels: Sequence[Hashable]) -> bool:
    ends = zip(instance.tails + instance.heads, [*labels, *labels], strict=True)
    return len(set(ends)) == 2 * len(labels)


def _offsets(labels: Sequence[Hashable], step: int) -> list[int]:
    offset = dict(zip(dict.fromkeys(labels), count(0, step)))
    return [offset[label] for label in labels]
