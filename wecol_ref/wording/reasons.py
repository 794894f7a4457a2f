"""Why so many colors are needed, in plain words where a valid proof is that simple."""

from collections.abc import Hashable
from fractions import Fraction

from ..core.certificate import Certificate
from ..core.instance import Instance, exact_sum
from ..core.proof import Proof
from ..formats.meaning.building import side_and_name
from ..formats.model import Document
from ..judging.explanations import bottleneck_of, edges_of, explanation_of, place_of
from .edges import edges_in_words

_EDGES_NAMED = 12


def reason(document: Document, proof: Proof, part: Instance | None = None) -> str:
    """The proof is about the document's instance, or about a `part` of it."""
    instance = document.instance if part is None else part
    bottleneck = bottleneck_of(instance, proof)
    if not isinstance(proof, Certificate) or not bottleneck:
        return explanation_of(proof, bottleneck)
    if proof.claimed_bound == 1:
        return "an edge needs a color"
    edges, is_packing = edges_of(proof), document.records.items
    at = "at" if len(bottleneck) == 1 else "around"
    noun, where = ("items", "") if is_packing else ("edges", f" {at} {place_of(bottleneck)}")

    if len(bottleneck) == 1:
        around = instance.incident[instance.vertices.index(bottleneck[0])]
        load = Fraction(exact_sum([instance.sizes[edge] for edge in around])) / instance.capacity
        if load > proof.claimed_bound - 1 and load != len(around):
            total = _total(document, bottleneck[0], document.measure.text(load))
            return f"{total}, and a color carries {document.measure.text(1)}"

    value = max(proof.values)
    if any(0 < other < value for other in proof.values):
        return (
            f"{len(edges):,} {noun}{where} are given {sum(proof.values):,} points in all, "
            f"and no color can collect more than {proof.limit:,} points"
        )
    is_few = part is None and len(edges) <= _EDGES_NAMED
    named = f" ({edges_in_words(document, edges)})" if is_few else ""
    most, lightest = proof.limit // value, min(instance.weights[edge] for edge in edges)
    if len(bottleneck) == 1 and lightest * (most + 1) > 1 > lightest:
        where += f", each of {document.measure.text(lightest)} or more,"
    if most == 1:
        return f"{len(edges):,} {noun}{where} clash in pairs{named}"
    return f"of {len(edges):,} {noun}{where.rstrip(',')}, at most {most:,} fit in one color{named}"


def _total(document: Document, vertex: Hashable, amount: str) -> str:
    if document.two_sided:
        side, name = side_and_name(vertex)
        return f"{name} {'sends' if side == 'in' else 'receives'} {amount}"
    whose = "the items" if document.records.items else f"the edges at vertex {vertex}"
    return f"{whose} weigh {amount} in all"
