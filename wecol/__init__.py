"""Weighted edge coloring: reference colorers, proved optima and a conformance kit.

Color the edges of a multigraph so that at every vertex each color weighs at most 1.

- To make an `Instance`: `from_graph`, `from_frame`, `from_rows`, `from_matrix`, `read_instance`.
- For the fewest colors: `solve`. For the fewest bins: `pack`. For a quick coloring: `color`.
- To check an answer: `verify` and `check_proof`. To see it: `draw`.
- To test your own algorithm: `check_colorer` and `stress`.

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

    from .picture.drawing import draw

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
    "check_proof",
    "check_refutation",
    "color",
    "colorable",
    "colors_by_edge",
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
    "solve",
    "solve_many",
    "strategies",
    "stress",
    "verify",
    "write_instance",
]

_MODULES = {"families": "wecol_ref.families", "strategies": "proofs_checks.strategies"}
# Parts of the names that other libraries use, and what does that job here.
_FOR_OTHER_NAMES = {
    "to_networkx to_graph to_frame to_pandas": "an Instance's .edges are rows (u, v, weight), and "
    "colors_by_edge(graph, solution) has the colors under a graph's own keys",
    "pandas dataframe": "from_frame takes a pandas frame",
    "numpy scipy adjacency": "from_matrix takes a traffic matrix, and from_graph a graph",
    "igraph rustworkx": "from_graph takes such a graph",
    "read load": "read_instance reads a file of any format",
    "pack bin volume": "pack(sizes, capacity=C) packs into the fewest bins",
    "valid proper": "verify(instance, colors) judges a coloring",
    "color colour chromatic": "solve(from_graph(graph)) gives the fewest colors, and "
    'color(instance, "first-fit") a quick coloring',
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}; {_advice(name)}")
    globals()[name] = value = import_module(_MODULES[name]) if name in _MODULES else _find(name)
    return value


def _advice(name: str) -> str:
    for words, advice in _FOR_OTHER_NAMES.items():
        if any(word in name for word in words.split()):
            return advice
    return "help(wecol) says where to start"


def _find(name: str) -> object:
    if name == "draw":
        return import_module("wecol.picture.drawing").draw
    for package in map(import_module, ("wecol_ref", "proofs_checks")):
        if name in package.__all__:
            return getattr(package, name)
    return getattr(import_module("wecol_solvers"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
