"""The subset sums of rule 4 in `search.py`: what the undecided edges at a vertex can add up to.

A set of sums has a bit for each number of units. It may have bits that no true sum has, which only
prunes less. But each true sum, rounded down to units, has its bit.
"""

from ..base.kernel_basics import Ints, State
from .search_records import SUM_WORDS, WORD, Graph, Path, Sums

TIGHT = 16  # Sums are listed where the slack is less than the capacity divided by this.
NO_END = -1


def is_tight(graph: Graph, path: Path, level: int, vertex: int) -> bool:
    return path.slack[level * graph.vertices + vertex] * TIGHT < graph.capacity[vertex]


def list_sums(state: State, graph: Graph, path: Path, sums: Sums, level: int) -> None:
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
