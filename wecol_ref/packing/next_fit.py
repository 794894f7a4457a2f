"""Next-Fit (section 2), with one open bin for each kind of item as in Lemma 5."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction


@dataclass
class NextFit:
    """Bins are numbered from 1. A bin that is no longer open is closed.

    >>> bins = NextFit()
    >>> [bins.add(Fraction(tenths, 10)) for tenths in (6, 5, 4)]
    [1, 2, 2]
    """

    num_bins: int = 0
    open_bin: dict[Hashable, int] = field(default_factory=dict)  # by kind
    load: dict[int, Fraction] = field(default_factory=dict)  # by bin

    def add(self, weight: Fraction, kind: Hashable = None) -> int:
        # If the item fits in the open bin, it goes there. Else close that bin, and open a new one.
        number = self.open_bin.get(kind)
        if number is None or self.load.get(number, 0) + weight > 1:
            self.num_bins += 1
            number = self.open_bin[kind] = self.num_bins
        self.load[number] = self.load.get(number, 0) + weight
        return number
