"""Does a certificate or a refutation prove its lower bound? The core decides, and this says why."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import chain, compress

from .arguments import described, require_instance
from .core.case_tree import CaseTree, Leaf
from .core.certificate import Certificate
from .core.context import HasContext
from .core.effort import DEFAULT_EFFORT, Effort, Invalid, OutOfEffort
from .core.errors import InputError
from .core.instance import Instance
from .core.proof import Proof, Refutation, proved_bound
from .core.sweep import Sweep
from .text import counted

_USAGE = "check_proof(instance, result.proof)"
_WHY_NONE = f"the result may have a {{other}} instead; {_USAGE} takes either"
_WHY_NO_PROOF = (
    "a result has no proof if its bound is only on a solver's word, which on_word_of names; "
    "give check_proof the .proof of a result of solve with the default method and more time"
)


class Validity(StrEnum):
    """What the check of a proof found.

    Attributes:
        VALID: The proof establishes its bound.
        INVALID: It establishes nothing, although the bound may still be true.
        UNDECIDED: The check ran out of effort, or the proof is beyond the checker's limits.
    """

    VALID = "valid"
    INVALID = "invalid"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class CertificateCheck(HasContext):
    """The verdict on a proof, true only if it is valid.

    Attributes:
        validity: Valid, invalid or undecided.
        explanation: What the proof shows, or why it was not accepted.
        lower_bound: How many colors it proves to be needed. None unless it is valid.
        bottleneck: The vertices that a valid proof is about.
    """

    validity: Validity
    explanation: str
    lower_bound: int | None = None
    bottleneck: tuple[Hashable, ...] = ()

    def __bool__(self) -> bool:
        return self.validity is Validity.VALID


def check_proof(
    instance: Instance, proof: Proof, *, effort: int = DEFAULT_EFFORT
) -> CertificateCheck:
    """Check any proof of a lower bound, in exact arithmetic and with no solver.

    Args:
        instance: The graph that the proof is about.
        proof: A `Certificate`, a `Sweep` or a `CaseTree`, such as the `proof` of a `Solution`.
        effort: The most steps to spend, each of up to about a microsecond.

    Returns:
        A `CertificateCheck`, which is true only if the proof is valid, and then has the
        `lower_bound`.

    Raises:
        InputError: An argument is of the wrong kind. A false proof raises nothing: it is invalid.

    Examples:
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> check_proof(triangle, Certificate((1, 1, 1), limit=1)).lower_bound
        3
        >>> check_proof(triangle, Sweep(too_few=2, order=(0, 1, 2))).lower_bound
        3
    """
    if not isinstance(proof, Proof):
        raise _no_proof("a Certificate, a Sweep or a CaseTree", proof, _WHY_NO_PROOF)
    require_instance(instance)
    return judge_proof(instance, proof, _effort_of(effort))


def check_certificate(
    instance: Instance, certificate: Certificate, *, effort: int = DEFAULT_EFFORT
) -> CertificateCheck:
    """As `check_proof`, for a certificate only.

    Args:
        instance: The graph that the certificate is about.
        certificate: A value for each edge, and the limit that is claimed for one color.
        effort: The most steps to spend, each of up to about a microsecond.
    """
    if not isinstance(certificate, Proof):
        raise _no_proof("a Certificate", certificate, _WHY_NONE.format(other="refutation"))
    return check_proof(instance, certificate, effort=effort)


def check_refutation(
    instance: Instance, refutation: Refutation, *, effort: int = DEFAULT_EFFORT
) -> CertificateCheck:
    """As `check_proof`, for a refutation only.

    Args:
        instance: The graph that the refutation is about.
        refutation: A `Sweep` or a `CaseTree`.
        effort: The most steps to spend, each of up to about a microsecond.
    """
    if not isinstance(refutation, Refutation):
        raise _no_proof("a Sweep or a CaseTree", refutation, _WHY_NONE.format(other="certificate"))
    return check_proof(instance, refutation, effort=effort)


def judge_proof(instance: Instance, proof: Proof, effort: Effort) -> CertificateCheck:
    """For a caller that shares one effort among proofs, or wants to know what is left of it."""
    steps = max(0, effort.left)
    try:
        bound, proof = proved_bound(instance, proof, effort)
    except Invalid as reason:
        return CertificateCheck(Validity.INVALID, str(reason))
    except OutOfEffort as limit:
        subject = "it" if isinstance(proof, Sweep | CaseTree) else "its limit"
        undecided = f"{subject} was neither established nor refuted in {steps:,.0f} steps"
        beyond = f"{limit}, which is beyond the checker's limits"
        return CertificateCheck(Validity.UNDECIDED, beyond if limit.args else undecided)
    bottleneck = bottleneck_of(instance, proof)
    return CertificateCheck(Validity.VALID, explanation_of(proof, bottleneck), bound, bottleneck)


def edges_of(proof: Proof) -> list[int]:
    """The edges that need that many colors by themselves."""
    if isinstance(proof, Sweep):
        return sorted(proof.order)
    if isinstance(proof, CaseTree):
        return sorted(edge for kind in proof.kinds for edge in kind)
    return list(compress(range(len(proof.values)), proof.values))


def renumbered_for(
    whole: Instance, proof: Proof, edges: Sequence[int], vertices: Sequence[int]
) -> Proof:
    """A `proof` about a part, whose `edges` and `vertices` have these numbers in the `whole`."""
    if isinstance(proof, Certificate):
        value = dict(zip(edges, proof.values, strict=True))
        return replace(proof, values=tuple(value.get(edge, 0) for edge in range(len(whole))))
    if isinstance(proof, Sweep):
        return replace(proof, order=tuple(edges[edge] for edge in proof.order))
    kinds = tuple(tuple(edges[edge] for edge in kind) for kind in proof.kinds)
    distinct = tuple(dict.fromkeys(vertices[vertex] for vertex in proof.vertices))
    return replace(proof, vertices=distinct, kinds=kinds)


def bottleneck_of(instance: Instance, proof: Proof) -> tuple[Hashable, ...]:
    """The vertices where the proof's bundles meet, or one end of a bundle that meets no other."""
    pairs = [(instance.tails[edge], instance.heads[edge]) for edge in edges_of(proof)]
    if pairs and (common := set(pairs[0]).intersection(*pairs)):
        return (instance.vertices[min(common)],)
    bundles = {(u, v) if u < v else (v, u) for u, v in pairs}
    degree = Counter(chain.from_iterable(bundles))
    lone = {u for u, v in bundles if degree[u] == degree[v] == 1}
    numbers = sorted(vertex for vertex in degree if degree[vertex] > 1 or vertex in lone)
    return tuple(instance.vertices[vertex] for vertex in numbers)


def explanation_of(proof: Proof, bottleneck: Sequence[Hashable]) -> str:
    """What a valid proof shows, in a sentence."""
    if isinstance(proof, Sweep):
        edges, colors = counted(len(proof.order), "edge"), counted(proof.too_few, "color")
        return f"a sweep tries every way to color {edges} with {colors}, and each fails"
    if isinstance(proof, CaseTree):
        cases = counted(sum(isinstance(step, Leaf) for step in proof.steps), "case")
        colors = counted(proof.too_few, "color")
        return f"a tree of {cases} rules out {colors} for the edges at {place_of(bottleneck)}"
    if not bottleneck:
        return "no edge has a value"
    return (
        f"the bottleneck is {place_of(bottleneck)}, where the edges have a total value of "
        f"{sum(proof.values)} and one color holds at most {proof.limit}"
    )


def place_of(vertices: Sequence[Hashable]) -> str:
    if len(vertices) == 1:
        return f"vertex {vertices[0]}"
    names = ", ".join(map(str, vertices[:8])) + (", ..." if len(vertices) > 8 else "")
    return f"{len(vertices)} vertices ({names})"


def _effort_of(steps: int) -> Effort:
    try:
        return Effort(int(steps))
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"effort must be a whole number of steps, not {steps!r}") from None


def _no_proof(expected: str, given: object, why_none: str) -> InputError:
    """The error for something that is no proof. If it is a result, it says where its proof is."""
    if given is None:
        return InputError(f"expected {expected}, not None: {why_none}")
    if isinstance(given, Instance):
        return InputError(f"expected {expected}, not an Instance; write {_USAGE}")
    if isinstance(given, Certificate):
        advice = "use check_proof, which takes any proof"
    elif hasattr(given, "alone"):
        advice = "write check_proof(conflict.alone, conflict.solution.proof)"
    elif hasattr(given, "solution"):
        advice = "write check_proof(instance, decision.solution.proof)"
    elif hasattr(given, "proof"):
        advice = f"write {_USAGE}"
    else:
        advice = (
            "Certificate(values, limit) makes one, verify(instance, colors) checks a coloring, "
            "and the command `wecol verify` checks a saved result"
        )
    return InputError(f"expected {expected}, not {described(given)}; {advice}")
