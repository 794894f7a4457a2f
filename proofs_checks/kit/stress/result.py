"""What comes of a search."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from wecol_io.display import unchecked_word
from wecol_io.notebook import coloring_table, html
from wecol_ref import Instance, WecolError
from wecol_ref.text import brief_text, counted

from ..case import Case
from ..reruns import Variation
from ..runner.explaining import explain
from ..runner.run_report import CaseResult

if TYPE_CHECKING:
    from wecol_solvers import MBounds, Solution


@dataclass(frozen=True)
class StressResult:
    """The instance with the worst ratio that `stress` found. A worse one may exist.

    Attributes:
        case: The instance as the colorer's program gets it, with integer weights.
        colors: The colorer's own answer, one label for each edge. It is verified to be proper.
        against: The expression that the number of colors is divided by.
        reference: Its value on this instance.
        on_word_of: The solvers on whose unchecked word `reference` rests. Empty if it is proved.
        solution: An optimal coloring with its checked proof, if the ratio rests on the optimum
            and a proof was found. For "optimal" it is always there.
        m_bounds: Likewise m, with a packing of each vertex and its checked proof.
        tried: How many instances were tried, counting those that fell outside the limits.
        interrupted: Whether Ctrl-C ended the search.
        variation: None, unless the colorer gave other answers when this instance was run again.
            Its text then has the mean and the worst number of colors.

    Examples:
        >>> halves = Case.from_rows("halves", 2, [(0, 1, 1), (0, 1, 1)])
        >>> print(StressResult(halves, ("red", "blue"), "m", Fraction(1), tried=1))
        The worst ratio in 1 try is 2.000: 2 colors where m is 1, on 2 edges.
    """

    case: Case
    colors: tuple[Hashable, ...] = field(repr=False)
    against: str
    reference: Fraction
    on_word_of: tuple[str, ...] = ()
    solution: "Solution | None" = field(default=None, repr=False)
    m_bounds: "MBounds | None" = field(default=None, repr=False)
    tried: int = 0
    interrupted: bool = False
    variation: Variation | None = field(default=None, repr=False)

    @property
    def instance(self) -> Instance:
        """The same graph with weights in [0, 1]."""
        return self.case.instance

    @property
    def num_colors(self) -> int:
        """How many different colors the colorer used."""
        return len(set(self.colors))

    @property
    def ratio(self) -> Fraction:
        """`num_colors` divided by `reference`."""
        return self.num_colors / self.reference

    @property
    def mean_ratio(self) -> Fraction | None:
        """The mean ratio over the reruns of this instance, if the colorer's answers differ."""
        mean = self.variation.mean if self.variation else None
        return None if mean is None else mean / self.reference

    @property
    def optimum(self) -> int | None:
        """The optimum, if `solution` proves it."""
        return self.solution.optimum if self.solution else None

    @property
    def m(self) -> int | None:
        """The m, if `m_bounds` proves it."""
        return self.m_bounds.m if self.m_bounds else None

    def __str__(self) -> str:
        lines = [self._summary()]
        if self.on_word_of:
            lines.append(f"That value of {self.against} is {unchecked_word(self.on_word_of)}.")
        if self.variation:
            lines.append(str(self.variation))
        if self.mean_ratio is not None:
            lines.append(f"The mean ratio on this case is {float(self.mean_ratio):.3f}.")
        return "\n  ".join(lines)

    def _repr_html_(self) -> str:
        standing = unchecked_word(self.on_word_of) if self.on_word_of else "proved"
        facts = {f"The value of {self.against}": standing, "Worse instances": "may exist"}
        if self.variation:
            facts["Run again"] = str(self.variation)
        number = {label: n for n, label in enumerate(dict.fromkeys(self.colors), 1)}
        colors = [number[label] for label in self.colors]  # Labels need not be comparable.
        return html(self._summary(), facts, coloring_table(self.instance, colors))

    def _summary(self) -> str:
        ratio = f"{float(self.ratio):.3f}"
        if ratio == "1.000" and self.ratio != 1:
            ratio = brief_text(self.ratio)
        found = (
            f"The worst ratio in {counted(self.tried, 'try', 'tries')} is "
            f"{ratio}: {counted(self.num_colors, 'color')} where {self.against} "
            f"is {brief_text(self.reference)}, on {counted(len(self.case.edges), 'edge')}."
        )
        if self.ratio > 1:
            return found
        return f"{found} The bound is not broken by this search, and may still be false."


class WrongAnswer(WecolError, AssertionError):
    """The colorer crashed, or gave something other than a proper coloring."""

    def __init__(self, failure: CaseResult) -> None:
        super().__init__("\n".join(explain(failure)))
        self.failure = failure

    def __reduce__(self) -> tuple[type, tuple[CaseResult]]:
        return type(self), (self.failure,)


class NothingMeasured(WecolError):
    """No instance within the limits got both a coloring and a reference value."""
