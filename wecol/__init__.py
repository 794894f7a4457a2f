"""Weighted edge coloring: reference colorers, proved optima and a conformance kit.

Color the edges of a multigraph so that at every vertex each color weighs at most 1.

- To make an `Instance`: `from_graph`, `from_frame`, `from_rows`, `from_matrix`, `read_instance`.
- For the fewest colors: `solve`. For the fewest bins: `pack`. For a quick coloring: `color`.
- To check an answer: `verify` and `check_proof`. To see it: `draw`.
- To save a result, and check all of it: `write_result`, `read_result` and `verify_result`.
- To use another solver: `write_model`.
- To test your own algorithm: `check_colorer`, `check_exhaustively`, `stress` and `compare`.

Every public name is here, and loads when it is first used.

Examples:
    >>> import wecol
    >>> flows = wecol.from_rows([("a", "x", 60), ("a", "y", 70), ("b", "y", 30)], capacity=100)
    >>> print(wecol.solve(flows))
    2 colors, proved optimal (evidence: certificate)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from proofs_checks import *  # noqa: F403
    from proofs_checks import strategies
    from wecol_ref import *  # noqa: F403
    from wecol_ref import families
    from wecol_solvers import *  # noqa: F403

    from .comparison import compare
    from .export.writing import write_model
    from .picture.drawing import draw
    from .stored_results import read_result, verify_result, write_result

__version__ = "0.1.0"

# ruff: noqa: F405
__all__ = [
    "COLORERS",
    "Answer",
    "Case",
    "CaseTree",
    "Certificate",
    "CertificateCheck",
    "Colorer",
    "Conflict",
    "Decision",
    "Edge",
    "Evidence",
    "Finding",
    "GraphClass",
    "GraphClassError",
    "HarmonicPacker",
    "InputError",
    "InputNote",
    "Instance",
    "InternalError",
    "LeastCapacity",
    "MBounds",
    "OnlineFirstFit",
    "OnlineHarmonic",
    "OnlineNextFit",
    "Packing",
    "Solution",
    "Status",
    "StressResult",
    "Sweep",
    "TimedPacker",
    "UndecidedError",
    "Validity",
    "Verdict",
    "Verification",
    "Violation",
    "WecolError",
    "Witness",
    "brute_force_coloring",
    "brute_force_m",
    "check_certificate",
    "check_colorer",
    "check_exhaustively",
    "check_proof",
    "check_refutation",
    "color",
    "colorable",
    "colors_by_edge",
    "compare",
    "compute_m",
    "conflict",
    "corpus_cases",
    "cross_check",
    "draw",
    "families",
    "from_frame",
    "from_graph",
    "from_matrix",
    "from_networkx",
    "from_rows",
    "graph_classes",
    "least_capacity",
    "most_cycles_through_an_edge",
    "pack",
    "pack_exactly",
    "pack_harmonic",
    "pack_next_fit",
    "prove",
    "read_instance",
    "read_instances",
    "read_result",
    "solve",
    "solve_many",
    "strategies",
    "stress",
    "verify",
    "verify_result",
    "write_instance",
    "write_model",
    "write_result",
]

_OWN_NAMES = {
    "compare": "wecol.comparison",
    "draw": "wecol.picture.drawing",
    "write_model": "wecol.export.writing",
    **dict.fromkeys(("read_result", "verify_result", "write_result"), "wecol.stored_results"),
}
_MODULES = {"families": "wecol_ref.families", "strategies": "proofs_checks.strategies"}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = import_module(_MODULES[name]) if name in _MODULES else _find(name)
    return value


def _find(name: str) -> object:
    if name in _OWN_NAMES:
        return getattr(import_module(_OWN_NAMES[name]), name)
    for package in map(import_module, ("wecol_ref", "proofs_checks")):
        if name in package.__all__:
            return getattr(package, name)
    return getattr(import_module("wecol_solvers"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
