"""wecol compare: every colorer that applies, beside its guarantee, m and the optimum."""

import argparse
from collections import defaultdict
from dataclasses import dataclass
from itertools import chain, islice

from wecol_io.display import unchecked_word
from wecol_io.model import Document
from wecol_io.reading import read_documents
from wecol_ref.graph_structure import max_degree
from wecol_ref.text import counted

from .. import arguments
from ..comparison import Comparison, Run, compared
from ..console import bounds_text, complain, say, say_json, say_table, say_wrapped
from ..exit_codes import Exit, for_answer, worst
from ..guarantees import guarantee_text


@dataclass
class _Total:
    """One colorer's runs on the instances whose optimum is known."""

    instances: int = 0
    optimal: int = 0
    colors: int = 0
    ratios: float = 0
    worst: float = 0
    worst_case: str = ""  # the instance with that ratio, if it is above 1
    seconds: float = 0

    def add(self, run: Run, optimum: int, name: str) -> None:
        ratio = run.num_colors / optimum if optimum else 1
        self.instances += 1
        if run.num_colors == optimum:
            self.optimal += 1
        self.colors += run.num_colors
        self.ratios += ratio
        if ratio > self.worst:
            self.worst = ratio
            self.worst_case = name if ratio > 1 else ""
        self.seconds += run.seconds

    @property
    def mean(self) -> float:
        return self.ratios / self.instances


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
    codes, totals = set(), defaultdict[str, _Total](_Total)
    known: list[tuple[str, ...]] = []  # for each optimum, whose word it is if it has no proof
    unknown = 0
    try:
        for document in chain(first_two, documents):
            if not isinstance(document, Document):
                complain(document)
                codes.add(Exit.BAD_INPUT)
                continue
            found = compared(arguments.with_notes_shown(document).instance, args.time_limit)
            _say_one(document, found, args.json, in_full=len(first_two) == 1)
            codes.add(for_answer(None not in (found.m.m, found.optimum), found.interrupted))
            if found.optimum is None:
                unknown += 1
            else:
                known.append(found.on_word_of)
                for each in found.runs:
                    totals[each.colorer.name].add(each, found.optimum, document.name)
            if found.interrupted:
                break
    except KeyboardInterrupt:
        codes.add(Exit.INTERRUPTED)
    if len(first_two) > 1 and not args.json and totals:
        _say_totals(totals, known, unknown)
    return worst(codes)


def _say_one(document: Document, found: Comparison, as_json: bool, in_full: bool) -> None:
    if as_json:
        say_json(_record(document, found))
        return
    m = bounds_text(found.m.lower, found.m.upper, found.m.on_word_of)
    optimum = bounds_text(found.lower, found.upper, found.on_word_of)
    say(f"{document.name}: m is {m}, t is {document.instance.t}, and the optimum is {optimum}")
    if in_full or document.records.named or document.records.table:
        say(f"  {document.summary}")
    if in_full:
        rows = [
            (colorer.name, count, _ratio(count, found), _ms(spent), guarantee_text(colorer, most))
            for colorer, most, count, spent in sorted(found.runs, key=lambda run: run.num_colors)
        ]
        say("")
        say_table(["colorer", "colors", "to optimum", "ms", "guarantee"], rows)


def _say_totals(totals: dict[str, _Total], known: list[tuple[str, ...]], unknown: int) -> None:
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


def _record(document: Document, found: Comparison) -> dict[str, object]:
    return {
        "name": document.name,
        "graph6": document.records.graph6,
        "max_degree": max_degree(document.instance),
        "m": found.m.m,
        "m_lower": found.m.lower,
        "m_upper": found.m.upper,
        "m_on_word_of": found.m.on_word_of,
        "optimum": found.optimum,
        "optimum_lower": found.lower,
        "optimum_upper": found.upper,
        "optimum_on_word_of": found.on_word_of,
        "colorers": [
            {"algorithm": c.name, "num_colors": count, "guarantee": most, "seconds": spent}
            for c, most, count, spent in found.runs
        ],
        "notes": document.notes,
    }


def _ratio(count: int, found: Comparison) -> str:
    if not found.upper:
        return "-"
    return f"{count / found.upper:.2f}" + (
        "" if found.optimum else f" to {count / found.lower:.2f}"
    )


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f}"
