"""Computes each claim's verdict from its evidence, its correspondence tests, and perhaps Coq."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial

from wecol_io.display import unchecked_word
from wecol_ref import InputError
from wecol_ref.text import counted

from ..theorems.checking import Coq, NotInstalled, Refused, coq, hypotheses, require_coq
from ..theorems.coq_answers import FUNCTIONS, require_as_shipped, start
from .correspondence.by_subject import TESTS, CorrespondenceTest
from .correspondence.checkers import core_agrees
from .evidence import Broken, Obligation, RunSettings, Undecided, z3_to_itself
from .ledger import CLAIMS, Claim, Counterexample, Z3Proof
from .verdicts import Finding, Verdict

Progress = Callable[[str, int, int], None]  # the claim, and how far its check is

# The hypotheses that ask for more than a row's statement says.
_ON_TRUST = {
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
    return map(
        partial(_in_turn, _LedgerRun(chosen, deep, with_scripts, with_coq, progress)), chosen
    )


def _in_turn(run: "_LedgerRun", name: str) -> Finding:
    with z3_to_itself():
        return run.finding(name)


def recorded(claim: Claim, with_coq: bool) -> Verdict:
    """The verdict that the claim's evidence gives if all of it holds."""
    evidence = claim.evidence
    if isinstance(evidence, Counterexample) or getattr(evidence, "of_the_contrary", None):
        return Verdict.REFUTED
    is_proved = isinstance(evidence, Z3Proof) or (with_coq and claim.theorem)
    return Verdict.PROVED if is_proved else Verdict.CHECKED


class _LedgerRun:
    """One run of the ledger. What several claims rest on is computed once."""

    def __init__(
        self, chosen: list[str], deep: bool, with_scripts: bool, with_coq: bool, progress: Progress
    ) -> None:
        self.chosen, self.deep, self.progress = chosen, deep, progress
        self.with_scripts, self.with_coq = with_scripts, with_coq
        self.done: dict[str, Finding] = {}
        self.tested: dict[CorrespondenceTest, str | Exception] = {}
        self.discharged: dict[tuple[int, ...], Obligation] = {}

    def finding(self, name: str) -> Finding:
        claim = CLAIMS[name]
        needs_coq = self.with_coq and (claim.theorem or _coq_functions([claim]))
        refusal = self.coq_refusal if needs_coq else None
        row = self._without_coq(name)
        if not row.as_recorded:
            return row
        if refusal:
            return _failed(row, refusal)
        return replace(row, scope=". ".join([row.scope, *self._coq(claim), *_conditions(row)]))

    def _without_coq(self, name: str) -> Finding:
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
            row = self._evidence(claim, row)
            if row.as_recorded:
                row = replace(row, scope=". ".join([row.scope, *self._correspondence(claim)]))
            return row
        except Exception as error:  # The code under test may fail in any way.
            return _failed(row, error)

    def _evidence(self, claim: Claim, row: Finding) -> Finding:
        evidence = claim.evidence
        if isinstance(evidence, Counterexample):
            text, instance = evidence.run()
            return replace(row, scope=text, counterexample=instance)
        if isinstance(evidence, Z3Proof):
            return self._prove(evidence, row)
        try:
            scope = evidence.run(RunSettings(self.deep, partial(self.progress, claim.name)))
        except Broken as broken:
            if broken.instance is None:
                raise
            scope = f"{broken}, on {broken.instance!r}"
            return replace(
                row, verdict=Verdict.REFUTED, scope=scope, counterexample=broken.instance
            )
        return replace(row, scope=scope, obligations=self._scripts(evidence.obligations))

    def _prove(self, proof: Z3Proof, row: Finding) -> Finding:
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
        return replace(row, scope=scope, obligations=self._scripts(lambda: obligations))

    def _scripts(self, obligations: Callable[[], Iterable[Obligation]]) -> dict[str, str]:
        exported = enumerate(obligations() if self.with_scripts else [], 1)
        return {f"{number:03}": obligation.smt_lib() for number, obligation in exported}

    def _correspondence(self, claim: Claim) -> list[str]:
        scopes = []
        for test in _tests_of(claim):
            if test not in self.tested:
                self.progress(claim.name, 0, 1)
                run = test.run_deep if self.deep and test.run_deep else test.run
                try:
                    self.tested[test] = run(test.subject)
                except Exception as error:
                    self.tested[test] = error
            if isinstance(outcome := self.tested[test], Exception):
                raise outcome
            scopes.append(f"{test.subject}, {outcome}" if len(claim.about) > 1 else outcome)
        if isinstance(claim.evidence, Z3Proof) and claim.evidence.invariants_row:
            if not (runs := self._without_coq(claim.evidence.invariants_row)).as_recorded:
                raise Broken(f"{runs.claim}: {runs.scope}")
            scopes.append(f"the row {runs.claim}")
        if claim.rests_on:
            scopes.append(core_agrees(claim.rests_on, self.deep))
        return [f"Correspondence tests of the Python: {'; '.join(scopes)}"] if scopes else []

    def _coq(self, claim: Claim) -> list[str]:
        if not claim.theorem:
            return []
        if self.with_coq:
            return [f"Coq proves {claim.theorem}, with no axiom"]
        return [f"Its theorem is {claim.theorem}, and Coq was not run"]

    @cached_property
    def coq_refusal(self) -> Exception | None:
        functions = _coq_functions([CLAIMS[name] for name in self.chosen])
        try:
            with coq() as session:
                self._work_beside(session, functions)
                session.check_theorems(partial(self.progress, "Coq checks the theorems"))
                require_as_shipped(
                    session, functions, partial(self.progress, "Coq runs the trials")
                )
        except NotInstalled:
            raise
        except Exception as refusal:  # The code under test helps to make the trials.
            return refusal
        return None

    def _work_beside(self, session: Coq, functions: list[str]) -> None:
        """Gives Coq all its work, and keeps one core to compute rows on until that is done."""
        with session.core:
            session.start_theorems()
            for function in functions:
                start(session, function)
            for name in self.chosen:
                if not session.is_idle():
                    self._without_coq(name)


def _failed(row: Finding, error: Exception) -> Finding:
    if isinstance(error, Broken | Refused):
        reason = f"the evidence fails: {error}"
    elif isinstance(error, Undecided):
        reason = str(error)
    else:
        reason = f"the evidence fails: the code raises {error!r}"[:500]
    return replace(row, verdict=Verdict.UNKNOWN, scope=reason, obligations={})


def _conditions(row: Finding) -> list[str]:
    """The hypotheses of the row's theorem, and what nothing proves about them."""
    if not row.hypotheses:
        return []
    names = (hypothesis.split()[0] for hypothesis in row.hypotheses)
    trusted = [f"Nothing proves that {_ON_TRUST[name]}" for name in names if name in _ON_TRUST]
    return [f"The theorem is about inputs that meet {' and '.join(row.hypotheses)}", *trusted]


def _tests_of(claim: Claim) -> list[CorrespondenceTest]:
    tests = (test for subject in claim.about for test in TESTS[subject])
    return [test for test in tests if claim.only is None or test.run in claim.only]


def _coq_functions(claims: list[Claim]) -> list[str]:
    """The models and checkers whose shipped answers these claims rest on."""
    names = {subject for claim in claims if claim.only is None for subject in claim.about}
    names |= {claim.checker for claim in claims if claim.checker}
    return [name for name in FUNCTIONS if name in names]
