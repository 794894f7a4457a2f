"""An order of the cases in which a run that is cut short has met every kind of them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import TypeVar

from ..adversaries.games import Game
from ..case import Case

_Item = TypeVar("_Item")

_HUGE_EDGES = 2000  # A slow program could spend the whole run on one such case.


def opening_of(item: Case | Game) -> Case:
    return item.opening if isinstance(item, Game) else item


def most_telling_first(
    fixed: Sequence[Case | Game], generated: Sequence[Case], own: Sequence[Case]
) -> list[Case | Game]:
    """Every kind of fixed case has a turn before any has its second, and so has every tag.

    After each two fixed cases come a generated one and one of the user's own.
    """
    kinds_by_tag = _grouped(_grouped(fixed, _kind), lambda kind: opening_of(kind[0]).tags[:1])
    ordered = list(in_turns(map(_from_both_ends, in_turns(kinds_by_tag))))
    return list(in_turns([ordered[0::2], ordered[1::2], generated, own]))


def _kind(item: Case | Game) -> str:
    """The mistake that it is there to catch, or else its id without the numbers."""
    case = opening_of(item)
    return case.mistake or re.sub(r"-?\d+", "", case.id)


def _from_both_ends(kind: Sequence[Case | Game]) -> list[Case | Game]:
    """The largest, the smallest, the second largest and so on; huge ones last."""
    by_size = sorted(kind, key=_size)
    usual = [item for item in by_size if _size(item) <= _HUGE_EDGES]
    half = len(usual) // 2
    return [*in_turns([usual[half:][::-1], usual[:half]]), *by_size[len(usual) :]]


def _size(item: Case | Game) -> int:
    return len(opening_of(item).edges)


def _grouped(items: Iterable[_Item], key: Callable[[_Item], object]) -> list[list[_Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def in_turns(groups: Iterable[Iterable[_Item]]) -> Iterator[_Item]:
    """Take the first of each group, then the second of each, and so on.

    Args:
        groups: Each may be lazy or endless, and has no None.

    Returns:
        All of their items.

    Examples:
        >>> "".join(in_turns(["abc", "x"]))
        'axbc'
    """
    for turn in zip_longest(*groups):
        yield from (item for item in turn if item is not None)
