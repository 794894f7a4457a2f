"""A range of weights: as parts of the capacity, and as whole sizes under one capacity."""

import math
from fractions import Fraction
from typing import NamedTuple, Self

from wecol_ref import InputError
from wecol_ref.arguments import wrong_kind
from wecol_ref.core.weights import as_weight
from wecol_ref.text import rational_text

from .case import MAX_CAPACITY, Case


class SizeRange(NamedTuple):
    """The sizes from `lightest` to `heaviest`, both included."""

    capacity: int
    lightest: int
    heaviest: int

    def nearest(self, size: int) -> int:
        return max(self.lightest, min(self.heaviest, size))

    @property
    def per_color(self) -> int:
        """How many edges of the heaviest size, which must not be 0, fit in one color."""
        return self.capacity // self.heaviest


class WeightRange(NamedTuple):
    """The weights from `least` to `most`, both included."""

    least: Fraction = Fraction(0)
    most: Fraction = Fraction(1)

    @classmethod
    def parse(cls, min_weight: object, max_weight: object) -> Self:
        """Either may be None.

        >>> print(WeightRange.parse(0.25, None))
        weights from 0.25 to 1
        """
        least = Fraction(0) if min_weight is None else _checked("min_weight", min_weight)
        most = Fraction(1) if max_weight is None else _checked("max_weight", max_weight)
        if least > most:
            raise InputError(
                f"no weight is at least {rational_text(least)} and at most {rational_text(most)}; "
                "change one of the two"
            )
        return cls(least, most)

    def __str__(self) -> str:
        return f"weights from {rational_text(self.least)} to {rational_text(self.most)}"

    @property
    def is_limited(self) -> bool:
        return self != ANY_WEIGHT

    @property
    def options(self) -> dict[str, str | None]:
        """The two limits as files record them. One that leaves nothing out is None."""
        return {
            "min_weight": rational_text(self.least) if self.least else None,
            "max_weight": rational_text(self.most) if self.most < 1 else None,
        }

    def allows(self, case: Case) -> bool:
        if not self.is_limited:
            return True
        _, lightest, heaviest = self._rounded_inwards(case.capacity)
        return all(lightest <= size <= heaviest for _, _, size in case.edges)

    def sizes(self, capacity: int) -> SizeRange | None:
        """None if no whole size lies in the range."""
        sizes = self._rounded_inwards(capacity)
        return sizes if sizes.lightest <= sizes.heaviest else None

    def exact_capacity(self, capacity: int, max_capacity: int | None) -> int:
        """The least multiple of `capacity` at which both limits are whole sizes.

        If that is too large, it is the largest allowed at which they are, or else the largest.
        """
        largest = min(MAX_CAPACITY, max_capacity or MAX_CAPACITY)
        coarsest = math.lcm(self.least.denominator, self.most.denominator)
        multiple = math.lcm(capacity, coarsest)
        if multiple <= largest:
            return multiple
        return largest // coarsest * coarsest or largest

    def _rounded_inwards(self, capacity: int) -> SizeRange:
        return SizeRange(capacity, math.ceil(self.least * capacity), int(self.most * capacity))


ANY_WEIGHT = WeightRange()


def _checked(name: str, value: object) -> Fraction:
    try:
        return as_weight(value)
    except InputError:
        raise wrong_kind(name, "a part of the capacity from 0 to 1, such as 1/4", value) from None
