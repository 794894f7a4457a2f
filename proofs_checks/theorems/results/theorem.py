"""A stored result as a theorem in Coq, which the verified checkers prove or fail to prove."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from wecol_io.model import Document, StoredResult
from wecol_io.results.least_capacity import CapacityInSteps
from wecol_ref.core.proof import Proof

from .coq_terms import (
    COLORING,
    COUNT,
    HEAVY_EDGE,
    MORE_COLORS,
    ROUNDING,
    SCALING,
    TOO_FEW,
    Amounts,
    Checker,
    checker_call,
    claimed_bound,
    number,
    numbers,
)


class Call(NamedTuple):
    """One run of a verified checker, on a `part` of the result, such as "coloring"."""

    part: str
    checker: Checker
    arguments: list[str]


class Conjunct(NamedTuple):
    """One line of the theorem, and its proof from what the checkers have accepted."""

    statement: str
    tactics: str


@dataclass(frozen=True)
class Theorem:
    """That a result's coloring is proper, and that its proofs' bounds and its answer hold."""

    document: Document
    result: StoredResult  # with one color for each edge
    suffix: str = ""  # It tells the names of a batch's results apart.

    @property
    def proofs(self) -> dict[str, Proof]:
        """Those that it rests on."""
        return self.result.proofs

    @property
    def lower_bound(self) -> int | None:
        """The best that its proofs claim."""
        edges = len(self.document.instance)
        return max((claimed_bound(p, edges) for p in self.proofs.values()), default=None)

    @property
    def answer(self) -> str | None:
        """The "yes" or "no" of `solve --colors`, if the theorem has it.

        A no that neither a proof supports nor the coloring contradicts is left out.
        """
        k, answer = self.result.k, self.result.answer
        if k is None or answer not in ("yes", "no"):
            return None
        is_open = answer == "no" and (self.lower_bound or 0) <= k < self.result.num_colors
        return None if is_open else answer

    @property
    def has_unproved_no(self) -> bool:
        return self.result.answer == "no" and self.answer is None

    @cached_property
    def amounts(self) -> Amounts:
        return Amounts(self.document, self.suffix)

    def capacities(self) -> dict[str, str]:
        """The rationals that the claims speak of, by name."""
        return {"the_capacity": self.amounts.capacity()}

    def step(self) -> str:
        """A rational of which every weight should be a multiple. Coq checks that."""
        instance = self.document.instance
        steps = number(instance.capacity)
        if denominators := sorted({size.denominator for size in instance.sizes} - {1}):
            steps = f"(fold_right Z.lcm 1%Z {numbers(denominators)}%Z)"  # too long to write
        return f"(the_capacity{self.suffix} / inject_Z {steps})"

    def calls(self) -> list[Call]:
        """The checkers that the theorem rests on, in the order in which they run."""
        calls = [*self.coloring_calls(), *self.proof_calls(f"whole_capacity{self.suffix}")]
        if self.answer == "yes":
            calls.append(Call("answer", COUNT, [f"the_coloring{self.suffix}", self._k]))
        elif self.answer == "no":
            calls.append(Call("answer", TOO_FEW, [self._k, number(self.lower_bound or 0)]))
        return calls

    def coloring_calls(self) -> list[Call]:
        """The checks that the weights are whole in steps, and that the coloring is then proper."""
        scaling = [f"{name}{self.suffix}" for name in ("the_step", "the_edges")]
        names = [f"{name}{self.suffix}" for name in ("whole_capacity", "whole_edges")]
        return [
            Call("scaling", SCALING, scaling),
            Call("coloring", COLORING, [*names, f"the_coloring{self.suffix}"]),
        ]

    def proof_calls(self, capacity: str) -> list[Call]:
        """The check of each proof, at the term `capacity`, which is in steps."""
        calls = []
        for part, proof in self.proofs.items():
            checker, arguments = checker_call(proof, len(self.document.instance))
            calls.append(Call(part, checker, [capacity, f"whole_edges{self.suffix}", *arguments]))
        return calls

    def conjuncts(self) -> list[Conjunct]:
        """The theorem says that all of these hold."""
        suffix = self.suffix
        count = "rewrite same_distinct, <- count_colors_sound."
        conjuncts = [
            self.properness(),
            Conjunct(
                f"distinct the_coloring{suffix} = {self.result.num_colors}",
                f"{count} vm_compute. reflexivity.",
            ),
        ]
        proper = f"proper the_capacity{suffix} the_edges{suffix} other"
        by_bounds = (
            f"apply (to_steps scaling_holds{suffix}) in Fits. {self.bounds_on_other()} "
            "rewrite same_distinct in *. lia."
        )
        if (bound := self.lower_bound) is not None:
            needed = f"(forall other, {proper} -> {number(bound)} <= distinct other)"
            conjuncts.append(Conjunct(needed, f"intros other Fits. {by_bounds}"))
        if self.answer == "yes":
            yes = f"distinct the_coloring{suffix} <= {self._k}"
            conjuncts.append(Conjunct(yes, f"rewrite same_distinct. exact answer_holds{suffix}."))
        elif self.answer == "no":
            no = f"~ (exists other, {proper} /\\ distinct other <= {self._k})"
            conjuncts.append(Conjunct(no, f"intros (other & Fits & Few). {by_bounds}"))
        return conjuncts

    def properness(self) -> Conjunct:
        """The coloring fits the capacity."""
        suffix = self.suffix
        capacity, coloring = f"the_capacity{suffix}", f"the_coloring{suffix}"
        return Conjunct(
            f"proper {capacity} the_edges{suffix} {coloring}",
            f"exact (from_steps {capacity} {coloring} scaling_holds{suffix} "
            f"coloring_holds{suffix}).",
        )

    def bounds_on_other(self) -> str:
        """Tactics that apply each proof's bound to the coloring `other`, which `Fits`."""
        return " ".join(f"pose proof ({p}_holds{self.suffix} other Fits)." for p in self.proofs)

    @property
    def _k(self) -> str:
        return number(self.result.k or 0)


@dataclass(frozen=True)
class CapacityTheorem(Theorem):
    """Its theorem is about the capacities that it states, whatever capacity the file has."""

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
        calls = [
            *self.coloring_calls(),
            Call("count", COUNT, [f"the_coloring{suffix}", k]),
        ]
        calls += self.proof_calls(number(self.capacity.bound - 1))
        if self.lower_bound is None:
            calls.append(Call("bound", HEAVY_EDGE, [f"whole_edges{suffix}", bound]))
        else:
            calls.append(Call("bound", MORE_COLORS, [k, number(self.lower_bound)]))
        rounding = [f"the_step{suffix}", f"the_bound{suffix}", bound]
        return [*calls, Call("rounding", ROUNDING, rounding)]

    def conjuncts(self) -> list[Conjunct]:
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
        few = Conjunct(f"distinct the_coloring{suffix} <= {k}", count)
        return [self.properness(), few, Conjunct(least, tactics)]


def theorem_of(document: Document, result: StoredResult) -> Theorem:
    """What a `result` about this `document` states, of whichever kind it is."""
    if result.capacity:
        capacity = CapacityInSteps(document, result, result.capacity)
        return CapacityTheorem(document, result, capacity=capacity)
    return Theorem(document, result)
