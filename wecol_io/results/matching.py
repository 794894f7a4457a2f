"""Colors go by position, so whatever else a coloring file says of its rows must agree with it."""

import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from wecol_ref.core.errors import InputError
from wecol_ref.messages import message_of

from ..cells import color_label
from ..columns.contents import matching
from ..columns.counts import entry_rows, read_counts
from ..columns.ends import find_ends
from ..columns.roles import unit_column
from ..directions import side_name
from ..files import file_label
from ..model import Column, Document, ReadOptions, Records, Roles, StoredResult
from ..scaling import Faults, Scale
from ..vocabulary import ID_NAMES, WEIGHT_NAMES, is_count_name, plain
from .least_capacity import in_units_of

_Pairs: TypeAlias = list[tuple[int, int]]  # a row of the coloring, and the edge that it colors
_Doubts: TypeAlias = Iterator[tuple[int, str]]  # a row of the coloring, and what is wrong with it


def matched(result: StoredResult, document: Document, path: str = "") -> StoredResult:
    """The result with one color for each edge. Raises InputError if it is for other rows."""
    try:
        if result.records and len(result.records.places) == len(result.colors):
            rows = _agreeing_rows(result.records, document)
            result = replace(result, colors=[result.colors[row] for row in rows])
        return in_units_of(document, _by_edge(result, document))
    except InputError as error:
        if not path:
            raise
        raise InputError(f"{file_label(path)}: " + message_of(error)) from None


def _by_edge(result: StoredResult, document: Document) -> StoredResult:
    """From a color for each entry to one for each edge. Any other number is left as it is."""
    origin = document.origin
    if len(result.colors) != len(origin.rows) or isinstance(origin.edges, range):
        return result
    colors: dict[int, Hashable] = {}
    for row, edge, color in zip(origin.rows, origin.edges, result.colors, strict=True):
        if edge is not None and colors.get(edge) is None:
            colors[edge] = color
        elif edge is not None and color not in (None, colors[edge]):
            raise InputError(
                f"the edge at {document.records.place(row)} has the color {colors[edge]} in one "
                f"direction and {color} in the other; give it one"
            )
    return replace(result, colors=list(colors.values()))


def _agreeing_rows(records: Records, document: Document) -> Sequence[int]:
    """The coloring's rows, each as often as its count says."""
    roles = _roles(records, document)
    rows: Sequence[int] = range(len(records.places))
    if not document.records.columns and roles.ends:
        rows = _without_loops(records, roles.ends, document)
    if roles.count:
        faults: Faults = []
        kept = set(rows)
        counted = [r for r in entry_rows(read_counts(records, roles.count, faults)) if r in kept]
        for row, fault in faults:
            raise InputError(f"{records.place(row)}: {fault}")
        one_row_a_copy = len(rows) == len(document.origin.rows) != len(counted)
        rows = rows if one_row_a_copy else counted
    edges = document.origin.edges if len(rows) == len(document.origin.rows) else range(len(rows))
    pairs = [
        (row, edge)
        for row, edge in zip(rows, edges, strict=True)
        if edge is not None and edge < len(document.instance)
    ]
    whose = document.name or "the instance"
    for check in _other_ends, _other_ids, _other_weights:
        for row, cause in check(records, roles, pairs, document):
            raise InputError(
                f"{records.place(row)}: {cause}; list the edges of {whose} in its order"
            )
    return rows


def _without_loops(records: Records, ends: tuple[Column, Column], document: Document) -> list[int]:
    """An instance from Python does not know which rows were dropped, but has no loop."""
    us, vs = (records.as_names(end.cells()) for end in ends)
    return [row for row, u in enumerate(us) if document.two_sided or u != vs[row]]


def _roles(records: Records, document: Document) -> Roles:
    """A column that has the name of one in the instance's file has its role too."""
    columns, theirs = records.columns, document.roles

    def namesake(column: Column | None) -> Column | None:
        return _only(matching(columns, column.name)) if column else None

    weight = namesake(theirs.weight)
    if theirs.weight and not weight:
        weight = _only([column for column in columns if plain(column.name) in WEIGHT_NAMES])
    roles = Roles(weight=weight, count=namesake(theirs.count))
    # An instance from Python has no rows left, which could tell whether they had counts.
    if (theirs.count or not document.records.columns) and not roles.count:
        roles.count = _only([column for column in columns if is_count_name(column.name)])
    if theirs.unit:
        roles.unit = unit_column(columns, weight)
    u, v = map(namesake, theirs.ends or (None, None))
    if u and v:
        roles.ends = u, v
    elif theirs.ends:
        with suppress(InputError):  # The file may have no ends.
            options = ReadOptions(weight_column=weight.name if weight else None)
            roles.ends = find_ends(records, options, [])
    return roles


def _only(columns: list[Column]) -> Column | None:
    return columns[0] if len(columns) == 1 else None


def _other_ends(records: Records, roles: Roles, pairs: _Pairs, document: Document) -> _Doubts:
    if roles.ends is None:
        return
    us, vs = (records.as_names(end.cells()) for end in roles.ends)
    for row, position in pairs:
        u, v, edge = us[row], vs[row], document.instance.edges[position]
        spellings: list[Iterable[object]] = [(u, v), (v, u)]
        if document.two_sided:
            spellings.append((side_name("in", u), side_name("out", v)))
        if edge[:2] not in spellings and _loosely(edge[:2]) not in map(_loosely, spellings):
            yield (
                row,
                f"this row joins {u!r} and {v!r}, but edge {position} {edge.u!r} and {edge.v!r}",
            )


def _loosely(ends: Iterable[object]) -> list[str]:
    """Saving a file with another program can change a name's Unicode form or spacing."""
    return [" ".join(unicodedata.normalize("NFC", str(end)).split()) for end in ends]


def _ids(records: Records) -> list[Hashable]:
    columns = (c for c in records.columns if c.name and plain(c.name) in ID_NAMES)
    return next((list(map(color_label, column.texts())) for column in columns), [])


def _other_ids(records: Records, roles: Roles, pairs: _Pairs, document: Document) -> _Doubts:
    """Ids must be the instance's own if it has them, and otherwise must count upwards."""
    given, own, origin = _ids(records), _ids(document.records), document.origin
    if not given or not records.table:
        return
    ids = [(row, given[row]) for row, _ in pairs]
    expected = [
        own[row]
        for row, edge in zip(origin.rows, origin.edges, strict=True)
        if own and edge is not None
    ]
    if {label for _, label in ids} == set(expected):
        for (row, a), b in zip(ids, expected, strict=False):
            if a != b:
                yield row, f"id {a} stands where {b} should"
        return
    for (_, a), (row, b) in pairwise(ids):
        if isinstance(a, int) and isinstance(b, int) and b < a:
            yield row, f"id {b} comes after {a}"


def _other_weights(records: Records, roles: Roles, pairs: _Pairs, document: Document) -> _Doubts:
    """The file's weights may be scaled or rounded, but neither can reverse two of them."""
    if roles.weight is None:
        return
    try:
        scale = Scale(records, ReadOptions(capacity="max"), [])
        ratios = scale.ratios(roles, [row for row, _ in pairs], [])
    except InputError:
        return
    value = {ratio: Fraction(*ratio) for ratio in set(ratios)}
    ranked = sorted(
        (document.instance.sizes[edge], value[ratio], row)
        for (row, edge), ratio in zip(pairs, ratios, strict=False)
    )
    for (_, lighter, other), (_, heavier, row) in pairwise(ranked):
        if heavier < lighter:
            yield row, f"the weights here and at {records.place(other)} are not the instance's"
