"""Edition 1: the recipes of the shipped corpus, and the proofs of its answers.

Runs read the result from `cases.jsonl`. Only `wecol corpus rebuild` needs this module.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, count, islice

from wecol_ref import (
    InternalError,
    brute_force_coloring,
    brute_force_m,
    color,
    families,
    graph_classes,
    verify,
)

from ..case import Case
from ..oracle import computed_m, solved
from . import random_cases
from .builders import WIDEST, bundle, case_of, make_case, path, reversed_ends, star
from .editions import corpus_cases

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


def unproved_cases() -> Iterator[Case]:
    for recipe in boundaries, identity, state, arithmetic, optimality, guarantees, scale:
        yield from (replace(case, tags=(recipe.__name__,)) for case in recipe())


def proved(case: Case) -> Case:
    """With its m and its optimum, each by a proof that the core has checked, and its tags."""
    instance = case.instance
    solution = solved(instance, _WORK_LIMIT, certify=True)
    bounds = computed_m(instance, _WORK_LIMIT, certify=True)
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


def require_same_as_shipped(built: Sequence[Case]) -> None:
    """An optimal coloring is not unique, so the shipped one is verified and not compared."""
    shipped = corpus_cases()
    ours, stored = ({replace(case, colors=None) for case in each} for each in (built, shipped))
    differing = {case.id for case in ours ^ stored}
    for case in shipped:
        verdict = verify(case.instance, case.colors or ())
        if not verdict or verdict.num_colors != case.optimum:
            differing.add(case.id)
    if differing:
        raise InternalError(f"the shipped corpus differs in {', '.join(sorted(differing))}")


def arithmetic() -> Iterator[Case]:
    """Mistakes in arithmetic: float sums, tolerances and narrow number types."""
    for k in 2, 3, 5, 6, 7, 9, 10, 11, 12, 13, 20, 49:
        yield make_case(
            f"fill-{k}", "a strict comparison, or float sums past 1", k, bundle([1] * k)
        )
        yield make_case(
            f"overfill-{k}", "one edge too many in a full color", k, bundle([1] * (k + 1))
        )
    for parts in (10, 20, 70), (33, 56, 11), (34, 55, 11), (20, 40, 30, 10), (5, 55, 30, 10):
        name = "-".join(map(str, parts))
        yield make_case(f"decimals-{name}", "float sums that pass 1", 100, bundle(parts))
        yield make_case(f"decimals-star-{name}", "float sums that pass 1", 100, star(parts))
    for name, capacity in _CAPACITIES.items():
        half, third = capacity // 2, capacity // 3
        over, loose = (half + 1, capacity - half), "a tolerance, rounding or a narrow number type"
        yield make_case(f"hair-over-{name}", loose, capacity, bundle(over))
        yield make_case(f"hair-over-star-{name}", loose, capacity, reversed_ends(star(over)))
        yield make_case(f"full-and-one-{name}", loose, capacity, bundle([capacity, 1, 1]))
        thirds = [third, third, capacity - 2 * third + 1]
        yield make_case(f"hair-over-thirds-{name}", loose, capacity, bundle(thirds))
        exact = [third, third, capacity - 2 * third] * 2
        yield make_case(f"exact-{name}", "a safety margin or rounding up", capacity, bundle(exact))
        heavy = bundle([capacity, capacity - 1, capacity])
        yield make_case(f"overflow-{name}", "a sum that wraps around", capacity, heavy)


def boundaries() -> Iterator[Case]:
    """Mistakes at the boundaries: no edges, weights of 0 and 1, and weights near 1/i."""
    yield make_case("no-edges", "assuming an edge", 1, [])
    yield make_case("one-edge", "anything at all", 2, bundle([1]))
    yield make_case("one-full-edge", "refusing weight 1", 1, bundle([1]))
    yield make_case("one-zero", "skipping or dividing by weight 0", 1, bundle([0]))
    yield make_case("only-zeros", "a palette of ceil(n) = 0 colors", 5, star([0, 0, 0]))
    yield make_case(
        "zero-after-full", "closing a color as soon as it is full", 4, bundle([4, 0, 0])
    )
    yield make_case("zero-first", "taking load 0 for an empty color", 4, star([0, 4, 0, 1]))
    rows = [(0, 1, 0), (0, 2, 4), (1, 0, 4), (2, 0, 0)]
    yield make_case("zero-holds-a-color", "taking load 0 for an empty color", 4, rows)
    yield make_case("zero-is-small", "the wrong type for weight 0", 24, bundle([0, 1, 24, 0, 2, 3]))
    yield make_case("zero-after-small-fill", "closing early", 12, bundle([*[1] * 12, 0, 1]))
    for scale, name in (360360, "type"), (360360 * 10**10, "wide-type"):
        for i in range(2, 15):
            edge = scale // i
            mistake = f"the wrong side of 1/{i}, or the wrong number of types"
            yield make_case(f"{name}-{i}", mistake, scale, bundle([edge, edge + 1, edge - 1, edge]))
    for i in range(2, 13):
        # The heavier edge is over 1/i by less than a double can tell.
        capacity = WIDEST - (WIDEST + 1) % i
        weights = capacity // i + 1, capacity // i
        yield make_case(
            f"widest-type-{i}", "a type from floating division", capacity, bundle(weights)
        )
    for i in range(2, 14):
        light = 360360 // (i + 1) + 1
        mistake = f"a color of type {i} that holds too many or too few edges"
        yield make_case(f"count-{i}", mistake, 360360, bundle([light] * (i + 2)))
    yield make_case(
        "float-types", "a type from floating division", 1287, bundle([117, 118, 99, 143, 144])
    )
    yield make_case("small-mix", "counting the last type's edges", 120, bundle([1, 10, 2, 9] * 8))


def identity() -> Iterator[Case]:
    """Mistakes in the identity and the order of edges and vertices."""
    merged = "merging equal or parallel edges"
    yield make_case("equal-rows", merged, 10, bundle([6, 6]))
    yield make_case("equal-rows-apart", merged, 10, [(0, 1, 6), (2, 3, 1), (0, 1, 6), (0, 1, 3)])
    for name, weights in ("heavy", (6, 6, 6)), ("light", (3, 3, 3)):
        rows = [(0, 1, weights[0]), (1, 0, weights[1]), (0, 1, weights[2])]
        yield make_case(f"both-ways-{name}", "taking (u, v) and (v, u) for two pairs", 10, rows)
    one_end = "looking at or updating one end only"
    yield make_case("shared-tail", one_end, 10, star([6, 6]))
    yield make_case("shared-head", one_end, 10, reversed_ends(star([6, 6])))
    yield make_case("head-to-tail", "separate loads for the two columns", 10, path([6, 6]))
    yield make_case("tail-to-head", "separate loads for the two columns", 10, path([6, 6])[::-1])
    yield make_case("shared-high-vertex", one_end, 10, [(0, 2, 6), (1, 2, 6)])
    yield make_case("three-share", "comparing edges only in pairs", 10, star([4, 4, 4]))
    yield make_case("no-vertex-0", "assuming that vertex 0 has an edge", 10, [(3, 2, 6), (2, 5, 6)])
    yield replace(
        make_case("isolated", "assuming no isolated vertex", 10, bundle([6, 6])), vertices=5
    )
    yield replace(make_case("only-isolated", "assuming an edge", 10, []), vertices=3)
    rows = [(0, 1, 6), (2, 3, 6), (2, 3, 6), (4, 3, 6), (5, 6, 1)]
    yield make_case("components", "stopping after the first component", 10, rows)
    rows = [(0, 1, 2), (1, 2, 9), (0, 1, 7), (2, 3, 5), (1, 2, 4)]
    yield make_case("unsorted", "answering in sorted order", 10, rows)
    yield make_case(
        "ties", "an unstable sort", 10, [(2, 3, 6), (0, 1, 6), (1, 2, 6), (3, 4, 6)][::-1]
    )
    yield make_case(
        "late-root", "rooting at the least number", 10, [(2, 1, 6), (0, 1, 6), (2, 3, 3)]
    )
    for a, b in ((1, 23), (12, 3)), ((1, 112), (11, 12)), ((0, 3), (1, 2)), ((1, 6), (2, 3)):
        rows = [(*a, 2), (b[0], 200, 9), (*b, 2), (*a, 2)]
        name = "pair-key-" + "-".join(map(str, (*a, *b)))
        yield make_case(
            name, "a key for a pair by joining, adding or multiplying its ends", 10, rows
        )
    for base in 10, 16, 32, 64, 100, 128, 256, 1000, 1024, 10_000, 65_536:
        rows = [
            (0, base + 2, 2),
            (2, 3, 9),
            (1, 2, 2),
            (base + 2, 4, 9),
            (base, 4, 2),
            (base, 5, 9),
        ]
        yield make_case(
            f"vertex-{base}", f"vertex numbers that wrap or collide at {base}", 10, rows
        )


def state() -> Iterator[Case]:
    """Mistakes in what a colorer keeps from one edge, or one case, to the next."""
    yield make_case("closed-has-room", "reusing a closed color", 10, bundle([5, 6, 5]))
    yield make_case(
        "closed-small", "reusing a closed color", 120, bundle([9] * 13 + [10] * 12 + [1])
    )
    yield make_case("load-after-closing", "not resetting the load", 10, bundle([6, 6, 3, 3]))
    yield make_case("load-of-new-color", "starting a new color at load 0", 10, bundle([6, 6, 6]))
    yield make_case("load-grows", "overwriting the load", 10, bundle([4, 4, 4]))
    yield make_case(
        "open-elsewhere", "sharing an open color", 10, [*star([2, 2]), (0, 1, 7), (0, 2, 7)]
    )
    rows = [(0, 1, 6), (0, 1, 6), (0, 2, 6)]
    yield make_case("closed-elsewhere", "freeing a color when it closes", 10, rows)
    rows = [(0, 1, 9), (1, 2, 9), (2, 3, 9), (0, 4, 9), (4, 1, 9), (4, 5, 9)]
    yield make_case("gap-in-colors", "taking the highest color plus 1", 10, rows)
    rows = [(0, 1, 9), (0, 2, 9), (2, 3, 9), (2, 3, 9)]
    yield make_case("bundle-skips-a-color", "assuming contiguous colors", 10, rows)
    rows = [(0, 1, 4), (0, 2, 4), (2, 3, 5), (2, 3, 1), (3, 4, 4), (3, 5, 1)]
    yield make_case("inherited-load", "a child that takes its parent's load, or none", 10, rows)
    rows = [(0, 1, 30), (0, 2, 50), (2, 3, 30), (2, 3, 50), (3, 4, 10), (1, 5, 50)]
    yield make_case("inherited-open", "the wrong open colors at a child", 100, rows)
    yield make_case("best-or-first", "best-fit in place of first-fit", 10, star([5, 7, 3, 2]))
    remembered = "keeping a capacity or an answer from an earlier case"
    for capacity in 100, 50, 200:
        yield make_case(f"same-edges-{capacity}", remembered, capacity, bundle([37, 41]))
    for name, weights in ("up", (31, 62, 71)), ("down", (71, 62, 31)):
        yield make_case(f"same-weights-{name}", remembered, 100, bundle(weights))
    for name, ends in ("apart", (2, 3)), ("touching", (1, 3)):
        yield replace(
            make_case(f"same-size-{name}", remembered, 97, [(0, 1, 59), (*ends, 61)]), vertices=4
        )


def scale() -> Iterator[Case]:
    """Mistakes that only a large case shows."""
    for number in 17, 34, 66, 130, 260, 1030:
        yield make_case(
            f"colors-{number}", f"room for fewer than {number} colors", 1, bundle([1] * number)
        )
    for number in 34, 66, 260, 1030:
        mistake = f"room for fewer than {number} neighbours or colors"
        yield make_case(f"star-{number}", mistake, 10, star([6] * number))
    rows = [*bundle([1] * 1030, 0, 3), (1, 2, 1), (4, 5, 1), (1, 4, 1)]
    yield make_case("colors-beside-a-vertex", "a key of vertex and color that collides", 1, rows)
    for number in 40, 300, 3000:
        yield make_case(
            f"path-{number}", "deep recursion, or never reusing a color", 10, path([6] * number)
        )
    yield make_case("cycle-1201", "deep recursion", 10, [*path([6] * 1200), (1200, 0, 6)])
    yield make_case("long-line", "a line buffer of 64 KiB", WIDEST, path([WIDEST // 2 + 1] * 2600))
    yield make_case("wide-total", "a total past 64 bits", WIDEST, bundle([WIDEST // 2] * 2100))
    yield make_case(
        "matching-80", "never reusing a color", 10, [(2 * i, 2 * i + 1, 6) for i in range(80)]
    )
    yield make_case("tiny-star", "a color for each neighbour", 1000, star([1] * 100))
    yield make_case("tiny-bundle", "a small counter, or drift", 1000, bundle([1] * 1001))
    rows = [(u, v, 1 + (7 * u + 3 * v) % 60) for u, v in combinations(range(24), 2)]
    yield make_case("complete-24", "too small a table of pairs", 100, rows)
    rows = [*bundle([6] * 70), *bundle([4] * 71, 1, 2), *bundle([3] * 40, 2, 0)]
    yield make_case("reuse-high-colors", "searching only the first or last colors", 10, rows)
    for size in 200, 800:
        instance = families.random_clos(size, 12, seed=size)
        yield case_of(f"clos-{size}", "anything that needs real traffic to show", instance)
    instance = families.random_tree(400, 15, seed=1)
    yield case_of("tree-400", "anything that needs a deep tree of bundles to show", instance)


def optimality() -> Iterator[Case]:
    """Cases in which greedy misses the optimum, or the optimum is above m."""
    for name, shape in ("bundle", bundle), ("star", star):
        yield make_case(f"decreasing-fails-{name}", _GREEDY, 10, shape([4, 4, 3, 3, 3, 3]))
        yield make_case(f"first-fit-fails-{name}", _GREEDY, 10, shape([4, 4, 6, 6]))
    yield make_case("path-out-of-order", _GREEDY, 1, [(0, 1, 1), (3, 4, 1), (1, 2, 1), (2, 3, 1)])
    for length in 3, 5, 7:
        rows = [*path([6] * (length - 1)), (length - 1, 0, 6)]
        yield make_case(f"odd-cycle-{length}", _ABOVE_M, 10, rows)
    yield make_case(
        "light-triangle", "three colors for any triangle", 2, [*path([1, 1]), (2, 0, 1)]
    )
    for name, family, sizes in (
        ("ngo-vu", families.ngo_vu, (1, 2, 3)),
        ("gajjala-khan", families.gajjala_khan, (1,)),
        ("shannon-triangle", families.shannon_triangle, (2, 3, 12)),
        ("odd-complete", families.odd_complete, (2, 4)),
        ("snark", families.snark, (1,)),
    ):
        yield from (case_of(f"{name}-{size}", _ABOVE_M, family(size).instance) for size in sizes)

    graphs = (random_cases.multigraph, random_cases.bipartite, random_cases.multigraph_tree)
    for graph in *graphs, random_cases.simple_tree, random_cases.cactus, random_cases.simple:
        yield from _found("greedy-misses", graph, range(5, 11), 10, _greedy_misses, _GREEDY)
    yield from _found("greedy-misses-large", graphs[0], range(13, 19), 8, _greedy_misses, _GREEDY)
    for graph in random_cases.multigraph, random_cases.cactus, random_cases.simple:
        yield from _found("above-m", graph, range(4, 10), 14, _above_m, _ABOVE_M)


def guarantees() -> Iterator[Case]:
    """Cases in which a colorer comes near its guarantee."""
    for size in 3, 20, 120:
        instance = families.next_fit_worst_case(size).instance
        yield case_of(f"next-fit-worst-{size}", "Next-Fit where Harmonic is promised", instance)
    instance = families.harmonic_worst_case(42).instance
    yield case_of("harmonic-worst-42", "a palette of 1.5m colors", instance)
    yield case_of(
        "online-tight-12", "a palette of 3m colors", families.online_tight(12, 3).instance
    )
    for size, depth in (12, 1), (12, 3), (20, 1):
        instance = families.tree_harmonic_counterexample(size, depth).instance
        mistake = "trusting the published palette of Algorithm 4"
        yield case_of(f"tree-harmonic-{size}-{depth}", mistake, instance)
    greedy = "a greedy packing where an optimal one is needed"
    yield make_case("first-fit-worst-star", greedy, 100, star([15] * 6 + [34] * 6 + [51] * 6))
    weights = [51] * 6 + [27] * 6 + [26] * 6 + [23] * 12
    yield make_case("decreasing-worst-star", greedy, 100, star(weights))
    for petals in 2, 3, 5:
        ends = [(2 * i + 1, 2 * i + 2) for i in range(petals)]
        rows = [row for a, b in ends for row in ((0, a, 5), (a, b, 7), (b, 0, 5), (a, 20 + a, 4))]
        yield make_case(f"friendship-{petals}", "a clash where a cycle closes", 10, rows)


def _found(
    name: str,
    graph: Callable[[random_cases.SeededRandom, int], list[tuple[int, int]]],
    sizes: range,
    how_many: int,
    wanted: Callable[[Case], bool],
    mistake: str,
) -> Iterator[Case]:
    """The first seeded cases that brute force shows to be of the wanted kind."""
    name = f"{name}-{graph.__name__.replace('_', '-')}"

    def candidate(number: int) -> Case:
        rng = random_cases.SeededRandom(f"{name}-{number}")
        pairs, heaviest = rng.shuffled(graph(rng, rng.pick(sizes))), rng.pick((10, 14, 20))
        rows = [(u, v, rng.between(4, heaviest)) for u, v in pairs]
        return make_case(f"{name}-{number}", mistake, 20, rows)

    return islice(filter(wanted, map(candidate, count())), how_many)


def _optimum(case: Case) -> int:
    return max(brute_force_coloring(case.instance))


def _greedy_misses(case: Case) -> bool:
    greedy = max(color(case.instance, "first-fit-decreasing"))
    return greedy > brute_force_m(case.instance) and greedy > _optimum(case)


def _above_m(case: Case) -> bool:
    return _optimum(case) > brute_force_m(case.instance)
