"""The loop of the color-by-color search: a depth-first search that can pause at any node.

A level puts the edges that remain in an order, and decides on each: first to take it into the
level's color, and on the way back to leave it out. The rules are those proved in `search.py`.
"""

from ..base.kernel_basics import PAUSED, draw
from .search_records import (
    BACK,
    DOMINANCE,
    FORWARD,
    GIVE_UP,
    NOGOODS,
    OPEN,
    ROWS,
    SLACK,
    Graph,
    Nogoods,
    Options,
    Path,
    Rows,
    SearchState,
    Sums,
)
from .search_rules import (
    NO_EDGE,
    breaks_a_row,
    earlier_copy_remains,
    heaviest_remaining,
    is_dominated,
    is_nogood,
    note_remaining,
    other_end,
    record_nogood,
    wastes_too_much,
)
from .search_sums import list_sums

COLORED = 1
EXHAUSTED = 2

SKIP_ONE_IN = 8  # A randomized restart leaves out one in so many of the edges that fit.

# How many edges of a vertex are in the order so far, in `Path.progress`
NONE_LISTED = 0
SOME_LISTED = 1
ALL_LISTED = 2


def color_by_color(
    limit: int,
    state: SearchState,
    options: Options,
    graph: Graph,
    path: Path,
    sums: Sums,
    rows: Rows,
    nogoods: Nogoods,
) -> int:
    while state.work < limit:
        state.work += 2
        if state.mode == OPEN:
            first = heaviest_remaining(graph, path)  # rule 1
            if first == NO_EDGE:
                return COLORED
            if is_hopeless(state, options, graph, path, rows, nogoods):
                state.mode = GIVE_UP
            else:
                open_level(state, options, graph, path, sums, first)
        elif state.mode == GIVE_UP or state.position < 0:
            # Unless we gave up at once, every way to fill this color has been tried.
            if state.mode != GIVE_UP and options.rules & NOGOODS:
                record_nogood(nogoods, state.level, options.colors - state.level)  # rule 6
            if state.level == 0:
                return EXHAUSTED
            state.level -= 1
            state.position = path.length[state.level] - 1
            state.mode = BACK
        elif state.position == path.length[state.level]:  # This color is filled.
            state.level += 1
            state.mode = OPEN
        else:
            branch(state, options, graph, path, sums, rows)
    return PAUSED


def is_hopeless(
    state: SearchState, options: Options, graph: Graph, path: Path, rows: Rows, nogoods: Nogoods
) -> bool:
    """Some edges remain. Whether the colors left are known to be too few for them."""
    state.work += graph.edges // 2
    colors_left = options.colors - state.level
    if colors_left == 0:
        return True
    if options.rules & ROWS and breaks_a_row(state, path, rows, 0, colors_left):  # rule 5
        return True
    if options.rules & NOGOODS:
        note_remaining(graph, path, nogoods, state.level)
        return is_nogood(nogoods, state.level, colors_left)  # rule 6
    return False


def branch(
    state: SearchState, options: Options, graph: Graph, path: Path, sums: Sums, rows: Rows
) -> None:
    """Tries the next choice for the edge at this position, or steps back if it has none left."""
    level = state.level
    edge = path.order[level * graph.edges + state.position]
    if state.mode == FORWARD:
        add_undecided(graph, path, level, edge, -graph.size[edge])
        if should_take(state, options, graph, path, edge):
            path.color[edge] = level + 1
            add_room(graph, path, level, edge, -graph.size[edge])
    else:
        was_taken = path.color[edge] != 0
        if was_taken:
            path.color[edge] = 0
            add_room(graph, path, level, edge, graph.size[edge])
        if not was_taken or state.position == 0:  # By rule 1, the first edge is never left out.
            add_undecided(graph, path, level, edge, graph.size[edge])
            state.position -= 1
            return
    if is_pruned(state, options, graph, path, sums, rows, edge):
        state.mode = BACK
    else:
        state.mode = FORWARD
        state.position += 1


def should_take(state: SearchState, options: Options, graph: Graph, path: Path, edge: int) -> bool:
    cells = state.level * graph.vertices
    size = graph.size[edge]
    if size > path.room[cells + graph.tail[edge]] or size > path.room[cells + graph.head[edge]]:
        return False
    if options.waste_limit and state.position > 0 and draw(state, SKIP_ONE_IN) == 0:
        return False
    return not earlier_copy_remains(graph, path, edge)  # rule 3


def is_pruned(
    state: SearchState,
    options: Options,
    graph: Graph,
    path: Path,
    sums: Sums,
    rows: Rows,
    edge: int,
) -> bool:
    """Whether the decision just made on this edge breaks a rule at one of its ends."""
    level, rules = state.level, options.rules
    for side in range(2):
        vertex = graph.head[edge] if side else graph.tail[edge]
        end = 2 * (level * graph.edges + state.position) + side
        if rules & SLACK and wastes_too_much(graph, path, sums, level, vertex, end):  # rule 4
            return True
        # Every edge here has some weight, so with no undecided weight all edges are decided.
        if vertex != 0 and path.undecided[level * graph.vertices + vertex] == 0:
            if rules & DOMINANCE and is_dominated(state, graph, path, level, vertex):  # rule 2
                return True
            later_colors = options.colors - level - 1
            if rules & ROWS and breaks_a_row(state, path, rows, vertex, later_colors):  # rule 5
                return True
    return False


def add_room(graph: Graph, path: Path, level: int, edge: int, amount: int) -> None:
    path.room[level * graph.vertices + graph.tail[edge]] += amount
    path.room[level * graph.vertices + graph.head[edge]] += amount


def add_undecided(graph: Graph, path: Path, level: int, edge: int, amount: int) -> None:
    path.undecided[level * graph.vertices + graph.tail[edge]] += amount
    path.undecided[level * graph.vertices + graph.head[edge]] += amount


def open_level(
    state: SearchState, options: Options, graph: Graph, path: Path, sums: Sums, first: int
) -> None:
    measure_vertices(options, graph, path, state.level)
    order_edges(graph, path, state.level, first)
    list_sums(state, graph, path, sums, state.level)
    state.work += 3 * graph.edges + graph.vertices * graph.vertices // 2
    state.position = 0
    state.mode = FORWARD


def measure_vertices(options: Options, graph: Graph, path: Path, level: int) -> None:
    """What each vertex begins with in an empty color, and its slack for rule 4."""
    colors_left = options.colors - level
    for vertex in range(graph.vertices):
        capacity = graph.capacity[vertex]
        remaining = 0
        lightest = capacity
        for i in range(graph.first_edge[vertex], graph.first_edge[vertex + 1]):
            edge = graph.incident[i]
            if path.color[edge] == 0:
                remaining += graph.size[edge]
                lightest = graph.size[edge]
        slack = colors_left * capacity - remaining
        if options.waste_limit and vertex != 0:
            slack = min(slack, slack * options.waste_limit // (4 * colors_left))
        cell = level * graph.vertices + vertex
        path.room[cell] = capacity
        path.undecided[cell] = remaining
        path.lightest[cell] = lightest
        path.slack[cell] = slack


def order_edges(graph: Graph, path: Path, level: int, first: int) -> None:
    """Lists each remaining edge once: `first`, and then the others vertex by vertex."""
    for vertex in range(graph.vertices):
        path.progress[vertex] = NONE_LISTED
    start = level * graph.edges
    path.order[start] = first
    length = 1
    path.progress[graph.tail[first]] = SOME_LISTED
    path.progress[graph.head[first]] = SOME_LISTED
    for _ in range(1, graph.vertices):
        vertex = next_vertex(graph, path, level)
        path.progress[vertex] = ALL_LISTED
        for i in range(graph.first_edge[vertex], graph.first_edge[vertex + 1]):
            edge = graph.incident[i]
            other = other_end(graph, edge, vertex)
            if path.color[edge] == 0 and path.progress[other] != ALL_LISTED:
                path.progress[other] = SOME_LISTED
                if edge != first:
                    path.order[start + length] = edge
                    length += 1
    path.length[level] = length


def next_vertex(graph: Graph, path: Path, level: int) -> int:
    """The unfinished vertex with the least slack, among those already reached if there are any."""
    progress, slack = path.progress, path.slack
    cells = level * graph.vertices
    best = 0
    for vertex in range(1, graph.vertices):
        if progress[vertex] == ALL_LISTED:
            continue
        is_nearer = progress[vertex] > progress[best]
        is_as_near = progress[vertex] == progress[best]
        if best == 0 or is_nearer or (is_as_near and slack[cells + vertex] < slack[cells + best]):
            best = vertex
    return best
