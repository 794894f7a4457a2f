"""Which format a file is in, from its extension or else from how it starts."""

import re
from itertools import islice
from pathlib import PurePath

from .cells import looks_numeric
from .files import numbered_words
from .parsers.graph6 import is_graph6
from .unsupported import refuse_foreign_text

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


def is_workbook(data: bytes) -> bool:
    """Or any other zip archive, which the workbook reader then refuses by name."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def detect_format(path: str, text: str) -> str:
    extension = PurePath(path.lower().removesuffix(".gz")).suffix
    head = text[:400_000].lstrip()
    found = _BY_EXTENSION.get(extension) or _by_content(head)
    if found != "graph6":  # With comments between its graphs, it would pass for LGL.
        refuse_foreign_text(extension, head if len(text) > 400_000 else head + "\n")
    if re.match(r"<[?!]|<[\w:]+[\s>][^\0]*(</|/>)", head):
        return "graphml"
    return found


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
