"""What shows a failure to the reader: the edges that matter, and the colorings to compare."""

import time
from collections.abc import Hashable, Iterator, Sequence

from wecol_ref import COLORERS, Instance, color
from wecol_ref.text import counted, listing

from .case_data import CaseData
from .expectations import first_difference
from .outcomes import BETTER, Outcome

_EDGES_SHOWN, _NAMED_EDGES_SHOWN = 16, 50
_SECONDS_TO_TRY_ROOTS = 1.0


def exhibit(case: CaseData, outcome: Outcome) -> list[str]:
    """The lines that follow the reason for a failure."""
    lines = edge_lines(case, outcome)
    if hint := root_hint(case, outcome):
        lines.append(f"  {hint}")
    return lines


def edge_lines(case: CaseData, outcome: Outcome) -> list[str]:
    """The edges that the outcome names are marked. Of a large case, few others are shown."""
    colors, named, lines = outcome.colors or (), set(outcome.named), []
    shown = _edges_to_show(case, sorted(named))
    for edge in shown:
        u, v, size = case.edges[edge]
        line = f"    edge {edge}: {u}-{v}, weight {size}/{case.capacity}"
        if edge < len(colors):
            line += f"  -> color {colors[edge]}"
        line += "".join(f"  ({name}: {other[edge]})" for name, other in outcome.beside)
        lines.append(f"{line}  <- here" if edge in named else line)
    if hidden := len(case.edges) - len(shown):
        marked = len(named.difference(shown))
        lines.append(f"    and {counted(hidden, 'more edge')}")
        if marked:
            lines[-1] += f", of which {marked} would be marked too"
    return lines


def _edges_to_show(case: CaseData, named: Sequence[int]) -> list[int]:
    """The named edges; then those that touch them, and then the nearest in the list."""
    if len(named) > _NAMED_EDGES_SHOWN:
        half = _NAMED_EDGES_SHOWN // 2
        return [*named[:half], *named[-half:]]
    ends = {end for edge in named for end in case.edges[edge][:2]}
    last = max(named, default=0)

    def remoteness(edge: int) -> tuple[bool, bool, int]:
        return edge not in named, ends.isdisjoint(case.edges[edge][:2]), abs(edge - last)

    nearest = sorted(range(len(case.edges)), key=remoteness)
    return sorted(nearest[: max(_EDGES_SHOWN, len(named))])


def colorings_record(outcome: Outcome) -> dict[str, object]:
    """The colorings that stand beside the user's, as JSON."""
    references = dict(outcome.beside)
    better = references.pop(BETTER, None)
    return {"reference_colors": references or None, "better_colors": better}


def root_hint(case: CaseData, outcome: Outcome) -> str:
    """If the colors differ from a rooted colorer's only by the roots, a sentence that says so."""
    for name, _ in outcome.beside:
        is_rooted = name != BETTER and COLORERS[name].rooted
        if is_rooted and (roots := _roots_that_give(outcome.colors or (), case.instance, name)):
            which = "the root" if len(roots) == 1 else "the roots"
            return (
                f"These are the colors of {name} from {which} {listing(roots)}, so it may only "
                "have chosen another root. Start each tree at its first vertex in the edge list."
            )
    return ""


def _roots_that_give(colors: Sequence[Hashable], instance: Instance, name: str) -> list[Hashable]:
    """A root for each component, from which the colorer gives these colors. Empty if not found."""
    deadline = time.monotonic() + _SECONDS_TO_TRY_ROOTS
    roots: list[Hashable] = []
    theirs: list[Hashable] = []
    ours: list[int] = []
    for edges in _components(instance):
        component = Instance([instance.edges[edge] for edge in edges])
        theirs += [colors[edge] for edge in edges]
        for root in component.vertices:
            if time.monotonic() > deadline:
                return []
            extended = ours + color(component, name, root=root)
            if first_difference(theirs, extended) is None:
                roots.append(root)
                ours = extended
                break
        else:
            return []
    return roots


def _components(instance: Instance) -> Iterator[list[int]]:
    """The edges of each, in their order."""
    reached: set[int] = set()
    for start in range(len(instance.vertices)):
        edges: set[int] = set()
        stack = [start]
        while stack:
            if (u := stack.pop()) not in reached:
                reached.add(u)
                edges.update(instance.incident[u])
                stack += (instance.tails[e] + instance.heads[e] - u for e in instance.incident[u])
        if edges:
            yield sorted(edges)
