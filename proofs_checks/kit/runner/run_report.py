"""What came of a whole run: the result of each case, and how good the colorings were."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from wecol_io.display import unchecked_word
from wecol_ref.text import counted, rational_text

from ..case import Case
from ..oracle import quality_reference
from ..outcomes import Outcome, OutcomeKind
from ..reruns import Variation

END_OF_INPUT = Case("end-of-input", 1, 0, ())  # stands for how the program stops

_IN_WORDS = {"optimum": "the optimum", "m": "m"}


class Score(NamedTuple):
    id: str
    colors: int
    divisor: str  # "optimum" or "m"
    reference: int | None  # its value, if that is proved


def score_of(name: str, case: Case, colors: int) -> Score:
    return Score(name, colors, *quality_reference(case))


class Quality:
    """The ratios of colors to the optimum or to m so far. It is false while there are none."""

    def __init__(self) -> None:
        self._cases: Counter[str] = Counter()  # by divisor
        self._sum = 0.0
        self._worst_ratio, self._worst = Fraction(0), Score("", 0, "m", None)

    def add(self, score: Score) -> None:
        if not score.reference:
            return
        ratio = Fraction(score.colors, score.reference)
        self._cases[score.divisor] += 1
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
            "worst_yardstick": self._worst.divisor,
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
            f"{worst.id} ({counted(worst.colors, 'color')} where {_IN_WORDS[worst.divisor]} "
            f"is {worst.reference})"
        )


@dataclass(frozen=True)
class CaseResult:
    """`case` is what shows the outcome: for a failure, `original` shrunk, after `earlier` ones."""

    original: Case
    case: Case
    outcome: Outcome
    earlier: tuple[Case, ...] = ()
    remark: str = ""
    seconds: float = 0.0
    earlier_colors: tuple[Sequence[Hashable] | None, ...] = ()  # its answers to those, if kept
    variation: Variation | None = None  # if it was run again, and the answers differ

    @property
    def needs_earlier(self) -> bool:
        """A bad ending also keeps the last case, but only so that it can be replayed."""
        return bool(self.earlier) and self.original is not END_OF_INPUT


@dataclass
class RunReport:
    results: list[CaseResult] = field(default_factory=list)
    not_run: list[str] = field(default_factory=list)  # the ids, but not those of fresh cases
    interrupted: bool = False
    out_of_time: bool = False
    cut_short: str | None = None  # the case that was running when time ran out
    ending_was_checked: bool = False
    is_replay: bool = False
    fresh: int = 0  # how many fresh cases were run
    # Fresh cases without a failure or a caveat are only counted, as a night can bring millions.
    unlisted: Counter[OutcomeKind] = field(default_factory=Counter)
    colors: dict[str, int] = field(default_factory=dict)  # what a baseline would record
    quality: Quality = field(default_factory=Quality)
    better: list[str] = field(default_factory=list)  # than the baseline

    @property
    def is_partial(self) -> bool:
        return self.is_replay or not self.ending_was_checked or bool(self.not_run)

    @property
    def failures(self) -> list[CaseResult]:
        """The smallest first."""
        failures = (result for result in self.results if result.outcome.is_failure)
        return sorted(failures, key=lambda result: (not result.case.edges, len(result.case.edges)))

    @property
    def worse(self) -> list[str]:
        return [r.original.id for r in self.results if r.outcome.kind is OutcomeKind.WORSE]

    @property
    def unchecked(self) -> dict[str, tuple[str, ...]]:
        """The cases whose verdicts rest on a solver's word, each with whose."""
        return {r.original.id: r.outcome.on_word_of for r in self.results if r.outcome.on_word_of}

    def caveat(self) -> str | None:
        if not (unchecked := self.unchecked):
            return None
        word = unchecked_word(chain.from_iterable(unchecked.values()))
        return f"The verdict on {counted(len(unchecked), 'case')} is {word}: {_named([*unchecked])}"

    def on_time(self) -> list[str]:
        """What a time limit left out, or added."""
        lines = []
        if self.out_of_time and self.not_run:
            families = Counter(re.sub(r"-.*", "-*", name) for name in self.not_run)
            counts = [f"{family} ({count})" for family, count in families.most_common()]
            cases = counted(len(self.not_run), "case")
            lines.append(f"Time ran out with {cases} not run: {_named(counts)}")
        if self.cut_short:
            lines.append(f"Time ran out during {self.cut_short}, which has no verdict.")
        if self.fresh:
            lines.append(f"After the usual cases, it ran {counted(self.fresh, 'fresh case')}.")
        if skipped := self.unlisted[OutcomeKind.SKIPPED]:
            lines.append(f"Of the fresh cases, it skipped {skipped:,}.")
        return lines

    def remarks(self) -> list[str]:
        """On the quality of the colorings, the baseline, unproved verdicts and the time limit."""
        lines = [str(self.quality)] if self.quality else []
        for label, ids in ("Worse", self.worse), ("Better", self.better):
            if ids:
                cases = counted(len(ids), "case")
                lines.append(f"{label} than the baseline on {cases}: {_named(ids)}")
        if varying := sum(bool(result.variation) for result in self.results):
            lines.append(
                f"The program is not deterministic: run again, it gave other answers on {varying} "
                "of the cases that got worse."
            )
        if caveat := self.caveat():
            lines.append(caveat)
        return [*lines, *self.on_time()]

    def count(self, kind: OutcomeKind) -> int:
        return sum(result.outcome.kind is kind for result in self.results) + self.unlisted[kind]

    @property
    def errors(self) -> int:
        return sum(result.outcome.is_error for result in self.results)

    @property
    def failed(self) -> int:
        return len(self.failures) - self.errors

    @property
    def ok(self) -> bool:
        """A run in which no edge was colored rightly has shown nothing."""
        passed = [r.case for r in self.results if r.outcome.kind is OutcomeKind.PASSED]
        only_empty = not (self.not_run or any(result.case.edges for result in self.results))
        has_shown = (
            any(case.edges or only_empty for case in passed) or self.unlisted[OutcomeKind.PASSED]
        )
        return bool(has_shown) and not self.failures

    def __str__(self) -> str:
        counts = (
            f"{self.count(OutcomeKind.PASSED)} passed, {self.failed} failed, {self.errors} errors"
        )
        extras = {
            "known failures": self.count(OutcomeKind.KNOWN_FAILURE),
            "not run": len(self.not_run),
        }
        more = "".join(f", {count} {label}" for label, count in extras.items() if count)
        verdict = "" if self.ok or self.failures else "; no case with an edge passed: a failure"
        return f"{counts}, {self.count(OutcomeKind.SKIPPED)} skipped{more}{verdict}"


def _named(ids: list[str]) -> str:
    return ", ".join(ids if len(ids) <= 20 else [*ids[:20], "..."])
