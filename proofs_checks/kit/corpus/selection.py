"""Which cases a program claims to handle."""

from collections.abc import Iterable
from dataclasses import dataclass

from wecol_ref import GraphClass, InputError

from ..case import Case

PROBLEMS = ("weighted", "edge-coloring", "bin-packing")


@dataclass(frozen=True)
class Selection:
    problem: str = "weighted"
    graph_classes: tuple[GraphClass, ...] = ()  # A case must be in each.
    max_edges: int | None = None
    max_vertices: int | None = None
    max_capacity: int | None = None

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise InputError(f"no problem is named {self.problem!r}; use {', '.join(PROBLEMS)}")

    def allows(self, case: Case) -> bool:
        limits = self.max_edges, self.max_vertices, self.max_capacity
        sizes = len(case.edges), case.vertices, case.capacity
        return (
            all(most is None or size <= most for size, most in zip(sizes, limits, strict=True))
            and is_of_problem(case, self.problem)
            and all(each.contains(case.instance) for each in self.graph_classes)
        )


def graph_classes_named(names: str | Iterable[str] | None) -> tuple[GraphClass, ...]:
    """Sorted, without repeats, and without "multigraph", which leaves nothing out."""
    given = [names] if isinstance(names, str) else list(names or ())
    for name in given:
        if name not in tuple(GraphClass):
            known = ", ".join(GraphClass)
            raise InputError(f"no graph class is named {name!r}; choose from {known}")
    return tuple(sorted(set(map(GraphClass, given)) - {GraphClass.MULTIGRAPH}))


def is_of_problem(case: Case, problem: str) -> bool:
    if problem == "edge-coloring":
        return all(size == case.capacity for _, _, size in case.edges)
    return problem != "bin-packing" or case.vertices == 2
