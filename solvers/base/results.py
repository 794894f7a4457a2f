"""What the solvers return. An answer that is not known is None, never a number."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, NoReturn

from wecol_io.display import unchecked_word
from wecol_io.json_text import FORMAT_VERSION
from wecol_io.model import Result
from wecol_io.notebook import bins_table, coloring_table, html
from wecol_io.parsers.json_results import proof_record
from wecol_io.terms import document_of, instance_of
from wecol_io.wording import reason
from wecol_ref import Certificate
from wecol_ref.core.context import HasContext
from wecol_ref.core.proof import Refutation
from wecol_ref.errors import CallError
from wecol_ref.text import counted


class Status(StrEnum):
    """Whether a solution's bounds meet.

    Attributes:
        OPTIMAL: The coloring has as many colors as the lower bound.
        FEASIBLE: The coloring is proper, and one with fewer colors may exist.
    """

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"


class Evidence(StrEnum):
    """Why no coloring with fewer colors exists.

    Attributes:
        CERTIFICATE: The trusted core has checked a certificate.
        REFUTATION: The trusted core has checked a sweep or a case tree.
        HEAVIEST_EDGE: Of a least capacity: one edge weighs that much.
        TWO_SOLVERS: A solver says so and Z3 agrees, and nothing has checked either.
        SOLVER: A search of ours or CP-SAT says so, and nothing has checked it.
        NONE: One may exist.
    """

    CERTIFICATE = "certificate"
    REFUTATION = "refutation"
    HEAVIEST_EDGE = "heaviest-edge"
    TWO_SOLVERS = "two-solvers"
    SOLVER = "solver"
    NONE = "none"


def evidence_for(lower: int, upper: int, proof: Certificate | Refutation | None) -> Evidence:
    return Evidence.NONE if lower < upper else kind_of_proof(proof)


def kind_of_proof(proof: Certificate | Refutation | None) -> Evidence:
    if proof is None:
        return Evidence.SOLVER
    return Evidence.CERTIFICATE if isinstance(proof, Certificate) else Evidence.REFUTATION


@dataclass(frozen=True)
class Solution(HasContext, Result):
    """A verified coloring and a lower bound.

    It has a `certificate`, a `refutation` or neither. Either one proves exactly `lower_bound`.
    With neither, that bound is not proved: `on_word_of` names the solvers that say so, and `status`
    and `optimum` take their word.

    Attributes:
        colors: A color for each edge, in order. They are numbered from 1.
        num_colors: How many colors those are.
        lower_bound: No coloring has fewer colors than this.
        evidence: Why the coloring is optimal, or `none` if the bounds do not meet.
        certificate: The proof of the lower bound, if that is by counting.
        explanation: The reason for the lower bound, in words.
        interrupted: Whether Ctrl-C ended the search.
        refutation: The proof of the lower bound, if that is case by case.
        on_word_of: The solvers on which a lower bound without a proof rests.
    """

    colors: tuple[int, ...] = field(repr=False)
    num_colors: int
    lower_bound: int
    evidence: Evidence
    certificate: Certificate | None = field(repr=False)
    explanation: str = field(repr=False)
    interrupted: bool = False
    refutation: Refutation | None = field(default=None, repr=False)
    on_word_of: tuple[str, ...] = field(default=(), repr=False)

    @property
    def status(self) -> Status:
        """Optimal if the bounds meet, and otherwise feasible."""
        return Status.OPTIMAL if self.num_colors == self.lower_bound else Status.FEASIBLE

    @property
    def optimum(self) -> int | None:
        """The fewest colors, or None if the bounds do not meet."""
        return self.num_colors if self.status is Status.OPTIMAL else None

    @property
    def proof(self) -> Certificate | Refutation | None:
        """Whichever of the two it has."""
        return self.certificate or self.refutation

    def to_dict(self) -> dict[str, Any]:
        """Plain data, under the keys of `wecol solve --json`."""
        return {
            "format_version": FORMAT_VERSION,
            "status": self.status.value,
            "num_colors": self.num_colors,
            "lower_bound": self.lower_bound,
            "evidence": str(self.evidence),
            "colors": list(self.colors),
            **proof_record(self.proof),
            "on_word_of": list(self.on_word_of),
        }

    if not TYPE_CHECKING:  # A type checker should go on refusing it.

        def __getitem__(self, index: object) -> NoReturn:
            """Other libraries return a list or a dict here, so people index and iterate."""
            raise CallError(
                f"a {type(self).__name__} is not a list; it has .colors and .num_colors, "
                "a Packing has .bins, and colors_by_edge(graph, solution) gives a dict"
            )

    def __str__(self) -> str:
        count = f"{self.num_colors} color{'' if self.num_colors == 1 else 's'}"
        word = unchecked_word(self.on_word_of)
        if self.status is Status.OPTIMAL:
            optimal = "proved optimal" if self.proof else f"optimal {word}"
            return f"{count}, {optimal} (evidence: {self.evidence})"
        between = f"the optimum is between {self.lower_bound} and {self.num_colors}"
        caveat = "" if self.proof else f"; the lower bound is {word}"
        return f"{count}, unproved: {between}{caveat}"

    def _repr_html_(self) -> str:
        table = coloring_table(instance_of(self), self.colors)
        return html(str(self), lower_bound_facts(self), table)


class Answer(StrEnum):
    """Whether k colors suffice. It has no truth value, because it can be unknown.

    Attributes:
        YES: A coloring with at most k colors was found.
        NO: The lower bound is above k.
        UNKNOWN: The search ended before either.
    """

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        raise TypeError("an answer can be unknown: compare it with Answer.YES or Answer.NO")


@dataclass(frozen=True)
class Decision(Result):
    """Whether k colors suffice. It has no truth value, because the answer can be unknown.

    Attributes:
        answer: Yes, no or unknown.
        solution: It has the coloring for a yes, and the lower bound and any proof for a no.
        k: The number of colors that was asked about.
    """

    answer: Answer
    solution: Solution
    k: int | None = field(default=None, repr=False, compare=False)  # An old pickle has none.

    @property
    def colors(self) -> tuple[int, ...] | None:
        """The coloring in at most k colors, if the answer is yes."""
        return self.solution.colors if self.answer is Answer.YES else None

    @property
    def evidence(self) -> Evidence | None:
        """Why k colors are too few, if the answer is no."""
        if self.answer is not Answer.NO:
            return None
        if "Z3" in self.solution.on_word_of:  # It is only ever asked for a second opinion.
            return Evidence.TWO_SOLVERS
        return kind_of_proof(self.solution.proof)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, under the keys of `wecol solve --colors K --json`."""
        record = self.solution.to_dict()
        if not isinstance(self.k, int) or self.k < 0:  # Such a question cannot be stored.
            return record
        evidence = self.evidence and self.evidence.value
        answer = {"k": self.k, "answer": str(self.answer), "answer_evidence": evidence}
        return record | answer | {"conflict": None}

    def __bool__(self) -> bool:
        return bool(self.answer)

    def _repr_html_(self) -> str:
        solution = self.solution
        if self.answer is Answer.YES:
            table = coloring_table(instance_of(solution), solution.colors)
            return html(f"yes, it fits in {counted(solution.num_colors, 'color')}", {}, table)
        if self.answer is Answer.NO:
            title = f"no, it takes at least {counted(solution.lower_bound, 'color')}"
        else:
            between = f"between {solution.lower_bound} and {solution.num_colors}"
            title = f"unknown: the optimum is {between}"
        return html(title, lower_bound_facts(solution))


@dataclass(frozen=True)
class MBounds(HasContext, Result):
    """Bounds on m, the most colors that any one vertex needs by itself.

    The edges at `vertex` need `lower` bins. A `certificate` or a `refutation` proves that: it is
    valid on the whole instance, and mentions no other edge. With neither, the bound is not proved:
    `on_word_of` names the solver that says so, and `m` takes its word.

    Attributes:
        lower: Some vertex needs this many bins.
        upper: No vertex needs more.
        packings: For each vertex, at most `upper` bins, as tuples of edge positions.
        interrupted: Whether Ctrl-C ended the search.
        evidence: Why m is not less than `upper`, or `none` if the bounds do not meet.
        vertex: Where the lower bound holds. None if there is no edge.
        certificate: The proof of the lower bound, if that is by counting.
        refutation: The proof of the lower bound, if that is case by case.
        on_word_of: The solver on which a lower bound without a proof rests.

    Examples:
        >>> from wecol import Instance, compute_m
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> bounds = compute_m(triangle)
        >>> bounds.m, bounds.packings["a"]
        (2, ((0,), (2,)))
    """

    lower: int
    upper: int
    packings: Mapping[Hashable, tuple[tuple[int, ...], ...]] = field(repr=False)
    interrupted: bool = False
    evidence: Evidence = Evidence.NONE
    vertex: Hashable | None = None
    certificate: Certificate | None = field(default=None, repr=False)
    refutation: Refutation | None = field(default=None, repr=False)
    on_word_of: tuple[str, ...] = field(default=(), repr=False)

    @property
    def proof(self) -> Certificate | Refutation | None:
        """Whichever of the two it has."""
        return self.certificate or self.refutation

    @property
    def m(self) -> int | None:
        """The value of m, or None if the bounds do not meet."""
        return self.lower if self.lower == self.upper else None

    def to_dict(self) -> dict[str, Any]:
        """Plain data, under the keys of `wecol info --json`. The packings are not among them."""
        return {
            "format_version": FORMAT_VERSION,
            "m": self.m,
            "m_lower": self.lower,
            "m_upper": self.upper,
            "m_evidence": str(self.evidence),
            "m_vertex": None if self.vertex is None else str(self.vertex),
            **proof_record(self.proof, prefix="m_"),
            "m_on_word_of": list(self.on_word_of),
        }

    def _repr_html_(self) -> str:
        title = f"m is between {self.lower} and {self.upper}" if self.m is None else f"m = {self.m}"
        facts = {f"At least {self.lower}": _standing(self)}
        if self.vertex not in self.packings:
            return html(title, facts)
        facts["Packing shown"] = f"vertex {self.vertex}"
        return html(title, facts, bins_table(instance_of(self), self.packings[self.vertex]))


def lower_bound_facts(solution: Solution) -> dict[str, str]:
    """For a notebook: what the lower bound rests on and, where it has a proof, the reason."""
    if not solution.lower_bound:
        return {}
    facts = {f"At least {solution.lower_bound}": _standing(solution)}
    if solution.proof:
        instance = instance_of(solution)
        facts["Reason"] = solution.explanation
        if instance is not None:
            facts["Reason"] = reason(document_of(instance), solution.proof)
    return facts


def _standing(found: Solution | MBounds) -> str:
    if found.proof is None:
        return unchecked_word(found.on_word_of)
    return "proved by a certificate" if found.certificate else "proved by a refutation"
