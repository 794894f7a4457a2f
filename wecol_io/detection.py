"""Which format a file is in, from its extension or else from how it starts."""

import re
from itertools import islice, pairwise
from pathlib import PurePath

from .cells import looks_numeric
from .files import numbered_words
from .parsers.graph6 import is_graph6
from .unsupported import refusal

_BY_EXTENSION = {
    ".csv": "csv",
    ".tsv": "csv",
    ".json": "json",
    ".jsonl": "json",
    ".graphml": "graphml",
    ".gml": "gml",
    ".mtx": "mtx",
    ".col": "dimacs",
    ".g6": "graph6",
    ".s6": "graph6",
}

_FOREIGN_BY_EXTENSION = {".gexf": "GEXF", ".dot": "Graphviz DOT", ".gv": "Graphviz DOT"}


def is_workbook(data: bytes) -> bool:
    """Or any other zip archive, which the workbook reader then refuses by name."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def detect_format(path: str, text: str) -> str:
    extension = PurePath(path.lower().removesuffix(".gz")).suffix
    head = text[:400_000].lstrip()
    refuse_foreign_text(extension, head if len(text) > 400_000 else head + "\n")
    if re.match(r"<[?!]|<[\w:]+[\s>][^\0]*(</|/>)", head):
        return "graphml"
    return _BY_EXTENSION.get(extension) or _by_content(head)


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*(\{|\[\s*[\[\]{"\d-])', text))


def _by_content(head: str) -> str:
    lines = [words for _, words in islice(numbered_words(head, ("#", ">A")), 400)]
    widths = [len(words) for words in lines[:3]]
    # A title such as "Flows" happens to be graph6 too, but the edges below it are not.
    if set(widths) == {1} and is_graph6(lines[0][0]) and not re.search("[,;]", lines[-1][0]):
        return "graph6"
    if is_json(head):
        return "json"
    if head.startswith("<graphml"):
        return "graphml"
    if head.lower().startswith("%%matrixmarket"):
        return "mtx"
    if re.search(r"^[ \t]*graph\s*\[", head, re.MULTILINE):
        return "gml"
    statement = next((words for words in lines if not words[0].startswith("c")), [])
    if len(statement) == 4 and statement[0] == "p" and statement[1] in ("edge", "edges", "col"):
        return "dimacs"
    if widths[:2] == [1, 1] and lines[0][0].isdigit():
        return "bpplib" if looks_numeric(lines[1][0]) else "orlib"
    return "csv"


# Tells the text formats that we do not read from edge lists, which they can resemble.


_FOREIGN_BY_EXTENSION |= {".tgf": "TGF", ".lgl": "LGL"}
_COMMENTS = r"(?:\s|[#%][^\n]*|//[^\n]*|/\*.*?\*/)*+"
_DOT = re.compile(rf'{_COMMENTS}(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{{', re.I | re.S)
_PAJEK = re.compile(rf"{_COMMENTS}\*(vertices|network)\b", re.I | re.S)


def refuse_foreign_text(extension: str, head: str) -> None:
    """XML is left to the GraphML parser, which sees its root."""
    lines = list(filter(None, map(str.split, head.split("\n")[:-1] or [head])))
    if extension in _FOREIGN_BY_EXTENSION:
        raise refusal(_FOREIGN_BY_EXTENSION[extension])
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
