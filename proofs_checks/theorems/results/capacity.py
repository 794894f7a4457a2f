"""A stored least capacity as a theorem in Coq."""

from dataclasses import dataclass, field

from wecol_io.model import Coloring, Document
from wecol_io.results.capacity_claims import CapacityCase
from wecol_ref.core.proof import Proof

from .script import Call, Result
from .terms import Checker, number, quoted

_COUNT = Checker("CapacityChecker", "check_count")
_MORE_COLORS = Checker("CapacityChecker", "check_more_colors")
_HEAVY_EDGE = Checker("CapacityChecker", "check_heavy_edge")


@dataclass(frozen=True)
class CapacityResult(Result):
    """Its theorem is about the weights in steps, and so holds for any capacity that is given.

    Attributes:
        case: What it claims.
    """

    case: CapacityCase = field(kw_only=True)

    @property
    def proofs(self) -> dict[str, Proof]:
        """Those that the bound rests on. A bound that one edge gives rests on none."""
        return super().proofs if self.case.needs_proof else {}

    def whole_weights(self) -> tuple[str, list[str]]:
        """The capacity found and the weights, in steps."""
        return number(self.case.found), list(map(number, self.case.weights.sizes))

    def about_weights(self) -> list[str]:
        """What the numbers in the list of edges mean."""
        step = quoted(self.case.text(1))
        return [
            "The edges are in the order of the file. Each has two ends, and a weight. Weights and",
            f"capacities are in steps of {step}. So every load is a whole number, and any capacity",
            "can be rounded down to one. The vertices have these numbers:",
        ]

    def calls(self) -> list[Call]:
        """The coloring and its count, the proofs at one step less, and then the bound itself."""
        case, edges = self.case, f"the_edges{self.suffix}"
        k, coloring = number(case.claim.k), f"the_coloring{self.suffix}"
        calls = [self.coloring_call(), Call("count", _COUNT, [coloring, k])]
        calls += self.proof_calls(number(case.bound - 1))
        if self.lower_bound is None:
            return [*calls, Call("bound", _HEAVY_EDGE, [edges, number(case.bound)])]
        return [*calls, Call("bound", _MORE_COLORS, [k, number(self.lower_bound)])]

    def claims(self) -> list[str]:
        """The coloring fits the capacity, and none with as few colors fits below the bound."""
        edges, coloring = f"the_edges{self.suffix}", f"the_coloring{self.suffix}"
        k, bound = number(self.case.claim.k), number(self.case.bound)
        if self.case.bound == self.case.found:
            bound = f"the_capacity{self.suffix}"
        return [
            f"proper the_capacity{self.suffix} {edges} {coloring}",
            f"distinct {coloring} <= {k}",
            f"forall C other, proper C {edges} other -> distinct other <= {k} -> {bound} <= C",
        ]

    def tactics(self) -> list[str]:
        """The proof of the claims from what the checkers have accepted."""
        suffix = self.suffix
        steps = [
            f"split; [exact coloring_holds{suffix} |].",
            f"split; [exact count_holds{suffix} |].",
        ]
        if not self.proofs:
            return [*steps, f"exact (bound_holds{suffix} _)."]
        less = number(self.case.bound - 1)
        steps += [f"refine (bound_holds{suffix} the_edges{suffix} {less} _).", "intros other Fits."]
        steps += [f"pose proof ({part}_holds{suffix} other Fits)." for part in self.proofs]
        return [*steps, "lia."]


def stored_result(document: Document, coloring: Coloring) -> Result:
    """The result that a `coloring` of this `document` states, of whichever kind it is."""
    if claim := coloring.claims.capacity:
        return CapacityResult(document, coloring, case=CapacityCase(document, coloring, claim))
    return Result(document, coloring)
