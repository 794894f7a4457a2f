"""Instances and colorings in JSON: our own form, protocol messages, and node-link graphs."""

from collections.abc import Hashable
from typing import Any

from ..certificate import Certificate
from ..errors import InputError
from .cells import color_label
from .columns import attribute_weights, color_column, end_columns
from .json_text import Number, whole_number
from .limits import declared_count
from .model import Coloring, EdgeList, ReadOptions


def json_edges(value: Any, options: ReadOptions) -> EdgeList:
    graph = value if isinstance(value, dict) else {"edges": value}
    lists = [graph[key] for key in ("edges", "links") if isinstance(graph.get(key), list)]
    if len(lists) != 1:
        hint = "; a result goes after the instance that it colors" if "colors" in graph else ""
        raise InputError(f'expected one list named "edges" or "links"{hint}')
    rows = [_edge(position, entry) for position, entry in enumerate(lists[0])]
    us, vs, attributes = ([row[part] for row in rows] for part in range(3))

    node_names = _node_names(graph)
    if node_names and not any(isinstance(node, dict) and "id" in node for node in graph["nodes"]):
        # Nodes without ids, as D3 has them: a number is a position in the list of nodes.
        by_position = {str(position): name for position, name in enumerate(node_names)}
        if all(isinstance(node, dict) for node in graph["nodes"]):
            us, vs = (
                [by_position.get(end, end) if isinstance(end, Number) else end for end in ends]
                for ends in (us, vs)
            )
    notes: list[str] = []
    return EdgeList(
        list(map(str, us)),
        list(map(str, vs)),
        attribute_weights(attributes, options.weight_column, notes),
        range(len(rows)),
        unit="edge",
        vertices=node_names or _vertex_names(graph.get("vertices")),
        capacity=None if graph.get("capacity") is None else str(graph["capacity"]),
        directed=graph.get("directed") is True,
        name=graph["id"] if isinstance(graph.get("id"), str) else "",
        notes=notes,
        coloring=json_coloring(graph) if "colors" in graph else _edge_colors(attributes),
    )


def _edge(position: int, entry: Any) -> tuple[Any, Any, Any]:
    if isinstance(entry, list) and len(entry) in (2, 3):
        rest = entry[2] if entry[2:] and isinstance(entry[2], dict) else None
        return _name(entry[0]), _name(entry[1]), rest or dict(zip(["weight"], entry[2:]))  # noqa: B905
    if isinstance(entry, dict) and (ends := end_columns(list(entry))):
        u, v = (list(entry)[end] for end in ends)
        rest = {key: value for key, value in entry.items() if key not in (u, v, "key")}
        return _name(entry[u]), _name(entry[v]), rest
    raise InputError(
        f'edge {position}: expected [u, v, weight] or an object with "source" and "target"'
    )


def _name(value: Any) -> str:
    if isinstance(value, dict):
        return _name(value.get("id", value.get("name")))
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return f"({', '.join(map(_name, value))})"
    return value if isinstance(value, str) else "" if value is None else str(value)


def _node_names(graph: dict[str, Any]) -> list[str]:
    nodes = graph.get("nodes")
    if not isinstance(nodes, list):
        return []
    names = [str(_name(node)) for node in nodes]
    if len(set(names) - {""}) == len(names):
        return names
    if any(isinstance(node, dict) and "id" in node for node in nodes):
        raise InputError("two nodes have the same id, or one has none; give each its own")
    return list(map(str, range(len(nodes))))


def _vertex_names(vertices: Any) -> list[str]:
    if isinstance(vertices, Number):
        return list(map(str, range(declared_count(vertices, "vertices", line=1))))
    return [str(_name(vertex)) for vertex in vertices] if isinstance(vertices, list) else []


def _edge_colors(attributes: list[dict[str, Any]]) -> Coloring | None:
    names = list(dict.fromkeys(name for entry in attributes for name in entry))
    column = color_column(names)
    if column is None:
        return None
    return Coloring([_label(entry.get(names[column])) for entry in attributes])


def json_coloring(value: Any) -> Coloring:
    """A list of colors, or an object with "colors" and perhaps a certificate."""
    result = value if isinstance(value, dict) else {"colors": value}
    if not isinstance(result.get("colors"), list):
        raise InputError('expected a list of colors, or an object with one named "colors"')
    colors = list(map(_label, result["colors"]))
    certificate = _certificate(result.get("certificate"))
    count, bound = (
        None if result.get(key) is None else whole_number(result[key], key)
        for key in ("num_colors", "lower_bound")
    )
    if result.get("evidence") == "certificate":
        bound = max(bound or 0, len(set(colors)))
    elif certificate is None:
        bound = None
    return Coloring(colors, certificate, count, bound)


def _label(value: Any) -> Hashable:
    return None if value is None else color_label(str(value))


def _certificate(value: Any) -> Certificate | None:
    if value is None:
        return None
    if not isinstance(value, dict) or not isinstance(value.get("values"), list):
        raise InputError('a certificate is an object with a list of "values" and a "limit"')
    values = tuple(whole_number(entry, "a certificate's value") for entry in value["values"])
    return Certificate(values, whole_number(value.get("limit"), "a certificate's limit"))
