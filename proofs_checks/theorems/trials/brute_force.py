"""Whether a coloring or a proof holds, by trying everything. Nothing here uses the core's logic."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from operator import add, mul
from typing import NamedTuple

from wecol_ref import CaseTree, Certificate, Sweep
from wecol_ref.core.case_tree import Leaf, Split

from .common import ColoringOrProof, Row, Trial


def holds(trial: Trial, claim: ColoringOrProof) -> bool:
    """The claim must be well formed."""
    if isinstance(claim, Certificate):
        return most_value(trial, claim.values) <= claim.limit
    if isinstance(claim, Sweep):
        rows = [trial.rows[edge] for edge in claim.order]
        return not is_colorable(trial.capacity, rows, claim.too_few)
    if isinstance(claim, CaseTree):
        return whole_case(trial, claim).is_closed_by(iter(claim.steps))
    return not overloaded(trial, claim)


def overloaded(trial: Trial, colors: Sequence[int]) -> dict[tuple[int, int], int]:
    """The load of each vertex and color that has too much."""
    loads = Counter[tuple[int, int]]()
    for (u, v, size), color in zip(trial.rows, colors, strict=True):
        loads[u, color] += size
        loads[v, color] += size
    return {place: load for place, load in loads.items() if load > trial.capacity}


def is_colorable(capacity: int, rows: Sequence[Row], colors: int) -> bool:
    loads = [Counter[int]() for _ in range(colors)]

    def completes(edge: int, used: int) -> bool:
        if edge == len(rows):
            return True
        u, v, size = rows[edge]
        for color, load in enumerate(loads[: used + 1], 1):  # The unused colors are all alike.
            if max(load[u], load[v]) + size <= capacity:
                load[u], load[v] = load[u] + size, load[v] + size
                if completes(edge + 1, max(used, color)):
                    return True
                load[u], load[v] = load[u] - size, load[v] - size
        return False

    return completes(0, 0)


class EdgeKind(NamedTuple):
    """So many edges that put the same loads on the vertices."""

    loads: tuple[int, ...]  # by vertex
    copies: int


def loads_of(row: Row, vertices: Sequence[int]) -> tuple[int, ...]:
    u, v, size = row
    return tuple(size if vertex in (u, v) else 0 for vertex in vertices)


@lru_cache(maxsize=64)
def _fillings(capacity: int, kinds: tuple[EdgeKind, ...]) -> dict[tuple[int, ...], list[int]]:
    """All that one color can hold: the copies of each kind, and the room left at each vertex."""
    found: dict[tuple[int, ...], list[int]] = {(): [capacity] * len(kinds[0].loads)}
    for loads, copies in kinds:
        earlier, found = found, {}
        for taken, rooms in earlier.items():
            for count in range(copies + 1):
                found[(*taken, count)] = rooms
                rooms = [room - load for room, load in zip(rooms, loads, strict=True)]
                if min(rooms) < 0:
                    break
    return found


def _dot(values: Sequence[int], counts: Sequence[int]) -> int:
    return sum(map(mul, values, counts))


def most_value(trial: Trial, values: Sequence[int]) -> int:
    """The most that one color can hold, with these values of the edges."""
    vertices = list({end for u, v, _ in trial.rows for end in (u, v)})
    alike = Counter(zip(trial.rows, values, strict=True))
    kinds = tuple(EdgeKind(loads_of(row, vertices), copies) for (row, _), copies in alike.items())
    value_of_kind = [value for _, value in alike]
    return max(_dot(value_of_kind, taken) for taken in _fillings(trial.capacity, kinds))


class TreeCase(NamedTuple):
    """One case of a case tree, in the words of `wecol_ref/core/case_tree.py`."""

    capacity: int
    colors: int
    kinds: tuple[EdgeKind, ...]
    apart: frozenset[tuple[int, int]] = frozenset()  # each pair in both orders

    def together(self, first: int, second: int) -> "TreeCase":
        kinds, new = list(self.kinds), len(self.kinds)
        for old in first, second:
            kinds[old] = EdgeKind(kinds[old].loads, kinds[old].copies - 1)
        kinds.append(EdgeKind(tuple(map(add, kinds[first].loads, kinds[second].loads)), 1))
        joined = self._replace(kinds=tuple(kinds))
        for kind, other in self.apart:
            if kind in (first, second):
                joined = joined.kept_apart(new, other)
        return joined

    def kept_apart(self, first: int, second: int) -> "TreeCase":
        return self._replace(apart=self.apart | {(first, second), (second, first)})

    def best_color(self, leaf: Leaf) -> tuple[int, ...] | None:
        """The copies of each kind in a possible color of the most worth, if there is one."""
        return max(_possible_colors(self), key=partial(worth, leaf), default=None)

    def is_closed_by(self, steps: Iterator[Split | Leaf]) -> bool:
        step = next(steps)
        if isinstance(step, Split):
            subcases = self.together(*step), self.kept_apart(*step)
            return all(case.is_closed_by(steps) for case in subcases)
        best, total = self.best_color(step), worth(step, [kind.copies for kind in self.kinds])
        return best is None or self.colors * worth(step, best) < total


def whole_case(trial: Trial, tree: CaseTree) -> TreeCase:
    kinds = (EdgeKind(loads_of(trial.rows[k[0]], tree.vertices), len(k)) for k in tree.kinds)
    return TreeCase(trial.capacity, tree.too_few, tuple(kinds))


@lru_cache(maxsize=64)
def _possible_colors(case: TreeCase) -> list[tuple[int, ...]]:
    """Those that fit, keep kinds apart, and leave no more room than all colors have spare."""
    copies = [kind.copies for kind in case.kinds]
    by_vertex = zip(*(kind.loads for kind in case.kinds), strict=True)
    spare = [case.colors * case.capacity - _dot(loads, copies) for loads in by_vertex]
    return [
        taken
        for taken, rooms in _fillings(case.capacity, case.kinds).items()
        if all(room <= most for room, most in zip(rooms, spare, strict=True))
        and not any(has_both(taken, *pair) for pair in case.apart)
    ]


def has_both(taken: Sequence[int], first: int, second: int) -> bool:
    return taken[first] >= 2 if first == second else taken[first] > 0 and taken[second] > 0


def worth(leaf: Leaf, taken: Sequence[int]) -> int:
    penalties = (cut.penalty * (sum(taken[kind] for kind in cut.kinds) // 2) for cut in leaf.cuts)
    return _dot(leaf.values, taken) - sum(penalties)
