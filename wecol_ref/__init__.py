"""Weighted edge coloring: the definitions, the verifier and the reference colorers.

The public interface is what `__all__` lists. The modules inside the package are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .colorers.brute_force import brute_force_coloring
from .compatibility import forward_moved_classes
from .core.case_tree import CaseTree
from .core.certificate import Certificate
from .core.context import HasContext, notebook_view
from .core.errors import InputError, WecolError
from .core.instance import Edge, Instance
from .core.sweep import Sweep
from .errors import GraphClassError, InputNote, InternalError, Witness
from .fast.first_fit import OnlineFirstFit
from .fast.online import OnlineHarmonic, OnlineNextFit
from .graph_structure import GraphClass, graph_classes, most_cycles_through_an_edge
from .packing.exact import brute_force_m
from .proofs import CertificateCheck, Validity, check_certificate, check_proof, check_refutation
from .registry import COLORERS, Colorer, color
from .verification import Verification, Violation

if TYPE_CHECKING:
    from wecol_io.objects.colorings import verify
    from wecol_io.objects.frames import from_frame, from_matrix
    from wecol_io.objects.graphs import colors_by_edge, from_graph, from_networkx
    from wecol_io.objects.listings import from_rows
    from wecol_io.objects.packers import HarmonicPacker, pack_exactly, pack_harmonic, pack_next_fit
    from wecol_io.reading import read_instance, read_instances
    from wecol_io.writing import write_instance

__all__ = [
    "COLORERS",
    "CaseTree",
    "Certificate",
    "CertificateCheck",
    "Colorer",
    "Edge",
    "GraphClass",
    "GraphClassError",
    "HarmonicPacker",
    "InputError",
    "InputNote",
    "Instance",
    "InternalError",
    "OnlineFirstFit",
    "OnlineHarmonic",
    "OnlineNextFit",
    "Sweep",
    "Validity",
    "Verification",
    "Violation",
    "WecolError",
    "Witness",
    "brute_force_coloring",
    "brute_force_m",
    "check_certificate",
    "check_proof",
    "check_refutation",
    "color",
    "colors_by_edge",
    "from_frame",
    "from_graph",
    "from_matrix",
    "from_networkx",
    "from_rows",
    "graph_classes",
    "most_cycles_through_an_edge",
    "pack_exactly",
    "pack_harmonic",
    "pack_next_fit",
    "read_instance",
    "read_instances",
    "verify",
    "write_instance",
]

# These take or give people's files and objects. They were released here, and load on first use.
_IN_WECOL_IO = {
    "HarmonicPacker": "objects.packers",
    "colors_by_edge": "objects.graphs",
    "from_frame": "objects.frames",
    "from_graph": "objects.graphs",
    "from_matrix": "objects.frames",
    "from_networkx": "objects.graphs",
    "from_rows": "objects.listings",
    "pack_exactly": "objects.packers",
    "pack_harmonic": "objects.packers",
    "pack_next_fit": "objects.packers",
    "read_instance": "reading",
    "read_instances": "reading",
    "verify": "objects.colorings",
    "write_instance": "writing",
}


def __getattr__(name: str) -> object:
    if name not in _IN_WECOL_IO:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(f"wecol_io.{_IN_WECOL_IO[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


@notebook_view.register
def _view_from_wecol_io(value: HasContext) -> str:
    return str(import_module("wecol_io.notebook").view_of(value))


forward_moved_classes()
