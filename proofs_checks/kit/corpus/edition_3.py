"""The fixed cases that edition 3 adds, for the textbook algorithms and for exact programs."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from wecol_ref import GraphClass, families

from ..case import Case
from ..case_data import Row
from .builders import as_star, bundle, make_case, of_family, planted, reversed_ends, with_edges
from .dense_graphs import loaded, regular, saturated
from .generators import generators_of
from .random_cases import SeededRandom
from .tight_lists import Packing, cut_bins, few_sizes, hard_list, on_thresholds

_DECREASING = "promising less than 11/9 OPT + 6/9, or sorting badly"
_IN_ORDER = "promising less than 1.7 OPT, or passing over a bin with room"

_MOST_PAIR_EDGES = 10  # Every exact program has to finish these, so both of a pair are always run.

_LARGE_SIZES = 17, 21, 26, 33, 42, 52, 66, 104, 132  # just over the limits that people choose


def swaps() -> Iterator[Case]:
    """Orders of edges that force a colorer to recolor a long alternating path, or a long fan.

    They are for König's, Vizing's and Shannon's algorithms and their kin. All rest on one fact: a
    colorer that takes the lowest free color repeats a proper coloring if it gets the edges color by
    color.

    >>> max(len(case.edges) for case in swaps())
    4403
    """
    for length in 10, 70, 300, 1100, 2200:
        yield _joined_paths(length)
    for side in 11, 41, 151, 307, 1051:
        mistake = "a limit on the length of an alternating path"
        yield from _both_ways(f"long-swap-{side}", mistake, _forced_fan(3, side, 1))
    for degree in 5, 7, 11, 19:
        for repeated in 0, 1, degree // 2, degree - 2:
            mistake = "a long fan, or one that a swap cuts"
            rows = _forced_fan(degree, 2 * degree + 2, repeated)
            yield make_case(f"long-fan-{degree}-{repeated}", mistake, 1, rows)
    yield make_case("long-fan-35-0", mistake, 1, _forced_fan(35, 72, 0))
    mistake = "recoloring that fails only at a high degree or multiplicity"
    for case in (
        *(saturated(f"clique-{size}", GraphClass.SIMPLE, size, size) for size in (21, 26, 35)),
        *(regular(f"thick-{k}", GraphClass.MULTIGRAPH, 6, k) for k in (33, 70)),
        *(regular(f"crossbar-{k}", GraphClass.BIPARTITE, 12, k) for k in (31, 32, 48, 65)),
        regular("crossbar-wide", GraphClass.BIPARTITE, 400, 5),
    ):
        yield replace(case, mistake=mistake)


def _both_ways(name: str, mistake: str, rows: list[Row]) -> Iterator[Case]:
    """Which end of an edge is the center of the fan is the program's choice."""
    yield make_case(name, mistake, 1, rows)
    yield make_case(f"{name}-reversed", mistake, 1, reversed_ends(rows))


def _joined_paths(length: int) -> Case:
    """Two paths, then an edge between an end of color 0 and an end of color 1.

    With two colors, one whole path has to be swapped.
    """
    first = [(u, u + 1) for u in range(length)]
    second = [(u, u + 1) for u in range(length + 1, 2 * length + 3)]
    pairs = [*first, *second, (length, length + 1)]
    case = planted(f"joined-paths-{length}", 1, [((u, v, 1), u % 2) for u, v in pairs])
    return replace(case, mistake="a limit on the length of an alternating path")


def _forced_fan(degree: int, side: int, repeated: int) -> list[Row]:
    """A simple graph of odd `degree` whose last edge needs a fan through all of its neighbors.

    Color c joins left vertex i to right vertex i + c, so two neighboring colors form one cycle
    through the whole graph. Some edges are cut, and further ones bring in the spare color. Then
    left 0 misses only 0 and the spare color, and its neighbor by color c misses only c + 1. The
    last neighbor misses `repeated`; unless that is 0, the fan cannot turn without a swap.
    """
    newcomer = degree + 2  # on the right, and not yet a neighbor of left 0
    cut = {(0, 0), (newcomer, 1), (newcomer, 2), (degree - 1, repeated)}
    cut |= {(c, c + 1) for c in range(1, degree - 1)}
    rows = [
        ((right - c) % side, side + right, 1)
        for c in range(degree)
        for right in range(side)
        if (right, c) not in cut
    ]
    spare = [(side + c, side + c + 1, 1) for c in range(1, degree, 2)]
    return [*rows, *spare, (side + newcomer, side, 1), (0, side + newcomer, 1)]


def worst_lists() -> Iterator[Case]:
    """Make Johnson's and Dósa's lists at several sizes.

    They are tight for first-fit and best-fit, and so break a claim that is a little too good.

    >>> next(worst_lists()).optimum
    6
    """
    cases = [
        of_family(f"{name}-{size}", mistake, family(size))
        for name, mistake, family, sizes in (
            ("dosa", _DECREASING, families.dosa_decreasing, (1, 2, 4, 12)),
            ("johnson-11-9", _DECREASING, families.johnson_decreasing, (1, 3, 20)),
            ("johnson-5-3", _IN_ORDER, families.johnson_five_thirds, (1, 5)),
            ("johnson-17-10", _IN_ORDER, families.johnson_seventeen_tenths, (1, 3, 6, 11)),
        )
        for size in sizes
    ]
    cases.append(of_family("johnson-17-bins", _IN_ORDER, families.johnson_seventeen_bins()))
    for case in cases:
        yield case
        if len(case.edges) <= 60:
            yield as_star(case)


def cache_pairs() -> Iterator[Case]:
    """Make pairs of cases that differ in just what the key of a cache may leave out.

    The tight one comes first or second. A stale answer is improper in one of those orders, and in
    the other wasteful.

    >>> first, second, *_ = cache_pairs()
    >>> first.edges == second.edges, first.capacity - second.capacity
    (True, 1)
    """
    generators = [each for each in generators_of("weighted") if each.name in _PAIR_GENERATORS]
    for generator in generators:
        drawn = (generator.make(f"again-{generator.name}-{number}") for number in range(1000))
        bases = (case for case in drawn if len(case.edges) < _MOST_PAIR_EDGES)
        for left_out, change in _CHANGES.items():
            if generator.problem == "edge-coloring" and "capacity" in left_out:
                continue
            for step in 1, -1:
                base = next(bases)
                if (twin := change(base)).edges == base.edges and twin.capacity == base.capacity:
                    continue
                mistake = f"a cache whose key leaves out {left_out}"
                for letter, case in zip("ab", (base, twin)[::step], strict=True):
                    yield replace(case, id=f"{base.id}{letter}", mistake=mistake)


def _smaller_capacity(case: Case) -> Case:
    largest = max(size for _, _, size in case.edges)
    return with_edges(case, case.edges, capacity=max(largest, case.capacity - 1))


def _larger_capacity(case: Case) -> Case:
    return with_edges(case, case.edges, capacity=2 * case.capacity + 1)


def _other_weights(case: Case) -> Case:
    """The same graph with the same weights in reverse."""
    pairs = zip(case.edges, reversed(case.edges), strict=True)
    return with_edges(case, ((u, v, size) for (u, v, _), (_, _, size) in pairs))


def _other_order(case: Case) -> Case:
    return with_edges(case, [*case.edges[1:], case.edges[0]])


def _same_total(case: Case) -> Case:
    (a, b, first), *middle, (c, d, last) = case.edges
    moved = min(1, first, case.capacity - last)
    return with_edges(case, [(a, b, first - moved), *middle, (c, d, last + moved)])


def _same_degrees(case: Case) -> Case:
    (a, b, first), *middle, (c, d, last) = case.edges
    return case if a == d or b == c else with_edges(case, [(a, d, first), *middle, (c, b, last)])


def _other_last_edge(case: Case) -> Case:
    return with_edges(case, [*case.edges[:-1], max(case.edges[:-1], key=lambda row: row[2])])


def _one_more_copy(case: Case) -> Case:
    return with_edges(case, [*case.edges, case.edges[0]])


_CHANGES: dict[str, Callable[[Case], Case]] = {
    "a slightly other capacity": _smaller_capacity,
    "the capacity": _larger_capacity,
    "which edge has which weight": _other_weights,
    "the order of the edges": _other_order,
    "small differences in weight": _same_total,
    "which vertices are joined": _same_degrees,
    "the last edge": _other_last_edge,
    "how often an edge occurs": _one_more_copy,
}
_PAIR_GENERATORS = "brimful", "nearly-full", "small-simple", "small-bipartite", "small-loaded"


def large_and_easy() -> Iterator[Case]:
    """Make cases that need little search, for programs that cut corners above some size.

    They are lists that are padded with full bins, and unions of small cubic graphs.

    >>> max(len(case.edges) for case in large_and_easy())
    132
    """
    mistake = "a heuristic or a short bit mask above some number of edges"
    for size in _LARGE_SIZES:
        items = hard_list(f"padded-{size}", partial(_padded, size=size))
        graph = regular(f"cubic-parts-{size}", GraphClass.SIMPLE, 8, 3, -(-size // 12))
        yield from (replace(case, mistake=mistake) for case in (items, graph))


def _padded(rng: SeededRandom, size: int) -> Packing:
    capacity, contents = cut_bins(rng, 100, 2, 3)
    return capacity, contents + [[capacity]] * (size - 6)


def above_the_lp_bound() -> Iterator[Case]:
    """Make lists that need 3 bins, where the cutting-stock LP with unbounded patterns gives 2.

    >>> [len(case.edges) for case in above_the_lp_bound()]
    [7, 11]
    """
    mistake = "taking the LP bound, rounded up, for the optimum"
    for capacity, sizes in (30, [15, 10, 10, 6, 6, 6, 6]), (132, [44] * 2 + [33] * 3 + [12] * 6):
        yield replace(
            make_case(f"divisors-{capacity}", mistake, capacity, bundle(sizes)), m=3, optimum=3
        )


def hard_to_search() -> Iterator[Case]:
    """Make cases that need real backtracking, from a little to more than a plain search can do.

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
