"""Pieces of an instance, and its weights on a grid that machine integers can hold."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from wecol_ref import Certificate, Instance
from wecol_ref.core.instance import Size, from_columns

# Divisible by 1 to 16 and by 1000, so that the usual weights stay exact beside unusual ones.
GRID = 720_720_000
FINE_GRID = 1000 * GRID  # Sums of such sizes times the colors still stay within 64 bits.


def on_grid(
    sizes: Iterable[Size], capacity: int, *, round_up: bool, grid: int = GRID
) -> tuple[list[int], int]:
    """Integer sizes and their capacity. Rounded up, what fits truly fits; down, nothing is lost."""
    sizes = list(sizes)
    if capacity <= grid and all(isinstance(size, int) for size in sizes):
        return list(map(int, sizes)), capacity
    if round_up:
        return [-(-size * grid // capacity) for size in sizes], grid
    return [size * grid // capacity for size in sizes], grid


def restricted(instance: Instance, edges: Sequence[int]) -> Instance:
    """The instance with only these edges. Its vertices are named by their numbers here."""
    us, vs = [instance.tails[e] for e in edges], [instance.heads[e] for e in edges]
    return from_columns(us, vs, _ratios(instance, edges))


def as_bin_packing(instance: Instance, edges: Sequence[int]) -> Instance:
    """These edges' weights, all between two vertices."""
    return from_columns([0] * len(edges), [1] * len(edges), _ratios(instance, edges))


def _ratios(instance: Instance, edges: Sequence[int]) -> list[tuple[int, int]]:
    sizes = (instance.sizes[edge] for edge in edges)
    return [(size.numerator, size.denominator * instance.capacity) for size in sizes]


def spread(instance: Instance, edges: Iterable[int], entries: Iterable[int]) -> list[int]:
    """A list for the whole instance, with the entries on these edges and 0 elsewhere."""
    whole = [0] * len(instance)
    for edge, entry in zip(edges, entries, strict=True):
        whole[edge] = entry
    return whole


def certificate_on(
    instance: Instance, edges: Iterable[int], values: Iterable[int], limit: int
) -> Certificate:
    return Certificate(tuple(spread(instance, edges, values)), limit)


def equal_edges(instance: Instance, edges: Iterable[int]) -> list[list[int]]:
    """The edges in kinds: those of one kind have the same ends and the same weight."""
    kinds: dict[tuple[int, int, Size], list[int]] = defaultdict(list)
    for edge in edges:
        u, v = instance.tails[edge], instance.heads[edge]
        kinds[min(u, v), max(u, v), instance.sizes[edge]].append(edge)
    return list(kinds.values())


def has_many_copies(instance: Instance) -> bool:
    """Whether there are so few kinds of edge that a pass over all their pairs is cheap."""
    kinds = len(set(zip(instance.tails, instance.heads, instance.sizes, strict=True)))
    return max(20 * kinds, kinds**2 // 10) <= len(instance)


def is_ordinary(instance: Instance) -> bool:
    """Whether every color must be a matching."""
    for edges in instance.incident:
        lightest = sorted(instance.sizes[edge] for edge in edges)[:2]
        if len(lightest) == 2 and sum(lightest) <= instance.capacity:
            return False
    return True
