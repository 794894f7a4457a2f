"""What `least_capacity` returns."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from wecol_io.display import unchecked_word
from wecol_io.json_text import FORMAT_VERSION
from wecol_io.model import Result
from wecol_io.notebook import MOST_ROWS, Excerpt, html
from wecol_io.parsers.json_results import proof_record
from wecol_io.results.least_capacity import excess_record
from wecol_io.terms import document_of
from wecol_io.wording import Columns
from wecol_ref import Certificate, Instance
from wecol_ref.core.proof import Proof, Refutation
from wecol_ref.text import brief_text, counted, listing, percent_text, rational_text
from wecol_ref.whole_weights import WholeWeights, whole_weights

from ..base.results import Evidence, Status


@dataclass(frozen=True)
class LeastCapacity(Result):
    """A verified coloring in at most k colors, and a checked bound on the capacity that k need.

    Attributes:
        k: The number of colors that was allowed.
        capacity_found: The heaviest load of one color at one vertex, in the units of the weights.
        capacity_bound: No coloring in k colors has a heaviest load below this.
        colors: Each edge's color, from 1.
        proof: That `refuted_instance` needs more than k colors. It is None if the bound is just
            the weight of the heaviest edge.
        weights: The edges, with their weights as whole numbers.
        names: What each edge is called: its key in a mapping, or else its position.
        on_word_of: The solvers that say that `capacity_found` is least, where nothing proves it.
            Neither the bound nor `status` takes their word.
        interrupted: Whether Ctrl-C ended the search.

    Examples:
        >>> from wecol import least_capacity
        >>> result = least_capacity({"ann": 30, "bob": 20, "cy": 15}, 2)
        >>> result.optimum, result.groups
        (Fraction(35, 1), (('ann',), ('bob', 'cy')))
    """

    k: int
    capacity_found: Fraction
    capacity_bound: Fraction
    colors: tuple[int, ...] = field(repr=False)
    proof: Proof | None = field(repr=False)
    weights: WholeWeights = field(repr=False)
    names: tuple[Hashable, ...] = field(repr=False)
    on_word_of: tuple[str, ...] = field(default=(), repr=False)
    interrupted: bool = False

    @property
    def num_colors(self) -> int:
        """How many of the k colors are used."""
        return max(self.colors, default=0)

    @property
    def status(self) -> Status:
        """Optimal only if that is proved."""
        return Status.OPTIMAL if self.capacity_found == self.capacity_bound else Status.FEASIBLE

    @property
    def optimum(self) -> Fraction | None:
        """The least capacity if it is proved, and otherwise None."""
        return self.capacity_found if self.status is Status.OPTIMAL else None

    @property
    def gap(self) -> Fraction:
        """By what share of the bound the capacity found exceeds it. It is 0 only if proved."""
        return self.capacity_found / self.capacity_bound - 1 if self.capacity_bound else Fraction(0)

    @property
    def evidence(self) -> Evidence:
        """Why no smaller capacity is enough."""
        if self.status is not Status.OPTIMAL:
            return Evidence.NONE
        if self.proof is None:
            return Evidence.HEAVIEST_EDGE
        return Evidence.CERTIFICATE if self.certificate else Evidence.REFUTATION

    @property
    def certificate(self) -> Certificate | None:
        """The proof, if it is a certificate."""
        return self.proof if isinstance(self.proof, Certificate) else None

    @property
    def refutation(self) -> Refutation | None:
        """The proof, if it is a sweep or a case tree."""
        return None if isinstance(self.proof, Certificate) else self.proof

    @property
    def refuted_instance(self) -> Instance | None:
        """The instance that the proof is about: that of the next capacity below the bound."""
        if self.proof is None:
            return None
        return self.weights.at(self.capacity_bound // self.weights.step - 1)

    @property
    def groups(self) -> tuple[tuple[Hashable, ...], ...]:
        """For each color that is used, the names of its edges."""
        groups: list[list[Hashable]] = [[] for _ in range(self.num_colors)]
        for name, color in zip(self.names, self.colors, strict=True):
            groups[color - 1].append(name)
        return tuple(map(tuple, groups))

    @property
    def loads(self) -> tuple[Fraction, ...]:
        """For each color that is used, its heaviest load at any vertex."""
        heaviest = [0] * self.num_colors
        for (_, color), load in self.weights.loads(self.colors).items():
            heaviest[color - 1] = max(heaviest[color - 1], load)
        return tuple(load * self.weights.step for load in heaviest)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, under the keys of `wecol solve --least-capacity --json`.

        As there, capacities are in the units in which the weights were read. That holds for an
        `Instance` too, for which the attributes are parts of its capacity.
        """
        weights, bound = self.weights, self.capacity_bound // self.weights.step
        measure = document_of(weights.graph).measure
        if measure.capacity != 1:
            weights = whole_weights(weights.graph, measure.capacity)
        return {
            "format_version": FORMAT_VERSION,
            "k": self.k,
            "status": self.status.value,
            "capacity_found": rational_text(weights.heaviest_load(self.colors) * weights.step),
            "capacity_bound": rational_text(bound * weights.step),
            "capacity_unit": measure.unit,
            "gap": rational_text(self.gap),
            **excess_record(measure, weights, self.colors),
            "evidence": self.evidence.value,
            "num_colors": self.num_colors,
            "colors": list(self.colors),
            **proof_record(self.proof),
            "on_word_of": list(self.on_word_of),
        }

    def in_words(self, amount_text: Callable[[Fraction], str] = brief_text) -> str:
        """Give the answer in one line, as `str` does.

        Args:
            amount_text: A function that spells a capacity, such as with its unit.

        Examples:
            >>> from wecol import least_capacity
            >>> least_capacity([30, 20, 10], 2).in_words(lambda amount: f"{amount} kg")
            'capacity 30 kg for 2 colors, proved least (evidence: heaviest-edge)'
        """
        found, bound = amount_text(self.capacity_found), amount_text(self.capacity_bound)
        answer = f"capacity {found} for {counted(self.k, 'color')}"
        if self.status is Status.OPTIMAL:
            return f"{answer}, proved least (evidence: {self.evidence})"
        answer += f", unproved: the least is between {bound} and {found}"
        answer += f", a gap of {percent_text(self.gap)}"
        if self.on_word_of:
            answer += f"; it is {found} {unchecked_word(self.on_word_of)}"
        return answer

    def __str__(self) -> str:
        return self.in_words()

    def _repr_html_(self) -> str:
        loads, groups = self.loads[:MOST_ROWS], self.groups[:MOST_ROWS]
        columns: Columns = [
            ("color", range(1, len(loads) + 1)),
            ("heaviest load", [brief_text(load) for load in loads]),
            ("edges", [listing(names, most=5) for names in groups]),
        ]
        return html(str(self), {}, Excerpt(columns, self.num_colors))
