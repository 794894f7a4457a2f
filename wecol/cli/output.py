"""Showing a coloring to a person, and saving it with -o."""

import argparse
from collections.abc import Mapping, Sequence

from wecol_io.files import require_writable, write_atomically
from wecol_io.model import Document
from wecol_io.wording import Columns, colored_edge_columns, edge_columns
from wecol_io.writing import TABLE_EXTENSIONS, extension, write_colored

from .console import json_line, say, say_table
from .write_failures import Outputs, saving

MOST_ROWS = 60


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="save the rows with a color column (.csv, .tsv, .xlsx) or the result (.json)",
    )


def output_is_json(path: str) -> bool:
    """Also refuses, before any work is done, a path that could not be written."""
    suffix = extension(path, (*TABLE_EXTENSIONS, ".json"))
    require_writable(path)
    return suffix == ".json"


def save(
    path: str, document: Document, colors: Sequence[int], record: Mapping[str, object]
) -> None:
    with saving():
        if output_is_json(path):
            write_atomically(path, json_line(record))
        else:
            write_colored(document, path, colors)


def say_coloring(document: Document, colors: Sequence[int], saved_to: str | None) -> None:
    """One that could not be saved is printed whole, however long, so that it is not lost."""
    if not colors or (saved_to and not Outputs.file_errors):
        return
    if len(colors) > MOST_ROWS and not saved_to:
        say("  To get the coloring, add -o FILE or --json.")
        return
    say("")
    edges = sorted(range(len(colors)), key=colors.__getitem__)
    _say_columns(colored_edge_columns(document, edges, colors))


def say_edges(document: Document, edges: Sequence[int]) -> None:
    _say_columns(edge_columns(document, edges))


def _say_columns(columns: Columns) -> None:
    headings, cells = zip(*columns, strict=True)
    say_table(headings, list(zip(*cells, strict=True)), indent="  ")
