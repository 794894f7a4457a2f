"""From a failure to its smallest cause, which may include cases that ran before it."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice
from typing import TypeVar

from ..case import Case
from ..corpus.builders import with_edges
from ..exhibits import root_hint
from ..expectations import Expectations
from ..outcomes import Outcome, OutcomeKind
from ..under_test import ColorerUnderTest, DeadlinePassed, attempt
from .run_report import CaseResult

OUT_OF_TIME = "Time for shrinking ran out, so a smaller case may exist."
SECONDS_TO_CONFIRM = 3.0  # beyond the time for shrinking

_Item = TypeVar("_Item")

_ROUND_CAPACITIES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 24, 60, 100, 1000, 10**4, 10**6, 10**9)
_FEW_EDGES = 30  # Above this, only the moves that drop many edges at once are worth their time.


class Diagnosis:
    """Shrinks a failure for `seconds`, and finds out whether it needs earlier cases."""

    def __init__(
        self,
        colorer: ColorerUnderTest,
        expectations: Expectations,
        allowed: Callable[[Case], bool],
        seconds: float,
        seconds_to_confirm: float = SECONDS_TO_CONFIRM,
    ) -> None:
        self._colorer, self._expectations, self._allowed = colorer, expectations, allowed
        self._deadline = time.monotonic() + seconds
        self._confirm_by = self._deadline + seconds_to_confirm

    def result(self, case: Case, outcome: Outcome, history: Sequence[Case]) -> CaseResult:
        """Whatever is reported as shrunk has been seen to fail from a fresh start."""
        self._best = CaseResult(case, case, outcome)
        try:
            return self._diagnosed(case, outcome, history)
        except DeadlinePassed:
            return replace(self._best, remark=OUT_OF_TIME)

    def _diagnosed(self, case: Case, outcome: Outcome, history: Sequence[Case]) -> CaseResult:
        alone = self._fresh((), case) if history else self._best
        if alone.outcome.is_failure:
            return self._stateless(alone)
        for earlier in history[-1:], history:
            if (again := self._fresh(earlier, case)).outcome.is_failure:
                return self._from_fresh_starts(again)
        return CaseResult(
            case, case, outcome, remark="It did not happen again, so it is not shrunk."
        )

    def _in_time(self) -> bool:
        return time.monotonic() < self._deadline

    def _fresh(self, earlier: Sequence[Case], case: Case) -> CaseResult:
        self._colorer.reset()
        *before, outcome = (
            attempt(self._colorer, self._expectations, step, self._confirm_by)
            for step in (*earlier, case)
        )
        answers = tuple(each.colors for each in before)
        original = self._best.original
        return CaseResult(original, case, outcome, tuple(earlier), earlier_colors=answers)

    def _stateless(self, start: CaseResult) -> CaseResult:
        """Shrink in one process, which is much quicker than starting one for each candidate."""
        smallest = start
        may_be_the_root = bool(root_hint(start.case, start.outcome))

        def fails(case: Case) -> bool:
            nonlocal smallest
            if not self._allowed(case):
                return False
            try:
                outcome = attempt(self._colorer, self._expectations, case, self._deadline)
            except DeadlinePassed:
                return False
            if outcome.kind is not start.outcome.kind:
                return False
            # On a tiny tree, another mistake can look like another root.
            if not may_be_the_root and len(case.edges) <= _FEW_EDGES and root_hint(case, outcome):
                return False
            smallest = CaseResult(start.original, case, outcome)
            return True

        shrink(start.case, fails, self._in_time)
        # After an error the program has been restarted, and a second hang would be a long wait.
        is_trusted = smallest is start or start.outcome.kind is OutcomeKind.HANG
        confirmed = smallest if is_trusted else self._fresh((), smallest.case)
        if confirmed.outcome.kind is start.outcome.kind:
            return self._finished(confirmed)
        return self._from_fresh_starts(start)

    def _from_fresh_starts(self, start: CaseResult) -> CaseResult:
        self._best = start

        def fails(earlier: Sequence[Case], case: Case) -> bool:
            if not (self._in_time() and all(map(self._allowed, (*earlier, case)))):
                return False
            result = self._fresh(earlier, case)
            if result.outcome.kind is start.outcome.kind:
                self._best = result
            return self._best is result

        while any(fails(fewer, self._best.case) for fewer in _without_runs(self._best.earlier)):
            pass
        shrink(self._best.case, lambda case: fails(self._best.earlier, case), self._in_time)
        if len(self._best.earlier) == 1:
            shrink(
                self._best.earlier[0], lambda case: fails([case], self._best.case), self._in_time
            )
            shrink(self._best.case, lambda case: fails(self._best.earlier, case), self._in_time)
        return self._finished(self._best)

    def _finished(self, result: CaseResult) -> CaseResult:
        if self._in_time() or len(result.case.edges) <= 1:
            return result
        return replace(result, remark=OUT_OF_TIME)


def shrink(case: Case, still_fails: Callable[[Case], bool], in_time: Callable[[], bool]) -> Case:
    """Make a failing case smaller: fewer edges, then fewer vertices, then rounder weights."""
    tried = set()
    improved = True
    while improved:
        improved = False
        for move in _MOVES:
            candidates = move(case)
            while in_time() and (candidate := next(candidates, None)):
                key = hash((candidate.capacity, candidate.vertices, candidate.edges))
                if key not in tried and _size(candidate) < _size(case):
                    tried.add(key)
                    if still_fails(candidate):
                        case, improved = candidate, True
                        candidates = move(case)
    return case


def _without_runs(items: Sequence[_Item]) -> Iterator[tuple[_Item, ...]]:
    """The items less one run of them, from half of them down to one."""
    length = len(items)
    while length > 1:
        length = (length + 1) // 2
        for start in reversed(range(0, len(items), length)):
            yield (*items[:start], *items[start + length :])


def _size(case: Case) -> tuple[int, ...]:
    weights = [size for _, _, size in case.edges]
    digits = sum(len(str(size).strip("0")) for size in weights)
    ends = sum(u + v for u, v, _ in case.edges)
    return len(weights), case.vertices, case.capacity, digits, len(set(weights)), sum(weights), ends


def _drop_edges(case: Case) -> Iterator[Case]:
    edges = case.edges
    yield from (with_edges(case, rows) for rows in _without_runs(edges))
    if len(edges) <= 12:
        for pair in combinations(range(len(edges)), 2):
            yield with_edges(case, [row for i, row in enumerate(edges) if i not in pair])


def _drop_many_edges(case: Case) -> Iterator[Case]:
    return islice(_drop_edges(case), 30)


def _renamed(case: Case, name: dict[int, int]) -> Case:
    rows = ((name.get(u, u), name.get(v, v), size) for u, v, size in case.edges)
    return Case.from_rows(case.id, case.capacity, (row for row in rows if row[0] != row[1]))


def _renumber(case: Case) -> Iterator[Case]:
    used = list(dict.fromkeys(end for u, v, _ in case.edges for end in (u, v)))
    for order in used, sorted(used):
        yield _renamed(case, {vertex: number for number, vertex in enumerate(order)})
    yield _renamed(case, {})
    for old in used if len(used) <= _FEW_EDGES else ():
        for new in sorted({*range(min(old, 4)), old // 2, old * 7 // 8, max(0, old - 1)} - {*used}):
            yield _renamed(case, {old: new})


def _merge_vertices(case: Case) -> Iterator[Case]:
    used = sorted({end for u, v, _ in case.edges for end in (u, v)})
    for new, old in combinations(used if len(used) <= _FEW_EDGES else (), 2):
        merged = _renamed(case, {old: new})
        yield next(_renumber(merged))


def _merge_edges(case: Case) -> Iterator[Case]:
    """One edge takes on the weight of another that touches it."""
    edges = case.edges
    for i, j in combinations(range(len(edges) if len(edges) <= _FEW_EDGES else 0), 2):
        if {*edges[i][:2]} & {*edges[j][:2]}:
            total = min(case.capacity, edges[i][2] + edges[j][2])
            for kept, dropped in (i, j), (j, i):
                rows = [(*row[:2], total) if e == kept else row for e, row in enumerate(edges)]
                yield with_edges(case, rows[:dropped] + rows[dropped + 1 :])


def _rescale(case: Case) -> Iterator[Case]:
    old = case.capacity
    exact = old // math.gcd(old, *(size for _, _, size in case.edges))
    for new in sorted({exact, max(1, old // 10), max(1, old // 2), *_ROUND_CAPACITIES}):
        if new < old:
            for bias in old // 2, old - 1, 0:  # to the nearest, up, and down
                yield with_edges(
                    case, [(u, v, (w * new + bias) // old) for u, v, w in case.edges], new
                )


def _round_weights(case: Case) -> Iterator[Case]:
    edges, capacity = case.edges, case.capacity
    for edge, (u, v, size) in enumerate(edges if len(edges) <= _FEW_EDGES else ()):
        units = (10**places for places in range(len(str(size)), 0, -1))
        rounded = [
            near for unit in units for near in (size // unit * unit, -(-size // unit) * unit)
        ]
        for weight in 0, capacity, *rounded, *(row[2] for row in edges), size // 2:
            if weight <= capacity:
                yield with_edges(case, [*edges[:edge], (u, v, weight), *edges[edge + 1 :]])


# The long search for single edges to drop waits until the quick moves have had their turn.
_MOVES = (
    _drop_many_edges,
    _renumber,
    _rescale,
    _drop_edges,
    _merge_edges,
    _merge_vertices,
    _round_weights,
)
