"""Can one color reach some value, in a case of a case tree? `case_tree.py` defines the words.

We try every set of pieces that one color can hold, adding pieces in a fixed order. Two things let
us pass over most sets, and neither loses a color of a proper coloring.

- Spare room. At a vertex, the k colors together leave k capacities less the load of all pieces
  unused. No single color can leave more than that.
- Tables. Each piece's value is shared among its vertices, rounding up. For each vertex, a table
  says how much in shares the pieces from some place on can add within some room, if they must leave
  at most the spare room. A table ignores penalties, other vertices and pieces that are apart, so
  the tables add up to at least what can truly be added.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .effort import Effort, OutOfEffort

MAX_CELLS = 2_000_000  # in all tables

_NEVER = -math.inf
_CELLS_PER_PIECE, _CELLS_PER_STEP, _PIECES_PER_STEP = 100, 50, 25


class Kind(NamedTuple):
    loads: tuple[int, ...]  # by vertex
    pieces: int
    apart: int  # bit i is set if it is apart from kind i


class Cut(NamedTuple):
    kinds: tuple[int, ...]
    penalty: int


@dataclass(frozen=True)
class Case:
    kinds: tuple[Kind, ...]
    capacity: int
    colors: int


def some_color_reaches(
    goal: int, case: Case, values: Sequence[int], cuts: Sequence[Cut], effort: Effort
) -> bool:
    kinds, capacity = case.kinds, case.capacity
    vertices = range(len(kinds[0].loads))
    price = 1 + capacity.bit_length() // 256  # Long numbers are slow.
    effort.spend(price * len(kinds) * len(vertices))
    spare = [
        case.colors * capacity - sum(kind.pieces * kind.loads[vertex] for kind in kinds)
        for vertex in vertices
    ]
    order = _in_order(case, effort)
    loads = [[kinds[kind].loads[vertex] for kind in order] for vertex in vertices]
    spread = [max(1, sum(map(bool, kind.loads))) for kind in kinds]
    cells = MAX_CELLS // (len(vertices) + sum(spread[kind] for kind in order))
    unit = capacity // min(cells, _CELLS_PER_PIECE * (len(order) + 1)) + 1  # Any would be sound.
    tables = []
    for vertex in vertices:
        # A piece with no load at all counts at the first vertex.
        counts_here = [kind.loads[vertex] or not (vertex or any(kind.loads)) for kind in kinds]
        shares = [-(-values[k] // spread[k]) if counts_here[k] else 0 for k in order]
        tables.append(_table(loads[vertex], shares, capacity, spare[vertex], unit, effort))

    cuts_of: list[list[int]] = [[] for _ in kinds]
    for number, cut in enumerate(cuts):
        for kind in cut.kinds:
            cuts_of[kind].append(number)
    worths = [values[kind] for kind in order]

    # The next place, the rooms, the value, the kinds shut out, and the cuts met an odd number of
    # times. The last two are sets of bits.
    stack = [(0, [capacity] * len(vertices), 0, 0, 0)]
    while stack:
        start, rooms, held, shut_out, odd = stack.pop()
        if held >= goal and all(map(int.__le__, rooms, spare)):
            return True
        effort.spend(price * len(vertices) * (1 + (len(order) - start) / _PIECES_PER_STEP))
        # For each piece that could come next: the most that it and the later ones can add.
        gains: Sequence[float] = worths[start:]
        for room, load, table in zip(rooms, loads, tables, strict=True):
            gains = [
                gain + row[(room - size) // unit] if size <= room else _NEVER
                for gain, size, row in zip(gains, load[start:], table[start + 1 :], strict=True)
            ]
        needed = goal - held
        for place in [place for place, gain in enumerate(gains, start) if gain >= needed]:
            kind = order[place]
            effort.spend(price * (4 + len(vertices) + len(cuts_of[kind])) / 10)
            is_twin = place > start and order[place - 1] == kind  # The one before it will do.
            if is_twin or shut_out >> kind & 1:
                continue
            penalty = sum(cuts[number].penalty for number in cuts_of[kind] if odd >> number & 1)
            if gains[place - start] - penalty >= needed:
                left = [room - load[place] for room, load in zip(rooms, loads, strict=True)]
                flipped = odd ^ sum(1 << number for number in cuts_of[kind])
                value = held + values[kind] - penalty
                stack.append((place + 1, left, value, shut_out | kinds[kind].apart, flipped))
    return False


def _in_order(case: Case, effort: Effort) -> list[int]:
    """The kind of each piece, as often as it fits in a color. Any order would be sound."""

    def vertex_by_vertex(kind: int) -> tuple[list[bool], int]:
        loads = case.kinds[kind].loads
        return [not load for load in loads], -max(loads)

    order: list[int] = []
    for number in sorted(range(len(case.kinds)), key=vertex_by_vertex):
        loads, pieces, _ = case.kinds[number]
        order += [number] * (min(pieces, case.capacity // max(loads)) if any(loads) else pieces)
        if (len(order) + 1) * len(loads) > MAX_CELLS // 2:
            raise OutOfEffort(f"its tables take over {MAX_CELLS:,} cells")
    effort.spend(len(order) * len(case.kinds[0].loads) / 5)
    return order


def _table(
    loads: list[int], shares: list[int], capacity: int, spare: int, unit: int, effort: Effort
) -> list[list[float]]:
    """Row p, cell c is for the pieces from place p on, and any room r with r // unit == c."""
    row: list[float] = [0 if room <= spare else _NEVER for room in range(0, capacity + 1, unit)]
    rows = [row]
    for load, share in zip(reversed(loads), reversed(shares), strict=True):
        if load or share:
            cells, rest = divmod(load, unit)
            effort.spend(len(row) * (2 if rest else 1) / _CELLS_PER_STEP)
            # A load that is no whole number of units takes a room to one of two cells.
            after = list(map(max, row, [_NEVER, *row])) if rest else row
            pairs = zip(row[cells:], after, strict=False)
            row = row[:cells] + [
                without if without >= later + share else later + share for without, later in pairs
            ]
        rows.append(row)
    return rows[::-1]
