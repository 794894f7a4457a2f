"""A stored least capacity as a theorem in Coq."""

from dataclasses import dataclass, field

from wecol_io.model import Document, StoredResult
from wecol_io.results.least_capacity import CapacityInSteps
from wecol_ref.core.proof import Proof

from .script import Call, Claim, Theorem
from .terms import COUNT, Checker, number

_ROUNDING = Checker("ScalingChecker", "check_rounding")
_MORE_COLORS = Checker("CapacityChecker", "check_more_colors")
_HEAVY_EDGE = Checker("CapacityChecker", "check_heavy_edge")


@dataclass(frozen=True)
class CapacityTheorem(Theorem):
    """Its theorem is about the capacities that it states, whatever capacity the file has.

    Attributes:
        capacity: What it claims.
    """

    capacity: CapacityInSteps = field(kw_only=True)

    @property
    def proofs(self) -> dict[str, Proof]:
        """Those that the bound rests on. A bound that one edge gives rests on none."""
        return super().proofs if self.capacity.needs_proof else {}

    @property
    def unit(self) -> str:
        """That of its capacities."""
        return self.capacity.claim.unit or self.document.measure.unit

    def capacities(self) -> dict[str, str]:
        """The capacity found and the bound, as the result has them."""
        claim = self.capacity.claim
        stated = {"the_capacity": claim.found, "the_bound": claim.bound}
        return {name: self.amounts.stated(amount, self.unit) for name, amount in stated.items()}

    def step(self) -> str:
        """The one in which the capacity was sought."""
        return self.amounts.stated(self.capacity.weights.step, self.document.measure.unit)

    def calls(self) -> list[Call]:
        """The coloring and its count, the proofs at one step less, and then the bound itself."""
        suffix, k, bound = self.suffix, number(self.capacity.claim.k), number(self.capacity.bound)
        calls = [*self.coloring_calls(), Call("count", COUNT, [f"the_coloring{suffix}", k])]
        calls += self.proof_calls(number(self.capacity.bound - 1))
        if self.lower_bound is None:
            calls.append(Call("bound", _HEAVY_EDGE, [f"whole_edges{suffix}", bound]))
        else:
            calls.append(Call("bound", _MORE_COLORS, [k, number(self.lower_bound)]))
        rounding = [f"the_step{suffix}", f"the_bound{suffix}", bound]
        return [*calls, Call("rounding", _ROUNDING, rounding)]

    def claims(self) -> list[Claim]:
        """The coloring fits the capacity, and none with as few colors fits below the bound."""
        suffix, k = self.suffix, number(self.capacity.claim.k)
        least = (
            f"(forall C other, proper C the_edges{suffix} other -> distinct other <= {k} -> "
            f"(the_bound{suffix} <= C)%Q)"
        )
        tactics = (
            f"intros C cs Proper%(to_steps scaling_holds{suffix}) Few. "
            f"apply (rounding_holds{suffix} _ scaling_holds{suffix}). "
        )
        if self.proofs:
            less = number(self.capacity.bound - 1)
            tactics += (
                f"refine (bound_holds{suffix} whole_edges{suffix} {less} _ _ cs Proper Few). "
                f"intros other Fits. {self.bounds_on_other()} lia."
            )
        else:
            tactics += f"exact (bound_holds{suffix} {k} _ cs Proper Few)."
        count = f"rewrite same_distinct. exact count_holds{suffix}."
        few = Claim(f"distinct the_coloring{suffix} <= {k}", count)
        return [self.proper_claim(), few, Claim(least, tactics)]


def theorem_of(document: Document, result: StoredResult) -> Theorem:
    """What a `result` about this `document` states, of whichever kind it is."""
    if result.capacity:
        capacity = CapacityInSteps(document, result, result.capacity)
        return CapacityTheorem(document, result, capacity=capacity)
    return Theorem(document, result)
