"""Small random changes to a case's weights, order and shape."""

import random

from ..case import Case
from ..judging.question import Row

_FINE_CAPACITY = 55440  # a multiple of 1 to 12


def refined(case: Case, max_capacity: int | None) -> Case:
    """The same weights over a finer capacity, so that they can move a little."""
    factor = max(1, min(_FINE_CAPACITY, max_capacity or _FINE_CAPACITY) // case.capacity)
    rows = tuple((u, v, size * factor) for u, v, size in case.edges)
    return Case(case.id, case.capacity * factor, case.vertices, rows)


def changed(case: Case, problem: str, rng: random.Random) -> Case:
    rows = list(case.edges)
    moves = [_move, _copy, _drop, _grow]
    if problem != "edge-coloring":
        moves += [_reweigh] * 3
    if problem != "bin-packing":
        moves.append(_reattach)
    for _ in range(rng.choice((1, 1, 2, 3))):
        rng.choice(moves)(rows, rng.randrange(len(rows)), _Choices(case, problem, rng))
    return Case.from_rows(case.id, case.capacity, rows)


class _Choices:
    def __init__(self, case: Case, problem: str, rng: random.Random) -> None:
        self.case, self.problem, self.rng = case, problem, rng

    def weight(self) -> int:
        capacity, rng = self.case.capacity, self.rng
        if self.problem == "edge-coloring":
            return capacity
        other = rng.choice(self.case.edges)[2]
        near = rng.choice((other, capacity - other, capacity // rng.randint(1, 8), 1))
        weight = near + rng.randint(-1, 1) if rng.random() < 0.8 else rng.randint(0, capacity)
        return max(0, min(capacity, weight))

    def neighbour(self, vertex: int) -> int:
        if self.problem == "bin-packing":
            return 1 - vertex
        other = self.rng.choice([*self.rng.choice(self.case.edges)[:2], self.case.vertices])
        return other if other != vertex else vertex + 1


def _move(rows: list[Row], edge: int, choose: _Choices) -> None:
    rows.insert(choose.rng.randrange(len(rows)), rows.pop(edge))


def _copy(rows: list[Row], edge: int, choose: _Choices) -> None:
    rows.insert(choose.rng.randint(0, len(rows)), rows[edge])


def _drop(rows: list[Row], edge: int, _: _Choices) -> None:
    if len(rows) > 1:
        del rows[edge]


def _grow(rows: list[Row], edge: int, choose: _Choices) -> None:
    end = choose.rng.choice(rows[edge][:2])
    rows.insert(choose.rng.randint(0, len(rows)), (end, choose.neighbour(end), choose.weight()))


def _reweigh(rows: list[Row], edge: int, choose: _Choices) -> None:
    rows[edge] = (*rows[edge][:2], choose.weight())


def _reattach(rows: list[Row], edge: int, choose: _Choices) -> None:
    end = choose.rng.choice(rows[edge][:2])
    rows[edge] = end, choose.neighbour(end), rows[edge][2]
