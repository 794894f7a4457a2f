"""Computes each claim's verdict from its evidence, its ties to the Python, and perhaps Coq."""

import threading
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial

from wecol_io.display import unchecked_word
from wecol_io.memory import collection_paused
from wecol_ref import InputError
from wecol_ref.text import counted

from ..theorems.checker_trials import verdicts as checker_verdicts
from ..theorems.checking import NotInstalled, Refused, coq, require_coq
from ..theorems.model_calls import MODELS
from ..theorems.model_colorings import require_as_shipped
from ..theorems.statements import hypotheses
from .evidence import Broken, Effort, Obligation
from .ledger import CLAIMS, Claim, Counterexample, Proof
from .ties.by_subject import TIES, Tie
from .verdicts import Finding, Verdict
from .z3_answers import Undecided

Progress = Callable[[str, int, int], None]  # the claim, and how far its check is

_GLOBAL_CONTEXT = threading.RLock()  # Z3's, in which the ledger's terms live

# The hypotheses that ask for more than a row's statement says.
_ON_TRUST = {
    "forest": "every multigraph tree can be listed as a `forest`",
    "hanging": "every graph of the class is `hanging`",
    "packer": "the packer in use stays within m bins, as `packer` requires",
}


def findings(
    names: Iterable[str], deep: bool, with_scripts: bool, with_coq: bool, progress: Progress
) -> Iterator[Finding]:
    chosen = list(dict.fromkeys(names)) or list(CLAIMS)
    for name in chosen:
        if name not in CLAIMS:
            raise InputError(f"no claim is named {name!r}; choose from {', '.join(CLAIMS)}")
    if with_coq:
        require_coq()
    return map(partial(_in_turn, _Judge(chosen, deep, with_scripts, with_coq, progress)), chosen)


def _in_turn(judge: "_Judge", name: str) -> Finding:
    with _GLOBAL_CONTEXT, collection_paused():
        return judge.finding(name)


def recorded(claim: Claim, with_coq: bool) -> Verdict:
    """The verdict that the claim's evidence gives if all of it holds."""
    evidence = claim.evidence
    if isinstance(evidence, Counterexample) or getattr(evidence, "of_the_contrary", None):
        return Verdict.REFUTED
    is_proved = isinstance(evidence, Proof) or (with_coq and claim.theorem)
    return Verdict.PROVED if is_proved else Verdict.CHECKED


class _Judge:
    def __init__(
        self, chosen: list[str], deep: bool, with_scripts: bool, with_coq: bool, progress: Progress
    ) -> None:
        self.chosen, self.deep, self.progress = chosen, deep, progress
        self.with_scripts, self.with_coq = with_scripts, with_coq
        self.done: dict[str, Finding] = {}
        self.tied: dict[Tie, str | Exception] = {}
        self.discharged: dict[tuple[int, ...], Obligation] = {}

    def finding(self, name: str) -> Finding:
        if name not in self.done:
            self.progress(name, 0, 1)
            self.done[name] = self._compute(CLAIMS[name])
        return self.done[name]

    def _compute(self, claim: Claim) -> Finding:
        expected = recorded(claim, self.with_coq)
        row = Finding(
            claim.name, claim.source, claim.statement, expected, expected, "", theorem=claim.theorem
        )
        try:
            if claim.theorem:
                row = replace(row, hypotheses=hypotheses(claim.theorem))
            row = self._on_the_spot(claim, row)
            if row.as_recorded:
                scopes = [row.scope, *self._ties(claim), *self._coq(claim), *_conditions(row)]
                row = replace(row, scope=". ".join(scopes))
            return row
        except NotInstalled:
            raise
        except (Broken, Refused) as broken:
            reason = f"the evidence fails: {broken}"
        except Undecided as error:
            reason = str(error)
        except Exception as error:  # The code that is judged may fail in any way.
            reason = f"the evidence fails: the code raises {error!r}"[:500]
        return replace(row, verdict=Verdict.UNKNOWN, scope=reason, obligations={})

    def _on_the_spot(self, claim: Claim, row: Finding) -> Finding:
        evidence = claim.evidence
        if isinstance(evidence, Counterexample):
            text, instance = evidence.run()
            return replace(row, scope=text, counterexample=instance)
        if isinstance(evidence, Proof):
            return self._prove(evidence, row)
        try:
            scope = evidence.run(Effort(self.deep, partial(self.progress, claim.name)))
        except Broken as broken:
            if broken.instance is None:
                raise
            scope = f"{broken}, on {broken.instance!r}"
            return replace(
                row, verdict=Verdict.REFUTED, scope=scope, counterexample=broken.instance
            )
        return replace(row, scope=scope)

    def _prove(self, proof: Proof, row: Finding) -> Finding:
        obligations = list(proof.obligations())
        if not obligations:
            raise Broken("there are no obligations")
        for obligation in obligations:
            key = tuple(term.get_id() for term in (*obligation.premises, obligation.conclusion))
            if key not in self.discharged:
                obligation.require()
            self.discharged[key] = obligation  # Z3 keeps a term's id for as long as the term lives.
        scope = (
            f"{proof.of_the_contrary or 'every size'}: Z3 discharges "
            f"{counted(len(obligations), 'obligation')}, and the theorem joins them up"
        )
        if not (self.with_coq and row.theorem):
            scope += f". That is {unchecked_word(['Z3'])}"
        exported = enumerate(obligations if self.with_scripts else [], 1)
        return replace(row, scope=scope, obligations={f"{i:03}": o.smt_lib() for i, o in exported})

    def _ties(self, claim: Claim) -> list[str]:
        scopes = []
        for tie in _ties_of(claim):
            if tie not in self.tied:
                self.progress(claim.name, 0, 1)
                try:
                    self.tied[tie] = tie[0](tie[1])
                except Exception as error:
                    self.tied[tie] = error
            if isinstance(outcome := self.tied[tie], Exception):
                raise outcome
            scopes.append(f"{tie[1]}, {outcome}" if len(claim.about) > 1 else outcome)
        if tied_by := getattr(claim.evidence, "tied_by", None):
            if not (runs := self.finding(tied_by)).as_recorded:
                raise Broken(f"{runs.claim}: {runs.scope}")
            scopes.append(f"the row {runs.claim}")
        return [f"Tied to the Python by {'; '.join(scopes)}"] if scopes else []

    def _coq(self, claim: Claim) -> list[str]:
        if not self.with_coq:
            return [f"Its theorem is {claim.theorem}, and Coq was not run"] if claim.theorem else []
        if (claim.theorem or _models_of([claim])) and self.coq_refusal:
            raise self.coq_refusal
        accepted = f"Coq proves {claim.theorem}, with no axiom"
        return [accepted] if claim.theorem else []

    @cached_property
    def coq_refusal(self) -> Refused | None:
        models = _models_of(CLAIMS[name] for name in self.chosen)
        try:
            with coq() as session:
                session.check_theorems(partial(self.progress, "Coq checks the theorems"))
                require_as_shipped(session, models, partial(self.progress, "Coq runs the model"))
                theorems = {CLAIMS[name].theorem for name in self.chosen}
                checkers = [each for each in checker_verdicts.FAMILIES if each.theorem in theorems]
                progress = partial(self.progress, "Coq runs its checkers")
                checker_verdicts.require_as_shipped(session, checkers, progress)
        except Refused as refusal:
            return refusal
        return None


def _conditions(row: Finding) -> list[str]:
    """The hypotheses of the row's theorem, and what nothing proves about them."""
    if not row.hypotheses:
        return []
    names = (hypothesis.split()[0] for hypothesis in row.hypotheses)
    trusted = [f"Nothing proves that {_ON_TRUST[name]}" for name in names if name in _ON_TRUST]
    return [f"The theorem is about inputs that meet {' and '.join(row.hypotheses)}", *trusted]


def _ties_of(claim: Claim) -> list[Tie]:
    ties = (tie for subject in claim.about for tie in TIES[subject])
    return [tie for tie in ties if claim.only is None or tie[0] in claim.only]


def _models_of(claims: Iterable[Claim]) -> list[str]:
    subjects = {subject for claim in claims if claim.only is None for subject in claim.about}
    return [model for model in MODELS if model in subjects]
