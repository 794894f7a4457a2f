"""How good the colorings were."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from wecol_ref.support.numbers import rational_text
from wecol_ref.support.printable import counted

from ..case import Case
from ..judging.oracle import yardstick

_OPTIMUM_UP_TO_EDGES = 9  # as far as `yardstick` finds an optimum that is not given
_IN_WORDS = {"optimum": "the optimum", "m": "m"}


class Score(NamedTuple):
    id: str
    colors: int
    yardstick: str  # "optimum" or "m"
    reference: int | None  # its value, if that is proved


def score_of(name: str, case: Case, colors: int) -> Score:
    has_optimum = case.optimum is not None or len(case.edges) <= _OPTIMUM_UP_TO_EDGES
    return Score(name, colors, "optimum" if has_optimum else "m", yardstick(case))


class Quality:
    """The ratios of colors to yardsticks so far. It is false while there are none."""

    def __init__(self) -> None:
        self._cases: Counter[str] = Counter()  # by yardstick
        self._sum = 0.0
        self._worst_ratio, self._worst = Fraction(0), Score("", 0, "m", None)

    def add(self, score: Score) -> None:
        if not score.reference:
            return
        ratio = Fraction(score.colors, score.reference)
        self._cases[score.yardstick] += 1
        self._sum += float(ratio)
        if ratio > self._worst_ratio:
            self._worst_ratio, self._worst = ratio, score

    def __bool__(self) -> bool:
        return bool(self._cases)

    @property
    def mean(self) -> float:
        return self._sum / self._cases.total()

    def record(self) -> dict[str, object]:
        return {
            "mean": self.mean,
            "worst": rational_text(self._worst_ratio),
            "worst_case": self._worst.id,
            "worst_colors": self._worst.colors,
            "worst_yardstick": self._worst.yardstick,
            "worst_reference": self._worst.reference,
            "cases": self._cases.total(),
            "cases_by_yardstick": {name: self._cases[name] for name in _IN_WORDS},
        }

    def __str__(self) -> str:
        scope = " and ".join(
            f"over {words} on {counted(self._cases[name], 'case')}"
            for name, words in _IN_WORDS.items()
            if self._cases[name]
        )
        worst = self._worst
        return (
            f"Colors {scope}: mean {self.mean:.3f}, worst {float(self._worst_ratio):.3f} on "
            f"{worst.id} ({counted(worst.colors, 'color')} where {_IN_WORDS[worst.yardstick]} "
            f"is {worst.reference})"
        )
