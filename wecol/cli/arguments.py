"""Arguments that several commands share."""

import argparse
import math
from collections.abc import Callable
from typing import TypeAlias

from wecol_io.model import Document, ReadOptions, StoredResult
from wecol_io.reading import FORMATS, read_document
from wecol_io.results.matching import matched

from .console import note
from .exit_codes import Exit

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


class Accumulate(argparse.Action):
    """As action="append", but the first value replaces the default."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        earlier = getattr(namespace, self.dest)
        setattr(namespace, self.dest, [values] if earlier is self.default else [*earlier, values])


def add_command(
    commands: Commands,
    name: str,
    summary: str,
    example: str,
    run: Callable[[argparse.Namespace], Exit] | None,
    details: str = "",
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.\n\n{details}".strip(),
        epilog=f"example:\n  {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(run=run)
    return parser


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, one object on each line")


def add_time_limit(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument(
        "--time-limit", type=seconds, default=60.0, metavar="S", help=f"seconds for {what} (60)"
    )


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance, or - for standard input")
    add_reading_options(parser)


def add_coloring(parser: argparse.ArgumentParser, default: str) -> None:
    forms = "a table with a color column, a list, or JSON"
    parser.add_argument("coloring", nargs="?", metavar="COLORING", help=f"{forms} ({default})")


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading").add_argument
    add("--format", choices=FORMATS, metavar="NAME", help=f"one of {', '.join(FORMATS)}")
    add("--capacity", metavar="C", help="divide the weights by C, such as 100, 100G or max")
    add("--ends", metavar="A,B", help="the two columns that hold the ends")
    add("--weight-column", metavar="NAME", help="where the weights are; 'none' makes them all 1")
    add("--count-column", metavar="NAME", help="a row stands for so many edges; 'none' for one")
    add("--merge-directions", action="store_true", help="u-v and v-u of equal weight are one edge")
    add("--bipartite", action="store_true", help="the two columns are separate sets of names")
    add("--drop-loops", action="store_true", help="leave out edges from a vertex to itself")
    add("--snap", action="store_true", help="move weights within 1e-12 of a simple fraction to it")
    add("--encoding", metavar="NAME", help="the code page of a file that is not Unicode")
    add("--strict", action="store_true", help="make any note about the input an error")


def reading_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions.among(vars(args))


def read_one(args: argparse.Namespace) -> Document:
    return with_notes_shown(read_document(args.file, reading_options(args)))


def with_notes_shown(document: Document) -> Document:
    for text in document.notes:
        note(f"{document.name}: " + text)
    return document


def matched_with_notes(
    result: StoredResult, document: Document, args: argparse.Namespace
) -> StoredResult:
    """With one color for each edge, from COLORING or else from FILE."""
    result = matched(result, document, args.coloring or args.file)
    for text in result.notes:
        note(f"{args.coloring or args.file}: " + text)
    return result


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of seconds from 0 up, not {text!r}")
    return value


def at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isascii() and text.isdigit()) or int(text) < least:
            raise argparse.ArgumentTypeError(
                f"expected a whole number from {least} up, not {text!r}"
            )
        return int(text)

    return whole_number
