"""Instances and colorings to files."""

import csv
import io
import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby, islice
from pathlib import PurePath
from typing import Any

from wecol_ref.arguments import checked_path, require_instance
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.text import rational_text

from .cells import guard, unguard
from .directions import side_and_name
from .files import write_atomically
from .json_text import FORMAT_VERSION
from .model import Column, Document, Roles, Table
from .objects.colorings import Colors, labels_of
from .objects.recognition import is_fractional
from .parsers.xlsx import workbook_bytes
from .units import unit_in_name

TABLE_EXTENSIONS = (".csv", ".tsv", ".xlsx")

_Rows = Iterable[Sequence[str | int]]


def extension(path: str | os.PathLike[str], allowed: Sequence[str]) -> str:
    suffix = PurePath(path).suffix.lower()
    if suffix not in allowed:
        raise InputError(f"{os.fspath(path)}: the name must end in {' or '.join(allowed)}")
    return suffix


def write_instance(
    instance: Instance, path: str | os.PathLike[str], colors: Colors | None = None
) -> None:
    """Write the edges, and any colors, to a file. Names become text.

    Args:
        instance: What to write. Only JSON keeps its isolated vertices.
        path: A name that ends in .csv, .tsv, .xlsx or .json.
        colors: A coloring in any form that `verify` takes. It is not judged. In JSON, colors are
            whole numbers.

    Raises:
        InputError: The file cannot be written or cannot keep a name, or the colors are not one
            for each edge.

    Examples:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "colored.csv")
        ...     write_instance(Instance([("a", "b", 0.6)]), path, colors=[1])
        ...     path.read_text().split()
        ['u,v,weight,color', 'a,b,0.6,1']
    """
    require_instance(instance, path, colors)
    path = checked_path("path", path)
    labels: list[Any] | None = None if colors is None else labels_of(instance, colors)
    if labels is not None and len(labels) != len(instance):
        raise InputError(f"{len(labels)} colors for {len(instance)} edges; give one for each")
    if labels and isinstance(colors, Mapping) and None in labels:
        raise InputError(f"no color on edge {labels.index(None)}; give one for each")
    if extension(path, (*TABLE_EXTENSIONS, ".json")) == ".json":
        write_atomically(path, _instance_json(instance, labels))
    else:
        write_rows(path, instance_rows(instance, labels))


def write_colored(document: Document, path: str, colors: Sequence[int]) -> None:
    """Write the user's own rows and columns with a color column, or else the instance's edges."""
    table = document.table
    if table is None:
        write_rows(path, instance_rows(document.instance, colors))
    else:
        rows = _colored_rows(document, table, colors)
        write_rows(path, rows, ";" if table.delimiter == ";" else ",")


def write_in_own_terms(document: Document, path: str, colors: Sequence[Any]) -> None:
    """For an instance whose rows are gone: its edges, with the user's headings, names and units."""
    instance, roles, (capacity, unit, _) = document.instance, document.roles, document.measure
    given = [
        column.name if column else "" for column in (*(roles.ends or [None] * 2), roles.weight)
    ]
    header = [
        name if name and not name.isdigit() else usual  # A column without a name has a number.
        for name, usual in zip(given, ("u", "v", "weight"), strict=True)
    ]
    unit = "" if unit_in_name(header[2]) == unit else unit
    amount = {weight: rational_text(weight * capacity) + unit for weight in set(instance.weights)}
    name = (lambda end: str(side_and_name(end)[1])) if document.two_sided else str
    _, *edges = instance_rows(instance)
    rows: _Rows = (
        [name(u), name(v), amount[weight], "" if color is None else color]
        for (u, v, _), weight, color in zip(edges, instance.weights, colors, strict=True)
    )
    write_rows(path, [[*header, "color"], *rows])


def _colored_rows(
    document: Document, table: Table, colors: Sequence[int]
) -> Iterator[list[str | int]]:
    """A row with a count is written once for each of its colors. A dropped loop has no color."""
    columns, roles, origin = document.records.columns, document.roles, document.origin
    header = table.header or _names_by_role(columns, roles)
    color_at = columns.index(roles.color) if roles.color else len(header)

    def colored(row: list[str], color: str | int) -> list[str | int]:
        cells = list(map(unguard, row))
        return [*cells[:color_at], color, *cells[color_at + 1 :]]

    yield colored(header, "color")
    entry_colors = ("" if edge is None else colors[edge] for edge in origin.edges)
    if roles.count is None:
        yield from map(colored, table.rows, entry_colors)
        return
    count_at, copies = columns.index(roles.count), Counter(origin.rows)
    # Merged listings are paired by their order, so then the copies must keep it.
    merged = len(origin.edges) - origin.edges.count(None) > len(colors)
    for number, row in enumerate(table.rows):
        own = list(islice(entry_colors, copies[number]))
        if not own:
            yield colored(row, "")
        for color, run in groupby(own if merged else sorted(own)):
            yield colored([*row[:count_at], str(len(list(run))), *row[count_at + 1 :]], color)


def _names_by_role(columns: list[Column], roles: Roles) -> list[str]:
    u, v = roles.ends or (None, None)
    name = {u: "u", v: "v", roles.weight: "weight", roles.unit: "unit", roles.count: "count"}
    return [name.get(column, f"column{column.name}") for column in columns]


def instance_rows(
    instance: Instance, colors: Sequence[int] | None = None
) -> Iterator[list[str | int]]:
    names = _names(instance)
    for name in names:
        if name != name.strip() or "\r" in name or "\0" in name or "\ufeff" in name:
            raise InputError(f"a table cannot keep the name {name!r} as it is; write .json")
    spelling = {weight: rational_text(weight) for weight in set(instance.weights)}
    yield ["u", "v", "weight"] if colors is None else ["u", "v", "weight", "color"]
    for edge, weight in enumerate(instance.weights):
        ends = names[instance.tails[edge]], names[instance.heads[edge]]
        yield (
            [*ends, spelling[weight]] if colors is None else [*ends, spelling[weight], colors[edge]]
        )


def csv_text(rows: _Rows, delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(_guarded(rows))
    return text.getvalue()


def _guarded(rows: _Rows) -> _Rows:
    return ([guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)


def write_rows(path: str | os.PathLike[str], rows: _Rows, delimiter: str = ",") -> None:
    suffix = extension(path, TABLE_EXTENSIONS)
    if suffix == ".xlsx":
        write_atomically(path, workbook_bytes(rows))
    else:
        write_atomically(path, csv_text(rows, "\t" if suffix == ".tsv" else delimiter))


def _names(instance: Instance) -> list[str]:
    names = list(map(str, instance.vertices))
    if len(set(names) - {""}) < len(names):
        raise InputError("as text, two vertices have the same name or one has none; rename them")
    return names


def _instance_json(instance: Instance, colors: Sequence[int] | None) -> str:
    names = _names(instance)
    ends = zip(instance.tails, instance.heads, instance.weights, strict=True)
    content: dict[str, object] = {
        "format_version": FORMAT_VERSION,
        "vertices": names,
        "edges": [[names[u], names[v], rational_text(weight)] for u, v, weight in ends],
    }
    if colors is not None:
        content["colors"] = list(map(_whole_color, colors))
    return json.dumps(content) + "\n"


def _whole_color(label: Any) -> int:
    with suppress(TypeError, ValueError, OverflowError):
        if not is_fractional(label):
            return int(label)
    raise InputError(f"in JSON a color is a whole number, not {label!r}; write .csv")
