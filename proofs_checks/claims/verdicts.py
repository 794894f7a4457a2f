"""What the ledger reports. This module does not load Z3."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from wecol_ref import Instance


class Verdict(StrEnum):
    PROVED = "proved"  # for every size
    CHECKED = "checked"  # on every instance of a stated scope
    REFUTED = "refuted"  # by an instance, or by a proved contradiction
    UNKNOWN = "unknown"  # never a pass


@dataclass(frozen=True)
class Finding:
    """One row of the ledger. `obligations` maps a name to its SMT-LIB script, if asked for."""

    claim: str
    source: str
    statement: str
    verdict: Verdict
    recorded: Verdict
    scope: str
    counterexample: Instance | None = None
    obligations: Mapping[str, str] = field(default_factory=dict, repr=False)
    theorem: str | None = None  # in proofs_checks/theorems/coq/Statements.v

    @property
    def as_recorded(self) -> bool:
        return self.verdict is self.recorded
