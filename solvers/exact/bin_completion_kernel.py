"""The loop of `bin_completion.py`: a depth-first search that can pause at any node.

Level l of the search fills color l + 1. It puts the edges that remain in an order, and decides on
each: first to take it into the level's color, and on the way back to leave it out.

An array "by level and vertex" has the entry of a vertex at `level * vertices + vertex`, which we
call a cell. One "by level and position" has that of a position at `level * edges + position`.
"""

from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Ints, State, struct
from ..base.long_sizes import LongSizes, begin_empty, is_overfull, put_in

# The rules that can be turned off, as bits of `SearchOptions.rules`
SLACK = 1
DOMINANCE = 2
NOGOODS = 4
ROWS = 8

# What the search does next, in `SearchState.mode`
OPEN = 0  # begin to fill the color of this level
FORWARD = 1  # decide on the edge at this position
BACK = 2  # revise that decision
GIVE_UP = 3  # return to the level before

WORD = 60  # members in one word of a set
SUM_BITS = 10  # A set of sums keeps only their leading bits,
SUM_WORDS = 18  # and so fits in this many words.

COLORED = 1
EXHAUSTED = 2


# How many edges of a vertex are in the order so far, in `SearchPath.progress`
NONE_LISTED = 0
SOME_LISTED = 1
ALL_LISTED = 2

NO_EDGE = -1

TIGHT = 16  # Sums are listed where the slack is less than the capacity divided by this.
NO_END = -1


@struct
class SearchState(State):
    level: int = 0
    position: int = 0  # in this level's order of the edges
    mode: int = 0


class SearchOptions(NamedTuple):
    colors: int  # how many may be used
    rules: int  # those that are turned on


class SearchGraph(NamedTuple):
    """Parallel edges are numbered one after another, the heaviest first."""

    edges: int
    vertices: int  # Vertex 0 stands for all those that no color can overload.
    margin: int  # By sizes that are only approximate, so much room is not certain to be free.
    size: Ints  # by edge
    is_copy: Ints  # by edge: whether the one before is parallel, and of the very same weight
    tail: Ints  # by edge: the lower end
    head: Ints  # by edge: the higher end
    capacity: Ints  # by vertex
    first_edge: Ints  # by vertex, and one more: where its edges start in `incident`
    incident: Ints  # the edges of each vertex, the heaviest first


class SearchPath(NamedTuple):
    """The decisions that lead to the present node of the search tree."""

    color: Ints  # by edge; 0 while the edge remains
    order: Ints  # by level and position: the edges to decide on
    length: Ints  # by level: how many those are
    room: Ints  # by level and vertex: what the color can still take
    undecided: Ints  # by level and vertex: the weight of the edges still to be decided on
    slack: Ints  # by level and vertex: how much room the color may leave
    lightest: Ints  # by level and vertex: of the edges that remained when the level began
    progress: Ints  # by vertex: used only while a level's order is being made


class Sums(NamedTuple):
    """For rule 4. An end is `2 * (level * edges + position)` for a tail, and 1 more for a head.

    A set of sums has a bit for each number of units. It may have bits that no true sum has, which
    only prunes less. But each true sum, rounded down to units, has its bit.
    """

    shift: int  # A sum is counted in units of 2**shift.
    sets: Ints  # by end, SUM_WORDS each: what the later edges at its vertex can add up to
    last_end: Ints  # by vertex: used only while the sums are being listed


class ValueRows(NamedTuple):
    """For rule 5. The rows of vertex 0 are those about the whole graph."""

    first_row: Ints  # by vertex, and one more: where its rows start
    limit: Ints  # by row: the most value in one color
    first_entry: Ints  # by row, and one more: where its entries start
    edge: Ints  # by entry
    value: Ints  # by entry


class Nogoods(NamedTuple):
    """For rule 6: a hash table of sets of edges. A new set replaces the one in its slot."""

    slots: int
    words: int  # in one set
    table: Ints  # by slot: a set, and then a number of colors that was too few for it
    remaining: Ints  # by level: the set of edges that remained when the level began
    entry: Ints  # by level: where the slot of that set starts in `table`


def complete_colors(
    limit: int,
    state: SearchState,
    options: SearchOptions,
    graph: SearchGraph,
    path: SearchPath,
    sums: Sums,
    rows: ValueRows,
    nogoods: Nogoods,
    exact: LongSizes,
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
        elif state.position < path.length[state.level]:
            branch(state, options, graph, path, sums, rows)
        elif exact.margin and only_seems_to_fit(state, graph, path, exact):
            state.position -= 1
            state.mode = BACK
        else:  # This color is filled.
            state.level += 1
            state.mode = OPEN
    return PAUSED


def only_seems_to_fit(
    state: SearchState, graph: SearchGraph, path: SearchPath, exact: LongSizes
) -> bool:
    """Whether the real weights of this level's color overload a vertex."""
    for vertex in range(1, graph.vertices):
        if path.room[state.level * graph.vertices + vertex] < exact.margin:
            begin_empty(exact)
            for i in range(graph.first_edge[vertex], graph.first_edge[vertex + 1]):
                if path.color[graph.incident[i]] == state.level + 1:
                    put_in(state, exact, graph.incident[i])
            if is_overfull(exact):
                return True
    return False


def is_hopeless(
    state: SearchState,
    options: SearchOptions,
    graph: SearchGraph,
    path: SearchPath,
    rows: ValueRows,
    nogoods: Nogoods,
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
    state: SearchState,
    options: SearchOptions,
    graph: SearchGraph,
    path: SearchPath,
    sums: Sums,
    rows: ValueRows,
) -> None:
    """Tries the next choice for the edge at this position, or steps back if it has none left."""
    level = state.level
    edge = path.order[level * graph.edges + state.position]
    if state.mode == FORWARD:
        add_undecided(graph, path, level, edge, -graph.size[edge])
        if should_take(state, graph, path, edge):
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


def should_take(state: SearchState, graph: SearchGraph, path: SearchPath, edge: int) -> bool:
    cells = state.level * graph.vertices
    size = graph.size[edge]
    if size > path.room[cells + graph.tail[edge]] or size > path.room[cells + graph.head[edge]]:
        return False
    return not earlier_copy_remains(graph, path, edge)  # rule 3


def is_pruned(
    state: SearchState,
    options: SearchOptions,
    graph: SearchGraph,
    path: SearchPath,
    sums: Sums,
    rows: ValueRows,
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


def add_room(graph: SearchGraph, path: SearchPath, level: int, edge: int, amount: int) -> None:
    path.room[level * graph.vertices + graph.tail[edge]] += amount
    path.room[level * graph.vertices + graph.head[edge]] += amount


def add_undecided(graph: SearchGraph, path: SearchPath, level: int, edge: int, amount: int) -> None:
    path.undecided[level * graph.vertices + graph.tail[edge]] += amount
    path.undecided[level * graph.vertices + graph.head[edge]] += amount


def open_level(
    state: SearchState,
    options: SearchOptions,
    graph: SearchGraph,
    path: SearchPath,
    sums: Sums,
    first: int,
) -> None:
    measure_vertices(options, graph, path, state.level)
    order_edges(graph, path, state.level, first)
    list_sums(state, graph, path, sums, state.level)
    state.work += 3 * graph.edges + graph.vertices * graph.vertices // 2
    state.position = 0
    state.mode = FORWARD


def measure_vertices(
    options: SearchOptions, graph: SearchGraph, path: SearchPath, level: int
) -> None:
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
        cell = level * graph.vertices + vertex
        path.room[cell] = capacity
        path.undecided[cell] = remaining
        path.lightest[cell] = lightest
        path.slack[cell] = slack


def order_edges(graph: SearchGraph, path: SearchPath, level: int, first: int) -> None:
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


def next_vertex(graph: SearchGraph, path: SearchPath, level: int) -> int:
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


# The six rules, in the order in which `bin_completion.py` proves them


def heaviest_remaining(graph: SearchGraph, path: SearchPath) -> int:
    """Rule 1: the first edge of the next color, or NO_EDGE. For rule 3, the first of its equals."""
    color, size = path.color, graph.size
    heaviest = NO_EDGE
    for edge in range(graph.edges):
        if color[edge] == 0 and (heaviest == NO_EDGE or size[edge] > size[heaviest]):
            heaviest = edge
    return heaviest


def is_dominated(
    state: State, graph: SearchGraph, path: SearchPath, level: int, vertex: int
) -> bool:
    """Rule 2, at a vertex whose edges are all decided.

    Whether an edge that was left out will fit however the color is completed, either by itself or
    in place of a lighter parallel edge. The color's first edge is never traded away.
    """
    cells = level * graph.vertices
    first_of_color = path.order[level * graph.edges]
    start, stop = graph.first_edge[vertex], graph.first_edge[vertex + 1]
    state.work += stop - start
    for i in range(start, stop):
        edge = graph.incident[i]
        far = cells + other_end(graph, edge, vertex)
        # So much stays free at both ends, even if the far end takes all of its undecided edges.
        free = min(path.room[cells + vertex], path.room[far] - path.undecided[far])
        free -= graph.margin
        if path.color[edge] == 0 and graph.size[edge] <= free:
            return True
        can_be_traded = path.color[edge] == level + 1 and edge != first_of_color
        if can_be_traded and heavier_parallel_remains(graph, path, edge, free):
            return True
    return False


def heavier_parallel_remains(graph: SearchGraph, path: SearchPath, edge: int, free: int) -> bool:
    """Whether a parallel edge remains that is heavier than this one, but by at most `free`."""
    other = edge - 1
    while other >= 0 and are_parallel(graph, other, edge):
        gain = graph.size[other] - graph.size[edge]
        if gain > free:
            return False
        if path.color[other] == 0 and gain > 0:
            return True
        other -= 1
    return False


def earlier_copy_remains(graph: SearchGraph, path: SearchPath, edge: int) -> bool:
    """Rule 3: an equal parallel edge was just left out, so this one must be left out too.

    Equal parallel edges are decided in the order of their numbers. So the one before this is
    decided, and a color of 0 means that it was left out.
    """
    return graph.is_copy[edge] == 1 and path.color[edge - 1] == 0


def wastes_too_much(
    graph: SearchGraph, path: SearchPath, sums: Sums, level: int, vertex: int, end: int
) -> bool:
    """Rule 4: however the edges after this end are decided, more room is left than the slack."""
    cell = level * graph.vertices + vertex
    room, slack = path.room[cell], path.slack[cell]
    nothing_fits = room < path.lightest[cell]
    least_waste = room if nothing_fits else room - path.undecided[cell]
    if least_waste > slack:
        return True
    if is_tight(graph, path, level, vertex):
        return not has_sum_between(sums, end, room - slack, room)
    return False


def breaks_a_row(
    state: State, path: SearchPath, rows: ValueRows, vertex: int, colors_left: int
) -> bool:
    """Rule 5: by a row of this vertex, what remains is worth more than the colors left can hold."""
    for row in range(rows.first_row[vertex], rows.first_row[vertex + 1]):
        start, stop = rows.first_entry[row], rows.first_entry[row + 1]
        remaining = 0
        for entry in range(start, stop):
            value = rows.value[entry]
            if path.color[rows.edge[entry]] == 0:
                remaining += value
        state.work += (stop - start) // 4
        if remaining > colors_left * rows.limit[row]:
            return True
    return False


def note_remaining(graph: SearchGraph, path: SearchPath, nogoods: Nogoods, level: int) -> None:
    """Keeps the set of edges that remain, and its slot, for `is_nogood` and `record_nogood`."""
    slot = 0
    for word in range(nogoods.words):
        bits = 0
        for edge in range(word * WORD, min(graph.edges, (word + 1) * WORD)):
            bits <<= 1
            if path.color[edge] == 0:
                bits |= 1
        nogoods.remaining[level * nogoods.words + word] = bits
        slot = (slot * 1000003 + bits % 2147483629) % nogoods.slots  # Any hash would be sound.
    nogoods.entry[level] = slot * (nogoods.words + 1)


def is_nogood(nogoods: Nogoods, level: int, colors_left: int) -> bool:
    """Rule 6: this many colors, or more, were too few for the very same set of edges."""
    entry = nogoods.entry[level]
    for word in range(nogoods.words):
        if nogoods.table[entry + word] != nogoods.remaining[level * nogoods.words + word]:
            return False
    return nogoods.table[entry + nogoods.words] >= colors_left


def record_nogood(nogoods: Nogoods, level: int, colors_left: int) -> None:
    entry = nogoods.entry[level]
    for word in range(nogoods.words):
        nogoods.table[entry + word] = nogoods.remaining[level * nogoods.words + word]
    nogoods.table[entry + nogoods.words] = colors_left


def other_end(graph: SearchGraph, edge: int, vertex: int) -> int:
    return graph.tail[edge] + graph.head[edge] - vertex


def are_parallel(graph: SearchGraph, first: int, second: int) -> bool:
    return graph.tail[first] == graph.tail[second] and graph.head[first] == graph.head[second]


# The subset sums of rule 4: what the undecided edges at a vertex can add up to


def is_tight(graph: SearchGraph, path: SearchPath, level: int, vertex: int) -> bool:
    return path.slack[level * graph.vertices + vertex] * TIGHT < graph.capacity[vertex]


def list_sums(state: State, graph: SearchGraph, path: SearchPath, sums: Sums, level: int) -> None:
    """Fills the set of each end at a tight vertex, from the level's last edge to its first."""
    for vertex in range(graph.vertices):
        sums.last_end[vertex] = NO_END
    first_end = 2 * level * graph.edges
    for end in range(first_end + 2 * path.length[level] - 1, first_end - 1, -1):
        edge = path.order[end // 2]
        vertex = graph.head[edge] if end % 2 else graph.tail[edge]
        if not is_tight(graph, path, level, vertex):
            continue
        later = sums.last_end[vertex]
        if later == NO_END:
            set_to_empty_sum(sums, end)
        else:
            extend_sums(sums, end, later, graph.size[path.order[later // 2]])
        sums.last_end[vertex] = end
        state.work += 6


def set_to_empty_sum(sums: Sums, end: int) -> None:
    """No edges add up to 0, and to nothing else."""
    for word in range(SUM_WORDS):
        sums.sets[end * SUM_WORDS + word] = 0
    sums.sets[end * SUM_WORDS] = 1


def extend_sums(sums: Sums, end: int, later: int, size: int) -> None:
    """The sums of `end` are those of `later`, each without and with an edge of this size."""
    target, source = end * SUM_WORDS, later * SUM_WORDS
    sets = sums.sets
    for word in range(SUM_WORDS):
        sets[target + word] = sets[source + word]
    # The bits that are cut off may carry, so the size counts rounded both ways.
    rounded_down = size >> sums.shift
    rounded_up = -(-size >> sums.shift)
    for units in range(rounded_down, rounded_up + 1):
        add_shifted(sets, target, source, units)


def add_shifted(sets: Ints, target: int, source: int, units: int) -> None:
    """The set that starts at `target` gains each member of the one at `source`, plus `units`."""
    whole, part = units // WORD, units % WORD
    staying = (1 << (WORD - part)) - 1  # the bits that do not spill into the next word
    for word in range(SUM_WORDS - whole):
        bits = sets[source + word]
        sets[target + whole + word] |= (bits & staying) << part
        if whole + word + 1 < SUM_WORDS:
            sets[target + whole + word + 1] |= bits >> (WORD - part)


def has_sum_between(sums: Sums, end: int, least: int, most: int) -> bool:
    """False only if no later edges at this end add up to something from `least` to `most`."""
    low = max(least, 0) >> sums.shift
    high = most >> sums.shift
    for word in range(low // WORD, high // WORD + 1):
        up_to_high = (2 << min(high - word * WORD, WORD)) - 1
        bits = sums.sets[end * SUM_WORDS + word] & up_to_high
        if bits >> max(low - word * WORD, 0):
            return True
    return False
