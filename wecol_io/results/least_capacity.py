"""A least capacity: what a stored one claims, and how any is put in words and in JSON.

Its claim comes down to two ordinary questions. The coloring must be proper at `capacity_found`.
The proof must show that k colors are too few at one step less than `capacity_bound`, unless an
edge alone weighs as much as that bound.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from wecol_ref.core.errors import InputError
from wecol_ref.core.proof import Proof
from wecol_ref.text import counted, rational_text
from wecol_ref.verification import Verification, Violation, verify_labels
from wecol_ref.whole_weights import WholeWeights, whole_weights

from ..model import CapacityClaim, Document, StoredResult
from ..parsers.json_results import json_rational
from ..units import Measure, factor, is_unit
from ..wording import edges_in_words, reason

_PROOFS = ("certificate", "refutation", "heaviest-edge")
_OVERLOADS_SHOWN = 10


def at_capacity(document: Document, weights: WholeWeights, steps: int) -> Document:
    """The `document`, whose `weights` these are, as if it were read with a capacity of `steps`."""
    measure = document.measure._replace(capacity=steps * weights.step)
    return replace(document, instance=weights.unreduced_at(steps), measure=measure)


class OverloadInUnits(NamedTuple):
    """As a `Violation`, but of any capacity, and in the file's units."""

    vertex: Hashable
    color: Hashable
    edges: list[int]
    load: Fraction
    excess: Fraction


def overloads_at(
    weights: WholeWeights, colors: Sequence[Hashable], capacity: Fraction
) -> list[OverloadInUnits]:
    """The worst first. Two vertices alone have the same loads, so then only one is listed."""
    graph, loads, limit = weights.graph, weights.loads(colors), capacity // weights.step
    edges_in: dict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for edge, color in enumerate(colors):
        for end in graph.tails[edge], graph.heads[edge]:
            if loads[end, color] > limit:
                edges_in[end, color].append(edge)
    overloads = []
    for (vertex, color), edges in edges_in.items():
        if vertex == 0 or len(graph.vertices) > 2:
            name, load = graph.vertices[vertex], loads[vertex, color] * weights.step
            overloads.append(OverloadInUnits(name, color, edges, load, load - capacity))
    return sorted(overloads, key=lambda overload: overload.load, reverse=True)


@dataclass(frozen=True)
class CapacityInSteps:
    """What a result claims of the least capacity. `found` and `bound` are in steps."""

    document: Document  # with any capacity or none
    result: StoredResult  # with one color for each edge
    claim: CapacityClaim  # in the result's own units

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

    def verification(self) -> Verification:
        """Whether the coloring is proper at the capacity found."""
        verification = verify_labels(self.colored.instance, self.result.colors)
        if self.found < self.weights.heaviest:
            heaviest = self.text(self.weights.heaviest)
            return replace(verification, mismatch=f"one edge weighs {heaviest}")
        return verification

    def contradictions(self, used: int) -> list[str]:
        """What is false in the result whatever its proof says, if it has `used` colors."""
        claim, result = self.claim, self.result
        found, bound = (self.text(self._in_steps(c)) for c in (claim.found, claim.bound))
        faults = []
        if used > claim.k:
            faults.append(f"it is for {counted(claim.k, 'color')} and has {used}")
        if len(self.result.colors) == len(self.weights.sizes):
            load = self.weights.heaviest_load(self.result.colors)
            if load < self._in_steps(claim.found):
                faults.append(f"it claims a heaviest load of {found} and has {self.text(load)}")
        if claim.bound > claim.found:
            faults.append(f"its bound of {bound} is above its own capacity of {found}")
        if claim.bound < claim.found and (result.status == "optimal" or result.evidence in _PROOFS):
            faults.append(f"it claims that a capacity of {found} is least, with a bound of {bound}")
        return faults

    def overloads_of(self, capacity: Fraction) -> list[OverloadInUnits]:
        """Where the coloring exceeds a `capacity`. That and the loads are in the result's units."""
        unit = self._in_steps(1 / self.claim.scale) * self.weights.step
        found = overloads_at(self.weights, self.result.colors, capacity * unit)
        return [each._replace(load=each.load / unit, excess=each.excess / unit) for each in found]

    def _in_steps(self, amount: Fraction) -> Fraction:
        """Where a file mixes units, the one that is used depends on `--capacity`."""
        stored, read = self.claim.unit, self.document.measure.unit
        if stored and stored != read:
            if not (is_unit(stored) and is_unit(read)):
                raise InputError(
                    f"the result's capacities are in {stored!r}, and the weights of "
                    f"{self.document.name or 'the instance'} are not; give the file that was solved"
                )
            amount *= Fraction(factor(stored), factor(read))
        return amount / self.weights.step


def in_units_of(document: Document, result: StoredResult) -> StoredResult:
    """`write_instance` saves weights as parts of the capacity, but a result keeps the user's units.

    The capacity found is the coloring's heaviest load, so that load tells which scale a file has.
    """
    claim, instance = result.capacity, document.instance
    if not claim or document.measure != Measure() or len(result.colors) != len(instance):
        return result
    with suppress(InputError):  # The check of each key reports what is wrong with it.
        given = json_rational(result.stated.get("capacity_given"), "capacity_given")
        weights, text = whole_weights(instance), Measure(unit=claim.unit).amount_text(given)
        load = weights.heaviest_load(result.colors) * weights.step
        if given and load * given == claim.found and (given != 1 or claim.unit):
            claim = CapacityClaim(claim.k, load, claim.bound / given, "", scale=given)
            note = f"the instance's weights are read as parts of this result's capacity of {text}"
            return replace(result, capacity=claim, notes=[*result.notes, note])
    return result


def bound_in_words(
    document: Document, weights: WholeWeights, k: int, bound: int, proof: Proof | None
) -> Iterator[str]:
    """Why k colors need `bound` steps: a valid `proof` for one step less, or else one edge."""
    if bound == 0:
        return
    text, step = document.measure.amount_text, weights.step
    if proof is None:
        where = edges_in_words(document, [weights.sizes.index(weights.heaviest)])
        why = f"one edge weighs {text(weights.heaviest * step)} ({where})"
    else:
        why = (
            f"every load is a multiple of {text(step)}, and {text((bound - 1) * step)} is too "
            f"little for {counted(k, 'color')}: "
            + reason(at_capacity(document, weights, bound - 1), proof)
        )
    yield f"At least {text(bound * step)}: {why}."


def excess_in_words(
    document: Document, weights: WholeWeights, colors: Sequence[Hashable]
) -> Iterator[str]:
    """If the `document` was given a capacity, where the `colors` exceed it."""
    given, text = document.measure.given, document.measure.amount_text
    if given is None:
        return
    overloads = overloads_at(weights, colors, given)
    if not overloads:
        spare = given - weights.heaviest_load(colors) * weights.step
        yield f"That is within the capacity of {text(given)}, with {text(spare)} to spare."
        return
    excess, places = text(overloads[0].excess), counted(len(overloads), "place")
    yield f"That exceeds the capacity of {text(given)} by {excess}. It is over in {places}:"
    for vertex, color, edges, load, over in overloads[:_OVERLOADS_SHOWN]:
        at = "" if document.records.items else f" at vertex {vertex}"
        amounts = f"{text(load)}{at}, {text(over)} too much"
        yield f"  color {color} weighs {amounts} ({edges_in_words(document, edges)})"
    if len(overloads) > _OVERLOADS_SHOWN:
        yield f"  and {len(overloads) - _OVERLOADS_SHOWN:,} more, which the JSON lists"


def excess_record(
    measure: Measure, weights: WholeWeights, colors: Sequence[Hashable] | None
) -> dict[str, Any]:
    """Where the `colors` exceed the capacity that was given. Without either, it is null."""
    given = measure.given
    if given is None or colors is None:
        return {"capacity_given": None, "capacity_excess": None, "overloads": None}
    overloads = overloads_at(weights, colors, given)
    return {
        "capacity_given": rational_text(given),
        "capacity_excess": rational_text(overloads[0].excess) if overloads else "0",
        "overloads": list(map(overload_record, overloads)),
    }


def overload_record(overload: Violation | OverloadInUnits) -> dict[str, object]:
    vertex = overload.vertex  # One from Python may be any object.
    return {
        "vertex": vertex if type(vertex) is int else str(vertex),
        "color": overload.color,
        "edges": list(overload.edges),
        "load": rational_text(overload.load),
        "excess": rational_text(overload.excess),
    }
