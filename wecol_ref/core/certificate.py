"""Does a certificate prove its lower bound? No solver shares this logic.

A certificate gives each edge a value and claims that no color can hold more than `limit`.
If so, any proper coloring has at least ceil(total value / limit) colors.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter
from typing import TypeAlias

from .effort import Effort, Invalid
from .instance import Instance, Size

_Item: TypeAlias = tuple[Size, int]  # a load and a value
_Bundles: TypeAlias = dict[tuple[int, int], list[_Item]]


@dataclass(frozen=True)
class Certificate:
    """A value for each edge, and the claimed limit on the value that one color can hold."""

    values: tuple[int, ...]
    limit: int

    @property
    def claimed_bound(self) -> int:
        """What the certificate proves if it is valid. Only `check_certificate` can tell."""
        return -(-sum(map(int, self.values)) // int(self.limit))


def proved_bound(instance: Instance, certificate: Certificate, effort: Effort) -> int:
    """The lower bound, once the limit is established."""
    values, limit = certificate.values, certificate.limit
    if len(values) != len(instance):
        raise Invalid(f"it has {len(values)} values for {len(instance)} edges")
    if set(map(type, (*values, limit))) != {int} or min((*values, limit - 1)) < 0:
        raise Invalid("its values must be whole numbers from 0 up, and its limit one from 1 up")
    pairs = list(compress(zip(instance.tails, instance.heads, strict=True), values))
    items = list(compress(zip(instance.sizes, values, strict=True), values))
    if pairs and not _OneColor(instance.capacity, limit, effort).limit_holds(pairs, items):
        raise Invalid(f"one color can hold a value above {limit}")
    return -(-sum(values) // limit)


class _OneColor:
    """Decides whether every set of edges that can share a color has a value within `limit`."""

    def __init__(self, capacity: int, limit: int, effort: Effort) -> None:
        self.capacity, self.limit, self.effort = capacity, limit, effort

    def limit_holds(self, pairs: list[tuple[int, int]], items: list[_Item]) -> bool:
        # All edges meet at one vertex: a knapsack, settled at once if no edge is too dense.
        if set(pairs[0]).intersection(*pairs):
            sparse = all(value * self.capacity <= size * self.limit for size, value in set(items))
            return sparse or self._best_loads(items)[-1][1] <= self.limit

        bundles: _Bundles = defaultdict(list)
        for (u, v), item in zip(pairs, items, strict=True):
            bundles[min(u, v), max(u, v)].append(item)
        at_vertex: dict[int, list[_Item]] = defaultdict(list)
        for pair, bundle in bundles.items():
            for vertex in pair:
                at_vertex[vertex] += bundle
        # Each edge counts at both ends, so a color holds at most half of what the vertices can.
        doubled = sum(self._best_loads(items)[-1][1] for items in at_vertex.values())
        return doubled // 2 <= self.limit or self._no_choice_exceeds_limit(bundles)

    def _best_loads(
        self, items: Iterable[_Item], start: Sequence[_Item] = ((0, 0),)
    ) -> list[_Item]:
        """Each (load, value) of a subset that fits and that no lighter subset matches."""
        best = list(start)
        for (size, value), copies in Counter(items).items():
            for _ in range(copies):
                self._spend(len(best), size)
                room = self.capacity - size
                grown = [(load + size, held + value) for load, held in best if load <= room]
                merged = _undominated(best + grown)
                if merged == best:
                    break  # A further copy would change nothing either.
                best = merged
        return best

    def _no_choice_exceeds_limit(self, bundles: _Bundles) -> bool:
        """Try every load on every bundle, remembering loads only where bundles are still due.

        A choice is dropped once it cannot pass the limit with half of what the vertices can add.
        """
        order = _depth_first(bundles)
        due: dict[int, list[list[_Item]]] = defaultdict(lambda: [[(0, 0)]])
        for pair in reversed(order):  # The last list at a vertex is for all bundles still due.
            for vertex in pair:
                due[vertex].append(self._best_loads(bundles[pair], due[vertex][-1]))

        def can_add(vertex: int, load: Size) -> int:
            best = due[vertex][-1]
            return best[bisect_right(best, self.capacity - load, key=itemgetter(0)) - 1][1]

        all_empty = sum(can_add(vertex, 0) for vertex in due)
        best: dict[frozenset[tuple[int, Size]], int] = {frozenset(): 0}
        for pair in order:
            all_empty += sum(-due[end].pop()[-1][1] + can_add(end, 0) for end in pair)
            choices = self._best_loads(bundles[pair])
            extended: dict[frozenset[tuple[int, Size]], int] = {}
            for state, held in best.items():
                loads = dict(state)
                before = {end: loads.pop(end, 0) for end in pair}
                elsewhere = all_empty - sum(can_add(vertex, 0) for vertex in (*loads, *pair))
                elsewhere += sum(can_add(vertex, load) for vertex, load in loads.items())
                room = self.capacity - max(before.values())
                for load, value in choices:
                    if load > room:
                        break
                    self._spend(8 + len(loads), load)
                    if held + value > self.limit:
                        return False
                    here = sum(can_add(end, was + load) for end, was in before.items())
                    if held + value + (here + elsewhere) // 2 > self.limit:
                        after = {
                            end: was + load for end, was in before.items() if len(due[end]) > 1
                        }
                        key = frozenset(entry for entry in (loads | after).items() if entry[1])
                        extended[key] = max(extended.get(key, 0), held + value)
            best = extended
        return True

    def _spend(self, steps: int, number: Size) -> None:
        """Count steps, at a higher price where fractions make the arithmetic slow."""
        self.effort.spend(steps if isinstance(number, int) else 20 * steps)


def _undominated(items: list[_Item]) -> list[_Item]:
    kept: list[_Item] = []
    for item in sorted(items):
        if not kept or item[1] > kept[-1][1]:
            if kept and item[0] == kept[-1][0]:
                kept.pop()
            kept.append(item)
    return kept


def _depth_first(pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """The pairs, in an order that finishes with vertices early. Any order would be sound."""
    around: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for pair in pairs:
        for vertex in pair:
            around[vertex].append(pair)
    order: dict[tuple[int, int], None] = {}
    stack = sorted(around, key=lambda vertex: -len(around[vertex]))
    while stack:
        for pair in around.pop(stack.pop(), []):
            if pair not in order:
                order[pair] = None
                stack += pair
    return list(order)
