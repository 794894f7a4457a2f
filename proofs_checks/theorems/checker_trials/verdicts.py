"""The verified checkers' verdicts on the trials, which ship as data.

`python -m proofs_checks.theorems.checker_trials.verdicts` has Coq write the file again.
"""

import json
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import TypeAlias

from wecol_io.files import write_atomically
from wecol_io.json_text import FORMAT_VERSION

from ...kit.corpus.random_cases import SeededRandom
from ..checking import Coq, Refused, coq
from ..results import terms
from ..results.ruling import printed_verdicts
from ..results.terms import Checker
from . import case_trees, certificates, colorings, sweeps
from .material import Claim, Trial

# For each family, a word for each trial, with a sign for each claim: + if it is accepted, else -.
Verdicts: TypeAlias = dict[str, str]

FAMILIES = {
    terms.COLORING: colorings.FAMILIES,
    terms.CERTIFICATE: certificates.FAMILIES,
    terms.SWEEP: sweeps.FAMILIES,
    terms.CASE_TREE: case_trees.FAMILIES,
}

_DATA = Path(__file__).with_suffix(".json")


@cache
def trials(checker: Checker) -> dict[str, list[Trial]]:
    return {
        family.__name__: list(family(SeededRandom(f"{checker.function} {family.__name__}")))
        for family in FAMILIES[checker]
    }


@cache
def shipped(checker: Checker) -> Verdicts:
    verdicts: Verdicts = json.loads(_DATA.read_text())["verdicts"][checker.function]
    return verdicts


def computed(session: Coq, checker: Checker) -> Verdicts:
    families = trials(checker)
    lines = [f"From Wecol Require Import Proper {checker.file}."]
    for number, trial in enumerate(trial for family in families.values() for trial in family):
        edges = terms.list_of(f"({u},{v},{terms.number(size)})" for u, v, size in trial.rows)
        lines.append(f"Definition edges_{number} : list edge := {edges}.")
        call = f"{checker.function} {terms.number(trial.capacity)} edges_{number}"
        lines += [f"Compute {call} {_arguments(claim, trial)}." for claim in trial.claims]
    printed = session.run(f"Trials_{checker.file}", "\n".join(lines))
    signs = iter("+" if is_accepted else "-" for is_accepted in printed_verdicts(printed))
    return {
        name: " ".join("".join([next(signs) for _ in trial.claims]) for trial in family)
        for name, family in families.items()
    }


def _arguments(claim: Claim, trial: Trial) -> str:
    if isinstance(claim, list):
        return terms.numbers(claim)
    _, arguments = terms.checker_call(claim, len(trial.rows))
    return " ".join(arguments)


def require_as_shipped(
    session: Coq, checkers: list[Checker], progress: Callable[[int, int], None]
) -> None:
    with ThreadPoolExecutor(2) as pool:
        for done, verdicts in enumerate(pool.map(partial(computed, session), checkers)):
            progress(done, len(checkers))
            if verdicts != shipped(checkers[done]):
                raise Refused(f"the shipped verdicts are not those of {checkers[done].function}")


def _write() -> None:
    with coq() as session:
        verdicts = {checker.function: computed(session, checker) for checker in FAMILIES}
    content = {"format_version": FORMAT_VERSION, "verdicts": verdicts}
    write_atomically(_DATA, json.dumps(content, indent=1) + "\n")


if __name__ == "__main__":
    _write()
