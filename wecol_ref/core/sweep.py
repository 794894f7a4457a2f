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

from .effort import Effort, Invalid, OutOfEffort
from .instance import Instance
from .whole_numbers import require_below, require_distinct_below, whole_sizes

MAX_WORDS = 5_000_000  # of 64 bits, in all the states that are held at once

_WORDS_PER_STEP = 8


@dataclass(frozen=True)
class Sweep:
    """The claim that the edges at the positions in `order` need more than `too_few` colors."""

    too_few: int
    order: tuple[int, ...]


def check_sweep(instance: Instance, sweep: Sweep, effort: Effort) -> None:
    """Returns only if the claim holds."""
    order, colors = sweep.order, sweep.too_few
    require_distinct_below(len(instance), order, "the edges of a sweep")
    require_below(len(order), [colors], "counts of colors that are too few for its edges")
    sizes, capacity = whole_sizes(instance, order, effort)
    ends = [(instance.tails[edge], instance.heads[edge]) for edge in order]
    due = Counter(vertex for pair in ends for vertex in pair)

    # A color is one integer. An open vertex has `width` bits of it, from its shift on.
    width = capacity.bit_length()
    field = (1 << width) - 1
    shifts: dict[int, int] = {}
    spare: list[int] = []
    states = {(0,) * colors}
    for pair, size in zip(ends, sizes, strict=True):
        for vertex in pair:
            if vertex not in shifts:
                shifts[vertex] = spare.pop() if spare else width * len(shifts)
        at_u, at_v = (shifts[vertex] for vertex in pair)
        words = colors * (1 + width * (len(shifts) + len(spare)) // 64)
        effort.spend(2 + len(states) * colors * words / _WORDS_PER_STEP)

        added, room, kept = (size << at_u) + (size << at_v), capacity - size, -1
        due.subtract(pair)
        for vertex in pair:
            if not due[vertex]:  # It closes, and its bits are cleared for another.
                kept &= ~(field << shifts[vertex])
                spare.append(shifts.pop(vertex))

        grown: set[tuple[int, ...]] = set()
        for state in states:
            for position, color in enumerate(state):
                if color >> at_u & field <= room and color >> at_v & field <= room:
                    if (len(grown) + 1) * words > MAX_WORDS:
                        raise OutOfEffort(f"its states take over {MAX_WORDS:,} words")
                    after = [other & kept for other in state]
                    after[position] = (color + added) & kept
                    grown.add(tuple(sorted(after)))
        if not grown:
            return
        states = grown
    raise Invalid(f"its edges can be colored with {colors} colors")
