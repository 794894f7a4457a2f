"""All that one color can hold, by brute force. This is how a trial finds the edge of the truth."""

from collections.abc import Iterator, Sequence
from operator import mul
from typing import NamedTuple

from .material import Row


class Kind(NamedTuple):
    loads: tuple[int, ...]  # by vertex
    copies: int


def kind_of(row: Row, copies: int, vertices: Sequence[int]) -> Kind:
    u, v, size = row
    return Kind(tuple(size if vertex in (u, v) else 0 for vertex in vertices), copies)


def fillings(
    kinds: Sequence[Kind], rooms: Sequence[int]
) -> Iterator[tuple[tuple[int, ...], Sequence[int]]]:
    """How many copies of each kind are taken, with the room that is then left at each vertex."""
    if not kinds:
        yield (), rooms
        return
    loads, copies = kinds[0]
    for taken in range(copies + 1):
        for others, left in fillings(kinds[1:], rooms):
            yield (taken, *others), left
        rooms = [room - load for room, load in zip(rooms, loads, strict=True)]
        if min(rooms) < 0:
            return


def dot(values: Sequence[int], counts: Sequence[int]) -> int:
    return sum(map(mul, values, counts))
