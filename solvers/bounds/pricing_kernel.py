"""The loop that finds valuable patterns: branch and bound over lots. `pricing.py` explains it."""

from ..base.kernel_basics import PAUSED
from .pricing_records import (
    WORD,
    Best,
    Dominance,
    Duals,
    Kinds,
    Knapsacks,
    Lots,
    Path,
    PricingState,
)

PRICED = 1
NEVER = -1e18  # the value of what cannot be done
TIE = 1e-10  # Values that differ by less are taken to be equal.

# What has been decided about a lot, in `Path.choice`
UNDECIDED = 0
LEFT_OUT = 1
TAKEN = 2


def best_patterns(
    limit: int,
    state: PricingState,
    lots: Lots,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    dominance: Dominance,
    path: Path,
    best: Best,
) -> int:
    rows = lots.first_end[lots.lots] + lots.vertices
    while state.rows_done < rows:
        if state.work >= limit:
            return PAUSED
        state.rows_done += 1
        fill_row(lots, duals, knapsacks, rows - state.rows_done)
        state.work += 1 + knapsacks.width // 6
        if state.rows_done == rows:
            path.bound[0] = root_bound(lots, knapsacks)

    while state.lot >= 0:
        if state.work >= limit:
            return PAUSED
        state.work += 3
        if state.lot == lots.lots:
            keep_pattern(state, lots, path, best)
            state.lot -= 1
        else:
            branch(state, lots, kinds, duals, knapsacks, dominance, path, best)
    return PRICED


def fill_row(lots: Lots, duals: Duals, knapsacks: Knapsacks, row: int) -> None:
    """One step of the knapsack recurrence. The later rows must be filled already."""
    table, unit, width = knapsacks.table, knapsacks.unit, knapsacks.width
    own = row * width
    ends = lots.first_end[lots.lots]
    if row >= ends:  # No lot is left, so the room that remains must be spare.
        spare = lots.spare[row - ends]
        for room in range(width):
            table[own + room] = 0.0 if room * unit <= spare else NEVER
        return
    rest = knapsacks.next_row[row] * width
    units = lots.size[row] // unit
    share = duals.share[row]
    for room in range(units):
        table[own + room] = table[rest + room]
    for room in range(units, width):
        table[own + room] = max(table[rest + room], table[rest + room - units] + share)
    if lots.size[row] % unit:  # Then the room that is left may round down to one unit less.
        for room in range(units + 1, width):
            table[own + room] = max(table[own + room], table[rest + room - units - 1] + share)


def root_bound(lots: Lots, knapsacks: Knapsacks) -> float:
    """No pattern is worth more than what all the vertices can pack, each by itself."""
    ends = lots.first_end[lots.lots]
    whole_room = knapsacks.width - 1
    bound = 0.0
    for vertex in range(lots.vertices):
        first_row = knapsacks.next_row[ends + vertex]
        bound += knapsacks.table[first_row * knapsacks.width + whole_room]
    return bound


def branch(
    state: PricingState,
    lots: Lots,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    dominance: Dominance,
    path: Path,
    best: Best,
) -> None:
    """Tries the better untried choice for the present lot, or steps back if it promises little."""
    lot = state.lot
    if path.choice[lot] == UNDECIDED:
        bound_choices(state, lots, kinds, duals, knapsacks, path, lot)
    elif path.choice[lot] == TAKEN:
        add_lot(lots, kinds, path, lot, -1)
        if state.first_taken == lot:
            state.first_taken = lots.lots

    takes = path.bound_with[lot] >= path.bound_without[lot]
    if takes:
        bound = path.bound_with[lot]
        path.bound_with[lot] = NEVER
    else:
        bound = path.bound_without[lot]
        path.bound_without[lot] = NEVER

    wanted = state.threshold + state.keep_ratio * (state.most - state.threshold)
    if bound <= max(wanted, best.value[state.first_taken]) + TIE:
        path.choice[lot] = UNDECIDED
        state.lot -= 1
        return
    path.choice[lot] = LEFT_OUT
    if dominance.is_on and is_dominated(lots, duals, knapsacks, dominance, lot, takes):
        return
    if takes:
        path.choice[lot] = TAKEN
        add_lot(lots, kinds, path, lot, 1)
        state.first_taken = min(state.first_taken, lot)
    path.bound[lot + 1] = bound
    state.lot += 1


def bound_choices(
    state: PricingState,
    lots: Lots,
    kinds: Kinds,
    duals: Duals,
    knapsacks: Knapsacks,
    path: Path,
    lot: int,
) -> None:
    """Sets the bounds without the lot and with it. Only the knapsacks at its ends change."""
    table, unit, width = knapsacks.table, knapsacks.unit, knapsacks.width
    without = path.bound[lot]
    with_it = path.bound[lot] + duals.value[lot]
    is_useful = duals.value[lot] > 0
    for end in range(lots.first_end[lot], lots.first_end[lot + 1]):
        vertex, size = lots.vertex[end], lots.size[end]
        room = path.room[vertex]
        rest = knapsacks.next_row[end] * width
        so_far = table[end * width + room // unit]
        without += table[rest + room // unit] - so_far
        if size <= room:
            with_it += table[rest + (room - size) // unit] - so_far
        else:
            with_it += NEVER
        if room > lots.spare[vertex]:  # Even a lot without value can fill room that must be filled.
            is_useful = True
    kind = lots.kind[lot]
    if path.conflicts[kind] or not is_useful:
        with_it = NEVER
    if with_it > state.threshold:
        for entry in range(kinds.first_cut[kind], kinds.first_cut[kind + 1]):
            cut = kinds.cut[entry]
            new_pairs = (path.pieces_in_cut[cut] % 2 + lots.copies[lot]) // 2
            with_it -= duals.penalty[cut] * new_pairs
    path.bound_without[lot] = without
    path.bound_with[lot] = with_it


def add_lot(lots: Lots, kinds: Kinds, path: Path, lot: int, sign: int) -> None:
    """Puts the lot into the pattern with a sign of 1, and takes it out again with -1."""
    kind = lots.kind[lot]
    for end in range(lots.first_end[lot], lots.first_end[lot + 1]):
        path.room[lots.vertex[end]] -= sign * lots.size[end]
    for entry in range(kinds.first_conflict[kind], kinds.first_conflict[kind + 1]):
        path.conflicts[kinds.conflict[entry]] += sign
    for entry in range(kinds.first_cut[kind], kinds.first_cut[kind + 1]):
        path.pieces_in_cut[kinds.cut[entry]] += sign * lots.copies[lot]


def is_dominated(
    lots: Lots, duals: Duals, knapsacks: Knapsacks, dominance: Dominance, lot: int, takes: bool
) -> bool:
    """Notes the choice. Whether other lots of the bundle are worth more, and weigh no more."""
    load = 0
    value = 0.0
    if lots.bundle[lot] < lot:
        load = dominance.load[lot - 1]
        value = dominance.value[lot - 1]
    if takes:
        load += lots.size[lots.first_end[lot]]
        value += duals.value[lot]
    dominance.load[lot] = load
    dominance.value[lot] = value
    return value + TIE < dominance.reachable[lot * knapsacks.width + load // knapsacks.unit]


def keep_pattern(state: PricingState, lots: Lots, path: Path, best: Best) -> None:
    """All lots are decided, so the last bound is the pattern's value."""
    first = state.first_taken
    if first == lots.lots:
        return
    for vertex in range(lots.vertices):
        if path.room[vertex] > lots.spare[vertex]:
            return
    value = path.bound[lots.lots]
    best.value[first] = value
    state.most = max(state.most, value)
    for word in range(best.words):
        best.lots[first * best.words + word] = 0
    for lot in range(first, lots.lots):
        if path.choice[lot] == TAKEN:
            best.lots[first * best.words + lot // WORD] |= 1 << (lot % WORD)
    state.work += lots.lots // 4
