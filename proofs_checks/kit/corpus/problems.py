"""Cases of their own for plain edge coloring and for bin packing. An id names one case for good."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, product

from wecol_ref import families

from ..case import Case
from . import random_cases
from .drafts import bundle, draft
from .hard_families import of_family
from .random_cases import Dice
from .wrapping_cases import perfect_weights


def _with_unit_weights(case: Case, name: str) -> Case:
    rows = tuple((u, v, 1) for u, v, _ in case.edges)
    return Case(name, 1, case.vertices, rows)


def edge_coloring_cases(general: Iterable[Case]) -> Iterator[Case]:
    """The graphs of the general cases, every multigraph on a triangle and a spur, and hard ones."""
    seen = set()
    for case in general:
        unit = _with_unit_weights(case, f"unit-{case.id}")
        degree = max(map(len, case.instance.incident), default=0)
        # Weights of 1 would turn a long bundle of light edges into as many colors.
        if (unit.vertices, unit.edges) not in seen and degree <= max(300, case.m or 0):
            seen.add((unit.vertices, unit.edges))
            already = all(size == case.capacity for _, _, size in case.edges)
            yield (
                replace(case, capacity=1, edges=unit.edges)
                if already and case.capacity == 1
                else unit
            )
    for counts in product(range(3), repeat=4):
        pairs = zip(((0, 1), (1, 2), (2, 0), (2, 3)), counts, strict=True)
        rows = [(u, v, 1) for (u, v), count in pairs for _ in range(count)]
        yield draft(
            f"unit-triangle-{''.join(map(str, counts))}", "ignoring parallel edges", 1, rows
        )
    above = "assuming that as many colors as the degree suffice"
    for size in 1, 2, 3, 6:
        yield of_family(f"unit-snark-family-{size}", above, families.snark(size))
        yield of_family(f"unit-complete-{2 * size + 1}", above, families.odd_complete(size))
        rows = [(u, v, 1) for u, v in combinations(range(2 * size + 2), 2)]
        case = draft(f"unit-complete-{2 * size + 2}", "settling for one color more", 1, rows)
        yield replace(case, m=2 * size + 1, optimum=2 * size + 1)


def bin_packing_cases(general: Iterable[Case]) -> Iterator[Case]:
    """The weights at the busiest vertex of each general case."""
    seen = set()
    for case in general:
        edges = max(case.instance.incident, key=len, default=())
        weights = tuple(case.edges[edge][2] for edge in edges)
        if (case.capacity, weights) not in seen:
            seen.add((case.capacity, weights))
            items = Case(f"items-{case.id}", case.capacity, 2, tuple(bundle(weights)))
            if len(weights) == len(case.edges):  # Nothing is lost, so what is known still holds.
                items = replace(case, id=items.id, vertices=2, edges=items.edges)
            yield items


def random_case_of(problem: str, seed: int, number: int) -> Case:
    name = f"{problem}-{seed}-{number}"
    if problem == "weighted":
        return random_cases.random_case(seed, number)
    if problem == "edge-coloring":
        return _with_unit_weights(random_cases.random_case(seed, number), name)
    dice = Dice(name)
    if number % 3:
        capacity, weight = random_cases.weight_style(dice)
        count = dice.between(2, dice.pick((6, 10, 10, 25, 60)))
        return Case(name, capacity, 2, tuple(bundle(weight() for _ in range(count))))
    capacity, bins = dice.pick((12, 100, 100, 1000, 10**6)), dice.between(2, dice.pick((3, 3, 8)))
    weights = perfect_weights(dice, capacity, bins, dice.between(2, 4))
    return Case(name, capacity, 2, tuple(bundle(weights)), bins, bins)
