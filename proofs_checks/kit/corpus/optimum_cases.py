"""Cases in which greedy misses the optimum, the optimum is above m, or a guarantee is near."""

from collections.abc import Callable, Iterator
from itertools import count, islice

from wecol_ref import brute_force_coloring, brute_force_m, color, families

from ..case import Case
from . import random_cases
from .drafts import bundle, draft, draft_of, path, star

_GREEDY = "taking a greedy coloring for an optimal one"
_ABOVE_M = "assuming that m colors suffice"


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

    return islice(filter(wanted, map(candidate, count())), how_many)


def _optimum(case: Case) -> int:
    return max(brute_force_coloring(case.instance))


def _greedy_misses(case: Case) -> bool:
    greedy = max(color(case.instance, "first-fit-decreasing"))
    return greedy > brute_force_m(case.instance) and greedy > _optimum(case)


def _above_m(case: Case) -> bool:
    return _optimum(case) > brute_force_m(case.instance)
