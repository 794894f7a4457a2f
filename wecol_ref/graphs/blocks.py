"""Blocks (biconnected components) of a multigraph, and the cycles inside them."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ..core.errors import InputError
from ..core.instance import Instance
from ..support.entries import public_entry

_CYCLE_COUNTING_STEPS = 1_000_000


class Block(NamedTuple):
    top: int  # its vertex nearest the root
    edges: list[int]


def roots_first(instance: Instance, root: Hashable | None) -> Iterable[int]:
    """Vertex numbers in the order in which they are tried as the root of a component."""
    numbers = range(len(instance.vertices))
    if root is None:
        return numbers
    if root not in instance.vertices:
        raise InputError(f"the root {root!r} is not a vertex; name one, or leave the root out")
    return [instance.vertices.index(root), *numbers]


def blocks(instance: Instance, root: Hashable | None = None) -> list[Block]:
    """Every block, after the block above it (Hopcroft and Tarjan 1973, without recursion)."""
    depth = [-1] * len(instance.vertices)
    low = depth.copy()
    found: list[Block] = []
    pending: list[int] = []
    for start in roots_first(instance, root):
        if depth[start] >= 0:
            continue
        depth[start] = low[start] = 0
        path = [(start, -1, 0, iter(instance.incident[start]))]
        while path:
            u, entry, mark, edges = path[-1]
            for edge in edges:
                v = instance.tails[edge] + instance.heads[edge] - u
                if depth[v] < 0:
                    depth[v] = low[v] = len(path)
                    path.append((v, edge, len(pending), iter(instance.incident[v])))
                    pending.append(edge)
                    break
                if edge != entry and depth[v] < depth[u]:
                    pending.append(edge)
                    low[u] = min(low[u], depth[v])
            else:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[u])
                    if low[u] >= depth[parent]:
                        found.append(Block(parent, sorted(pending[mark:])))
                        del pending[mark:]
    return found[::-1]


def edges_by_vertex(instance: Instance, edges: Iterable[int]) -> dict[int, list[int]]:
    around = defaultdict(list)
    for edge in edges:
        around[instance.tails[edge]].append(edge)
        around[instance.heads[edge]].append(edge)
    return dict(around)


@public_entry
def most_cycles_through_an_edge(instance: Instance) -> int | None:
    """Count the paper's y, on which the guarantee of the colorer "few-cycles" depends.

    Args:
        instance: The graph. Its weights do not matter.

    Returns:
        The most cycles that any one edge lies on, or None if there are too many to count.

    Raises:
        InputError: `instance` is no Instance.

    Examples:
        >>> most_cycles_through_an_edge(Instance((u, v, 1) for u in range(4) for v in range(u)))
        4
    """
    most, steps = 0, 0
    for _, edges in blocks(instance):
        around = edges_by_vertex(instance, edges)
        if len(edges) <= len(around):  # a bridge or one cycle
            most = max(most, len(edges) - len(around) + 1)
            continue
        through: Counter[int] = Counter()
        for first in edges:
            for cycle in _cycle_search(instance, around, first):
                through.update(cycle)
                steps += 1 + len(cycle)
                if steps > _CYCLE_COUNTING_STEPS:
                    return None
        most = max(most, *through.values())
    return most


def _cycle_search(
    instance: Instance, around: dict[int, list[int]], first: int
) -> Iterator[Sequence[int]]:
    """Each cycle whose least edge is `first`, and () for each step that closes none."""
    start, goal = instance.tails[first], instance.heads[first]
    path = {start: first}  # each vertex on the path, with the edge that led to it
    stack = [(start, iter(around[start]))]
    while stack:
        u, edges = stack[-1]
        edge = next(edges, None)
        if edge is None:
            del path[stack.pop()[0]]
            continue
        v = instance.tails[edge] + instance.heads[edge] - u
        yield [*path.values(), edge] if edge > first and v == goal else ()
        if edge > first and v != goal and v not in path:
            path[v] = edge
            stack.append((v, iter(around[v])))
