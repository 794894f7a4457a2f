"""The limits within which a program claims to work, by which cases are chosen."""

from collections.abc import Iterable
from dataclasses import dataclass

from wecol_ref import GraphClass, InputError
from wecol_ref.arguments import require_name

from ..case import Case
from ..weight_range import ANY_WEIGHT, WeightRange

PROBLEMS = ("weighted", "edge-coloring", "bin-packing")
SIMPLE_CLASSES = GraphClass.SIMPLE_TREE, GraphClass.CACTUS, GraphClass.SIMPLE


@dataclass(frozen=True)
class Selection:
    problem: str = "weighted"
    graph_classes: tuple[GraphClass, ...] = ()  # A case must be in each.
    max_edges: int | None = None
    max_vertices: int | None = None
    max_capacity: int | None = None
    weights: WeightRange = ANY_WEIGHT

    def __post_init__(self) -> None:
        require_name("problem", self.problem, "bin-packing")
        if self.problem not in PROBLEMS:
            raise InputError(f"no problem is named {self.problem!r}; use {', '.join(PROBLEMS)}")
        if self.problem == "edge-coloring" and self.weights.most < 1:
            raise InputError("in edge-coloring every weight is 1; leave the largest weight out")

    def allows(self, case: Case) -> bool:
        limits = self.max_edges, self.max_vertices, self.max_capacity
        sizes = len(case.edges), case.vertices, case.capacity
        return (
            all(most is None or size <= most for size, most in zip(sizes, limits, strict=True))
            and is_of_problem(case, self.problem)
            and self.weights.allows(case)
            and all(each.contains(case.instance) for each in self.graph_classes)
        )


def graph_classes_named(names: str | Iterable[str] | None) -> tuple[GraphClass, ...]:
    """Sorted, without repeats, and without "multigraph", which leaves nothing out."""
    if names is None:
        return ()
    given = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    for name in given:
        require_name("graph_class", name, "simple")
        if name not in tuple(GraphClass):
            known = ", ".join(GraphClass)
            raise InputError(f"no graph class is named {name!r}; choose from {known}")
    return tuple(sorted(set(map(GraphClass, given)) - {GraphClass.MULTIGRAPH}))


def is_of_problem(case: Case, problem: str) -> bool:
    if problem == "edge-coloring":
        return all(size == case.capacity for _, _, size in case.edges)
    return problem != "bin-packing" or case.vertices == 2
