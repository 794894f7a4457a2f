"""The first coloring and bound. They settle most instances before any technique has a turn."""

from wecol_ref import Certificate
from wecol_ref.graphs.degrees import degrees

from .base import costs
from .bounds.quick_bounds import quick_bounds
from .heuristics.greedy import greedy_coloring
from .heuristics.kempe import KempeSearch
from .incumbent import Incumbent

_SMALL_GRAPH_EDGES = 500
_KEMPE_STEPS_PER_EDGE = 400


def try_largest_degree(best: Incumbent, seed: int) -> None:
    """A small graph of heavy edges nearly always needs just as many colors as its largest degree.

    People pipe such graphs in by the million, so this comes before all else.
    """
    instance, sizes = best.instance, best.instance.sizes
    if not 0 < len(sizes) <= _SMALL_GRAPH_EDGES or 2 * min(sizes) <= instance.capacity:
        return
    best.log.turn_begins("kempe")
    degree = max(at_vertex := degrees(instance))
    budget = best.budget.slice(costs.KERNEL_STEP * _KEMPE_STEPS_PER_EDGE * len(sizes))
    colors = KempeSearch(instance, degree, seed).run(budget)
    if 0 not in colors:
        best.offer_coloring(colors)
        busiest, ends = at_vertex.index(degree), zip(instance.tails, instance.heads, strict=True)
        best.offer_proof(Certificate(tuple([1 if busiest in pair else 0 for pair in ends]), 1))


def color_greedily(best: Incumbent) -> None:
    best.log.turn_begins("first_fit")
    best.offer_coloring(greedy_coloring(best.instance, best.budget))


def bound_quickly(best: Incumbent) -> None:
    best.log.turn_begins("quick_bounds")
    for certificate in quick_bounds(best.instance, best.lower, best.budget):
        best.offer_certificate(certificate)
        if best.lower == best.upper:
            return
