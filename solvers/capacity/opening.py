"""The first coloring and bound. They are found whatever the budget."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..base.budget import Budget
from ..base.parts import certificate_on
from ..heuristics.balancing import largest_differencing, longest_first, longest_first_on_graph
from .bracket import Bracket


class _Count(NamedTuple):
    """Some color carries at least `capacity` of the `edges`, which meet at one vertex."""

    capacity: int
    edges: Sequence[int]
    per_color: int | None  # how many of them fit in any less; None if it goes by their weight


def color_evenly(best: Bracket) -> None:
    """Offer `best` the classic balancing rules, so that we never do worse than they do."""
    graph, sizes = best.weights.graph, best.weights.sizes
    if max(map(len, graph.incident), default=0) < len(sizes):
        best.offer_coloring(longest_first_on_graph(graph, sizes, best.k), "longest_first")
        return
    best.offer_coloring(longest_first(sizes, best.k), "longest_first")
    if best.lower < best.upper:
        best.offer_coloring(largest_differencing(sizes, best.k), "differencing")


def bound_by_counting(best: Bracket) -> None:
    """Offer `best` the strongest bound that counting at one vertex gives."""
    graph, sizes = best.weights.graph, best.weights.sizes
    counts = (count for edges in graph.incident for count in _counts(edges, sizes, best.k))
    strongest = max(counts, key=lambda count: count.capacity, default=None)
    if strongest is None or strongest.capacity <= best.lower:
        return
    capacity, edges, per_color = strongest
    if per_color is None:
        certificate = certificate_on(graph, edges, [sizes[edge] for edge in edges], capacity - 1)
    else:
        certificate = certificate_on(graph, edges, [1] * len(edges), per_color)
    # The core settles these two kinds of certificate in about one pass.
    best.try_proof(certificate, capacity - 1, Budget(math.inf, math.inf), "counting")


def _counts(incident: Sequence[int], sizes: Sequence[int], k: int) -> Iterator[_Count]:
    """Some color has a k-th of the weight, and some color has q + 1 of the qk + 1 heaviest."""
    if len(incident) <= k:
        return
    edges = sorted(incident, key=sizes.__getitem__, reverse=True)
    before = [0, *accumulate(sizes[edge] for edge in edges)]
    yield _Count(-(-before[-1] // k), edges, None)

    def lightest_share(q: int) -> int:
        return before[q * k + 1] - before[q * k - q]

    q = max(range(1, (len(edges) - 1) // k + 1), key=lightest_share)
    yield _Count(lightest_share(q), edges[: q * k + 1], q)
