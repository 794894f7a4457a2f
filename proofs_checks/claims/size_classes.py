"""The size classes and their values, as the proofs define them. The colorers have their own.

An item counts 1/i in class (1/(i+1), 1/i], and w/(1 - h) in a class of small items up to h.
Then a closed bin counts at least 1, while no feasible bin counts more than the system's ratio.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import z3


class SizeClass(NamedTuple):
    low: Fraction  # not included, unless it is 0
    high: Fraction
    by_count: bool

    def holds(self, weight: z3.ArithRef) -> z3.BoolRef:
        above = weight > z3.RealVal(self.low) if self.low else weight >= 0
        return z3.And(above, weight <= z3.RealVal(self.high))

    def value(self, items: Any, weight: Any) -> Any:
        """Of so many items with this total weight, be they numbers or Z3 terms."""
        amount, rate = (items, self.high) if self.by_count else (weight, 1 / (1 - self.high))
        return amount * z3.RealVal(rate) if z3.is_expr(amount) else amount * rate

    @property
    def slack(self) -> Fraction:
        """How far two partly filled bins can fall short of counting 1 each."""
        return 2 - 2 * self.high if self.by_count else Fraction(2)


class WeightingSystem(NamedTuple):
    name: str
    classes: tuple[SizeClass, ...]
    ratio: Fraction

    def number(self, weight: Any) -> int:
        return next(i for i, c in enumerate(self.classes, 1) if not c.low or weight > c.low)


def _classes(counted: int, *cuts: int) -> tuple[SizeClass, ...]:
    """Types 1 to `counted`, then classes of small items that are split at 1/cut."""
    types = [SizeClass(Fraction(1, i + 1), Fraction(1, i), True) for i in range(1, counted + 1)]
    highs = [Fraction(1, k) for k in (counted + 1, *cuts)]
    lows = [*highs[1:], Fraction(0)]
    return (*types, *(SizeClass(low, high, False) for low, high in zip(lows, highs, strict=True)))


NEXT_FIT = WeightingSystem("Next-Fit", _classes(0), Fraction(2))
HARMONIC_3 = WeightingSystem("Harmonic_3", _classes(2), Fraction(7, 4))
HARMONIC_7 = WeightingSystem("Harmonic_7", _classes(6), Fraction(61, 36))
HARMONIC_12 = WeightingSystem("Harmonic_12", _classes(11), Fraction(391, 231))
SPLIT_TAIL = WeightingSystem("split tail", _classes(7, 42), Fraction(5, 3) + Fraction(1, 41))
