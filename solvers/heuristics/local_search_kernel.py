"""The loop of the local search. `local_search.py` explains it and lays out its arrays."""

from ..base.kernels import Floats, Ints

PROPER = 1
WORK, RANDOM, STEP, SUSPECTS, PLACED, EDGES, COLORS, CELLS, CAPACITY = range(9)

CELL_RISE, VERTEX_RISE = 1.0, 0.1
DECAY, STEPS_PER_DECAY = 0.1, 200
FLAT_FEES, STEPS_PER_FEE = (0.1, 0.3, 0.1, 0.04), 4000  # No one fee suits every instance.
STEPS_PER_KICK = 10
TABU_STEPS = 5
EDGES_TRIED = 6


def relieve_overloads(
    limit: int,
    state: Ints,
    size: Ints,  # by edge
    tail: Ints,  # the first cell of the end's row
    head: Ints,
    color: Ints,  # from 0; -1 before the edge is placed
    moved_at: Ints,
    arrivals: Ints,  # the order in which the edges are placed
    first_edge: Ints,  # by row, into `incident`
    incident: Ints,
    excess: Ints,  # by cell: its load less the capacity
    price: Floats,
    base_price: Floats,  # by row
    listed: Ints,
    suspects: Ints,  # every overloaded cell, and some that no longer are
    inside: Ints,
) -> int:
    colors = state[COLORS]

    def draw(count: int) -> int:
        state[RANDOM] = state[RANDOM] * 48271 % 2147483647
        return state[RANDOM] % count

    def change(cell: int, added: int, fee: float) -> float:
        """How much more the cell would pay with this much more load."""
        before, after = excess[cell], excess[cell] + added
        return price[cell] * ((after + fee) * (after > 0) - (before + fee) * (before > 0))

    def paint(edge: int, old: int, new: int) -> None:
        for side in range(2):
            row = head[edge] if side else tail[edge]
            if old >= 0:
                excess[row + old] -= size[edge]
            excess[row + new] += size[edge]
            if excess[row + new] > 0 and not listed[row + new]:
                listed[row + new] = 1
                suspects[state[SUSPECTS]] = row + new
                state[SUSPECTS] += 1
        color[edge], moved_at[edge] = new, state[STEP]

    while state[WORK] < limit:
        fee = FLAT_FEES[state[STEP] // STEPS_PER_FEE % len(FLAT_FEES)] * state[CAPACITY]
        if state[PLACED] < state[EDGES]:  # An edge without a color begins where it hurts least.
            edge = arrivals[state[PLACED]]
            new, least = color[edge], 1e300
            for trial in range(colors if new < 0 else 0):
                cost = change(tail[edge] + trial, size[edge], fee)
                cost += change(head[edge] + trial, size[edge], fee)
                state[WORK] += 1
                if cost < least:
                    new, least = trial, cost
            paint(edge, -1, new)
            moved_at[edge] = -TABU_STEPS
            state[PLACED] += 1
            state[WORK] += 3
            continue
        if state[SUSPECTS] == 0:
            return PROPER
        position = draw(state[SUSPECTS])
        cell = suspects[position]
        if excess[cell] <= 0:
            state[SUSPECTS] -= 1
            listed[cell], suspects[position] = 0, suspects[state[SUSPECTS]]
            continue

        state[STEP] += 1
        own, vertex = cell % colors, cell // colors
        row, start, degree = (
            cell - own,
            first_edge[vertex],
            first_edge[vertex + 1] - first_edge[vertex],
        )
        count = 0
        for i in range(start, start + degree):
            if color[incident[i]] == own:
                place = count if count < EDGES_TRIED else draw(count + 1)
                inside[min(place, EDGES_TRIED)] = incident[i]
                count += 1
        count = min(count, EDGES_TRIED)

        # The best trade of an edge in the cell for a lighter one at the vertex, or for none.
        least, leaver, comer, target, ties = 1e300, 0, -1, -1, 0
        for j in range(degree + colors):
            other = incident[start + j] if j < degree else -1
            new = color[other] if j < degree else j - degree
            if new == own or (j < degree and moved_at[other] > state[STEP] - TABU_STEPS):
                continue
            weight = size[other] if j < degree else 0
            far = tail[other] + head[other] - row if j < degree else 0
            apart = change(far + new, -weight, fee) + change(far + own, weight, fee)
            for i in range(count):
                edge = inside[i]
                relief, end = size[edge] - weight, tail[edge] + head[edge] - row
                if relief > 0:
                    shift = relief if end == far else size[edge]
                    cost = change(cell, -relief, fee) + change(row + new, relief, fee)
                    cost += change(end + own, -shift, fee) + change(end + new, shift, fee)
                    cost += apart * (end != far)
                    if cost <= least:
                        ties = ties + 1 if cost == least else 1
                        if ties == 1 or draw(ties) == 0:
                            least, leaver, comer, target = cost, edge, other, new
        state[WORK] += 20 + (degree + colors) * (3 + 3 * count) // 2

        if least <= 0:
            paint(leaver, own, target)
            if comer >= 0:
                paint(comer, target, own)
        if least >= 0:
            for other_cell in range(row, row + colors):
                price[other_cell] += VERTEX_RISE
            price[cell] += CELL_RISE
            if draw(STEPS_PER_KICK * state[SUSPECTS]) == 0:
                edge = inside[draw(count)]
                paint(edge, color[edge], draw(colors))
        if state[STEP] % STEPS_PER_DECAY == 0:
            for vertex in range(state[CELLS] // colors):
                for each in range(vertex * colors, (vertex + 1) * colors):
                    price[each] -= (price[each] - base_price[vertex]) * DECAY
            state[WORK] += state[CELLS] // 4
    return 0
