"""Ordinary edge coloring by Kempe chains, for instances in which no two edges can touch."""

import random

from wecol_ref import Instance
from wecol_ref.colorers.edge_coloring import EdgeColoring, least

from .budget import Budget


def is_ordinary(instance: Instance) -> bool:
    """Whether every color must be a matching."""
    for edges in instance.incident:
        lightest = sorted(instance.sizes[edge] for edge in edges)[:2]
        if len(lightest) == 2 and sum(lightest) <= instance.capacity:
            return False
    return True


def kempe_search(instance: Instance, count: int, budget: Budget, rng: random.Random) -> list[int]:
    """Color with `count` colors, at least the maximum degree. Edges left over get 0."""
    coloring = EdgeColoring(instance, count)
    waiting = [edge for edge in range(len(instance)) if not coloring.try_direct(edge)]
    step_cost = 1e-5 + 1e-6 * len(instance.vertices)
    while waiting and budget.spend(step_cost):
        position = rng.randrange(len(waiting))
        waiting[position], waiting[-1] = waiting[-1], waiting[position]
        edge = waiting.pop()
        if coloring.try_direct(edge):
            continue
        u, v = rng.sample((instance.tails[edge], instance.heads[edge]), 2)
        at_u, at_v = (_any_of(coloring.missing(end), rng) for end in (u, v))
        if not coloring.swap_chain(v, at_u, at_v, avoid=u):
            # The chain closes an odd cycle. Reshuffle at u, or else push an edge out at v.
            if rng.random() < 0.5:
                other = rng.choice(list(coloring.edge_at[u]))
                coloring.swap_chain(u, other, at_u, avoid=u)
                waiting.append(edge)
                continue
            waiting.append(coloring.edge_at[v][at_u])
            coloring.paint(waiting[-1], 0)
        coloring.paint(edge, at_u)
    return coloring.colors


def _any_of(colors: int, rng: random.Random) -> int:
    start = rng.randrange(colors.bit_length())
    return start + least(colors >> start)
