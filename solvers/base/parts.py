"""Parts of an instance: its weights on a grid, some of its edges, and its reduced instance."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from wecol_ref import Certificate, Instance
from wecol_ref.core.effort import slowdown
from wecol_ref.core.instance import MAX_CAPACITY_BITS, Size, from_columns, with_sizes

from . import costs

# Divisible by 1 to 16 and by 1000, so that the usual weights stay exact beside unusual ones.
GRID = 720_720_000
FINE_GRID = 1000 * GRID  # Sums of such sizes times the colors still stay within 64 bits.


_MOST_PASSES = 20  # Later ones would gain little, and a long path could need thousands.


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


def cost_of_fractions(sizes: Sequence[Size]) -> float:
    """The work that sorting the sizes and passing over them takes, beyond that for integers."""
    if not sizes or isinstance(sizes[0], int):
        return 0.0
    return costs.FRACTIONS_PER_EDGE * sum(slowdown(size.denominator) for size in sizes)


def restricted(instance: Instance, edges: Sequence[int]) -> Instance:
    """The instance with only these edges. Its vertices are named by their numbers here."""
    us, vs = [instance.tails[e] for e in edges], [instance.heads[e] for e in edges]
    return rejoined(instance, edges, us, vs)


def as_bin_packing(instance: Instance, edges: Sequence[int]) -> Instance:
    """These edges' weights, all between two vertices."""
    return rejoined(instance, edges, [0] * len(edges), [1] * len(edges))


def rejoined(
    instance: Instance,
    edges: Sequence[int],
    us: Sequence[int],
    vs: Sequence[int],
    isolated: Iterable[int] = (),
) -> Instance:
    """These edges' weights, between other ends."""
    sizes, capacity = tuple([instance.sizes[edge] for edge in edges]), instance.capacity
    if capacity.bit_length() > MAX_CAPACITY_BITS:  # As fractions, they would be far slower.
        return with_sizes(from_columns(us, vs, [(1, 1)] * len(edges), isolated), sizes, capacity)
    ratios = [(size.numerator, size.denominator * capacity) for size in sizes]
    return from_columns(us, vs, ratios, isolated)


def without_names(instance: Instance) -> Instance:
    """Name each vertex by its number, as another process may be unable to load the names."""
    edges, numbers = range(len(instance)), range(len(instance.vertices))
    return rejoined(instance, edges, instance.tails, instance.heads, numbers)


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


class Reduction(NamedTuple):
    """The reduced instance for k colors: what remains when the edges that are easy are put off.

    First-fit, in the order of `put_off`, extends any k-coloring of the components.
    """

    components: list[tuple[int, ...]]  # of edges, the smallest first
    put_off: list[int]


def reduction(instance: Instance, count: int) -> Reduction:
    """Put off each edge that the others at its two ends cannot block in all `count` colors.

    This is the peeling that leaves the k-core in vertex coloring, with weights taken into account.
    """
    sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
    degree = [len(edges) for edges in instance.incident]
    load = [sum(sizes[edge] for edge in edges) for edges in instance.incident]
    remaining = list(range(len(instance)))
    put_off: list[int] = []
    for _ in range(_MOST_PASSES):
        kept = []
        for edge in remaining:
            size, ends = sizes[edge], (instance.tails[edge], instance.heads[edge])
            # To block a color takes another edge, and a load above capacity - size.
            blocked = (min(degree[v] - 1, (load[v] - size) // (capacity - size + 1)) for v in ends)
            if sum(blocked) >= count:
                kept.append(edge)
                continue
            put_off.append(edge)
            for end in ends:
                degree[end] -= 1
                load[end] -= size
        if len(kept) == len(remaining):
            break
        remaining = kept
    can_be_overloaded = {vertex for vertex, total in enumerate(load) if total > capacity}
    return Reduction(_components(instance, remaining, can_be_overloaded), put_off[::-1])


def _components(instance: Instance, edges: list[int], links: set[int]) -> list[tuple[int, ...]]:
    """Edges are connected only through the vertices in `links`."""
    unseen_edges, unseen_links = set(edges), set(links)
    components = []
    for start in edges:
        if start not in unseen_edges:
            continue
        unseen_edges.remove(start)
        component = [start]
        for edge in component:  # It grows as we go.
            for end in instance.tails[edge], instance.heads[edge]:
                if end in unseen_links:
                    unseen_links.remove(end)
                    linked = [other for other in instance.incident[end] if other in unseen_edges]
                    unseen_edges.difference_update(linked)
                    component += linked
        components.append(tuple(sorted(component)))
    return sorted(components, key=len)
