"""The exact techniques decide the target on each component of the reduced instance."""

from collections.abc import Callable
from typing import TypeAlias

from ...base.budget import Budget
from ...base.results import Answer
from ...findings import Edges, Findings
from ...heuristics.greedy import greedy_coloring
from ...incumbent import Incumbent

# Whether the target's number of colors suffices for these edges, and with yes a color for each.
Decider: TypeAlias = Callable[[Edges, Budget], tuple[Answer, list[int]]]


def decide_each_component(
    best: Incumbent, findings: Findings, decide: Decider, solver: str, budget: Budget
) -> None:
    """A no for one component is a no for the instance. A yes for all of them gives a coloring."""
    target = best.target
    reduced = findings.reduced_instance(target)
    partial = [0] * len(best.instance)
    for edges in reduced.components:
        colors = findings.colored_components.get(edges) or [best.colors[edge] for edge in edges]
        if max(colors) > target:
            if not budget.left:
                return
            answer, colors = decide(edges, budget)
            if answer is Answer.NO:
                best.solver_ruled_out(target, solver)
            if answer is not Answer.YES:
                return
            findings.colored_components[edges] = colors
        for edge, color in zip(edges, colors, strict=True):
            partial[edge] = color
    best.offer_coloring(greedy_coloring(best.instance, budget, partial, reduced.put_off))
