"""The loop of the knapsack: its table, and then its most valuable patterns."""

from ..base.kernels import Floats, Ints

PRICED = 1
WORK, DONE, LOTS, GRID, PATTERNS = range(5)


def price_lots(
    limit: int,
    state: Ints,
    size: Ints,  # by lot
    value: Floats,
    best: Floats,  # by room: the most value within it, among the lots done
    taken: Ints,  # by lot and room, in bits: whether that value needs the lot
    worth: Floats,  # by lot: the most value of a pattern that ends with it
    chosen: Ints,  # the lots of each pattern, and -1 after each
) -> int:
    lots, grid = state[LOTS], state[GRID]
    words = grid // 32 + 1
    while state[DONE] < lots:
        if state[WORK] >= limit:
            return 0
        lot = state[DONE]
        weight, gain = size[lot], value[lot]
        worth[lot] = best[grid - weight] + gain
        for room in range(grid, weight - 1, -1):
            if best[room - weight] + gain > best[room]:
                best[room] = best[room - weight] + gain
                taken[lot * words + (room >> 5)] |= 1 << (room & 31)
        state[DONE] += 1
        state[WORK] += 1 + (grid - weight) // 4

    count = 0
    for _ in range(state[PATTERNS]):
        last = 0
        for lot in range(lots):
            if worth[lot] > worth[last]:
                last = lot
        worth[last], room = -1.0, grid
        for lot in range(last, -1, -1):
            if lot == last or taken[lot * words + (room >> 5)] >> (room & 31) & 1:
                chosen[count], room = lot, room - size[lot]
                count += 1
        chosen[count] = -1
        count += 1
    state[WORK] += state[PATTERNS] * lots // 2
    state[DONE] = count
    return PRICED
