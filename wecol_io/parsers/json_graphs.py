"""Instances in JSON: our own form, protocol messages, node-link graphs, and bare lists."""

from collections.abc import Iterable
from typing import Any

from wecol_ref.core.errors import InputError

from ..columns.ends import IF_NOT_EDGES
from ..json_text import Number
from ..limits import declared_count
from ..model import Column, ReadOptions, Records, attribute_columns, graph_records
from ..vocabulary import WEIGHT_NAMES, is_unit_name, known_pairs, plain
from .json_results import RESULT_KEYS, json_result

_OUR_KEYS = {"format_version", "protocol", "id", "vertices", "capacity", "stress", *RESULT_KEYS}
_OUR_KEYS |= {"better_colors", "reference_colors", "variation", "mean_ratio"}  # of check and stress
_GRAPH_KEYS = {"edges", "links", "nodes", "graph", "directed", "multigraph"}


def json_records(value: Any, options: ReadOptions) -> Records:
    graph = value if isinstance(value, dict) else {"edges": value}
    lists = [graph[key] for key in ("edges", "links") if isinstance(graph.get(key), list)]
    if len(lists) != 1:
        after = "a result goes after the instance that it colors"
        advice = after if "colors" in graph else IF_NOT_EDGES
        raise InputError('expected one list named "edges" or "links"; ' + advice)
    entries = lists[0]
    if entries and all(isinstance(entry, dict) for entry in entries) and _share_ends(entries):
        records = Records(attribute_columns(entries), range(len(entries)), "edge")
        records.as_names = _names
        records.columns = _without_insides_of_ends(records.columns)
    else:
        records = _listed_edges(entries, options)
        if value is entries and entries and all(map(_is_plain_row, entries)):
            records.named, records.stated.ends = False, None  # It could as well be a grid or items.

    if isinstance(nodes := graph.get("nodes"), list) and nodes:
        records.vertices = node_names(nodes)
        resolve_ends(records, nodes)
    else:
        records.vertices = _vertex_names(graph.get("vertices"))
        if isinstance(vertices := graph.get("vertices"), list):
            described = [vertex for vertex in vertices if isinstance(vertex, dict)]
            columns = attribute_columns(described)
            records.vertex_columns = [c for c in columns if c.name not in ("id", "name")]
    add_graph_keys(records, graph, _GRAPH_KEYS)
    records.directed = graph["directed"] if isinstance(graph.get("directed"), bool) else None
    records.name = graph["id"] if isinstance(graph.get("id"), str) else ""
    records.result = json_result(graph) if "colors" in graph else None
    return records


def add_graph_keys(records: Records, graph: dict[str, Any], used: Iterable[str]) -> None:
    """The capacity, and the other keys: a list with a value for each row is one more column."""
    records.capacity = None if graph.get("capacity") is None else str(graph["capacity"])
    others = {key: graph[key] for key in graph if key not in (*used, *_OUR_KEYS)}
    if isinstance(graph.get("graph"), dict):
        others |= graph["graph"]
    for key, value in others.items():
        cells = list(value.values()) if isinstance(value, dict) else value
        if isinstance(value, list) and plain(key) in WEIGHT_NAMES:
            if len(value) != len(records.places):
                raise InputError(f'"{key}" has {len(value)} values; give one for each edge')
            records.columns.append(Column.of(key, value))
            records.named = True
        elif isinstance(value, list) and is_unit_name(key) and len(value) == len(records.places):
            records.columns.append(Column.of(key, value))
        else:
            records.graph_columns.append(
                Column.of(key, cells if isinstance(cells, list) else [cells])
            )


def _share_ends(entries: list[dict[str, Any]]) -> bool:
    """False if some edges say u and v, and others source and target."""
    shapes = [list(shape) for shape in set(map(tuple, entries))]
    pairs = [{(shape[u], shape[v]) for u, v in known_pairs(shape)} for shape in shapes]
    return not all(pairs) or bool(set.intersection(*pairs))


def _without_insides_of_ends(columns: list[Column]) -> list[Column]:
    """D3 replaces each end by the whole node."""
    ends = [
        columns[end].name for pair in known_pairs([c.name for c in columns])[:1] for end in pair
    ]
    return [c for c in columns if not c.name.startswith(tuple(f"{end}." for end in ends))]


def _is_plain_row(entry: Any) -> bool:
    return isinstance(entry, list) and not isinstance(entry[-1], dict)


def _listed_edges(entries: list[Any], options: ReadOptions) -> Records:
    rows = [_edge(position, entry, options) for position, entry in enumerate(entries)]
    us, vs, attributes = ([row[part] for row in rows] for part in range(3))
    return graph_records(us, vs, attributes, range(len(rows)), noun="edge", as_names=_names)


def _edge(position: int, entry: Any, options: ReadOptions) -> tuple[Any, Any, Any]:
    match entry:
        case [u, v, third]:
            return u, v, third if isinstance(third, dict) else {"weight": third}
        case [u, v]:
            return u, v, {}
        case [u, v, weight, count] if options.count_column == "4":
            return u, v, {"weight": weight, "4": count}
        case dict() if pairs := known_pairs(list(entry)):
            u, v = (list(entry)[end] for end in pairs[0])
            return entry[u], entry[v], {key: entry[key] for key in entry if key not in (u, v)}
    raise InputError(
        f'edge {position}: expected [u, v, weight] or an object with "source" and "target", not '
        f"{str(entry)[:40]}; put all edges in one list, as in [[0, 1], [1, 2]]; " + IF_NOT_EDGES
    )


def _names(cells: Iterable[Any]) -> list[str]:
    return list(map(vertex_name, cells))


def _vertex_names(vertices: Any) -> list[str]:
    if isinstance(vertices, Number):
        return list(map(str, range(declared_count(vertices, "vertices", line=1))))
    return _names(vertices) if isinstance(vertices, list) else []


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
    """Rewrite the ends as the nodes' names, by the one way of naming that fits all of them.

    An end may be a node's id, another of its attributes, or its position in the list of nodes.
    """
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
