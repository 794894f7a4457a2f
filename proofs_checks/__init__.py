"""Evidence: the paper's claims, the conformance kit, the corpus and Hypothesis strategies.

The public interface is what `__all__` lists, here and in `proofs_checks.strategies`.
Names load on first use, because pytest imports this package for its plugin in every run.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .claims.api import cross_check, prove
    from .claims.exhaustive_check import check_exhaustively
    from .claims.verdicts import Finding, Verdict
    from .kit.case import Case
    from .kit.corpus.editions import corpus_cases
    from .kit.runner.conformance import check_colorer
    from .kit.stress.result import StressResult
    from .kit.stress.worst_ratio import stress

__all__ = [
    "Case",
    "Finding",
    "StressResult",
    "Verdict",
    "check_colorer",
    "check_exhaustively",
    "corpus_cases",
    "cross_check",
    "prove",
    "stress",
]

_HOMES = {
    "Case": ".kit.case",
    "Finding": ".claims.verdicts",
    "StressResult": ".kit.stress.result",
    "Verdict": ".claims.verdicts",
    "check_colorer": ".kit.runner.conformance",
    "check_exhaustively": ".claims.exhaustive_check",
    "corpus_cases": ".kit.corpus.editions",
    "cross_check": ".claims.api",
    "prove": ".claims.api",
    "stress": ".kit.stress.worst_ratio",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
