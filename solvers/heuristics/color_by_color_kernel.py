"""The loop that fills one color. `color_by_color.py` explains it and lays out its records.

It goes in rounds, each of which adds the best matching of waiting edges that fit. The first rounds
lay the layers of a template. Each later one begins by releasing a matching of edges of like weight.

The best matching is an assignment problem between the two sides of a cut, the rows and the columns.
It is solved by shortest augmenting paths, one row at a time (the Hungarian method).
"""

from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Floats, Ints, State, draw, struct

FILLED = 1
NONE = -1
FAR = 1e300
ROW, COLUMN, EITHER_SIDE = 0, 1, 2

OFFERS = 12  # A row gets so many of the heaviest edges that fit, or all down to the released one.
NOISE_LEVELS = 1024

# In spacings, which are the usual difference in weight from one edge of a vertex to the next:
HOT, COLD = 3.5, 0.4  # the most noise on an offer, as the annealing begins and as it ends
LIKE_WEIGHT = 6  # how far from the chosen weight the edges are that are released first
MOST_LOSS = 8  # how much lighter than the released edge an offer may be


@struct
class FillState(State):
    # Set for each color:
    spacing: float = 0
    hole: float = 0  # room that may well hold one more edge
    # Set for each filling:
    layers: int = 0  # in the template
    annealing: int = 0  # how many steps to anneal for
    heat: float = 0  # how hot that begins, from 0 to 1
    round: int = 0  # how many have begun
    # The rest is the kernel's own.
    cold_at: int = 0  # the work at which the annealing ends
    noise: float = 0
    rows_left: int = 0
    offers: int = 0
    edges: int = 0  # in the color
    worth: float = 0  # of those edges, at both ends


class Pool(NamedTuple):
    """The edges that have no earlier color. Each vertex lists its own from `first`."""

    vertices: int
    capacity: int
    rounds_per_layer: int
    size: Ints  # by edge
    ends: Ints  # by edge: the sum of its two ends
    fixed_side: Ints  # by vertex: EITHER_SIDE, unless the graph is bipartite
    first: Ints  # by vertex
    degree: Ints  # by vertex
    incident: Ints  # the heaviest first
    price: Floats  # by vertex: of wasted room
    bonus: Floats  # by vertex: for an edge above half the capacity


class Color(NamedTuple):
    template: Ints  # by layer: the most that an edge may weigh
    has_edge: Ints  # by edge
    degree: Ints  # by vertex
    incident: Ints  # laid out as in the pool, in any order
    room: Ints  # by vertex


class Round(NamedTuple):
    """All of these go by vertex, except the order."""

    order: Ints  # the vertices, shuffled
    side: Ints
    released: Ints  # the size of the edge that it has released: 0 if it is to keep all, or NONE
    most: Ints  # the most that its next edge may weigh


class Assignment(NamedTuple):
    offer_edge: Ints  # by offer
    offer_row: Ints  # by offer
    offer_column: Ints  # by offer
    offer_gain: Floats  # by offer
    first_offer: Ints  # by row
    end_of_offers: Ints  # by row
    taken: Ints  # by vertex: its offer in the matching, or NONE
    dual: Floats  # by column
    distance: Floats  # by column; FAR between two searches
    reached_by: Ints  # by column: the last offer on its shortest path
    reached: Ints  # the columns, with the settled ones first


def fill_color(
    limit: int, state: FillState, pool: Pool, color: Color, now: Round, problem: Assignment
) -> int:
    while state.work < limit:
        if state.round == 0:
            empty_color(state, pool, color)
            begin_round(state, pool, color, now, problem)
        elif state.rows_left > 0:
            state.rows_left -= 1
            vertex = now.order[state.rows_left]
            if now.side[vertex] == ROW:
                make_offers(state, pool, color, now, problem, vertex)
                augment(state, problem, vertex)
        else:
            add_matching(state, pool, color, now, problem)
            if state.noise == 0:
                return FILLED
            begin_round(state, pool, color, now, problem)
    return PAUSED


def empty_color(state: FillState, pool: Pool, color: Color) -> None:
    for vertex in range(pool.vertices):
        while color.degree[vertex] > 0:
            remove(state, pool, color, color.incident[pool.first[vertex]], vertex)
    state.worth = 0


def begin_round(
    state: FillState, pool: Pool, color: Color, now: Round, problem: Assignment
) -> None:
    for vertex in range(pool.vertices):
        place = draw(state, vertex + 1)
        now.order[vertex] = now.order[place]
        now.order[place] = vertex
        now.side[vertex] = pool.fixed_side[vertex]
        now.released[vertex] = NONE
        problem.taken[vertex] = NONE
        problem.dual[vertex] = 0

    layer = state.round // pool.rounds_per_layer
    if layer < state.layers:
        for vertex in range(pool.vertices):
            lacks_layer = color.degree[vertex] <= layer
            now.most[vertex] = min(color.room[vertex], color.template[layer]) if lacks_layer else 0
        state.noise = COLD * state.spacing
        state.cold_at = state.work + state.annealing
    else:
        release_matching(state, pool, color, now)
        for vertex in range(pool.vertices):
            now.most[vertex] = color.room[vertex]
        heat = state.heat * (state.cold_at - state.work) / state.annealing
        state.noise = (COLD + heat * (HOT - COLD)) * state.spacing if heat > 0 else 0

    side = ROW
    for i in range(pool.vertices):
        vertex = now.order[i]
        if now.side[vertex] == EITHER_SIDE and now.most[vertex] > 0:
            now.side[vertex] = side
            side = ROW + COLUMN - side
    state.round += 1
    state.rows_left = pool.vertices
    state.offers = 0
    state.work += 8 * pool.vertices


def release_matching(state: FillState, pool: Pool, color: Color, now: Round) -> None:
    """Edges of like weight can trade places, so those near one random weight go first."""
    weight, vertex = 0, now.order[0]
    if color.degree[vertex] > 0:
        weight = pool.size[color.incident[pool.first[vertex] + draw(state, color.degree[vertex])]]
    for vertex in range(pool.vertices):
        if color.room[vertex] > state.hole and draw(state, 2) == 0:
            now.released[vertex] = 0  # Only so can it gain an edge.
    for i in range(pool.vertices):
        release_at(state, pool, color, now, now.order[i], weight, LIKE_WEIGHT * state.spacing)
    for i in range(pool.vertices):
        release_at(state, pool, color, now, now.order[i], weight, FAR)


def release_at(
    state: FillState, pool: Pool, color: Color, now: Round, vertex: int, weight: int, within: float
) -> None:
    """Releases its edge that is nearest to the weight, if both ends have yet to release one."""
    if now.released[vertex] != NONE:
        return
    nearest = NONE
    for i in range(pool.first[vertex], pool.first[vertex] + color.degree[vertex]):
        edge = color.incident[i]
        if now.released[pool.ends[edge] - vertex] == NONE:
            blur = LIKE_WEIGHT * state.spacing * 0.7 * uniform(state)
            distance = abs(pool.size[edge] - weight) + blur
            if distance < within:
                nearest, within = edge, distance
    state.work += 2 + 2 * color.degree[vertex]
    if nearest != NONE:
        other = pool.ends[nearest] - vertex
        remove(state, pool, color, nearest, vertex)
        now.released[vertex] = now.released[other] = pool.size[nearest]
        if now.side[vertex] == EITHER_SIDE:
            now.side[vertex] = draw(state, 2)
            now.side[other] = ROW + COLUMN - now.side[vertex]


def make_offers(
    state: FillState, pool: Pool, color: Color, now: Round, problem: Assignment, row: int
) -> None:
    """The row's heaviest waiting edges that cross the cut and fit at both ends."""
    start = first_that_fits(pool, row, now.most[row])
    released = now.released[row]
    problem.first_offer[row] = state.offers
    for i in range(start, pool.first[row] + pool.degree[row]):
        edge = pool.incident[i]
        size, column = pool.size[edge], pool.ends[edge] - row
        has_enough = state.offers - problem.first_offer[row] >= OFFERS
        if has_enough and (released <= 0 or size < released):
            break
        if size < released - MOST_LOSS * state.spacing:
            break
        state.work += 1
        if now.side[column] == COLUMN and size <= now.most[column] and not color.has_edge[edge]:
            luck = uniform(state)
            gain = worth(pool, row, size) + worth(pool, column, size) + state.noise * luck * luck
            problem.offer_edge[state.offers] = edge
            problem.offer_row[state.offers] = row
            problem.offer_column[state.offers] = column
            problem.offer_gain[state.offers] = gain
            state.offers += 1
    problem.end_of_offers[row] = state.offers
    state.work += 10 + 2 * (state.offers - problem.first_offer[row])


def first_that_fits(pool: Pool, vertex: int, most: int) -> int:
    """By bisection, the place in `incident` of its heaviest edge that weighs at most so much."""
    low, high = pool.first[vertex], pool.first[vertex] + pool.degree[vertex]
    while low < high:
        middle = (low + high) // 2
        if pool.size[pool.incident[middle]] > most:
            low = middle + 1
        else:
            high = middle
    return low


def augment(state: FillState, problem: Assignment, row: int) -> None:
    """Makes the matching the best one again, now that it may also use this row.

    Dijkstra's search finds the alternating path that loses least. It ends at a free column, or at
    a row that gives up its column. That may be the new row itself, at a loss of 0.
    """
    loss, least_loss, last = 0.0, 0.0, row
    settled = reached = 0
    while True:
        reached = reach_columns(state, problem, row, loss, settled, reached)
        column = settle_nearest(state, problem, settled, reached, least_loss)
        if column == NONE:
            break
        settled += 1
        offer = problem.taken[column]
        if offer == NONE:
            least_loss, last = problem.distance[column], column
            break
        row = problem.offer_row[offer]
        loss = problem.distance[column] - problem.dual[column] + problem.offer_gain[offer]
        if loss < least_loss:
            least_loss, last = loss, row
    flip_path(problem, last)
    for i in range(reached):
        column = problem.reached[i]
        problem.dual[column] += max(0.0, least_loss - problem.distance[column])
        problem.distance[column] = FAR


def reach_columns(
    state: FillState, problem: Assignment, row: int, loss: float, settled: int, reached: int
) -> int:
    """Follows the row's offers. How many columns have been reached then?"""
    # Rounding must not lead to a shorter path to a settled column, as that could close a loop.
    floor = problem.distance[problem.reached[settled - 1]] if settled > 0 else -FAR
    for offer in range(problem.first_offer[row], problem.end_of_offers[row]):
        column = problem.offer_column[offer]
        distance = max(floor, loss - problem.offer_gain[offer] + problem.dual[column])
        if distance < problem.distance[column]:
            if problem.distance[column] == FAR:
                problem.reached[reached] = column
                reached += 1
            problem.distance[column] = distance
            problem.reached_by[column] = offer
    state.work += 4 + problem.end_of_offers[row] - problem.first_offer[row]
    return reached


def settle_nearest(
    state: FillState, problem: Assignment, settled: int, reached: int, within: float
) -> int:
    """The nearest unsettled column, which moves up to the settled ones. NONE if it is too far."""
    nearest = NONE
    for i in range(settled, reached):
        if problem.distance[problem.reached[i]] < within:
            nearest, within = i, problem.distance[problem.reached[i]]
    state.work += (reached - settled) // 4
    if nearest == NONE:
        return NONE
    column = problem.reached[nearest]
    problem.reached[nearest] = problem.reached[settled]
    problem.reached[settled] = column
    return column


def flip_path(problem: Assignment, last: int) -> None:
    """From its last vertex, which is a free column or a row that is left without one."""
    column = last if problem.distance[last] < FAR else give_up_column(problem, last)
    while column != NONE:
        offer = problem.reached_by[column]
        row = problem.offer_row[offer]
        next_column = give_up_column(problem, row)
        problem.taken[row] = problem.taken[column] = offer
        column = next_column


def give_up_column(problem: Assignment, row: int) -> int:
    offer = problem.taken[row]
    problem.taken[row] = NONE
    return NONE if offer == NONE else problem.offer_column[offer]


def add_matching(
    state: FillState, pool: Pool, color: Color, now: Round, problem: Assignment
) -> None:
    for vertex in range(pool.vertices):
        if problem.taken[vertex] != NONE:
            edge = problem.offer_edge[problem.taken[vertex]]
            color.incident[pool.first[vertex] + color.degree[vertex]] = edge
            color.degree[vertex] += 1
            color.room[vertex] -= pool.size[edge]
            state.worth += worth(pool, vertex, pool.size[edge])
            if now.side[vertex] == ROW:
                color.has_edge[edge] = 1
                state.edges += 1


def remove(state: FillState, pool: Pool, color: Color, edge: int, vertex: int) -> None:
    """Takes an edge of this vertex out of the color."""
    remove_at(state, pool, color, edge, vertex)
    remove_at(state, pool, color, edge, pool.ends[edge] - vertex)
    color.has_edge[edge] = 0
    state.edges -= 1


def remove_at(state: FillState, pool: Pool, color: Color, edge: int, vertex: int) -> None:
    place = pool.first[vertex]
    while color.incident[place] != edge:
        place += 1
    color.degree[vertex] -= 1
    color.incident[place] = color.incident[pool.first[vertex] + color.degree[vertex]]
    color.room[vertex] += pool.size[edge]
    state.worth -= worth(pool, vertex, pool.size[edge])
    state.work += 4


def worth(pool: Pool, vertex: int, size: int) -> float:
    """What it is worth to the vertex that the color takes an edge of this size."""
    bonus = pool.bonus[vertex] if 2 * size > pool.capacity else 0.0
    return pool.price[vertex] * size + bonus


def uniform(state: State) -> float:
    return draw(state, NOISE_LEVELS) / NOISE_LEVELS
