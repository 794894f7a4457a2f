"""The loop of the Kempe search. Colors count from 1, and an edge without one has color 0."""

from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Ints, State, draw, struct

COLORED = 1
NO_EDGE = -1
NO_VERTEX = -1


@struct
class KempeState(State):
    untried: int  # The edges below this number have not been tried yet.
    waiting: int = 0  # how many edges are in `KempeGraph.waiting`


class KempeGraph(NamedTuple):
    """A graph with a proper coloring of some of its edges."""

    colors: int  # how many may be used
    tail: Ints  # by edge
    head: Ints  # by edge
    color: Ints  # by edge
    edge_at: Ints  # by `cell`: 1 + the edge that has the color at the vertex, or 0 if it is free
    waiting: Ints  # the edges that were tried and have no color


def color_by_kempe_chains(limit: int, state: KempeState, graph: KempeGraph) -> int:
    """Every edge first gets a free color, if there is one. Then we make room for the others."""
    while state.work < limit:
        if state.untried > 0:
            state.untried -= 1
            edge = state.untried
            if not take_free_color(state, graph, edge):
                add_waiting(state, graph, edge)
        elif state.waiting > 0:
            edge = pop_random_waiting(state, graph)
            if not take_free_color(state, graph, edge):
                make_room(state, graph, edge)
        else:
            return COLORED
    return PAUSED


def take_free_color(state: State, graph: KempeGraph, edge: int) -> bool:
    """Gives the edge the first color that is free at both of its ends, if there is one."""
    edge_at = graph.edge_at
    at_tail = cell(graph, graph.tail[edge], 0)
    at_head = cell(graph, graph.head[edge], 0)
    color = 1
    while color <= graph.colors and (edge_at[at_tail + color] or edge_at[at_head + color]):
        color += 1
    state.work += 4 + color // 2
    if color > graph.colors:
        return False
    paint(graph, edge, color)
    return True


def make_room(state: KempeState, graph: KempeGraph, edge: int) -> None:
    """Takes a color that is free at one end, u, and tries to free it at the other, v."""
    u, v = graph.tail[edge], graph.head[edge]
    if draw(state, 2):
        u, v = v, u
    free_at_u = random_color(state, graph, u, False)
    free_at_v = random_color(state, graph, v, False)
    if swap_unless_it_ends_at(state, graph, v, free_at_u, free_at_v, u):
        paint(graph, edge, free_at_u)
    elif draw(state, 2):
        # The edge and the chain make an odd cycle. Change the colors at u, and try again later.
        used_at_u = random_color(state, graph, u, True)
        swap_unless_it_ends_at(state, graph, u, used_at_u, free_at_u, NO_VERTEX)
        add_waiting(state, graph, edge)
    else:
        # Or take the color from the edge that has it at v, which then waits instead.
        evicted = edge_with(graph, v, free_at_u)
        paint(graph, evicted, 0)
        paint(graph, edge, free_at_u)
        add_waiting(state, graph, evicted)


def swap_unless_it_ends_at(
    state: State, graph: KempeGraph, start: int, used: int, free: int, avoided: int
) -> bool:
    """Swaps the Kempe chain from `start`, unless it ends at `avoided`. Says whether it did."""
    if end_of_chain(state, graph, start, used, free) == avoided:
        return False
    swap_chain(state, graph, start, used, free)
    return True


def end_of_chain(state: State, graph: KempeGraph, start: int, used: int, free: int) -> int:
    """Where the Kempe chain ends that leaves `start` by the color `used`."""
    vertex, color = start, used
    while True:
        edge = edge_with(graph, vertex, color)
        if edge == NO_EDGE:
            return vertex
        vertex = graph.tail[edge] + graph.head[edge] - vertex
        color = used + free - color
        state.work += 2


def swap_chain(state: State, graph: KempeGraph, start: int, used: int, free: int) -> None:
    """Swaps the two colors along that chain."""
    edge_at = graph.edge_at
    vertex, color = start, used
    while True:
        edge = edge_with(graph, vertex, color)
        first, second = cell(graph, vertex, used), cell(graph, vertex, free)
        edge_at[first], edge_at[second] = edge_at[second], edge_at[first]
        if edge == NO_EDGE:
            return
        vertex = graph.tail[edge] + graph.head[edge] - vertex
        color = used + free - color
        graph.color[edge] = color
        state.work += 2


def random_color(state: State, graph: KempeGraph, vertex: int, is_used: bool) -> int:
    """A color that is used at the vertex, or one that is free there. 0 if there is none."""
    offset = draw(state, graph.colors)
    for step in range(graph.colors):
        color = 1 + (offset + step) % graph.colors
        if (edge_with(graph, vertex, color) != NO_EDGE) == is_used:
            return color
    return 0


def paint(graph: KempeGraph, edge: int, color: int) -> None:
    at_tail = cell(graph, graph.tail[edge], 0)
    at_head = cell(graph, graph.head[edge], 0)
    old = graph.color[edge]
    graph.edge_at[at_tail + old] = graph.edge_at[at_head + old] = 0
    graph.edge_at[at_tail + color] = graph.edge_at[at_head + color] = edge + 1
    graph.color[edge] = color


def add_waiting(state: KempeState, graph: KempeGraph, edge: int) -> None:
    graph.waiting[state.waiting] = edge
    state.waiting += 1


def pop_random_waiting(state: KempeState, graph: KempeGraph) -> int:
    position = draw(state, state.waiting)
    edge = graph.waiting[position]
    state.waiting -= 1
    graph.waiting[position] = graph.waiting[state.waiting]
    return edge


def edge_with(graph: KempeGraph, vertex: int, color: int) -> int:
    """The edge that has this color at this vertex, or NO_EDGE."""
    return graph.edge_at[cell(graph, vertex, color)] - 1


def cell(graph: KempeGraph, vertex: int, color: int) -> int:
    return vertex * (graph.colors + 1) + color
