"""The loop of the local search. `local_search.py` explains it and lays out its records.

Colors count from 0 here. The cells of a vertex make a row, which is known by its first cell. So the
cell of a color at a vertex is `row + color`.
"""

from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Floats, Ints, State, draw, struct

PROPER = 1
NO_COLOR = -1
NO_EDGE = -1
INFINITE_COST = 1e300

VERTEX_PART = 0.1  # of a cell's rise in price, by which every cell in its row rises too
DECAY = 0.1  # the part of its rises that a price loses
STEPS_PER_DECAY = 200
STEPS_PER_FEE = 4000
STEPS_PER_KICK = 10  # for each suspect cell; a kick is a random move
TABU_STEPS = 5  # For so long, an edge that has moved is not swapped into an overloaded cell.
EDGES_TRIED = 6  # of those in an overloaded cell


@struct
class LocalState(State):
    rise: float  # in the price of a cell that no move relieves
    placed: int = 0  # how many edges of `LocalGraph.arrivals` are in their cells
    step: int = 0  # how many times an overloaded cell has been worked on
    suspects: int = 0  # how many cells are in `Cells.suspects`


class LocalGraph(NamedTuple):
    edges: int
    vertices: int  # Vertex 0 stands for all those that cannot be overloaded.
    size: Ints  # by edge
    tail_row: Ints  # by edge
    head_row: Ints  # by edge
    first_edge: Ints  # by vertex, and one more: where its edges start in `incident`
    incident: Ints
    arrivals: Ints  # the edges, in the order in which they are first placed


class LocalColoring(NamedTuple):
    colors: int  # how many may be used
    color: Ints  # by edge; it may be NO_COLOR until the edge is placed
    moved_at: Ints  # by edge: the step of its last move
    sample: Ints  # the edges that this step tries to move


class Cells(NamedTuple):
    excess: Ints  # by cell: its load less the capacity
    price: Floats  # by cell
    base_price: Floats  # by vertex: where the prices of its cells begin, and what they decay to
    suspects: Ints  # every overloaded cell, and some that no longer are
    is_suspect: Ints  # by cell
    fee_count: int
    fees: Floats  # the flat fees, which are used in turn


class Target(NamedTuple):
    """Where an edge of an overloaded cell could go, and what would come back in exchange."""

    color: int
    partner: int  # an edge of that color at the same vertex, or NO_EDGE
    size: int  # of the partner
    far_row: int  # of the partner's other end
    far_cost: float  # of the partner's move, at that end


class Move(NamedTuple):
    cost: float
    edge: int  # It leaves the overloaded cell,
    color: int  # for this color.
    partner: int  # This edge takes its place, unless it is NO_EDGE.


def relieve_overloads(
    limit: int, state: LocalState, graph: LocalGraph, coloring: LocalColoring, cells: Cells
) -> int:
    while state.work < limit:
        fee = cells.fees[state.step // STEPS_PER_FEE % cells.fee_count]
        if state.placed < graph.edges:
            place_next_edge(state, graph, coloring, cells, fee)
        elif state.suspects == 0:
            return PROPER
        else:
            position = draw(state, state.suspects)
            cell = cells.suspects[position]
            if cells.excess[cell] > 0:
                relieve(state, graph, coloring, cells, cell, fee)
            else:
                drop_suspect(state, cells, position)
    return PAUSED


def place_next_edge(
    state: LocalState, graph: LocalGraph, coloring: LocalColoring, cells: Cells, fee: float
) -> None:
    """An edge that comes without a color begins where it costs least."""
    edge = graph.arrivals[state.placed]
    color = coloring.color[edge]
    if color == NO_COLOR:
        least = INFINITE_COST
        for trial in range(coloring.colors):
            cost = added_cost(cells, graph.tail_row[edge] + trial, graph.size[edge], fee)
            cost += added_cost(cells, graph.head_row[edge] + trial, graph.size[edge], fee)
            if cost < least:
                color, least = trial, cost
        state.work += coloring.colors
    put(state, graph, coloring, cells, edge, color)
    coloring.moved_at[edge] = -TABU_STEPS
    state.placed += 1
    state.work += 3


def relieve(
    state: LocalState,
    graph: LocalGraph,
    coloring: LocalColoring,
    cells: Cells,
    cell: int,
    fee: float,
) -> None:
    """One step: the best move out of an overloaded cell, and higher prices if it gains nothing."""
    state.step += 1
    sampled = sample_edges(state, graph, coloring, cell)
    move = best_move(state, graph, coloring, cells, cell, sampled, fee)
    if move.cost <= 0:
        recolor(state, graph, coloring, cells, move.edge, move.color)
        if move.partner != NO_EDGE:
            recolor(state, graph, coloring, cells, move.partner, cell % coloring.colors)
    if move.cost >= 0:
        raise_prices(cells, coloring.colors, cell, state.rise)
        if draw(state, STEPS_PER_KICK * state.suspects) == 0:
            edge = coloring.sample[draw(state, sampled)]
            recolor(state, graph, coloring, cells, edge, draw(state, coloring.colors))
    if state.step % STEPS_PER_DECAY == 0:
        decay_prices(cells, graph.vertices, coloring.colors)
        state.work += graph.vertices * coloring.colors // 4


def sample_edges(state: State, graph: LocalGraph, coloring: LocalColoring, cell: int) -> int:
    """Puts up to EDGES_TRIED of the cell's edges in `sample`, by reservoir sampling. How many?"""
    vertex, color = cell // coloring.colors, cell % coloring.colors
    seen = 0
    for i in range(graph.first_edge[vertex], graph.first_edge[vertex + 1]):
        edge = graph.incident[i]
        if coloring.color[edge] == color:
            place = seen if seen < EDGES_TRIED else draw(state, seen + 1)
            if place < EDGES_TRIED:
                coloring.sample[place] = edge
            seen += 1
    return min(seen, EDGES_TRIED)


def best_move(
    state: LocalState,
    graph: LocalGraph,
    coloring: LocalColoring,
    cells: Cells,
    cell: int,
    sampled: int,
    fee: float,
) -> Move:
    """The cheapest trade of a sampled edge for a lighter one at the vertex, or for none."""
    vertex, own = cell // coloring.colors, cell % coloring.colors
    row = cell - own
    start = graph.first_edge[vertex]
    degree = graph.first_edge[vertex + 1] - start
    best = Move(cost=INFINITE_COST, edge=NO_EDGE, color=NO_COLOR, partner=NO_EDGE)
    ties = 0
    for j in range(degree + coloring.colors):  # each edge at the vertex, and then each color
        if j < degree:
            partner = graph.incident[start + j]
            if coloring.color[partner] == own:
                continue
            if coloring.moved_at[partner] > state.step - TABU_STEPS:
                continue
            target = swap_target(graph, cells, row, own, partner, coloring.color[partner], fee)
        elif j - degree == own:
            continue
        else:
            target = Target(color=j - degree, partner=NO_EDGE, size=0, far_row=0, far_cost=0.0)
        for i in range(sampled):
            edge = coloring.sample[i]
            if graph.size[edge] <= target.size:
                continue
            cost = move_cost(graph, cells, row, own, edge, target, fee)
            if cost <= best.cost:
                ties = ties + 1 if cost == best.cost else 1
                if ties == 1 or draw(state, ties) == 0:  # Each of the ties is as likely to stay.
                    best = Move(cost=cost, edge=edge, color=target.color, partner=target.partner)
    state.work += 20 + (degree + coloring.colors) * (3 + 3 * sampled) // 2
    return best


def swap_target(
    graph: LocalGraph, cells: Cells, row: int, own: int, partner: int, color: int, fee: float
) -> Target:
    """The partner, which is at `row`, would go from `color` to `own`."""
    size = graph.size[partner]
    far_row = graph.tail_row[partner] + graph.head_row[partner] - row
    far_cost = transfer_cost(cells, far_row + color, far_row + own, size, fee)
    return Target(color=color, partner=partner, size=size, far_row=far_row, far_cost=far_cost)


def move_cost(
    graph: LocalGraph, cells: Cells, row: int, own: int, edge: int, target: Target, fee: float
) -> float:
    """How much more all cells pay if the edge, which has `own` at `row`, goes to the target."""
    relief = graph.size[edge] - target.size
    far_row = graph.tail_row[edge] + graph.head_row[edge] - row
    cost = transfer_cost(cells, row + own, row + target.color, relief, fee)
    if far_row == target.far_row:  # The two are parallel, so there too only the difference moves.
        return cost + transfer_cost(cells, far_row + own, far_row + target.color, relief, fee)
    cost += transfer_cost(cells, far_row + own, far_row + target.color, graph.size[edge], fee)
    return cost + target.far_cost


def transfer_cost(cells: Cells, source: int, destination: int, load: int, fee: float) -> float:
    return added_cost(cells, source, -load, fee) + added_cost(cells, destination, load, fee)


def added_cost(cells: Cells, cell: int, load: int, fee: float) -> float:
    """How much more the cell would pay with this much more load."""
    before = cells.excess[cell]
    after = before + load
    owed_before = before + fee if before > 0 else 0.0
    owed_after = after + fee if after > 0 else 0.0
    return cells.price[cell] * (owed_after - owed_before)


def recolor(
    state: LocalState,
    graph: LocalGraph,
    coloring: LocalColoring,
    cells: Cells,
    edge: int,
    color: int,
) -> None:
    old = coloring.color[edge]
    cells.excess[graph.tail_row[edge] + old] -= graph.size[edge]
    cells.excess[graph.head_row[edge] + old] -= graph.size[edge]
    put(state, graph, coloring, cells, edge, color)
    coloring.moved_at[edge] = state.step


def put(
    state: LocalState,
    graph: LocalGraph,
    coloring: LocalColoring,
    cells: Cells,
    edge: int,
    color: int,
) -> None:
    """Gives the color to an edge that is in no cell."""
    add_load(state, cells, graph.tail_row[edge] + color, graph.size[edge])
    add_load(state, cells, graph.head_row[edge] + color, graph.size[edge])
    coloring.color[edge] = color


def add_load(state: LocalState, cells: Cells, cell: int, load: int) -> None:
    cells.excess[cell] += load
    if cells.excess[cell] > 0 and not cells.is_suspect[cell]:
        cells.is_suspect[cell] = 1
        cells.suspects[state.suspects] = cell
        state.suspects += 1


def drop_suspect(state: LocalState, cells: Cells, position: int) -> None:
    cells.is_suspect[cells.suspects[position]] = 0
    state.suspects -= 1
    cells.suspects[position] = cells.suspects[state.suspects]


def raise_prices(cells: Cells, colors: int, cell: int, rise: float) -> None:
    row = cell - cell % colors
    for other in range(row, row + colors):
        cells.price[other] += VERTEX_PART * rise
    cells.price[cell] += rise


def decay_prices(cells: Cells, vertices: int, colors: int) -> None:
    for vertex in range(vertices):
        for cell in range(vertex * colors, (vertex + 1) * colors):
            cells.price[cell] -= (cells.price[cell] - cells.base_price[vertex]) * DECAY
