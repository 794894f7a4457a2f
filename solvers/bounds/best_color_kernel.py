"""The loop that finds the most valuable colors. `graph_lp.py` explains it."""

from ..base.kernels import Floats, Ints

PRICED = 1
WORK, TABLES, DEPTH, LOTS, GRID, UNIT, KEPT, WORST = range(8)
UNTRIED, TAKEN, LEFT_OUT = range(3)


def best_colors(
    limit: int,
    state: Ints,
    size: Ints,  # by lot
    value: Floats,
    vertex: Ints,  # by end; those of a lot are 2 * lot and the next
    share: Floats,  # the part of the lot's value that counts here
    later: Ints,  # the next end at the same vertex, or else an end past the last
    table: Floats,  # by end and room in units: the most in shares from this end on
    room: Ints,  # by vertex
    choice: Ints,  # by lot
    bound: Floats,  # by lot: the most that the choices before it can lead to
    kept_value: Floats,  # for each of the best colors so far
    kept_choice: Ints,
) -> int:
    lots, width, unit = state[LOTS], state[GRID] + 1, state[UNIT]
    while state[TABLES] < 2 * lots and state[WORK] < limit:
        state[TABLES] += 1
        end = 2 * lots - state[TABLES]
        own, rest, units, gain = end * width, later[end] * width, size[end // 2] // unit, share[end]
        for left in range(units):
            table[own + left] = table[rest + left]
        for left in range(units, width):
            table[own + left] = max(table[rest + left], table[rest + left - units] + gain)
        bound[0] += table[own + width - 1] - table[rest + width - 1]
        state[WORK] += 1 + width // 4

    lot = state[DEPTH]
    while lot >= 0 and state[WORK] < limit:
        state[WORK] += 3
        if lot == lots:
            worst = state[WORST]
            kept_value[worst] = bound[lots]
            for each in range(lots):
                kept_choice[worst * lots + each] = choice[each]
            for other in range(state[KEPT]):
                if kept_value[other] < kept_value[state[WORST]]:
                    state[WORST] = other
            state[WORK] += lots // 4
            lot -= 1
            continue
        u, v = vertex[2 * lot], vertex[2 * lot + 1]
        if choice[lot] == LEFT_OUT:
            choice[lot] = UNTRIED
            lot -= 1
            continue
        if choice[lot] == TAKEN:
            room[u] += size[lot]
            room[v] += size[lot]
        takes = choice[lot] == UNTRIED and size[lot] <= min(room[u], room[v])
        choice[lot] = TAKEN if takes else LEFT_OUT
        most = bound[lot] + value[lot] * takes
        for end in range(2 * lot, 2 * lot + 2):
            most -= table[end * width + room[vertex[end]] // unit]
            room[vertex[end]] -= size[lot] * takes
            most += table[later[end] * width + room[vertex[end]] // unit]
        if most > kept_value[state[WORST]] + 1e-9:
            lot += 1
            bound[lot] = most
    state[DEPTH] = lot
    return PRICED if lot < 0 else 0
