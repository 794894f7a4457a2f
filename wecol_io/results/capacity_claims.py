"""A stored least capacity, as two ordinary questions about the instance that it is for.

The coloring must be proper at `capacity_found`. The proof must show that k colors are too few at
one step less than `capacity_bound`, unless an edge alone weighs as much as that bound.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from wecol_ref import verify
from wecol_ref.core.errors import InputError
from wecol_ref.text import counted
from wecol_ref.verification import Verification
from wecol_ref.whole_weights import WholeWeights, whole_weights

from ..model import CapacityClaim, Coloring, Document
from ..units import factor, is_unit

_PROOFS = ("certificate", "refutation", "heaviest-edge")


def at_capacity(document: Document, weights: WholeWeights, steps: int) -> Document:
    """The `document`, whose `weights` these are, as if it were read with a capacity of `steps`."""
    measure = document.measure._replace(capacity=steps * weights.step)
    return replace(document, instance=weights.at(steps), measure=measure)


class Overload(NamedTuple):
    vertex: Hashable
    color: Hashable
    edges: list[int]
    load: Fraction  # in the file's units


def overloads_at(
    weights: WholeWeights, colors: Sequence[Hashable], capacity: Fraction
) -> list[Overload]:
    """The worst first. Two vertices alone have the same loads, so then only one is listed."""
    graph, loads, limit = weights.graph, weights.loads(colors), capacity // weights.step
    edges_in: dict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for edge, color in enumerate(colors):
        for end in graph.tails[edge], graph.heads[edge]:
            if loads[end, color] > limit:
                edges_in[end, color].append(edge)
    overloads = [
        Overload(graph.vertices[vertex], color, edges, loads[vertex, color] * weights.step)
        for (vertex, color), edges in edges_in.items()
        if vertex == 0 or len(graph.vertices) > 2
    ]
    return sorted(overloads, key=lambda overload: overload.load, reverse=True)


@dataclass(frozen=True)
class CapacityCase:
    """What a result claims of the least capacity. `found` and `bound` are in steps.

    Attributes:
        document: The instance, with any capacity or none.
        coloring: The result, with one color for each edge.
        claim: The result's capacities, in its own units.
    """

    document: Document
    coloring: Coloring
    claim: CapacityClaim

    @cached_property
    def weights(self) -> WholeWeights:
        """The instance's weights, in steps."""
        return whole_weights(self.document.instance, self.document.measure.capacity)

    @cached_property
    def found(self) -> int:
        """Loads are whole, so one that is within the claim is within this."""
        return math.floor(self._in_steps(self.claim.found))

    @cached_property
    def bound(self) -> int:
        """Loads are whole, so one that is no less than the claim is no less than this."""
        return math.ceil(self._in_steps(self.claim.bound))

    @property
    def needs_proof(self) -> bool:
        """Whether the bound is more than the weight of an edge."""
        return self.bound > self.weights.heaviest

    @cached_property
    def colored(self) -> Document:
        """Where the coloring must be proper, if no edge is too heavy by itself."""
        return at_capacity(self.document, self.weights, max(self.found, self.weights.heaviest))

    @cached_property
    def refuted(self) -> Document:
        """Where k colors must be too few, if the bound `needs_proof`."""
        return at_capacity(self.document, self.weights, self.bound - 1)

    def text(self, steps: int | Fraction) -> str:
        """So many `steps`, in the units of the instance's file."""
        return self.document.measure.amount_text(steps * self.weights.step)

    def verdict(self) -> Verification:
        """Whether the coloring is proper at the capacity found."""
        verdict = verify(self.colored.instance, self.coloring.colors)
        if self.found < self.weights.heaviest:
            return replace(verdict, mismatch=f"one edge weighs {self.text(self.weights.heaviest)}")
        return verdict

    def contradictions(self, used: int) -> list[str]:
        """What is false in the result whatever its proof says, if it has `used` colors."""
        claim, claims = self.claim, self.coloring.claims
        found, bound = (self.text(self._in_steps(c)) for c in (claim.found, claim.bound))
        faults = []
        if used > claim.k:
            faults.append(f"it is for {counted(claim.k, 'color')} and has {used}")
        if len(self.coloring.colors) == len(self.weights.sizes):
            load = self.weights.heaviest_load(self.coloring.colors)
            if load < self._in_steps(claim.found):
                faults.append(f"it claims a heaviest load of {found} and has {self.text(load)}")
        if claim.bound > claim.found:
            faults.append(f"its bound of {bound} is above its own capacity of {found}")
        if claim.bound < claim.found and (claims.status == "optimal" or claims.evidence in _PROOFS):
            faults.append(f"it claims that a capacity of {found} is least, with a bound of {bound}")
        return faults

    def overloads_of(self, capacity: Fraction) -> list[Overload]:
        """Where the coloring exceeds a `capacity`. That and the loads are in the result's units."""
        unit = self._in_steps(Fraction(1)) * self.weights.step
        found = overloads_at(self.weights, self.coloring.colors, capacity * unit)
        return [each._replace(load=each.load / unit) for each in found]

    def _in_steps(self, amount: Fraction) -> Fraction:
        """Where a file mixes units, the one that is used depends on `--capacity`."""
        stored, read = self.claim.unit, self.document.measure.unit
        if stored and stored != read:
            if not (is_unit(stored) and is_unit(read)):
                raise InputError(
                    f"the result's capacities are in {stored!r}, and the weights of "
                    f"{self.document.name} are not; give the file that was solved"
                )
            amount *= Fraction(factor(stored), factor(read))
        return amount / self.weights.step
