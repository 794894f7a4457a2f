"""Builds the corpus from its recipes, and proves every answer in it."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, islice

from wecol_ref import (
    InternalError,
    brute_force_coloring,
    brute_force_m,
    color,
    families,
    graph_classes,
)
from wecol_solvers import compute_m, solve

from ..case import Case
from . import random_cases
from .builders import WIDEST, bundle, draft, draft_of, path, reversed_ends, star

_WORK_LIMIT = 60.0

_CAPACITIES = {
    "1e3": 10**3,
    "8-bit": 2**8 - 1,
    "15-bit": 2**15 - 1,
    "16-bit": 2**16 - 1,
    "1e7": 10**7,
    "25-bit": 2**25 - 1,
    "31-bit": 2**31 - 1,
    "32-bit": 2**32 - 1,
    "1e10": 10**10,
    "1e13": 10**13,
    "53-bit": WIDEST,
}

_GREEDY = "taking a greedy coloring for an optimal one"
_ABOVE_M = "assuming that m colors suffice"


def drafts() -> Iterator[Case]:
    for recipe in boundaries, identity, state, arithmetic, optimality, guarantees, scale:
        yield from (replace(case, tags=(recipe.__name__,)) for case in recipe())


def proved(case: Case) -> Case:
    """With its m and its optimum, each by a proof that the core has checked, and its tags."""
    instance = case.instance
    solution = solve(instance, work_limit=_WORK_LIMIT)
    bounds = compute_m(instance, work_limit=_WORK_LIMIT)
    if solution.interrupted or bounds.interrupted:
        raise KeyboardInterrupt
    if solution.optimum is None or not solution.proof:
        raise InternalError(f"the corpus case {case.id} is not proved: {solution}")
    if bounds.m is None or not bounds.proof:
        raise InternalError(f"the m of the corpus case {case.id} is not proved: {bounds}")
    greedy = len(set(color(instance, "first-fit-decreasing")))
    facts = {
        "optimum-above-m": solution.num_colors > bounds.m,
        "greedy-misses": greedy > solution.num_colors,
        "wide-capacity": case.capacity >= 2**31,
    }
    tags = (case.tags[0], *filter(facts.get, facts), *map(str, graph_classes(instance)))
    return replace(case, m=bounds.m, optimum=solution.num_colors, colors=solution.colors, tags=tags)


# Mistakes in arithmetic and at boundaries.


def arithmetic() -> Iterator[Case]:
    for k in 2, 3, 5, 6, 7, 9, 10, 11, 12, 13, 20, 49:
        yield draft(f"fill-{k}", "a strict comparison, or float sums past 1", k, bundle([1] * k))
        yield draft(f"overfill-{k}", "one edge too many in a full color", k, bundle([1] * (k + 1)))
    for parts in (10, 20, 70), (33, 56, 11), (34, 55, 11), (20, 40, 30, 10), (5, 55, 30, 10):
        name = "-".join(map(str, parts))
        yield draft(f"decimals-{name}", "float sums that pass 1", 100, bundle(parts))
        yield draft(f"decimals-star-{name}", "float sums that pass 1", 100, star(parts))
    for name, capacity in _CAPACITIES.items():
        half, third = capacity // 2, capacity // 3
        over, loose = (half + 1, capacity - half), "a tolerance, rounding or a narrow number type"
        yield draft(f"hair-over-{name}", loose, capacity, bundle(over))
        yield draft(f"hair-over-star-{name}", loose, capacity, reversed_ends(star(over)))
        yield draft(f"full-and-one-{name}", loose, capacity, bundle([capacity, 1, 1]))
        thirds = [third, third, capacity - 2 * third + 1]
        yield draft(f"hair-over-thirds-{name}", loose, capacity, bundle(thirds))
        exact = [third, third, capacity - 2 * third] * 2
        yield draft(f"exact-{name}", "a safety margin or rounding up", capacity, bundle(exact))
        heavy = bundle([capacity, capacity - 1, capacity])
        yield draft(f"overflow-{name}", "a sum that wraps around", capacity, heavy)


def boundaries() -> Iterator[Case]:
    yield draft("no-edges", "assuming an edge", 1, [])
    yield draft("one-edge", "anything at all", 2, bundle([1]))
    yield draft("one-full-edge", "refusing weight 1", 1, bundle([1]))
    yield draft("one-zero", "skipping or dividing by weight 0", 1, bundle([0]))
    yield draft("only-zeros", "a palette of ceil(n) = 0 colors", 5, star([0, 0, 0]))
    yield draft("zero-after-full", "closing a color as soon as it is full", 4, bundle([4, 0, 0]))
    yield draft("zero-first", "taking load 0 for an empty color", 4, star([0, 4, 0, 1]))
    rows = [(0, 1, 0), (0, 2, 4), (1, 0, 4), (2, 0, 0)]
    yield draft("zero-holds-a-color", "taking load 0 for an empty color", 4, rows)
    yield draft("zero-is-small", "the wrong type for weight 0", 24, bundle([0, 1, 24, 0, 2, 3]))
    yield draft("zero-after-small-fill", "closing early", 12, bundle([*[1] * 12, 0, 1]))
    for scale, name in (360360, "type"), (360360 * 10**10, "wide-type"):
        for i in range(2, 15):
            edge = scale // i
            mistake = f"the wrong side of 1/{i}, or the wrong number of types"
            yield draft(f"{name}-{i}", mistake, scale, bundle([edge, edge + 1, edge - 1, edge]))
    for i in range(2, 13):
        # The heavier edge is over 1/i by less than a double can tell.
        capacity = WIDEST - (WIDEST + 1) % i
        weights = capacity // i + 1, capacity // i
        yield draft(f"widest-type-{i}", "a type from floating division", capacity, bundle(weights))
    for i in range(2, 14):
        light = 360360 // (i + 1) + 1
        mistake = f"a color of type {i} that holds too many or too few edges"
        yield draft(f"count-{i}", mistake, 360360, bundle([light] * (i + 2)))
    yield draft(
        "float-types", "a type from floating division", 1287, bundle([117, 118, 99, 143, 144])
    )
    yield draft("small-mix", "counting the last type's edges", 120, bundle([1, 10, 2, 9] * 8))


# Mistakes in the identity and order of edges and vertices, in state, and at scale.


def identity() -> Iterator[Case]:
    merged = "merging equal or parallel edges"
    yield draft("equal-rows", merged, 10, bundle([6, 6]))
    yield draft("equal-rows-apart", merged, 10, [(0, 1, 6), (2, 3, 1), (0, 1, 6), (0, 1, 3)])
    for name, weights in ("heavy", (6, 6, 6)), ("light", (3, 3, 3)):
        rows = [(0, 1, weights[0]), (1, 0, weights[1]), (0, 1, weights[2])]
        yield draft(f"both-ways-{name}", "taking (u, v) and (v, u) for two pairs", 10, rows)
    one_end = "looking at or updating one end only"
    yield draft("shared-tail", one_end, 10, star([6, 6]))
    yield draft("shared-head", one_end, 10, reversed_ends(star([6, 6])))
    yield draft("head-to-tail", "separate loads for the two columns", 10, path([6, 6]))
    yield draft("tail-to-head", "separate loads for the two columns", 10, path([6, 6])[::-1])
    yield draft("shared-high-vertex", one_end, 10, [(0, 2, 6), (1, 2, 6)])
    yield draft("three-share", "comparing edges only in pairs", 10, star([4, 4, 4]))
    yield draft("no-vertex-0", "assuming that vertex 0 has an edge", 10, [(3, 2, 6), (2, 5, 6)])
    yield replace(draft("isolated", "assuming no isolated vertex", 10, bundle([6, 6])), vertices=5)
    yield replace(draft("only-isolated", "assuming an edge", 10, []), vertices=3)
    rows = [(0, 1, 6), (2, 3, 6), (2, 3, 6), (4, 3, 6), (5, 6, 1)]
    yield draft("components", "stopping after the first component", 10, rows)
    rows = [(0, 1, 2), (1, 2, 9), (0, 1, 7), (2, 3, 5), (1, 2, 4)]
    yield draft("unsorted", "answering in sorted order", 10, rows)
    yield draft("ties", "an unstable sort", 10, [(2, 3, 6), (0, 1, 6), (1, 2, 6), (3, 4, 6)][::-1])
    yield draft("late-root", "rooting at the least number", 10, [(2, 1, 6), (0, 1, 6), (2, 3, 3)])
    for a, b in ((1, 23), (12, 3)), ((1, 112), (11, 12)), ((0, 3), (1, 2)), ((1, 6), (2, 3)):
        rows = [(*a, 2), (b[0], 200, 9), (*b, 2), (*a, 2)]
        name = "pair-key-" + "-".join(map(str, (*a, *b)))
        yield draft(name, "a key for a pair by joining, adding or multiplying its ends", 10, rows)
    for base in 10, 16, 32, 64, 100, 128, 256, 1000, 1024, 10_000, 65_536:
        rows = [
            (0, base + 2, 2),
            (2, 3, 9),
            (1, 2, 2),
            (base + 2, 4, 9),
            (base, 4, 2),
            (base, 5, 9),
        ]
        yield draft(f"vertex-{base}", f"vertex numbers that wrap or collide at {base}", 10, rows)


def state() -> Iterator[Case]:
    yield draft("closed-has-room", "reusing a closed color", 10, bundle([5, 6, 5]))
    yield draft("closed-small", "reusing a closed color", 120, bundle([9] * 13 + [10] * 12 + [1]))
    yield draft("load-after-closing", "not resetting the load", 10, bundle([6, 6, 3, 3]))
    yield draft("load-of-new-color", "starting a new color at load 0", 10, bundle([6, 6, 6]))
    yield draft("load-grows", "overwriting the load", 10, bundle([4, 4, 4]))
    yield draft(
        "open-elsewhere", "sharing an open color", 10, [*star([2, 2]), (0, 1, 7), (0, 2, 7)]
    )
    rows = [(0, 1, 6), (0, 1, 6), (0, 2, 6)]
    yield draft("closed-elsewhere", "freeing a color when it closes", 10, rows)
    rows = [(0, 1, 9), (1, 2, 9), (2, 3, 9), (0, 4, 9), (4, 1, 9), (4, 5, 9)]
    yield draft("gap-in-colors", "taking the highest color plus 1", 10, rows)
    rows = [(0, 1, 9), (0, 2, 9), (2, 3, 9), (2, 3, 9)]
    yield draft("bundle-skips-a-color", "assuming contiguous colors", 10, rows)
    rows = [(0, 1, 4), (0, 2, 4), (2, 3, 5), (2, 3, 1), (3, 4, 4), (3, 5, 1)]
    yield draft("inherited-load", "a child that takes its parent's load, or none", 10, rows)
    rows = [(0, 1, 30), (0, 2, 50), (2, 3, 30), (2, 3, 50), (3, 4, 10), (1, 5, 50)]
    yield draft("inherited-open", "the wrong open colors at a child", 100, rows)
    yield draft("best-or-first", "best-fit in place of first-fit", 10, star([5, 7, 3, 2]))
    remembered = "keeping a capacity or an answer from an earlier case"
    for capacity in 100, 50, 200:
        yield draft(f"same-edges-{capacity}", remembered, capacity, bundle([37, 41]))
    for name, weights in ("up", (31, 62, 71)), ("down", (71, 62, 31)):
        yield draft(f"same-weights-{name}", remembered, 100, bundle(weights))
    for name, ends in ("apart", (2, 3)), ("touching", (1, 3)):
        yield replace(
            draft(f"same-size-{name}", remembered, 97, [(0, 1, 59), (*ends, 61)]), vertices=4
        )


def scale() -> Iterator[Case]:
    for count in 17, 34, 66, 130, 260, 1030:
        yield draft(
            f"colors-{count}", f"room for fewer than {count} colors", 1, bundle([1] * count)
        )
    for count in 34, 66, 260, 1030:
        mistake = f"room for fewer than {count} neighbours or colors"
        yield draft(f"star-{count}", mistake, 10, star([6] * count))
    rows = [*bundle([1] * 1030, 0, 3), (1, 2, 1), (4, 5, 1), (1, 4, 1)]
    yield draft("colors-beside-a-vertex", "a key of vertex and color that collides", 1, rows)
    for count in 40, 300, 3000:
        yield draft(
            f"path-{count}", "deep recursion, or never reusing a color", 10, path([6] * count)
        )
    yield draft("cycle-1201", "deep recursion", 10, [*path([6] * 1200), (1200, 0, 6)])
    yield draft("long-line", "a line buffer of 64 KiB", WIDEST, path([WIDEST // 2 + 1] * 2600))
    yield draft("wide-total", "a total past 64 bits", WIDEST, bundle([WIDEST // 2] * 2100))
    yield draft(
        "matching-80", "never reusing a color", 10, [(2 * i, 2 * i + 1, 6) for i in range(80)]
    )
    yield draft("tiny-star", "a color for each neighbour", 1000, star([1] * 100))
    yield draft("tiny-bundle", "a small counter, or drift", 1000, bundle([1] * 1001))
    rows = [(u, v, 1 + (7 * u + 3 * v) % 60) for u, v in combinations(range(24), 2)]
    yield draft("complete-24", "too small a table of pairs", 100, rows)
    rows = [*bundle([6] * 70), *bundle([4] * 71, 1, 2), *bundle([3] * 40, 2, 0)]
    yield draft("reuse-high-colors", "searching only the first or last colors", 10, rows)
    for size in 200, 800:
        instance = families.random_clos(size, 12, seed=size)
        yield draft_of(f"clos-{size}", "anything that needs real traffic to show", instance)
    instance = families.random_tree(400, 15, seed=1)
    yield draft_of("tree-400", "anything that needs a deep tree of bundles to show", instance)


# Cases in which greedy misses the optimum, the optimum is above m, or a guarantee is near.


def optimality() -> Iterator[Case]:
    for name, shape in ("bundle", bundle), ("star", star):
        yield draft(f"decreasing-fails-{name}", _GREEDY, 10, shape([4, 4, 3, 3, 3, 3]))
        yield draft(f"first-fit-fails-{name}", _GREEDY, 10, shape([4, 4, 6, 6]))
    yield draft("path-out-of-order", _GREEDY, 1, [(0, 1, 1), (3, 4, 1), (1, 2, 1), (2, 3, 1)])
    for length in 3, 5, 7:
        rows = [*path([6] * (length - 1)), (length - 1, 0, 6)]
        yield draft(f"odd-cycle-{length}", _ABOVE_M, 10, rows)
    yield draft("light-triangle", "three colors for any triangle", 2, [*path([1, 1]), (2, 0, 1)])
    for name, family, sizes in (
        ("ngo-vu", families.ngo_vu, (1, 2, 3)),
        ("gajjala-khan", families.gajjala_khan, (1,)),
        ("shannon-triangle", families.shannon_triangle, (2, 3, 12)),
        ("odd-complete", families.odd_complete, (2, 4)),
        ("snark", families.snark, (1,)),
    ):
        yield from (draft_of(f"{name}-{size}", _ABOVE_M, family(size).instance) for size in sizes)

    graphs = (random_cases.multigraph, random_cases.bipartite, random_cases.multigraph_tree)
    for graph in *graphs, random_cases.simple_tree, random_cases.cactus, random_cases.simple:
        yield from _found("greedy-misses", graph, range(5, 11), 10, _greedy_misses, _GREEDY)
    yield from _found("greedy-misses-large", graphs[0], range(13, 19), 8, _greedy_misses, _GREEDY)
    for graph in random_cases.multigraph, random_cases.cactus, random_cases.simple:
        yield from _found("above-m", graph, range(4, 10), 14, _above_m, _ABOVE_M)


def guarantees() -> Iterator[Case]:
    for size in 3, 20, 120:
        instance = families.next_fit_worst_case(size).instance
        yield draft_of(f"next-fit-worst-{size}", "Next-Fit where Harmonic is promised", instance)
    instance = families.harmonic_worst_case(42).instance
    yield draft_of("harmonic-worst-42", "a palette of 1.5m colors", instance)
    yield draft_of(
        "online-tight-12", "a palette of 3m colors", families.online_tight(12, 3).instance
    )
    for size, depth in (12, 1), (12, 3), (20, 1):
        instance = families.tree_harmonic_counterexample(size, depth).instance
        mistake = "trusting the published palette of Algorithm 4"
        yield draft_of(f"tree-harmonic-{size}-{depth}", mistake, instance)
    greedy = "a greedy packing where an optimal one is needed"
    yield draft("first-fit-worst-star", greedy, 100, star([15] * 6 + [34] * 6 + [51] * 6))
    weights = [51] * 6 + [27] * 6 + [26] * 6 + [23] * 12
    yield draft("decreasing-worst-star", greedy, 100, star(weights))
    for petals in 2, 3, 5:
        ends = [(2 * i + 1, 2 * i + 2) for i in range(petals)]
        rows = [row for a, b in ends for row in ((0, a, 5), (a, b, 7), (b, 0, 5), (a, 20 + a, 4))]
        yield draft(f"friendship-{petals}", "a clash where a cycle closes", 10, rows)


def _found(
    name: str,
    graph: Callable[[random_cases.Dice, int], list[tuple[int, int]]],
    sizes: range,
    how_many: int,
    wanted: Callable[[Case], bool],
    mistake: str,
) -> Iterator[Case]:
    """The first seeded cases that brute force shows to be of the wanted kind."""
    name = f"{name}-{graph.__name__.replace('_', '-')}"

    def candidate(number: int) -> Case:
        dice = random_cases.Dice(f"{name}-{number}")
        pairs, heaviest = dice.shuffled(graph(dice, dice.pick(sizes))), dice.pick((10, 14, 20))
        rows = [(u, v, dice.between(4, heaviest)) for u, v in pairs]
        return draft(f"{name}-{number}", mistake, 20, rows)

    return islice(filter(wanted, map(candidate, itertools.count())), how_many)


def _optimum(case: Case) -> int:
    return max(brute_force_coloring(case.instance))


def _greedy_misses(case: Case) -> bool:
    greedy = max(color(case.instance, "first-fit-decreasing"))
    return greedy > brute_force_m(case.instance) and greedy > _optimum(case)


def _above_m(case: Case) -> bool:
    return _optimum(case) > brute_force_m(case.instance)
