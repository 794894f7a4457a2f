"""Every small graph, up to the names of its vertices."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations
from typing import TypeAlias

Shape: TypeAlias = tuple[tuple[int, int], ...]


@cache
def arrival_orders(edges: int) -> list[Shape]:
    """Every loopless multigraph with so many edges, in every order of arrival, each just once.

    >>> [len(arrival_orders(edges)) for edges in range(1, 5)]
    [1, 3, 16, 139]
    """
    if edges == 0:
        return [()]
    return [(*shape, edge) for shape in arrival_orders(edges - 1) for edge in _next_edges(shape)]


def _next_edges(shape: Shape) -> Iterator[tuple[int, int]]:
    """Vertices with the same edges so far cannot be told apart, so one of them stands for all."""
    known = 1 + max(map(max, shape), default=-1)
    edges_at = [tuple(i for i, edge in enumerate(shape) if v in edge) for v in range(known + 2)]
    seen = set()
    for u, v in combinations(range(known + 2), 2):
        role = frozenset((edges_at[u], edges_at[v]))
        if role not in seen:
            seen.add(role)
            yield (v, u) if len(shape) % 2 else (u, v)  # Both directions must be one pair.


@cache
def simple_graphs(vertices: int) -> list[Shape]:
    """Every simple graph with an edge, on at most so many vertices, up to isomorphism.

    >>> len(simple_graphs(4))
    10
    """
    pairs = list(combinations(range(vertices), 2))
    renamings = [
        {(u, v): (min(name[u], name[v]), max(name[u], name[v])) for u, v in pairs}
        for name in permutations(range(vertices))
    ]
    graphs = []
    seen: set[frozenset[tuple[int, int]]] = set()
    for size in range(1, len(pairs) + 1):
        for graph in combinations(pairs, size):
            if frozenset(graph) not in seen:
                graphs.append(graph)
                seen.update(frozenset(new[pair] for pair in graph) for new in renamings)
    return graphs


def partitions(items: int) -> list[tuple[int, ...]]:
    """Every way to put so many items in bins, which are numbered by first use from 1."""
    ways: list[tuple[int, ...]] = [()]
    for _ in range(items):
        ways = [(*way, number) for way in ways for number in range(1, max(way, default=0) + 2)]
    return ways
