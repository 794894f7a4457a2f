"""Can one color reach some value, in a case of a case tree? `case_tree.py` defines the words.

We line the pieces up, and try every set that one color can hold, by adding pieces from left to
right. Four things let us pass over most sets, and none loses a color of a proper coloring.

1. Copies. Pieces of one kind stand next to each other. They can trade places, so a color that has
   some of them may as well have the first ones.
2. Spare room. At a vertex, the k colors together leave k capacities less the load of all pieces
   unused. No single color can leave more than that.
3. Tables. Each piece's value is shared among its vertices, rounding up. For each vertex, a table
   says how much in shares the pieces from some place on can add within some room, if they must
   leave at most the spare room. A table ignores penalties, other vertices and kinds that are apart.
   So the tables add up to at least what can truly be added.
4. Exact loads. A cell of a table stands for many rooms, so it may not see a small spare room. If
   there is one vertex, we then list every load that the pieces from some place on can make. Unless
   one of those fits the room and leaves at most the spare room, these pieces cannot finish the
   color. The lists grow from the right as the search goes on, until the two meet in the middle.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .effort import Effort, OutOfEffort, bytes_of, slowdown

MAX_CELLS = 2_000_000  # in all tables
MAX_EXACT_CELLS = 4_500_000  # if that gives each room a cell of its own, which prunes far more

_IMPOSSIBLE = -math.inf  # The only float here. All other entries of a table are exact integers.
_CELLS_PER_PIECE = 100
_LOADS_PER_COLOR = 8  # So many are listed in a small part of the steps that a color pays.
_MOST_BYTES_OF_LOADS = 50_000_000
_BYTES_PER_CELL, _BYTES_PER_MEMBER = 48, 64


class Kind(NamedTuple):
    loads: tuple[int, ...]  # by vertex
    pieces: int
    apart: frozenset[int]  # the kinds that it shares no color with


class Cut(NamedTuple):
    kinds: tuple[int, ...]
    penalty: int


@dataclass(frozen=True)
class Case:
    kinds: tuple[Kind, ...]
    capacity: int
    colors: int


class _Color(NamedTuple):
    """A set of pieces, to which those from `next_place` on may still be added."""

    next_place: int
    rooms: list[int]  # by vertex
    value: int  # less the penalties
    shut_out: frozenset[int]  # the kinds that are apart from one of its pieces
    odd_cuts: frozenset[int]  # those that have an odd number of its pieces: one more would pay


def some_color_reaches(
    goal: int, case: Case, values: Sequence[int], cuts: Sequence[Cut], effort: Effort
) -> bool:
    search = _Search(case, values, cuts, effort)
    rooms = [case.capacity] * len(search.tables)
    stack = [_Color(0, rooms, 0, frozenset(), frozenset())]
    tried = 0
    while stack:
        tried += 1
        search.list_loads(at_most=tried * _LOADS_PER_COLOR)
        color = stack.pop()
        if color.value >= goal and search.leaves_only_spare_room(color):
            return True
        for larger in search.with_one_more_piece(color, goal):
            stack.append(larger)
            effort.hold("colors to try", len(stack) * search.bytes_of_color)
    return False


class _Search:
    def __init__(
        self, case: Case, values: Sequence[int], cuts: Sequence[Cut], effort: Effort
    ) -> None:
        self.kinds, self.values, self.cuts, self.effort = case.kinds, values, cuts, effort
        vertices = len(case.kinds[0].loads)
        self.price = slowdown(case.capacity)
        effort.spend(self.price * len(case.kinds) * (3 + vertices))

        self.line = _lined_up(case)
        self.cuts_with = _cuts_by_kind(len(case.kinds), cuts, effort)

        # A table has a row to start from, and another for each piece that has a share in it.
        self.sharing = sharing = [_vertices_sharing(kind) for kind in case.kinds]
        rows = vertices + sum(len(sharing[kind]) for kind in self.line)
        rooms = case.capacity + 1
        widest = rooms if rows * rooms <= MAX_EXACT_CELLS else MAX_CELLS // rows
        width = min(widest, _CELLS_PER_PIECE * (len(self.line) + 1))
        unit = case.capacity // width + 1  # Any unit would be sound.

        most_apart = sum(len(kind.apart) for kind in case.kinds)
        members = min(most_apart, len(case.kinds)) + len(cuts)
        self.bytes_of_color = 600 + vertices * bytes_of(case.capacity) + members * _BYTES_PER_MEMBER
        effort.hold("tables", _BYTES_PER_CELL * (rows * width + vertices * len(self.line)))

        self.tables = []
        for vertex in range(vertices):
            shares = [
                _divided_rounding_up(value, len(among)) if vertex in among else 0
                for value, among in zip(values, sharing, strict=True)
            ]
            self.tables.append(_Table(case, vertex, self.line, shares, unit, effort))

        self.lists_loads = vertices == 1 and 0 <= self.tables[0].spare_room < unit - 1
        self.loads_listed, self.bytes_of_load = 0, bytes_of(case.capacity)
        effort.hold("loads", 0)

    def list_loads(self, at_most: int) -> None:
        """For one more place, if all lists then have at most so many. Having none is sound too."""
        table = self.tables[0]
        if self.lists_loads and table.listed_from > 0:
            listed_then = self.loads_listed + 2 * len(table.loads[table.listed_from])
            size = listed_then * self.bytes_of_load
            if listed_then <= at_most and size <= _MOST_BYTES_OF_LOADS:
                self.effort.hold("loads", size)
                table.list_one_more_piece(self.kinds[self.line[table.listed_from - 1]].loads[0])
                self.loads_listed += len(table.loads[table.listed_from])

    def leaves_only_spare_room(self, color: _Color) -> bool:
        pairs = zip(color.rooms, self.tables, strict=True)
        return all(room <= table.spare_room for room, table in pairs)

    def with_one_more_piece(self, color: _Color, goal: int) -> Iterator[_Color]:
        """Each way to add the next piece, except those that cannot lead to the goal."""
        for place, most_value in self._places_worth_trying(color, goal):
            kind = self.line[place]
            loads, _, apart = self.kinds[kind]
            cuts = self.cuts_with[kind]
            members = len(color.shut_out) + len(apart) + len(color.odd_cuts) + len(cuts)
            self.effort.spend(self.price * (3 + len(loads) / 10) + members / 15)

            skips_a_copy = place > color.next_place and self.line[place - 1] == kind
            if skips_a_copy or kind in color.shut_out:
                continue
            penalty = sum([self.cuts[cut].penalty for cut in color.odd_cuts & cuts])
            if most_value - penalty >= goal:
                yield _Color(
                    next_place=place + 1,
                    rooms=[room - load for room, load in zip(color.rooms, loads, strict=True)],
                    value=color.value + self.values[kind] - penalty,
                    shut_out=color.shut_out | apart,
                    odd_cuts=color.odd_cuts ^ cuts,
                )

    def _places_worth_trying(self, color: _Color, goal: int) -> list[tuple[int, float]]:
        """Where the next piece may come from, with the most value that it can lead to."""
        rooms, start = color.rooms, color.next_place
        # As we move right, these stay the most that the pieces from `place` on can add at each
        # vertex, and the most value that they can lead to. A piece matters only where it shares.
        most_at = [table.most(start, room) for table, room in zip(self.tables, rooms, strict=True)]
        most_value = color.value + sum(most_at)

        found, lookups = [], len(rooms)
        for place in range(start, len(self.line)):
            if most_value < goal:
                break  # So below, no entry of `most_at` is impossible, and we may subtract them.
            kind = self.line[place]
            most_if_taken = most_value + self.values[kind]
            for vertex, load in self.sharing[kind].items():
                table, room = self.tables[vertex], rooms[vertex]
                taken, left_out = table.most(place + 1, room - load), table.most(place + 1, room)
                most_if_taken += taken - most_at[vertex]
                most_value += left_out - most_at[vertex]
                most_at[vertex] = left_out
                lookups += 2
            if most_if_taken >= goal:
                found.append((place, most_if_taken))
        self.effort.spend(self.price * (3 + lookups * 0.35))
        return found


class _Table:
    """For one vertex. Row p is about the pieces from place p on.

    Its cell c is about every room r with r // unit == c, and holds at least the most in shares that
    those pieces can add within r, if they leave at most the spare room.
    """

    def __init__(
        self, case: Case, vertex: int, line: list[int], shares: list[int], unit: int, effort: Effort
    ) -> None:
        total_load = sum(kind.pieces * kind.loads[vertex] for kind in case.kinds)
        self.spare_room = case.colors * case.capacity - total_load
        self._unit, self._capacity = unit, case.capacity
        # By place, from `listed_from` on: each load that fits, of the pieces from there on.
        self.listed_from, self.loads = len(line), {len(line): [0]}

        price = slowdown(case.capacity)
        effort.spend(price * (5 + len(line) / 3 + case.capacity // unit / 15))
        least_rooms = range(0, case.capacity + 1, unit)
        row: list[float] = [0 if room <= self.spare_room else _IMPOSSIBLE for room in least_rooms]
        self._rows = [row]
        for kind in reversed(line):
            load = case.kinds[kind].loads[vertex]
            if load or shares[kind]:
                effort.spend(3 + len(row) / (12 if load % unit else 22))
                row = self._row_before(row, load, shares[kind])
            self._rows.append(row)
        self._rows.reverse()

    def most(self, place: int, room: int) -> float:
        if room < 0:
            return _IMPOSSIBLE
        if place >= self.listed_from:
            loads = self.loads[place]
            if room - loads[bisect_right(loads, room) - 1] > self.spare_room:
                return _IMPOSSIBLE
        return self._rows[place][room // self._unit]

    def list_one_more_piece(self, load: int) -> None:
        without = self.loads[self.listed_from]
        with_it = [other + load for other in without if other + load <= self._capacity]
        self.listed_from -= 1
        self.loads[self.listed_from] = sorted(without + with_it)

    def _row_before(self, row: list[float], load: int, share: int) -> list[float]:
        """The row for one more piece, which is either left out or taken."""
        cells, remainder = divmod(load, self._unit)
        # Taking it leads from cell c to cell c - cells. With a remainder, it leads from some rooms
        # in the cell to the cell below that, so we allow for the better of the two.
        after = row
        if remainder:
            below = [_IMPOSSIBLE, *row]
            after = [a if a >= b else b for a, b in zip(row, below, strict=False)]
        too_small = row[:cells]
        return too_small + [
            left_out if left_out >= rest + share else rest + share
            for left_out, rest in zip(row[cells:], after, strict=False)
        ]


def _lined_up(case: Case) -> list[int]:
    """The kind of each piece, as often as it fits in one color. Any order of kinds is sound."""

    def vertex_by_vertex(kind: int) -> tuple[list[bool], int]:
        loads = case.kinds[kind].loads
        return [load == 0 for load in loads], -max(loads)

    line: list[int] = []
    for number in sorted(range(len(case.kinds)), key=vertex_by_vertex):
        loads, copies, _ = case.kinds[number]
        if any(loads):
            copies = min(copies, case.capacity // max(loads))
        line += [number] * copies
        if (len(line) + 1) * len(loads) > MAX_CELLS // 2:
            raise OutOfEffort(f"its tables take over {MAX_CELLS:,} cells")
    return line


def _cuts_by_kind(kinds: int, cuts: Sequence[Cut], effort: Effort) -> list[set[int]]:
    members = sum(len(cut.kinds) for cut in cuts)
    effort.spend(2 * len(cuts) + members / 2)
    effort.hold("cuts", members * _BYTES_PER_MEMBER)
    cuts_with: list[set[int]] = [set() for _ in range(kinds)]
    for number, cut in enumerate(cuts):
        for kind in cut.kinds:
            cuts_with[kind].add(number)
    return cuts_with


def _vertices_sharing(kind: Kind) -> dict[int, int]:
    """Each with its load there. A kind with no load anywhere counts at the first vertex."""
    return {vertex: load for vertex, load in enumerate(kind.loads) if load} or {0: 0}


def _divided_rounding_up(number: int, divisor: int) -> int:
    return -(-number // divisor)
