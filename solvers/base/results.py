"""What the solvers return. An answer that is not known is None, never a number."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from wecol_ref import Certificate
from wecol_ref.core.proof import Refutation
from wecol_ref.support.printable import unchecked_word


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"


class Evidence(StrEnum):
    """Why no coloring with fewer colors exists."""

    CERTIFICATE = "certificate"  # the trusted core has checked it
    REFUTATION = "refutation"  # the trusted core has checked a sweep or a case tree
    HEAVIEST_EDGE = "heaviest-edge"  # of a least capacity: one edge weighs that much
    TWO_SOLVERS = "two-solvers"  # Z3 says so too, and nothing has checked either
    SOLVER = "solver"  # a search of ours or CP-SAT says so, and nothing has checked it
    NONE = "none"  # one may exist


def evidence_for(lower: int, upper: int, proof: Certificate | Refutation | None) -> Evidence:
    if lower < upper:
        return Evidence.NONE
    if proof is None:
        return Evidence.SOLVER
    return Evidence.CERTIFICATE if isinstance(proof, Certificate) else Evidence.REFUTATION


@dataclass(frozen=True)
class Solution:
    """A verified coloring and a lower bound.

    It has a `certificate`, a `refutation` or neither. Either one proves exactly `lower_bound`.
    With neither, that bound is not proved: `on_word_of` names the solvers that say so, and `status`
    and `optimum` take their word.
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
        return Status.OPTIMAL if self.num_colors == self.lower_bound else Status.FEASIBLE

    @property
    def optimum(self) -> int | None:
        return self.num_colors if self.status is Status.OPTIMAL else None

    @property
    def proof(self) -> Certificate | Refutation | None:
        """Whichever of the two it has."""
        return self.certificate or self.refutation

    def __str__(self) -> str:
        count = f"{self.num_colors} color{'' if self.num_colors == 1 else 's'}"
        word = unchecked_word(self.on_word_of)
        if self.status is Status.OPTIMAL:
            optimal = "proved optimal" if self.proof else f"optimal {word}"
            return f"{count}, {optimal} (evidence: {self.evidence})"
        between = f"the optimum is between {self.lower_bound} and {self.num_colors}"
        caveat = "" if self.proof else f"; the lower bound is {word}"
        return f"{count}, unproved: {between}{caveat}"


class Answer(StrEnum):
    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        raise TypeError("an answer can be unknown: compare it with Answer.YES or Answer.NO")


@dataclass(frozen=True)
class Decision:
    """Whether k colors suffice. `solution` has the coloring for yes and the bound for no."""

    answer: Answer
    solution: Solution

    def __bool__(self) -> bool:
        return bool(self.answer)


@dataclass(frozen=True)
class MBounds:
    """Bounds on m. Each vertex's packing has at most `upper` bins, as tuples of edge positions.

    The edges at `vertex` need `lower` bins. A `certificate` or a `refutation` proves that: it is
    valid on the whole instance, and mentions no other edge. With neither, the bound is not proved:
    `on_word_of` names the solver that says so, and `m` takes its word.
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
        return self.lower if self.lower == self.upper else None
