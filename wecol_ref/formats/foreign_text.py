"""Tells the text formats that we do not read from edge lists, which they can resemble."""

import re
from itertools import pairwise

from .cells import looks_numeric
from .foreign import refusal
from .parsers.graph6 import is_graph6

_BY_EXTENSION = {".gexf": "GEXF", ".dot": "Graphviz DOT", ".gv": "Graphviz DOT"}
_BY_EXTENSION |= {".tgf": "TGF", ".lgl": "LGL"}
_COMMENTS = r"(?:\s|[#%][^\n]*|//[^\n]*|/\*.*?\*/)*+"
_DOT = re.compile(rf'{_COMMENTS}(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{{', re.I | re.S)
_PAJEK = re.compile(rf"{_COMMENTS}\*(vertices|network)\b", re.I | re.S)


def refuse_foreign_text(extension: str, head: str) -> None:
    """XML is left to the GraphML parser, which sees its root."""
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
    if any(re.search(r"[,;|]", line[0]) or is_graph6(line[0]) for line in rest):
        return False
    groups = sum(above[0] == "#" != below[0] for above, below in pairwise(lines))
    named_alike = all(map(looks_numeric, hubs)) == all(looks_numeric(line[0]) for line in rest)
    return groups > 1 and (named_alike or not {line[0] for line in rest}.isdisjoint(hubs))
