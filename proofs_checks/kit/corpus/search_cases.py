"""Cases for exact programs: large ones, hard ones, and ones on which the bounds fall short."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from wecol_ref import GraphClass

from ..case import Case
from .dense_graphs import loaded, regular
from .drafts import bundle, draft
from .random_cases import Dice
from .tight_lists import Packing, cut_bins, few_sizes, hard_list, on_thresholds

_SIZES = 17, 21, 26, 33, 42, 52, 66, 104, 132  # just over the limits that people choose


def large_and_easy() -> Iterator[Case]:
    """Make cases that need little search, for programs that cut corners above some size.

    Returns:
        Lists that are padded with full bins, and unions of small cubic graphs.

    Examples:
        >>> max(len(case.edges) for case in large_and_easy())
        132
    """
    mistake = "a heuristic or a short bit mask above some number of edges"
    for size in _SIZES:
        items = hard_list(f"padded-{size}", partial(_padded, size=size))
        graph = regular(f"cubic-parts-{size}", GraphClass.SIMPLE, 8, 3, -(-size // 12))
        yield from (replace(case, mistake=mistake) for case in (items, graph))


def above_the_lp_bound() -> Iterator[Case]:
    """Make lists that need 3 bins, where the cutting-stock LP with unbounded patterns gives 2.

    Returns:
        Two lists, whose sizes all divide the capacity.

    Examples:
        >>> [len(case.edges) for case in above_the_lp_bound()]
        [7, 11]
    """
    mistake = "taking the LP bound, rounded up, for the optimum"
    for capacity, sizes in (30, [15, 10, 10, 6, 6, 6, 6]), (132, [44] * 2 + [33] * 3 + [12] * 6):
        yield replace(
            draft(f"divisors-{capacity}", mistake, capacity, bundle(sizes)), m=3, optimum=3
        )


def _padded(dice: Dice, size: int) -> Packing:
    capacity, contents = cut_bins(dice, 100, 2, 3)
    return capacity, contents + [[capacity]] * (size - 6)


def hard_to_search() -> Iterator[Case]:
    """Make cases that need real backtracking, from a little to more than a plain search can do.

    Returns:
        Perfect packings, long lists of few sizes, regular graphs and fully loaded ones.

    Examples:
        >>> all(case.mistake for case in hard_to_search())
        True
    """
    for mistake, cases in (
        ("a limit on nodes, time or memory that loses the only packing", _perfect_packings()),
        ("a rule for equal sizes or equal bins that loses the only packing", _repeated_sizes()),
        ("a limit on nodes, time or memory that loses every best coloring", _full_graphs()),
    ):
        yield from (replace(case, mistake=mistake) for case in cases if case.optimum)


def _perfect_packings() -> Iterator[Case]:
    sizes = [(5, 3), (4, 4), (6, 3), (3, 6), (5, 4), (7, 3), (2, 11), (8, 3), (4, 6), (7, 4)]
    for bins, pieces in *sizes, (10, 3), (6, 6), (14, 3), (20, 3):
        for capacity in 1000, 10**7 + 19:
            draw = partial(cut_bins, capacity=capacity, bins=bins, pieces=pieces)
            yield hard_list(f"cut-{bins}x{pieces}-of-{capacity}", draw)


def _repeated_sizes() -> Iterator[Case]:
    for bins in 5, 6, 7, 8, 10, 12, 16, 24:
        for number in range(3):
            yield hard_list(f"repeated-{bins}-{number}", partial(few_sizes, bins=bins))
        yield hard_list(f"repeated-thresholds-{bins}", partial(on_thresholds, bins=bins))


def _full_graphs() -> Iterator[Case]:
    """With an odd number of vertices it is far harder: each color has to miss the right one."""
    odd = [(7, 8), (7, 10), (9, 6), (7, 12), (9, 8), (11, 6), (13, 6), (11, 8), (13, 8), (15, 10)]
    even = [(8, 5), (16, 3), (16, 4), (12, 6), (20, 5), (40, 3), (12, 11), (16, 9), (80, 3)]
    for vertices, degree in *odd, *even, (20, 13):
        for graph_class in GraphClass.SIMPLE, GraphClass.MULTIGRAPH:
            yield regular(f"full-{graph_class}-{vertices}x{degree}", graph_class, vertices, degree)
    for vertices, colors in (4, 4), (6, 3), (5, 4), (6, 4), (8, 4), (6, 6), (10, 5):
        for graph_class in GraphClass.BIPARTITE, GraphClass.MULTIGRAPH:
            yield loaded(f"loaded-{graph_class}-{vertices}x{colors}", graph_class, vertices, colors)
