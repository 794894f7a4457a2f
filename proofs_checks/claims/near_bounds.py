"""The inputs that bring each checked colorer nearest to its guarantee. Small ones never do."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations

from wecol_ref import COLORERS, Instance, color, families

from .checked_bounds import proved_m
from .evidence import Broken

_JUST_OVER_HALF = Fraction(51, 100)


def _reweighted(instance: Instance) -> Instance:
    """For a graph of weights over 1/2, whose m is its degree either way. Now n is half of that."""
    return Instance((u, v, _JUST_OVER_HALF) for u, v, _ in instance.edges)


def _inputs() -> Iterator[Instance]:
    for size in 3, 12, 20:
        greedy, triangle = families.greedy_worst_case(size), families.shannon_triangle(size)
        for known in greedy, triangle, families.ngo_vu(size), families.first_fit_worst_case(size):
            yield known.instance
        yield from (_reweighted(known.instance) for known in (greedy, triangle))
    # Best-fit-decreasing needs a bin more for the first star. The others meet n = 1 and m + y.
    star = [Fraction(tenths, 10) for tenths in (4, 4, 3, 3, 3, 3)]
    yield from [
        Instance((0, leaf, weight) for leaf, weight in enumerate(star, 1)),
        Instance((v, (v + 1) % 4, Fraction(1, 2)) for v in range(4)),
        *(Instance((v, (v + 1) % length, 1) for v in range(length)) for length in (3, 101)),
        *(Instance((u, v, 1) for u, v in combinations(range(order), 2)) for order in (4, 5)),
    ]


@cache
def _inputs_with_m() -> list[tuple[Instance, int]]:
    return [(instance, proved_m(instance)) for instance in _inputs()]


def near_the_bound(name: str) -> str:
    colorer, runs = COLORERS[name], []
    for instance, m in _inputs_with_m():
        if colorer.graph_class.contains(instance):
            used, most = len(set(color(instance, name))), colorer.max_colors(instance, m) or 0
            if used > most:
                raise Broken(f"{used} colors, over {colorer.guarantee} = {most}", instance)
            runs.append((m > 2, Fraction(used, most), used, most))
    *_, used, most = max(runs)
    return f"{len(runs)} hard inputs, of which one with m > 2 takes {used} of the {most} allowed"
