"""What the ledger reports. This module does not load Z3."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from wecol_io.notebook import edges_table, html
from wecol_ref import Instance


class Verdict(StrEnum):
    """What the evidence for one of the paper's claims establishes.

    Attributes:
        PROVED: It holds for every size.
        CHECKED: It holds on every instance of a stated scope.
        REFUTED: It is false, by an instance or by a proved contradiction.
        UNKNOWN: The evidence failed or did not finish. This is never a pass.

    Examples:
        >>> Verdict.PROVED == "proved"
        True
    """

    PROVED = "proved"
    CHECKED = "checked"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Finding:
    """The verdict on one of the paper's claims, as `prove` gives it.

    Attributes:
        claim: The claim's name.
        source: Where it is stated.
        statement: What it says.
        verdict: What this run established.
        recorded: The verdict that its evidence gives if all of that holds.
        scope: What was proved or checked, or why that failed.
        counterexample: The instance that refutes it, if one does.
        obligations: The SMT-LIB script of each obligation by name, if `smt_lib` was asked for.
        theorem: The name of its theorem in Coq's `Statements.v`, if it has one.
        hypotheses: Those of that theorem, as `Statements.v` has them.

    Examples:
        >>> from wecol import prove
        >>> (finding,) = prove("next-fit-bins")
        >>> finding.verdict, finding.as_recorded
        (<Verdict.PROVED: 'proved'>, True)
    """

    claim: str
    source: str
    statement: str
    verdict: Verdict
    recorded: Verdict
    scope: str
    counterexample: Instance | None = None
    obligations: Mapping[str, str] = field(default_factory=dict, repr=False)
    theorem: str | None = None  # in proofs_checks/theorems/coq/Statements.v
    hypotheses: tuple[str, ...] = ()

    @property
    def as_recorded(self) -> bool:
        """Whether this run gave the verdict that is expected."""
        return self.verdict is self.recorded

    def _repr_html_(self) -> str:
        facts = {"Claim": self.statement, "Source": self.source, "Scope": self.scope}
        if self.hypotheses:
            facts["Hypotheses"] = "; ".join(self.hypotheses)
        if not self.as_recorded:
            facts["Expected verdict"] = self.recorded
        title = f"{self.claim}: {self.verdict}"
        if self.counterexample is None:
            return html(title, facts)
        facts["Shown"] = "the counterexample"
        return html(title, facts, edges_table(self.counterexample))
