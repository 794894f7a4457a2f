"""The loop that finds valuable patterns. `pricing.py` explains it."""

from ..base.kernels import Floats, Ints

PRICED = 1
WORK, ROWS_DONE, DEPTH, FIRST, LOTS, VERTICES, WIDTH, UNIT, HAS_RIVALS = range(9)
FLOOR, CHOOSINESS, MOST = range(3)
NEW, LEFT_OUT, TAKEN = range(3)
NEVER, TIE, WORD = -1e18, 1e-10, 32


def best_patterns(
    limit: int,
    state: Ints,
    level: Floats,
    kind: Ints,  # by lot
    copies: Ints,
    value: Floats,
    ends_from: Ints,  # by lot, and one more: where its ends start
    vertex: Ints,  # by end
    size: Ints,
    share: Floats,  # the part of the lot's value that counts here
    later: Ints,  # the row of the next end at this vertex, or else the vertex's own last row
    table: Floats,  # by row and room in units: the most in shares from this end on
    room: Ints,  # by vertex
    spare: Ints,  # the most room that a pattern may leave
    shunned_from: Ints,  # by kind, and one more
    shunned: Ints,  # the kinds that are apart from it
    objections: Ints,  # by kind: how many of the lots taken are apart from it
    cuts_from: Ints,  # by kind, and one more
    cuts: Ints,  # those that have the kind
    penalty: Floats,  # by cut
    met: Ints,  # the pieces taken in it
    bundle: Ints,  # by lot: the first lot that has the same ends
    rival: Floats,  # by lot and load in units: what its bundle's lots up to it can reach
    bundle_load: Ints,  # by lot: of the lots taken in its bundle, up to it
    bundle_value: Floats,
    choice: Ints,  # by lot
    bound: Floats,  # the most that the choices before it can lead to
    option: Floats,  # two for each lot: that bound without it and with it, until they are tried
    best: Floats,  # the value of the best pattern that starts with this lot
    best_lots: Ints,  # its lots, in bits
) -> int:
    lots, width, unit = state[LOTS], state[WIDTH], state[UNIT]
    ends, words = ends_from[lots], lots // WORD + 1

    def move(lot: int, sign: int) -> None:
        for end in range(ends_from[lot], ends_from[lot + 1]):
            room[vertex[end]] -= sign * size[end]
        for entry in range(shunned_from[kind[lot]], shunned_from[kind[lot] + 1]):
            objections[shunned[entry]] += sign
        for entry in range(cuts_from[kind[lot]], cuts_from[kind[lot] + 1]):
            met[cuts[entry]] += sign * copies[lot]

    def weigh_options(lot: int) -> None:
        without, with_it = bound[lot], bound[lot] + value[lot]
        is_useful = value[lot] > 0
        for end in range(ends_from[lot], ends_from[lot + 1]):
            left, rest = room[vertex[end]], later[end] * width
            here = table[end * width + left // unit]
            without += table[rest + left // unit] - here
            with_it += (
                table[rest + (left - size[end]) // unit] - here if size[end] <= left else NEVER
            )
            is_useful = is_useful or left > spare[vertex[end]]
        if objections[kind[lot]] or not is_useful:
            with_it = NEVER
        if with_it > level[FLOOR]:
            for entry in range(cuts_from[kind[lot]], cuts_from[kind[lot] + 1]):
                with_it -= penalty[cuts[entry]] * (((met[cuts[entry]] & 1) + copies[lot]) >> 1)
        option[2 * lot], option[2 * lot + 1] = without, with_it

    def is_beaten(lot: int, takes: int) -> bool:
        """Whether other lots of the bundle are worth more, and weigh no more."""
        goes_on = bundle[lot] < lot
        bundle_load[lot] = takes * size[ends_from[lot]] + (bundle_load[lot - 1] if goes_on else 0)
        bundle_value[lot] = takes * value[lot] + (bundle_value[lot - 1] if goes_on else 0.0)
        return bundle_value[lot] + TIE < rival[lot * width + bundle_load[lot] // unit]

    def keep_pattern() -> None:
        first, is_tight = state[FIRST], True
        for each in range(state[VERTICES]):
            is_tight = is_tight and room[each] <= spare[each]
        if is_tight and first < lots:
            best[first], level[MOST] = bound[lots], max(level[MOST], bound[lots])
            for word in range(words):
                best_lots[first * words + word] = 0
            for lot in range(first, lots):
                if choice[lot] == TAKEN:
                    best_lots[first * words + lot // WORD] |= 1 << lot % WORD
            state[WORK] += lots // 4

    while state[ROWS_DONE] < state[VERTICES] + ends:
        if state[WORK] >= limit:
            return 0
        state[ROWS_DONE] += 1
        row = state[VERTICES] + ends - state[ROWS_DONE]
        own = row * width
        if row >= ends:
            for cell in range(width):
                table[own + cell] = 0.0 if cell * unit <= spare[row - ends] else NEVER
        else:
            rest, units, gain = later[row] * width, size[row] // unit, share[row]
            for cell in range(units):
                table[own + cell] = table[rest + cell]
            for cell in range(units, width):
                table[own + cell] = max(table[rest + cell], table[rest + cell - units] + gain)
            if size[row] % unit:  # Then a room goes to one of two cells.
                for cell in range(units + 1, width):
                    table[own + cell] = max(
                        table[own + cell], table[rest + cell - units - 1] + gain
                    )
        state[WORK] += 1 + width // 6
        if row == 0:
            for each in range(state[VERTICES]):
                bound[0] += table[later[ends + each] * width + width - 1]

    lot = state[DEPTH]
    while lot >= 0 and state[WORK] < limit:
        state[WORK] += 3
        if lot == lots:
            keep_pattern()
            lot -= 1
            continue
        if choice[lot] == NEW:
            weigh_options(lot)
        elif choice[lot] == TAKEN:
            move(lot, -1)
            state[FIRST] = lots if state[FIRST] == lot else state[FIRST]
        takes = 1 if option[2 * lot + 1] >= option[2 * lot] else 0
        most, option[2 * lot + takes] = option[2 * lot + takes], NEVER
        wanted = level[FLOOR] + level[CHOOSINESS] * (level[MOST] - level[FLOOR])
        if most > max(wanted, best[state[FIRST]]) + TIE:
            choice[lot] = LEFT_OUT
            if state[HAS_RIVALS] and is_beaten(lot, takes):
                continue
            if takes:
                choice[lot] = TAKEN
                move(lot, 1)
                state[FIRST] = min(state[FIRST], lot)
            lot += 1
            bound[lot] = most
        else:
            choice[lot] = NEW
            lot -= 1
    state[DEPTH] = lot
    return PRICED if lot < 0 else 0
