"""Does a certificate prove its lower bound? The core decides, and this says why."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum
from itertools import compress

from ..core.certificate import Certificate, proved_bound
from ..core.effort import DEFAULT_EFFORT, Effort, Invalid, OutOfEffort
from ..core.instance import Instance


class Validity(StrEnum):
    VALID = "valid"
    INVALID = "invalid"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class CertificateCheck:
    """The verdict on a certificate, true only if it is valid. Otherwise `lower_bound` is None."""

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
    values, limit = certificate.values, certificate.limit
    try:
        bound = proved_bound(instance, certificate, Effort(int(effort)))
    except Invalid as reason:
        return CertificateCheck(Validity.INVALID, str(reason))
    except OutOfEffort:
        undecided = f"its limit was neither established nor refuted in {effort:,} steps"
        return CertificateCheck(Validity.UNDECIDED, undecided)

    valued = compress(zip(instance.tails, instance.heads, strict=True), values)
    bundles = {(min(pair), max(pair)) for pair in valued}
    bottleneck = tuple(instance.vertices[vertex] for vertex in _bottleneck(bundles))
    explanation = explanation_of(bottleneck, sum(values), limit)
    return CertificateCheck(Validity.VALID, explanation, bound, bottleneck)


def explanation_of(bottleneck: tuple[Hashable, ...], total: int, limit: int) -> str:
    if not bottleneck:
        return "no edge has a value"
    names = ", ".join(map(str, bottleneck[:8])) + (", ..." if len(bottleneck) > 8 else "")
    place = f"vertex {names}" if len(bottleneck) == 1 else f"{len(bottleneck)} vertices ({names})"
    return (
        f"the bottleneck is {place}, where the edges have a total value of {total} "
        f"and one color holds at most {limit}"
    )


def _bottleneck(bundles: set[tuple[int, int]]) -> list[int]:
    """The vertices where valued bundles meet, or one end of a bundle that meets no other."""
    degree = Counter(vertex for pair in bundles for vertex in pair)
    lone = {u for u, v in bundles if degree[u] == degree[v] == 1}
    return sorted(vertex for vertex in degree if degree[vertex] > 1 or vertex in lone)
