"""The hard core of an instance for k colors: what remains when easy edges are put off."""

from typing import NamedTuple

from wecol_ref import Instance

from .parts import on_grid


class Core(NamedTuple):
    """First-fit, in the order of `put_off`, extends any k-coloring of the components."""

    components: list[list[int]]
    put_off: list[int]


def hard_core(instance: Instance, count: int) -> Core:
    """Put off each edge that the others at its two ends cannot block in all `count` colors."""
    sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
    degree = [len(edges) for edges in instance.incident]
    load = [sum(sizes[edge] for edge in edges) for edges in instance.incident]
    remaining = list(range(len(instance)))
    put_off: list[int] = []
    for _ in range(20):  # Later passes would gain little, and a long path could need thousands.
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
    return Core(
        _components(instance, remaining, [total > capacity for total in load]), put_off[::-1]
    )


def _components(instance: Instance, edges: list[int], binds: list[bool]) -> list[list[int]]:
    """Edges are linked only through vertices that some color could overload. Smallest first."""
    unseen, components = set(edges), []
    for start in edges:
        if start in unseen:
            unseen.remove(start)
            component = [start]
            for edge in component:
                for end in instance.tails[edge], instance.heads[edge]:
                    if binds[end]:
                        binds[end] = False
                        linked = [other for other in instance.incident[end] if other in unseen]
                        unseen.difference_update(linked)
                        component += linked
            components.append(sorted(component))
    return sorted(components, key=len)
