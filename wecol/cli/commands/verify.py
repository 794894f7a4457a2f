"""wecol verify: judge a coloring and any proof of a bound, with the trusted core and no solver."""

import argparse
from collections.abc import Iterable, Sequence
from dataclasses import replace

from proofs_checks.theorems.results.capacity import stored_result
from proofs_checks.theorems.results.ruling import Answer, Ruling
from proofs_checks.theorems.results.script import Result
from wecol.records import excess_record
from wecol_io.files import file_label
from wecol_io.memory import collection_paused
from wecol_io.model import Coloring, Document, ReadOptions
from wecol_io.reading import Unread, read_entries
from wecol_io.results.facts import CheckedProof
from wecol_io.results.reading import read_colorings
from wecol_io.results.verdicts import CapacityFindings, Findings, judge_result
from wecol_io.wording import reason, violation_in_words
from wecol_ref import InputError, Validity, Violation
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.text import counted, rational_text

from .. import arguments, coq_check
from ..console import say, say_json, say_wrapped
from ..exit_codes import Exit, worst
from ..wording.capacities import say_bound, say_excess

_VIOLATIONS_SHOWN = 20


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
    coq_check.add_options(parser)


@collection_paused()
def run(args: argparse.Namespace) -> Exit:
    if args.file == args.coloring == "-":
        raise InputError("only one of FILE and COLORING can be standard input")
    coq_check.require_usable(args)
    options = arguments.reading_options(args)
    stored = None if args.coloring is None else read_colorings(args.coloring, options)
    if stored:
        options = replace(options, least_capacity=_are_least_capacities(stored, args.coloring))
    entries = list(read_entries(args.file, options))  # graph6 is decoded later, graph by graph.
    for entry in entries:
        if isinstance(entry, InputError):
            raise entry
    colorings: Sequence[Coloring | None] = stored or [None] * len(entries)
    if len(colorings) != len(entries):
        raise InputError(
            f"{file_label(args.coloring)}: has {counted(len(colorings), 'coloring')} for "
            f"{counted(len(entries), 'instance')}; give one for each, in order"
        )
    pairs = zip(entries, colorings, strict=True)
    results: Iterable[Result] = (stored_result(*_matched(*pair, options, args)) for pair in pairs)
    if args.coq_file:
        results = list(results)
        coq_check.write_file(args.coq_file, results)
    if not args.coq:
        return worst(_judge(result, None, args) for result in results)
    with coq_check.asking_coq(args) as ask:
        return worst(_judge(result, ask(result), args) for result in results)


def _are_least_capacities(colorings: Sequence[Coloring], path: str) -> bool:
    """If so, their instances are read as they were for solving, with weights of any size."""
    kinds = {coloring.claims.capacity is not None for coloring in colorings}
    if len(kinds) > 1:
        raise InputError(
            f"{file_label(path)}: only some of its results are least capacities; "
            "verify those by themselves"
        )
    return kinds.pop()


def _matched(
    entry: Document | Unread | InputError,
    coloring: Coloring | None,
    options: ReadOptions,
    args: argparse.Namespace,
) -> tuple[Document, Coloring]:
    if isinstance(entry, Unread):
        needs_rows = not args.json or args.coq_file or not coloring or coloring.records
        instance = None if needs_rows else entry.plain_instance(options)
        if instance is None:
            entry = entry.document(options)
        else:
            entry = Document.bare(entry.name, instance, entry.line.code)
    if isinstance(entry, InputError):
        raise entry
    if not (coloring := coloring or entry.coloring):
        raise InputError(
            f"{file_label(args.file)}: has no colors; add a color column, or name a COLORING"
        )
    return arguments.with_notes_shown(entry), arguments.matched_with_notes(coloring, entry, args)


def _judge(result: Result, ruling: Ruling | None, args: argparse.Namespace) -> Exit:
    rejected_part = ruling.rejected_part if ruling else None
    findings = judge_result(result.document, result.coloring, args.effort, rejected_part)
    if args.json:
        say_json(_record(result, findings, ruling), flush=False)
    else:
        if findings.capacity:
            _say_capacity(findings, findings.capacity)
        else:
            _say_colors(result.document, findings)
        for claim in findings.unchecked:
            say_wrapped(f"Not checked: {claim}.")
        if args.optimal and findings.verdict and not findings.optimal:
            say_wrapped("Undecided: no certificate proves this coloring optimal.")
        if ruling:
            coq_check.say_ruling(ruling, result)
    answer = ruling.answer if ruling else None
    if findings.is_wrong or answer is Answer.REJECTED:
        return Exit.WRONG
    is_undecided = findings.has_undecided_proof or answer is Answer.UNDECIDED
    return Exit.UNDECIDED if is_undecided or (args.optimal and not findings.optimal) else Exit.OK


def _record(result: Result, findings: Findings, ruling: Ruling | None) -> dict[str, object]:
    verdict, best = findings.verdict, findings.strongest_proof
    validity = {each.kind: each.check.validity for each in findings.proofs}
    return {
        "name": result.document.name,
        "proper": verdict.proper,
        "num_colors": verdict.num_colors,
        "violations": list(map(_violation_record, verdict.violations)),
        "certified_lower_bound": best.check.lower_bound if best and not findings.capacity else None,
        **(_capacity_record(findings, findings.capacity) if findings.capacity else {}),
        "certificate": validity.get("certificate"),
        "refutation": validity.get("refutation"),
        "explanation": None if best is None else best.check.explanation,
        "problems": findings.problems,
        "certified_optimal": findings.optimal,
        "unchecked_claims": findings.unchecked,
        **coq_check.record(ruling, result),
        "notes": result.document.notes + result.coloring.notes,
    }


def _capacity_record(findings: Findings, capacity: CapacityFindings) -> dict[str, object]:
    case, fits, bound_holds = capacity
    step, colors = case.weights.step, case.coloring.colors if findings.verdict else None
    return {
        "k": case.claim.k,
        "capacity_found": rational_text(case.found * step) if fits else None,
        "capacity_bound": rational_text(case.bound * step) if bound_holds else None,
        **excess_record(case.document.measure, case.weights, colors),
    }


def _violation_record(violation: Violation) -> dict[str, object]:
    return {
        "vertex": violation.vertex,
        "color": violation.color,
        "edges": violation.edges,
        "load": rational_text(violation.load),
        "excess": rational_text(violation.excess),
    }


def _say_colors(document: Document, findings: Findings) -> None:
    _say_faults(document, findings)
    for each in findings.proofs:
        if each.check:
            is_met = findings.verdict and each.bound == findings.verdict.num_colors
            say_wrapped(
                f"The {each.kind} proves that at least {each.bound} are needed"
                f"{', so this is optimal' if is_met else ''}: {reason(document, each.proof)}."
            )
        _say_if_undecided(each)


def _say_capacity(findings: Findings, capacity: CapacityFindings) -> None:
    case, best = capacity.case, findings.strongest_proof
    answer = f", at a capacity of {case.text(case.found)}"
    if findings.optimal:
        answer += f", which is the least for {counted(case.claim.k, 'color')}"
    _say_faults(case.colored, findings, answer)
    if capacity.bound_holds:
        proof = best.proof if best else None
        say_bound(case.document, case.weights, case.claim.k, case.bound, proof)
    for each in findings.proofs:
        _say_if_undecided(each)
    if findings.verdict:
        say_excess(case.document, case.weights, case.coloring.colors)


def _say_faults(document: Document, findings: Findings, detail: str = "") -> None:
    verdict = findings.verdict
    shown = verdict.violations[:_VIOLATIONS_SHOWN]
    say(f"{document.name}: {verdict if verdict else 'NOT proper'}{detail}", f"  {document.summary}")
    for line in *findings.problems, *(violation_in_words(document, found) for found in shown):
        say(f"  {line}")
    if len(shown) < len(verdict.violations):
        say(f"  and {len(verdict.violations) - len(shown)} more, which --json lists")


def _say_if_undecided(checked: CheckedProof) -> None:
    if checked.check.validity is Validity.UNDECIDED:
        remedy = "; raise --effort" if checked.needs_more_effort else ""
        say_wrapped(f"The {checked.kind} is undecided: {checked.check.explanation}{remedy}.")
