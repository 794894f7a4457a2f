"""Harmonic_M (section 2; Lee and Lee 1985): Next-Fit, with the M types of size kept apart."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction

from .next_fit import NextFit


def harmonic_type(weight: Fraction, M: int) -> int:
    """Type i is (1/(i+1), 1/i] for i < M, and type M is [0, 1/M].

    >>> [harmonic_type(Fraction(weight), 12) for weight in ("1", "1/2", "0.34", "1/12", "0")]
    [1, 2, 2, 12, 12]
    """
    return M if weight <= Fraction(1, M) else 1 // weight


@dataclass
class Harmonic:
    """
    >>> packer = Harmonic()
    >>> [packer.add(Fraction(tenths, 10)) for tenths in (4, 1, 4, 4)]
    [1, 2, 1, 3]
    """

    M: int = 12
    bins: NextFit = field(default_factory=NextFit)

    def add(self, weight: Fraction, kind: Hashable = None) -> int:
        return self.bins.add(weight, (kind, harmonic_type(weight, self.M)))
