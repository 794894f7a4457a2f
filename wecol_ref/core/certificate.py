"""Does a certificate prove its lower bound? No solver shares this logic.

A certificate gives each edge a value and claims that no color can hold more than `limit`.
If so, any proper coloring has at least ceil(total value / limit) colors.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from .instance import Instance, Size

DEFAULT_EFFORT = 10_000_000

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


class Invalid(Exception):
    """The certificate proves nothing, for the reason given."""


class OutOfEffort(Exception):
    """The certificate was neither established nor refuted."""


def proved_bound(instance: Instance, certificate: Certificate, effort: int) -> int:
    """The lower bound, once the limit is established within `effort` steps."""
    values, limit = certificate.values, certificate.limit
    if len(values) != len(instance):
        raise Invalid(f"it has {len(values)} values for {len(instance)} edges")
    if any(type(number) is not int or number < 0 for number in (*values, limit)) or not limit:
        raise Invalid("its values must be whole numbers from 0 up, and its limit one from 1 up")
    bundles: _Bundles = defaultdict(list)
    for u, v, size, value in zip(
        instance.tails, instance.heads, instance.sizes, values, strict=True
    ):
        if value:
            bundles[min(u, v), max(u, v)].append((size, value))
    if not _OneColor(instance.capacity, limit, int(effort)).limit_holds(bundles):
        raise Invalid(f"one color can hold a value above {limit}")
    return -(-sum(values) // limit)


class _OneColor:
    """Decides whether every set of edges that can share a color has a value within `limit`."""

    def __init__(self, capacity: int, limit: int, effort: int) -> None:
        self.capacity, self.limit, self.effort = capacity, limit, effort

    def limit_holds(self, bundles: _Bundles) -> bool:
        at_vertex: dict[int, list[_Item]] = defaultdict(list)
        for pair, items in bundles.items():
            for vertex in pair:
                at_vertex[vertex] += items

        # All edges meet at one vertex: a knapsack, settled at once if no edge is too dense.
        for vertex, items in at_vertex.items():
            if all(vertex in pair for pair in bundles):
                sparse = all(value * self.capacity <= size * self.limit for size, value in items)
                return sparse or self._best_loads(items)[-1][1] <= self.limit

        # Each edge counts at both ends, so a color holds at most half of what the vertices can.
        doubled = sum(self._best_loads(items)[-1][1] for items in at_vertex.values())
        return doubled // 2 <= self.limit or self._no_choice_exceeds_limit(bundles)

    def _best_loads(self, items: Iterable[_Item]) -> list[_Item]:
        """Each (load, value) of a subset that fits and that no lighter subset matches."""
        best: list[_Item] = [(0, 0)]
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
        """Try every load on every bundle, remembering loads only where bundles are still due."""
        due = Counter(vertex for pair in bundles for vertex in pair)
        best: dict[frozenset[tuple[int, Size]], int] = {frozenset(): 0}
        for pair in _depth_first(bundles):
            due.subtract(pair)
            choices = self._best_loads(bundles[pair])
            extended: dict[frozenset[tuple[int, Size]], int] = {}
            for state, held in best.items():
                loads = dict(state)
                before = {end: loads.pop(end, 0) for end in pair}
                room = self.capacity - max(before.values())
                for load, value in choices:
                    if load > room:
                        break
                    self._spend(8 + len(loads), load)
                    if held + value > self.limit:
                        return False
                    after = {end: was + load for end, was in before.items() if due[end]}
                    key = frozenset(entry for entry in (loads | after).items() if entry[1])
                    extended[key] = max(extended.get(key, 0), held + value)
            best = extended
        return True

    def _spend(self, steps: int, number: Size) -> None:
        """Count steps, at a higher price where fractions make the arithmetic slow."""
        self.effort -= steps if isinstance(number, int) else 20 * steps
        if self.effort < 0:
            raise OutOfEffort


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
