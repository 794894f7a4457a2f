"""wecol verify: judge a coloring and any proof of a bound, with the trusted core and no solver."""

import argparse
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from proofs_checks.theorems.results.capacity import CapacityResult, stored_result
from proofs_checks.theorems.results.ruling import Answer, Ruling
from proofs_checks.theorems.results.script import Result
from wecol_ref import (
    CertificateCheck,
    InputError,
    InternalError,
    Validity,
    Verification,
    Violation,
    verify,
)
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort
from wecol_ref.core.proof import Proof
from wecol_ref.formats.claims import claimed_certified_bound, contradictions, unchecked_claims
from wecol_ref.formats.colorings import read_colorings
from wecol_ref.formats.model import Coloring, Document, ReadOptions
from wecol_ref.formats.reading import Unread, read_entries
from wecol_ref.formats.source import file_label
from wecol_ref.judging.certificates import judge_proof
from wecol_ref.support.memory import collection_paused
from wecol_ref.support.numbers import rational_text
from wecol_ref.support.printable import counted
from wecol_ref.wording.edges import violation_in_words
from wecol_ref.wording.reasons import reason

from .. import arguments, coq_check
from ..console import say, say_json, say_wrapped
from ..exit_codes import Exit, worst
from ..wording.capacities import excess_record, say_bound, say_excess

_VIOLATIONS_SHOWN = 20
_DISAGREEMENT = "Coq rejects it, although wecol's own checker accepts it; please report this"


class _Checked(NamedTuple):
    kind: str  # "certificate" or "refutation"
    proof: Proof
    check: CertificateCheck
    needs_more_effort: bool


class _Findings(NamedTuple):
    verdict: Verification
    proofs: list[_Checked]
    problems: list[str]
    optimal: bool
    unchecked: list[str]
    bound_keys: dict[str, object]  # of the JSON


def _checked(kind: str, proof: Proof, document: Document, effort: Effort) -> _Checked:
    check = judge_proof(document.instance, proof, effort)
    return _Checked(kind, proof, check, effort.left < 0)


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
        entry = entry.document(options) if instance is None else Document.bare(entry.name, instance)
    if isinstance(entry, InputError):
        raise entry
    if not (coloring := coloring or entry.coloring):
        raise InputError(
            f"{file_label(args.file)}: has no colors; add a color column, or name a COLORING"
        )
    return arguments.with_notes_shown(entry), arguments.matched_with_notes(coloring, entry, args)


def _judge(result: Result, ruling: Ruling | None, args: argparse.Namespace) -> Exit:
    if isinstance(result, CapacityResult):
        findings = _judge_capacity(result, ruling, args)
    else:
        findings = _judge_colors(result, ruling, args)
    verdict, proofs, problems, optimal, unchecked, bound_keys = findings
    validity = {each.kind: each.check.validity for each in proofs}
    best = _strongest(proofs)

    if args.json:
        say_json(
            {
                "name": result.document.name,
                "proper": verdict.proper,
                "num_colors": verdict.num_colors,
                "violations": list(map(_violation_record, verdict.violations)),
                **bound_keys,
                "certificate": validity.get("certificate"),
                "refutation": validity.get("refutation"),
                "explanation": None if best is None else best.check.explanation,
                "problems": problems,
                "certified_optimal": optimal,
                "unchecked_claims": unchecked,
                **coq_check.record(ruling, result),
                "notes": result.document.notes + result.coloring.notes,
            },
            flush=False,
        )
    else:
        for claim in unchecked:
            say_wrapped(f"Not checked: {claim}.")
        if args.optimal and verdict and not optimal:
            say_wrapped("Undecided: no certificate proves this coloring optimal.")
        if ruling:
            coq_check.say_ruling(ruling, result)
    answer = ruling.answer if ruling else None
    if problems or not verdict or answer is Answer.REJECTED:
        return Exit.WRONG
    is_undecided = Validity.UNDECIDED in validity.values() or answer is Answer.UNDECIDED
    return Exit.UNDECIDED if is_undecided or (args.optimal and not optimal) else Exit.OK


def _judge_colors(result: Result, ruling: Ruling | None, args: argparse.Namespace) -> _Findings:
    document, coloring = result.document, result.coloring
    verdict = verify(document.instance, coloring.colors)
    effort = Effort(args.effort)  # for both, if a result has both
    proofs = [_checked(kind, proof, document, effort) for kind, proof in result.proofs.items()]
    if ruling and ruling.rejected_part:
        verdict, proofs = _overruled(verdict, proofs, ruling.rejected_part)
    best = _strongest(proofs)
    bound = None if best is None else best.check.lower_bound
    if verdict and bound and bound > verdict.num_colors:
        raise InternalError(f"a proper coloring beats the certified bound of {bound}")
    problems = _problems(coloring, verdict, proofs)
    optimal = bool(verdict) and bound == verdict.num_colors
    unchecked = (
        [] if problems or not verdict else unchecked_claims(coloring, verdict.num_colors, bound)
    )

    if not args.json:
        _say_faults(document, verdict, problems)
        for each in proofs:
            if each.check:
                is_met = verdict and each.check.lower_bound == verdict.num_colors
                say_wrapped(
                    f"The {each.kind} proves that at least {each.check.lower_bound} are needed"
                    f"{', so this is optimal' if is_met else ''}: {reason(document, each.proof)}."
                )
            _say_if_undecided(each)
    keys: dict[str, object] = {"certified_lower_bound": bound}
    return _Findings(verdict, proofs, problems, optimal, unchecked, keys)


def _judge_capacity(
    result: CapacityResult, ruling: Ruling | None, args: argparse.Namespace
) -> _Findings:
    case, colors, k = result.case, result.coloring.colors, result.case.claim.k
    verdict = case.verdict()
    effort = Effort(args.effort)
    proofs = [_checked(kind, proof, case.refuted, effort) for kind, proof in result.proofs.items()]
    if ruling and ruling.rejected_part:
        verdict, proofs = _overruled(verdict, proofs, ruling.rejected_part)
    best = _strongest(proofs)
    proof = best.proof if best and (best.check.lower_bound or 0) > k else None
    bound_holds = proof is not None or not case.needs_proof
    fits = bool(verdict) and verdict.num_colors <= k
    if fits and bound_holds and case.bound > case.found:
        raise InternalError("a proper coloring beats the certified bound on the capacity")

    problems = [verdict.mismatch] if verdict.mismatch else []
    problems += case.contradictions(verdict.num_colors) + _invalid(proofs)
    if not bound_holds and all(each.check for each in proofs):
        problems.append(f"it has a bound of {case.text(case.bound)}, and nothing in it proves that")
    if ruling and ruling.rejected_part and not problems and fits:
        problems.append(_DISAGREEMENT)
    optimal = fits and bound_holds and case.bound == case.found and not problems

    if not args.json:
        answer = f", at a capacity of {case.text(case.found)}"
        if optimal:
            answer += f", which is the least for {counted(k, 'color')}"
        _say_faults(case.colored, verdict, problems, answer)
        if bound_holds:
            say_bound(case.document, case.weights, k, case.bound, proof)
        for each in proofs:
            _say_if_undecided(each)
        if verdict:
            say_excess(case.document, case.weights, colors)
    step = case.weights.step
    keys = {
        "certified_lower_bound": None,
        "k": k,
        "capacity_found": rational_text(case.found * step) if fits else None,
        "capacity_bound": rational_text(case.bound * step) if bound_holds else None,
        **excess_record(case.document.measure, case.weights, colors if verdict else None),
    }
    return _Findings(verdict, proofs, problems, optimal, case.unchecked_claims(), keys)


def _strongest(proofs: list[_Checked]) -> _Checked | None:
    return max(proofs, key=lambda each: each.check.lower_bound or 0, default=None)


def _overruled(
    verdict: Verification, proofs: list[_Checked], rejected_part: str
) -> tuple[Verification, list[_Checked]]:
    """What Coq rejects is never called proper or valid."""
    if verdict and rejected_part == "coloring":
        verdict = replace(verdict, mismatch=_DISAGREEMENT)
    invalid = CertificateCheck(Validity.INVALID, _DISAGREEMENT)
    return verdict, [
        each._replace(check=invalid) if each.check and each.kind == rejected_part else each
        for each in proofs
    ]


def _violation_record(violation: Violation) -> dict[str, object]:
    return {
        "vertex": violation.vertex,
        "color": violation.color,
        "edges": violation.edges,
        "load": rational_text(violation.load),
        "excess": rational_text(violation.excess),
    }


def _problems(coloring: Coloring, verdict: Verification, proofs: list[_Checked]) -> list[str]:
    """What is wrong apart from overloads, including anything that the file claims falsely."""
    problems = [verdict.mismatch] if verdict.mismatch else []
    problems += contradictions(coloring, verdict.num_colors)
    problems += _invalid(proofs)
    if all(each.check for each in proofs):
        claimed = claimed_certified_bound(coloring, verdict.num_colors)
        if claimed > (proved := max((each.check.lower_bound or 0 for each in proofs), default=0)):
            problems.append(f"it claims a certified bound of {claimed}, and proves {proved}")
    return problems


def _invalid(proofs: list[_Checked]) -> list[str]:
    return [
        f"the {kind} is invalid: {check.explanation}"
        for kind, _, check, _ in proofs
        if check.validity is Validity.INVALID
    ]


def _say_faults(
    document: Document, verdict: Verification, problems: list[str], detail: str = ""
) -> None:
    shown = verdict.violations[:_VIOLATIONS_SHOWN]
    say(f"{document.name}: {verdict if verdict else 'NOT proper'}{detail}", f"  {document.summary}")
    for line in *problems, *(violation_in_words(document, found) for found in shown):
        say(f"  {line}")
    if len(shown) < len(verdict.violations):
        say(f"  and {len(verdict.violations) - len(shown)} more, which --json lists")


def _say_if_undecided(checked: _Checked) -> None:
    if checked.check.validity is Validity.UNDECIDED:
        remedy = "; raise --effort" if checked.needs_more_effort else ""
        say_wrapped(f"The {checked.kind} is undecided: {checked.check.explanation}{remedy}.")
