"""wecol info: parameters, graph class and the guarantees that apply."""

import argparse
from typing import TYPE_CHECKING

from wecol_io.display import unchecked_word
from wecol_io.model import Document
from wecol_io.reading import read_documents
from wecol_io.wording import reason
from wecol_ref.text import brief_text, counted

from ...description import describe
from .. import arguments
from ..console import bounds_text, complain, say, say_json, say_table, say_wrapped, status_line
from ..exit_codes import Exit, for_answer, worst

if TYPE_CHECKING:
    from wecol_solvers import MBounds


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "info",
        "show m, n, t, the graph class and the guarantees that apply",
        "wecol info flows.csv --capacity max",
        run,
    )
    arguments.add_time_limit(parser, "finding m")
    arguments.add_json(parser)
    arguments.add_file(parser)


def run(args: argparse.Namespace) -> Exit:
    codes = []
    for document in read_documents(args.file, arguments.reading_options(args)):
        if isinstance(document, Document):
            codes.append(_describe(arguments.with_notes_shown(document), args))
        else:
            complain(document)
            codes.append(Exit.BAD_INPUT)
        if codes[-1] is Exit.INTERRUPTED:
            break
    return worst(codes)


def _describe(document: Document, args: argparse.Namespace) -> Exit:
    from wecol_solvers import compute_m

    instance = document.instance
    with status_line() as show:
        m = compute_m(instance, args.time_limit, progress=lambda *b: show(f"m: {bounds_text(*b)}"))
    found = describe(instance, m)
    if args.json:
        say_json(found.record(document))
    else:
        load = document.measure.text(instance.n)
        in_units = "" if load == brief_text(instance.n) else f" times the capacity, or {load}"
        vertices = counted(len(instance.vertices), "vertex", "vertices")
        say(
            f"{document.name}: {vertices}, {counted(len(instance), 'edge')}",
            f"  {document.summary}",
            f"  m, the most bins that a vertex needs:    {_m_text(m)}",
            f"  n, the largest total weight at a vertex: {brief_text(instance.n)}{in_units}",
            f"  t, the most neighbours of a vertex:      {instance.t}",
            f"  graph classes: {', '.join(found.classes)}",
            "",
        )
        if m.lower > 1:
            say_wrapped(f"m is at least {m.lower}: {_why(document, m)}.")
            say("")
        rows = [(each.colorer.name, each) for each in found.guarantees]
        say_table(["colorer", "uses at most"], rows)
    return for_answer(m.m is not None, m.interrupted)


def _m_text(m: "MBounds") -> str:
    text = bounds_text(m.lower, m.upper, m.on_word_of)
    return f"{text}, proved (evidence: {m.evidence})" if m.proof and m.m is not None else text


def _why(document: Document, m: "MBounds") -> str:
    if m.proof:
        return reason(document, m.proof)
    return f"the edges at vertex {m.vertex} need that many bins, {unchecked_word(m.on_word_of)}"
