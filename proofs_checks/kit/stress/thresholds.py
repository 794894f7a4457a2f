"""Finds the classes into which a colorer sorts the weights, by asking it.

Two edges that could share a color, and yet get different ones, are taken to lie in different
classes. That only steers the search: a wrong guess costs time, and never a wrong result.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from ..case import Case
from ..corpus.builders import bundle, star
from ..corpus.derived import union
from ..weight_range import SizeRange
from .measuring import Evaluator

_Pair: TypeAlias = tuple[int, int]  # of sizes, the lighter first

_LIGHTEST_PART = 2000  # No threshold is sought below the capacity over this.
_FIRST_STEP = 1.08  # from one size to the next, in the first round
_CUTS = 12  # of each gap that holds a threshold, in each later round
_MOST_THRESHOLDS = 16


def size_classes(evaluator: Evaluator, sizes: SizeRange) -> list[SizeRange]:
    """The classes within `sizes`, the heaviest first. Without thresholds there is one."""
    if not (pairs := list(pairwise(_first_grid(sizes)))):
        return [sizes]
    gaps = _told_apart(evaluator, sizes, pairs)
    if len(gaps) > max(_MOST_THRESHOLDS, 3 * len(pairs) // 4):
        gaps = []  # It keeps nearly any two edges apart.
    gaps = gaps[-_MOST_THRESHOLDS:]
    while any(high - low > 1 for low, high in gaps):
        pairs = [pair for gap in gaps for pair in pairwise(_cuts(*gap))]
        gaps = _told_apart(evaluator, sizes, pairs)[-_MOST_THRESHOLDS:]
    lightest = [sizes.lightest, *(high for _, high in gaps)]
    heaviest = [*(low for low, _ in gaps), sizes.heaviest]
    classes = [SizeRange(sizes.capacity, *ends) for ends in zip(lightest, heaviest, strict=True)]
    return classes[::-1]


def _first_grid(sizes: SizeRange) -> list[int]:
    grid = [sizes.nearest(max(1, sizes.capacity // _LIGHTEST_PART))]
    while grid[-1] < sizes.heaviest:
        grid.append(sizes.nearest(int(grid[-1] * _FIRST_STEP) + 1))
    return grid


def _cuts(low: int, high: int) -> list[int]:
    return sorted({low + (high - low) * cut // _CUTS for cut in range(_CUTS + 1)})


def _told_apart(evaluator: Evaluator, sizes: SizeRange, pairs: Sequence[_Pair]) -> list[_Pair]:
    """Those whose two edges get different colors."""
    probes = [(pair, _probe(evaluator, sizes.capacity, pair)) for pair in pairs]
    return list(_ask(evaluator, probes, _ballast(sizes, evaluator.objective.min_m or 1)))


def _ballast(sizes: SizeRange, m: int) -> list[Case]:
    """A probe's m is 1. A star beside it brings that up to the least m that is asked for."""
    rows = star([sizes.heaviest] * (1 + (m - 1) * sizes.per_color))
    return [Case.from_rows("ballast", sizes.capacity, rows)] if m > 1 else []


def _probe(evaluator: Evaluator, capacity: int, pair: _Pair) -> Case:
    """Two edges as close together as they can be, and still share a color."""
    if sum(pair) > capacity:
        rows = [(0, 1, pair[0]), (2, 3, pair[1])]
    else:
        rows = star(pair) if evaluator.objective.plan.is_simple else bundle(pair)
    return Case.from_rows("probe", capacity, rows)


def _ask(
    evaluator: Evaluator, probes: Sequence[tuple[_Pair, Case]], ballast: Sequence[Case]
) -> Iterator[_Pair]:
    """As many probes go side by side in one case as the limits allow."""
    if not probes:
        return
    case = union("probe", [*(probe for _, probe in probes), *ballast], probes[0][1].capacity)
    if evaluator.allows(case):
        evaluator.begin_try()
        if colors := evaluator.colors_for(case):
            answers = zip(probes, colors[0::2], colors[1::2], strict=False)
            yield from (pair for (pair, _), one, other in answers if one != other)
            return
    if half := len(probes) // 2:
        yield from _ask(evaluator, probes[:half], ballast)
        yield from _ask(evaluator, probes[half:], ballast)
