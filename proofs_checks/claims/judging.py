"""Computes each claim's verdict from its evidence."""

import threading
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from wecol_ref import InputError, InternalError

from .evidence import Broken, Effort, Obligation
from .ledger import CLAIMS, Check, Claim, Counterexample, Proof
from .verdicts import Finding, Verdict
from .z3_answers import Undecided

Progress = Callable[[str, int, int], None]  # the claim, and how far its check is

_GLOBAL_CONTEXT = threading.RLock()  # Z3's, in which the ledger's terms live


def findings(
    names: Iterable[str], deep: bool, with_scripts: bool, progress: Progress
) -> Iterator[Finding]:
    chosen = list(dict.fromkeys(names)) or list(CLAIMS)
    for name in chosen:
        if name not in CLAIMS:
            raise InputError(f"no claim is named {name!r}; choose from {', '.join(CLAIMS)}")
    return map(partial(_in_turn, _Judge(deep, with_scripts, progress)), chosen)


def _in_turn(judge: "_Judge", name: str) -> Finding:
    with _GLOBAL_CONTEXT:
        return judge.finding(name)


def recorded(claim: Claim) -> Verdict:
    """The verdict that the claim's evidence gives if all of it holds."""
    if isinstance(claim.evidence, Proof):
        return Verdict.REFUTED if claim.evidence.of_the_contrary else Verdict.PROVED
    return Verdict.CHECKED if isinstance(claim.evidence, Check) else Verdict.REFUTED


class _Judge:
    def __init__(self, deep: bool, with_scripts: bool, progress: Progress) -> None:
        self.deep, self.with_scripts, self.progress = deep, with_scripts, progress
        self.done: dict[str, Finding] = {}
        self.discharged: dict[tuple[int, ...], Obligation] = {}

    def finding(self, name: str) -> Finding:
        if name not in self.done:
            self.progress(name, 0, 1)
            self.done[name] = self._compute(CLAIMS[name])
        return self.done[name]

    def _compute(self, claim: Claim) -> Finding:
        row = partial(Finding, claim.name, claim.source, claim.statement, recorded=recorded(claim))
        evidence = claim.evidence
        try:
            if isinstance(evidence, Check):
                effort = Effort(self.deep, partial(self.progress, claim.name))
                return row(Verdict.CHECKED, scope=evidence.run(effort))
            if isinstance(evidence, Counterexample):
                text, instance = evidence.run()
                return row(Verdict.REFUTED, scope=text, counterexample=instance)
            scope, scripts = self._prove(evidence)
            return row(recorded(claim), scope=scope, obligations=scripts)
        except Broken as broken:
            if isinstance(evidence, Check) and broken.instance is not None:
                scope = f"{broken}, on {broken.instance!r}"
                return row(Verdict.REFUTED, scope=scope, counterexample=broken.instance)
            return row(Verdict.UNKNOWN, scope=f"the evidence fails: {broken}")
        except (Undecided, InternalError) as error:
            return row(Verdict.UNKNOWN, scope=str(error))

    def _prove(self, proof: Proof) -> tuple[str, dict[str, str]]:
        obligations = list(proof.obligations())
        if not obligations:
            raise Broken("there are no obligations")
        for obligation in obligations:
            key = tuple(term.get_id() for term in (*obligation.premises, obligation.conclusion))
            if key not in self.discharged and (failure := obligation.failure()):
                raise Broken(failure)
            self.discharged[key] = obligation  # Z3 keeps a term's id for as long as the term lives.
        scope = (
            f"{proof.of_the_contrary or 'every size'}: Z3 discharges {len(obligations)} "
            f"obligation{'s' * (len(obligations) > 1)}. Left to the reader: {proof.left_to_reader}"
        )
        if proof.tied_by:
            tie = self.finding(proof.tied_by)
            if not tie.as_recorded:
                raise Broken(f"{tie.claim}: {tie.scope}")
            scope += f". See also {tie.claim}"
        exported = obligations if self.with_scripts else []
        return scope, {f"{i:03}": each.smt_lib() for i, each in enumerate(exported, 1)}
