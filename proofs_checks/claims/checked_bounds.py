"""What the ledger knows of m. A solver only proposes: each bound here has passed the core."""

from collections.abc import Sequence
from fractions import Fraction

from wecol_ref import Certificate, Instance, check_certificate, families, verify
from wecol_solvers import Answer, colorable, compute_m

from .evidence import require

_WORK_LIMIT = 10.0


def proved_m(instance: Instance) -> int:
    """By a verified packing of each vertex, and a checked proof that one needs that many bins."""
    bounds = compute_m(instance, work_limit=_WORK_LIMIT)
    if bounds.interrupted:
        raise KeyboardInterrupt
    require(bounds.proof and bounds.m is not None, f"m is not proved: {bounds}")
    return bounds.lower


def family_m(known: families.Known) -> int:
    """The family's own coloring packs every vertex in m bins, and one vertex needs that many."""
    instance, verdict = known.instance, verify(known.instance, known.coloring or ())
    require(verdict and verdict.num_colors == known.m, "the family's packing does not show its m")
    if instance.n <= known.m - 1:
        heavy = {edge for edge, size in enumerate(instance.sizes) if 2 * size > instance.capacity}
        clashing = max((heavy.intersection(edges) for edges in instance.incident), key=len)
        values = tuple(1 if edge in clashing else 0 for edge in range(len(instance)))
        bound = check_certificate(instance, Certificate(values, limit=1)).lower_bound
        require(bound == known.m, "the family's m may be smaller")
    return known.m


def need_bins(weights: Sequence[Fraction], bins: int) -> bool:
    """True by a checked proof, and false by a verified packing into fewer."""
    items = Instance((0, 1, weight) for weight in weights)
    decision = colorable(items, bins - 1, work_limit=_WORK_LIMIT)
    if decision.solution.interrupted:
        raise KeyboardInterrupt
    if decision.answer is Answer.YES:
        return False
    is_proved = decision.answer is Answer.NO and decision.solution.proof
    require(is_proved, f"it is not proved that {bins} bins are needed: {decision.solution}")
    return True
