"""Evidence: the paper's claims, the conformance kit, the corpus and Hypothesis strategies.

The public interface is what `__all__` lists, here and in `proofs_checks.strategies`.
Names load on first use, because pytest imports this package for its plugin in every run.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import cross_check, prove
    from .case import Case
    from .claims.verdicts import Finding, Verdict
    from .conformance.in_python import check_colorer
    from .corpus.loading import corpus_cases

__all__ = ["Case", "Finding", "Verdict", "check_colorer", "corpus_cases", "cross_check", "prove"]

_HOMES = {
    "Case": ".case",
    "Finding": ".claims.verdicts",
    "Verdict": ".claims.verdicts",
    "check_colorer": ".conformance.in_python",
    "corpus_cases": ".corpus.loading",
    "cross_check": ".api",
    "prove": ".api",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
