"""Formats that we know and do not read. Each is refused by name, with a way to convert it."""

import re
from itertools import pairwise

from wecol_ref.core.errors import InputError

from .cells import looks_numeric


def _by_networkx(call: str) -> str:
    return f"convert it with NetworkX: nx.write_graphml(nx.{call}(FILE), 'graph.graphml')"


_UNPACK = "unpack it first; only gzip is read as it is"
_REMEDIES = {
    "GEXF": _by_networkx("read_gexf"),
    "Pajek": _by_networkx("read_pajek"),
    "Graphviz DOT": _by_networkx("nx_pydot.read_dot"),
    "TGF": "keep the lines below the #, under a header such as source target weight",
    "LGL": "convert it with igraph: Graph.Read_Lgl(FILE).write_graphml('graph.graphml')",
    "XML other than GraphML": "export it as GraphML, or as CSV with the header u,v,weight",
    "zip": _UNPACK,
    "bzip2": _UNPACK,
    "xz": _UNPACK,
    "tar": _UNPACK,
    "OpenDocument": "save it as xlsx or CSV",
    "old Excel (xls)": "save it as xlsx or CSV",
    "Parquet": "convert it with pandas: read_parquet(FILE).to_csv('edges.csv', index=False)",
    "NumPy": "convert it with numpy.savetxt('rows.csv', numpy.load(FILE), delimiter=',')",
}
_BY_FIRST_BYTES = {
    rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis": "OpenDocument",
    rb"BZh\d1AY": "bzip2",
    rb"\xfd7zXZ": "xz",
    rb".{257}ustar": "tar",
    rb"\xd0\xcf\x11\xe0": "old Excel (xls)",
    rb"PAR1\x15": "Parquet",
    rb"\x93NUMPY": "NumPy",
}
_BY_EXTENSION = {
    ".gexf": "GEXF",
    ".dot": "Graphviz DOT",
    ".gv": "Graphviz DOT",
    ".tgf": "TGF",
    ".lgl": "LGL",
}
_COMMENTS = r"(?:\s|[#%][^\n]*|//[^\n]*|/\*.*?\*/)*+"
_DOT = re.compile(rf'{_COMMENTS}(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{{', re.I | re.S)
_PAJEK = re.compile(rf"{_COMMENTS}\*(vertices|network)\b", re.I | re.S)


def refusal(name: str) -> InputError:
    return InputError(f"is {name}, which wecol does not read; {_REMEDIES[name]}")


def refuse_foreign_bytes(data: bytes) -> None:
    for start, name in _BY_FIRST_BYTES.items():
        if re.match(start, data, re.DOTALL):
            raise refusal(name)


def refuse_foreign_text(extension: str, head: str) -> None:
    """These can resemble an edge list. XML is left to the GraphML parser, which sees its root."""
    lines = list(filter(None, map(str.split, head.split("\n")[:-1] or [head])))
    if extension in _BY_EXTENSION:
        raise refusal(_BY_EXTENSION[extension])
    if _DOT.match(head):
        raise refusal("Graphviz DOT")
    if _PAJEK.match(head):
        raise refusal("Pajek")
    if _is_tgf(lines):
        raise refusal("TGF")
    if _is_lgl(lines):
        raise refusal("LGL")


def _is_tgf(lines: list[list[str]]) -> bool:
    """Nodes, a lone #, and edges between those nodes."""
    if ["#"] not in lines:
        return False
    nodes, edges = lines[: lines.index(["#"])], lines[lines.index(["#"]) + 1 :]
    ids = {node[0] for node in nodes}
    like_edges = any(node[1:2] != node[:1] and ids.intersection(node[1:2]) for node in nodes)
    return (
        len(ids) == len(nodes)
        and not like_edges
        and bool(edges)
        and all(len(edge) > 1 and ids.issuperset(edge[:2]) for edge in edges)
    )


def _is_lgl(lines: list[list[str]]) -> bool:
    """`# vertex`, then its neighbours, each perhaps with a weight. Comments can look like that."""
    hubs = [line[1] for line in lines if line[0] == "#" and len(line) == 2]
    rest = [line for line in lines if line[0] != "#"]
    if not rest or lines[0][0] != "#" or len(hubs) + len(rest) < len(lines):
        return False
    if not all(len(line) == 1 or (len(line) == 2 and looks_numeric(line[1])) for line in rest):
        return False
    if any(re.search(r"[,;|]", line[0]) for line in rest):
        return False
    groups = sum(above[0] == "#" != below[0] for above, below in pairwise(lines))
    named_alike = all(map(looks_numeric, hubs)) == all(looks_numeric(line[0]) for line in rest)
    return groups > 1 and (named_alike or not {line[0] for line in rest}.isdisjoint(hubs))
