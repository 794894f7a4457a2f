"""GraphML, through expat. NetworkX's reader would round the weights and reorder the edges."""

from dataclasses import dataclass, field
from xml.parsers import expat

from ..errors import InputError
from .columns import attribute_weights
from .limits import MAX_NESTING
from .model import EdgeList, ReadOptions


@dataclass
class _Graph:
    directed: bool
    nodes: list[str] = field(default_factory=list)
    edges: list[tuple[str, str, int, dict[str, object]]] = field(default_factory=list)


def read_graphml(text: str, options: ReadOptions) -> list[EdgeList]:
    lists = []
    for graph in _Parser().parse(text):
        notes: list[str] = []
        weights = attribute_weights([edge[3] for edge in graph.edges], options.weight_column, notes)
        us, vs, lines = ([edge[part] for edge in graph.edges] for part in (0, 1, 2))
        edges = EdgeList(list(map(str, us)), list(map(str, vs)), weights, lines, notes=notes)
        edges.vertices, edges.directed = graph.nodes, graph.directed
        lists.append(edges)
    if not lists:
        raise InputError("has no <graph> element; check that it is GraphML")
    return lists


class _Parser:
    def __init__(self) -> None:
        self.expat = expat.ParserCreate(encoding="utf-8")
        self.graphs: list[_Graph] = []
        self.path: list[tuple[str, dict[str, str]]] = []
        self.text: list[str] = []
        self.key_names: dict[str, str] = {}
        self.defaults: dict[str, object] = {}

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
        if len(self.path) > MAX_NESTING:
            self._refuse(f"nesting is over the limit of {MAX_NESTING} levels")
        elif tag == "hyperedge":
            self._refuse("a hyperedge cannot be colored")
        elif tag == "key":
            key = attributes.get("id", "")
            self.key_names[key] = attributes.get("attr.name", key)
        elif tag == "graph" and not inside_graph:
            directed = attributes.get("edgedefault") == "directed"
            self.graphs.append(_Graph(directed))
        elif tag == "node" and inside_graph and "id" in attributes:
            self.graphs[-1].nodes.append(attributes["id"])
        elif tag == "edge" and inside_graph:
            u, v = attributes.get("source", ""), attributes.get("target", "")
            data = self.defaults | {k: w for k, w in attributes.items() if k == "weight"}
            self.graphs[-1].edges.append((u, v, self.expat.CurrentLineNumber, data))
            self.graphs[-1].directed |= attributes.get("directed") == "true"

    def _end(self, _: str) -> None:
        tag, attributes = self.path.pop()
        outer, outer_attributes = self.path[-1] if self.path else ("", {})
        content = "".join(self.text).strip()
        if (outer, tag) == ("edge", "data") and self.graphs and self.graphs[-1].edges:
            key = attributes.get("key", "")
            self.graphs[-1].edges[-1][3][self.key_names.get(key, key)] = content
        elif (outer, tag) == ("key", "default") and outer_attributes.get("for") in _ON_EDGES:
            self.defaults[self.key_names[outer_attributes.get("id", "")]] = content


_ON_EDGES = ("edge", "all", None)
