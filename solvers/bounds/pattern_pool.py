"""The patterns that an LP has met so far, in arrays, so that all can be looked at in one step."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from .arrays import Indices, Mask, Values
from .pieces import Pattern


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
    """None of its patterns is empty."""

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
