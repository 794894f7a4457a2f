"""The short way for a small graph of heavy edges, which nearly always needs just its top degree.

People pipe such graphs in by the million, so this asks the trusted core and skips all else.
"""

from collections import Counter
from itertools import count

from wecol_ref import Certificate, Instance, InternalError
from wecol_ref.core.certificate import DEFAULT_EFFORT, proved_bound
from wecol_ref.core.verifier import overloads
from wecol_ref.judging.certificates import explanation_of

from .base.budget import Budget
from .base.results import Evidence, Solution
from .heuristics.kempe import KempeSearch

_MAX_EDGES, _WORK_PER_EDGE = 500, 2e-6


def solved_by_degree(instance: Instance, budget: Budget, seed: int) -> Solution | None:
    sizes = instance.sizes
    if not 0 < len(sizes) <= _MAX_EDGES or 2 * min(sizes) <= instance.capacity:
        return None
    ((busiest, degree),) = Counter(instance.tails + instance.heads).most_common(1)
    colors = KempeSearch(instance, degree, seed).run(budget.slice(_WORK_PER_EDGE * len(sizes)))
    if 0 in colors:
        return None
    number = dict(zip(dict.fromkeys(colors), count(1)))
    colors = list(map(number.__getitem__, colors))
    ends = zip(instance.tails, instance.heads, strict=True)
    certificate = Certificate(tuple([1 if busiest in pair else 0 for pair in ends]), 1)
    bound = proved_bound(instance, certificate, DEFAULT_EFFORT)
    if overloads(instance, colors) or len(number) != bound:
        raise InternalError(f"the core rejects the Kempe coloring {colors}")
    explanation = explanation_of((instance.vertices[busiest],), degree, 1)
    return Solution(tuple(colors), bound, bound, Evidence.CERTIFICATE, certificate, explanation)
