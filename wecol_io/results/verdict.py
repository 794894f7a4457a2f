"""The verdict on a stored result: on its coloring, its proofs, and all else that it claims.

`wecol verify`, `verify_result` and `draw` all get theirs here, from the trusted core and no solver.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.errors import InternalError
from wecol_ref.messages import option
from wecol_ref.proofs import CertificateCheck, Validity
from wecol_ref.text import counted, listing, rational_text
from wecol_ref.verification import Verification, Violation, verify_labels

from ..display import printable
from ..model import Document, StoredResult
from ..wording import reason, violation_in_words
from .claims import Audit, CheckedProof, checked_proofs, claiming_keys
from .least_capacity import (
    CapacityInSteps,
    bound_in_words,
    excess_in_words,
    excess_record,
    overload_record,
)

_DISAGREEMENT = "Coq rejects it, although wecol's own checker accepts it; please report this"
_VIOLATIONS_SHOWN = 20


class CoqVerdict(NamedTuple):
    """What Coq says of a result."""

    answer: str  # "accepted", "rejected" or "undecided"
    explanation: str
    rejected_part: str | None = None  # such as "coloring" or "certificate"
    lower_bound: int | None = None  # on the number of colors, if Coq has proved one


@dataclass(repr=False)
class ResultCheck:
    """The verdict on a result, true if nothing is wrong with it.

    Attributes:
        document: The instance.
        result: What was judged, with one color for each edge.
        verification: Of its coloring. A least capacity's is judged at the capacity found.
        proofs: Of its lower bound, each with the core's verdict.
        capacity: What it claims, if it is a least capacity.
        false_claims: What is wrong, apart from overloads.
        unchecked_claims: What could not be checked. A result that is wrong anyway has none.
        coq: What Coq says, if it was asked.
    """

    document: Document
    result: StoredResult
    verification: Verification
    proofs: list[CheckedProof]
    capacity: CapacityInSteps | None
    false_claims: list[str]
    unchecked_claims: list[str]
    coq: CoqVerdict | None

    def __bool__(self) -> bool:
        return self.verification.proper and not self.false_claims and not self._coq_is("rejected")

    @property
    def optimal(self) -> bool:
        """Whether a checked proof shows that no fewer colors, or no less capacity, will do."""
        if capacity := self.capacity:
            return bool(self) and self.bound_holds and capacity.bound == capacity.found
        return any(map(self._proves_optimal, self.proofs))

    @property
    def problems(self) -> list[str]:
        """All that is wrong, in words."""
        problems = self.false_claims + list(map(self._in_words, self.verification.violations))
        return (
            [*problems, self.coq.explanation] if self.coq and self.coq.rejected_part else problems
        )

    @property
    def unchecked(self) -> list[str]:
        """All that was neither established nor refuted, in words."""
        unchecked = self.unchecked_claims + [
            "the " + _why_undecided(p) for p in self._undecided_proofs
        ]
        if self.coq and self._coq_is("undecided"):
            unchecked.append(self.coq.explanation)
        return unchecked

    @property
    def is_undecided(self) -> bool:
        """Whether the check of a proof, or Coq, came to no answer."""
        return bool(self._undecided_proofs) or self._coq_is("undecided")

    @property
    def strongest_proof(self) -> CheckedProof | None:
        """The one that proves the highest bound."""
        return max(self.proofs, key=lambda each: each.bound, default=None)

    @property
    def fits(self) -> bool:
        """Whether the coloring is proper, and a least capacity's has at most its k colors."""
        is_within_k = not self.capacity or self.verification.num_colors <= self.capacity.claim.k
        return self.verification.proper and is_within_k

    @property
    def bound_holds(self) -> bool:
        """Whether it is a least capacity whose bound is established."""
        if not (capacity := self.capacity):
            return False
        return not capacity.needs_proof or any(p.bound > capacity.claim.k for p in self.proofs)

    @property
    def colored(self) -> Document:
        """The instance, with the capacity at which the coloring is judged."""
        return self.capacity.colored if self.capacity else self.document

    def to_dict(self) -> dict[str, Any]:
        """The keys of `wecol verify --json`."""
        verification, best, coq = self.verification, self.strongest_proof, self.coq
        validity = {each.kind: each.check.validity.value for each in self.proofs}
        return {
            "name": self.document.name,
            "proper": verification.proper,
            "num_colors": verification.num_colors,
            "violations": list(map(overload_record, verification.violations)),
            "certified_lower_bound": best.check.lower_bound if best and not self.capacity else None,
            **(self._capacity_record(self.capacity) if self.capacity else {}),
            "certificate": validity.get("certificate"),
            "refutation": validity.get("refutation"),
            "explanation": best and best.check.explanation,
            "problems": self.false_claims,
            "certified_optimal": self.optimal,
            "unchecked_claims": self.unchecked_claims,
            "coq": coq and coq.answer,
            "coq_lower_bound": coq and coq.lower_bound,
            "coq_explanation": coq and coq.explanation,
            "notes": self.document.notes + self.result.notes,
        }

    def _capacity_record(self, capacity: CapacityInSteps) -> dict[str, object]:
        step, colors = capacity.weights.step, self.result.colors if self.verification else None
        return {
            "k": capacity.claim.k,
            "capacity_found": rational_text(capacity.found * step) if self.fits else None,
            "capacity_bound": rational_text(capacity.bound * step) if self.bound_holds else None,
            **excess_record(self.document.measure, capacity.weights, colors),
        }

    def __str__(self) -> str:
        lines = [self.headline, *self.faults_shown(), *self.reasons()]
        return "\n  ".join(map(printable, lines))

    def __repr__(self) -> str:
        counts = f"{counted(len(self.problems), 'problem')}, {len(self.unchecked)} unchecked"
        return f"<ResultCheck: {self.headline}; {counts}>"

    @property
    def headline(self) -> str:
        """Whether the coloring is proper, and for a least capacity, where."""
        text = str(self.verification) if self.verification else "NOT proper"
        if capacity := self.capacity:
            text += f", at a capacity of {capacity.text(capacity.found)}"
            if self.optimal:
                text += f", which is the least for {counted(capacity.claim.k, 'color')}"
        return text

    def faults_shown(self) -> Iterator[str]:
        """Each false claim, and the first overloads."""
        violations = self.verification.violations
        yield from self.false_claims
        yield from map(self._in_words, violations[:_VIOLATIONS_SHOWN])
        if len(violations) > _VIOLATIONS_SHOWN:
            yield f"and {len(violations) - _VIOLATIONS_SHOWN} more, which the JSON lists"

    def reasons(self) -> Iterator[str]:
        """Sentences on what is proved and what is not. The entries of a list are indented."""
        document, capacity = self.document, self.capacity
        if capacity:
            yield from self.capacity_bound_in_words()
        else:
            yield from (self._bound_in_words(each) for each in self.proofs if each.check)
        yield from ("The " + _why_undecided(each) + "." for each in self._undecided_proofs)
        if capacity and self.verification:
            yield from excess_in_words(document, capacity.weights, self.result.colors)
        yield from (f"Not checked: {claim}." for claim in self.unchecked_claims)
        if self.coq and "\n" in self.coq.explanation:  # It has Coq's own error.
            yield from self.coq.explanation.replace("\n", "\n  ").split("\n")
        elif self.coq:
            yield self.coq.explanation

    def capacity_bound_in_words(self) -> Iterator[str]:
        """Why no less capacity will do, if that is established."""
        if (capacity := self.capacity) and self.bound_holds:
            best, k = self.strongest_proof, capacity.claim.k
            proof = best.proof if best else None
            yield from bound_in_words(self.document, capacity.weights, k, capacity.bound, proof)

    def _bound_in_words(self, checked: CheckedProof) -> str:
        so = ", so this is optimal" if self._proves_optimal(checked) else ""
        why = reason(self.document, checked.proof)
        return f"The {checked.kind} proves that at least {checked.bound} are needed{so}: {why}."

    def _in_words(self, violation: Violation) -> str:
        return violation_in_words(self.colored, violation)

    def _proves_optimal(self, checked: CheckedProof) -> bool:
        return (
            self.verification.proper and checked.check.lower_bound == self.verification.num_colors
        )

    def _coq_is(self, answer: str) -> bool:
        return self.coq is not None and self.coq.answer == answer

    @property
    def _undecided_proofs(self) -> list[CheckedProof]:
        return [each for each in self.proofs if each.check.validity is Validity.UNDECIDED]


def _why_undecided(checked: CheckedProof) -> str:
    remedy = "; raise " + option("effort") if checked.needs_more_effort else ""
    return f"{checked.kind} is undecided: {checked.check.explanation}" + remedy


def judge_result(
    document: Document,
    result: StoredResult,
    effort: int = DEFAULT_EFFORT,
    coq: CoqVerdict | None = None,
) -> ResultCheck:
    """The `result` has one color for each edge. Its proofs may take `effort` steps."""
    capacity = CapacityInSteps(document, result, result.capacity) if result.capacity else None
    if capacity:
        verification, proofs = capacity.verification(), []
        if capacity.needs_proof:
            proofs = checked_proofs(capacity.refuted.instance, result.proofs, effort)
    else:
        verification = verify_labels(document.instance, result.colors)
        proofs = checked_proofs(document.instance, result.proofs, effort)
    if coq and coq.rejected_part:
        verification, proofs = _overruled(verification, proofs, coq.rejected_part)

    audit = Audit(document, result, verification, proofs, effort, capacity)
    audit.check_claims()
    false = [verification.mismatch] if verification.mismatch else []
    check = ResultCheck(document, result, verification, proofs, capacity, false, [], coq)
    if capacity:
        false += _false_of_capacity(check, capacity)
    elif verification and audit.proved > audit.used:
        raise InternalError(f"a proper coloring beats the certified bound of {audit.proved}")
    false += audit.false
    for each in proofs:
        if each.check.validity is Validity.INVALID:
            false.append(f"the {each.kind} is invalid: {each.check.explanation}")
    if coq and coq.rejected_part and verification and not false:
        false.append(_DISAGREEMENT)
    if verification and not false:
        check.unchecked_claims = audit.unchecked + _set_aside(document.result, result)
    return check


def _false_of_capacity(check: ResultCheck, capacity: CapacityInSteps) -> list[str]:
    if check.fits and check.bound_holds and capacity.bound > capacity.found:
        raise InternalError("a proper coloring beats the certified bound on the capacity")
    false = capacity.contradictions(check.verification.num_colors)
    if not check.bound_holds and all(each.check for each in check.proofs):
        bound = capacity.text(capacity.bound)
        false.append(f"it has a bound of {bound}, and nothing in it proves that")
    return false


def _set_aside(own: StoredResult | None, judged: StoredResult) -> list[str]:
    """The instance's file may hold a result of its own, in whose place another one is judged."""
    if own is None or own.stated == judged.stated:
        return []
    keys = claiming_keys(own.stated)
    return [f"the result in the instance's own file ({listing(keys)})"] if keys else []


def _overruled(
    verification: Verification, proofs: list[CheckedProof], rejected_part: str
) -> tuple[Verification, list[CheckedProof]]:
    """What Coq rejects is never called proper or valid."""
    if verification and rejected_part in ("scaling", "coloring"):
        verification = replace(verification, mismatch=_DISAGREEMENT)
    invalid = CertificateCheck(Validity.INVALID, _DISAGREEMENT)
    return verification, [
        each._replace(check=invalid) if each.check and each.kind == rejected_part else each
        for each in proofs
    ]
