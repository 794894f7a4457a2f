"""The short way for a small graph of heavy edges, which nearly always needs just its top degree.

People pipe such graphs in by the million, so this asks the trusted core and skips all else.
"""

from wecol_ref import Certificate, Instance, InternalError
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort
from wecol_ref.core.proof import proved_bound
from wecol_ref.graphs.degrees import degrees
from wecol_ref.judging.explanations import explanation_of

from .base.budget import Budget
from .base.results import Evidence, Solution
from .heuristics.kempe import KempeSearch
from .incumbent import verified

_MAX_EDGES, _WORK_PER_EDGE = 500, 2e-6


def solved_by_degree(instance: Instance, budget: Budget, seed: int) -> Solution | None:
    sizes = instance.sizes
    if not 0 < len(sizes) <= _MAX_EDGES or 2 * min(sizes) <= instance.capacity:
        return None
    degree = max(at_vertex := degrees(instance))
    found = KempeSearch(instance, degree, seed).run(budget.slice(_WORK_PER_EDGE * len(sizes)))
    if 0 in found:
        return None
    colors, busiest = verified(instance, found), at_vertex.index(degree)
    ends = zip(instance.tails, instance.heads, strict=True)
    certificate = Certificate(tuple([1 if busiest in pair else 0 for pair in ends]), 1)
    bound, _ = proved_bound(instance, certificate, Effort(DEFAULT_EFFORT))
    if max(colors) != bound:
        raise InternalError(f"the Kempe coloring {colors} does not meet its bound of {bound}")
    explanation = explanation_of(certificate, (instance.vertices[busiest],))
    return Solution(colors, bound, bound, Evidence.CERTIFICATE, certificate, explanation)
