"""wecol compare: our colorers and the user's program, beside the guarantees, m and the optimum."""

import argparse
import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import chain, groupby, islice
from statistics import fmean
from typing import TYPE_CHECKING

from wecol_io.display import unchecked_word
from wecol_io.files import require_writable
from wecol_io.model import Document
from wecol_io.reading import read_documents
from wecol_io.writing import TABLE_EXTENSIONS, extension, write_rows
from wecol_ref import InputError, Instance
from wecol_ref.messages import message_of
from wecol_ref.text import counted

from ...comparison import COLUMNS, Comparison, Total, applicable, compared
from .. import arguments, program_options
from ..console import (
    bounds_text,
    complain,
    note,
    say,
    say_json,
    say_table,
    say_wrapped,
    status_line,
    with_flags,
)
from ..exit_codes import Exit, for_answer, worst
from ..output import saving

if TYPE_CHECKING:
    from proofs_checks.kit.under_test import ColorerUnderTest

_YOURS = "yours"


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "compare",
        "run every colorer that applies, beside its guarantee and the optimum",
        "wecol compare monday.csv tuesday.csv -o table.csv -- ./mine",
        run,
        f"A program after -- runs as well, as '{_YOURS}'. It speaks as for wecol check.",
    )
    parser.set_defaults(command_after_files=[])
    add = parser.add_argument
    arguments.add_time_limit(parser, "each instance's m, optimum and exact packings together")
    add("--repeats", type=arguments.at_least(1), default=1, metavar="N", help="runs of each (1)")
    add("-o", "--output", metavar="FILE", help="save a row for each run (.csv, .tsv, .xlsx)")
    arguments.add_json(parser)
    add("file", nargs="+", metavar="FILE", help="instances, or - for stdin")
    program_options.add_program_options(parser)
    arguments.add_reading_options(parser)


def run(args: argparse.Namespace) -> Exit:
    if args.output:
        extension(args.output, TABLE_EXTENSIONS)
        require_writable(args.output)
    args.command = args.command_after_files
    if not args.command:
        program_options.refuse_without_a_program(args)
    options = arguments.reading_options(args)
    documents = chain.from_iterable(read_documents(path, options) for path in args.file)
    first_two = list(islice(documents, 2))
    tally = _Tally(keeps_rows=bool(args.output))
    try:
        with program_options.program(args) if args.command else nullcontext() as program:
            for document in chain(first_two, documents):
                if not isinstance(document, Document):
                    complain(document)
                    tally.codes.add(Exit.BAD_INPUT)
                    continue
                found = _compared(arguments.with_notes_shown(document), program, args)
                tally.add(document.name, found)
                _say_one(document, found, args.json, in_full=len(first_two) == 1)
                if found.interrupted:
                    raise KeyboardInterrupt
            if program and not _ends_well(program, tally.program_has_colored):
                tally.codes.add(Exit.WRONG)
    except KeyboardInterrupt:
        tally.codes.add(Exit.INTERRUPTED)
    if tally.rows:
        with saving():
            write_rows(args.output, [COLUMNS, *tally.rows])
    if len(first_two) > 1 and not args.json and tally.totals:
        _say_totals(tally, args.repeats)
    return worst(tally.codes)


class _Tally:
    """What the instances so far come to."""

    def __init__(self, keeps_rows: bool) -> None:
        self.keeps_rows = keeps_rows
        self.rows: list[list[str | int]] = []
        self.codes: set[Exit] = set()
        self.totals = defaultdict[str, Total](Total)
        self.known: list[tuple[str, ...]] = []  # for each optimum without a proof, whose word it is
        self.unknown = self.without_a_count = 0
        self.program_has_colored = False

    def add(self, name: str, found: Comparison) -> None:
        self.codes.add(for_answer(None not in (found.m.m, found.optimum), found.interrupted))
        for each in found.runs:
            if each.has_failed:
                self.codes.add(Exit.WRONG)
            if each.problem:
                self.without_a_count += 1
                continue
            self.program_has_colored |= each.name == _YOURS
            if found.optimum is not None:
                self.totals[each.name].add(each, found.optimum, name)
        if found.optimum is None:
            self.unknown += 1
        else:
            self.known.append(found.on_word_of)
        if self.keeps_rows:
            self.rows += [list(map(_cell, row.values())) for row in found.rows(name)]


def _cell(value: str | float | None) -> str | int:
    return "" if value is None else f"{value:.6f}" if isinstance(value, float) else value


def _compared(
    document: Document, program: "ColorerUnderTest | None", args: argparse.Namespace
) -> Comparison:
    entrants = applicable(document.instance)
    if program:
        entrants[_YOURS] = partial(_ask, program, args, document.name)
    with status_line() as show:
        found = compared(
            document.instance,
            args.time_limit,
            entrants,
            args.repeats,
            lambda what, *bounds: show(f"{what}: {bounds_text(*bounds)}"),
        )
    for name in dict.fromkeys(run.name for run in found.runs if not run.has_optimal_packings):
        note(f"{name} ran on packings that are not proved optimal")
    for problem in dict.fromkeys(run.problem for run in found.runs if run.problem):
        for line in f"{document.name}: {_YOURS}: {problem}".split("\n"):
            note(line)
    return found


def _ask(
    program: "ColorerUnderTest", args: argparse.Namespace, name: str, instance: Instance
) -> Sequence[Hashable]:
    from proofs_checks import Case
    from proofs_checks.kit.outcomes import NoColoring, OutcomeKind

    try:
        case = Case.from_instance(name, instance)
    except InputError as error:
        raise NoColoring(OutcomeKind.SKIPPED, with_flags(message_of(error))) from None
    if not program_options.selection(args).allows(case):
        raise NoColoring(OutcomeKind.SKIPPED, "it is outside this run's problem, class or limits")
    return program.ask(case)


def _ends_well(program: "ColorerUnderTest", has_colored: bool) -> bool:
    from proofs_checks.kit.outcomes import NoColoring

    try:
        program.finish()
    except NoColoring as problem:
        note(f"{_YOURS}: {problem.outcome.kind}: {problem}")
        return False
    if not has_colored:
        note(f"your program gave no proper coloring at all. {program.advice()}".strip())
    return has_colored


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
        say("")
        say_table(["colorer", "colors", "to optimum", "ms", "guarantee"], list(_table(found)))


def _table(found: Comparison) -> Iterator[Sequence[object]]:
    """A row for each colorer, with the fewest colors first. Repeats are taken together."""
    rows: list[tuple[float, Sequence[object]]] = []
    for name, group in groupby(found.runs, key=lambda run: run.name):
        runs = list(group)
        counts = [run.num_colors for run in runs if run.num_colors is not None]
        if len(counts) < len(runs):
            word = "failed" if any(run.has_failed for run in runs) else "skipped"
            rows.append((math.inf, (name, word, "-", "-", "-")))
            continue
        mean, least, most = fmean(counts), min(counts), max(counts)
        colors = least if least == most else f"{mean:.2f} ({least} to {most})"
        ms = _ms(fmean(run.seconds or 0 for run in runs))
        rows.append((mean, (name, colors, _ratio(mean, found), ms, runs[0].guarantee or "-")))
    return (row for _, row in sorted(rows, key=lambda pair: pair[0]))


def _say_totals(tally: _Tally, repeats: int) -> None:
    known, unknown = tally.known, tally.unknown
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
    if tally.without_a_count:
        say(f"Left out, with no proper coloring: {counted(tally.without_a_count, 'run')} of yours.")
    rows = [
        (
            *(name, total.runs, total.optimal, total.colors, f"{total.mean:.3f}"),
            *(f"{total.worst:.3f}", _ms(total.seconds), total.worst_case),
        )
        for name, total in sorted(tally.totals.items(), key=lambda t: (-t[1].runs, t[1].mean))
    ]
    runs = "instances" if repeats == 1 else "runs"
    say("")
    say_table(["colorer", runs, "optimal on", "colors", "mean", "worst", "ms", "worst on"], rows)


def _ratio(count: float, found: Comparison) -> str:
    if not found.upper:
        return "-"
    return f"{count / found.upper:.2f}" + (
        "" if found.optimum else f" to {count / found.lower:.2f}"
    )


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f}"
