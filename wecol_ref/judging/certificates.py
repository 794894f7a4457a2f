"""Does a certificate or a refutation prove its lower bound? The core decides, and this says why."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum

from ..core.case_tree import CaseTree
from ..core.certificate import Certificate
from ..core.effort import DEFAULT_EFFORT, Effort, Invalid, OutOfEffort
from ..core.errors import InputError
from ..core.instance import Instance
from ..core.proof import Proof, Refutation, proved_bound
from ..core.sweep import Sweep
from ..support.arguments import checked_instance
from .explanations import bottleneck_of, explanation_of


class Validity(StrEnum):
    VALID = "valid"
    INVALID = "invalid"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class CertificateCheck:
    """The verdict on a proof, true only if it is valid. Otherwise `lower_bound` is None."""

    validity: Validity
    explanation: str
    lower_bound: int | None = None
    bottleneck: tuple[Hashable, ...] = ()

    def __bool__(self) -> bool:
        return self.validity is Validity.VALID


def check_certificate(
    instance: Instance, certificate: Certificate, *, effort: int = DEFAULT_EFFORT
) -> CertificateCheck:
    """Establish the certificate's limit in exact arithmetic, within `effort` steps.

    >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
    >>> check_certificate(triangle, Certificate((1, 1, 1), limit=1)).lower_bound
    3
    """
    if not isinstance(certificate, Certificate | Sweep | CaseTree):
        raise InputError(f"expected a Certificate, not a {type(certificate).__name__}")
    return check_proof(instance, certificate, _effort_of(effort))


def check_refutation(
    instance: Instance, refutation: Refutation, *, effort: int = DEFAULT_EFFORT
) -> CertificateCheck:
    """Establish in exact arithmetic that `too_few` colors are too few, within `effort` steps.

    >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
    >>> check_refutation(triangle, Sweep(too_few=2, order=(0, 1, 2))).lower_bound
    3
    """
    if not isinstance(refutation, Sweep | CaseTree):
        raise InputError(f"expected a Sweep or a CaseTree, not a {type(refutation).__name__}")
    return check_proof(instance, refutation, _effort_of(effort))


def _effort_of(steps: int) -> Effort:
    try:
        return Effort(int(steps))
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"effort must be a whole number of steps, not {steps!r}") from None


def check_proof(instance: Instance, proof: Proof, effort: Effort) -> CertificateCheck:
    steps = max(0, effort.left)
    try:
        bound, proof = proved_bound(checked_instance(instance), proof, effort)
    except Invalid as reason:
        return CertificateCheck(Validity.INVALID, str(reason))
    except OutOfEffort as limit:
        subject = "it" if isinstance(proof, Sweep | CaseTree) else "its limit"
        undecided = f"{subject} was neither established nor refuted in {steps:,.0f} steps"
        beyond = f"{limit}, which is beyond the checker's limits"
        return CertificateCheck(Validity.UNDECIDED, beyond if limit.args else undecided)
    bottleneck = bottleneck_of(instance, proof)
    return CertificateCheck(Validity.VALID, explanation_of(proof, bottleneck), bound, bottleneck)
