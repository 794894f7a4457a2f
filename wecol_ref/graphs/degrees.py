"""How many edges meet at each vertex."""

from ..core.instance import Instance


def degrees(instance: Instance) -> list[int]:
    counts = [0] * len(instance.vertices)
    for end in instance.tails + instance.heads:
        counts[end] += 1
    return counts


def max_degree(instance: Instance) -> int:
    return max(degrees(instance), default=0)
