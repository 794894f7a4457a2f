"""wecol verify: judge a coloring and any certificate, with the trusted core alone."""

import argparse

from wecol_ref import (
    CertificateCheck,
    InputError,
    InternalError,
    Validity,
    Verification,
    check_certificate,
    verify,
)
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.formats.claims import claimed_certified_bound, contradictions, unchecked_claims
from wecol_ref.formats.colorings import read_colorings
from wecol_ref.formats.model import Coloring, Document
from wecol_ref.formats.reading import read_all_documents
from wecol_ref.formats.source import file_label
from wecol_ref.support.numbers import rational_text
from wecol_ref.support.printable import counted

from .. import arguments
from ..console import say, say_json, say_wrapped
from ..exit_codes import Exit, worst

_VIOLATIONS_SHOWN = 20


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "verify",
        "judge a coloring, and any certificate that comes with it",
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
        help=f"steps for checking a certificate ({DEFAULT_EFFORT})",
    )
    parser.add_argument(
        "--optimal",
        action="store_true",
        help="exit 0 only if a certificate proves the coloring optimal, and 3 if none does",
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    if args.file == args.coloring == "-":
        raise InputError("only one of FILE and COLORING can be standard input")
    options = arguments.reading_options(args)
    documents = list(map(arguments.with_notes_shown, read_all_documents(args.file, options)))
    if args.coloring is None:
        colorings = [document.coloring for document in documents if document.coloring]
        if len(colorings) < len(documents):
            raise InputError(
                f"{file_label(args.file)}: has no colors; add a color column, or name a COLORING"
            )
    else:
        colorings = read_colorings(args.coloring, options)
        if len(colorings) != len(documents):
            raise InputError(
                f"{file_label(args.coloring)}: has {counted(len(colorings), 'coloring')} for "
                f"{counted(len(documents), 'instance')}; give one for each, in order"
            )
    colorings = [
        arguments.matched_with_notes(*pair, args) for pair in zip(colorings, documents, strict=True)
    ]
    return worst(_judge(*pair, args) for pair in zip(documents, colorings, strict=True))


def _judge(document: Document, coloring: Coloring, args: argparse.Namespace) -> Exit:
    verdict, check = verify(document.instance, coloring.colors), None
    if coloring.certificate:
        check = check_certificate(document.instance, coloring.certificate, effort=args.effort)
    bound = None if check is None else check.lower_bound
    if verdict and bound and bound > verdict.num_colors:
        raise InternalError(f"a proper coloring beats the certified bound of {bound}")
    undecided = check is not None and check.validity is Validity.UNDECIDED
    problems = _problems(coloring, verdict, check)
    optimal = bool(verdict) and bound == verdict.num_colors
    unchecked = (
        [] if problems or not verdict else unchecked_claims(coloring, verdict.num_colors, bound)
    )

    if args.json:
        violations = [
            {
                "vertex": found.vertex,
                "color": found.color,
                "edges": found.edges,
                "load": rational_text(found.load),
                "excess": rational_text(found.excess),
            }
            for found in verdict.violations
        ]
        say_json(
            {
                "name": document.name,
                "proper": verdict.proper,
                "num_colors": verdict.num_colors,
                "violations": violations,
                "certified_lower_bound": bound,
                "certificate": None if check is None else check.validity,
                "explanation": None if check is None else check.explanation,
                "problems": problems,
                "certified_optimal": optimal,
                "unchecked_claims": unchecked,
                "notes": document.notes + coloring.notes,
            }
        )
    else:
        _explain(document, verdict, check, problems)
        for claim in unchecked:
            say_wrapped(f"Not checked: {claim}.")
        if args.optimal and verdict and not optimal:
            say_wrapped("Undecided: no certificate proves this coloring optimal.")
    if problems or not verdict:
        return Exit.WRONG
    return Exit.UNDECIDED if undecided or (args.optimal and not optimal) else Exit.OK


def _problems(
    coloring: Coloring, verdict: Verification, check: CertificateCheck | None
) -> list[str]:
    """What is wrong apart from overloads, including anything that the file claims falsely."""
    problems = [verdict.mismatch] if verdict.mismatch else []
    problems += contradictions(coloring, verdict.num_colors)
    if check is not None and check.validity is Validity.INVALID:
        problems.append(f"the certificate is invalid: {check.explanation}")
    elif check is None or check:
        claimed = claimed_certified_bound(coloring, verdict.num_colors)
        if claimed > (proved := (check and check.lower_bound) or 0):
            problems.append(f"it claims a certified bound of {claimed}, and proves {proved}")
    return problems


def _explain(
    document: Document, verdict: Verification, check: CertificateCheck | None, problems: list[str]
) -> None:
    shown = verdict.violations[:_VIOLATIONS_SHOWN]
    say(f"{document.name}: {verdict if verdict else 'NOT proper'}", f"  {document.summary}")
    for line in *problems, *shown:
        say(f"  {line}")
    if len(shown) < len(verdict.violations):
        say(f"  and {len(verdict.violations) - len(shown)} more, which --json lists")
    if check:
        optimal = verdict and check.lower_bound == verdict.num_colors
        say_wrapped(
            f"The certificate proves that at least {check.lower_bound} are needed"
            f"{', so this is optimal' if optimal else ''}: {check.explanation}."
        )
    elif check is not None and check.validity is Validity.UNDECIDED:
        say_wrapped(f"The certificate is undecided: {check.explanation}; raise --effort.")
