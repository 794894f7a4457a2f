"""The evidence for m as a coloring problem, so that the checker of optima can judge it.

Pull a graph apart into stars, one for each vertex with a copy of each of its edges. A coloring of
the stars is a packing at every vertex, so their optimum is the graph's m.
"""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from wecol_ref import CaseTree, Certificate
from wecol_ref.core.proof import Proof

from ..case import Case

if TYPE_CHECKING:
    from wecol_solvers import MBounds


class Stars(NamedTuple):
    case: Case
    colors: tuple[int, ...]  # m of them
    proof: Proof | None  # that no fewer do


def as_stars(case: Case, bounds: "MBounds") -> Stars:
    """The stars of a graph whose m is proved, colored by its packings, with that same proof.

    Of E edges, edge e becomes e at one end and E + e at the other. The proof is about the edges at
    one vertex, so that end comes first, and the proof's edges keep their positions.
    """
    ends = [(v, u) if v == bounds.vertex else (u, v) for u, v, _ in case.edges]
    halves = [(edge, pair[side]) for side in (0, 1) for edge, pair in enumerate(ends)]
    rows = [
        (centre, leaf, case.edges[edge][2])
        for leaf, (edge, centre) in enumerate(halves, case.vertices)
    ]
    stars = Case.from_rows(f"{case.id}-m", case.capacity, rows)
    bin_of = {
        (edge, vertex): number
        for vertex, bins in bounds.packings.items()
        for number, contents in enumerate(bins, 1)
        for edge in contents
    }
    colors = tuple(bin_of[half] for half in halves)

    proof = bounds.proof
    if isinstance(proof, Certificate):
        proof = Certificate((*proof.values, *[0] * len(ends)), proof.limit)
    elif isinstance(proof, CaseTree):
        proof = replace(proof, vertices=(stars.instance.vertices.index(bounds.vertex),))
    return Stars(stars, colors, proof)
