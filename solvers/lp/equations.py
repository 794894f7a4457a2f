"""The pattern LP as equations, in amounts that may not be negative.

It has a column for each pattern in its pool. Its rows say, in this order:

1. For each kind: the pieces in all patterns, less a surplus, are those asked for.
2. For each subset-row cut: the pairs of its pieces in all patterns, plus a slack, are half of its
   pieces, rounded down.
3. The patterns, plus the colors that are left empty, are as many as the colors.
4. The room that all colors leave at the first vertex, which is the fullest, is its spare room.

The last row follows from the others, so it changes no answer. It has a large weight if there is
little room to spare. The fit then minds waste as much as it must, which saves most of its steps.
"""

from array import array
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .pieces import Cut, Pattern, Pieces

Values: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]

_WEIGHT_OF_THE_SPARE_ROOM = 2.0  # To waste all of it again is as bad as to miss so many pieces.
_LEAST_SPARE_ROOM = 0.01  # that the weight reckons with
_TOLERATED_FACTOR = 1.4


def packed(code: str, numbers: NDArray[Any]) -> "array[Any]":
    """A copy for a kernel: of floats if the type code is "d", and of integers if it is "q"."""
    return array(code, numbers.astype(code, copy=False).tobytes())


class Entries(NamedTuple):
    """A sparse matrix, as three arrays of one length."""

    column: Indices
    row: Indices
    value: Values


class PatternPieces(NamedTuple):
    """Some patterns, with an entry for each kind in each."""

    patterns: int  # how many there are
    pattern: Indices
    kind: Indices
    copies: Indices

    def sums(self, by_kind: Values) -> Values:
        """From a table with a line for each kind to one with a line for each pattern."""
        if not self.patterns:
            return by_kind[:0]
        firsts = np.searchsorted(self.pattern, np.arange(self.patterns))
        return np.add.reduceat(by_kind[self.kind] * self.copies[:, None], firsts)


class Pool:
    """The patterns that an LP has met so far, in arrays, so that all can be looked at in one step.

    None of them is empty.
    """

    def __init__(self, kinds: int) -> None:
        self._kinds = kinds
        self.patterns: list[Pattern] = []
        self._known: set[Pattern] = set()
        nothing = np.zeros(0, np.int64)
        self.pieces = PatternPieces(0, nothing, nothing, nothing)

    def __contains__(self, pattern: Pattern) -> bool:
        return pattern in self._known

    def add(self, patterns: Sequence[Pattern]) -> PatternPieces:
        """Returns the pieces of the new patterns alone, which it numbers from 0."""
        owner = np.repeat(np.arange(len(patterns)), list(map(len, patterns)))
        kind = np.fromiter(chain.from_iterable(patterns), np.int64)
        cells, copies = np.unique(owner * self._kinds + kind, return_counts=True)
        new = PatternPieces(len(patterns), cells // self._kinds, cells % self._kinds, copies)
        old = self.pieces
        self.pieces = PatternPieces(
            patterns=old.patterns + new.patterns,
            pattern=np.concatenate([old.pattern, old.patterns + new.pattern]),
            kind=np.concatenate([old.kind, new.kind]),
            copies=np.concatenate([old.copies, new.copies]),
        )
        self.patterns += patterns
        self._known.update(patterns)
        return new

    def exceeds(self, demands: Sequence[int]) -> Mask:
        """By pattern: whether it has more of some kind than is asked for."""
        too_many = self.pieces.copies > np.array(demands)[self.pieces.kind]
        return self._total(too_many.astype(float)) > 0

    def copies_of(self, kind: int) -> Values:
        return self._total(np.where(self.pieces.kind == kind, self.pieces.copies, 0.0))

    def worth(self, values: Values) -> Values:
        return self._total(values[self.pieces.kind] * self.pieces.copies)

    def _total(self, by_entry: Values) -> Values:
        totals = np.bincount(self.pieces.pattern, by_entry, minlength=self.pieces.patterns)
        return totals.astype(float)


class Equations:
    """Loads and rooms are those at the first vertex, in units of the capacity."""

    def __init__(self, pieces: Pieces, cuts: Sequence[Cut], count: int) -> None:
        """The last row is weighted for `count` colors, but any number can be asked about."""
        self._kinds = len(pieces.counts)
        loads = [dict(loads).get(0, 0) / pieces.capacity for loads in pieces.loads]
        self._loads: Values = np.array(loads, float)
        self._counts = pieces.counts
        self._weight = self._weight_for(count)

        self._is_in_cut = np.zeros((self._kinds, len(cuts)))
        for number, cut in enumerate(cuts):
            self._is_in_cut[list(cut), number] = 1

        self._count_row = self._kinds + len(cuts)
        self._room_row = self._count_row + 1
        self.rows = self._room_row + 1
        self.slacks = self._room_row  # columns: one for each row but the last

    def suits(self, count: int) -> bool:
        """Whether the weight of the last row is near enough to the one for so many colors."""
        return self._weight <= _TOLERATED_FACTOR * self._weight_for(count)

    def _weight_for(self, count: int) -> float:
        spare_room = max(0.0, self.spare_room(self._counts, count))
        return _WEIGHT_OF_THE_SPARE_ROOM / (_LEAST_SPARE_ROOM + spare_room)

    def error_weights(self) -> Values:
        """For a sum of absolute errors, so that it counts the colors that are missing."""
        weights = np.full(self.rows, 2.0)  # A piece that is left out could have had a color alone.
        weights[self._count_row] = 1
        weights[self._room_row] = 0
        return weights

    def spare_room(self, demands: Sequence[int], count: float) -> float:
        # Not a matrix product, whose rounding would differ from one machine to another.
        return count - float((self._loads * demands).sum())

    def rooms(self, pieces: PatternPieces) -> Values:
        """By pattern."""
        return 1 - pieces.sums(self._loads[:, None])[:, 0]

    def target(self, demands: Sequence[int], count: float) -> Values:
        spare_room = self._weight * self.spare_room(demands, count)
        return np.concatenate([demands, self._most_pairs(demands), [count, spare_room]])

    def pattern_columns(self, pieces: PatternPieces) -> Entries:
        pairs = pieces.sums(self._is_in_cut) // 2
        one_color = np.ones(pieces.patterns)
        later_rows = np.column_stack([pairs, one_color, self._weight * self.rooms(pieces)])
        own = Entries(pieces.pattern, pieces.kind, pieces.copies.astype(float))
        return _with_block(own, later_rows, first_row=self._kinds)

    def slack_columns(self) -> Entries:
        """A surplus piece frees the room that it takes, and an empty color is all room."""
        each = np.arange(self.slacks)
        own = Entries(each, each, np.where(each < self._kinds, -1.0, 1.0))
        rooms = np.zeros(self.slacks)
        rooms[: self._kinds] = self._loads
        rooms[self._count_row] = 1
        return _with_block(own, self._weight * rooms[:, None], first_row=self._room_row)

    def duals(self, residual: Values) -> tuple[Values, float]:
        """The values and then the penalties; and what a pattern must be worth to improve the fit.

        The residual of the last row is a price for room, which a piece saves and a color adds.
        """
        price_of_room = -self._weight * residual[self._room_row]
        values = residual[: self._kinds] + price_of_room * self._loads
        penalties = -residual[self._kinds : self._count_row]
        price_of_a_color = price_of_room - residual[self._count_row]
        return np.maximum(np.concatenate([values, penalties]), 0), float(price_of_a_color)

    def total_value(self, duals: Values, demands: Sequence[int]) -> float:
        """What all colors together are worth, at the least."""
        return float((duals * np.concatenate([demands, -self._most_pairs(demands)])).sum())

    def _most_pairs(self, demands: Sequence[int]) -> Values:
        pieces: Values = (self._is_in_cut * np.array(demands)[:, None]).sum(axis=0)
        return pieces // 2


def _with_block(entries: Entries, block: Values, first_row: int) -> Entries:
    """`block` has a line for each column, with its entries from `first_row` on."""
    column, row = np.nonzero(block)
    return Entries(
        column=np.concatenate([entries.column, column]),
        row=np.concatenate([entries.row, first_row + row]),
        value=np.concatenate([entries.value, block[column, row]]),
    )
