"""The loop that finds valuable patterns: branch and bound over chunks. `pricing.py` explains it.

A chunk is some pieces of one kind, which are taken or left out together. It has an end at each
vertex that it loads. Chunks that load the same vertices make a bundle, and are numbered in a row.
"""

from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Floats, Ints, State, struct
from ..base.long_sizes import LongSizes, begin_empty, is_overfull, put_in

WORD = 32  # members in one word of a set

PRICED = 1
NEVER = -1e18  # the value of what cannot be done
TIE = 1e-10  # Values that differ by less are taken to be equal.

# What has been decided about a chunk, in `PricingPath.choice`
UNDECIDED = 0
LEFT_OUT = 1
TAKEN = 2


@struct
class PricingState(State):
    threshold: float  # Only patterns that are worth more than this are wanted.
    keep_ratio: float  # They must exceed it by this part of what the best pattern does.
    most: float  # the value of the best pattern so far, or the threshold if that is more
    first_taken: int  # the first chunk in the present pattern; the number of chunks if it is empty
    rows_done: int = 0  # of the knapsack table
    chunk: int = 0  # the one to decide on next


class Chunks(NamedTuple):
    chunks: int  # how many there are
    vertices: int
    kind: Ints  # by chunk
    copies: Ints  # by chunk
    bundle: Ints  # by chunk: the first chunk of its bundle
    first_end: Ints  # by chunk, and one more: where its ends start
    vertex: Ints  # by end
    size: Ints  # by end
    spare: Ints  # by vertex: the most room that a pattern may leave


class Kinds(NamedTuple):
    first_conflict: Ints  # by kind, and one more: where its entries in `conflict` start
    conflict: Ints  # the kinds that may not share a color with it
    first_cut: Ints  # by kind, and one more: where its entries in `cut` start
    cut: Ints  # the cuts that it is in


class Duals(NamedTuple):
    value: Floats  # by chunk
    share: Floats  # by end: the part of its chunk's value that counts at its vertex
    penalty: Floats  # by cut: what a pattern pays for every two pieces in it


class Knapsacks(NamedTuple):
    """The table has a row for each end, and after those a last row for each vertex."""

    unit: int  # A room is rounded down to a number of these.
    width: int  # cells in a row
    next_row: Ints  # by row: that of the next end at its vertex. A last row has the first end's.
    table: Floats  # by row and room: the most in shares that fits, from this end on


class Dominance(NamedTuple):
    is_on: int
    reachable: (
        Floats  # by chunk and load in units: a value that its bundle reaches, up to this chunk
    )
    load: Ints  # by chunk: of the chunks taken in its bundle, up to this one
    value: Floats  # by chunk: of those same chunks


class PricingPath(NamedTuple):
    """The decisions that lead to the present node of the search tree."""

    choice: Ints  # by chunk
    bound: Floats  # by chunk, and one more: the most that the choices before it can lead to
    bound_without: Floats  # by chunk: the next bound if it is left out; NEVER once that is tried
    bound_with: Floats  # by chunk: the same if it is taken
    room: Ints  # by vertex
    conflicts: Ints  # by kind: how many of the chunks taken conflict with it
    pieces_in_cut: Ints  # by cut


class BestPatterns(NamedTuple):
    """For each chunk, the best pattern found that has it as its first chunk."""

    words: int  # in one set of chunks
    value: Floats  # by chunk, and one more; 0 if there is none
    chunks: Ints  # by chunk: the pattern's set of chunks


def best_patterns(
    limit: int,
    state: PricingState,
    chunks: Chunks,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    dominance: Dominance,
    path: PricingPath,
    best: BestPatterns,
    exact: LongSizes,
) -> int:
    rows = chunks.first_end[chunks.chunks] + chunks.vertices
    while state.rows_done < rows:
        if state.work >= limit:
            return PAUSED
        state.rows_done += 1
        fill_row(chunks, duals, knapsacks, rows - state.rows_done)
        state.work += 1 + knapsacks.width // 6
        if state.rows_done == rows:
            path.bound[0] = root_bound(chunks, knapsacks)

    while state.chunk >= 0:
        if state.work >= limit:
            return PAUSED
        state.work += 3
        if state.chunk == chunks.chunks:
            if not (exact.margin and only_seems_to_fit(state, chunks, path, exact)):
                keep_pattern(state, chunks, path, best)
            state.chunk -= 1
        else:
            branch(state, chunks, kinds, duals, knapsacks, dominance, path, best)
    return PRICED


def fill_row(chunks: Chunks, duals: Duals, knapsacks: Knapsacks, row: int) -> None:
    """One step of the knapsack recurrence. The later rows must be filled already."""
    table, unit, width = knapsacks.table, knapsacks.unit, knapsacks.width
    own = row * width
    ends = chunks.first_end[chunks.chunks]
    if row >= ends:  # No chunk is left, so the room that remains must be spare.
        spare = chunks.spare[row - ends]
        for room in range(width):
            table[own + room] = 0.0 if room * unit <= spare else NEVER
        return
    rest = knapsacks.next_row[row] * width
    units = chunks.size[row] // unit
    share = duals.share[row]
    for room in range(units):
        table[own + room] = table[rest + room]
    for room in range(units, width):
        table[own + room] = max(table[rest + room], table[rest + room - units] + share)
    if chunks.size[row] % unit:  # Then the room that is left may round down to one unit less.
        for room in range(units + 1, width):
            table[own + room] = max(table[own + room], table[rest + room - units - 1] + share)


def root_bound(chunks: Chunks, knapsacks: Knapsacks) -> float:
    """No pattern is worth more than what all the vertices can pack, each by itself."""
    ends = chunks.first_end[chunks.chunks]
    whole_room = knapsacks.width - 1
    bound = 0.0
    for vertex in range(chunks.vertices):
        first_row = knapsacks.next_row[ends + vertex]
        bound += knapsacks.table[first_row * knapsacks.width + whole_room]
    return bound


def branch(
    state: PricingState,
    chunks: Chunks,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    dominance: Dominance,
    path: PricingPath,
    best: BestPatterns,
) -> None:
    """Tries the better untried choice for this chunk, or steps back if it promises little."""
    chunk = state.chunk
    if path.choice[chunk] == UNDECIDED:
        bound_choices(state, chunks, kinds, duals, knapsacks, path, chunk)
    elif path.choice[chunk] == TAKEN:
        add_chunk(chunks, kinds, path, chunk, -1)
        if state.first_taken == chunk:
            state.first_taken = chunks.chunks

    takes = path.bound_with[chunk] >= path.bound_without[chunk]
    if takes:
        bound = path.bound_with[chunk]
        path.bound_with[chunk] = NEVER
    else:
        bound = path.bound_without[chunk]
        path.bound_without[chunk] = NEVER

    wanted = state.threshold + state.keep_ratio * (state.most - state.threshold)
    if bound <= max(wanted, best.value[state.first_taken]) + TIE:
        path.choice[chunk] = UNDECIDED
        state.chunk -= 1
        return
    path.choice[chunk] = LEFT_OUT
    if dominance.is_on and is_dominated(chunks, duals, knapsacks, dominance, chunk, takes):
        return
    if takes:
        path.choice[chunk] = TAKEN
        add_chunk(chunks, kinds, path, chunk, 1)
        state.first_taken = min(state.first_taken, chunk)
    path.bound[chunk + 1] = bound
    state.chunk += 1


def bound_choices(
    state: PricingState,
    chunks: Chunks,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    path: PricingPath,
    chunk: int,
) -> None:
    """Sets the bounds without the chunk and with it. Only the knapsacks at its ends change."""
    table, unit, width = knapsacks.table, knapsacks.unit, knapsacks.width
    without = path.bound[chunk]
    with_it = path.bound[chunk] + duals.value[chunk]
    is_useful = duals.value[chunk] > 0
    for end in range(chunks.first_end[chunk], chunks.first_end[chunk + 1]):
        vertex, size = chunks.vertex[end], chunks.size[end]
        room = path.room[vertex]
        rest = knapsacks.next_row[end] * width
        so_far = table[end * width + room // unit]
        without += table[rest + room // unit] - so_far
        if size <= room:
            with_it += table[rest + (room - size) // unit] - so_far
        else:
            with_it += NEVER
        # Even a chunk without value can fill room that must be filled.
        if room > chunks.spare[vertex]:
            is_useful = True
    kind = chunks.kind[chunk]
    if path.conflicts[kind] or not is_useful:
        with_it = NEVER
    if with_it > state.threshold:
        for entry in range(kinds.first_cut[kind], kinds.first_cut[kind + 1]):
            cut = kinds.cut[entry]
            new_pairs = (path.pieces_in_cut[cut] % 2 + chunks.copies[chunk]) // 2
            with_it -= duals.penalty[cut] * new_pairs
    path.bound_without[chunk] = without
    path.bound_with[chunk] = with_it


def add_chunk(chunks: Chunks, kinds: Kinds, path: PricingPath, chunk: int, sign: int) -> None:
    """Puts the chunk into the pattern with a sign of 1, and takes it out again with -1."""
    kind = chunks.kind[chunk]
    for end in range(chunks.first_end[chunk], chunks.first_end[chunk + 1]):
        path.room[chunks.vertex[end]] -= sign * chunks.size[end]
    for entry in range(kinds.first_conflict[kind], kinds.first_conflict[kind + 1]):
        path.conflicts[kinds.conflict[entry]] += sign
    for entry in range(kinds.first_cut[kind], kinds.first_cut[kind + 1]):
        path.pieces_in_cut[kinds.cut[entry]] += sign * chunks.copies[chunk]


def is_dominated(
    chunks: Chunks,
    duals: Duals,
    knapsacks: Knapsacks,
    dominance: Dominance,
    chunk: int,
    takes: bool,
) -> bool:
    """Notes the choice. Whether other chunks of the bundle are worth more, and weigh no more."""
    load = 0
    value = 0.0
    if chunks.bundle[chunk] < chunk:
        load = dominance.load[chunk - 1]
        value = dominance.value[chunk - 1]
    if takes:
        load += chunks.size[chunks.first_end[chunk]]
        value += duals.value[chunk]
    dominance.load[chunk] = load
    dominance.value[chunk] = value
    return value + TIE < dominance.reachable[chunk * knapsacks.width + load // knapsacks.unit]


def only_seems_to_fit(state: State, chunks: Chunks, path: PricingPath, exact: LongSizes) -> bool:
    """All chunks are decided. Whether the real sizes of their ends overload a vertex."""
    for vertex in range(chunks.vertices):
        if path.room[vertex] < exact.margin:
            begin_empty(exact)
            for chunk in range(chunks.chunks):
                for end in range(chunks.first_end[chunk], chunks.first_end[chunk + 1]):
                    if path.choice[chunk] == TAKEN and chunks.vertex[end] == vertex:
                        put_in(state, exact, end)
            state.work += chunks.chunks // 2
            if is_overfull(exact):
                return True
    return False


def keep_pattern(
    state: PricingState, chunks: Chunks, path: PricingPath, best: BestPatterns
) -> None:
    """All chunks are decided, so the last bound is the pattern's value."""
    first = state.first_taken
    if first == chunks.chunks:
        return
    for vertex in range(chunks.vertices):
        if path.room[vertex] > chunks.spare[vertex]:
            return
    value = path.bound[chunks.chunks]
    best.value[first] = value
    state.most = max(state.most, value)
    for word in range(best.words):
        best.chunks[first * best.words + word] = 0
    for chunk in range(first, chunks.chunks):
        if path.choice[chunk] == TAKEN:
            best.chunks[first * best.words + chunk // WORD] |= 1 << (chunk % WORD)
    state.work += chunks.chunks // 4
