"""wecol verify: judge a coloring and any proof of a bound, with the trusted core and no solver."""

import argparse
from collections.abc import Iterable, Sequence
from dataclasses import replace

from wecol.stored_results import COQ_SECONDS, require_coq_usable, result_judge, write_coq_file
from wecol_io.files import file_label
from wecol_io.memory import collection_paused
from wecol_io.model import Document, ReadOptions, StoredResult
from wecol_io.reading import Unread, read_entries
from wecol_io.results.loading import read_results
from wecol_io.results.verdict import ResultCheck
from wecol_ref import InputError
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.text import counted

from .. import arguments
from ..console import note, say, say_json, say_report, say_wrapped, status_line, with_flags
from ..exit_codes import Exit, worst
from ..output import saving


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "verify",
        "judge a coloring, and any certificate or refutation that comes with it",
        "wecol verify flows.csv result.json",
        run,
    )
    arguments.add_file(parser)
    arguments.add_coloring(parser, "FILE's own colors")
    parser.add_argument(
        "--effort",
        type=arguments.at_least(0),
        default=DEFAULT_EFFORT,
        metavar="N",
        help=f"steps for checking a certificate or a refutation ({DEFAULT_EFFORT})",
    )
    parser.add_argument(
        "--optimal",
        action="store_true",
        help="exit 0 only if a certificate or a refutation proves the coloring optimal, else 3",
    )
    arguments.add_json(parser)
    add = parser.add_argument_group("Coq").add_argument
    add("--coq", action="store_true", help="have Coq's verified checkers judge the result too")
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help=f"seconds that --coq may take on each result ({COQ_SECONDS:.0f})",
    )
    add("--coq-file", metavar="F.v", help="write that check as one file, for `coqc F.v`")


@collection_paused()
def run(args: argparse.Namespace) -> Exit:
    if args.file == args.coloring == "-":
        raise InputError("only one of FILE and COLORING can be standard input")
    require_coq_usable(args.coq, args.time_limit, args.coq_file)
    pairs = _instances_and_results(args)
    if args.coq_file:
        pairs = list(pairs)
        with saving():
            write_coq_file(args.coq_file, pairs)
            note(f"wrote {args.coq_file}; what it claims is checked when `coqc` compiles it")
    codes = []
    with result_judge(args.effort, args.coq, args.time_limit) as judge, status_line() as show:
        for document, result in pairs:
            if args.coq:
                show(f"{document.name}: Coq is checking it")
            check = judge(document, result)
            if args.coq:
                show("")
            codes.append(_report(check, args))
    return worst(codes)


def _instances_and_results(args: argparse.Namespace) -> Iterable[tuple[Document, StoredResult]]:
    options = arguments.reading_options(args)
    stored = None if args.coloring is None else read_results(args.coloring, options)
    if stored:
        options = replace(options, least_capacity=_are_least_capacities(stored, args.coloring))
    entries = list(read_entries(args.file, options))  # graph6 is decoded later, graph by graph.
    for entry in entries:
        if isinstance(entry, InputError):
            raise entry
    results: Sequence[StoredResult | None] = stored or [None] * len(entries)
    if len(results) != len(entries):
        raise InputError(
            f"{file_label(args.coloring)}: has {counted(len(results), 'coloring')} for "
            f"{counted(len(entries), 'instance')}; give one for each, in order"
        )
    return (_matched(*pair, options, args) for pair in zip(entries, results, strict=True))


def _are_least_capacities(results: Sequence[StoredResult], path: str) -> bool:
    """If so, their instances are read as they were for solving, with weights of any size."""
    kinds = {result.capacity is not None for result in results}
    if len(kinds) > 1:
        raise InputError(
            f"{file_label(path)}: only some of its results are least capacities; "
            "verify those by themselves"
        )
    return kinds.pop()


def _matched(
    entry: Document | Unread | InputError,
    result: StoredResult | None,
    options: ReadOptions,
    args: argparse.Namespace,
) -> tuple[Document, StoredResult]:
    if isinstance(entry, Unread):
        needs_rows = not args.json or args.coq_file or not result or result.records
        entry = entry.document(options) if needs_rows else entry.bare_document(options)
    if isinstance(entry, InputError):
        raise entry
    if not (result := result or entry.result):
        raise InputError(
            f"{file_label(args.file)}: has no colors; add a color column, or name a COLORING"
        )
    return arguments.with_notes_shown(entry), arguments.matched_with_notes(result, entry, args)


def _report(check: ResultCheck, args: argparse.Namespace) -> Exit:
    lacks_proof = args.optimal and not check.optimal
    if args.json:
        record = check.to_dict()
        if check.coq:
            record["coq_explanation"] = with_flags(check.coq.explanation)
        say_json(record, flush=False)
    else:
        say(f"{check.document.name}: {check.headline}", f"  {check.document.summary}")
        for fault in check.faults_shown():
            say("  " + with_flags(fault))
        say_report(check.reasons())
        if lacks_proof and check.verification:
            say_wrapped("Undecided: no certificate proves this coloring optimal.")
    if not check:
        return Exit.WRONG
    return Exit.UNDECIDED if lacks_proof or check.is_undecided else Exit.OK
