"""GML. NetworkX's reader would round the weights and refuse most parallel edges."""

import html
import re
from typing import NamedTuple

from wecol_ref.core.errors import InputError

from ..limits import MAX_NESTING
from ..model import ReadOptions, Records, attribute_columns, graph_records

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+|\n')
_OWN_KEYS = {
    "graph": ("node", "edge", "directed", "multigraph", "hierarchic", "id", "label"),
    "node": ("id", "label"),
}
# These may be in any case. The user's own keys keep theirs, which parts the words in RateUnits.
_KEYWORDS = {"graph", "source", "target", *_OWN_KEYS["graph"]}


class _Section(NamedTuple):
    key: str
    line: int
    values: dict[str, str]
    sections: list["_Section"]

    def named(self, key: str) -> list["_Section"]:
        return [section for section in self.sections if section.key == key]

    def attributes(self) -> dict[str, object]:
        """The user's data, without what GML itself uses for structure and drawing."""
        own = _OWN_KEYS.get(self.key, ())
        if not own and not self.sections:
            return dict(self.values)
        values: dict[str, object] = {k: v for k, v in self.values.items() if k not in own}
        inner = (
            s for s in self.sections if s.key not in own and not s.key.lower().endswith("graphics")
        )
        return values | {section.key: section.attributes() for section in inner}


def read_gml(text: str, options: ReadOptions) -> list[Records]:
    graphs = _parse(text).named("graph")
    if not graphs:
        raise InputError("has no graph [ ... ] section; check that it is GML")
    return [_edges(graph) for graph in graphs]


def _edges(graph: _Section) -> Records:
    nodes = [node.values for node in graph.named("node") if "id" in node.values]
    name = {node["id"]: node.get("label") or node["id"] for node in nodes}
    if len(set(name.values())) < len(name):  # Equal labels would merge vertices.
        name = {key: key for key in name}
    edges = graph.named("edge")
    for edge in edges:
        for end in "source", "target":
            if name and edge.values.get(end) not in name:
                raise InputError(f"line {edge.line}: the edge's {end} is not a node; declare it")
    us, vs = (
        [name.get(key, key) for key in (edge.values.pop(end, "") for edge in edges)]
        for end in ("source", "target")
    )
    return graph_records(
        us,
        vs,
        [edge.attributes() for edge in edges],
        [edge.line for edge in edges],
        vertices=list(name.values()),
        directed=graph.values.get("directed") == "1",
        vertex_columns=attribute_columns([node.attributes() for node in graph.named("node")]),
        graph_columns=attribute_columns([graph.attributes()]),
    )


def _parse(text: str) -> _Section:
    stack = [_Section("", 1, {}, [])]
    line, key = 1, None
    for match in _TOKEN.finditer(text):
        token = match[0]
        line += token.count("\n")
        if token[0] in "#\n":
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and token[0] not in '[]"':
            key = token.lower() if token.lower() in _KEYWORDS else token
        elif key is None or token == "]":
            raise InputError(f"line {line}: unexpected {token[:40]!r}; GML has a key, then a value")
        elif token == "[":
            if len(stack) > MAX_NESTING:
                raise InputError(f"line {line}: nested over the limit of {MAX_NESTING} levels")
            stack.append(_Section(key, line, {}, []))
            stack[-2].sections.append(stack[-1])
            key = None
        else:
            stack[-1].values[key], key = _unquoted(token, line), None
    if len(stack) > 1 or key is not None:
        raise InputError(f"line {stack[-1].line}: this section never ends; is the file whole?")
    return stack[0]


def _unquoted(token: str, line: int) -> str:
    try:
        return html.unescape(token.strip('"'))
    except ValueError:
        raise InputError(f"line {line}: a character reference is too long; correct it") from None
