"""Instances and colorings to files."""

import csv
import io
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import PurePath

from ..errors import InputError
from ..instance import Instance
from ..weights import rational_text
from .atomic import write_atomically
from .cells import guard, unguard
from .columns import color_column
from .json_text import FORMAT_VERSION
from .model import Document
from .xlsx import workbook_bytes

TABLE_EXTENSIONS = (".csv", ".tsv", ".xlsx")

_Rows = Iterable[Sequence[str | int]]


def extension(path: str | os.PathLike[str], allowed: Sequence[str]) -> str:
    suffix = PurePath(path).suffix.lower()
    if suffix not in allowed:
        raise InputError(f"{os.fspath(path)}: the name must end in {' or '.join(allowed)}")
    return suffix


def write_instance(
    instance: Instance, path: str | os.PathLike[str], colors: Sequence[int] | None = None
) -> None:
    """Write the edges, and any colors, as .csv, .tsv, .xlsx or .json. Names become text.

    Only JSON keeps isolated vertices.
    """
    if colors is not None and len(colors) != len(instance):
        raise InputError(f"{len(colors)} colors for {len(instance)} edges; give one for each")
    if extension(path, (*TABLE_EXTENSIONS, ".json")) == ".json":
        write_atomically(path, _instance_json(instance, colors))
    else:
        _write_rows(path, instance_rows(instance, colors))


def write_colored(document: Document, path: str, colors: Sequence[int]) -> None:
    """Write the user's own rows and columns with a color column. A dropped loop has no color."""
    table = document.table
    if table is None:
        _write_rows(path, instance_rows(document.instance, colors))
        return
    width = len(table.rows[0]) if table.rows else 3
    header = (
        table.header or ["u", "v", "weight", *(f"column{i + 1}" for i in range(3, width))][:width]
    )
    column = color_column(header)
    column = len(header) if column is None else column
    cells: list[str | int] = [""] * len(table.rows)
    for position, color in zip(document.kept or range(len(colors)), colors, strict=True):
        cells[position] = color
    originals = (list(map(unguard, row)) for row in chain([header], table.rows))
    rows = (
        [*row[:column], cell, *row[column + 1 :]]
        for row, cell in zip(originals, chain(["color"], cells), strict=True)
    )
    _write_rows(path, rows, ";" if table.delimiter == ";" else ",")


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


def _write_rows(path: str | os.PathLike[str], rows: _Rows, delimiter: str = ",") -> None:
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
        content["colors"] = list(map(int, colors))
    return json.dumps(content) + "\n"
