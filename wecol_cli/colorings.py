"""Showing a coloring to a person, and saving it with -o."""

import argparse
from collections import defaultdict
from collections.abc import Mapping, Sequence

from wecol_ref import Instance
from wecol_ref.formats.atomic import require_writable, write_atomically
from wecol_ref.formats.model import Document
from wecol_ref.formats.writing import TABLE_EXTENSIONS, extension, write_colored
from wecol_ref.support.numbers import rational_text

from .console import json_line, say, say_wrapped

_EDGES_SHOWN = 40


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


def say_coloring(instance: Instance, colors: Sequence[int], saved_to: str | None) -> None:
    if saved_to:
        return
    if len(instance) > _EDGES_SHOWN:
        say("  To get the coloring, add -o FILE or --json.")
        return
    members = defaultdict(list)
    for (u, v, weight), color in zip(instance.edges, colors, strict=True):
        members[color].append(f"{u}-{v}({rational_text(weight)})")
    for color in sorted(members):
        say_wrapped(" ".join(members[color]), f"  color {color}: ")
