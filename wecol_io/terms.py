"""The user's terms, which stay with an instance once its rows are gone, and with its results.

They are the value's context (`wecol_ref.core.context`), so equality and the core ignore them.
"""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias, TypeVar

from wecol_ref.core.context import HasContext, context_of, with_context
from wecol_ref.core.instance import Instance

from .model import Column, Document, Roles
from .units import Measure

EdgeKeys: TypeAlias = Mapping[Hashable, int | None]  # to the position; None for a dropped loop

_Result = TypeVar("_Result", bound=HasContext)
_NO_KEYS: Mapping[Hashable, Any] = {}


class Terms(NamedTuple):
    """The units and headings of a source, and another library's keys for what is in it."""

    capacity: Fraction = Fraction(1)
    unit: str = ""
    two_sided: bool = False
    end_headings: tuple[str, str] | None = ("u", "v")  # None for items to pack
    weight_heading: str = "weight"
    edge_keys: EdgeKeys = _NO_KEYS
    vertex_names: Mapping[Hashable, Hashable] = _NO_KEYS
    frame_index: Sequence[Hashable] = ()
    given: Fraction | None = None  # the capacity that the user or the file gave, if any


def terms_of(instance: Instance) -> Terms:
    return Terms(**(context_of(instance) or _terms_of_an_old_pickle(vars(instance))))


def _terms_of_an_old_pickle(state: Mapping[str, Any]) -> dict[str, Any]:
    names = "edge_keys", "vertex_names", "frame_index"
    keys = {name: state[f"_{name}"] for name in names if f"_{name}" in state}
    return {**state.get("_terms", {}), **keys}


def add_terms(instance: Instance, **terms: Any) -> None:
    """They are kept as a plain dict, so that a pickle of the instance names no private class."""
    with_context(instance, terms_of(instance)._replace(**terms)._asdict())


def keep_terms(document: Document, instance: Instance) -> None:
    """Give the document's units and headings to its instance, or to a part of that."""
    ends, weight = document.roles.ends, document.roles.weight
    add_terms(
        instance,
        capacity=document.measure.capacity,
        unit=document.measure.unit,
        given=document.measure.given,
        two_sided=document.two_sided,
        end_headings=(ends[0].name, ends[1].name) if ends else None,
        weight_heading=weight.name if weight else "weight",
    )


def document_of(instance: Instance) -> Document:
    """A document with no rows, in the terms in which the instance was read."""
    terms = terms_of(instance)
    document = Document.bare("", instance)
    document.measure = Measure(terms.capacity, terms.unit, terms.given)
    document.two_sided = terms.two_sided
    document.roles = Roles(weight=Column.of(terms.weight_heading, ()))
    if terms.end_headings:
        u, v = terms.end_headings
        document.roles.ends = Column.of(u, ()), Column.of(v, ())
    else:
        document.records.items = True
    return document


class _Link:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """It is pickled as None: an instance may be large, and its vertices may not pickle."""
        return type(None), ()


def about(instance: Instance, result: _Result) -> _Result:
    """The same result, linked to the instance for which it was computed."""
    return with_context(result, _Link(instance))


def instance_of(result: HasContext) -> Instance | None:
    link: _Link | None = context_of(result)
    return link.instance if link else None
