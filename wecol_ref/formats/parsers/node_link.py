"""Node-link JSON: an edge's end is a node's id or name, or its position in the list of nodes."""

from typing import Any

from ...core.errors import InputError
from ..json_text import Number
from ..model import Records, attribute_columns
from ..vocabulary import known_pairs


def vertex_name(value: Any) -> str:
    if isinstance(value, dict):
        return vertex_name(value.get("id", value.get("name")))
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return f"({', '.join(map(vertex_name, value))})"
    return "" if value is None else str(value)


def node_names(nodes: list[Any]) -> list[str]:
    names = list(map(vertex_name, nodes))
    if len(set(names) - {""}) == len(names):
        return names
    if _have_ids(nodes):
        raise InputError("two nodes have the same id, or one has none; give each its own")
    return list(map(str, range(len(nodes))))


def _have_ids(nodes: list[Any]) -> bool:
    return any(isinstance(node, dict) and "id" in node for node in nodes)


def resolve_ends(records: Records, nodes: list[Any]) -> None:
    """Rewrite the ends as the nodes' names, by the one way of naming that fits all of them."""
    columns, names = records.columns, list(map(str, records.vertices))
    attributes = attribute_columns([node if isinstance(node, dict) else {} for node in nodes])
    records.vertex_columns = [column for column in attributes if column.name not in ("id", "name")]
    first_pair = known_pairs([column.name for column in columns])[:1]
    ends = [columns[end] for pair in first_pair for end in pair]
    cells = [cell for column in ends for cell in column.cells()]
    given = set(map(vertex_name, cells)) - {""}

    by_name, by_position = ("", names), ("position", list(map(str, range(len(nodes)))))
    namings = [by_name]
    if all(isinstance(cell, Number) for cell in cells):
        is_d3 = all(isinstance(node, dict) for node in nodes) and not _have_ids(nodes)
        namings = [by_position, by_name] if is_d3 else [by_name, by_position]
    namings += [(c.name, list(map(vertex_name, c.cells()))) for c in attributes]
    for how, keys in namings:
        if len(set(keys)) == len(keys) and given.issubset(keys):
            if how and _have_ids(nodes):
                records.notes.append(f"the edges' ends are not ids, so they go by the nodes' {how}")
            records.vertex_columns = [c for c in records.vertex_columns if c.name != how]
            name_of = dict(zip(keys, names, strict=True))
            for column in ends if how else ():
                column.cells = [name_of.get(vertex_name(c), "") for c in column.cells()].copy
            return

    best = max((set(keys) for _, keys in namings), key=lambda keys: len(given & keys))
    strays = (i for i, cell in enumerate(cells) if vertex_name(cell) in given - best)
    stray = next(strays, 0)
    raise InputError(
        f"{records.place(stray % len(records.places))}: the end {vertex_name(cells[stray])!r} is "
        'not a node; add it to "nodes", or correct it'
    )
