"""Does a sweep prove that so many colors are too few? No solver shares this logic.

A sweep is an order of some edges. We color them one by one in every possible way. A vertex is open
while some of its edges in the order are colored and others are not. Of a coloring so far we keep
only its state: each color's load at each open vertex, with the colors sorted.

Why this is sound. Whether a further edge fits in a color depends only on that color's loads at open
vertices, and the names of colors do not matter. So, edge by edge, the state of every proper
coloring is among those that we keep. If none is left, these edges have no proper coloring with that
many colors, and neither has the whole graph. The order decides only how long this takes.
"""

from collections import Counter
from dataclasses import dataclass
from typing import TypeAlias

from .context import HasContext
from .effort import Effort, Invalid, slowdown
from .instance import Instance
from .whole_numbers import whole_sizes

# A color's loads, one after another, each in a slot of a fixed width. Bytes are compact, and unlike
# integers they cannot be chosen so that their hashes collide.
_Color: TypeAlias = bytes
_State: TypeAlias = tuple[_Color, ...]


@dataclass(frozen=True)
class Sweep(HasContext):
    """The claim that some edges need more than `too_few` colors. `check_proof` judges it.

    Attributes:
        too_few: The number of colors that is ruled out.
        order: The positions of those edges, in the order in which the checker colors them.

    Examples:
        >>> from wecol import check_proof
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> check_proof(triangle, Sweep(too_few=2, order=(0, 1, 2))).lower_bound
        3
    """

    too_few: int
    order: tuple[int, ...]


def check_sweep(instance: Instance, sweep: Sweep, effort: Effort) -> None:
    """Returns only if the claim holds. The sweep has come through `validation.py`."""
    sizes, capacity = whole_sizes(instance, sweep.order, effort)
    ends = [(instance.tails[edge], instance.heads[edge]) for edge in sweep.order]
    effort.keep(250 * len(ends))
    edges_due = Counter(vertex for pair in ends for vertex in pair)

    slots = _Slots(capacity)
    states: set[_State] = {(b"",) * sweep.too_few}
    for pair, size in zip(ends, sizes, strict=True):
        effort.spend(12)
        edge_slots = [slots.of(vertex) for vertex in pair]
        edges_due.subtract(pair)
        closing = [slots.close(vertex) for vertex in pair if edges_due[vertex] == 0]
        step = _Step(size, capacity, edge_slots, closing, slots.total_width)
        states = _next_states(states, sweep.too_few, step, effort)
        if not states:
            return
    raise Invalid(f"its edges can be colored with {sweep.too_few} colors")


class _Slots:
    """Where in a color each open vertex has its load. A closed one leaves its slot free."""

    def __init__(self, capacity: int) -> None:
        self.total_width = 0
        self._width = capacity.bit_length() // 8 + 1
        self._open: dict[int, slice] = {}
        self._free: list[slice] = []

    def of(self, vertex: int) -> slice:
        if vertex not in self._open:
            if not self._free:
                self._free.append(slice(self.total_width, self.total_width + self._width))
                self.total_width += self._width
            self._open[vertex] = self._free.pop()
        return self._open[vertex]

    def close(self, vertex: int) -> slice:
        self._free.append(self._open.pop(vertex))
        return self._free[-1]


@dataclass(frozen=True)
class _Step:
    """One edge of the order, and what it does to a color."""

    size: int
    capacity: int
    ends: list[slice]
    closing: list[slice]  # the ends that have no later edge
    total_width: int

    def without_edge(self, color: _Color) -> _Color:
        loads = bytearray(color.ljust(self.total_width, b"\0"))
        for slot in self.closing:
            loads[slot] = bytes(slot.stop - slot.start)
        return bytes(loads)

    def with_edge(self, color: _Color) -> _Color | None:
        """None if the edge does not fit."""
        loads = bytearray(color.ljust(self.total_width, b"\0"))
        for slot in self.ends:
            load = int.from_bytes(loads[slot]) + self.size
            if load > self.capacity:
                return None
            loads[slot] = (0 if slot in self.closing else load).to_bytes(slot.stop - slot.start)
        return bytes(loads)


def _next_states(states: set[_State], count: int, step: _Step, effort: Effort) -> set[_State]:
    """All that come from giving the edge to one of the `count` colors of some state."""
    effort.spend(len(states) * (0.5 + count / 10))
    colors = {color for state in states for color in state}
    effort.spend(len(colors) * (3 * slowdown(step.capacity) + step.total_width / 200))
    effort.hold("colors", len(colors) * (300 + 3 * step.total_width))
    without_edge = {color: step.without_edge(color) for color in colors}
    with_edge = {color: step.with_edge(color) for color in colors}

    price_of_state = 0.3 + count * (0.08 + step.total_width / 4000)
    next_states: set[_State] = set()
    for state in states:
        # This is the most that the state can lead to.
        effort.spend(count * price_of_state)
        effort.hold("states", (len(states) + len(next_states) + count) * (110 + 8 * count))
        for position, color in enumerate(state):
            given = with_edge[color]
            if given is not None:
                after = [without_edge[other] for other in state]
                after[position] = given
                after.sort()
                next_states.add(tuple(after))
    return next_states
