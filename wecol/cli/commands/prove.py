"""wecol prove: the claims ledger."""

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_io.display import unchecked_word
from wecol_io.files import make_folder, write_atomically
from wecol_io.signals import interrupts_held
from wecol_ref import write_instance

from .. import arguments
from ..console import progress_bar, say, say_json, say_wrapped, status_line
from ..exit_codes import Exit

if TYPE_CHECKING:
    from proofs_checks import Finding


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "prove",
        "check the paper's claims by machine",
        "wecol prove tree-harmonic --counterexamples found",
        run,
        "proved: for every size.  checked: on a stated scope.  refuted: false as stated.",
    )
    add = parser.add_argument
    add("claims", nargs="*", metavar="CLAIM", help="which claims (all)")
    add("--deep", action="store_true", help="widen the scopes; takes several minutes")
    add("--coq", action="store_true", help="also have Coq check the theorems and run its model")
    add("--verbose", action="store_true", help="say what each verdict covers and rests on")
    add("--smt-lib", type=Path, metavar="DIR", help="write the Z3 obligations there")
    add("--counterexamples", type=Path, metavar="DIR", help="write the refuting instances there")
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    from proofs_checks import prove

    verdicts, surprises, has_theorems = Counter[str](), [], False
    with status_line() as show, interrupts_held() as waiting:

        def progress(claim: str, done: int, total: int) -> None:
            if waiting.is_set():
                raise KeyboardInterrupt
            show(progress_bar(done, total, claim))

        findings = prove(
            *args.claims,
            deep=args.deep,
            smt_lib=bool(args.smt_lib),
            coq=args.coq,
            progress=progress,
        )
        for folder in filter(None, (args.smt_lib, args.counterexamples)):
            make_folder(folder)
        for finding in findings:
            show("")
            _save(finding, args)
            _report(finding, args)
            has_theorems |= finding.theorem is not None
            verdicts[finding.verdict] += 1
            if not finding.as_recorded:
                surprises.append(finding.claim)
    if not args.json:
        tally = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
        ending = f"NOT as recorded: {', '.join(surprises)}" if surprises else "all as recorded"
        if has_theorems and not args.coq:
            ending += "; Coq was not run (--coq checks the theorems in brackets)"
        say("", f"{tally}; {ending}")
        if verdicts["proved"] and not args.coq:
            say(f"Without Coq, each verdict 'proved' is {unchecked_word(['Z3'])}.")
    return Exit.WRONG if surprises else Exit.OK


def _save(finding: "Finding", args: argparse.Namespace) -> None:
    for name, script in finding.obligations.items():
        write_atomically(args.smt_lib / f"{finding.claim}-{name}.smt2", script)
    if args.counterexamples and finding.counterexample is not None:
        write_instance(finding.counterexample, args.counterexamples / f"{finding.claim}.csv")


def _report(finding: "Finding", args: argparse.Namespace) -> None:
    if args.json:
        keys = ("claim", "verdict", "recorded", "source", "statement", "scope", "theorem")
        say_json({key: getattr(finding, key) for key in (*keys, "hypotheses")})
        return
    verdict = finding.verdict if finding.as_recorded else finding.verdict.upper()
    theorem = f" [{finding.theorem}]" if finding.theorem else ""
    say(f"{finding.claim:<27}{verdict:<9}{finding.statement}{theorem}")
    if finding.hypotheses:
        say_wrapped(f"Hypotheses: {'; '.join(finding.hypotheses)}.", "    ")
    if args.verbose or not finding.as_recorded:
        say_wrapped(f"Source: {finding.source}. Scope: {finding.scope}.", "    ")
