"""Edges, overloads and the reasons for a bound, in the user's own names and units."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import TypeAlias

from wecol_ref.core.certificate import Certificate
from wecol_ref.core.instance import Instance, Size, exact_sum
from wecol_ref.core.proof import Proof
from wecol_ref.proofs import bottleneck_of, edges_of, explanation_of, place_of
from wecol_ref.text import listing
from wecol_ref.verification import Violation, violation_text

from .columns.roles import unused_columns
from .directions import side_and_name
from .display import shortened
from .model import Document

Columns: TypeAlias = list[tuple[str, Sequence[object]]]  # each with its heading

_OTHER_COLUMNS, _WIDEST_CELL = 2, 24

_EDGES_NAMED = 12


def violation_in_words(document: Document, violation: Violation) -> str:
    edges = f"edges {listing(violation.edges)}"
    if places := _places(document, violation.edges):
        edges += f"; {_in_the_file(document, places)}"
    return violation_text(violation, document.measure.text, edges)


def edges_in_words(document: Document, edges: Sequence[int]) -> str:
    if places := _places(document, edges):
        return _in_the_file(document, places)
    return listing(["{}-{}".format(*document.instance.edges[edge]) for edge in edges])


def _in_the_file(document: Document, places: Sequence[object]) -> str:
    distinct = [*dict.fromkeys(places)]
    noun = document.records.noun
    if len(distinct) > 1:
        noun += "s"
    return f"{noun} {listing(distinct)}"


def edge_columns(document: Document, edges: Sequence[int]) -> Columns:
    """The ends, the weight, and whatever else helps to find the edge in the file."""
    instance, roles, records = document.instance, document.roles, document.records
    columns: Columns = []
    for side, end in enumerate(roles.ends or ()):
        numbers = instance.heads if side else instance.tails
        names = [instance.vertices[numbers[edge]] for edge in edges]
        plain = [side_and_name(name)[1] for name in names] if document.two_sided else names
        columns.append((end.name or "uv"[side], plain))
    if not columns or _has_weights(document):
        weights = [_amount(document, instance.sizes[edge]) for edge in edges]
        columns.append(((roles.weight and roles.weight.name) or "weight", weights))
    if rows := _rows(document, edges):
        for other in unused_columns(records, roles)[:_OTHER_COLUMNS]:
            texts = other.texts()
            cells = [shortened(texts[row], _WIDEST_CELL) for row in rows]
            columns.append((shortened(other.name, _WIDEST_CELL), cells))
    if places := _places(document, edges):
        columns.append((records.noun, places))
    return columns


def colored_edge_columns(
    document: Document, edges: Sequence[int], colors: Sequence[int]
) -> Columns:
    """`colors` is the whole coloring, even if only some edges are shown."""
    columns: Columns = [("color", [colors[edge] for edge in edges]), *edge_columns(document, edges)]
    if set(document.instance.sizes) != {document.instance.capacity}:
        columns += _loads(document, edges, colors)
    return columns


def _loads(document: Document, edges: Sequence[int], colors: Sequence[int]) -> Columns:
    """What the edge's color weighs in all, at each of its ends."""
    instance, ends = document.instance, document.roles.ends
    shown = {colors[edge] for edge in edges}
    loads: dict[tuple[int, int], Size] = defaultdict(int)
    for u, v, size, color in zip(
        instance.tails, instance.heads, instance.sizes, colors, strict=True
    ):
        if color in shown:
            loads[u, color] += size
            loads[v, color] += size
    headings = [f"load at {end.name or 'uv'[side]}" for side, end in enumerate(ends or ())]
    if len(instance.vertices) <= 2:
        headings = ["load"]
    return [
        (heading, [_amount(document, loads[vertices[edge], colors[edge]]) for edge in edges])
        for heading, vertices in zip(headings, (instance.tails, instance.heads), strict=False)
    ]


def _amount(document: Document, size: Size) -> str:
    return document.measure.text(Fraction(size, document.instance.capacity))


def _has_weights(document: Document) -> bool:
    one = document.instance.capacity / document.measure.capacity
    return set(document.instance.sizes) != {one}


def _rows(document: Document, edges: Sequence[int]) -> list[int]:
    """Each edge's row. There are none if the reader has added edges that no row lists."""
    rows, listed = document.origin.rows, document.origin.edges
    if isinstance(listed, range):
        return [rows[edge] for edge in edges] if max(edges, default=0) < len(rows) else []
    row_of = dict(zip(reversed(listed), reversed(rows), strict=True))
    return [row_of[edge] for edge in edges] if row_of.keys() >= set(edges) else []


def _places(document: Document, edges: Sequence[int]) -> list[object]:
    """Their lines or rows, unless the whole graph stands on one line."""
    places = document.records.places
    is_spread = places and places[0] != places[-1]
    return [places[row] for row in _rows(document, edges)] if is_spread else []


def reason(document: Document, proof: Proof, part: Instance | None = None) -> str:
    """Why so many colors are needed, in plain words where a valid proof is that simple.

    The proof is about the document's instance, or about a `part` of it.
    """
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
