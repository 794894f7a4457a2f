"""Edges as the file has them: in tables, and in the violations that they cause."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction

from wecol_ref import Violation
from wecol_ref.formats.meaning.building import side_and_name
from wecol_ref.formats.meaning.roles import unused_columns
from wecol_ref.formats.model import Document
from wecol_ref.judging.colorings import violation_text
from wecol_ref.support.printable import listing

from ..console import say_table

MOST_ROWS = 60

_OTHER_COLUMNS, _WIDEST_CELL = 2, 24
_Columns = list[tuple[str, Sequence[object]]]  # each with its heading


def say_edges(document: Document, edges: Sequence[int]) -> None:
    _say_columns(_described(document, edges))


def say_colored_edges(document: Document, colors: Sequence[int]) -> None:
    edges = sorted(range(len(colors)), key=colors.__getitem__)
    columns: _Columns = [("color", [colors[edge] for edge in edges]), *_described(document, edges)]
    if set(document.instance.weights) != {1}:
        columns += _loads(document, edges, colors)
    _say_columns(columns)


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


def _say_columns(columns: _Columns) -> None:
    headings, cells = zip(*columns, strict=True)
    say_table(headings, list(zip(*cells, strict=True)), indent="  ")


def _described(document: Document, edges: Sequence[int]) -> _Columns:
    """The ends, the weight, and whatever else helps to find the edge in the file."""
    instance, roles, records = document.instance, document.roles, document.records
    columns: _Columns = []
    for side, end in enumerate(roles.ends or ()):
        names = [instance.edges[edge][side] for edge in edges]
        plain = [side_and_name(name)[1] for name in names] if document.two_sided else names
        columns.append((end.name or "uv"[side], plain))
    if not columns or _has_weights(document):
        weights = [document.measure.text(instance.weights[edge]) for edge in edges]
        columns.append(((roles.weight and roles.weight.name) or "weight", weights))
    if rows := _rows(document, edges):
        for other in unused_columns(records, roles)[:_OTHER_COLUMNS]:
            texts = other.texts()
            columns.append((_cut(other.name), [_cut(texts[row]) for row in rows]))
    if places := _places(document, edges):
        columns.append((records.noun, places))
    return columns


def _loads(document: Document, edges: Sequence[int], colors: Sequence[int]) -> _Columns:
    """What the edge's color weighs in all, at each of its ends."""
    instance, ends = document.instance, document.roles.ends
    loads: dict[tuple[Hashable, int], Fraction] = defaultdict(Fraction)
    for (u, v, weight), color in zip(instance.edges, colors, strict=True):
        loads[u, color] += weight
        loads[v, color] += weight
    headings = [f"load at {end.name or 'uv'[side]}" for side, end in enumerate(ends or ())]
    return [
        (heading, [document.measure.text(loads[instance.edges[e][side], colors[e]]) for e in edges])
        for side, heading in enumerate(headings if len(instance.vertices) > 2 else ["load"])
    ]


def _has_weights(document: Document) -> bool:
    return {weight * document.measure.capacity for weight in document.instance.weights} != {1}


def _rows(document: Document, edges: Sequence[int]) -> list[int]:
    """Each edge's row. There are none if the reader has added edges that no row lists."""
    rows, listed = document.origin.rows, document.origin.edges
    if isinstance(listed, range):
        return [rows[edge] for edge in edges] if max(edges) < len(rows) else []
    row_of = dict(zip(reversed(listed), reversed(rows), strict=True))
    return [row_of[edge] for edge in edges] if row_of.keys() >= set(edges) else []


def _places(document: Document, edges: Sequence[int]) -> list[object]:
    """Their lines or rows, unless the whole graph stands on one line."""
    places = document.records.places
    is_spread = places and places[0] != places[-1]
    return [places[row] for row in _rows(document, edges)] if is_spread else []


def _cut(text: str) -> str:
    return text if len(text) <= _WIDEST_CELL else text[: _WIDEST_CELL - 3] + "..."
