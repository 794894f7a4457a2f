"""wecol info: parameters, graph class and the guarantees that apply."""

import argparse
from typing import TYPE_CHECKING

from wecol.records import lower_bound_record
from wecol_io.display import unchecked_word
from wecol_io.model import Document
from wecol_io.reading import read_documents
from wecol_io.wording import reason
from wecol_ref import graph_classes
from wecol_ref.graph_structure import max_degree
from wecol_ref.text import brief_text, counted, rational_text

from .. import arguments
from ..console import bounds_text, complain, say, say_json, say_table, say_wrapped, status_line
from ..exit_codes import Exit, for_answer, worst
from ..guarantees import applicable, guarantee_text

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
    classes = graph_classes(instance)
    guarantees = applicable(instance, classes, m.upper)
    if args.json:
        say_json(
            {
                "name": document.name,
                "graph6": document.records.graph6,
                "max_degree": max_degree(instance),
                "vertices": len(instance.vertices),
                "edges": len(instance),
                "m": m.m,
                "m_lower": m.lower,
                "m_upper": m.upper,
                "m_evidence": m.evidence,
                "m_vertex": None if m.vertex is None else str(m.vertex),
                **lower_bound_record(m, prefix="m_"),
                "n": rational_text(instance.n),
                "t": instance.t,
                "classes": classes,
                "guarantees": {colorer.name: most for colorer, most in guarantees},
                "notes": document.notes,
            }
        )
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
            f"  graph classes: {', '.join(classes)}",
            "",
        )
        if m.lower > 1:
            say_wrapped(f"m is at least {m.lower}: {_why(document, m)}.")
            say("")
        rows = [(colorer.name, guarantee_text(colorer, most)) for colorer, most in guarantees]
        say_table(["colorer", "uses at most"], rows)
    return for_answer(m.m is not None, m.interrupted)


def _m_text(m: "MBounds") -> str:
    text = bounds_text(m.lower, m.upper, m.on_word_of)
    return f"{text}, proved (evidence: {m.evidence})" if m.proof and m.m is not None else text


def _why(document: Document, m: "MBounds") -> str:
    if m.proof:
        return reason(document, m.proof)
    return f"the edges at vertex {m.vertex} need that many bins, {unchecked_word(m.on_word_of)}"
