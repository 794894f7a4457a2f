"""What a notebook shows for an instance or a result: a short table, as HTML.

This is the only place that writes HTML. `html` escapes all text, and cuts short all that is long.
"""

import heapq
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from html import escape
from typing import Any, NamedTuple

from wecol_ref.core.case_tree import CaseTree
from wecol_ref.core.certificate import Certificate
from wecol_ref.core.instance import Instance, exact_sum
from wecol_ref.core.sweep import Sweep
from wecol_ref.proofs import CertificateCheck
from wecol_ref.text import counted, listing
from wecol_ref.verification import Verification

from .display import printable, shortened
from .remarks import size_in_words
from .terms import document_of, instance_of
from .units import Measure
from .wording import Columns, colored_edge_columns, edge_columns

MOST_ROWS = 24

_LONGEST_CELL, _LONGEST_SENTENCE = 48, 400
_NO_FORMULAS = "tex2jax_ignore mathjax_ignore"  # Or Jupyter would typeset a name like $x$.

_UNCHECKED = {"To check it": "check_proof(instance, proof)"}


class Excerpt(NamedTuple):
    """The first rows of `total`, by column."""

    columns: Columns
    total: int


def html(title: str, facts: Mapping[str, object], table: Excerpt | None = None) -> str:
    """A title, a line for each fact, and a table."""
    lines = [f"<strong>{_text(title, _LONGEST_SENTENCE)}</strong>"]
    lines += [_text(f"{name}: {fact}", _LONGEST_SENTENCE) for name, fact in facts.items()]
    rows = _table(table) if table and table.total else ""
    return f'<div class="{_NO_FORMULAS}"><p>{"<br>".join(lines)}</p>{rows}</div>'


def _table(table: Excerpt) -> str:
    headings, cells = zip(*table.columns, strict=True)
    rows = [_row("td", row) for row in zip(*cells, strict=True)]
    left_out = table.total - len(rows)
    more = f"<p>and {left_out:,} more</p>" if left_out else ""
    body = "\n".join(rows)
    return f"<table><thead>{_row('th', headings)}</thead><tbody>\n{body}\n</tbody></table>{more}"


def _row(tag: str, cells: Iterable[object]) -> str:
    inside = "".join(f"<{tag}>{_text(str(cell), _LONGEST_CELL)}</{tag}>" for cell in cells)
    return f"<tr>{inside}</tr>"


def _text(text: str, most: int) -> str:
    return escape(shortened(printable(text), most))


def edges_table(instance: Instance, positions: Sequence[int] | None = None) -> Excerpt:
    """If the instance is a part of another, `positions` has its edges' positions in that one."""
    document, edges = document_of(instance), range(len(instance))[:MOST_ROWS]
    shown = edges if positions is None else positions[:MOST_ROWS]
    noun = "item" if document.records.items else "edge"
    return Excerpt([(noun, shown), *edge_columns(document, edges)], len(instance))


def coloring_table(instance: Instance | None, colors: Sequence[int]) -> Excerpt:
    """Color by color. Without the instance, an edge is only its position."""
    edges = heapq.nsmallest(MOST_ROWS, range(len(colors)), key=colors.__getitem__)
    if instance is None:
        return Excerpt([("color", [colors[edge] for edge in edges]), ("edge", edges)], len(colors))
    document = document_of(instance)
    color, *others = colored_edge_columns(document, edges, colors)
    noun = "item" if document.records.items else "edge"
    return Excerpt([color, (noun, edges), *others], len(colors))


def packing_table(items: Instance, colors: Sequence[int], names: Sequence[object]) -> Excerpt:
    """Bin by bin, with each item's name."""
    shown = heapq.nsmallest(MOST_ROWS, range(len(colors)), key=colors.__getitem__)
    (_, bins), *others = colored_edge_columns(document_of(items), shown, colors)
    return Excerpt([("bin", bins), ("item", [names[item] for item in shown]), *others], len(colors))


def bins_table(instance: Instance | None, bins: Sequence[Sequence[int]]) -> Excerpt:
    """Each bin is the positions of its edges."""
    shown = bins[:MOST_ROWS]
    columns: Columns = [
        ("bin", range(1, len(shown) + 1)),
        ("edges", [listing(edges, most=5) for edges in shown]),
    ]
    if instance is not None:
        measure = document_of(instance).measure
        sizes = (exact_sum([instance.sizes[edge] for edge in edges]) for edges in shown)
        loads = [measure.text(Fraction(size, instance.capacity)) for size in sizes]
        columns.append(("load", loads))
    return Excerpt(columns, len(bins))


def view_of(value: object) -> str:
    """For the classes of `wecol_ref`, which holds no HTML."""
    views: dict[type, Callable[[Any], str]] = {
        Instance: _instance,
        Verification: _verification,
        CertificateCheck: _proof_check,
        Certificate: _certificate,
        Sweep: _sweep,
        CaseTree: _case_tree,
    }
    return next(view for kind, view in views.items() if isinstance(value, kind))(value)


def _instance(instance: Instance) -> str:
    document = document_of(instance)
    facts = {"Capacity": document.measure.text(1)}
    return html(f"An instance with {size_in_words(document)}", facts, edges_table(instance))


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
    return html("not proper", facts, Excerpt(columns, len(verdict.violations)))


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
