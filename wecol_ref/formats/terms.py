"""The user's units and column names, which stay with an instance once its rows are gone.

They are no part of its value: the core, and equality, know nothing of them. They are kept as plain
data, so that a pickle of the instance names no private class.
"""

from fractions import Fraction
from typing import NamedTuple

from ..core.instance import Instance
from .model import Column, Document, Roles
from .units import Measure


class _Terms(NamedTuple):
    capacity: Fraction = Fraction(1)
    unit: str = ""
    two_sided: bool = False
    end_headings: tuple[str, str] | None = ("u", "v")  # None for items to pack
    weight_heading: str = "weight"


def keep_terms(document: Document, instance: Instance) -> None:
    """Give the document's terms to its instance, or to a part of that."""
    ends, weight = document.roles.ends, document.roles.weight
    terms = _Terms(
        document.measure.capacity,
        document.measure.unit,
        document.two_sided,
        (ends[0].name, ends[1].name) if ends else None,
        weight.name if weight else "weight",
    )
    vars(instance)["_terms"] = terms._asdict()


def document_of(instance: Instance) -> Document:
    """A document with no rows, in the terms in which the instance was read."""
    terms = _Terms(**vars(instance).get("_terms", {}))
    document = Document.bare("", instance)
    document.measure = Measure(terms.capacity, terms.unit)
    document.two_sided = terms.two_sided
    document.roles = Roles(weight=Column.of(terms.weight_heading, ()))
    if terms.end_headings:
        u, v = terms.end_headings
        document.roles.ends = Column.of(u, ()), Column.of(v, ())
    else:
        document.records.items = True
    return document
