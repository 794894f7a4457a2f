"""Colorings from files: a table with a color column, a plain list, or JSON."""

import re
from contextlib import suppress
from dataclasses import replace

from ..errors import InputError
from .cells import color_label, looks_numeric
from .columns import color_column, end_columns, id_column, is_weight_name
from .delimited import split_table
from .detection import is_workbook
from .json_graphs import json_coloring, json_edges
from .json_text import json_values
from .model import Coloring, ReadOptions, Table
from .reading import file_label
from .source import decode, read_bytes
from .tables import column, names, remaining_pair, square_up, take_header
from .xlsx import read_sheet


def read_colorings(path: str, options: ReadOptions) -> list[Coloring]:
    """The colorings in a file: one, or one for each line of JSON."""
    try:
        data = read_bytes(path)
        if is_workbook(data):
            return [_table_coloring(read_sheet(data), options.weight_column)]
        text = decode(data, options.encoding, [])
        if text.lstrip().startswith(("{", "[")):
            return [_json_coloring(value, options.weight_column) for value in json_values(text)]
        text = re.sub(r"^#[0-9a-fA-F]{6}$", r'"\g<0>"', text, flags=re.MULTILINE)  # not comments
        return [_table_coloring(split_table(text), options.weight_column)]
    except InputError as error:
        raise InputError(f"{file_label(path)}: {error}") from None


def _json_coloring(value: object, weight_name: str | None) -> Coloring:
    if isinstance(value, dict):
        has_edges = any(isinstance(value.get(key), list) for key in ("edges", "links"))
    else:
        has_edges = isinstance(value, list) and any(
            isinstance(entry, dict | list) for entry in value
        )
    if not has_edges:
        return json_coloring(value)
    try:
        edges = json_edges(value, ReadOptions(weight_column=weight_name))
    except InputError:
        edges = json_edges(value, ReadOptions(weight_column="none"))
    if edges.coloring is None:
        raise InputError('has edges but no colors; add a list named "colors"')
    return replace(
        edges.coloring,
        places=[f"edge {place}" for place in edges.places],
        ends=list(zip(map(str, edges.us), map(str, edges.vs), strict=True)),
        weights=list(map(str, edges.weights or ())),
    )


def _table_coloring(table: Table, weight_name: str | None) -> Coloring:
    if table.rows and table.header is None:
        take_header(table, None)
    header = table.header
    if header is None:
        widths = set(map(len, table.rows))
        if len(table.rows) <= 1 or widths == {1}:
            return _listed([cell for row in table.rows for cell in row])
        header = {3: ["u", "v", "color"], 4: ["u", "v", "weight", "color"]}.get(max(widths), [])
    colors = color_column(header)
    if colors is None:
        raise InputError("has no color column; name one 'color', or list one color on each line")
    square_up(table, len(header))

    coloring = Coloring(list(map(color_label, column(table, colors))))
    coloring.places = [f"line {line}" for line in table.lines]
    with suppress(InputError):  # The file may have no ends.
        ends = end_columns(header) or remaining_pair(header, colors, weight_name)
        coloring.ends = list(zip(names(table, ends[0]), names(table, ends[1]), strict=True))
    wanted = is_weight_name if weight_name is None else weight_name.__eq__
    if len(weights := [i for i, name in enumerate(header) if wanted(name)]) == 1:
        coloring.weights = column(table, weights[0])
    if (ids := id_column(header)) is not None:
        coloring.ids = column(table, ids)
    return coloring


def _listed(cells: list[str]) -> Coloring:
    """One word above numbers is their heading, not a color."""
    labels = list(map(color_label, cells))
    headed = len(cells) > 1 and isinstance(labels[0], str) and not looks_numeric(cells[0])
    return Coloring(labels[1:] if headed and all(map(looks_numeric, cells[1:])) else labels)
