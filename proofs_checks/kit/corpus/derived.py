"""The ways to make one case from others, for `check` and `stress` alike.

Each keeps what stays true of a case's coloring, its m and its optimum, and drops the rest. Here a
case may carry proper `colors` that are not known to be optimal; then it has no `optimum`.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from wecol_ref import Certificate, InternalError, check_certificate, verify

from ..case import Case
from ..case_data import Row
from ..oracle import volume_bound
from ..weight_range import WeightRange
from .builders import Colored


def from_colored(name: str, capacity: int, colored: Iterable[Colored]) -> Case:
    """A case that carries a proper coloring, which need not be optimal."""
    rows, colors = zip(*colored, strict=True)
    return replace(Case.from_rows(name, capacity, rows), colors=colors)


def settled(case: Case) -> Case:
    """The case with m and the optimum, if one vertex needs all of the colors that it carries.

    The core checks the coloring, and the bound by total weight or by the number of large edges.
    If neither is enough, the colors are dropped, so that nobody takes them for optimal.

    >>> settled(from_colored("heavy", 10, [((0, 1, 6), color) for color in (1, 2, 3)])).m
    3
    """
    if not case.colors or case.optimum is not None:
        return case
    verdict = verify(case.instance, case.colors)
    if not verdict:
        raise InternalError(f"the coloring that {case.id} carries is {verdict}")
    used = verdict.num_colors
    if used == volume_bound(case.instance) or _needs_by_count(case, used):
        return replace(case, m=used, optimum=used)
    return replace(case, colors=None)


def _needs_by_count(case: Case, colors: int) -> bool:
    """Whether for some k, a vertex has too many edges over 1/(k + 1) for fewer colors."""
    for edges in case.instance.incident:
        if len(edges) < colors:
            continue
        heaviest_first = sorted(edges, key=lambda edge: -case.edges[edge][2])
        for count, edge in enumerate(heaviest_first, 1):
            size = case.edges[edge][2]
            if size and count > (colors - 1) * (per_color := case.capacity // size):
                large = set(heaviest_first[:count])
                values = tuple(int(each in large) for each in range(len(case.edges)))
                return bool(check_certificate(case.instance, Certificate(values, per_color)))
    return False


def split(case: Case, shares: Sequence[int], whole: int) -> Case:
    """Each edge becomes parallel edges, each with one of `shares` over `whole` of its weight.

    The shares add up to `whole` at most, so the coloring still fits. If they add up to just that,
    n stays, and so does an optimum that n proves.

    >>> halves = split(Case.from_rows("one", 5, [(0, 1, 3)]), [1, 1], 2)
    >>> halves.capacity, halves.edges
    (10, ((0, 1, 3), (0, 1, 3)))
    """
    rows = tuple((u, v, size * share) for u, v, size in case.edges for share in shares)
    colors = case.colors and tuple(color for color in case.colors for _ in shares)
    parts = replace(case, capacity=case.capacity * whole, edges=rows, colors=colors)
    if sum(shares) == whole and case.optimum == volume_bound(case.instance):
        return parts
    return replace(parts, m=None, optimum=None)


def shifted(case: Case, sizes: Iterable[int], capacity: int | None = None) -> Case:
    """The same graph with other weights. The coloring stays if it still fits.

    >>> shifted(Case.from_rows("halves", 2, [(0, 1, 1), (1, 2, 1)]), [51, 49], 100).edges
    ((0, 1, 51), (1, 2, 49))
    """
    rows = tuple((u, v, size) for (u, v, _), size in zip(case.edges, sizes, strict=True))
    moved = replace(case, capacity=capacity or case.capacity, edges=rows, m=None, optimum=None)
    return moved if case.colors and _fits(moved) else replace(moved, colors=None)


def _fits(case: Case) -> bool:
    loads: Counter[tuple[int, int]] = Counter()
    for (u, v, size), color in _colored(case):
        loads[u, color] += size
        loads[v, color] += size
    return max(loads.values()) <= case.capacity


def shifted_into(case: Case, weights: WeightRange, max_capacity: int | None) -> Case:
    """The case itself if its weights are in the range. Else one with the range in its id.

    Of the weights outside, every other one goes to the nearer limit, and the rest are spread
    over the range. If no size lies in the range, the case stays outside.

    >>> case = Case.from_rows("light", 10, [(0, 1, 1), (0, 1, 1), (0, 1, 5)])
    >>> moved = shifted_into(case, WeightRange.parse("1/4", None), None)
    >>> moved.id, moved.capacity, [size for _, _, size in moved.edges]
    ('light@1/4..1', 20, [5, 6, 10])
    """
    capacity = weights.exact_capacity(case.capacity, max_capacity)
    if weights.allows(case) or not (allowed := weights.sizes(capacity)):
        return case

    def moved(position: int, size: int) -> int:
        nearest = allowed.nearest(scaled := size * capacity // case.capacity)
        if nearest == scaled or position % 2 == 0:
            return nearest
        return allowed.lightest + (allowed.heaviest - allowed.lightest) * size // case.capacity

    sizes = (moved(position, size) for position, (_, _, size) in enumerate(case.edges))
    inside = settled(shifted(case, sizes, capacity))
    name = f"{case.id}@{weights.least}..{weights.most}"
    return replace(inside, id=name, mistake="")


def union(name: str, parts: Sequence[Case], capacity: int) -> Case:
    """The parts side by side. `capacity` is a multiple of each of theirs.

    Its m and its optimum are the largest of the parts', and it is in the classes that all are in.

    >>> one, half = (Case.from_rows("edge", capacity, [(0, 1, 1)]) for capacity in (1, 2))
    >>> union("both", [one, half], 2).edges
    ((0, 1, 2), (2, 3, 1))
    """
    rows: list[Row] = []
    vertices = 0
    for part in parts:
        factor = capacity // part.capacity
        rows += [(vertices + u, vertices + v, size * factor) for u, v, size in part.edges]
        vertices += part.vertices
    colors = None
    if all(part.colors for part in parts):
        colors = tuple(chain.from_iterable(_from_one(part.colors or ()) for part in parts))
    m, optimum = _largest([part.m for part in parts]), _largest([part.optimum for part in parts])
    return Case(name, capacity, vertices, tuple(rows), m, optimum, colors)


def _largest(values: Sequence[int | None]) -> int | None:
    known = [value for value in values if value is not None]
    return max(known) if len(known) == len(values) else None


def _from_one(colors: Sequence[int]) -> list[int]:
    """The same coloring with the colors 1, 2, and so on."""
    number = {color: new for new, color in enumerate(sorted(set(colors)), 1)}
    return [number[color] for color in colors]


def joined(first: Case, second: Case) -> Case:
    """Their union, in which the last vertex of `first` is also vertex 0 of `second`.

    That adds no cycle, so it is in the classes that both are in. Both carry colors, have one
    capacity, and have one edge at that vertex, and those two edges get different colors. So if
    each part has an m of 2 or more, then m and the optimum are the largest of the parts'.
    """
    shared = first.vertices - 1
    (taken,) = (color for (u, v, _), color in _colored(first, from_one=True) if shared in (u, v))
    (own,) = (color for (u, v, _), color in _colored(second, from_one=True) if 0 in (u, v))
    other = 2 if own == 1 else 1
    swap = {own: other, other: own} if own == taken else {}
    rows = (*first.edges, *((shared + u, shared + v, size) for u, v, size in second.edges))
    later = (swap.get(color, color) for color in _from_one(second.colors or ()))
    colors = (*_from_one(first.colors or ()), *later)
    both = Case(second.id, first.capacity, shared + second.vertices, rows, colors=colors)
    if min(first.m or 0, second.m or 0) < 2:
        return both
    optimum = _largest([first.optimum, second.optimum])
    return replace(both, m=_largest([first.m, second.m]), optimum=optimum)


def _colored(case: Case, from_one: bool = False) -> Iterator[Colored]:
    colors = case.colors or ()
    return zip(case.edges, _from_one(colors) if from_one else colors, strict=True)


def padded(
    case: Case, hubs: Sequence[int], bins: int, large: Callable[[], int], far_ends: Iterator[int]
) -> Case:
    """The case amid further edges, which make `bins` full bins at each of its `hubs`.

    Before it come edges of the sizes that `large` gives, one for each bin without an edge of the
    case. After it come those that fill the bins up, out of order. So m and the optimum are `bins`,
    and first-fit decreasing packs each hub optimally. The case has at most `bins` edges.

    The new edges lead to `far_ends`. Each of those has edges only to one hub.

    >>> case = padded(Case.from_rows("one", 9, [(0, 1, 2)]), [0], 2, lambda: 6, iter([2, 3, 4]))
    >>> case.edges, case.optimum
    (((0, 2, 6), (0, 1, 2), (0, 3, 7), (0, 4, 3)), 2)
    """
    own = [(row, color) for color, row in enumerate(case.edges, 1)]
    before: list[Colored] = []
    after: list[Colored] = []
    for hub in hubs:
        loads = {color: size for (u, v, size), color in own if hub in (u, v)}
        for color in range(1, bins + 1):
            if color not in loads:
                loads[color] = large()
                before.append(((hub, next(far_ends), loads[color]), color))
        after += [
            ((hub, next(far_ends), case.capacity - loads[color]), color)
            for step in range(3)
            for color in range(1 + step, bins + 1, 3)
            if loads[color] < case.capacity
        ]
    whole = from_colored(case.id, case.capacity, [*before, *own, *after])
    return replace(whole, m=bins, optimum=bins)


def rerooted(case: Case, root: int) -> Case:
    """The same graph, in which `root` is vertex 0 and also the first to appear.

    >>> rerooted(Case.from_rows("star", 9, [(0, 1, 4), (0, 2, 5)]), 2).edges
    ((0, 2, 5), (2, 1, 4))
    """
    name = {root: 0, 0: root}
    rows = [(name.get(u, u), name.get(v, v), size) for u, v, size in case.edges]
    first = next(position for position, (u, v, _) in enumerate(rows) if 0 in (u, v))
    u, v, size = rows.pop(first)
    colors = case.colors and (case.colors[first], *case.colors[:first], *case.colors[first + 1 :])
    return replace(case, edges=((0, u + v, size), *rows), colors=colors)
