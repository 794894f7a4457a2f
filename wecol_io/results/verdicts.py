"""The verdict on a stored result: its coloring, its proofs, and all else that it claims."""

from dataclasses import replace
from typing import NamedTuple

from wecol_ref import verify
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.errors import InternalError
from wecol_ref.proofs import CertificateCheck, Validity
from wecol_ref.text import listing
from wecol_ref.verification import Verification

from ..model import Coloring, Document
from .capacity_claims import CapacityCase
from .claims import claiming_keys, judge_claims
from .facts import CheckedProof, Facts, checked_proofs

_DISAGREEMENT = "Coq rejects it, although wecol's own checker accepts it; please report this"


class CapacityFindings(NamedTuple):
    """What is established of a least capacity."""

    case: CapacityCase
    fits: bool  # The coloring is proper at the capacity found, with at most k colors.
    bound_holds: bool


class Findings(NamedTuple):
    """The verdict on a result."""

    verdict: Verification  # on its coloring
    proofs: list[CheckedProof]
    problems: list[str]  # what is wrong apart from overloads, including any false claim
    optimal: bool
    unchecked: list[str]
    capacity: CapacityFindings | None = None

    @property
    def strongest_proof(self) -> CheckedProof | None:
        return max(self.proofs, key=lambda each: each.bound, default=None)

    @property
    def is_wrong(self) -> bool:
        return bool(self.problems) or not self.verdict

    @property
    def has_undecided_proof(self) -> bool:
        return any(each.check.validity is Validity.UNDECIDED for each in self.proofs)


def judge_result(
    document: Document,
    coloring: Coloring,
    effort: int = DEFAULT_EFFORT,
    rejected_part: str | None = None,
) -> Findings:
    """Judge a stored result, with the trusted core and no solver.

    Args:
        document: The instance.
        coloring: The result, with one color for each edge.
        effort: The steps for checking its proofs.
        rejected_part: What Coq has rejected, if anything, such as "coloring" or "certificate".

    Returns:
        What is established, what is wrong, and what could not be checked.
    """
    if claim := coloring.claims.capacity:
        return _judge_capacity(CapacityCase(document, coloring, claim), effort, rejected_part)
    verdict = verify(document.instance, coloring.colors)
    proofs = checked_proofs(document.instance, coloring.proofs, effort)
    if rejected_part:
        verdict, proofs = _overruled(verdict, proofs, rejected_part)
    facts = Facts(document, coloring, verdict, proofs, effort)
    if verdict and facts.proved > facts.used:
        raise InternalError(f"a proper coloring beats the certified bound of {facts.proved}")
    problems, unchecked = _problems_and_unchecked(facts, [])
    optimal = bool(verdict) and any(each.check and each.bound == facts.used for each in proofs)
    return Findings(verdict, proofs, problems, optimal, unchecked)


def _judge_capacity(case: CapacityCase, effort: int, rejected_part: str | None) -> Findings:
    verdict, proofs = case.verdict(), []
    if case.needs_proof:
        proofs = checked_proofs(case.refuted.instance, case.coloring.proofs, effort)
    if rejected_part:
        verdict, proofs = _overruled(verdict, proofs, rejected_part)
    facts = Facts(case.document, case.coloring, verdict, proofs, effort, case)
    bound_holds = not case.needs_proof or facts.proved > case.claim.k
    fits = bool(verdict) and facts.used <= case.claim.k
    if fits and bound_holds and case.bound > case.found:
        raise InternalError("a proper coloring beats the certified bound on the capacity")

    faults = case.contradictions(facts.used)
    if not bound_holds and all(each.check for each in proofs):
        faults.append(f"it has a bound of {case.text(case.bound)}, and nothing in it proves that")
    problems, unchecked = _problems_and_unchecked(facts, faults)
    if rejected_part and not problems and fits:
        problems.append(_DISAGREEMENT)
    optimal = fits and bound_holds and case.bound == case.found and not problems
    capacity = CapacityFindings(case, fits, bound_holds)
    return Findings(verdict, proofs, problems, optimal, unchecked, capacity)


def _problems_and_unchecked(facts: Facts, faults: list[str]) -> tuple[list[str], list[str]]:
    """Nothing is listed as unchecked in a result that is wrong anyway."""
    false, unchecked = judge_claims(facts)
    problems = [facts.verdict.mismatch] if facts.verdict.mismatch else []
    problems += faults + false
    problems += [
        f"the {kind} is invalid: {check.explanation}"
        for kind, _, check, _ in facts.proofs
        if check.validity is Validity.INVALID
    ]
    if problems or not facts.verdict:
        return problems, []
    return problems, unchecked + _set_aside(facts.document.coloring, facts.coloring)


def _set_aside(own: Coloring | None, judged: Coloring) -> list[str]:
    """The instance's file may hold a result of its own, in whose place another one is judged."""
    if own is None or own.claims.stored == judged.claims.stored:
        return []
    keys = claiming_keys(own.claims.stored)
    return [f"the result in the instance's own file ({listing(keys)})"] if keys else []


def _overruled(
    verdict: Verification, proofs: list[CheckedProof], rejected_part: str
) -> tuple[Verification, list[CheckedProof]]:
    """What Coq rejects is never called proper or valid."""
    if verdict and rejected_part in ("scaling", "coloring"):
        verdict = replace(verdict, mismatch=_DISAGREEMENT)
    invalid = CertificateCheck(Validity.INVALID, _DISAGREEMENT)
    return verdict, [
        each._replace(check=invalid) if each.check and each.kind == rejected_part else each
        for each in proofs
    ]
