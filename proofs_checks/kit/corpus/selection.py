"""Which cases a program claims to handle."""

from dataclasses import dataclass

from wecol_ref import GraphClass, InputError

from ..case import Case

PROBLEMS = ("weighted", "edge-coloring", "bin-packing")


@dataclass(frozen=True)
class Selection:
    problem: str = "weighted"
    graph_class: GraphClass = GraphClass.MULTIGRAPH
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
            and (
                self.graph_class is GraphClass.MULTIGRAPH
                or self.graph_class.contains(case.instance)
            )
        )


def is_of_problem(case: Case, problem: str) -> bool:
    if problem == "edge-coloring":
        return all(size == case.capacity for _, _, size in case.edges)
    return problem != "bin-packing" or case.vertices == 2
