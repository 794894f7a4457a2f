"""The loop of the Kempe search. Edges and colors count from 1 in the tables, and 0 is none."""

from ..base.kernels import Ints

COLORED = 1
WORK, RANDOM, FRESH, STUCK, COLORS = range(5)


def swap_chains(
    limit: int,
    state: Ints,
    tail: Ints,
    head: Ints,
    color: Ints,
    fresh: Ints,  # the edges not yet tried, the last one first
    stuck: Ints,  # those that were tried and have no color
    edge_at: Ints,  # by vertex and color
) -> int:
    colors = state[COLORS]

    def draw(count: int) -> int:
        state[RANDOM] = state[RANDOM] * 48271 % 2147483647
        return state[RANDOM] % count

    def paint(edge: int, new: int) -> None:
        for side in range(2):
            row = (head[edge] if side else tail[edge]) * (colors + 1)
            edge_at[row + color[edge]] = 0
            edge_at[row + new] = edge + 1
        color[edge] = new

    def any_color(vertex: int, present: bool) -> int:
        offset = draw(colors)
        for step in range(colors):
            each = 1 + (offset + step) % colors
            if (edge_at[vertex * (colors + 1) + each] > 0) == present:
                return each
        return 0

    def swap_chain(start: int, present: int, absent: int, avoid: int) -> bool:
        """Swap two colors along their path from `start`, unless it ends at `avoid`."""
        for swapping in range(2):
            vertex, wanted = start, present
            while True:
                row = vertex * (colors + 1)
                edge = edge_at[row + wanted] - 1
                if swapping:
                    held = edge_at[row + present]
                    edge_at[row + present], edge_at[row + absent] = edge_at[row + absent], held
                if edge < 0:
                    break
                vertex, wanted = tail[edge] + head[edge] - vertex, present + absent - wanted
                color[edge] = wanted if swapping else color[edge]
                state[WORK] += 2
            if vertex == avoid:
                return False
        return True

    while state[WORK] < limit:
        is_fresh = state[FRESH] > 0
        if is_fresh:
            state[FRESH] -= 1
            edge = fresh[state[FRESH]]
        elif state[STUCK]:
            position = draw(state[STUCK])
            state[STUCK] -= 1
            edge, stuck[position] = stuck[position], stuck[state[STUCK]]
        else:
            return COLORED

        u, v, new = tail[edge], head[edge], 1
        while new <= colors and (
            edge_at[u * (colors + 1) + new] or edge_at[v * (colors + 1) + new]
        ):
            new += 1
        state[WORK] += 4 + new // 2
        waiting = edge if new > colors else -1
        if waiting >= 0 and not is_fresh:
            if draw(2):
                u, v = v, u
            new, at_v = any_color(u, False), any_color(v, False)
            if swap_chain(v, new, at_v, u):
                waiting = -1
            elif draw(2):  # The chain closes an odd cycle. Reshuffle at u,
                swap_chain(u, any_color(u, True), new, -1)
            else:  # or push an edge out at v.
                waiting = edge_at[v * (colors + 1) + new] - 1
                paint(waiting, 0)
        if waiting != edge:
            paint(edge, new)
        if waiting >= 0:
            stuck[state[STUCK]] = waiting
            state[STUCK] += 1
    return 0
