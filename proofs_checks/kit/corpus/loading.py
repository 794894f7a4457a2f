"""The shipped cases."""

import json
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from importlib import resources

from wecol_ref import InputError
from wecol_ref.support.entries import public_entry

from ..case import Case, from_record
from .selection import graph_classes_named


@public_entry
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
    wanted = {tags} if isinstance(tags, str) else set(tags)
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
