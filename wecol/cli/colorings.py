"""Showing a coloring to a person, and saving it with -o."""

import argparse
from collections.abc import Mapping, Sequence

from wecol_io.files import require_writable, write_atomically
from wecol_io.model import Document
from wecol_io.writing import TABLE_EXTENSIONS, extension, write_colored

from .console import json_line, say
from .wording.edges import MOST_ROWS, say_colored_edges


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
    if output_is_json(path):
        write_atomically(path, json_line(record))
    else:
        write_colored(document, path, colors)


def say_coloring(document: Document, colors: Sequence[int], saved_to: str | None) -> None:
    if saved_to or not colors:
        return
    if len(colors) > MOST_ROWS:
        say("  To get the coloring, add -o FILE or --json.")
        return
    say("")
    say_colored_edges(document, colors)
