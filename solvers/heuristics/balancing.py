"""First colorings with a given number of colors and no capacity, which keep the loads even."""

import heapq
import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from wecol_ref import Instance
from wecol_ref.colorers.edge_coloring import edge_color
from wecol_ref.colorers.used_colors import UsedColors
from wecol_ref.core.instance import from_columns

_MOST_COMPARISONS, _FEWEST_COLORS_TRIED = 2_000_000, 8


def longest_first(sizes: Sequence[int], bins: int) -> list[int]:
    """Graham's rule: each item, the heaviest first, goes to the lightest bin. Bins count from 1."""
    colors = [0] * len(sizes)
    loads = [(0, color) for color in range(1, min(bins, len(sizes)) + 1)]
    for item in _heaviest_first(sizes):
        load, colors[item] = loads[0]
        heapq.heapreplace(loads, (load + sizes[item], colors[item]))
    return colors


def largest_differencing(sizes: Sequence[int], bins: int) -> list[int]:
    """Karmarkar and Karp's method: merge the two most uneven partitions, until one is left.

    At first, each item is a partition by itself. The result is each item's bin, from 1.
    """
    age = count()  # Of two that are equally uneven, the older comes first.
    queue: list[tuple[int, int, _Partition]] = []

    def enqueue(partition: _Partition) -> None:
        heapq.heappush(queue, (-partition.spread(bins), next(age), partition))

    for item in _heaviest_first(sizes):
        enqueue(_Partition([(sizes[item], [item])], sizes[item]))
    while len(queue) > 1:
        pair = heapq.heappop(queue)[-1], heapq.heappop(queue)[-1]
        smaller, larger = sorted(pair, key=lambda partition: len(partition.filled))
        larger.absorb(smaller, bins)
        enqueue(larger)

    colors = [0] * len(sizes)
    for color, (_, items) in enumerate(queue[0][-1].filled if queue else (), 1):
        for item in items:
            colors[item] = color
    return colors


@dataclass
class _Partition:
    filled: list[tuple[int, list[int]]]  # a heap of the bins that have items, each with its load
    heaviest: int

    def spread(self, bins: int) -> int:
        return self.heaviest - (self.filled[0][0] if len(self.filled) == bins else 0)

    def absorb(self, other: "_Partition", bins: int) -> None:
        """The other's heaviest bin joins our lightest, and so on."""
        arriving = sorted(other.filled, reverse=True)
        empty = bins - len(self.filled)
        joined = arriving[:empty]
        for load, items in arriving[empty:]:
            own_load, own_items = heapq.heappop(self.filled)
            shorter, longer = sorted((items, own_items), key=len)
            longer += shorter
            joined.append((load + own_load, longer))
        for load, items in joined:
            heapq.heappush(self.filled, (load, items))
            self.heaviest = max(self.heaviest, load)


def longest_first_on_graph(graph: Instance, sizes: Sequence[int], palette: int) -> list[int]:
    """Each edge, the heaviest first, takes the color that is lightest at its two ends together.

    On a huge graph, each edge tries only some of the `palette` colors.
    """
    colors = [0] * len(sizes)
    loads: list[dict[int, int]] = [{} for _ in graph.vertices]
    used = UsedColors()
    tried = min(palette, max(_FEWEST_COLORS_TRIED, _MOST_COMPARISONS // max(len(sizes), 1)))
    for turn, edge in enumerate(_heaviest_first(sizes)):
        u, v = graph.tails[edge], graph.heads[edge]
        color = used.least_empty(u, v)
        if color > palette:
            at_u, at_v, first = loads[u], loads[v], turn * tried
            choices = [each % palette + 1 for each in range(first, first + tried)]
            squares = [at_u.get(each, 0) ** 2 + at_v.get(each, 0) ** 2 for each in choices]
            color = choices[squares.index(min(squares))]
        colors[edge] = color
        for end in u, v:
            loads[end][color] = loads[end].get(color, 0) + sizes[edge]
        used.add(u, v, color)
    return colors


def in_runs(graph: Instance, sizes: Sequence[int], palette: int) -> list[int]:
    """Melen and Turner's rule, which is within twice the least capacity on a bipartite graph.

    The edges of each vertex, the heaviest first, are cut into runs as long as the `palette`. With
    each run as a vertex, König's theorem gives a coloring in which no color comes twice in a run.
    """
    edges = _heaviest_first(sizes)
    seen = [0] * len(graph.vertices)
    tail_runs, head_runs = [0] * len(sizes), [0] * len(sizes)
    for edge in edges:
        for vertex, runs in (graph.tails[edge], tail_runs), (graph.heads[edge], head_runs):
            runs[edge] = seen[vertex] // palette * len(seen) + vertex
            seen[vertex] += 1
    random.Random(0).shuffle(edges)  # In a sorted order, each edge could swap one long chain.
    return edge_color(from_columns(tail_runs, head_runs, [(1, 1)] * len(sizes)), edges, palette)


def guarantee_of_runs(graph: Instance, sizes: Sequence[int], palette: int) -> int:
    """`in_runs` puts at most b + (W - b) / `palette` on a vertex of total W and heaviest edge b.

    For a later run's first edge weighs at most the mean of the `palette` edges that end with it.
    """
    at_vertices = ([sizes[edge] for edge in edges] for edges in graph.incident if edges)
    return max(max(each) + (sum(each) - max(each)) // palette for each in at_vertices)


def _heaviest_first(sizes: Sequence[int]) -> list[int]:
    return sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True)
