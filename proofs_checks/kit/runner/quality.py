"""How good the colorings were."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple


class Score(NamedTuple):
    id: str
    colors: int
    yardstick: int | None  # the optimum, or else m


class Quality(NamedTuple):
    mean: float
    worst: Fraction
    worst_case: str
    cases: int

    def __str__(self) -> str:
        return (
            f"Colors over the optimum (or m, where that is not known): mean {self.mean:.3f}, "
            f"worst {float(self.worst):.3f} on {self.worst_case}"
        )


def quality_of(scores: Iterable[Score]) -> Quality | None:
    ratios = [(Fraction(colors, best), name) for name, colors, best in scores if best]
    if not ratios:
        return None
    mean = sum(float(ratio) for ratio, _ in ratios) / len(ratios)
    return Quality(mean, *max(ratios, key=lambda pair: pair[0]), len(ratios))
