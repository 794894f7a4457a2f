"""Nearly regular graphs, on which a colorer runs out of free colors and has to recolor.

A case's `name` is also its seed. With `parts`, so many graphs of `vertices` each lie side by side.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from wecol_ref import GraphClass, color

from ..case import Case
from .builders import Colored, planted
from .random_cases import SeededRandom

_CANDIDATES = 8  # for each place in the order that is hard for first-fit
_TRIES = 8  # at a weighted graph that greedy gets wrong


def matchings(
    rng: SeededRandom, graph_class: GraphClass, vertices: int, degree: int
) -> list[Colored]:
    """Draw a graph as a union of random maximal matchings, each of which is a color.

    The class is simple, bipartite or multigraph. In a bipartite graph the odd vertices are one
    side. Vertex 0 is matched first, so it is in all the matchings that it can be.

    >>> len(matchings(SeededRandom(""), GraphClass.BIPARTITE, 6, 4))
    12
    """
    colored: list[Colored] = []
    joined: set[tuple[int, int]] = set()

    def may_join(u: int, v: int) -> bool:
        if graph_class is GraphClass.BIPARTITE:
            return u % 2 != v % 2
        return graph_class is not GraphClass.SIMPLE or (min(u, v), max(u, v)) not in joined

    for matching in range(degree):
        free = [*rng.shuffled(range(1, vertices)), 0]
        while free:
            u = free.pop()
            v = next((v for v in free if may_join(u, v)), None)
            if v is not None:
                free.remove(v)
                joined.add((min(u, v), max(u, v)))
                colored.append(((min(u, v), max(u, v), 1), matching))
    return colored


def in_some_order(rng: SeededRandom, colored: Sequence[Colored]) -> list[Colored]:
    """Order edges at random, vertex by vertex, or so that first-fit soon needs high colors.

    Unless they go vertex by vertex, about half have their ends swapped.
    """
    style = rng.between(0, 5)
    if style == 0:
        return sorted(colored, key=lambda edge: edge[0], reverse=rng.pick((False, True)))
    turned = [(rng.pick(((u, v, size), (v, u, size))), c) for (u, v, size), c in colored]
    return rng.shuffled(turned) if style <= 2 else _hard_for_first_fit(rng.shuffled(turned))


def _hard_for_first_fit(left: list[Colored]) -> list[Colored]:
    taken: defaultdict[int, int] = defaultdict(int)  # each vertex's colors, as bits

    def first_free_bit(place: int) -> int:
        u, v, _ = left[place][0]
        blocked = taken[u] | taken[v]
        return ~blocked & (blocked + 1)

    ordered = []
    while left:
        place = max(range(min(_CANDIDATES, len(left))), key=first_free_bit)
        bit = first_free_bit(place)
        ordered.append(left.pop(place))
        for end in ordered[-1][0][:2]:
            taken[end] |= bit
    return ordered


def regular(name: str, graph_class: GraphClass, vertices: int, degree: int, parts: int = 1) -> Case:
    """Draw a nearly regular graph that needs no more colors than `degree`.

    >>> regular("cubic", GraphClass.SIMPLE, 10, 3).optimum
    3
    """
    rng = SeededRandom(name)
    colored = [
        ((u + first, v + first, 1), c)
        for first in range(0, parts * vertices, vertices)
        for (u, v, _), c in in_some_order(rng, matchings(rng, graph_class, vertices, degree))
    ]
    return planted(name, 1, colored)


def saturated(
    name: str, graph_class: GraphClass, vertices: int, degree: int, parts: int = 1
) -> Case:
    """Draw edges while the degrees allow. Such a graph often needs more colors than `degree`.

    The class is simple or multigraph.

    >>> len(saturated("complete", GraphClass.SIMPLE, 5, 4).edges)
    10
    """
    rng, rows = SeededRandom(name), []
    copies = 1 if graph_class is GraphClass.SIMPLE else degree
    for first in range(0, parts * vertices, vertices):
        room = dict.fromkeys(range(first, first + vertices), degree)
        edges: list[Colored] = []
        for u, v in rng.shuffled(list(combinations(room, 2)) * copies):
            if room[u] and room[v]:
                room[u] -= 1
                room[v] -= 1
                edges.append(((u, v, 1), 0))
        rows += [row for row, _ in in_some_order(rng, edges)]
    return Case.from_rows(name, 1, rows)


def loaded(name: str, graph_class: GraphClass, vertices: int, colors: int) -> Case:
    """Draw a weighted graph in which each color is full at vertex 0 and nearly so elsewhere.

    The class is bipartite or multigraph, and the optimum is `colors`. If a few draws find one, it
    is a graph on which first-fit decreasing is not optimal.

    >>> loaded("full", GraphClass.MULTIGRAPH, 4, 3).optimum
    3
    """
    rng = SeededRandom(name)
    for _ in range(_TRIES):
        capacity = rng.pick((6, 10, 12, 20, 100, 10**6))
        colored = [
            (row, c)
            for c in range(colors)
            for row in _one_full_color(rng, graph_class, vertices, capacity)
        ]
        case = planted(name, capacity, rng.shuffled(colored))
        if len(set(color(case.instance, "first-fit-decreasing"))) > colors:
            break
    return case


def _one_full_color(
    rng: SeededRandom, graph_class: GraphClass, vertices: int, capacity: int
) -> list[tuple[int, int, int]]:
    room, rows = [capacity] * vertices, []
    for u in range(vertices):
        while room[u]:
            others = range(u + 1, vertices, 2 if graph_class is GraphClass.BIPARTITE else 1)
            if not (with_room := [v for v in others if room[v]]):
                break
            v = rng.pick(with_room)
            size = min(room[u], room[v], rng.between(capacity // 4 + 1, 3 * capacity // 4))
            room[u] -= size
            room[v] -= size
            rows.append(rng.pick(((u, v, size), (v, u, size))))
    return rows
