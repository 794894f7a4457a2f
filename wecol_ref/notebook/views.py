"""How a notebook shows an instance, a proof, and the core's verdicts."""

from collections.abc import Callable
from typing import Any

from ..core.case_tree import CaseTree
from ..core.certificate import Certificate
from ..core.instance import Instance
from ..core.sweep import Sweep
from ..formats.terms import document_of
from ..formats.units import Measure
from ..judging.certificates import CertificateCheck
from ..judging.colorings import Verification
from ..support.about import instance_of
from ..support.printable import counted, listing
from ..wording.edges import Columns
from .markup import MOST_ROWS, Table, html
from .tables import edges_table

_UNCHECKED = {"To check it": "check_proof(instance, proof)"}


def add_notebook_views() -> None:
    """Give these classes their `_repr_html_` from up here, so that the core holds no HTML."""
    views: dict[type, Callable[[Any], str]] = {
        Instance: _instance,
        Verification: _verification,
        CertificateCheck: _proof_check,
        Certificate: _certificate,
        Sweep: _sweep,
        CaseTree: _case_tree,
    }
    for kind, view in views.items():
        setattr(kind, "_repr_html_", view)  # noqa: B010 (mypy refuses to assign a new method)


def _instance(instance: Instance) -> str:
    document = document_of(instance)
    if document.records.items:
        size = counted(len(instance), "item")
    else:
        vertices = counted(len(instance.vertices), "vertex", "vertices")
        sides = " on two sides" if document.two_sided else ""
        size = f"{vertices}{sides} and {counted(len(instance), 'edge')}"
    facts = {"Capacity": document.measure.text(1)}
    return html(f"An instance with {size}", facts, edges_table(instance))


def _verification(verdict: Verification) -> str:
    if verdict.proper:
        return html(str(verdict), {})
    instance, shown = instance_of(verdict), verdict.violations[:MOST_ROWS]
    facts = {"Fault": verdict.mismatch} if verdict.mismatch else {}
    measure = Measure() if instance is None else document_of(instance).measure
    if shown:
        facts["Capacity"] = measure.text(1)
    columns: Columns = [
        ("vertex", [found.vertex for found in shown]),
        ("color", [found.color for found in shown]),
        ("load", [measure.text(found.load) for found in shown]),
        ("too much", [measure.text(found.excess) for found in shown]),
        ("edges", [listing(found.edges, most=5) for found in shown]),
    ]
    return html("not proper", facts, Table(columns, len(verdict.violations)))


def _proof_check(check: CertificateCheck) -> str:
    if check.lower_bound is None:
        return html(f"{check.validity}: no bound is established", {"Reason": check.explanation})
    title = f"valid: it takes at least {counted(check.lower_bound, 'color')}"
    return html(title, {"Reason": check.explanation})


def _certificate(certificate: Certificate) -> str:
    claim = f"no color can hold a value above {certificate.limit}"
    facts = {"Values, by edge": listing(certificate.values, MOST_ROWS), **_UNCHECKED}
    return html(f"A certificate, which claims that {claim}", facts)


def _sweep(sweep: Sweep) -> str:
    facts = {"Order of the edges": listing(sweep.order, MOST_ROWS), **_UNCHECKED}
    return html(f"A sweep, which claims to rule out {counted(sweep.too_few, 'color')}", facts)


def _case_tree(tree: CaseTree) -> str:
    facts = {"Steps": f"{len(tree.steps):,}", **_UNCHECKED}
    return html(f"A case tree, which claims to rule out {counted(tree.too_few, 'color')}", facts)
