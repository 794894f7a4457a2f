"""Weighted edge coloring: the definitions, the verifier and the reference colorers.

The public interface is what `__all__` lists. The modules inside the package are private.
"""

from .colorers.brute_force import brute_force_coloring
from .core.case_tree import CaseTree
from .core.certificate import Certificate
from .core.errors import InputError, WecolError
from .core.instance import Edge, Instance
from .core.sweep import Sweep
from .fast.first_fit import OnlineFirstFit
from .fast.online import OnlineHarmonic, OnlineNextFit
from .formats.objects.frames import from_frame
from .formats.objects.graphs import colors_by_edge, from_graph, from_networkx
from .formats.objects.matrices import from_matrix
from .formats.objects.rows import from_rows
from .formats.reading import read_instance, read_instances
from .formats.writing import write_instance
from .graphs.blocks import most_cycles_through_an_edge
from .graphs.classes import GraphClass, graph_classes
from .judging.certificates import (
    CertificateCheck,
    Validity,
    check_certificate,
    check_proof,
    check_refutation,
)
from .judging.colorings import Verification, Violation, verify
from .notebook.views import add_notebook_views
from .packing.exact import brute_force_m, pack_exactly
from .packing.online import HarmonicPacker, pack_harmonic, pack_next_fit
from .registry import COLORERS, Colorer, color
from .support.errors import GraphClassError, InputNote, InternalError, Witness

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

add_notebook_views()
