"""Choosing cases: those of the shipped corpus, and those that a program claims to handle."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from importlib import resources

from wecol_io.objects.recognition import is_collection
from wecol_ref import GraphClass, InputError
from wecol_ref.arguments import checked_count_or_none, require_name, wrong_kind

from ..case import Case, from_record

PROBLEMS = ("weighted", "edge-coloring", "bin-packing")


def corpus_cases(
    *,
    graph_class: str | Iterable[str] | None = None,
    max_edges: int | None = None,
    tags: Iterable[str] = (),
) -> list[Case]:
    """Select from the cases that come with wecol, each of which has its proved answers.

    Args:
        graph_class: Only graphs of this `GraphClass`, such as "simple" or "bipartite". With a list,
            only graphs that are in all of them.
        max_edges: Only cases with at most so many edges.
        tags: Only cases that have all of these tags.

    Returns:
        The cases, each a `Case` with its `m`, its `optimum` and optimal `colors`.

    Raises:
        InputError: There is no such class or tag. The message lists those that there are.

    Examples:
        >>> case = corpus_cases(graph_class="cactus", tags=["optimum-above-m"])[0]
        >>> case.optimum - case.m
        1
    """
    max_edges = checked_count_or_none("max_edges", max_edges)
    if not (isinstance(tags, str) or is_collection(tags)):
        raise wrong_kind("tags", "a list", tags)
    given = [tags] if isinstance(tags, str) else list(tags)
    for tag in given:
        require_name("each tag", tag, "optimum-above-m")
    wanted = set(given)
    known = {tag for case in _all_cases() for tag in case.tags}
    if unknown := wanted - known:
        raise InputError(f"no case has the tag {min(unknown)!r}; use {', '.join(sorted(known))}")
    wanted.update(graph_classes_named(graph_class))
    small = (case for case in _all_cases() if max_edges is None or len(case.edges) <= max_edges)
    return [case for case in small if wanted.issubset(case.tags)]


@cache
def _all_cases() -> list[Case]:
    text = resources.files("proofs_checks.kit.corpus").joinpath("cases.jsonl").read_text("utf-8")
    return [
        replace(
            from_record(record),
            m=record["m"],
            optimum=record["optimum"],
            colors=tuple(record["colors"]),
            tags=tuple(record["tags"]),
            mistake=record["mistake"],
        )
        for record in map(json.loads, text.splitlines())
    ]


@dataclass(frozen=True)
class Selection:
    """The limits within which a program claims to work."""

    problem: str = "weighted"
    graph_classes: tuple[GraphClass, ...] = ()  # A case must be in each.
    max_edges: int | None = None
    max_vertices: int | None = None
    max_capacity: int | None = None

    def __post_init__(self) -> None:
        require_name("problem", self.problem, "bin-packing")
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
