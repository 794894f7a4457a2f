"""The six rules of the color-by-color search, in the order in which `search.py` proves them."""

from ..base.kernel_basics import State
from .search_records import WORD, Graph, Nogoods, Path, Rows, Sums
from .search_sums import has_sum_between, is_tight

NO_EDGE = -1


def heaviest_remaining(graph: Graph, path: Path) -> int:
    """Rule 1: the first edge of the next color, or NO_EDGE. For rule 3, the first of its equals."""
    color, size = path.color, graph.size
    heaviest = NO_EDGE
    for edge in range(graph.edges):
        if color[edge] == 0 and (heaviest == NO_EDGE or size[edge] > size[heaviest]):
            heaviest = edge
    return heaviest


def is_dominated(state: State, graph: Graph, path: Path, level: int, vertex: int) -> bool:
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
        if path.color[edge] == 0 and graph.size[edge] <= free:
            return True
        can_be_traded = path.color[edge] == level + 1 and edge != first_of_color
        if can_be_traded and heavier_parallel_remains(graph, path, edge, free):
            return True
    return False


def heavier_parallel_remains(graph: Graph, path: Path, edge: int, free: int) -> bool:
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


def earlier_copy_remains(graph: Graph, path: Path, edge: int) -> bool:
    """Rule 3: an equal parallel edge was just left out, so this one must be left out too.

    Equal parallel edges are decided in the order of their numbers. So the one before this is
    decided, and a color of 0 means that it was left out.
    """
    before = edge - 1
    if before < 0 or graph.size[before] != graph.size[edge]:
        return False
    return are_parallel(graph, before, edge) and path.color[before] == 0


def wastes_too_much(
    graph: Graph, path: Path, sums: Sums, level: int, vertex: int, end: int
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


def breaks_a_row(state: State, path: Path, rows: Rows, vertex: int, colors_left: int) -> bool:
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


def note_remaining(graph: Graph, path: Path, nogoods: Nogoods, level: int) -> None:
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


def other_end(graph: Graph, edge: int, vertex: int) -> int:
    return graph.tail[edge] + graph.head[edge] - vertex


def are_parallel(graph: Graph, first: int, second: int) -> bool:
    return graph.tail[first] == graph.tail[second] and graph.head[first] == graph.head[second]
