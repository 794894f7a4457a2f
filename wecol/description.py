"""What `wecol info` tells of an instance: its parameters, its classes, and their guarantees."""

from typing import TYPE_CHECKING, Any, NamedTuple

from wecol_io.model import Document
from wecol_ref import COLORERS, Colorer, GraphClass, Instance, graph_classes
from wecol_ref.text import rational_text

from .stored_results import instance_record

if TYPE_CHECKING:
    from wecol_solvers import MBounds


class GuaranteedColors(NamedTuple):
    """The most colors that a colorer may use on one instance."""

    colorer: Colorer
    most: int | None

    def __str__(self) -> str:
        value = "(too many cycles to count)" if self.most is None else f"= {self.most}"
        return f"{self.colorer.guarantee} {value}"


class Description(NamedTuple):
    instance: Instance
    m: "MBounds"
    classes: list[GraphClass]
    guarantees: list[GuaranteedColors]  # of each colorer that takes the instance

    def record(self, document: Document) -> dict[str, Any]:
        return {
            **instance_record(document),
            "vertices": len(self.instance.vertices),
            "edges": len(self.instance),
            **self.m.to_dict(),
            "n": rational_text(self.instance.n),
            "t": self.instance.t,
            "classes": self.classes,
            "guarantees": {colorer.name: most for colorer, most in self.guarantees},
            "notes": document.notes,
        }


def describe(instance: Instance, m: "MBounds") -> Description:
    """No guarantee falls as m rises, so one that is computed from an upper bound on m holds."""
    classes = graph_classes(instance)
    guarantees = [
        GuaranteedColors(colorer, colorer.max_colors(instance, m.upper))
        for colorer in COLORERS.values()
        if colorer.graph_class in classes
    ]
    return Description(instance, m, classes, guarantees)
