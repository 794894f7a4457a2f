"""The arguments with which `check`, `stress` and `compare` are told about a program."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from fractions import Fraction
from typing import TYPE_CHECKING

from wecol_io.display import printable
from wecol_io.reading import read_all_documents
from wecol_io.signals import is_posix
from wecol_ref import GraphClass, InputError
from wecol_ref.core.weights import as_weight

from . import arguments

if TYPE_CHECKING:
    from proofs_checks import Case
    from proofs_checks.kit.corpus.selection import Selection
    from proofs_checks.kit.under_test import ColorerUnderTest


def add_case_filters(parser: argparse.ArgumentParser) -> None:
    classes = list(map(str, GraphClass))
    parser.add_argument(
        "--graph-class",
        action="append",
        choices=classes,
        metavar="CLASS",
        help=f"only graphs in this class, and in each if repeated: {', '.join(classes)}",
    )
    parser.add_argument(
        "--max-edges", type=arguments.at_least(0), metavar="N", help="only cases up to this size"
    )
    for flag, side in ("--min-weight", "least"), ("--max-weight", "most"):
        parser.add_argument(
            flag,
            type=_weight,
            metavar="W",
            help=f"only weights of at {side} this part of the capacity, such as 1/4",
        )


def _weight(text: str) -> Fraction:
    try:
        return as_weight(text)
    except InputError:
        raise argparse.ArgumentTypeError(
            f"expected a part of the capacity from 0 to 1, such as 1/4, not {text!r}"
        ) from None


def add_program_options(parser: argparse.ArgumentParser) -> None:
    add, count = parser.add_argument, arguments.at_least
    how = parser.add_mutually_exclusive_group().add_argument
    how("--online", action="store_true", help="send one edge at a time")
    how("--one-shot", action="store_true", help="run it for each case, on plain numbers")
    add(
        "--problem",
        choices=("weighted", "edge-coloring", "bin-packing"),
        default="weighted",
        help="edge-coloring has only weights of 1, and bin-packing only two vertices",
    )
    add_case_filters(parser)
    add("--max-vertices", type=count(2), metavar="N", help="only cases with at most so many")
    add("--max-capacity", type=count(1), metavar="N", help="only cases with at most this capacity")
    add("--timeout", type=arguments.seconds, default=5.0, metavar="S", help="for one reply (5)")
    add("--verbose", action="store_true", help="show the traffic on stderr")


def refuse_without_a_program(args: argparse.Namespace) -> None:
    parser = argparse.ArgumentParser()
    add_program_options(parser)
    for name, default in vars(parser.parse_args([])).items():
        if getattr(args, name) != default:
            flag = "--" + name.replace("_", "-")
            raise InputError(f"{flag} is about your program, and none is given; write it after --")


def selection(args: argparse.Namespace) -> "Selection":
    from proofs_checks.kit.corpus.selection import Selection, graph_classes_named
    from proofs_checks.kit.weight_range import WeightRange

    classes = graph_classes_named(args.graph_class)
    sizes = args.max_edges, args.max_vertices, args.max_capacity
    return Selection(
        args.problem, classes, *sizes, WeightRange.parse(args.min_weight, args.max_weight)
    )


def refuse_idle_reading_options(args: argparse.Namespace, reads_files: bool) -> None:
    options = arguments.reading_options(args)
    given = [f.name for f in fields(options) if getattr(options, f.name) != f.default]
    if given and not reads_files:
        instead = "; --max-capacity limits the cases" if given[0] == "capacity" else ""
        raise InputError(
            f"--{given[0].replace('_', '-')} is for reading the files of --add, "
            f"and has no effect on this run; leave it out{instead}"
        )


def added_cases(args: argparse.Namespace) -> "list[Case]":
    """The instances in the files of --add."""
    from proofs_checks import Case

    return [
        Case.from_instance(document.name, arguments.with_notes_shown(document).instance)
        for path in args.add
        for document in read_all_documents(path, arguments.reading_options(args))
    ]


@contextmanager
def program(args: argparse.Namespace) -> "Iterator[ColorerUnderTest]":
    from proofs_checks.kit.protocols import JsonProgram, OneShotProgram

    if not is_posix():
        raise InputError(
            "running a program needs a POSIX system; on Windows, use WSL, "
            "or call check_colorer from Python"
        )

    def log(line: str) -> None:
        if args.verbose:
            print(printable(line), file=sys.stderr)

    protocol = OneShotProgram if args.one_shot else JsonProgram
    colorer = protocol(args.command, args.online, args.timeout, log)
    try:
        yield colorer
    finally:
        colorer.reset()
