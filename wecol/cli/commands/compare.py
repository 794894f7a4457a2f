"""wecol compare: every colorer that applies, beside its guarantee, m and the optimum."""

import argparse
from collections import defaultdict
from itertools import chain, islice

from wecol_io.display import unchecked_word
from wecol_io.model import Document
from wecol_io.reading import read_documents
from wecol_ref.text import counted

from ...comparison import Comparison, Total, compared
from .. import arguments
from ..console import (
    bounds_text,
    complain,
    note,
    say,
    say_json,
    say_table,
    say_wrapped,
    status_line,
)
from ..exit_codes import Exit, for_answer, worst


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "compare",
        "run every colorer that applies, beside its guarantee and the optimum",
        "wecol compare monday.csv tuesday.csv --time-limit 10",
        run,
    )
    arguments.add_time_limit(parser, "each instance's m, optimum and exact packings together")
    arguments.add_json(parser)
    parser.add_argument("file", nargs="+", metavar="FILE", help="instances, or - for stdin")
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    options = arguments.reading_options(args)
    documents = chain.from_iterable(read_documents(path, options) for path in args.file)
    first_two = list(islice(documents, 2))
    codes, totals = set(), defaultdict[str, Total](Total)
    known: list[tuple[str, ...]] = []  # for each optimum, whose word it is if it has no proof
    unknown = 0
    try:
        for document in chain(first_two, documents):
            if not isinstance(document, Document):
                complain(document)
                codes.add(Exit.BAD_INPUT)
                continue
            found = _compared(arguments.with_notes_shown(document), args.time_limit)
            _say_one(document, found, args.json, in_full=len(first_two) == 1)
            codes.add(for_answer(None not in (found.m.m, found.optimum), found.interrupted))
            if found.optimum is None:
                unknown += 1
            else:
                known.append(found.on_word_of)
                for each in found.runs:
                    totals[each.name].add(each, found.optimum, document.name)
            if found.interrupted:
                break
    except KeyboardInterrupt:
        codes.add(Exit.INTERRUPTED)
    if len(first_two) > 1 and not args.json and totals:
        _say_totals(totals, known, unknown)
    return worst(codes)


def _compared(document: Document, time_limit: float) -> Comparison:
    with status_line() as show:
        found = compared(
            document.instance, time_limit, lambda what, *b: show(f"{what}: {bounds_text(*b)}")
        )
    for run in found.runs:
        if not run.has_optimal_packings:
            note(f"{run.name} ran on packings that are not proved optimal")
    return found


def _say_one(document: Document, found: Comparison, as_json: bool, in_full: bool) -> None:
    if as_json:
        say_json(found.record(document))
        return
    m = bounds_text(found.m.lower, found.m.upper, found.m.on_word_of)
    optimum = bounds_text(found.lower, found.upper, found.on_word_of)
    say(f"{document.name}: m is {m}, t is {document.instance.t}, and the optimum is {optimum}")
    if in_full or document.records.named or document.records.table:
        say(f"  {document.summary}")
    if in_full:
        rows = [
            (
                run.name,
                run.num_colors,
                _ratio(run.num_colors, found),
                _ms(run.seconds),
                run.guarantee,
            )
            for run in sorted(found.runs, key=lambda run: run.num_colors)
        ]
        say("")
        say_table(["colorer", "colors", "to optimum", "ms", "guarantee"], rows)


def _say_totals(totals: dict[str, Total], known: list[tuple[str, ...]], unknown: int) -> None:
    left_out = f" (the {unknown:,} without one are left out)" if unknown else ""
    scope = f"with a proved optimum{left_out}"
    if unproved := sum(map(bool, known)):
        word = unchecked_word(chain.from_iterable(known))
        scope = f"with an optimum{left_out}. For {unproved:,} of them it is {word}"
    say("")
    say_wrapped(
        f"Over {counted(len(known), 'instance')} {scope}. Each colorer ran "
        "on those in its graph class, and the ratios are to the optimum.",
        lead="",
    )
    rows = [
        (
            *(name, total.instances, total.optimal, total.colors, f"{total.mean:.3f}"),
            *(f"{total.worst:.3f}", _ms(total.seconds), total.worst_case),
        )
        for name, total in sorted(totals.items(), key=lambda t: (-t[1].instances, t[1].mean))
    ]
    say("")
    say_table(
        ["colorer", "instances", "optimal on", "colors", "mean", "worst", "ms", "worst on"], rows
    )


def _ratio(count: int, found: Comparison) -> str:
    if not found.upper:
        return "-"
    return f"{count / found.upper:.2f}" + (
        "" if found.optimum else f" to {count / found.lower:.2f}"
    )


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f}"
