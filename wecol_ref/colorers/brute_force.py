"""The optimum of a tiny instance by trying everything, to judge the solvers by."""

from ..arguments import require_instance
from ..core.errors import InputError
from ..core.instance import Instance, Size

MAX_EDGES = 24


def brute_force_coloring(instance: Instance) -> list[int]:
    """Color with the fewest colors by trying everything. It is quick up to a dozen edges.

    Args:
        instance: A graph with at most 24 edges.

    Returns:
        Each edge's color, from 1.

    Raises:
        InputError: `instance` is no Instance, or has more edges than that.

    Examples:
        >>> brute_force_coloring(Instance([(0, 1, 0.6), (1, 2, 0.6), (2, 0, 0.6)]))
        [1, 2, 3]
    """
    require_instance(instance)
    if len(instance) > MAX_EDGES:
        raise InputError(f"brute force takes at most {MAX_EDGES} edges; use solve")
    order = sorted(range(len(instance)), key=instance.sizes.__getitem__, reverse=True)
    colors = [0] * len(instance)
    room: list[list[Size]] = [[instance.capacity] * (len(order) + 1) for _ in instance.vertices]

    def extend(done: int, used: int, allowed: int) -> bool:
        if done == len(order):
            return True
        edge = order[done]
        size, at_u, at_v = (
            instance.sizes[edge],
            room[instance.tails[edge]],
            room[instance.heads[edge]],
        )
        # Unused colors are all alike, so one of them is enough to try.
        for color in range(1, min(used + 1, allowed) + 1):
            if size <= at_u[color] and size <= at_v[color]:
                colors[edge] = color
                at_u[color] -= size
                at_v[color] -= size
                if extend(done + 1, max(used, color), allowed):
                    return True
                at_u[color] += size
                at_v[color] += size
        return False

    allowed = 0
    while not extend(0, 0, allowed):
        allowed += 1
    return colors
