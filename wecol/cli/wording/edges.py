"""Tables of edges, on the terminal."""

from collections.abc import Sequence

from wecol_io.model import Document
from wecol_io.wording import Columns, colored_edge_columns, edge_columns

from ..console import say_table

MOST_ROWS = 60


def say_edges(document: Document, edges: Sequence[int]) -> None:
    _say_columns(edge_columns(document, edges))


def say_colored_edges(document: Document, colors: Sequence[int]) -> None:
    edges = sorted(range(len(colors)), key=colors.__getitem__)
    _say_columns(colored_edge_columns(document, edges, colors))


def _say_columns(columns: Columns) -> None:
    headings, cells = zip(*columns, strict=True)
    say_table(headings, list(zip(*cells, strict=True)), indent="  ")
