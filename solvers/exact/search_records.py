"""What the color-by-color search works on. `search.py` explains it and lays out these records.

Level l of the search fills color l + 1. An array "by level and vertex" has the entry of a vertex at
`level * vertices + vertex`, which we call a cell. One "by level and position" has the entry of a
position at `level * edges + position`.
"""

from typing import NamedTuple

from ..base.kernel_basics import Ints, State, struct

# The rules that can be turned off, as bits of `Options.rules`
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


@struct
class SearchState(State):
    level: int = 0
    position: int = 0  # in this level's order of the edges
    mode: int = 0


class Options(NamedTuple):
    colors: int  # how many may be used
    rules: int  # those that are turned on
    # 0 in the exhaustive search. In a randomized restart, a color may waste only so many quarters
    # of its even share of the slack.
    waste_limit: int


class Graph(NamedTuple):
    """Parallel edges are numbered one after another, the heaviest first."""

    edges: int
    vertices: int  # Vertex 0 stands for all those that no color can overload.
    size: Ints  # by edge
    tail: Ints  # by edge: the lower end
    head: Ints  # by edge: the higher end
    capacity: Ints  # by vertex
    first_edge: Ints  # by vertex, and one more: where its edges start in `incident`
    incident: Ints  # the edges of each vertex, the heaviest first


class Path(NamedTuple):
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
    """For rule 4. An end is `2 * (level * edges + position)` for a tail, and 1 more for a head."""

    shift: int  # A sum is counted in units of 2**shift.
    sets: Ints  # by end, SUM_WORDS each: what the later edges at its vertex can add up to
    last_end: Ints  # by vertex: used only while the sums are being listed


class Rows(NamedTuple):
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
