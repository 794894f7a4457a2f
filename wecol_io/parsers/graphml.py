"""GraphML, through expat. NetworkX's reader would round the weights and reorder the edges."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import TypeAlias
from xml.parsers import expat

from wecol_ref.core.errors import InputError

from ..limits import MAX_NESTING
from ..model import Column, ReadOptions, Records, attribute_columns, graph_records
from ..unsupported import refusal
from ..vocabulary import is_unit_name

_OWN = ("id", "source", "target", "directed", "sourceport", "targetport", "label")

_Attributes: TypeAlias = dict[str, object]


@dataclass
class _Graph:
    is_directed: bool
    data: _Attributes
    nodes: dict[str, _Attributes] = field(default_factory=dict)
    us: list[str] = field(default_factory=list)
    vs: list[str] = field(default_factory=list)
    edges: list[_Attributes] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    directed: list[bool] = field(default_factory=list)


def read_graphml(text: str, options: ReadOptions) -> list[Records]:
    graphs = _Parser().parse(text)
    if not graphs:
        raise InputError("has no <graph> element; check that it is GraphML")
    return [
        graph_records(
            graph.us,
            graph.vs,
            graph.edges,
            graph.lines,
            vertices=list(graph.nodes),
            vertex_columns=_without_labels(attribute_columns(list(graph.nodes.values()))),
            graph_columns=attribute_columns([graph.data]),
            directed=graph.directed,
        )
        for graph in graphs
    ]


def _without_labels(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.name not in ("id", "label", "name")]


class _Parser:
    def __init__(self) -> None:
        self.expat = expat.ParserCreate(encoding="utf-8")
        self.graphs: list[_Graph] = []
        self.path: list[tuple[str, dict[str, str]]] = []
        self.text: list[str] = []
        self.key_names: dict[str, str] = {}
        self.defaults: dict[str, _Attributes] = defaultdict(dict)  # by kind of element
        self.owners: dict[int, _Attributes] = {}  # by depth

    def parse(self, text: str) -> list[_Graph]:
        self.expat.StartElementHandler = self._start
        self.expat.EndElementHandler = self._end
        self.expat.CharacterDataHandler = self.text.append
        self.expat.EntityDeclHandler = lambda *_: self._refuse("XML entities are not read")
        try:
            self.expat.Parse(text.strip().encode(), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise InputError(f"line {error.lineno}: not XML ({cause}); correct it") from None
        return self.graphs

    def _refuse(self, cause: str) -> None:
        raise InputError(f"line {self.expat.CurrentLineNumber}: {cause}; remove that part")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        inside_graph = any(outer == "graph" for outer, _ in self.path)
        self.path.append((tag, attributes))
        self.text.clear()
        if len(self.path) == 1 and tag != "graphml":
            raise refusal("GEXF" if tag == "gexf" else "XML other than GraphML")
        if len(self.path) > MAX_NESTING:
            self._refuse(f"nesting is over the limit of {MAX_NESTING} levels")
        elif tag == "hyperedge":
            self._refuse("a hyperedge cannot be colored")
        elif tag == "key":
            key = attributes.get("id", "")
            self.key_names[key] = attributes.get("attr.name", key)
        elif tag == "graph" and not inside_graph:
            self.graphs.append(_Graph(attributes.get("edgedefault") == "directed", self._own(tag)))
        elif tag == "node" and inside_graph and "id" in attributes:
            self.graphs[-1].nodes[attributes["id"]] = self._own(tag)
        elif tag == "edge" and inside_graph:
            graph = self.graphs[-1]
            graph.us.append(attributes.get("source", ""))
            graph.vs.append(attributes.get("target", ""))
            graph.edges.append(self._own(tag))
            graph.edges[-1].update(pair for pair in attributes.items() if pair[0] not in _OWN)
            graph.lines.append(self.expat.CurrentLineNumber)
            stated = attributes.get("directed")
            graph.directed.append(graph.is_directed if stated is None else stated in ("true", "1"))

    def _own(self, tag: str) -> _Attributes:
        """The attributes of the element that is starting, which its <data> will fill."""
        self.owners[len(self.path)] = dict(self.defaults[tag])
        return self.owners[len(self.path)]

    def _end(self, _: str) -> None:
        self.owners.pop(len(self.path), None)
        tag, attributes = self.path.pop()
        outer, outer_attributes = self.path[-1] if self.path else ("", {})
        content = "".join(self.text).strip()
        if tag == "data" and len(self.path) in self.owners:
            key = attributes.get("key", "")
            owner, name = self.owners[len(self.path)], self.key_names.get(key, key)
            owner[name] = content
            for inner in filter(is_unit_name, attributes):
                owner[f"{name}.{inner}"] = attributes[inner]
        elif (outer, tag) == ("key", "default"):
            name = self.key_names[outer_attributes.get("id", "")]
            self.defaults[outer_attributes.get("for", "edge").replace("all", "edge")][name] = (
                content
            )
