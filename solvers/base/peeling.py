"""The reduced instance for k colors: what remains when the edges that are easy are put off.

This is the peeling that leaves the k-core in vertex coloring, with weights taken into account.
"""

from typing import NamedTuple

from wecol_ref import Instance

from .parts import on_grid

_MOST_PASSES = 20  # Later ones would gain little, and a long path could need thousands.


class Reduction(NamedTuple):
    """First-fit, in the order of `put_off`, extends any k-coloring of the components."""

    components: list[tuple[int, ...]]  # of edges, the smallest first
    put_off: list[int]


def reduction(instance: Instance, count: int) -> Reduction:
    """Put off each edge that the others at its two ends cannot block in all `count` colors."""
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
